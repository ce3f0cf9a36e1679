from playwright.sync_api import expect

from tests.pages import CODE
from tests.support import TRANSFER_QUERY


def test_a_curve_is_typed_line_by_line_and_comes_back_with_its_motor(page):
    page.goto(f"/sheet/{CODE}?{TRANSFER_QUERY}")
    page.click("#stepper summary")
    curve, note = page.locator("#motor_stepper_pull_out"), page.locator("#motor_stepper_pull_out-note")
    curve.press_sequentially("0 3\n")
    expect(note).to_contain_text("Give 2 to 30 points")
    page.keyboard.type("3000 ")
    expect(note).to_contain_text("not one speed and one torque")
    page.keyboard.type("2")
    expect(note).to_contain_text("Read as 2 points")
    page.fill("#motor_stepper_rotor_inertia_1e4_kgm2", "0.3")
    expect(page.locator("#motor-verdict")).to_contain_text("Other motor fits.")
    page.select_option("#motor", "SGM7J-01")
    expect(curve).to_have_value("")
    page.select_option("#motor", "other")
    expect(curve).to_have_value("0 3\n3000 2")
