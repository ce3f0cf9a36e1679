"""What holds for every route: HEAD, the limits on a body, and the names of downloads."""

import re
from contextlib import closing
from urllib.parse import unquote

import httpx
import pytest

from app.formats.strict_json import MAX_JSON_BYTES
from app.services.installation import Installation
from app.settings import Settings
from app.web.app import _PAGES, api
from app.web.context import MAX_FORM_BYTES, MAX_UPLOAD_BYTES
from app.web.rendering import download
from tests.pages import ready_to_quote
from tests.support import TRANSFER_QUERY, Server
from tests.test_durability import cookies_for
from tests.test_storage import issued

LIMITS = {
    "/api/v1/selections": MAX_JSON_BYTES,
    "/": MAX_JSON_BYTES,
    "/login": MAX_JSON_BYTES,
    "/projects": MAX_JSON_BYTES,
    "/batch": MAX_UPLOAD_BYTES,
    "/prices/preview": MAX_FORM_BYTES,
    "/batch/download": MAX_FORM_BYTES,
}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """A real server, a signed-in browser on it, and the server's log."""
    folder = tmp_path_factory.mktemp("served")
    url = f"sqlite:///{folder}/selector.db"
    with closing(Installation.open(Settings(url))) as installation:
        issued(installation, ready_to_quote(installation))
        cookies = cookies_for(installation)
    with (
        Server(url, folder / "log") as server,
        httpx.Client(base_url=server.url, cookies=cookies, trust_env=False, timeout=60) as browser,
    ):
        yield browser, server.log


@pytest.mark.parametrize("chunked", [False, True])
@pytest.mark.parametrize("path", LIMITS)
def test_a_body_just_over_its_limit_gets_our_message(served, path, chunked):
    browser, log = served

    def post(size):
        body = b"a=".ljust(size, b"x")
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        return browser.post(path, content=iter([body]) if chunked else body, headers=headers)

    assert post(LIMITS[path]).status_code != 413
    refused = post(LIMITS[path] + 1)
    assert refused.status_code == 413 and "content-security-policy" in refused.headers
    if path.startswith("/api/"):
        assert "up to 1 MB" in refused.json()["detail"]
    else:
        assert "<h1>Too large</h1>" in refused.text and "up to 5 MB" in refused.text
    assert browser.get("/healthz").status_code == 200
    assert "ERROR" not in log.read_text(encoding="utf-8")


def test_head_answers_as_get_does_on_every_route(served):
    browser, log = served
    parts = {"code": "KR3310A-0300-0-00A0", "paper": "a4", "kind": "csv", "name": "quote"}
    routes = [route for module in (api, *_PAGES) for route in module.router.routes if "GET" in route.methods]
    paths = [re.sub(r"\{(\w+).*?\}", lambda found: parts.get(found[1], "1"), route.path) for route in routes]
    assert len(paths) > 20
    for path in [*paths, "/openapi.json", "/static/app.js", "/nowhere"]:
        got, head = (browser.request(method, f"{path}?{TRANSFER_QUERY}") for method in ("GET", "HEAD"))
        assert (head.status_code, head.content) == (got.status_code, b""), path
        for name in "content-type", "content-disposition", "location", "cache-control":
            assert head.headers.get(name) == got.headers.get(name), path
    assert browser.head("/api/v1/selections").status_code == 405
    assert "ERROR" not in log.read_text(encoding="utf-8")


def test_head_needs_sign_in_where_get_does(client):
    assert client.head("/projects", follow_redirects=False).headers["location"] == "/login?next=/projects"


@pytest.mark.parametrize(
    ("name", "plain", "full"),
    [
        ("Q-00001 rev. 2", "Q-00001-rev.-2.csv", None),
        ("Achsen Süd-result", "Achsen-S-d-result.csv", "Achsen-Süd-result.csv"),
        ("Su\u0308d", "S-d.csv", "Süd.csv"),
        ("搬送軸", "download.csv", "搬送軸.csv"),
        ("अक्ष", "download.csv", "अक्ष.csv"),
        ('../оси"\r\n;\u202e\ud800/1', "1.csv", "оси-1.csv"),
        ("軸" * 300, "download.csv", "軸" * 80 + ".csv"),
    ],
    ids=range(7),
)
def test_a_download_keeps_its_name_in_any_script(name, plain, full):
    header = download(b"", name, "csv").headers["content-disposition"]
    found = re.fullmatch(r"""attachment; filename="([\w.-]+)"(?:; filename\*=UTF-8''([\w.%-]+))?""", header, re.ASCII)
    assert (found[1], found[2] and unquote(found[2])) == (plain, full)
