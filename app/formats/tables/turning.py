"""Turns a table round whose headings run down a column, so that they run along its first row."""

from collections.abc import Callable

from app.errors import UserError
from app.formats.tables.cells import MAX_COLUMNS, Aside, Cell, Sheet, line_of, text_of
from app.formats.tables.headings import words_of
from app.i18n import _

Test = Callable[[str], bool]

_NAME = "Name"  # not for users
_COLUMNS_SEARCHED = 4
_NOTE_HEADINGS = ("remark", "note", "comment", "bemerkung", "anmerkung", "примечани", "備考", "备注", "비고")


def turned(sheet: Sheet, known: Test, is_unit: Test, is_key: Test, delimited: bool) -> Sheet | None:
    """None unless a column holds the key heading, and more known headings than any row that holds it."""
    if not 2 < len(sheet.rows) <= MAX_COLUMNS:
        return None
    width = max(len(cells) for _number, cells in sheet.rows)
    rows = [[*cells, *[""] * (width - len(cells))] for _number, cells in sheet.rows]

    def score(cells: list[Cell]) -> int:
        headings = [cell for cell in set(cells) if isinstance(cell, str) and 0 < len(cell) < 100 and known(cell)]
        return len(headings) if any(map(is_key, headings)) else 0

    scores = [score([row[n] for row in rows]) for n in range(min(width, _COLUMNS_SEARCHED))]
    if max(scores) < 3 or max(scores) <= max(map(score, rows)):
        return None
    labels = scores.index(max(scores))
    first = next(n for n, row in enumerate(rows) if known(text_of(row[labels])[:100]))
    start = next((n for n in reversed(range(first)) if _holds_names(rows[n][labels + 1 :], n == 0)), first)
    if start < first and words_of(text_of(rows[first][labels])) in ("name", "axis"):
        start = first
    if delimited and start < first:
        _refuse_shifted(sheet, start)
    body = [row for row in rows[start:] if any(cell != "" for cell in row[labels + 1 :])]
    units = next((n for n in range(labels + 1, width) if _holds_units([row[n] for row in body[1:]], is_unit)), None)
    kept = [
        n
        for n in range(labels + 1, width)
        if n != units and not words_of(text_of(rows[start][n])).startswith(_NOTE_HEADINGS)
    ]
    if not body or not kept:
        return None
    headings: list[Cell] = [_heading(row[labels], "" if units is None else row[units]) for row in body]
    if start < first:
        headings[0] = _NAME
    result = Sheet(sheet.name, comments=[Aside(comment.text) for comment in sheet.comments])
    for number, cells in enumerate([headings, *([row[n] for row in body] for n in kept)], 1):
        result.add(number, cells)
    result.comments += [Aside(line_of(row)) for row in rows if row not in body]
    result.comments += [
        Aside(text_of(cell))
        for row in body
        for n, cell in enumerate(row)
        if cell != "" and n not in (labels, units, *kept)
    ]
    return result


def _holds_names(cells: list[Cell], top: bool) -> bool:
    """Axes may be numbered, but only in the top row is “1, 2, 3” taken for their names."""
    texts = [text for text in map(text_of, cells) if text]
    numbers = [text for text in texts if text[0].isdigit() and not text.endswith(("軸", "轴", "축"))]
    return bool(texts) and (not numbers or (top and numbers == [str(n + 1) for n in range(len(numbers))]))


def _holds_units(cells: list[Cell], is_unit: Test) -> bool:
    texts = [text.strip("()[] ") for text in map(text_of, cells) if text.strip("-–— ")]
    return 2 * sum(map(is_unit, texts)) > len(texts) and not any(
        text[:1].isdigit() and "/" not in text for text in texts
    )


def _heading(label: Cell, unit: Cell) -> str:
    bare = text_of(unit).strip("()[]-–— ")
    return f"{text_of(label)} ({bare})" if bare else text_of(label)


def _refuse_shifted(sheet: Sheet, start: int) -> None:
    width = len(sheet.rows[start][1])
    for number, cells in sheet.rows[start:]:
        if any(cells[width:]):
            raise UserError(
                _("Row {number} has more values than there are axes, so they may have shifted.", number=number), "file"
            )
