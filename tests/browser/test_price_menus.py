"""The price import's questions are answered on its preview, with no new upload."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import audit
from tests.browser.test_selector import button
from tests.pages import PASSWORD

LIST = """Prices including VAT
Model,Description,Price,5+,Gebinde
KR3310A-0200,Actuator,€833.00,€773.50,1
sensor 6,Two sensors,€178.50,,2
Freight,Pallet,€101.15,,1
belows,,€119.00,,1"""


@pytest.fixture
def server(new_server):
    return new_server


def test_answers_change_the_preview_and_the_columns_are_remembered(page, server):
    def upload():
        page.goto("/prices")
        page.locator("details.card").evaluate("fold => fold.open = true")
        page.locator("#pasted").fill(LIST)
        button(page, "Preview").click()

    page.goto(re.search(r"http\S+/setup\S+", server.log.read_text())[0])
    for label, text in {"Your name": "Sales desk", "User name": "admin", "Password": PASSWORD}.items():
        page.get_by_label(label, exact=True).fill(text)
    button(page, "Make the account").click()
    upload()
    outcome, tax = page.locator("#outcome"), page.get_by_label("Tax included in the prices")
    expect(outcome).to_contain_text("“Gebinde”")
    audit(page, "price-question")

    page.get_by_label("Gebinde").select_option("per")
    expect(tax).to_have_attribute("aria-invalid", "true")
    tax.fill("19")
    tax.press("Enter")
    expect(outcome).to_contain_text("€75.00")  # 178.50 / 2 / 1.19
    page.get_by_label("Leave out the bad rows").check()
    expect(button(page, "Import 4 prices")).to_be_visible()
    audit(page, "price-answered")
    button(page, "Import 4 prices").click()
    expect(page.get_by_role("row", name="Freight")).to_contain_text("€85.00")

    upload()
    expect(page.get_by_label("Gebinde")).to_have_value("per")
    expect(tax).to_have_value("")
    page.complaints[:] = [text for text in page.complaints if "status of 422" not in text]
