"""axe-core on a page, wide and narrow."""

import os

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

OPTIONS = {"resultTypes": ["violations"], "preload": False, "rules": {"target-size": {"enabled": True}}}
MARK_SAMPLES = """() => {
    const backdrops = new Map(), seen = new Map();
    for (const element of document.querySelectorAll("body, body *")) {
        const { color, fontSize, fontWeight, backgroundColor, opacity } = getComputedStyle(element);
        const own = backgroundColor === "rgba(0, 0, 0, 0)" && opacity === "1" ? "" : backgroundColor + opacity;
        backdrops.set(element, (backdrops.get(element.parentElement) ?? "") + own);
        const hasText = [...element.childNodes].some((node) => node instanceof Text && /\\p{L}|\\d/u.test(node.data));
        const kind = [element.tagName, element.classList, hasText, element.checkVisibility(), element.disabled];
        const look = [...kind, color, fontSize, fontWeight, backdrops.get(element)].join();
        seen.set(look, (seen.get(look) ?? 0) + 1);
        element.toggleAttribute("data-sample", seen.get(look) <= 2);
    }
    axe.configure({ rules: [{ id: "color-contrast", selector: "[data-sample]" }] });
}"""
"""Contrast is three quarters of axe's work, and a table has hundreds of cells that look alike. Two of each will do."""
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
        page.evaluate(MARK_SAMPLES)
        found = page.evaluate(VIOLATIONS, OPTIONS)
        page.complaints += [f"{name} at {width}: {violation[:150]}" for violation in found]
        if page.evaluate("document.documentElement.scrollWidth") > width:
            page.complaints.append(f"{name} overflows {width} px")
