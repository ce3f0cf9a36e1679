"""The open pages in a real browser."""

import random
import re

import openpyxl
from playwright.sync_api import expect

from tests.pages import pdf_pages
from tests.support import DATA, TRANSFER_QUERY, axes_csv


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def link(page, name):
    return page.get_by_role("link", name=name).first


def test_the_ranking_follows_the_typing_and_the_link_holds_it(page):
    page.goto("/")
    smallest, stroke = page.locator("#smallest"), page.locator("#stroke_mm")
    expect(smallest).to_have_text("KR30H06C-0320-0-00AQ")
    stroke.fill("00")
    stroke.press("Home")
    page.keyboard.type("7")
    expect(smallest).to_have_text(re.compile("-07"))
    expect(stroke).to_be_focused()
    assert stroke.evaluate("field => [field.value, field.selectionStart]") == ["700", 1]

    stroke.fill("1,200")
    expect(page.locator("#stroke_mm-note")).to_contain_text("1200 or 1.2")
    expect(stroke).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#results")).to_have_attribute("inert", "")
    stroke.fill("1.2 m")
    expect(page.locator("#stroke_mm-note")).to_have_text("= 1200 mm")
    expect(smallest).to_contain_text("KR5520A-1200-0-00")
    expect(page.locator("#problems")).to_have_text("")

    link(page, "Calculation and options").click()
    expect(page.locator("#verdict")).to_contain_text("Passes every check")
    page.go_back()
    expect(stroke).to_have_value(re.compile(r"1200|1\.2 m"))
    page.reload()
    expect(stroke).to_have_value("1200")
    expect(smallest).to_contain_text("KR5520A-1200-0-00")


def test_a_dropped_connection_is_shown(page):
    page.goto("/")
    page.route("**/", lambda route: route.abort())
    page.locator("#stroke_mm").fill("700")
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#results")).to_have_attribute("inert", "")
    page.unroute("**/")
    button(page, "Try again").click()
    expect(page.locator("#smallest")).to_have_text(re.compile("-07"))
    expect(page.locator("#offline")).to_be_hidden()
    page.complaints[:] = [text for text in page.complaints if "fetch" not in text and "ERR_FAILED" not in text]


def test_a_suggestion_applies_itself(page):
    page.goto(f"/?{TRANSFER_QUERY.replace('300', '5000')}")
    expect(page.locator("#nothing")).to_contain_text("Nothing fits")
    link(page, "Shorten the stroke").click()
    expect(page.locator("#smallest")).to_contain_text("6525A-1490")


def test_the_cycle_editor_adds_reorders_and_removes(page):
    page.goto("/")
    button(page, "Cycle of moves").click()
    distance = [page.get_by_label(f"Move {number}, distance") for number in (1, 2, 3)]
    distance[1].fill("-100")
    expect(page.locator("#moves-note")).to_contain_text("add up to +200 mm")
    button(page, "Add a move").click()
    expect(distance[2]).to_be_focused()
    page.keyboard.type("-200")
    expect(page.locator("#plots svg")).to_have_count(2)
    button(page, "Earlier: move 3").click()
    expect(distance[1]).to_have_value("-200")
    page.reload()
    expect(distance[2]).to_have_value("-100")
    button(page, "Remove: move 2").click()
    expect(distance[2]).to_have_count(0)
    expect(distance[1]).to_have_value("-100")


def test_sorting_keeps_the_ticks_and_they_are_compared(page):
    page.goto("/")
    for size, model in ("KR33", "KR3310A"), ("SKR33", "SKR3310A"):
        page.locator(f"#size-{size} > summary").click()
        page.get_by_label(f"Compare {model}", exact=True).check()
    page.locator("#sort-life").click()
    expect(page.locator(".ranking tbody tr").first).to_contain_text("KR65")
    page.locator("#compare").click()
    expect(page.locator("thead th")).to_have_count(2)
    expect(page.locator(".differs").first).to_contain_text("Life")


def test_ticks_and_folds_survive_typing_and_a_new_smallest_size_opens(page):
    page.goto("/")
    page.get_by_label("Compare KR30H10A", exact=True).check()
    page.locator("#size-KR33 > summary").click()
    page.locator("#stroke_mm").fill("1200")
    expect(page.locator("#KR5520A")).to_be_visible()
    expect(page.locator("[name=compare]:checked")).to_have_count(0)
    page.locator("#stroke_mm").fill("300")
    expect(page.get_by_label("Compare KR30H10A", exact=True)).to_be_checked()
    expect(page.locator("#KR3310A")).to_be_visible()
    expect(page.locator("#SKR3310A")).to_be_hidden()


def test_a_phone_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/?{TRANSFER_QUERY}&sort=life")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_further_fields_of_a_move_show_when_used_or_asked_for_without_javascript(chromium, server):
    page = chromium.new_context(java_script_enabled=False).new_page()
    page.goto(server.url)
    page.get_by_text("Examples", exact=True).click()
    link(page, "Step scan").click()
    expect(page.get_by_label("Move 1, repeat")).to_be_visible()
    expect(page.get_by_label("Move 2, repeat")).to_be_hidden()
    page.locator("#move-extras summary").click()
    expect(page.get_by_label("Move 2, repeat")).to_be_visible()
    page.context.close()


def test_from_the_ranking_to_a_complete_number_with_a_motor(page):
    page.goto("/")
    page.locator("#size-KR33 > summary").click()
    page.locator("#KR3310A a").click()
    code = page.locator("#order-code")
    expect(page.locator("#motor-verdict")).to_contain_text("SGM7J-A5 fits")
    page.locator("#motor").select_option("")
    expect(page).not_to_have_url(re.compile("motor="))
    page.locator("#o_housing").select_option("A0")
    expect(code).to_have_text("KR3310A-0300-0-00A0")
    for name, value, number in (
        ("o_grade", "H", "KR3310A-0300-H0-00A0"),
        ("o_protection", "cover", "KR3310A-0300-H0-10A0"),
        ("o_sensor", "6", "KR3310A-0300-H0-16A0"),
        ("o_supplied", "1", "KR3310A-0300-H1-16A0"),
        ("o_housing", "AP", "KR3310A-0300-H1-16AP"),
        ("motor", "HG-KR13", "KR3310A-0300-H1-16AQ"),
    ):
        page.locator(f"#{name}").select_option(value)
        expect(code).to_have_text(number)
    expect(page.locator("#o_housing")).to_have_value("AQ")
    expect(page.locator("#o_lubricator option[value=QZAD]")).to_be_disabled()
    button(page, "Choose SGM7J-01").click()
    expect(page.locator("#motor-verdict")).to_contain_text("SGM7J-01 fits")
    page.reload()
    expect(page.locator("#motor")).to_have_value("SGM7J-01")

    page.locator("#motor").select_option("other")
    expect(page.get_by_label("Rated torque")).to_be_visible()
    for label, text in {
        "Rated torque": "0.05",
        "Peak torque": "0.3",
        "Rotor inertia": "0.05",
        "Rated speed": "3000",
        "Motor top speed": "5000",
    }.items():
        page.get_by_label(label, exact=True).first.press_sequentially(text, delay=60)
    expect(page.locator("#motor-verdict")).to_contain_text("does not fit")
    expect(page.get_by_label("Motor top speed", exact=True)).to_be_focused()
    expect(page).to_have_url(re.compile("motor_rated_torque_nm=0.05&motor_peak_torque_nm=0.3&.*motor_max_rpm=5000"))


def test_a_vertical_axis_in_inches_and_pounds_by_keyboard_alone(page):
    def tab_to(selector):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        raise AssertionError(f"Tab never reaches {selector}")

    page.goto("/")
    tab_to("#units-in")
    page.keyboard.press("Enter")
    expect(page.locator("#mass_kg-unit")).to_have_text("lb")
    tab_to("[name=orientation]")
    page.keyboard.press("ArrowRight")
    for name, text in {
        "mass_kg": "20",
        "y_mm": "0",
        "z_mm": "2 1/2",
        "stroke_mm": "12",
        "speed_mm_s": "10",
        "acceleration_m_s2": "0.2 G",
    }.items():
        tab_to(f"#{name}")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"acceleration_m_s2=1\.96133"))
    expect(page.locator("#best")).to_contain_text("needs a brake")
    tab_to("#best a.primary")
    page.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_contain_text(re.compile(r"carries up to [\d.]+ lb"))
    tab_to("[href*='letter.pdf']")
    report = pdf_pages(page.request.get(page.evaluate("document.activeElement.href")).body())
    assert "Vertical" in report[0] and "20 lb" in report[0] and "12 in (304.8 mm)" in report[1]


def test_an_old_kr_is_replaced_from_its_nameplate(page):
    page.goto("/")
    page.locator("#stroke_mm").fill("45")
    expect(page).to_have_url(re.compile("stroke_mm=45"))
    page.get_by_label("Model number to read").fill("THK KR3310A+150LP0-1B5H")
    page.keyboard.press("Enter")
    expect(page.locator("#order-code")).to_have_text("KR3310A-0050-P0-1BAQ")
    page.locator("#replacements a").first.click()
    expect(page.locator("#order-code")).to_have_text("SKR3310A-0045-P0-1BAQ")
    expect(page.locator("#inputs")).to_contain_text("45 mm")


def test_a_sheet_is_uploaded_and_its_result_downloaded(page, tmp_path):
    page.goto("/batch")
    page.locator("#file").set_input_files(DATA / "axes.csv")
    button(page, "Size every row").click()
    expect(page.locator("#result h2")).to_have_text("5 of 5 rows sized")
    with page.expect_download() as download:
        button(page, "Download XLSX").click()
    download.value.save_as(tmp_path / "result.xlsx")
    assert openpyxl.load_workbook(tmp_path / "result.xlsx").active["K2"].value == "KR30H06C-0320-0-00A0"


def test_the_selector_works_without_javascript(chromium, server):
    page = chromium.new_context(java_script_enabled=False).new_page()
    page.goto(server.url)
    page.locator("#stroke_mm").fill("1200")
    page.keyboard.press("Enter")
    expect(page.locator("#smallest")).to_contain_text("KR5520A-1200-0-00")
    page.context.close()


def test_a_click_right_after_typing_opens_the_new_result(page):
    page.goto("/")
    page.locator("#mass_kg").evaluate(
        """field => {
            field.value = "80";
            field.dispatchEvent(new Event("input", {bubbles: true}));
            document.querySelector("#best a.primary").click();
        }"""
    )
    expect(page).to_have_url(re.compile("/sheet/.*mass_kg=80"))


def test_a_long_file_shows_its_progress_while_it_is_sized(page, tmp_path):
    (tmp_path / "long.csv").write_bytes(axes_csv(random.Random(1), 3000))
    page.goto("/batch")
    page.locator("#file").set_input_files(tmp_path / "long.csv")
    button(page, "Size every row").click(no_wait_after=True)
    expect(page.locator(".step:visible")).to_contain_text("of 3,000 rows")
    page.goto("/batch")
