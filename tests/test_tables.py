"""Files as people save them give the result of a clean one, or a message that names the cause."""

import io
import random
import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.errors import UserError
from app.formats.axis_sheet import read_axes
from app.formats.tables.reader import read_table
from app.sizing.application import Application
from tests.support import DATA, csv_rows

CLEAN = (DATA / "axes.csv").read_text()
HEAD = "Name,Stroke,Speed,Acceleration,Payload"


def applications(data):
    sheet = read_axes(data.encode() if isinstance(data, str) else data)
    assert [axis.problem for axis in sheet.axes if axis.problem] == []
    return [Application.model_validate(axis.application) for axis in sheet.axes]


def problem(data):
    return read_axes(data.encode() if isinstance(data, str) else data).axes[0].problem


def expected():
    rows = [
        {k: v if k == "orientation" else float(v) for k, v in row.items() if k != "name"}
        for row in csv_rows("axes.csv")
    ]
    return [Application(masses=[{k: row.pop(k) for k in ("mass_kg", "x_mm", "y_mm", "z_mm")}], **row) for row in rows]


def workbook(rows, edit=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def rezipped(data, edit):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            target.writestr(name, edit(source.read(name)) if name.endswith("sheet1.xml") else source.read(name))
    return out.getvalue()


GERMAN = CLEAN.replace(",", ";").replace(".", ",")
ROWS = [[float(cell) if re.match(r"-?\d", cell) else cell for cell in line.split(",")] for line in CLEAN.splitlines()]
EVERYDAY = (
    "Axis,Mounting,Travel (mm),Max speed [mm/s],Accel m/s²,Payload in kg,Offset X,CoG y (mm),Z,Required life (km)"
)
SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1100", "1.100").replace("20000", "20.000"),
    "thousands spaces": GERMAN.replace("20000", "20\u00a0000"),
    "thousands commas": CLEAN.replace("1100", '"1,100"'),
    "sep line": "sep=;\r\n" + GERMAN,
    "title, empty rows and columns": "Axes, line 3\n\n" + "".join(f",{line},,\n,,\n" for line in CLEAN.splitlines()),
    "capitals": CLEAN.upper(),
    "spaces": CLEAN.replace(",", " , "),
    "everyday words": EVERYDAY
    + CLEAN[CLEAN.index("\n") :].replace("inverted", "Upside-down").replace("wall", "Side mounted"),
    "row of units": CLEAN.replace("\n", "\n,,mm,mm/s,m/s2,kg,mm,mm,mm,km\n", 1),
    "units above the headings": ",,cm,m/s,m/s2,kg,cm,cm,cm,km\nName,Mounting,Stroke,Speed,Accel,Payload,x,y,z,Life\n"
    "A,flat,30,0.4,3,8,0,2,6,5000\nB,lift,45,0.25,2.5,18.5,0,0,8.5,10000\nC,wall,12,0.15,1.5,2.4,1.5,0,4,5000\n"
    "D,flat,110,1,4,35,0,-3,12,20000\nE,ceiling,8,0.09,0.8,0.75,1,0.5,3,5000",
    "quantity with its unit": CLEAN.replace("\n", ",2 pcs\n").replace("2 pcs", "Qty", 1),
    "total row": CLEAN + "Total,,2050,1890,11.8,64.65,25,-5,335,45000\n",
    "negative in brackets": CLEAN.replace("-30", "(30)"),
    "code fence": f"```csv\n{CLEAN}```",
    "xlsx": workbook(ROWS),
    "xlsx numbers as text": workbook([line.split(";") for line in GERMAN.splitlines()]),
    "xlsx cover page": workbook(
        ROWS, lambda book: book.create_sheet("Cover", 0).append(["Stroke", "see the next sheet"])
    ),
    "xlsx formula": rezipped(workbook(ROWS), lambda xml: xml.replace(b"<v>450</v>", b"<f>400+50</f><v>450</v>")),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it(name):
    assert applications(SAVED[name]) == expected()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Zuführung Größe"), ("cp1252", "Tête à côté"), ("cp1252", "Überhub 90°"), ("cp1251", "Подъём"),
        ("cp1251", "ОСЬ ПОДАЧИ"), ("cp1251", "ось X"), ("cp932", "搬送軸"), ("cp932", "リフトZ"), ("cp932", "昇降"),
        ("gbk", "进料轴"), ("gbk", "X轴"), ("gbk", "升降机构"), ("cp950", "進料軸"), ("cp949", "이송 축"),
    ],
)  # fmt: skip
def test_windows_code_pages(encoding, name):
    sheet = read_axes(CLEAN.replace("Infeed X", name).encode(encoding))
    assert sheet.axes[0].name == name and "code page" in sheet.notes[0]


def test_a_stray_byte_in_utf_8():
    assert read_axes(CLEAN.replace("Infeed X", "Größe @").encode().replace(b"@", b"\xe9")).axes[0].name == "Größe é"


def test_units_in_headings_and_cells_convert():
    (found,) = applications(
        'Stroke (in),Speed m/s,Acceleration [G],Payload [lb],Life,z\n10,300 mm/s,0.5,10,20000 h,"2"""'
    )
    assert (found.stroke_mm, found.speed_mm_s, found.min_life_hours, found.masses[0].z_mm) == (254, 300, 20000, 50.8)
    assert (found.acceleration_m_s2, found.payload_kg) == pytest.approx((4.903325, 4.5359237))


def test_a_group_heading_gives_its_unit_to_the_axes_under_it():
    for text in ",,,,,Offset (in),,\n" + HEAD + ",x,y,z\n", HEAD + ",Offset (in),,\n,,,,,x,y,z\n":
        (found,) = applications(text + "A,300 mm,400 mm/s,3 m/s2,8,1,2,3")
        assert (found.masses[0].x_mm, found.masses[0].z_mm) == (25.4, 76.2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f'{HEAD}\nA,"1,200",400,3,8', "Row 2, column “Stroke”: “1,200” can mean 1200 or 1.2"),
        (f"{HEAD}\nA,1.250,400,3,8".replace(",", ";"), "can mean 1250"),
        (f"{HEAD}\nA;1.250;400;2,5;0.5".replace(HEAD, HEAD.replace(",", ";")), "can mean 1250"),
        (f"{HEAD}\nA,300,400,2,5,8\nB,300,400,3,8", "6 cells under 5 headings"),
        (f"{HEAD}\nA,300,400,3,", "Enter the payload"),
        (f"{HEAD}\nA,300,400,#DIV/0!,8", "no value here"),
        (f"{HEAD},Mounting\nA,300,400,3,8,diagonal", "not one of horizontal"),
        (f"{HEAD},Life\nA,300,400,3,8,20000", "unit of “20000” is not clear"),
        (f"All dimensions in inches\n{HEAD}\nA,12,10,100,8", "unit of “12” is not clear"),
        ("Stroke (in),Speed,Acceleration (G),Payload\n12,10,0.3,8", "unit of “10” is not clear"),
        (f"All lengths in cm\n{HEAD}\nA,60,400,3,8", "unit of “60” is not clear"),
        (f",Lengths (cm),,,\n{HEAD}\nA,60,400,3,8", "unit of “60” is not clear"),
        (f"{HEAD}\nA,24,20,3,8\nAll dimensions in inches", "unit of “24” is not clear"),
        ("Stroke (m),Move time,Payload,Offset y\n0.6,1,30,0.25", "unit of “0.25” is not clear"),
        (f"{HEAD},z\nA,24 in,20 in/s,0.3 G,40 lb,6", "unit of “6” is not clear"),
        (f"{HEAD},Gripper\nA,300,400,3,2,60 kg", "looks like a load"),
        (f",,,,Loads,\n{HEAD},Gripper\nA,300,400,3,2,60", "looks like a load"),
        (f"{HEAD},,Customer\nA,300,400,3,2,60,Works", "looks like a load"),
        (f"{HEAD},Units\nA,12,10,100,8,inch", "is a unit"),
        (f",,,,,Cutting load,,\n{HEAD},x,y,z\nA,300,400,3,8,100,0,0", "looks like a load"),
        ("Name,Stroke,Speed,Acceleration,Werkstück\nA,300,400,3,8", "looks like a load"),
        (workbook([HEAD.split(","), ["A", "1,100", 400, 2.5, 8]]), "can mean 1100 or 1.1"),
        (workbook([HEAD.split(","), ["A", 300, 400, 3, "=4+4"]]), "formula without a saved value"),
    ],
    ids=lambda value: "xlsx" if isinstance(value, bytes) else repr(value)[-24:],
)
def test_what_stays_doubtful_gets_a_message(text, words):
    assert words in problem(text)


@pytest.mark.parametrize(
    "heading",
    [
        "Cutting force (N)",
        "Cutting force (kg)",
        "Moment",
        "Load (N)",
        "Cycle time",
        "Max. deflection",
        "Paylaod (kg)",
        "Schnittkraft",
        "Schwerpunkt",
        "Überhang",
        "Centre of gravity",
        "切削力",
    ],
)
def test_a_heading_like_a_load_or_a_limit_is_never_dropped(heading):
    assert "looks like a load or a limit" in problem(f"{HEAD},{heading}\nA,300,400,3,8,50")
    assert problem(f"{HEAD},Note: {heading},Customer\nA,300,400,3,8,50,Works 2") == ""


def test_merged_cells_and_number_formats_are_read_as_they_are_shown():
    def edit(book):
        book.active.merge_cells("F2:F3")
        book.active["E2"].number_format, book.active["G2"].number_format = '0.0 "lb"', "0%"

    rows = [
        [*HEAD.split(","), "Mounting", "Reliability"],
        ["A", 300, 400, 3, 10, "vertical", 0.95],
        ["B", 300, 400, 3, 10],
    ]
    first, second = applications(workbook(rows, edit))
    assert (first.payload_kg, first.reliability_percent, second.orientation) == (4.5359237, 95, "vertical")


REFUSED = {
    "old Excel .xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "a PDF": b"%PDF-1.7",
    "damaged": SAVED["xlsx"][:-200],
    "is empty": b"",
    "no rows under them": HEAD.encode(),
    "No row of headings": b"1,2,3\n4,5,6",
    "never closed": f'{HEAD}\n"A,300,400,3,8\nB,300,400,3,8'.encode(),
    "Both column “Payload” and column “Mass”": f"{HEAD},Mass\nA,300,400,3,8,9".encode(),
    "other headings": f"{HEAD}\nA,300,400,3,8\nName,Stroke (in),Speed,Accel,Payload\nB,9,9,1,9".encode(),
    "larger than 5 MB": b"x" * (5 * 2**20 + 1),
    "more than 10,000 rows": (HEAD + "\nA,300,400,3,8" * 10_001).encode(),
    "more than 200 columns": (HEAD + "\n" + "1," * 2_000_000).encode(),
    "unpacks to more than": rezipped(SAVED["xlsx"], lambda xml: xml + b" " * 50_000_000),
    "too many cells": rezipped(SAVED["xlsx"], lambda xml: xml.replace(b"</row>", b"<c/>" * 2_000_000 + b"</row>", 1)),
    "XLSX file is damaged": rezipped(SAVED["xlsx"], lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_file_that_cannot_be_used_is_named_for_what_it_is(words):
    with pytest.raises(UserError, match=words):
        read_axes(REFUSED[words])


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on a process's memory")
def test_every_limit_is_refused_under_a_cap_on_memory(tmp_path):
    for number, data in enumerate(REFUSED.values()):
        (tmp_path / str(number)).write_bytes(data)
    script = """
import os, pathlib, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_DATA, (250_000_000,) * 2)
from app.formats.axis_sheet import UserError, read_axes
for path in pathlib.Path(sys.argv[1]).iterdir():
    try:
        read_axes(path.read_bytes())
    except UserError as error:
        print(isinstance(error.__cause__, MemoryError))
"""
    done = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False"] * len(REFUSED)


@given(st.integers(0, 2**32), st.sampled_from(list(SAVED)))
def test_a_mangled_file_gets_results_or_a_message(seed, name):
    rng, data = random.Random(seed), SAVED[name]

    def mangled(original):
        content = bytearray(original.encode() if isinstance(original, str) else original)
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(content))
            content[at : at + rng.choice([0, 1, 9])] = rng.choice(
                [b"", b'"', b",", b"\n", b"9e99", b"(", b"-", rng.randbytes(2)]
            )
        return bytes(content)

    try:
        sheet = read_axes(rezipped(data, mangled) if name.startswith("xlsx") and seed % 2 else mangled(data))
    except UserError as error:
        assert str(error)
    else:
        assert all(bool(axis.problem) != bool(axis.application) for axis in sheet.axes)


@pytest.mark.parametrize("delimiter", ",;\t")
def test_headings_are_found_even_when_none_is_known(delimiter):
    text = "Offerte 12\nAsse,Tratto,Carico utile\nX,300,8\n".replace(",", delimiter)
    table = read_table(text.encode(), lambda _: False, lambda _: False, "", guess_headings=True)
    assert [column.heading for column in table.columns] == ["Asse", "Tratto", "Carico utile"]
    assert [row.cells for row in table.rows] == [["X", "300", "8"]]
