import pytest
from playwright.sync_api import expect

from app.i18n import LANGUAGES
from tests.support import TRANSFER_QUERY

TEXT_STARTS = "cell => { const all = new Range(); all.selectNodeContents(cell); return all.getBoundingClientRect().x; }"


def choose(page, name):
    page.locator(".top .language").click()
    page.locator("#languages").get_by_text(name).click()


def test_the_switch_keeps_what_was_just_typed_and_enter_does_not_press_it(page):
    page.goto("/")
    page.locator("#stroke_mm").fill("312.125")
    choose(page, "Deutsch")
    expect(page.locator("html")).to_have_attribute("lang", "de")
    expect(page.locator("#stroke_mm")).to_have_value("312,125")
    page.locator("#stroke_mm").fill("250,5")
    page.locator("#stroke_mm").press("Enter")
    page.wait_for_url("**stroke_mm=250.5*")
    expect(page.locator("html")).to_have_attribute("lang", "de")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_header_holds_each_language(page, server, language):
    page.context.add_cookies([{"name": "selector_session", "value": "any", "url": server.url}])
    page.goto(f"/batch?lang={language}")
    for width, most in (1440, 50), (390, 125):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.locator(".top").bounding_box()["height"] <= most
        assert page.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.parametrize("language", ["de", "ru"])
def test_a_long_choice_is_shown_whole_on_a_phone(page, language):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/sheet/KR3310A-0300-0-1BAQ?{TRANSFER_QUERY}&lang={language}")
    short, long = (page.locator(f"#o_{name}").bounding_box()["height"] for name in ("protection", "housing"))
    assert long > 1.5 * short and page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_open_menu_fits_a_phone_and_escape_changes_nothing(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/sheet/KR3310A-0300-0-00AQ?{TRANSFER_QUERY}&lang=de")
    page.locator("#o_sensor").focus()
    for key in "Space", "ArrowDown", "ArrowDown":
        page.keyboard.press(key)
    boxes = [option.bounding_box() for option in page.locator("#o_sensor option").all()]
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 390 for box in boxes)
    page.keyboard.press("Escape")
    expect(page.locator("#o_sensor")).to_have_value("0")
    for key in "Space", "ArrowDown", "Enter":
        page.keyboard.press(key)
    expect(page.locator("h1")).to_have_text("KR3310A-0300-0-01AQ")


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_model_number_ends_before_its_stroke_in_a_machines_ranking(page, language):
    page.set_viewport_size({"width": 1280, "height": 900})
    page.goto(f"/machine?lang={language}")
    page.locator("#axis-1-ranking > summary").click()
    row = page.locator("#axis-1-ranking .ranking tbody tr").first
    stroke_starts = row.locator("td").nth(1).evaluate(TEXT_STARTS)
    code = row.locator("a").bounding_box()
    assert code["x"] + code["width"] < stroke_starts
