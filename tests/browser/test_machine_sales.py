"""A machine from its layout to an issued quote."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import audit
from tests.browser.test_selector import button, link
from tests.pages import PASSWORD, pdf_pages


@pytest.fixture
def server(new_server):
    return new_server


def test_a_gantry_is_typed_pinned_reloaded_saved_and_quoted(page, server):
    def fill(**labels):
        for label, text in labels.items():
            page.get_by_label(label.replace("_", " "), exact=True).fill(text)

    page.goto(re.search(r"http\S+/setup\S+", server.log.read_text())[0])
    fill(Your_name="Sales desk", User_name="admin", Password=PASSWORD)
    button(page, "Make the account").click()
    fill(Company_name="Example Motion Ltd", Currency="EUR")
    button(page, "Save").click()

    page.goto("/machine")
    button(page, "Gantry").click()
    expect(page.locator("#axis-1")).to_contain_text("as a pair")
    page.locator('[name="masses.1.mass_kg"]').fill("7")
    expect(page.locator("#picture")).to_contain_text("7 kg")
    page.locator('[id="pin-axes.3"]').click()
    expect(page).to_have_url(re.compile(r"axes\.3\.order_code="))
    codes = [page.locator(f"#axis-{number}-code").inner_text() for number in (1, 2, 3)]
    page.reload()
    expect(page.locator('[id="pin-axes.3"]')).to_have_text("Unpin")
    expect(page.locator('[name="masses.1.mass_kg"]')).to_have_value("7")

    link(page, "Save to a project").click()
    fill(Name_of_the_machine="Loader", Quantity="2", Customer="Example Works")
    audit(page, "save-machine")
    button(page, "Save").click()
    audit(page, "project-machine")
    link(page, "Edit").click()
    expect(page.locator('[id^="pin-axes."]').filter(has_text="Unpin")).to_have_count(3)
    assert [page.locator(f"#axis-{number}-code").inner_text() for number in (1, 2, 3)] == codes
    link(page, "Save to a project").click()
    button(page, "Update “Loader”").click()
    assert page.request.get(link(page, codes[0]).get_attribute("href")).ok

    button(page, "Make a quote").click()
    fill(Unit_price_of_line_1="1000", Unit_price_of_line_2="100", Unit_price_of_line_3="10")
    button(page, "Save and recalculate").first.click()
    button(page, "Issue the quote").click()
    expect(page.locator("#totals")).to_contain_text("€4,220.00")  # 2 × (2 × 1000 + 100 + 10)
    audit(page, "quote-machine")
    assert page.request.get(link(page, codes[1]).get_attribute("href")).ok
    first = pdf_pages(page.request.get(link(page, "PDF").get_attribute("href")).body())[0]
    assert [code for code in codes if code not in first] == []
