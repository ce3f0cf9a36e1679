"""Quotes from draft to issue and revision, on both databases."""

import io
import shutil
from decimal import Decimal

import openpyxl
import pytest

from app.catalogue import files
from app.services.quotes.lifecycle import create_quote, get_quote
from app.storage.catalogue import load_catalogue
from tests.pages import CODE, Page, axis, pdf_pages, ready_to_quote, set_prices, submit
from tests.support import TRANSFER

PATH = "/quotes/1"


def draft(desk, *axes):
    create_quote(desk.installation.database, ready_to_quote(desk.installation, axes), "admin")


def press(desk, action, changes=None, path=PATH, **more):
    return submit(desk, desk.get(path), path, changes, action=action, **more)


def quote(desk, quote_id=1):
    return get_quote(desk.installation.database, desk.installation.catalogue, quote_id)


@pytest.mark.parametrize(
    ("currency", "price", "freight", "totals"),
    [
        # 3 × 33.35 + 0.05 = 100.10; 5 % is 5.005, so 5.01; 19 % of 95.09 is 18.0671, so 18.07.
        ("EUR", "33.35", "0.05", ["100.10", "5.01", "95.09", "18.07", "113.16"]),
        # 3 × 33335 + 5 = 100010; 5 % is 5000.5, so 5001; 19 % of 95009 is 18051.71, so 18052.
        ("JPY", "33335", "5", ["100010", "5001", "95009", "18052", "113061"]),
    ],
)
def test_totals_round_as_the_currency_does(desk, currency, price, freight, totals):
    draft(desk, axis(quantity=3))
    lines = {"axes.1.price": price, "extras.0.name": "Freight", "extras.0.price": freight}
    press(desk, "save", lines, currency=currency, discount_percent="5", tax_percent="19")
    assert [str(amount) for _, amount in quote(desk).offer.totals] == totals


def test_an_unpriced_line_blocks_issuing_and_a_request_goes_out_instead(desk):
    draft(desk, axis(), axis("Y", "KR3310A-0300-0-10A0"))
    assert quote(desk).offer.totals is None
    assert "“Y” has no price" in press(desk, "issue").text and quote(desk).row["status"] == "draft"
    first = pdf_pages(desk.get(press(desk, "request").headers["location"]).content)[0]
    assert "Request for quotation" in first and "KR3310A-0300-0-10A0" in first and "€" not in first


def test_a_failing_unit_is_never_quoted_unnoticed(desk):
    draft(desk, axis(application=TRANSFER | {"speed_mm_s": 900}))
    assert "Tick the box" in press(desk, "issue").text
    assert press(desk, "issue", accept_failing="on").status_code == 303
    assert "Does not meet the stated duty: Speed 900 mm/s" in pdf_pages(desk.get(f"{PATH}/quote.pdf").content)[0]


def test_what_is_issued_is_what_was_seen(desk):
    draft(desk)
    seen = desk.get(PATH)
    set_prices(desk.installation, "KR3310A-0300,900,EUR,,")
    changed = submit(desk, seen, PATH, action="issue")
    assert "changed since you last saw it" in changed.text and "€900.00" in changed.text
    assert submit(desk, changed, PATH, action="issue").status_code == 303


def test_an_issued_quote_is_unchanged_by_new_prices_or_a_new_catalogue(desk, tmp_path):
    draft(desk)
    press(desk, "issue")
    before = desk.get(f"{PATH}/quote.pdf").content, Page(desk.get(PATH)).text, quote(desk).offer
    set_prices(desk.installation, "KR3310A-0300,1.00,EUR,,")
    folder = shutil.copytree(files.DATA, tmp_path / "data")
    (folder / "speeds.csv").write_text((folder / "speeds.csv").read_text().replace(",790", ",90"))
    object.__setattr__(desk.installation, "catalogue", load_catalogue(desk.installation.database, folder))
    assert (desk.get(f"{PATH}/quote.pdf").content, Page(desk.get(PATH)).text, quote(desk).offer) == before
    desk.post(f"{PATH}/revisions", data=Page(desk.get(PATH)).form(f"{PATH}/status"))
    revised = quote(desk, 2).offer.lines[0]
    assert revised.unit_price == 1 and revised.failures


def test_a_change_makes_a_new_revision_and_statuses_are_guarded(desk):
    draft(desk)
    stale = desk.get(PATH)
    form = Page(stale).form(PATH)
    assert desk.post(f"{PATH}/status", data=form | {"status": "won"}).status_code == 422
    press(desk, "issue")
    late = submit(desk, stale, PATH, action="save", remarks="Typed too late")
    assert late.status_code == 409 and "Typed too late" in late.text
    assert submit(desk, stale, PATH, action="delete").status_code == 409
    assert [desk.post(f"{PATH}/revisions", data=form).headers["location"] for _ in range(2)] == ["/quotes/2"] * 2
    press(desk, "save", {"axes.1.quantity": "2"}, "/quotes/2")
    press(desk, "issue", path="/quotes/2")
    assert [(q.offer.number, q.offer.totals.total) for q in (quote(desk), quote(desk, 2))] == [
        ("Q-00001", 800),
        ("Q-00001 rev. 2", 1600),
    ]
    assert [desk.post("/quotes/2/status", data=form | {"status": s}).status_code for s in ("won", "lost", "draft")] == [
        303,
        422,
        422,
    ]


def test_two_editors_and_bad_input_keep_what_was_typed(desk):
    draft(desk)
    opened = desk.get(PATH)
    submit(desk, opened, PATH, remarks="First")
    second = submit(desk, opened, PATH, {"extras.0.name": "Coupling", "extras.0.price": "1,200"}, remarks="Second")
    assert second.status_code == 409 and "Saved meanwhile: First" in second.text
    third = submit(desk, second, PATH)
    assert "can mean" in third.text and Page(third).form(PATH)["extras.0.name"] == "Coupling"


def test_a_typed_price_does_not_slip_into_another_currency(desk):
    draft(desk)
    press(desk, "save", {"axes.1.price": "700"})
    assert "This price was in EUR" in press(desk, "save", currency="USD").text
    assert quote(desk).offer.totals.total == Decimal(700)


def test_the_pdf_and_the_spreadsheet_hold_the_quote(desk):
    draft(desk, axis("=1+1", quantity=2))
    terms = {
        "customer": "株式会社 #1 *見本*",
        "reference": "PO 7",
        "delivery_terms": "FCA",
        "payment_terms": "30 days net",
    }
    press(desk, "save", terms)
    press(desk, "issue")
    first, annex = pdf_pages(desk.get(f"{PATH}/quote.pdf").content)
    wanted = [
        *terms.values(),
        "Seller Ltd",
        "Q-00001",
        "Valid until",
        CODE,
        "300 mm stroke",
        "4 weeks",
        "€1,600.00",
        "data supplied by the customer",
    ]
    assert [words for words in wanted if words not in first] == []
    assert "Annex to position 1: =1+1" in annex and "Guide life" in annex
    row = openpyxl.load_workbook(io.BytesIO(desk.get(f"{PATH}/lines.xlsx").content)).active[2]
    assert [cell.value for cell in (row[1], *row[4:7])] == ["=1+1", 2, 800, 1600] and row[1].data_type == "s"


def test_free_lines_that_two_people_add_are_both_kept(desk):
    draft(desk)
    opened = desk.get(PATH)
    submit(desk, opened, PATH, {"extras.a.name": "Freight", "extras.a.price": "40"})
    submit(desk, opened, PATH, {"extras.b.name": "Coupling", "extras.b.price": "25"})
    assert {(line.name, line.price) for line in quote(desk).draft.extras} == {("Freight", 40), ("Coupling", 25)}


@pytest.mark.parametrize("action", ["issue", "delete"])
def test_what_was_typed_into_a_draft_that_is_gone_is_shown(desk, action):
    draft(desk)
    opened = desk.get(PATH)
    press(desk, action)
    assert "Free line name Commissioning" in Page(submit(desk, opened, PATH, {"extras.0.name": "Commissioning"})).text


def test_a_draft_notices_the_projects_changes_and_keeps_what_was_typed(desk):
    draft(desk, axis(), axis("Y"))
    press(desk, "save", {"axes.1.quantity": "25", "axes.2.price": "700"})
    assert not quote(desk).project_differs
    press(desk, "save", {"axes.2.quantity": "40"}, "/projects/1")
    assert quote(desk).project_differs
    press(desk, "refresh")
    assert [(line.quantity, line.price) for line in quote(desk).draft.axes] == [(25, None), (40, 700)]
