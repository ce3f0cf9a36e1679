"""A draft in one step, with no project, on both databases."""

import html
import re

import pytest

from app.formats.address import query_for
from app.formats.machine_form import machine_query
from app.services.customers import Customer, add_customer
from app.services.machines.layouts import EXAMPLE as EXAMPLE_MACHINE
from app.services.presets import PRESETS
from app.services.quotes.lifecycle import get_quote
from tests.pages import CODE, Page, pdf_pages, ready_to_quote, submit
from tests.support import TRANSFER_QUERY

NEW = "/quotes/new"
OLD = "/decode?text=KR3310A%2B400L0-0000"
OWN = TRANSFER_QUERY.replace("mass_kg=8", "mass_kg=9")


@pytest.fixture
def desk(desk):
    ready_to_quote(desk.installation)
    return desk


def made(desk, response):
    quote_id = int(response.headers["location"].removeprefix("/quotes/").partition("?")[0])
    desk.draft_page = Page(desk.get(response.headers["location"])).text
    return get_quote(desk.installation.database, desk.installation.catalogue, quote_id)


def press(desk, address, button):
    shown = desk.get(address)
    action = html.unescape(re.search(rf'formaction="([^"]*)"[^>]*{button}', shown.text)[1])
    return made(desk, desk.post(action, data=Page(shown).form(f"{NEW}?")))


def test_pasted_numbers_give_a_priced_draft_on_the_customers_terms(desk):
    customer = add_customer(desk.installation.database, Customer(name="Acme", discount_percent="10"), "admin")
    quote = made(desk, submit(desk, desk.get(f"{NEW}?text=3+x+{CODE}"), NEW, customer="Acme"))
    assert (quote.row["project_id"], quote.row["customer_id"]) == (None, customer)
    assert quote.offer.totals.total == 2160 and not quote.offer.lines[0].sized  # 3 × 800, less 10 %
    assert "/projects/None" not in desk.get("/quotes/1").text
    assert submit(desk, desk.get("/quotes/1"), "/quotes/1", action="issue").status_code == 303
    assert CODE in pdf_pages(desk.get("/quotes/1/quote.pdf").content)[0]


def test_a_bad_line_is_named_and_the_text_is_kept(desk):
    text = f"{CODE}\t2\nKR3310A-0300\n<b>Freight</b>"
    refused = submit(desk, desk.get(NEW), NEW, text=text, customer="Acme")
    page = Page(refused)
    assert refused.status_code == 422 and desk.get("/quotes/1").status_code == 404
    assert "Line 2: KR3310A-0300 The model number is not complete" in page.text and "Line 3: <b>Freight" in page.text
    assert (page.form(NEW)["text"], page.form(NEW)["customer"]) == (text, "Acme")


def test_the_draft_repeats_what_the_reader_says_of_an_older_number(desk):
    quote = made(desk, submit(desk, desk.get(NEW), NEW, text="KR3310A+400L0-0000 x2"))
    assert (quote.offer.lines[0].order_code, quote.offer.lines[0].quantity) == (CODE, 2)
    assert "KR3310A+400L0-0000 The older housing or flange code 00 is matched" in Page(desk.get("/quotes/1")).text


def test_a_nameplate_and_its_replacements_are_quoted_unsized(desk):
    for button, start in ('id="quote-read"', "KR3310A-0300"), ('aria-label="Quote SKR3310A', "SKR3310A"):
        draft = press(desk, OLD, button).draft
        assert not draft.actuators and draft.unsized[0].order_code.startswith(start)


@pytest.mark.parametrize(("path", "button"), [("/", "quote-best"), (f"/sheet/{CODE}", "quote-calculation")])
def test_a_pick_or_a_calculation_is_quoted_with_its_application(desk, path, button):
    quote = press(desk, f"{path}?{OWN}", button)
    (line,) = quote.draft.axes
    assert line.application.masses[0].mass_kg == 9 and not quote.offer.failing
    assert line.order_code in desk.get(f"{path}?{OWN}").text


def test_an_examples_data_is_never_quoted_as_the_customers(desk):
    pages = [("/", "quote-best"), ("/machine", "quote-machine")]
    pages += [(f"/?{query_for(preset)}&series=KR", "quote-best") for preset in list(PRESETS.values())[:4]]
    for address, button in pages:
        draft = press(desk, address, button).draft
        assert draft.unsized and not draft.actuators and "those of an example" in desk.draft_page, address


def test_a_machine_is_quoted_with_a_sized_line_and_a_flange_for_each_axis(desk):
    payload = EXAMPLE_MACHINE.masses[0].model_copy(update={"mass_kg": 3.3})
    machine = EXAMPLE_MACHINE.model_copy(update={"masses": (payload,)})
    quote = press(desk, f"/machine?{machine_query(machine, 'mm')}", "quote-machine")
    assert [line.index for line in quote.draft.machines] == [0, 1] and not quote.offer.failing
    for found in quote.draft.calculations(desk.installation.catalogue):
        assert found.motor and found.code.housing != "A0"


def test_those_who_are_signed_out_get_no_button(client):
    for address in "/", OLD, f"/sheet/{CODE}?{OWN}", "/machine":
        assert NEW not in client.get(address).text
    assert "/login" in client.get(NEW, follow_redirects=False).headers["location"]


@pytest.mark.parametrize(("number", "is_priced"), [(CODE, True), ("KR3310A-0300-0-00AR", False)])
def test_a_draft_says_how_to_price_an_actuator_that_has_no_price(desk, number, is_priced):
    made(desk, submit(desk, desk.get(f"{NEW}?text={number}"), NEW))
    assert ("needs a price there too, even if it is 0." in desk.draft_page) != is_priced
