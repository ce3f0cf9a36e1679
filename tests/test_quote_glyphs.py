"""From the draft to the frozen PDF: characters that cannot be printed, the logo and the salesperson."""

import pytest

from app.services import logos
from app.services.company import Company, get_company, save_company
from app.services.quotes import glyphs
from app.services.quotes.draft import Terms
from app.services.quotes.papers import quote_pdf
from tests.pages import Page, axis, pdf_pages
from tests.support import TRANSFER
from tests.test_quote_paper import THAI, line, offer, picture, picture_sizes
from tests.test_quotes import PATH, draft, press, quote

TAMIL = "ட"


def change_company(client, **fields):
    company, version = get_company(client.installation.database)
    save_company(client.installation.database, company.model_copy(update=fields), version)


@pytest.fixture
def seller(desk):
    draft(desk)
    return desk


def test_a_thai_name_is_issued_without_a_question(seller):
    press(seller, "save", customer=THAI)
    assert "accept_missing" not in seller.get(PATH).text and press(seller, "issue").status_code == 303


def test_a_character_without_a_glyph_is_named_and_must_be_accepted(seller):
    press(seller, "save", customer=f"Buyer {TAMIL}")
    assert f"Customer: {TAMIL} (U+0B9F)" in Page(seller.get(PATH)).text
    assert "cannot print some characters" in press(seller, "issue").text and quote(seller).row["status"] == "draft"
    assert 'name="accept_missing" value="U+0B9F"' in seller.get(PATH).text
    assert press(seller, "issue", accept_missing="U+0B9F").status_code == 303
    assert quote(seller).offer.number == "Q-00001"


def test_a_tick_does_not_cover_characters_that_were_typed_with_it(seller):
    refused = press(seller, "issue", remarks=f"{TAMIL} 🦾", accept_missing="U+0B9F")
    assert quote(seller).row["status"] == "draft" and "🦾 (U+1F9BE)" in Page(refused).text


def test_a_character_in_an_annex_counts_only_while_the_annex_is_printed(desk):
    draft(desk, axis(application=TRANSFER | {"masses": [{"name": TAMIL, "mass_kg": 1}]}))
    assert f"Annex to position 1: {TAMIL}" in Page(desk.get(PATH)).text
    assert "cannot print some characters" in press(desk, "issue").text
    found = quote(desk)
    found.offer.terms.with_annex = False
    assert glyphs.missing_in_draft(desk.installation.catalogue, found.draft, found.offer) == []


def texts_of(model):
    return [name for name, field in model.model_fields.items() if field.annotation is str and name != "currency"]


def test_every_text_that_is_printed_is_checked():
    marked = f"Marker{TAMIL}"
    offers = [offer(terms={name: marked}) for name in texts_of(Terms)]
    offers += [offer(seller={name: marked}) for name in texts_of(Company) if name != "number_pattern"]
    offers += [offer([line(**{name: marked})]) for name in ("name", "kind", "description", "basis")]
    offers += [offer(**{name: marked}) for name in ("number", "lead_time", "issued_by", "issuer_phone", "issuer_email")]
    printed = ["Marker" in pdf_pages(quote_pdf(each))[0] for each in offers]
    assert [bool(glyphs.missing_in(each)) for each in offers] == printed and sum(printed) >= 20


def test_a_quote_keeps_the_logo_with_which_it_was_issued(seller):
    database = seller.installation.database
    change_company(seller, logo=logos.store_logo(database, picture(90, 30)))
    preview = seller.get(f"{PATH}/quote.pdf").content
    assert picture_sizes(preview) == [(90, 30)] and "Contact admin" in pdf_pages(preview)[0]
    press(seller, "issue")
    change_company(seller, logo=logos.store_logo(database, picture(40, 40)))
    for name in ("quote", "request"):
        assert picture_sizes(seller.get(f"{PATH}/{name}.pdf").content) == [(90, 30)]
