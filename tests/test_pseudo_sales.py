"""The catalogue, the team's pages and a quote's papers leave no English in another language."""

import re

import pytest
from fastapi.testclient import TestClient
from sqlalchemy.exc import OperationalError

from app import i18n
from app.catalogue.meanings import explain
from app.catalogue.options import listed
from app.catalogue.reader import read_model_number
from app.formats.packing import pack
from app.i18n import speaking
from app.services import accounts
from app.services.quotes import papers
from app.services.quotes.lifecycle import create_quote
from app.services.typed import typed_rows
from app.settings import Settings, packaged_folder
from app.web.app import create_app
from app.web.language import COOKIE
from tests import pseudo as pseudo_language
from tests.pages import CODE, PASSWORD, Page, axis, pdf_pages, ready_to_quote, sign_in, submit
from tests.pseudo import english_in, english_on
from tests.support import TRANSFER, TRANSFER_QUERY

TYPED = ["admin", "Seller Ltd", "Buyer", "copy"]
PRICE_ITEM = ["cover"]
"""A price list names its items in English in every language."""
SYMBOLS = ["Fmax", "Pmax", "vmax"]
"""A PDF's text joins a subscript to its symbol."""
MONTHS = ["January February March April May June July August September October November December"]
"""Babel does not know the pseudo-language, so its dates are English."""
QUOTE = "/quotes/1"


@pytest.fixture
def visitor(sqlite_url, pseudo):
    with TestClient(create_app(Settings(sqlite_url))) as client:
        pseudo(client)
        yield client


@pytest.fixture
def desk(visitor):
    visitor.follow_redirects = False
    sign_in(visitor)
    visitor.follow_redirects = True
    return visitor


def start_quote(desk, *axes):
    installation = desk.app.state.installation
    create_quote(installation.database, ready_to_quote(installation, axes), "admin")


def translated(response, status=200, typed=()):
    assert (response.status_code, english_on(response, [*TYPED, *typed])) == (status, [])
    return response


def press(desk, path, action, changes=None, **more):
    return submit(desk, desk.get(path), path, changes, action=action, **more)


def test_the_catalogue(client, catalogue, pseudo):
    pseudo(client)
    assert f'<html lang="{pseudo_language.CODE}">' in translated(client.get("/catalogue")).text
    translated(client.get("/catalogue?series=SKR&size=15"))
    translated(client.get("/catalogue/KR99"), 404)
    greases = [size.grease for size in catalogue.sizes.values()]
    for size in catalogue.sizes:
        translated(client.get(f"/catalogue/{size}"), typed=greases)


@pytest.mark.parametrize(
    "text",
    [
        "", CODE, "KR3310A+150LP0-1B5H", "SKR3310A-QZA-0180-P1-1EAQ", "KR33", "KR26-0110", "KR33A+300L", "KR3310A+300L",
        "KR3310A-03OO 12", "KR3310A 300 MM", "KR99", "KR3399A", "KR2001C", "KR3310A-0301", "KR3310A-0301-0-20A0",
        "KR3310A-QZAD-0300", "KR3310A-0300-0-90A0", "KR3310A-0300-0-0ZA0", "KR3310A-0300-0-00ZZ", "KR3310A+301L",
        "KR3310A-0300-Z", "KR3310A-0300-0-00A0X", "KR3310A-0300-7", "SGM7J-01A", "123",
    ],
)  # fmt: skip
def test_reading_a_model_number(client, pseudo, text):
    pseudo(client)
    translated(client.get("/decode", params={"text": text}))


def test_a_meaning_keeps_its_id_and_the_api_its_english(client, catalogue, pseudo):
    with speaking(pseudo_language.CODE):
        stroke = explain(catalogue, read_model_number(catalogue, CODE))[4]
        assert (stroke.id, stroke.field) == ("stroke", "Stróké")
        assert [listed("ABC"), listed("AB", "or"), listed("AB", "&")] == ["A, B áñd C", "A ór B", "A & B"]
    pseudo(client)
    fields = client.get("/api/v1/order-codes", params={"text": CODE}).json()["fields"]
    assert fields[4] == {"field": "Stroke", "code": "0300", "meaning": "300 mm stroke"}


def test_setting_up_and_signing_in(visitor):
    token = accounts.new_setup_token(visitor.app.state.installation.database)
    translated(visitor.get("/projects"))
    translated(visitor.get("/setup"), 404)
    form = translated(visitor.get("/setup", params={"token": token}))
    translated(submit(visitor, form, "/setup", username="a b"), 422)
    translated(submit(visitor, form, "/setup", username="admin"), 422)
    translated(visitor.post("/projects", data={"customer": "Buyer"}), 401)
    for status in [401] * accounts.ATTEMPTS_AT_ONE_ACCOUNT + [429]:
        translated(visitor.post("/login", data={"username": "admin"}), status)


def test_refusals_and_failures(desk, monkeypatch):
    for path in ("/nowhere", "/projects/9", "/projects/x", "/quotes/9"):
        translated(desk.get(path), 404)
    translated(desk.get("/logout"), 405)
    translated(desk.get("/ranking.csv"), 422)
    translated(desk.post("/projects", data={"customer": "Buyer"}), 403)
    translated(desk.post("/login", headers={"sec-fetch-site": "cross-site"}), 403)
    translated(desk.post("/login", data={"username": "x" * 1_100_000}), 413)
    for error, status in ((OperationalError(None, None, TimeoutError()), 503), (RuntimeError(), 500)):

        def fail(*_arguments, error=error):
            raise error

        monkeypatch.setattr("app.services.projects.project_page", fail)
        translated(desk.get("/projects"), status)


def test_the_team(desk):
    translated(submit(desk, translated(desk.get("/account")), "/account"), 422)
    changed = {"old_password": PASSWORD, "password": PASSWORD}
    translated(submit(desk, desk.get("/account"), "/account", changed))
    translated(press(desk, "/users", "add", username="admin", password=PASSWORD), 422)
    translated(press(desk, "/users", "add", username="b", password=PASSWORD))
    translated(press(desk, "/users", "disable", member="b"))
    translated(press(desk, "/users", "demote", member="admin"), 422)
    stale = translated(desk.get("/company"))
    translated(submit(desk, stale, "/company", valid_days="1.5"), 422)
    translated(submit(desk, stale, "/company", name="Seller Ltd"))
    translated(submit(desk, stale, "/company", {"address": "Buyer"}), 409)


def test_projects(desk):
    translated(submit(desk, translated(desk.get("/projects")), "/projects"), 422)
    translated(submit(desk, desk.get("/projects"), "/projects", customer="Buyer"))
    form = translated(desk.get(f"/projects/save/{CODE}?{TRANSFER_QUERY}&motor=SGM7J-01A"))
    translated(submit(desk, form, "/projects/save", action="add", name="X", project="1", customer="Buyer"), 422)
    stale = translated(submit(desk, form, "/projects/save", action="add", name="X", project="1", adopt="1"))
    form = translated(desk.get(f"/projects/save/{CODE}?{TRANSFER_QUERY}&axis=1.0"))
    translated(submit(desk, form, "/projects/save", action="replace"), 409)
    translated(submit(desk, form, "/projects/save", axes=pack("[]")), 422)
    for count in (2, 7):
        axes = ",".join(axis().model_dump_json() for _ in range(count))
        translated(submit(desk, form, "/projects/save", axes=pack(f"[{axes}]")))
    for action in ("copy:1", "archive", "duplicate"):
        translated(press(desk, "/projects/1", action))
    translated(submit(desk, stale, "/projects/1", reference="1"), 409)
    for path in ("/projects?archived=1", "/projects?search=1234&page=2"):
        translated(desk.get(path))


def test_a_draft_that_cannot_be_issued(desk):
    translated(desk.get("/quotes"))
    start_quote(desk, axis(order_code=None), axis("Y", "KR3310A-0300-0-10A0"))
    stale = translated(desk.get(QUOTE), typed=PRICE_ITEM)
    translated(press(desk, QUOTE, "issue", {"extras.0.name": "Z", "extras.0.price": "5"}), 422, PRICE_ITEM)
    translated(press(desk, QUOTE, "save", currency="USD"), 422, PRICE_ITEM)
    translated(submit(desk, stale, QUOTE, {"extras.0.name": "Y"}, action="save"), 409, PRICE_ITEM)
    translated(press(desk, "/projects/1", "copy:1"), typed=PRICE_ITEM)
    translated(desk.get(QUOTE), typed=PRICE_ITEM)
    translated(press(desk, QUOTE, "delete"))
    translated(submit(desk, stale, QUOTE, {"extras.0.name": "Z"}, action="save"), 409)


def test_a_quote_from_issue_to_revision(desk, monkeypatch):
    monkeypatch.setattr(i18n, "translations", lambda _code: pseudo_language.translations())
    start_quote(desk, axis(application=TRANSFER | {"speed_mm_s": 900}, motor={"model": "SGM7J-01A"}))
    press(desk, QUOTE, "save", language="ja")
    stale = desk.get(QUOTE)
    translated(press(desk, QUOTE, "issue", discount_percent="5"), 422)
    translated(press(desk, QUOTE, "issue", accept_failing="on"), typed=MONTHS)
    translated(submit(desk, stale, QUOTE, action="save"), 409)
    form = Page(stale).form(QUOTE)
    for status in ("won", "issued", "lost"):
        translated(desk.post(f"{QUOTE}/status", data=form | {"status": status}), typed=MONTHS)
    translated(desk.post(f"{QUOTE}/status", data=form | {"status": "won"}), 422, typed=MONTHS)
    translated(desk.post(f"{QUOTE}/revisions", data=form), typed=["rev"])
    translated(desk.get(QUOTE), typed=[*MONTHS, "rev"])
    found = desk.get("/quotes?status=lost")
    assert Page(translated(found)).form("")["status"] == "lost" and "Q-00001" in found.text


@pytest.mark.parametrize(("name", "issued"), [("quote", True), ("quote", False), ("request", False)])
def test_the_pdf_with_its_annex(desk, monkeypatch, name, issued):
    """A quote cannot be in the pseudo-language, so that stands in for Japanese."""
    monkeypatch.setattr("app.i18n.translations", lambda _code: pseudo_language.translations())
    start_quote(desk, axis(), axis("Y", application=TRANSFER | {"speed_mm_s": 900}))
    press(desk, QUOTE, "save", language="ja")
    if issued:
        press(desk, QUOTE, "issue", accept_failing="on")
    pages = pdf_pages(desk.get(f"{QUOTE}/{name}.pdf").content)
    assert len(pages) > 2 and english_in(" ".join(pages), [*TYPED, *SYMBOLS]) == []


def test_an_issued_quote_keeps_its_sentences(desk, monkeypatch):
    real = i18n.translations
    monkeypatch.setattr(i18n, "translations", lambda code: real(pseudo_language.CODE if code == "ja" else code))
    start_quote(desk)
    press(desk, QUOTE, "issue", language="ja")
    desk.cookies.set(COOKIE, "en")
    text = Page(desk.get(QUOTE)).text
    assert "Lead time 4 wéékš" in text and "300 mm štróké." in text


@pytest.mark.parametrize(
    ("code", "written"),
    [("en", "5 March 2026"), ("xx", "5 March 2026"), ("de", "5. März 2026"), ("zh", "2026年3月5日")],
)
def test_a_date_is_written_as_the_language_writes_it(code, written):
    with speaking(code):
        assert papers.long_date("2026-03-05") == written


def test_dotted_keys_are_read_by_row():
    texts = {"axes.7.name": "X", "axes.7.price": "", "axes.12.name": "Y", "extras.0.name": "Z", "axes": "packed"}
    assert typed_rows(texts, "axes") == {"7": {"name": "X", "price": ""}, "12": {"name": "Y"}}


def test_the_script_has_no_words_of_its_own(client):
    source = (packaged_folder("static") / "app.js").read_text(encoding="utf-8")
    texts = [text for text in re.findall(r"""//.*|"[^"\n]*"|'[^'\n]*'|`[^`]*`""", source) if not text.startswith("//")]
    assert len(texts) > 50
    prose = [text for text in texts if re.fullmatch(r".([A-Z][a-z]+([ .,:!?…].*)?|[a-z]+( [a-z]+)+\.?).", text)]
    assert prose == ['"use strict"']
    given = {name.title().replace("-", "") for name in re.findall(r"data-says-([\w-]+)=", client.get("/").text)}
    assert set(re.findall(r"\.says(\w+)", source)) <= given
