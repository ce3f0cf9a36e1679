"""The numbers in a table's cells, read with the decimal mark of the whole file."""

import re
from collections.abc import Iterable

from app.errors import UserError
from app.formats.measures import Measure
from app.formats.numerals import MAX_LENGTH, Mark, decimal_mark, normalise, quoted, read_number, split_number
from app.formats.quantities import read_quantity
from app.formats.tables.cells import Amount, Cell, error_text, text_of
from app.formats.tables.reader import Table
from app.i18n import _

_ACCOUNTANTS_MINUS = re.compile(r"\((\d[\d.,' ]*)\)|(\d[\d.,' ]*)-")


def mark_of(table: Table, columns: Iterable[int]) -> Mark:
    """Only columns of quantities count: an item number such as 1.2 says nothing about the decimal mark."""
    cells = (row.cells[index] for index in columns for row in table.rows if not row.problem)
    return decimal_mark((cell for cell in cells if isinstance(cell, str)), table.fallback_mark)


def is_blank(cell: Cell) -> bool:
    return cell in ("", "-", "–", "—", "－")


def signed(cell: Cell) -> Cell:
    """(30) and 30- as −30."""
    match = _ACCOUNTANTS_MINUS.fullmatch(cell) if isinstance(cell, str) else None
    return f"-{match[1] or match[2]}" if match else cell


def read_cell(cell: Cell, measure: Measure, bare_factor: float, mark: Mark) -> float:
    if isinstance(cell, str) and cell.startswith("#"):
        raise UserError(
            _(
                "the spreadsheet has no value here, only {text}. Open it, recalculate it (Ctrl+Alt+F9 in "
                "Excel, Ctrl+Shift+F9 in LibreOffice) and save it.",
                text=quoted(error_text(cell)),
            )
        )
    if isinstance(cell, str) and re.match(r"\d{4}-\d\d-\d\d|\d\d?:\d\d:\d\d", cell):
        raise UserError(
            _("{text} is a date or a time. The spreadsheet may have turned a number into one.", text=quoted(cell))
        )
    return read_quantity(text_of(signed(cell)), measure, bare_factor, mark if isinstance(cell, str) else ".")


def settled(cell: Cell, mark: Mark) -> Cell:
    """The cell as a number, with its unit if it has one, so that it can be written with another decimal mark."""
    if not isinstance(cell, str) or len(cell) > MAX_LENGTH:
        return cell
    text = normalise(str(signed(cell)))
    digits, unit = split_number(text.removeprefix("-"))
    if not digits or re.search(r"\d\D|\d\d|^[-\d]", unit):
        return cell
    try:
        number = float(read_number(digits, mark)) * (-1 if text.startswith("-") else 1)
    except UserError:
        return cell
    if abs(number) > 1e15:
        return cell
    return number if not unit else cell if digits.isdigit() else Amount(number, unit)
