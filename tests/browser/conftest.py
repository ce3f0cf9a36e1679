import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import require
from tests.support import Server

UNWANTED = [
    # Chromium would load these pages and processes of its own for each test, which takes longer than most tests do.
    "InitialWebUI", "PreloadTopChromeWebUI", "RenderDocument", "SpareRendererForSitePerProcess", "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup", "WebUIOmniboxPopup", "WebUIReloadButton",
    # Our list replaces that of Playwright, which switches these off.
    "AimEnabled", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades",
    "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding",
]  # fmt: skip
QUIET = [
    f"--disable-features={','.join(UNWANTED)}",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]

expect.set_options(timeout=15_000)


@pytest.fixture(scope="package")
def chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    path = require(found, "Chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def server(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with Server(f"sqlite:///{folder}/selector.db", folder / "log") as server:
        yield server


@pytest.fixture
def new_server(chromium, sqlite_url, tmp_path):
    """For a test that makes the first account, which can be done only once."""
    with Server(sqlite_url, tmp_path / "log") as server:
        yield server


@pytest.fixture
def page(chromium, server):
    """Fails the test on any console error, and on any request to another host."""
    context = chromium.new_context(base_url=server.url, viewport={"width": 1440, "height": 900})
    page = context.new_page()
    page.complaints = []
    page.on("console", lambda message: message.type in ("error", "warning") and page.complaints.append(message.text))
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    page.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or page.complaints.append(sent.url))
    yield page
    context.close()
    assert not page.complaints, "\n".join(page.complaints)
