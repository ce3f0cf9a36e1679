"""CSV, and rows pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from app.errors import UserError
from app.formats.tables.cells import MAX_COLUMNS, MAX_ROWS_ABOVE, Cell, Sheet, tidy, too_many_cells
from app.i18n import _

FORMULA_START = re.compile(r"'*[-=+@＝＋－＠]")
"""Text that a spreadsheet would run. It is written with a leading apostrophe, which reading takes off again."""

_DELIMITERS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;]*(?=[\r\n])', re.I)
_CODE_FENCE = re.compile(r"^```\w*(?=[\r\n]|\Z)", re.M)
_MAX_LINE = 200_000


def read_delimited(text: str, score: Callable[[list[Cell]], int]) -> tuple[Sheet, str]:
    """The sheet and its delimiter: the one that a `sep=` line names, or else the one that gives the best headings."""
    if sum(text[:4000].count(c) for c in "\x00\x01\x02\x03\x04\x05\x06\x07\x08") > max(4, len(text[:4000]) / 50):
        raise UserError(_("This is not a table in text. Save the spreadsheet as XLSX or CSV."), "file")
    text = _CODE_FENCE.sub("", text.replace("\x00", ""))
    named = _SEPARATOR_LINE.match(text)
    if named and named[1] in _DELIMITERS:
        text, delimiter = text[named.end() :], named[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _best_score(text[:_MAX_LINE], candidate, score))
    sheet = Sheet()
    for number, cells in _rows(text, delimiter):
        sheet.add(number, cells)
    return sheet, delimiter


def _best_score(text: str, delimiter: str, score: Callable[[list[Cell]], int]) -> int:
    best = 0
    try:
        for _number, cells in islice(_rows(text, delimiter), MAX_ROWS_ABOVE):
            best = max(best, score(cells[:MAX_COLUMNS]))
    except UserError:
        pass
    return best


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[Cell]]]:
    number, ended = 0, False

    def lines() -> Iterator[str]:
        nonlocal ended
        for line in io.StringIO(text, newline=""):
            if len(line) > _MAX_LINE:
                raise too_many_cells()
            yield line
        ended = True

    try:
        for number, row in enumerate(csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 1):
            if ended:  # The reader only runs past the last line while it looks for a closing quote.
                raise _unclosed_quote(number)
            if any(row):
                yield number, [_unguarded(tidy(cell)) for cell in row]
    except csv.Error as error:
        raise _unclosed_quote(number + 1) from error


def _unclosed_quote(number: int) -> UserError:
    return UserError(
        _(
            "Row {number} has a quotation mark that is never closed, so the rows after it cannot be told apart.",
            number=number,
        ),
        "file",
    )


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text
