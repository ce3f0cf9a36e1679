"""Expected figures are those of THK's catalogue 513C."""

import io
from dataclasses import replace
from html import unescape

import pytest
from pypdf import PdfReader

from app.catalogue.meanings import explain
from app.catalogue.reader import read_model_number, read_order_code
from app.drawings.geometry import geometry_of
from app.formats.display import METRIC
from app.formats.machine_form import machine_query
from app.services.machines.layouts import EXAMPLE
from app.services.mounting.notes import design_notes, overhang
from tests.pages import pdf_pages
from tests.support import TRANSFER_QUERY

LIGHT = "stroke_mm=60&speed_mm_s=50&acceleration_m_s2=1&mass_kg=1"


def text_of(client, path):
    response = client.get(path)
    assert response.status_code == 200
    return unescape(response.text).replace("\u00a0", " ")


def test_37_flanges_hang_below_the_rail_by_up_to_10_5_mm(catalogue):
    plain = {model.size.size: catalogue.units(model)[0].code for model in catalogue.models.values()}
    codes = [replace(code, housing=housing) for size, code in plain.items() for housing in catalogue.housings[size]]
    depths = [float(note.split()[3]) for code in codes for note in overhang(catalogue, code, METRIC)]
    assert (len(depths), max(depths)) == (37, 10.5)


@pytest.mark.parametrize(
    ("words", "applies", "does_not"),
    [
        ("7 mm below the rail", "KR3310A-0200-0-00AU", "KR3310A-0200-0-00AQ"),
        ("your plate must join them", "KR3310B-0125-0-00A0", "KR3310A-0200-0-00A0"),
        ("button-head", "KR1501A-0050-H0-00A0", "KR3310A-0050-0-00A0"),
        ("0.2 mm above the sub-table", "KR3310A-0200-0-10A0", "SKR3310A-0195-0-10A0"),
        ("0.2 mm above the sub-table", "KR3310A-0200-0-10A0", "KR3310A-0200-0-00A0"),
        ("two sensor rails", "KR3310A-0050-0-0BA0", "KR3310A-0100-0-0BA0"),
        ("two sensor rails", "KR3310A-0050-0-01A0", "KR3310A-0050-0-00A0"),
        ("is bare", "KR3310A-0200-0-0040", "KR3310A-0200-0-0010"),
    ],
)
def test_a_note_appears_only_where_it_applies(catalogue, words, applies, does_not):
    def notes(text):
        return " ".join(design_notes(catalogue, geometry_of(catalogue, read_order_code(catalogue, text)[0]), METRIC))

    assert words in notes(applies) and words not in notes(does_not)


def test_the_calculation_and_its_report_say_what_to_design_for(client):
    path = "/sheet/KR3310A-0200-0-00AU"
    pages = pdf_pages(client.get(f"{path}/a4.pdf?{LIGHT}").content)
    assert "Flange AU reaches 7 mm below" in pages[0] and "380 mm" in pages[0]
    for text in (text_of(client, f"{path}?{LIGHT}"), " ".join(pages)):
        for words in (
            "7 mm below",
            "Ø6 mm h7, 9 mm long",
            "10 mm of it is the flange",
            "spread the grease",
            "clean-room",
        ):
            assert words in text
    assert "spread the grease" not in text_of(client, f"/sheet/KR3310A-0300-0-00A0?{TRANSFER_QUERY}")


@pytest.mark.parametrize(("limit", "warned"), [(369, False), (370, True), (379, True), (380, False)])
def test_a_flange_that_breaks_the_limit_of_length_is_named(client, limit, warned):
    text = text_of(client, f"/sheet/KR3310A-0200-0-00AQ?{LIGHT}&max_overall_length_mm={limit}")
    assert ("With its flange the actuator is 380 mm long" in text) == warned


def test_the_first_pick_warns_of_its_flange(client):
    assert "reaches 3.5 mm below" in text_of(client, f"/?{LIGHT}&motor=HG-AK0136")
    assert "below the rail" not in text_of(client, f"/?{TRANSFER_QUERY}")


@pytest.mark.parametrize(
    ("number", "section"),
    [
        ("KR30H06A-0300-0-00A0", "60 mm wide, 30 mm high"),
        ("KR30H06A-0300-0-10A0", "80 mm wide, 45 mm high"),
        ("KR30H06A", "60 mm wide, 30 mm high without a cover"),
    ],
)
def test_width_and_height_are_those_as_ordered(catalogue, number, section):
    assert explain(catalogue, read_model_number(catalogue, number))[0].meaning == f"KR series, {section}"


@pytest.mark.parametrize(("cover", "higher"), [(0, True), (1, False)])
def test_the_housing_is_said_to_stand_higher_only_where_it_does(client, cover, higher):
    """KR33's housing is 44.5 mm high, its block 33 and its sub-table 48."""
    assert ("stands higher" in text_of(client, f"/sheet/KR3310A-0200-0-{cover}0A0?{LIGHT}")) == higher


def test_a_size_has_its_dimensions_wrap_housings_and_brackets(client):
    text = text_of(client, "/catalogue/KR46")
    for words in ("100 mm along, 46 mm across", "4 × M6, 12 mm deep", "4 × M5 on a square of 40 mm"):
        assert words in text
    assert "XY bracket KR-003XL" in text and "81 mm × 105 mm × 114 mm" in text
    assert "<td>4 × M3, 4 mm deep</td><td>see THK's drawing</td>" in text_of(client, "/catalogue/KR15")


def files_of(code):
    return [f'href="/api/v1/drawings/{code}.{kind}"' for kind in ("svg", "dxf", "step")]


@pytest.mark.parametrize(
    ("path", "code"),
    [
        (f"/sheet/KR3310A-0200-0-00AU?{LIGHT}", "KR3310A-0200-0-00AU"),
        ("/catalogue/KR33", "KR3306A-0050-0-00A0"),
        ("/catalogue/KR33?body=B-125&protection=cover&housing=AQ", "KR3306B-0125-0-10AQ"),
    ],
)
def test_a_page_has_the_drawing_and_its_files(client, path, code):
    section = text_of(client, path).split('id="drawing"')[1].split("</section>")[0]
    assert f"Dimensioned drawing of {code}" in section
    assert all(link in section for link in files_of(code))


def test_the_decoder_and_the_first_pick_lead_to_the_drawing(client):
    assert all(link in text_of(client, "/decode?text=KR3310A-0200") for link in files_of("KR3310A-0200-0-00A0"))
    assert '#drawing">Drawing</a>' in text_of(client, f"/?{TRANSFER_QUERY}")


def test_a_stroke_that_is_not_made_is_not_drawn(client):
    response = client.get("/catalogue/KR33?body=B-126")
    assert response.status_code == 404 and "Block and stroke: this size is not made with “B-126”." in response.text


def test_the_report_ends_with_the_drawing_on_a_landscape_page(client):
    pages = PdfReader(io.BytesIO(client.get(f"/sheet/KR3310A-0200-0-00AU/a4.pdf?{LIGHT}").content)).pages
    assert [page for page in pages if page.mediabox.width > page.mediabox.height] == [pages[-1]]
    assert "before cutting" in pages[-1].extract_text()


def test_a_machines_axis_has_its_drawing_and_the_caution_about_its_flange(client):
    code = "KR3310A-0200-0-00AU"
    axes = (EXAMPLE.axes[0], EXAMPLE.axes[1].model_copy(update={"order_code": code}))
    query = machine_query(EXAMPLE.model_copy(update={"axes": axes}))
    assert "Flange AU reaches 7 mm below" in text_of(client, f"/machine?{query}")
    assert f"Dimensioned drawing of {code}" in text_of(client, f"/machine/axes/2?{query}")
    pages = pdf_pages(client.get(f"/machine/a4.pdf?{query}").content)
    assert "Flange AU reaches 7 mm below" in pages[0] and "Top view" in pages[-1]
