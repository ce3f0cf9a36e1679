"""An admin imports motors, answers the question about a unit, and edits one."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import audit
from tests.browser.test_selector import button
from tests.pages import PASSWORD

LIST = """Model,Maker,Rated torque (N·m),Peak torque (N·m),Rated speed,Max speed,Inertia,KR33,SKR33
AC-100,Acme,0.32,0.96,3000,6000,0.05,AQ,AQ
HG-KR13,,0.32,1.0,3000,6000,0.08,,
AC-200,Acme,0.64,0.5,3000,6000,0.2,AQ,"""


@pytest.fixture
def server(new_server):
    return new_server


def test_motors_are_imported_and_edited(page, server):
    page.goto(re.search(r"http\S+/setup\S+", server.log.read_text())[0])
    for label, text in {"Your name": "Sales desk", "User name": "admin", "Password": PASSWORD}.items():
        page.get_by_label(label, exact=True).fill(text)
    button(page, "Make the account").click()
    page.goto("/account")
    page.get_by_role("link", name="Motors").click()
    page.locator("#pasted").fill(LIST)
    button(page, "Preview").click()
    expect(page.locator("#outcome")).to_contain_text("The heading gives no unit")
    page.get_by_label("Inertia", exact=True).select_option(label="Rotor inertia (×10⁻⁴ kg·m²)")
    page.get_by_label("Leave out the bad rows").check()
    expect(button(page, "Import 2 motors")).to_be_visible()
    audit(page, "motors-preview")
    button(page, "Import 2 motors").click()
    expect(page.get_by_role("row", name="AC-100")).to_contain_text("0.05")
    audit(page, "motors")
    page.get_by_role("link", name="AC-100").click()
    page.get_by_label("Peak torque").fill("0.9")
    audit(page, "motors-edit")
    button(page, "Save").click()
    expect(page.get_by_role("row", name="AC-100").get_by_role("cell", name="0.9", exact=True)).to_be_visible()
    page.complaints[:] = [text for text in page.complaints if "status of 422" not in text]
