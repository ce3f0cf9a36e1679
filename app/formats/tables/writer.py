"""Writes a table as CSV or XLSX. Text stays text in both, whatever it begins with."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

from app.formats.numerals import plain
from app.formats.tables.cells import Amount, Cell, text_of, tidy
from app.formats.tables.delimited import FORMULA_START
from app.formats.tables.escapes import escaped

Rows = Sequence[Sequence[Cell]]

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _as_text(cell: Cell, decimal_mark: str = ".") -> str:
    if isinstance(cell, str):
        return cell
    number, unit = cell if isinstance(cell, Amount) else (cell, "")
    digits = plain(number)
    # A fourth decimal keeps 1.125 from being read back as 1125.
    if re.fullmatch(r"-?[1-9]\d*\.\d{3}", digits):
        digits += "0"
    digits = digits.replace(".", decimal_mark)
    return f"{digits} {unit}" if unit else digits


def csv_text(rows: Rows, delimiter: str = ",", decimal_mark: str = ".", line_end: str = "\r\n") -> str:
    def written(cell: Cell) -> str:
        text = _as_text(cell, decimal_mark)
        is_text = isinstance(cell, str) or (isinstance(cell, Amount) and bool(cell.unit))
        return f"'{text}" if is_text and FORMULA_START.match(text.lstrip()) else text

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(map(written, row) for row in rows)
    return text.getvalue()


def csv_file(rows: Rows, delimiter: str = ",", decimal_mark: str = ".") -> bytes:
    """With the byte-order mark that Excel needs to see UTF-8."""
    return csv_text(rows, delimiter, decimal_mark).encode("utf-8-sig")


def xlsx_file(sheets: Mapping[str, Rows], formats: Mapping[str, str] | None = None) -> bytes:
    """The first row of each sheet holds its headings. `formats` gives number formats by heading."""
    from openpyxl import Workbook  # It is slow to import.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)

    def written(sheet: Any, value: Cell, number_format: str | None, bold: bool) -> Any:
        if value == "" or (isinstance(value, int | float) and not number_format):
            return None if value == "" else value
        if isinstance(value, int | float):
            cell = WriteOnlyCell(sheet, value)
            cell.number_format = str(number_format)
            return cell
        cell = WriteOnlyCell(sheet, escaped(tidy(_as_text(value))))
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        return cell

    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for index in range(len(rows[0])):
            longest = max(len(text_of(row[index])) for row in rows[:200] if index < len(row))
            sheet.column_dimensions[get_column_letter(index + 1)].width = min(max(longest + 3, 10), 70)
        by_column = [(formats or {}).get(text_of(heading)) for heading in rows[0]]
        for number, row in enumerate(rows):
            sheet.append([written(sheet, cell, style, not number) for cell, style in zip(row, by_column, strict=False)])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
