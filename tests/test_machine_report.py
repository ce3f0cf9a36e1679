"""What a reader of a machine's report and of an axis's page needs to find there."""

import re

import pytest

from app.formats.machine_form import machine_query
from app.services.machines.layouts import LAYOUTS
from app.sizing.machines.model import Machine
from tests.pages import Page, pdf_pages

GANTRY = machine_query(LAYOUTS["gantry"].example)


def test_the_gantrys_estimate_is_stated_as_a_margin(client):
    text = Page(client.get(f"/machine/axes/1?{GANTRY}")).text
    assert "allow a margin of at least 12 %" in text and "random" not in text


def test_the_menu_keeps_the_machine(client):
    links = Page(client.get(f"/machine/axes/1?{GANTRY}")).links
    assert links["Machine"] == links["← The machine and its inputs"] != "/machine"


@pytest.fixture(scope="module")
def pages(client):
    return pdf_pages(client.get(f"/machine/a4.pdf?{GANTRY}").content)


def test_the_parts_add_up_to_the_machines_mass(pages):
    parts = pages[0].partition("Parts list")[2].partition("Results")[0]
    assert "Y Bracket 1 1 kg" in parts and "Z Bracket 1 0.3 kg" in parts
    rows = re.findall(r" ([12]) ([\d.]+) kg(?: ([\d.]+) kg)?", parts)
    total = sum(int(count) * (float(own) + float(motor or 0)) for count, own, motor in rows)
    assert total == pytest.approx(float(re.search(r"weigh ([\d.]+) kg", pages[0])[1]), abs=0.05)


def test_the_cover_says_why_an_axis_has_no_motor(client):
    lift = Machine.model_validate(LAYOUTS["lift"].example.given() | {"masses": [{"mass_kg": 90, "y_mm": 70}]})
    cover = pdf_pages(client.get(f"/machine/a4.pdf?{machine_query(lift)}").content)[0]
    assert "Every axis passes" not in cover
    assert re.search(r"can drive axis \w, which needs [\d.]+ N·m at [\d,]+ rpm", cover)
    assert "none proposed" not in cover


def test_the_pages_count_through_the_whole_report(pages):
    assert len(pages) > 10
    assert [page.split()[-1] for page in pages] == [str(number) for number in range(1, len(pages) + 1)]
