"""XLSX. openpyxl parses it through defusedxml, after the package has been checked for size."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from openpyxl import load_workbook
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from app.errors import UserError
from app.formats.tables.cells import MAX_CELLS, MAX_COLUMNS, Amount, Cell, Sheet, tidy, too_many_cells

MAX_UNPACKED_BYTES = 40 * 1024 * 1024
UNSAVED_FORMULA = "#formula without a saved value"

_MAX_TAGS, _MAX_STYLE_TAGS, _MAX_TAGS_IN_A_ROW = 3_000_000, 200_000, 200_000
_MAX_SHEETS = 20
_OTHER_PACKAGES = {
    "word/document.xml": "a Word document",
    "content.xml": "an OpenDocument file",
    "xl/workbook.bin": "a binary .xlsb workbook",
    "Index/Document.iwa": "an Apple Numbers file",
}


class _Parser(WorkSheetParser):
    """openpyxl's read-only mode hides merged cells, and shows a formula without a saved value as an empty cell.

    Either would silently turn a load into no load, so its parser is used directly. That is why its version is capped.
    """

    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            cell["value"] = UNSAVED_FORMULA
        return cell


def read_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets."""
    try:
        _check_package(data)
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            with closing(book):
                return list(_sheets(book))
    except UserError:
        raise
    except Exception as error:  # A damaged package can fail in zipfile, zlib, the XML parser or any part of openpyxl.
        raise UserError(
            "This XLSX file is damaged. Open it in a spreadsheet program and save it again.", "file"
        ) from error


def _check_package(data: bytes) -> None:
    too_large = UserError(
        f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, or holds too many cells or styles. "
        "Copy the table into a new workbook.",
        "file",
    )
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        names = package.namelist()
        if not any(name.endswith("workbook.xml") for name in names):
            kind = next((kind for name, kind in _OTHER_PACKAGES.items() if name in names), "a ZIP archive")
            raise UserError(f"This is {kind}. Save the sheet as XLSX or CSV.", "file")
        if sum(member.file_size for member in package.infolist()) > MAX_UNPACKED_BYTES:
            raise too_large
        tags = 0
        for name in names:
            if name.endswith((".xml", ".rels")):
                content = package.read(name)
                count = content.count(b"<")
                tags += count
                if tags > _MAX_TAGS or (count > _MAX_STYLE_TAGS and not _is_streamed(name, content)):
                    raise too_large


def _is_streamed(name: str, content: bytes) -> bool:
    """Whether a large part comes in rows or strings, each of which is parsed and let go, or is not read at all."""
    if re.search("calcChain|pivotCache|drawings|comments|externalLinks", name):
        return True
    start = 0
    for end in re.finditer(rb"(?:row|si)>", content):
        if content.count(b"<", start, end.end()) > _MAX_TAGS_IN_A_ROW:
            return False
        start = end.end()
    return content.count(b"<", start) <= _MAX_TAGS_IN_A_ROW


def _sheets(book: Any) -> Iterator[Sheet]:
    units = [_unit_of_format(book, style.numFmtId) for style in book._cell_styles]
    cell_count = 0
    for source in [each for each in book.worksheets if each.sheet_state == "visible"][:_MAX_SHEETS]:
        sheet = Sheet(tidy(source.title))
        with source._get_source() as stream:
            parser = _Parser(
                stream, source._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats
            )
            for number, found in parser.parse():
                filled = {c["column"]: _cell(c["value"], units, c["style_id"]) for c in found if c["value"] is not None}
                sheet.add(number, [filled.get(column + 1, "") for column in range(max(filled, default=0))])
        _fill_merged(sheet, [merged.ref for merged in parser.merged_cells.mergeCell] if parser.merged_cells else [])
        if (cell_count := cell_count + sheet.cell_count) > 2 * MAX_CELLS:
            raise too_many_cells()
        yield sheet


def _unit_of_format(book: Any, format_id: int) -> str:
    """The unit that a number format shows after the number, as `0.0 "lb"` does, or the currency on either side."""
    if format_id < BUILTIN_FORMATS_MAX_SIZE:  # These show the currency of whoever opens them, so that says nothing.
        return "%" * ("%" in BUILTIN_FORMATS.get(format_id, ""))
    pattern: str = book._number_formats[format_id - BUILTIN_FORMATS_MAX_SIZE].split(";")[0][:100]
    pattern = re.sub(r"\[\$([^\]-]*)[^\]]*\]", r'"\1"', pattern).replace("General", "0")
    before = after = ""
    for token in re.findall(r'"[^"]*"|\[[^\]]*\]|[\\_*].|.', pattern):
        if token == "%":
            return "%"
        if token in "0#?":
            before, after = before or after, ""
        elif token[0] not in "[_*@":
            after += token.strip('"\\%')
    currency = before.strip(" (") if re.search(r"[$€£¥￥₩₹]|^ *[A-Z]{3} *$", before) else ""
    return after.strip(" .,()-") or currency


def _cell(value: Any, units: list[str], style: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float) or not math.isfinite(value):
        return tidy(str(value).removesuffix(" 00:00:00"))
    number, unit = float(f"{value:.15g}"), units[style] if style and style < len(units) else ""
    if unit == "%":
        return Amount(float(f"{number * 100:.15g}"), unit)
    return Amount(number, unit) if unit else number


def _fill_merged(sheet: Sheet, ranges: list[str]) -> None:
    """A cell merged over several rows holds for each of them."""
    places = {number: index for index, (number, _) in enumerate(sheet.rows)}
    budget = MAX_CELLS
    for reference in ranges:
        column, first, _, last = range_boundaries(reference)
        if (
            first not in places
            or not column
            or not last
            or column > min(MAX_COLUMNS, len(sheet.rows[places[first]][1]))
        ):
            continue
        index = places[first]
        value = sheet.rows[index][1][column - 1]
        while (index := index + 1) < len(sheet.rows) and sheet.rows[index][0] <= last:
            cells = sheet.rows[index][1]
            cells += [""] * (column - len(cells))
            cells[column - 1] = value
            if (budget := budget - 1) < 0:
                raise too_many_cells()
