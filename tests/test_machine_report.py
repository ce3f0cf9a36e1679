"""What a reader of a machine's report and of an axis's page needs to find there."""

from app.formats.machine_form import machine_query
from app.services.machines.layouts import LAYOUTS
from tests.pages import Page

GANTRY = machine_query(LAYOUTS["gantry"].example)


def test_the_gantrys_estimate_is_stated_as_a_margin(client):
    text = Page(client.get(f"/machine/axes/1?{GANTRY}")).text
    assert "allow a margin of at least 12 %" in text and "random" not in text


def test_the_menu_keeps_the_machine(client):
    links = Page(client.get(f"/machine/axes/1?{GANTRY}")).links
    assert links["Machine"] == links["← The machine and its inputs"] != "/machine"
