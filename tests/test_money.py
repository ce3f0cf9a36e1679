"""Amounts and currencies as people write them, and the decimals of ISO 4217."""

from decimal import Decimal

import pytest

from app.errors import UserError
from app.formats import money
from app.services.quotes.draft import Draft
from app.services.quotes.offer import Offer


@pytest.mark.parametrize(
    ("currency", "text"),
    [
        ("HUF", "HUF1,234.00"),
        ("IDR", "IDR1,234.00"),
        ("COP", "COP1,234.00"),
        ("IQD", "IQD1,234.000"),
        ("JPY", "¥1,234"),
    ],
)
def test_decimals_are_those_of_iso_4217(currency, text):
    assert money.written(Decimal(1234), currency) == text


@pytest.mark.parametrize(
    ("text", "currency", "amount"),
    [
        ("40,300", "JPY", "40300"),
        ("￥98,000-", "JPY", "98000"),
        ("1.250.000원", "KRW", "1250000"),
        ("10 800,00 руб.", "RUB", "10800.00"),
        ("Rs.68,287.00", "INR", "68287.00"),
        ("US$ 5", "USD", "5.00"),
        ("RMB 45.5", "CNY", "45.50"),
        ("250.000", "KWD", "250.000"),
    ],
)
def test_a_typed_price(text, currency, amount):
    assert str(money.read_price(text, currency)) == amount


@pytest.mark.parametrize(("text", "currency"), [("1,250", "KWD"), ("1.250", "EUR"), ("US$5", "CAD"), ("▲500", "JPY")])
def test_a_doubtful_price_is_refused(text, currency):
    with pytest.raises(UserError):
        money.read_price(text, currency)


@pytest.mark.parametrize("typed", ["250", "250.5", "1.125", "12000"])
def test_a_price_in_dinars_is_the_same_after_each_save(typed):
    once = Draft(customer="Buyer", currency="KWD").edited({"extras.0.name": "Freight", "extras.0.price": typed})
    assert once.texts()["extras.0.price"] == typed
    assert once.edited(once.texts()).extras[0].price == Decimal(typed)


@pytest.mark.parametrize(("tax", "shown"), [("270", "HUF270"), ("270.14", "HUF270.14")])
def test_a_quote_issued_without_its_decimals_shows_what_it_froze(tax, shown):
    totals = dict.fromkeys(("subtotal", "discount", "net", "tax", "total"), tax)
    terms = {"customer": "Buyer", "currency": "HUF"}
    offer = Offer(terms=terms, seller={}, catalogue_edition="", lines=[], totals=totals, lead_time="")
    assert offer.money(offer.totals.tax) == shown
