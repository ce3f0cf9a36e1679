"""Workbooks as their format defines them: formulas, number formats, escapes and Strict Open XML."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from app.catalogue.reader import read_order_code
from app.formats.axis_sheet import read_axes
from app.formats.tables.cells import Amount
from app.formats.tables.workbook import UNSAVED_FORMULA, read_workbook
from app.formats.tables.writer import xlsx_file
from app.sizing.application import Application
from app.sizing.evaluation import evaluate

INPUTS = Path(__file__).parent / "data" / "inputs"


def rows_of(data):
    return [cells for _, cells in read_workbook(data)[0].rows]


def made(rows, calculation="", number_format="", format_id=164, after="", base="axes-inch-format.xlsx"):
    """The rows of a workbook whose sheet holds the given XML, and whose style 1 has the given format."""
    data = io.BytesIO()
    with zipfile.ZipFile(INPUTS / base) as source, zipfile.ZipFile(data, "w") as copy:
        for name in source.namelist():
            xml = source.read(name).decode()
            if name.endswith("sheet1.xml"):
                xml = f"{xml.partition('<sheetData>')[0]}<sheetData>{rows}</sheetData>{after}</worksheet>"
            else:
                xml = xml.replace('fullCalcOnLoad="1"', calculation)
            xml = xml.replace("0.0\\&quot;", escape(number_format, {'"': "&quot;"}))
            xml = xml.replace('<xf numFmtId="164"', f'<xf numFmtId="{format_id}"')
            copy.writestr(name, xml)
    return rows_of(data.getvalue())


def shown(number, **style):
    return made(f'<row r="1"><c r="A1" s="1"><v>{number}</v></c></row>', **style)[0][0]


@pytest.mark.parametrize(
    ("number_format", "number", "cell"),
    [
        ('0.0\\"', 4, Amount(4, '"')),
        ("0\\ \\k\\g", 4, Amount(4, "kg")),
        ('General" lb"', 4, Amount(4, "lb")),
        ('0" a;b"', 4, Amount(4, "a;b")),
        ('"max. "0" mm"', 4, Amount(4, "mm")),
        ('"±"0.00" mm"', 0.05, "±0.05 mm"),
        ("# ?/16", 4.5, 4.5),
        ('# ??/100\\"', 4.5, Amount(4.5, '"')),
        ("# ??/??", 4.5, 4.5),
        ("0.00E+00", 1500, 1500),
        ('##0.0e-0" N"', 1500, Amount(1500, "N")),
        ("0.0%", 0.075, Amount(7.5, "%")),
        ("0\\%", 50, Amount(50, "%")),
        ('0.0," kN"', 1500, Amount(1.5, "kN")),
        ('0.0,"k"', 1500, 1500),
        ('"$"0.0,,"M"', 1500000, Amount(1500000, "$")),
        ('#,##0,"千円"', 98000, Amount(98000, "円")),
        ('0\\.0,"万元"', 98000, Amount(98000, "元")),
        ("#,##0,", 98000, Amount(98, "thousands")),
        ('[>=1000]0.0," m";0" mm"', 1500, Amount(1.5, "m")),
        ('[>=1000]0.0," m";0" mm"', 300, Amount(300, "mm")),
        ('0" kg";[Red]\\(0\\)', -3, Amount(-3, "kg")),
        ('0" kg";-0" lb"', -3, Amount(-3, "lb")),
        ('_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 0, 0),
        ('"Rs."#,##0.00', 5, Amount(5, "Rs.")),
        ('"$"#,##0.00_);("$"#,##0.00)', 5, Amount(5, "$")),
        ("#,##0.00\\ [$€-407]", 5, Amount(5, "€")),
        ("[$-411]#,##0", 5, 5),
        ("#\\ ##0", 5000, 5000),
        ('m"月"d"日"', 46162, "2026-05-20"),
        ('[$-411]ggge"年"', 46162, "2026-05-20"),
        ("dd/mm/yyyy;@", 46162, "2026-05-20"),
        ("mm:ss.0", 0.5, "12:00:00"),
        ("[h]:mm", 0.25, "6:00:00"),
    ],
)
def test_a_number_format_gives_the_unit_or_the_date(number_format, number, cell):
    assert shown(number, number_format=number_format) == cell


@pytest.mark.parametrize("format_id", [14, 27, 31, 36, 50, 56, 58, 71, 81])
def test_built_in_dates_of_every_region(format_id):
    assert shown(46162, format_id=format_id) == "2026-05-20"


def test_a_built_in_currency_is_that_of_the_reader_and_says_nothing():
    assert shown(5, format_id=7) == 5


@pytest.mark.parametrize(
    ("cell", "calculation", "value"),
    [
        ("><f>B1</f><v>0</v>", 'fullCalcOnLoad="1"', UNSAVED_FORMULA),
        ('><f t="shared" si="0"/><v>0</v>', 'fullCalcOnLoad="true"', UNSAVED_FORMULA),
        (' t="str"><f>B1</f><v></v>', 'fullCalcOnLoad="1"', UNSAVED_FORMULA),
        (' t="str"><f>B1</f>', "", UNSAVED_FORMULA),
        ("><f>B1</f><v>7</v>", 'calcCompleted="0"', UNSAVED_FORMULA),
        ("><f>10+15</f><v>0</v>", "", UNSAVED_FORMULA),
        ("><f>B1</f><v>7</v>", 'fullCalcOnLoad="1"', 7),
        ("><f>B1</f><v>0</v>", "", 0),
        (' t="str"><f>B1</f><v></v>', "", ""),
        ("><v>0</v>", 'fullCalcOnLoad="1"', 0),
    ],
)
def test_which_saved_values_are_trusted(cell, calculation, value):
    assert made(f'<row r="1"><c r="A1"{cell}</c><c r="B1"><v>1</v></c></row>', calculation) == [[value, 1]]


def test_one_sheet_can_ask_to_be_calculated():
    row = '<row r="1"><c r="A1"><f>B1</f><v>0</v></c></row>'
    assert made(row, after='<sheetCalcPr fullCalcOnLoad="1"/>') == [[UNSAVED_FORMULA]]


@pytest.mark.parametrize("second", ['<c r="B2"><v>0</v></c>', ""])
def test_every_cell_of_an_array_formula_is_unsaved(second):
    rows = (
        '<row r="1"><c r="B1"><f t="array" ref="B1:B2">A1:A2</f><v>0</v></c></row>'
        f'<row r="2"><c r="A2"><v>2</v></c>{second}</row><row r="3"><c r="B3"><v>0</v></c></row>'
    )
    assert made(rows, 'fullCalcOnLoad="1"') == [["", UNSAVED_FORMULA], [2, UNSAVED_FORMULA], ["", 0]]


def test_escapes_are_undone_once():
    text = "a_x000D_\nb _x005F_x0041_ _xD83D__xDE00_"
    assert made(f'<row r="1"><c r="A1" t="inlineStr"><is><t>{text}</t></is></c></row>') == [["a\nb _x0041_ 😀"]]


@pytest.mark.parametrize("text", ["_x0041_", "_x005F_x0041_", "_x0041_x0042_", "ax005F_b"])
def test_text_that_looks_like_an_escape_is_written_and_read_back(text):
    assert rows_of(xlsx_file({"Axes": [[text]]})) == [[text]]


def test_a_strict_workbook_has_iso_dates():
    row = '<row r="1"><c r="A1" t="d"><v>2026-05-20T00:00:00</v></c></row>'
    assert made(row, base="axes-strict.xlsx") == [["2026-05-20"]]


@pytest.mark.parametrize(
    ("name", "last_cells"),
    [
        ("axes-formula-never-calculated", [UNSAVED_FORMULA, UNSAVED_FORMULA]),
        ("axes-inch-format", [25, Amount(4, '"')]),
        ("axes-line-breaks", [300, 400, 3, 25, 120]),
        ("axes-strict", [300, 400, 3, 25, 120]),
        ("prices-rupee-format", [Amount(68287, "Rs.")]),
        ("prices-break-became-date", ["2026-05-20"]),
    ],
)
def test_files_as_other_programs_write_them(name, last_cells):
    rows = rows_of((INPUTS / f"{name}.xlsx").read_bytes())
    assert rows[-1][-len(last_cells) :] == last_cells
    assert "_x000D_" not in str(rows)


@pytest.mark.parametrize(
    ("name", "safety"), [("axes-inch-format", 7.364), ("axes-line-breaks", 6.322), ("axes-strict", 6.322)]
)
def test_such_files_are_sized(catalogue, name, safety):
    (row,) = read_axes((INPUTS / f"{name}.xlsx").read_bytes()).axes
    unit = read_order_code(catalogue, "SKR3306D-0370-0-00A0")[1]
    assert evaluate(Application(**row.application), unit).outcome.static_safety == pytest.approx(safety, abs=1e-3)
