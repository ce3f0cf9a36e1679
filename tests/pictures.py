"""Makes the manual's pictures by following docs/walk-through.md in a browser. Run it with `make pictures`.

It serves a temporary database of its own, whose prices are made up.
"""

import shutil
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from app.services import accounts
from app.services.company import Company, save_company
from app.services.installation import Installation
from app.settings import Settings
from tests.browser.conftest import QUIET
from tests.browser.test_selector import button
from tests.pages import PASSWORD, set_prices
from tests.support import Server

DOCS = Path(__file__).parent.parent / "docs"
LOADS = {"mass_kg": "12", "stroke_mm": "400", "speed_mm_s": "300"}
MADE_UP_PRICES = ("KR30H06C-0420,1000,EUR,,28", "housing AQ,50,EUR,,")
MARGIN = 8


def set_up_team(database_url):
    with closing(Installation.open(Settings(database_url))) as installation:
        accounts.add_user(installation.database, "sales", PASSWORD, is_admin=True)
        save_company(installation.database, Company(name="Example seller", currency="EUR"), 1)
        set_prices(installation, *MADE_UP_PRICES)


def picture(page, name, *selectors):
    """Saves the rectangle around the selected elements."""
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    boxes = [page.locator(selector).first.bounding_box() for selector in selectors]
    left, top = (max(0, min(box[side] for box in boxes) - MARGIN) for side in "xy")
    right = max(box["x"] + box["width"] for box in boxes) + MARGIN
    bottom = max(box["y"] + box["height"] for box in boxes) + MARGIN
    clip = {"x": left, "y": top, "width": right - left, "height": bottom - top}
    page.screenshot(path=DOCS / "pictures" / f"{name}.png", clip=clip, full_page=True)


def walk_through(page):
    page.goto("/")
    page.screenshot(path=DOCS / "selector.png")

    page.set_viewport_size({"width": 1280, "height": 1000})
    for name, text in LOADS.items():
        page.locator(f"#{name}").fill(text)
        page.wait_for_url(f"**{name}={text}**")
    picture(page, "loads", "#orientation", "#moves")
    picture(page, "ranking", "#best", "#ranking tbody tr:nth-child(4)")
    model_number = page.locator("#smallest").inner_text()

    page.locator("#open-best").click()
    expect(page.locator("#order-code")).to_have_text(model_number)
    picture(page, "calculation", "#verdict", "#summary table")
    calculation = page.url

    page.set_viewport_size({"width": 900, "height": 1000})
    page.goto("/login")
    page.get_by_label("User name").fill("sales")
    page.get_by_label("Password").fill(PASSWORD)
    button(page, "Sign in").click()
    expect(button(page, "Sign in")).to_have_count(0)
    page.goto(calculation)
    page.locator("#quote-calculation").click()
    page.get_by_label("Customer", exact=True).fill("Example customer (all prices are made up)")
    page.get_by_label("Item of line 2", exact=True).fill("Freight (all prices are made up)")
    page.get_by_label("Unit price of line 2", exact=True).fill("40")
    button(page, "Save and recalculate").first.click()
    expect(page.locator("#totals")).to_contain_text("€1,090.00")
    picture(page, "draft", "header.heading", "section.card:has(#totals)")

    button(page, "Issue the quote").click()
    expect(page.locator("h1")).to_contain_text("Q-00001")
    picture(page, "quote", "header.heading", "section.card:has(table)")


def main():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not chromium:
        sys.exit("The pictures need Chromium or Google Chrome, and neither was found.")
    with tempfile.TemporaryDirectory() as folder:
        database_url = f"sqlite:///{folder}/selector.db"
        set_up_team(database_url)
        with Server(database_url, Path(folder) / "log") as server, sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
            walk_through(browser.new_page(base_url=server.url, locale="en", viewport={"width": 1440, "height": 900}))
            browser.close()


if __name__ == "__main__":
    main()
