"""The batch page and the price list in the pseudo-language: no English is left but what the user wrote."""

import asyncio
import io

import openpyxl
import pytest

from app.formats.axis_columns import RESULT_HEADINGS
from app.i18n import language, speaking
from app.services.background import SMALL_BYTES, Background
from tests.pages import set_prices, sign_in, submit
from tests.pseudo import CODE, english_in, english_on
from tests.test_enquiries import tick

AXES = """Axis,Mounting,Stroke (in),Speed (mm/s),Accel (m/s2),Payload (kg),Force (N),Pressing force (N),Zork,Remarks
Good,,12,400,3,8,(5),10,7,plus 5 kg
Far,vertical,900,400,3,8,,,9,
Bad,wall,12 kg,1-2,3*4,,,,4,
Bare,wall,12,,3,8,1 blip,,2,
Long,wall,12,400,3,8,,,1,a,b
Total,,,,,,,,,
"""
OPTIONS = "cover grade sensor housing"
"""Items of a price list, which are ids."""


def test_the_empty_pages(site, pseudo):
    sign_in(site)
    pseudo(site)
    assert english_on(site.get("/batch")) == []
    assert english_on(site.get("/prices"), ["admin", OPTIONS]) == []


@pytest.mark.parametrize(
    "rows",
    [AXES, "Payload,Mass,Speed\n1,2,3", "Stroke,Payload,Tool load\n300,2,3", "Stroke,Payload\n300,2", "%PDF", "Zork"],
)
def test_a_batch_with_questions_notes_and_bad_rows(client, pseudo, rows):
    pseudo(client)
    assert english_on(client.post("/batch", files={"file": ("1.csv", rows.encode())}), [rows]) == []


def test_a_result_keeps_its_english_headings(client, pseudo):
    pseudo(client)
    page = client.post("/batch", files={"file": ("1.csv", AXES.encode())})
    page = submit(client, page, "/batch/columns", {"column:Zork": "ignore"})
    assert english_on(page, [AXES]) == []
    page = tick(client, page)
    headings = submit(client, page, "/batch/download", format="csv").text.splitlines()[0]
    assert headings.endswith(",".join(RESULT_HEADINGS))


def test_the_second_process_is_told_the_language(catalogue):
    background = Background(catalogue)
    try:
        with speaking(CODE):
            assert asyncio.run(background.run(SMALL_BYTES + 1, language)) == CODE
    finally:
        background.close()


@pytest.mark.parametrize(
    "rows",
    [
        "Item,Price EUR,Pack size,Rabatt,Zork,Lead time\ncover,15,2,5%,7,4",
        "In thousand JPY incl. VAT\nItem,Price\ncover,15",
        "Item,Zork\ncover,blip",
        "Item,Price EUR per 10,5+,Lead time (weeks),Note\ncover,450,400,2,\nFreight,80,,,\nbelows,9,8,,\n"
        "sensor 6,blip,,,\nKR33,1,1,,\ngrade H,on request,,,\ncover,450,400,,\nKR3310A-0200,7000,6000,soon,",
    ],
)
def test_a_price_preview_with_questions_notes_and_bad_rows(site, pseudo, rows):
    sign_in(site)
    set_prices(site.app.state.installation, "cover,40,EUR,,", "sensor 6,9,EUR,,14")
    pseudo(site)
    page = submit(site, site.get("/prices"), "/prices/preview", pasted=rows)
    assert page.status_code == 422 and english_on(page, [rows, "admin", OPTIONS]) == []
    assert english_on(submit(site, page, "/prices/preview", leave_out="on"), [rows, "admin", OPTIONS]) == []


def test_the_templates(site, pseudo):
    sign_in(site)
    pseudo(site)
    assert english_in(site.get("/batch/template.csv").text, ["horizontal vertical"]) == []
    prices, help_sheet = openpyxl.load_workbook(io.BytesIO(site.get("/prices/template.xlsx").content))
    assert prices["A1"].value == "item"
    assert english_in(" ".join(row[0] for row in help_sheet.values)) == []
