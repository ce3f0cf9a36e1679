"""XLSX. openpyxl parses it through defusedxml, after the package has been checked for size."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from typing import Any

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring, iterparse

from app.errors import UserError
from app.formats.tables.cells import MAX_CELLS, MAX_COLUMNS, Cell, Sheet, tidy, too_many_cells
from app.formats.tables.cells import UNSAVED_FORMULA as UNSAVED_FORMULA
from app.formats.tables.comments import comments_of
from app.formats.tables.escapes import unescaped
from app.formats.tables.formulas import Formulas
from app.formats.tables.number_formats import BUILT_IN, NumberFormat, date_text
from app.i18n import N_, _

MAX_UNPACKED_BYTES = 40 * 1024 * 1024

_MAX_TAGS, _MAX_STYLE_TAGS, _MAX_TAGS_IN_A_ROW = 3_000_000, 200_000, 200_000
_MAX_SHEETS = 20
_GENERAL = NumberFormat("General")  # not for users
_OTHER_PACKAGES = {
    "word/document.xml": N_("This is a Word document. Save the spreadsheet as XLSX or CSV."),
    "content.xml": N_("This is an OpenDocument file. Save the spreadsheet as XLSX or CSV."),
    "xl/workbook.bin": N_("This is a binary .xlsb workbook. Save the spreadsheet as XLSX or CSV."),
    "Index/Document.iwa": N_("This is an Apple Numbers file. Save the spreadsheet as XLSX or CSV."),
}
_STRICT_NAME = re.compile(rb"""(?<=["'])http://purl\.oclc\.org/ooxml/(\w+)/""")


class _Reader(ExcelReader):
    def read_strings(self) -> None:
        """With their escapes intact. openpyxl undoes one of them, after which the others cannot be told from text."""
        manifest: Any = self.package
        if (part := manifest.find(SHARED_STRINGS)) is None:
            return
        with self.archive.open(part.PartName[1:]) as stream:
            for _event, node in iterparse(stream):
                if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                    text: Any = Text.from_tree(node)
                    self.shared_strings.append(text.content)
                    node.clear()


class _Parser(WorkSheetParser):
    """openpyxl's read-only mode hides merged cells, and shows a formula without a saved value as an empty cell.

    Either would silently turn a load into no load, so its parser is used directly. That is why its version is capped.
    """

    def __init__(self, xml: bytes, strings: Any, formulas: Formulas) -> None:
        super().__init__(io.BytesIO(xml), strings, data_only=True)
        self.formulas = formulas

    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        if self.formulas.is_unsaved(element, cell["row"], cell["column"], cell["value"]):
            cell["value"] = UNSAVED_FORMULA
        return cell


def read_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets."""
    try:
        _check_package(data)
        with warnings.catch_warnings(action="ignore"):
            reader = _Reader(_transitional(data), read_only=True, data_only=True, keep_links=False)
            with closing(reader.archive):
                reader.read()
                return list(_sheets(reader))
    except UserError:
        raise
    except Exception as error:  # A damaged package can fail in zipfile, zlib, the XML parser or any part of openpyxl.
        raise UserError(
            _("This XLSX file is damaged. Open it in a spreadsheet program and save it again."), "file"
        ) from error


def _check_package(data: bytes) -> None:
    too_large = UserError(
        _(
            "The workbook unpacks to more than {size} MB, or holds too many cells or styles. Copy the table "
            "into a new workbook.",
            size=MAX_UNPACKED_BYTES >> 20,
        ),
        "file",
    )
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        names = package.namelist()
        if not any(name.endswith("workbook.xml") for name in names):
            other = N_("This is a ZIP archive. Save the spreadsheet as XLSX or CSV.")
            raise UserError(_(next((text for name, text in _OTHER_PACKAGES.items() if name in names), other)), "file")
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


def _transitional(data: bytes) -> io.BytesIO:
    """The package with the usual namespaces, which are all that openpyxl knows, in place of Strict Open XML's."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        names = package.namelist()
        if not any(_STRICT_NAME.search(package.read(name)) for name in names if name.endswith(".rels")):
            return io.BytesIO(data)
        converted = io.BytesIO()
        with zipfile.ZipFile(converted, "w") as copy:
            for name in names:
                copy.writestr(
                    name, _STRICT_NAME.sub(rb"http://schemas.openxmlformats.org/\1/2006/", package.read(name))
                )
    return converted


def _number_formats(package: zipfile.ZipFile) -> dict[int, NumberFormat]:
    """By style. openpyxl would take a format that the file spells out, with its currency, for a built-in one."""
    if ARC_STYLE not in package.namelist():
        return {}
    styles = fromstring(package.read(ARC_STYLE))
    codes = BUILT_IN | {
        int(own.attrib["numFmtId"]): unescaped(own.get("formatCode", ""))
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = [int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf")]
    formats = {number: NumberFormat(codes[number]) for number in codes.keys() & used}
    return {index: formats[number] for index, number in enumerate(used) if number in formats}


def _sheets(reader: Any) -> Iterator[Sheet]:
    book, formats = reader.wb, _number_formats(reader.archive)
    workbook_xml = reader.archive.read(reader.parser.workbook_part_name)
    cell_count = 0
    for source in [each for each in book.worksheets if each.sheet_state == "visible"][:_MAX_SHEETS]:
        sheet = Sheet(tidy(unescaped(source.title)))
        with source._get_source() as stream:
            xml = stream.read()
        parser = _Parser(xml, reader.shared_strings, Formulas.of(workbook_xml, xml))
        for number, found in parser.parse():
            filled = {
                c["column"]: _cell(c["value"], formats.get(c["style_id"], _GENERAL), book.epoch)
                for c in found
                if c["value"] is not None
            }
            if filled:
                filled |= dict.fromkeys(parser.formulas.unsaved_columns(number), UNSAVED_FORMULA)
            sheet.add(number, [filled.get(column + 1, "") for column in range(max(filled, default=0))])
        _fill_merged(sheet, [merged.ref for merged in parser.merged_cells.mergeCell] if parser.merged_cells else [])
        sheet.comments = list(comments_of(reader.archive, source._worksheet_path))
        if (cell_count := cell_count + sheet.cell_count) > 2 * MAX_CELLS:
            raise too_many_cells()
        yield sheet


def _cell(value: Any, number_format: NumberFormat, epoch: datetime) -> Cell:
    if isinstance(value, str):
        return tidy(unescaped(value))
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return date_text(value)
    return number_format.cell(value, epoch) if math.isfinite(value) else str(value)


def _fill_merged(sheet: Sheet, ranges: list[str]) -> None:
    """A cell merged over several rows holds for each of them."""
    places = {number: index for index, (number, _cells) in enumerate(sheet.rows)}
    budget = MAX_CELLS
    for reference in ranges:
        column, first, _last_column, last = range_boundaries(reference)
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
