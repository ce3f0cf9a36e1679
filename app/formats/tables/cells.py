"""Cells, sheets and the limits on a file."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from app.errors import UserError
from app.formats.display import exact
from app.formats.numerals import plain
from app.i18n import N_, _

MAX_BYTES = 5 * 1024 * 1024
MAX_ROWS = 10_000
MAX_COLUMNS = 200
MAX_CELLS = 500_000
MAX_CELL_LENGTH = 32_767
MAX_ROWS_ABOVE = 50
"""Of title and notes above the headings."""

_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")


class Amount(NamedTuple):
    """A number whose value is certain, with the unit that stood beside it."""

    number: float
    unit: str


class _DividedNumber(float):
    divisor: int


class _DividedAmount(Amount):
    divisor: int


Cell = str | float | Amount

UNSAVED_FORMULA = N_("#formula without a saved value")


class Aside(NamedTuple):
    """Text that is in no cell of the table: a title, a footnote or a comment."""

    text: str
    row: int = 0
    """The number of the row that it is attached to, if any."""


@dataclass
class Sheet:
    """The rows that are not empty, each with its number as a spreadsheet shows it."""

    name: str = ""
    rows: list[tuple[int, list[Cell]]] = field(default_factory=list)
    cell_count: int = 0
    comments: list[Aside] = field(default_factory=list)

    def add(self, number: int, cells: list[Cell]) -> None:
        width = max((index + 1 for index, cell in enumerate(cells) if cell != ""), default=0)
        if not width:
            return
        self.rows.append((number, cells[: MAX_COLUMNS + 1]))
        self.cell_count += min(len(cells), MAX_COLUMNS)
        if len(self.rows) > MAX_ROWS + MAX_ROWS_ABOVE:
            raise too_many_rows()
        if width > MAX_COLUMNS or self.cell_count > MAX_CELLS:
            raise too_many_cells()


def too_many_rows() -> UserError:
    return UserError(
        _("The file has more than {rows} rows. Split it into smaller files.", rows=exact(MAX_ROWS)), "file"
    )


def too_many_cells() -> UserError:
    return UserError(
        _(
            "The file has more than {columns} columns or {cells} cells. Remove some columns.",
            columns=MAX_COLUMNS,
            cells=exact(MAX_CELLS),
        ),
        "file",
    )


def tidy(text: str) -> str:
    """Without the control characters that neither a page nor a workbook can hold."""
    return _CONTROLS.sub("", text).strip()[:MAX_CELL_LENGTH]


def shown_divided(cell: float | Amount, divisor: int) -> Cell:
    """The same value, of which it is remembered that its number format shows it divided."""
    divided = _DividedAmount(*cell) if isinstance(cell, Amount) else _DividedNumber(cell)
    divided.divisor = divisor
    return divided


def divisor_of(cell: Cell) -> int:
    """1,000 for a cell that holds 98000 and shows 98."""
    return cell.divisor if isinstance(cell, _DividedNumber | _DividedAmount) else 1


def error_text(cell: str) -> str:
    """A cell that begins with #, for a message."""
    return _(UNSAVED_FORMULA) if cell == UNSAVED_FORMULA else cell


def text_of(cell: Cell) -> str:
    if isinstance(cell, Amount):
        return f"{plain(cell.number)} {cell.unit}"
    return cell if isinstance(cell, str) else plain(cell)


def line_of(cells: list[Cell]) -> str:
    return " ".join(text_of(cell) for cell in cells if cell != "")
