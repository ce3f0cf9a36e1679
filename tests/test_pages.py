"""The open pages, and the PDF report."""

import io
import logging
import re
from urllib.parse import urlencode

import pytest
from pypdf import PdfReader
from sqlalchemy import event

from app.formats.address import query_for
from app.services.presets import PRESETS
from tests.pages import CODE, Page, pdf_pages, submit
from tests.support import TRANSFER, TRANSFER_QUERY

MARKUP = '<b>#x *y* $z_1$ "q" \\ @r</b>'


def test_the_selector_opens_on_an_example_and_runs_no_query(client):
    queries, engine = [], client.app.state.installation.database.engine
    listener = lambda *arguments: queries.append(arguments)  # noqa: E731
    event.listen(engine, "before_cursor_execute", listener)
    text = Page(client.get("/")).text
    event.remove(engine, "before_cursor_execute", listener)
    assert "Smallest that fits KR30H06C-0320-0-00AQ" in text and "68 of 88" in text and "not a product of THK" in text
    assert queries == []


@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_has_an_answer(client, name):
    assert "Smallest that fits" in client.get(Page(client.get("/")).links[name]).text


def test_a_reject_says_why_and_by_how_much(client):
    assert "SKR2606A Stroke 210 mm, needs 300 mm (30 % short)" in Page(client.get("/")).text


def test_without_javascript_an_error_keeps_everything_typed(client):
    response = submit(client, client.get("/"), "/", stroke_mm="1,200", speed_mm_s="450")
    form = Page(response).form("/")
    assert (form["stroke_mm"], form["speed_mm_s"]) == ("1,200", "450") and "can mean 1200 or 1.2" in response.text


def test_the_sheet_of_thks_vertical_example_shows_the_catalogues_figures(client):
    text = Page(client.get(f"/sheet/KR5520A-1200-0-00A0?{query_for(PRESETS['THK example, vertical'])}")).text
    for line in (
        "1 × 61,900 / 7,364 = 8.4", "1 × 50 × (1 × 38,100 / (1.2 × 5,947))³ = 7,610 km", "9,290 / 376", "3,990 / 376",
        "(3,620 / (1.2 × 296", "KR table 3 (ratings)", "Regrease with AFB-LF", "Not checked", "with a brake",
    ):  # fmt: skip
        assert line in text


def test_a_failing_sheet_links_to_a_change_that_passes(client):
    page = Page(client.get(f"/sheet/KR30H06C-0320-0-00A0?{TRANSFER_QUERY.replace('400', '500')}"))
    assert "Fails 1 of" in page.text
    assert "Passes every check" in client.get(page.links["Lower the speed from 500 mm/s to 470 mm/s"]).text


def test_a_sheet_without_an_application_goes_to_the_selector_with_its_unit(client):
    assert f"{CODE} passes" in Page(client.get(f"/sheet/{CODE}")).text


def test_comparison_marks_what_differs(client):
    codes = [CODE, "KR3306A-0300-0-00A0"]
    text = Page(client.get("/compare", params={"query": TRANSFER_QUERY, "compare": codes})).text
    assert "Lead ≠ 10 mm 6 mm" in text and "Width 60 mm 60 mm" in text
    assert "two to four" in client.get("/compare", params={"query": TRANSFER_QUERY, "compare": CODE}).text


def test_the_catalogue_filters_and_has_a_page_for_each_size(client, catalogue):
    links = Page(client.get("/catalogue?series=SKR&size=33")).links
    assert [name for name in catalogue.sizes if name in links] == ["SKR33"]
    for name in catalogue.sizes:
        assert "edition 513C" in client.get(f"/catalogue/{name}?units=in").text
    assert "38,100 N 61,900 N" in Page(client.get("/catalogue/KR55")).text


@pytest.mark.parametrize("path", ["/", f"/sheet/{CODE}"])
def test_a_name_stays_text_in_a_page(client, path):
    response = client.get(f"{path}?{TRANSFER_QUERY}&" + urlencode({"masses.1.name": MARKUP, "motor": MARKUP}))
    assert "<b>#x" not in response.text and "&lt;b&gt;#x *y* $z_1$" in response.text


@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("letter", 612)])
def test_the_report_prints_names_as_typed_in_embedded_fonts(client, paper, width):
    names = ["搬送治具", "夹具", "Оснастка", MARKUP]
    application = TRANSFER | {"masses": [{"mass_kg": 2, "name": name} for name in names]}
    response = client.post("/api/v1/reports", json={"application": application, "order_code": CODE, "paper": paper})
    pages, reader = pdf_pages(response.content), PdfReader(io.BytesIO(response.content))
    assert [word for word in (CODE, "Passes every check", "513C", "1.1.0", "Reopen") if word not in pages[0]] == []
    assert [name for name in names if name not in pages[1]] == []
    assert round(reader.pages[0].mediabox.width) == width
    fonts = [
        font.get_object()["/DescendantFonts"][0].get_object()
        for font in reader.pages[1]["/Resources"]["/Font"].values()
    ]
    assert any("NotoSansCJK" in font["/BaseFont"] and "/FontFile3" in font["/FontDescriptor"] for font in fonts)
    link = reader.pages[0]["/Annots"][0].get_object()["/A"]["/URI"]
    assert "搬送治具" in client.get(link).text


def test_static_files_are_cached_by_content_and_pages_are_compressed(client):
    response = client.get("/")
    assert response.headers["content-encoding"] == "gzip"
    for path in re.findall(r'"(/static/[^"]+)"', response.text):
        assert "immutable" in client.get(path).headers["cache-control"]
        assert client.get(path + "0").headers["cache-control"] == "no-cache"


@pytest.mark.parametrize("path", ["/", "/docs", "/missing", "/healthz", "/static/app.js"])
def test_every_answer_has_the_security_headers(client, path):
    response = client.get(path)
    assert "default-src 'none'" in response.headers["content-security-policy"]
    assert "unsafe" not in response.headers["content-security-policy"]
    assert response.headers["x-content-type-options"] == "nosniff"


def test_a_crash_gets_a_page_and_logs_no_data(client, monkeypatch, caplog):
    def crash(_, application):
        raise ValueError(application.masses[0].name)

    monkeypatch.setattr("app.web.selector.rank", crash)
    with caplog.at_level(logging.ERROR):
        response = client.get(f"/?{TRANSFER_QUERY}&masses.1.name=Confidential")
    assert response.status_code == 500 and "Go to the selector" in response.text
    assert "ValueError" in caplog.text and "Confidential" not in caplog.text


def test_the_sheet_says_where_the_unit_is_not_what_the_application_asks_for(client):
    text = client.get(f"/sheet/{CODE}?{TRANSFER_QUERY}&protection=bellows&grades=P").text
    assert "asks for bellows, which this actuator does not have" in text
    assert "asks for grade P, which this actuator does not have" in text
