"""The calculation of a machine's axes, wide and narrow."""

from playwright.sync_api import expect

from tests.browser.accessibility import audit
from tests.test_machine_api import GANTRY, link


def test_each_axis_of_a_gantry_is_accessible_and_keeps_its_units(page):
    page.goto(f"/machine/axes/1?{link(GANTRY)}")
    expect(page.locator("h1")).to_contain_text("Axis X · 2 × ")
    audit(page, "machine-pair")
    page.get_by_role("link", name="in", exact=True).click()
    page.get_by_role("link", name="Z", exact=True).click()
    expect(page.locator("#rail")).to_contain_text("Rail bending")
    expect(page.locator("#inputs")).to_contain_text("6.614 lb (3 kg)")
    audit(page, "machine-rail")


def test_a_phone_shows_all_that_a_pair_carries(page):
    page.set_viewport_size({"width": 390, "height": 800})
    for units in "mm", "in":
        page.goto(f"/machine/axes/1?{link(GANTRY)}&units={units}")
        for title in "What the pair carries", "Forces and moments", "The case that decides":
            table = page.get_by_role("group", name=title)
            assert table.evaluate("box => box.scrollWidth - box.clientWidth") == 0, title
