"""Saying what a column is, in a real browser."""

from playwright.sync_api import expect

from tests.browser.accessibility import audit
from tests.browser.test_selector import button
from tests.support import DATA


def test_an_unknown_column_is_mapped_and_the_result_follows(page):
    page.goto("/batch")
    page.locator("#file").set_input_files(DATA / "inputs" / "axes-unknown-number.csv")
    button(page, "Size every row").click()
    pick, fixture = page.locator("#result .code"), page.get_by_label("Fixture")
    expect(pick).to_contain_text("SKR2006A")
    expect(button(page, "Download XLSX")).to_have_count(0)
    audit(page, "batch-columns")

    page.get_by_label("Station").select_option("ignore")
    expect(pick).to_contain_text("Not counted: Fixture = 15")
    fixture.focus()
    fixture.select_option("mass_kg:kg")
    expect(pick).not_to_contain_text("SKR2006A")
    expect(fixture).to_be_focused()
    expect(page.locator("#result")).to_contain_text("Payload is the sum of")
    with page.expect_download() as download:
        button(page, "Download CSV").click()
    assert pick.inner_text().splitlines()[0] in download.value.path().read_text(encoding="utf-8")
