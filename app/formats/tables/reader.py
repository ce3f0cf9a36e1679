"""Finds the table in a file: its sheet, its headings and its rows."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from app.catalogue.options import joined
from app.errors import UserError
from app.formats.numerals import Mark, quoted
from app.formats.tables.cells import (
    MAX_BYTES,
    MAX_ROWS,
    MAX_ROWS_ABOVE,
    Aside,
    Cell,
    Sheet,
    line_of,
    text_of,
    too_many_rows,
)
from app.formats.tables.decoding import decode
from app.formats.tables.delimited import read_delimited
from app.formats.tables.turning import turned
from app.i18n import N_, _, ngettext

_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": N_(
        "This is an old Excel .xls file, or a workbook with a password. Save the spreadsheet as XLSX or CSV."
    ),
    b"%PDF": N_("This is a PDF. Save the spreadsheet as XLSX or CSV."),
    b"\x89PNG": N_("This is a picture. Save the spreadsheet as XLSX or CSV."),
    b"\xff\xd8\xff": N_("This is a picture. Save the spreadsheet as XLSX or CSV."),
    b"GIF8": N_("This is a picture. Save the spreadsheet as XLSX or CSV."),
    b"\x1f\x8b": N_("This is a compressed archive. Save the spreadsheet as XLSX or CSV."),
    b"7z\xbc\xaf": N_("This is a compressed archive. Save the spreadsheet as XLSX or CSV."),
    b"Rar!": N_("This is a compressed archive. Save the spreadsheet as XLSX or CSV."),
    b"{\\rtf": N_("This is a rich-text document. Save the spreadsheet as XLSX or CSV."),
    b"<?xml": N_("This is an XML file. Save the spreadsheet as XLSX or CSV."),
    b"<!DOCTYPE": N_("This is a web page. Save the spreadsheet as XLSX or CSV."),
    b"<html": N_("This is a web page. Save the spreadsheet as XLSX or CSV."),
}
_ROWS_NAMED = 8
_TOTAL = re.compile(r"(?:grand |sub)?totals?|sum|summe|gesamt|итого|всего|合計|合计|总计", re.I)
_UNIT_CELL = re.compile(r"[(\[]?\s*(?:1/)?[^\d\s][^\d]{0,11}[-^]?[12]?\s*[)\]]?")


@dataclass(frozen=True)
class Column:
    heading: str
    letter: str
    unit: str = ""
    """From a row of units above or under the headings."""
    group: str = ""
    """From a row of group names above them."""

    @property
    def name(self) -> str:
        """What follows the word “column” in a message."""
        return quoted(self.heading) if self.heading else self.letter

    @property
    def title(self) -> str:
        """For a list of columns."""
        return _("column {column}", column=self.name)


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[Cell]
    problem: str = ""


@dataclass
class Table:
    columns: list[Column]
    rows: list[Row]
    around: str
    """The title and whatever else stands above the headings, and any footnote."""
    delimiter: str
    """Empty for a workbook."""
    notes: list[str] = field(default_factory=list)
    name: str = ""
    """On the worksheet's tab."""
    asides: list[Aside] = field(default_factory=list)
    """The lines above the headings and on a cover sheet, and the comments."""

    @property
    def fallback_mark(self) -> Mark:
        """Where the numbers do not show their decimal mark, only commas between the cells are a hint of it."""
        return "typed" if self.delimiter == "," else "unknown"


def read_table(
    data: bytes,
    is_heading: Callable[[str], bool],
    is_unit: Callable[[str], bool],
    example: str,
    encoding: str = "",
    guess_headings: bool = False,
    is_key: Callable[[str], bool] | None = None,
) -> Table:
    """The table is where `is_heading` accepts the most cells of one row. `example` names headings, for a message.

    With `guess_headings`, the row with the most words serves where no row has two known headings.
    With `is_key`, which accepts the heading that every table has, headings may also run down a column.
    """
    if len(data) > MAX_BYTES:
        raise UserError(
            _("The file is larger than {size} MB. Split it into smaller files.", size=MAX_BYTES >> 20), "file"
        )
    opening = data.lstrip()[:10]
    if refusal := next((text for start, text in _SIGNATURES.items() if opening.startswith(start)), None):
        raise UserError(_(refusal), "file")
    known = cache(is_heading)

    def score(cells: list[Cell]) -> int:
        return sum(known(cell) for cell in set(cells) if isinstance(cell, str) and 0 < len(cell) < 100)

    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from app.formats.tables.workbook import read_workbook  # openpyxl is slow to import.

        sheets, delimiter, note = read_workbook(data), "", ""
    else:
        text, note = decode(data, encoding)
        sheet, delimiter = read_delimited(text, score)
        sheets = [sheet]
    if not any(sheet.rows for sheet in sheets):
        raise UserError(_("The file is empty."), "file")
    found = _heading_rows(sheets, score)
    turning = None
    if is_key and not (found[0].score > 2 and any(map(is_key, map(text_of, found[0].cells)))):
        upright = [read_delimited(text, _count_words)[0]] if delimiter else sheets
        turnings = ((own, turned(own, known, is_unit, is_key, bool(delimiter))) for own in upright)
        turning = next(((own, new) for own, new in turnings if new), None)
    if turning:
        own, new = turning
        delimiter = delimiter and read_delimited(text, _count_words)[1]
        found = [
            _HeadingRow(new, 0, score(new.rows[0][1])),
            *(f for f in found if not delimiter and f.sheet is not own),
        ]
    elif guess_headings and not _is_convincing(found[0]):
        if delimiter:
            sheet, delimiter = read_delimited(text, _count_words)
            sheets = [sheet]
        found = _heading_rows(sheets, _count_words)
    best = found[0]
    if best.score < 2:
        raise UserError(
            _("No row of headings was found. It needs headings such as {example}.", example=example), "file"
        )
    table = _table(best.sheet, best.place, delimiter, is_unit, known)
    if note:
        table.notes.append(note)
    if turning:
        table.around = " ".join([table.around, *(aside.text[:500] for aside in table.asides)])
        table.notes.append(_("The headings run down a column, so the table was turned round. Its first axis is row 2."))
    for other in found[1:]:
        if other.score < 3:
            table.asides += [Aside(line_of(cells)) for _number, cells in other.sheet.rows[:MAX_ROWS_ABOVE]]
        if other.score > 1:
            table.notes.append(
                _(
                    "Only the worksheet {read} was read, not {other}.",
                    read=quoted(best.sheet.name),
                    other=quoted(other.sheet.name),
                )
            )
    return table


class _HeadingRow(NamedTuple):
    sheet: Sheet
    place: int
    score: int

    @property
    def cells(self) -> list[Cell]:
        return self.sheet.rows[self.place][1]


def _heading_rows(sheets: list[Sheet], score: Callable[[list[Cell]], int]) -> list[_HeadingRow]:
    """The likeliest row of each sheet. The best that has rows under it comes first."""
    found = []
    for sheet in sheets:
        if scores := [score(cells) for _number, cells in sheet.rows[:MAX_ROWS_ABOVE]]:
            found.append(_HeadingRow(sheet, scores.index(max(scores)), max(scores)))
    return sorted(found, key=lambda row: (row.score < 2 or len(row.sheet.rows) <= row.place + 1, -row.score))


def _is_convincing(row: _HeadingRow) -> bool:
    """An axis called “X” at a station called “Press” is no row of headings, if the rest of that row is numbers."""
    cells = [cell for cell in row.sheet.rows[row.place][1] if cell != ""]
    return row.score > 2 or (row.score == 2 and (row.place == 0 or 2 * _count_words(cells) > len(cells)))


def _count_words(cells: list[Cell]) -> int:
    return len({cell for cell in cells if isinstance(cell, str) and cell[:1].isalpha() and len(cell) < 100})


def _table(
    sheet: Sheet, index: int, delimiter: str, is_unit: Callable[[str], bool], known: Callable[[str], bool]
) -> Table:
    header = sheet.rows[index][1]
    columns, header_rows = _columns(sheet, index, is_unit, known)
    notes = []
    body = [(number, cells) for number, cells in sheet.rows[index + header_rows :] if cells != header]
    if len(body) > 1 and any(isinstance(cell, str) and _TOTAL.fullmatch(cell.rstrip(": ")) for cell in body[-1][1]):
        notes.append(_("Row {number} is a total, and was left out.", number=body.pop()[0]))
    if not body:
        raise UserError(_("The file has headings but no rows under them."), "file")
    if len(body) > MAX_ROWS:
        raise too_many_rows()

    usual = Counter(len(cells) for _number, cells in body).most_common(1)[0][0]
    if delimiter and (short := [number for number, cells in body if len(cells) < len(header) <= usual]):
        notes.append(located(short, _("fewer cells than headings. The last ones are taken as empty.")))
    kept = [
        n
        for n, c in enumerate(columns)
        if c.heading or any(n < len(cells) and cells[n] != "" for _number, cells in body)
    ]
    rows, remarks = [], [cells for _number, cells in sheet.rows[:index]]
    for number, cells in body:
        filled = [cell for cell in cells if cell != ""]
        if len(filled) == 1:
            remarks.append(filled)
        elif all(isinstance(cell, str) and not cell[0].isdigit() for cell in filled) and _is_header(filled, known):
            raise UserError(
                _("Row {number} has other headings than the first. Keep one table a worksheet.", number=number), "file"
            )
        row = [cells[n] if n < len(cells) else "" for n in kept]
        rows.append(Row(number, row, _shifted(cells, len(header), usual, delimiter)))
    around = " ".join(text_of(cell)[:500] for cells in remarks for cell in cells if cell != "")
    asides = [Aside(line_of(cells)) for _number, cells in sheet.rows[:index]] + sheet.comments
    return Table([columns[n] for n in kept], rows, around, delimiter, notes, sheet.name, asides)


def _is_header(cells: list[Cell], known: Callable[[str], bool]) -> bool:
    return sum(known(text_of(cell)[:100]) for cell in cells[:20]) > 2


def _columns(
    sheet: Sheet, index: int, is_unit: Callable[[str], bool], known: Callable[[str], bool]
) -> tuple[list[Column], int]:
    """The headings with what the rows above and below add to them, and how many rows from `index` they take up."""
    width = max(len(cells) for _number, cells in sheet.rows[index:])

    def texts(at: int) -> list[str]:
        cells = sheet.rows[at][1] if 0 <= at < len(sheet.rows) else []
        return [*(" ".join(text_of(cell).split()) for cell in cells), *[""] * width][:width]

    def units_in(row: list[str]) -> list[str]:
        return [bare if is_unit(bare := own.strip("()[] ")) else "" for own in row]

    headings, upper, groups, units = texts(index), texts(index - 1), texts(-1), texts(-1)
    if any(upper[1:]):
        units = units_in(upper) if sum(map(bool, units_in(upper))) > 1 else units
        groups = _spread([name if not unit else "" for name, unit in zip(upper, units, strict=True)])
        headings = [own or (name if known(name) else "") for own, name in zip(headings, upper, strict=True)]
    lower = [own if own != heading else "" for own, heading in zip(texts(index + 1), headings, strict=True)]
    header_rows = 2
    if any(own.lower() in ("x", "y", "z") for own in lower) and not re.search(r"(?<![^\W\d])\d", " ".join(lower)):
        groups, units = _spread(headings), units_in(lower)
        headings = [own if known(own) and not is_unit(own) else h for own, h in zip(lower, headings, strict=True)]
    elif any(units_in(lower)) and all(_UNIT_CELL.fullmatch(own) for own in lower if own):
        units = [own.strip("()[] ") for own in lower]
    else:
        header_rows = 1
    return [Column(headings[n], _letter(n), units[n], groups[n]) for n in range(width)], header_rows


def _spread(names: list[str]) -> list[str]:
    """A group's name stands over its first column only."""
    spread: list[str] = []
    for name in names:
        spread.append(name or (spread[-1] if spread else ""))
    return spread


def _shifted(cells: list[Cell], headings: int, usual: int, delimiter: str) -> str:
    if delimiter in (",", ";") and len(cells) > headings and (any(cells[headings:]) or len(cells) > usual):
        return _(
            "it has {cells} cells under {headings} headings, so its values may have shifted. Put quotation "
            "marks around a value that holds a “{delimiter}”.",
            cells=len(cells),
            headings=headings,
            delimiter=delimiter,
        )
    return ""


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def row_list(numbers: list[int]) -> str:
    named, more = joined(numbers[:_ROWS_NAMED]), len(numbers) - _ROWS_NAMED
    if more > 0:
        return ngettext("Rows {numbers} and {count} more", "Rows {numbers} and {count} more", more, numbers=named)
    return _("Rows {numbers}", numbers=named) if len(numbers) > 1 else _("Row {number}", number=named)


def located(numbers: list[int], message: str, column: Column | None = None) -> str:
    """A message after the rows, and the column, that it is about."""
    place = row_list(numbers)
    if column:
        # Translators: {rows} is “Row 2” or “Rows 2, 5”, and {column} is a heading in quotation marks or a letter.
        place = _("{rows}, column {column}", rows=place, column=column.name)
    # Translators: {place} is such as “Row 2, column C”. Messages that begin in lower case stand here.
    return _("{place}: {message}", place=place, message=message)
