"""The machine page in a browser."""

import re

from playwright.sync_api import expect

from app.formats.machine_form import machine_query
from app.services.machines.layouts import LAYOUTS
from tests.browser.accessibility import audit
from tests.browser.test_selector import button


def field(page, name):
    return page.locator(f'[id="{name}"]')


def test_a_layout_is_picked_typed_into_pinned_and_reloaded(page):
    page.goto("/machine")
    button(page, "Cantilever XYZ").click()
    expect(page.locator(".sized")).to_have_count(3)
    light, payload = page.locator("#axis-2-code").inner_text(), field(page, "masses.1.mass_kg")
    payload.fill("heavy")
    expect(page.locator("#results")).to_have_attribute("inert", "")
    payload.fill("9")
    expect(page.locator("#axis-2-code")).not_to_have_text(light)
    expect(payload).to_be_focused()

    page.locator("#axis-3-ranking > summary").click()
    pin = page.locator("#axis-3-ranking .ranking button").nth(2)
    code = pin.get_attribute("value").rpartition(":")[2]
    pin.click()
    expect(page.locator("#axis-3-code")).to_have_text(code)
    page.locator("#axis-3-options > summary").click()
    field(page, "option.3.sensor").select_option("6")
    expect(page.locator("#axis-3-code")).to_have_text(f"{code[:-3]}6{code[-2:]}")
    codes = page.locator(".sized p.code").all_inner_texts()

    page.reload()
    expect(page.locator(".sized p.code")).to_have_text(codes)
    page.goto("/catalogue")
    page.go_back()
    expect(payload).to_have_value("9")
    button(page, "Unpin").click()
    expect(page).not_to_have_url(re.compile("order_code"))


def test_the_selector_hands_over_what_was_just_typed(page):
    page.goto("/")
    page.locator("#stroke_mm").fill("234")
    button(page, "Size it as a machine").click()
    expect(field(page, "axes.1.stroke_mm")).to_have_value("234")
    button(page, "Cross table").click()
    expect(page.locator(".sized")).to_have_count(2)
    expect(field(page, "axes.1.stroke_mm")).to_have_value("234")


def test_the_page_is_accessible_and_fits_a_phone(page):
    few = "".join(f"&axes.{number}.series=KR&axes.{number}.blocks=A" for number in (1, 2, 3))
    gantry = f"/machine?{machine_query(LAYOUTS['gantry'].example)}{few}"
    page.goto("/machine")
    audit(page, "machine")
    page.goto(f"{gantry}&forces.1.fz_n=90000")
    audit(page, "machine-nothing-fits")
    page.goto(gantry)
    page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")
    expect(page.locator("[data-when-unfolded]")).to_have_count(0)
    audit(page, "machine-unfolded")


def test_every_field_of_a_move_is_in_sight_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/machine?{machine_query(LAYOUTS['lift'].example)}")
    page.locator(".move-extras > summary").click()
    edges = page.locator(".cycle :is(input, button)").evaluate_all(
        "all => all.map(e => e.getBoundingClientRect().right)"
    )
    assert 0 < min(edges) <= max(edges) <= 390
