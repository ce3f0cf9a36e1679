"""Sizing a sheet through the page, and what comes out."""

import csv
import io
import random

import openpyxl
import pytest

from tests.pages import Page, submit, upload
from tests.support import DATA, axes_csv

CLEAN = (DATA / "axes.csv").read_text()
ADDED = ["order_code", "life_km", "life_hours", "static_safety", "governing_check", "alternatives", "problem"]
ADDED += ["not_counted", "motor", "motor_order_code"]


def download(client, data, kind):
    return submit(client, upload(client, data), "/batch/download", format=kind).content


def cells(content):
    return list(openpyxl.load_workbook(io.BytesIO(content)).active.iter_rows())


def test_the_result_keeps_the_users_columns_and_adds_the_pick(client):
    head, first, *_ = [[cell.value for cell in row] for row in cells(download(client, CLEAN, "xlsx"))]
    assert head == CLEAN.splitlines()[0].split(",") + ADDED
    assert first[:11] == ["Infeed X", "horizontal", 300, 400, 3, 8, 0, 20, 60, 5000, "KR30H06C-0320-0-00A0"]
    assert (first[11], first[13]) == pytest.approx((73589.0, 16.3362), rel=1e-4)


def test_one_bad_row_does_not_stop_the_others_and_each_row_links_to_its_selector(client):
    page = Page(client.post("/batch", data={"pasted": CLEAN.replace(",450,", ",far,").replace(",", "\t")}))
    assert "4 of 5 rows sized" in page.text and "Row 3, column “stroke_mm”: “far” is not a number" in page.text
    assert "Smallest that fits KR30H06C-0320-0-00AQ" in Page(client.get(page.links["Infeed X"])).text


def test_the_page_shows_how_each_heading_was_understood(client):
    text = Page(upload(client, "Stroke (in),Move time,Payload,Customer\n12,1,8,Works")).text
    assert "Stroke, converted from in to mm" in text and "Customer Works Ignored" in text
    assert "taken as horizontal" in text


@pytest.mark.parametrize("name", ["=1+1", "+1", "-x", "@SUM(A1)", "'=1"])
def test_a_name_stays_text(client, name):
    data = CLEAN.replace("Infeed X", "'" + name if name.startswith("'") else name)
    cell = cells(download(client, data, "xlsx"))[1][0]
    assert (cell.value, cell.data_type) == (name, "s")
    content = download(client, data, "csv")
    assert content.startswith(b"\xef\xbb\xbf") and list(csv.reader(io.StringIO(content.decode())))[1][0] == f"'{name}"
    assert cells(download(client, content, "xlsx"))[1][0].value == name


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        "Name;Stroke;Speed;Acceleration;Payload;Life (km)\nA;1.250 mm;400;2,5;1,125;20.000",
        "Name,Stroke,Speed,Acceleration,Payload\n,in,in/s,G,lb\nA,12,10,0.3,20",
        "Name,Stroke,Speed,Acceleration,Payload,life_km\nA,300,400,3,8,900000",
    ],
    ids=["clean", "decimal commas", "row of units", "own life_km"],
)
def test_a_result_can_be_fed_back_in(client, data, kind):
    def values(source):
        return [[cell.value for cell in row] for row in cells(download(client, source, "xlsx"))]

    assert values(download(client, data, kind)) == values(data)
    assert values(data)[1][values(data)[0].index("problem")] is None


def test_a_csv_is_written_for_the_excel_that_it_came_from(client):
    assert b"Lift Z;vertical;450;250;2,5;18,5;" in download(client, CLEAN.replace(",", ";").replace(".", ","), "csv")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_can_be_sized_and_the_ranking_exports(client, kind):
    assert "2 of 2 rows sized" in upload(client, client.get(f"/batch/template.{kind}").content).text
    content = client.get(Page(client.get("/")).links[kind.upper()]).content
    assert len(cells(content) if kind == "xlsx" else content.splitlines()) == 1 + 88


def test_a_long_file_shows_progress_and_is_sized_in_another_process(client):
    text = Page(upload(client, axes_csv(random.Random(1), 450))).text
    assert "Sized 400 of 450 rows" in text and "of 450 rows sized" in text


def test_a_refusal_keeps_the_pasted_rows(client):
    response = client.post("/batch", data={"pasted": "a\tb\n1\t2"})
    assert response.status_code == 422 and Page(response).form("/batch")["pasted"] == "a\tb\n1\t2"
    assert upload(client, b"x" * 7_000_000).status_code == 413


def test_a_row_of_units_leaves_headings_that_state_their_unit_alone(client):
    with_units = CLEAN.replace("\n", "\n,,mm,s,-,kg,mm,mm,mm,km\n", 1)
    assert download(client, with_units, "csv") == download(client, CLEAN, "csv")


@pytest.mark.parametrize(
    "data",
    [
        "All in inches\nStroke,Move time,Payload (kg)\n12,1,8",
        "Stroke,Move time,Payload,z\n12 in,1,8 kg,6",
        "Stroke\tMove time\tPayload\n300\t1.250\t8",
        "Stroke,Move time,Payload,Customer\n300,1,5,8,",
    ],
)
def test_a_row_in_doubt_stays_in_doubt_when_it_is_fed_back_in(client, data):
    data += "\n300,1,0,\n300,1,0," * ("Customer" in data)
    again = upload(client, download(client, data, "csv"))
    assert again.status_code == 422 or "✗ Row 2" in Page(again).text


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(("typed", "millimetres"), [("1.5'", "457.2"), ('12.5"', "317.5")])
def test_a_foot_or_inch_mark_survives_the_result_file(client, kind, typed, millimetres):
    sheet = io.StringIO()
    csv.writer(sheet).writerows(
        [["name", "stroke_mm", "speed_mm_s", "acceleration_m_s2", "mass_kg"], ["Feed", typed, 400, 3, 8]]
    )
    page = Page(upload(client, download(client, sheet.getvalue(), kind)))
    assert "1 of 1 row" in page.text
    assert f"stroke_mm={millimetres}&" in page.links["Feed"]
