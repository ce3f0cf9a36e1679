"""A load in a title holds the download back, and is entered once for every row."""

from playwright.sync_api import expect

AXES = b"Vertical axes - all with 500 N pressing force\nAxis,Stroke (mm),Speed (mm/s),Payload (kg)\nA,300,400,8"


def test_what_a_title_says_is_entered_for_every_row(page):
    page.goto("/batch")
    page.set_input_files("input[type=file]", {"name": "axes.csv", "mimeType": "text/csv", "buffer": AXES})
    page.get_by_role("button", name="Size every row").click()
    page.locator("#every-orientation").select_option("vertical")
    for name, text in ("acceleration_m_s2", "3"), ("press_force_n", "500"):
        page.locator(f"#every-{name}").fill(text)
        page.keyboard.press("Tab")
    expect(page.locator("#result")).to_contain_text("A pressing force acts at standstill")
    expect(page.locator("#result")).to_contain_text("1 of 1 row sized")
    download = page.get_by_role("button", name="Download CSV")
    expect(download).to_have_count(0)
    page.get_by_label("I have seen this").check()
    expect(download).to_be_visible()
