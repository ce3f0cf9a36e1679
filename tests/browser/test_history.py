"""Back and Forward on the pages whose link follows their fields."""

import re

from playwright.sync_api import expect

from tests.support import TRANSFER_QUERY


def test_back_shows_the_calculation_that_the_link_names(page):
    first = "KR3310A-0300-0-00A0"
    page.goto(f"/sheet/{first}?{TRANSFER_QUERY}")
    page.locator(".contents a").first.click()
    grade = page.locator("#configurator select[name=o_grade]")
    before = grade.input_value()
    grade.select_option("P")
    expect(page).to_have_url(re.compile("0300-P"))
    page.go_back()
    expect(page).to_have_url(re.compile(first))
    expect(page.locator("h1")).to_contain_text(first)
    expect(grade).to_have_value(before)
    page.go_forward()
    expect(page.locator("h1")).to_contain_text("0300-P")
    expect(grade).to_have_value("P")


def test_back_shows_the_application_that_the_link_holds(page):
    page.goto(f"/?{TRANSFER_QUERY}")
    page.locator(".skip").press("Enter")
    page.locator("#stroke_mm").fill("700")
    expect(page).to_have_url(re.compile("stroke_mm=700"))
    page.go_back()
    expect(page).to_have_url(re.compile("stroke_mm=300"))
    expect(page.locator("#stroke_mm")).to_have_value("300")
    expect(page.locator("#smallest")).to_have_text(re.compile("-03"))
    page.go_forward()
    expect(page.locator("#stroke_mm")).to_have_value("700")
    expect(page.locator("#smallest")).to_have_text(re.compile("-07"))
