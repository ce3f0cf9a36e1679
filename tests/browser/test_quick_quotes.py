"""A quote in a minute, with the clicks counted."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from app.services import accounts
from app.services.company import Company, save_company
from app.services.installation import Installation
from app.settings import Settings
from tests.browser.accessibility import audit
from tests.browser.test_selector import button, link
from tests.pages import PASSWORD, pdf_pages, set_prices
from tests.support import Server


@pytest.fixture
def server(chromium, sqlite_url, tmp_path):
    with closing(Installation.open(Settings(sqlite_url))) as installation:
        accounts.add_user(installation.database, "admin", PASSWORD, is_admin=True)
        save_company(installation.database, Company(name="Example Motion Ltd", currency="EUR"), 1)
        prices = ["KR3310A-0300,800,EUR,,28", "KR4610A-0390,640,EUR,,56", "SKR3310A-0395,990,EUR,,7"]
        housings = {housing.code for housing in installation.catalogue.tables.housings} - {"A0"}
        set_prices(installation, *prices, *(f"housing {code},0,EUR,," for code in sorted(housings)))
    with Server(sqlite_url, tmp_path / "log") as server:
        yield server


@pytest.fixture
def clicks(page):
    """Signs in, and then holds each click that the browser sees."""
    page.goto("/login")
    page.get_by_label("User name").fill("admin")
    page.get_by_label("Password").fill(PASSWORD)
    button(page, "Sign in").click()
    page.wait_for_load_state()
    seen = []
    page.expose_function("noteClick", seen.append)
    page.add_init_script("addEventListener('pointerdown', event => noteClick(event.target.tagName), true)")
    return seen


def in_view(page, *selectors):
    page.set_viewport_size({"width": 390, "height": 844})
    for selector in selectors:
        expect(page.locator(selector).first).to_be_in_viewport(ratio=1)


def test_from_an_old_nameplate_to_an_issued_pdf_in_five_clicks(page, clicks):
    page.goto("/decode")
    page.locator("#text").click()
    page.keyboard.type("KR3310A+400L0-0000\n")
    expect(page.locator("#quote-read")).to_be_visible()
    audit(page, "nameplate-signed-in")
    page.locator("#quote-read").click()
    page.get_by_label("Customer", exact=True).click()
    page.keyboard.type("Example Works")
    button(page, "Issue the quote").click()
    expect(page.locator("h1")).to_contain_text("Q-00001")
    # An empty answer keeps Chromium's own PDF viewer shut. The file is fetched below.
    page.route("**/quote.pdf", lambda route: route.fulfill(status=204))
    with page.expect_response("**/quote.pdf") as opened:
        link(page, "PDF").click()
    assert 4 <= len(clicks) <= 5
    (text,) = pdf_pages(page.request.get(opened.value.url).body())
    assert all(part in text for part in ("Q-00001", "Example Works", "KR3310A-0300-0-00A0", "€800.00"))

    audit(page, "issued-quick")
    in_view(page, "h1 .amount", "h1 .tag", "button[value=won]", "a.primary")
    page.get_by_label("Their order number").fill("PO-4711")
    button(page, "Mark as won").click()
    expect(page.locator("h1 .tag")).to_have_text("won")
    page.goto("/quotes?search=kr3310a")
    audit(page, "quotes-won")
    in_view(page, "#total-won strong", ".quote-rows .tag", ".quote-rows td.right")
    link(page, "New quote").click()
    page.locator("#text").fill("2 x KR3310A-0300-0-00A0\nKR3310A-0300\t4")
    button(page, "Make the draft").click()
    expect(page.locator("#bad-lines")).to_contain_text("Line 2")
    page.complaints[:] = [each for each in page.complaints if "status of 422" not in each]
    audit(page, "quote-new")


def test_the_teams_pages_are_accessible_and_fit_a_phone(page, clicks):
    page.goto("/customers/new")
    audit(page, "customer-new")
    page.locator("[name=name]").fill("株式会社 見本製作所")
    page.locator("[name=language]").select_option("ja")
    button(page, "Save").click()
    page.wait_for_load_state()
    few = "stroke_mm=300&speed_mm_s=200&acceleration_m_s2=3&mass_kg=9&series=KR&blocks=A"
    pages = {
        "customers": "/customers",
        "customer": "/customers/1",
        "ranking-priced": f"/?{few}&forces.1.fx_n=50&forces.1.when=dwell",
        "calculation-priced": f"/sheet/KR3310A-0300-0-00A0?{few}",
        "size-priced": "/catalogue/KR33",
    }
    for name, address in pages.items():
        assert page.goto(address).status == 200
        audit(page, name)
    page.goto("/quotes/new?text=KR2001A-0030-0-00A0")
    button(page, "Make the draft").click()
    expect(page.locator("#how-to-price")).to_be_visible()
    audit(page, "draft-unpriced")


def test_from_typed_loads_to_the_cheapest_actuator_on_a_draft_in_three_clicks(page, clicks):
    page.goto("/")
    page.locator("#mass_kg").click()
    page.keyboard.press("Control+A")
    page.keyboard.type("11")
    page.wait_for_url("**mass_kg=11**")
    page.locator('#quote-price[formaction*="mass_kg=11"]').click()
    expect(page.locator("h1")).to_contain_text("Draft 1")
    assert 1 <= len(clicks) <= 3
    expect(page.locator('a.code[href*="mass_kg=11"]')).to_contain_text("KR4610A-0390")
    expect(page.locator("#totals")).to_contain_text("€640.00")
