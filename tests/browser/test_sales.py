"""From first start to an issued quote, and axe-core on every page on the way, wide and narrow."""

import re

import pytest
from playwright.sync_api import expect

from app.formats.address import query_for
from app.services.presets import PRESETS
from tests.browser.accessibility import audit
from tests.browser.test_selector import button, link
from tests.pages import CODE, PASSWORD, pdf_pages
from tests.support import DATA, TRANSFER_QUERY


def test_the_audit_notices_a_fault(page):
    page.goto("/batch")
    page.evaluate("document.querySelector('main').append(document.createElement('button'))")
    audit(page, "batch")
    assert page.complaints[0].startswith("batch at 390: button-name")
    page.complaints.clear()


@pytest.mark.parametrize("style", ["color: #bbb", "background: #444", "opacity: 0.3"])
def test_the_audit_notices_one_pale_row_in_a_long_table(page, style):
    page.goto("/catalogue")
    page.locator("tbody tr").last.evaluate("(row, style) => (row.style.cssText = style)", style)
    audit(page, "catalogue")
    assert [complaint.split()[3] for complaint in page.complaints] == ["color-contrast"] * 2
    page.complaints.clear()


def test_the_audit_waits_for_a_slow_answer(page):
    page.goto(f"/?{TRANSFER_QUERY}&series=KR&blocks=A")
    page.evaluate("""() => {
        const send = fetch;
        window.fetch = (...request) => new Promise((go) => setTimeout(go, 1500)).then(() => send(...request));
    }""")
    page.locator("#stroke_mm").fill("310")
    expect(page.locator("#results")).to_have_css("opacity", "0.5")
    audit(page, "slow")
    assert page.complaints == []


def test_the_open_pages_are_accessible_and_fit_a_phone(page):
    few = "&series=KR&blocks=A"
    pages = {
        "selector": f"/?{TRANSFER_QUERY}{few}",
        "cycle": f"/?{query_for(PRESETS['Pressing'], None, 'in')}{few}",
        "nothing-fits": f"/?{TRANSFER_QUERY.replace('400', '3000').replace('m_s2=3', 'm_s2=40')}{few}",
        "bad-input": "/?stroke_mm=1,200&mass_kg=5+N&orientation=wall&colour=red",
        "sheet": f"/sheet/KR3310A-0300-0-00AQ?{TRANSFER_QUERY}&motor=HG-KR13",
        "sheet-fails": f"/sheet/KR30H06C-0420-0-00A0?{query_for(PRESETS['Pick and place'])}&motor=Mine",
        "compare": f"/compare?compare={CODE}&compare=KR2606A-0210-0-00A0&query={TRANSFER_QUERY.replace('&', '%26')}",
        "decode": "/decode?text=KR3310A%2B150LP0-1B5H",
        "decode-refused": "/decode?text=KR3310A-0210-0-00A0",
        "catalogue": "/catalogue",
        "size": "/catalogue/KR33",
        "batch": "/batch",
        "api": "/docs",
        "missing": "/missing",
    }
    for name, address in pages.items():
        assert page.goto(address).status == (404 if name == "missing" else 200)
        audit(page, name)
    page.complaints[:] = [text for text in page.complaints if "status of 404" not in text]


def test_from_first_start_to_an_issued_quote(page, server):
    def fill(**labels):
        for label, text in labels.items():
            page.get_by_label(label.replace("_", " "), exact=True).fill(text)

    page.goto(re.search(r"http\S+/setup\S+", server.log.read_text())[0])
    audit(page, "setup")
    fill(Your_name="Sales desk", User_name="admin", Password=PASSWORD)
    button(page, "Make the account").click()
    fill(Company_name="Example Motion Ltd", Address="1 Example Road", Delivery_terms="FCA", **{"Tax, %": "19"})
    button(page, "Save").click()
    audit(page, "company")

    link(page, "Prices").click()
    page.locator("#pasted").fill(
        "Item\tPrice (EUR)\tFrom quantity\tLead time\nKR30H06C-0320\t812,40\t\t4 weeks\nKR30H06C-0320\t770,"
        "15\t3\t4 weeks\nhousing AQ\t0\t\t"
    )
    button(page, "Preview").click()
    audit(page, "price-preview")
    button(page, "Import 3 prices").click()
    audit(page, "prices")
    for name in "users", "account":
        page.goto(f"/{name}")
        audit(page, name)
    button(page, "Sign out").click()

    link(page, "Select").click()
    link(page, "Save to a project").click()
    audit(page, "login")
    fill(User_name="admin", Password=PASSWORD)
    button(page, "Sign in").click()
    fill(Name_of_the_axis="Infeed", Quantity="3", Customer="株式会社 見本製作所", Their_reference="Line 4")
    page.get_by_label("These are my customer's loads").check()
    audit(page, "save")
    button(page, "Save").click()
    audit(page, "project")
    button(page, "Make a quote").click()
    fill(Item_of_line_2="Freight", Unit_price_of_line_2="45.50", **{"Discount, %": "7.5"})
    with page.expect_download() as download:
        button(page, "Lines as XLSX").click()
    assert download.value.suggested_filename.endswith(".xlsx")
    button(page, "Options of line 1").click()
    audit(page, "draft-options")
    button(page, "Save and recalculate").first.click()
    audit(page, "quote-draft")
    button(page, "Issue the quote").click()
    expect(page.locator("h1")).to_contain_text("Q-00001")
    audit(page, "quote")

    # 3 × 770.15 + 45.50 = 2355.95. Less 7.5 % (176.69625) is 2179.25. With 19 % (414.0575) it is 2593.31.
    first = pdf_pages(page.request.get(link(page, "PDF").get_attribute("href")).body())[0]
    wanted = ["見本製作所", "€2,310.45", "€2,355.95", "€176.70", "€2,179.25", "€414.06", "€2,593.31"]
    assert [words for words in wanted if words not in first] == []

    # Five axes from a customer's spreadsheet, signing in on the way.
    page.context.clear_cookies()
    link(page, "Batch").click()
    page.locator("#file").set_input_files(DATA / "axes.csv")
    button(page, "Size every row").click()
    audit(page, "batch-result")
    button(page, "Save 5 axes to a project").click()
    fill(User_name="admin", Password=PASSWORD)
    button(page, "Sign in").click()
    fill(Customer="Example Works")
    button(page, "Save").click()
    button(page, "Make a quote").click()
    fill(**{f"Unit_price_of_line_{number}": "1000" for number in range(2, 6)})
    button(page, "Save and recalculate").first.click()
    button(page, "Issue the quote").click()
    expect(page.locator("#totals")).to_contain_text("€5,726.76")  # (812.40 + 4000) × 1.19
    for name in "projects", "projects/1/copy", "quotes":
        assert page.goto(f"/{name}").status == 200
        audit(page, name.replace("/", "-"))
    page.complaints[:] = [text for text in page.complaints if "status of 401" not in text]
