"""axe-core on a page, wide and narrow."""

import os

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

OPTIONS = {"resultTypes": ["violations"], "preload": False, "rules": {"target-size": {"enabled": True}}}
VIOLATIONS = "async (options) => (await axe.run(options)).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)"
"""Only these cross over from the browser. The whole result takes longer to send than to find."""


def audit(page, name):
    """SCREENSHOTS names a folder in which to keep a picture of each page."""
    page.wait_for_load_state()
    expect(page.locator(".htmx-request")).to_have_count(0)  # Results are dimmed while a slow answer is on its way.
    page.evaluate(AXE_SCRIPT)
    for width in 390, 1440:
        page.set_viewport_size({"width": width, "height": 900})
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)
        found = page.evaluate(VIOLATIONS, OPTIONS)
        page.complaints += [f"{name} at {width}: {violation[:150]}" for violation in found]
        if page.evaluate("document.documentElement.scrollWidth") > width:
            page.complaints.append(f"{name} overflows {width} px")
