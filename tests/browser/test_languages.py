import pytest
from playwright.sync_api import expect

from app.i18n import LANGUAGES
from tests.support import TRANSFER_QUERY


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
