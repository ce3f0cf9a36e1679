"""The parts of a quote that each country writes in its own way: the title, the address, dates and money."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

from app.i18n import ENGLISH, _, language
from app.services.quotes.draft import Terms
from app.services.quotes.offer import Offer


def title(offer: Offer, request: bool) -> str:
    if request:
        return _("Request for quotation")
    return _("Quotation") if offer.number else _("Draft, not an offer")


def address_block(terms: Terms) -> list[str]:
    """The customer with the form of address. The first line is printed larger."""
    # Translators: the line of an address that names the person for whom the quote is meant.
    attention = _("Attention: {name}", name=terms.attention) if terms.attention else ""
    return [line for line in (terms.customer, attention, terms.address) if line]


def long_date(iso: str) -> str:
    """In the user's language, or in English where Babel does not know that."""
    from babel import Locale, UnknownLocaleError
    from babel.dates import format_date

    day = date.fromisoformat(iso)
    if language() != ENGLISH:
        with suppress(UnknownLocaleError):
            return format_date(day, "long", locale=Locale.parse(language().replace("-", "_")))
    return format_date(day, "d MMMM y", locale=ENGLISH)  # not for users


def amount(offer: Offer, value: Decimal | None) -> str:
    """With a true minus sign, as a hyphen is easily missed before a credit."""
    return offer.money(value) if value is None else offer.money(value or abs(value)).replace("-", "−")


def percentage(value: Decimal) -> str:
    return _("{percent} %", percent=f"{value.normalize():f}")
