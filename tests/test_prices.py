"""Importing a price list, and pricing a model number from it."""

from decimal import Decimal

import pytest

from app.catalogue.reader import read_order_code
from app.formats.price_sheet import read_prices
from app.services.prices import PriceBook, price_page
from tests.pages import Page, set_prices, sign_in, submit
from tests.test_tables import workbook

HEAD = "item,price,currency,min_quantity,lead_time_days\n"


def cost(installation, text, quantity=1, currency="EUR"):
    code, unit = read_order_code(installation.catalogue, text)
    with installation.database.read() as connection:
        return PriceBook(connection, installation.catalogue, currency, [(code, unit)]).cost(code, unit, quantity)


def test_base_units_surcharges_whole_numbers_and_quantity_breaks(installation):
    set_prices(
        installation,
        "KR4610A-0390,900,EUR,,28",
        "KR4610A+540L,850,EUR,5,",
        "bellows,200,EUR,,42",
        "kr46 Bellows,150.50,EUR,,42",
        "grade H,0,EUR,,",
        "KR4610A-0390-H0-00A0,990,EUR,,14",
    )
    with_bellows = cost(installation, "KR4610A-0290-H0-20A0")  # On the 540 mm rail, as is KR4610A-0390.
    assert (with_bellows.price, with_bellows.lead_time_days) == (Decimal("1050.50"), 42)
    assert [cost(installation, "KR4610A-0390-0-00A0", n).price for n in (4, 5)] == [900, 850]
    assert cost(installation, "KR4610A-0390-H0-00A0").price == 990
    unpriced = cost(installation, "KR4610A-0390-0-16A0")
    assert (unpriced.price, unpriced.basis) == (None, "No EUR price for cover, sensor 6")
    assert cost(installation, "KR4610A-0390-0-00A0", currency="USD").price is None


def test_a_list_as_people_save_it(catalogue):
    data = "Liste 2027\nModel;Preis (EUR);Lead time\nKR3310A-0300;1.250;4-6 weeks\ncover;45,50 €;\n".encode("cp1252")
    found = [(p.item, p.price, p.currency, p.lead_time_days) for p in read_prices(catalogue, data).prices]
    assert found == [("KR3310A-0300", "1250.00", "EUR", 42), ("cover", "45.50", "EUR", None)]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("KR3310A-0310,5,EUR,,", "no 310 mm stroke"),
        ("KR3310A,5,EUR,,", "standard stroke"),
        ("1001,5,EUR,,", "neither"),
        ("cover,812.50,EUR,,\nQZ,125.000,JPY,,", "more decimals"),
        ("KR3310A-0300-0-00A0 with cover,950,EUR,,", "no other words"),
        ("Repair kit KR3310A-0300,50,EUR,,", "no other words"),
        ("KR3310A-0300,,EUR,,", "empty"),
        ("KR3310A-0300,0,EUR,,", "cannot be zero"),
        ("cover,-5,EUR,,", "negative"),
        ("cover,10.5,JPY,,", "more decimals"),
        ("cover,1.250,EUR,,", "can mean"),
        ("cover,$5,EUR,,", "not an amount in EUR"),
        ("cover,5,Taler,,", "currency code"),
        ("cover,5,EUR,0,", "whole number"),
        ("cover,5,EUR,,\nCover,6,EUR,1,", "already prices"),
    ],
)
def test_a_bad_row_is_named(catalogue, row, words):
    (problem,) = read_prices(catalogue, (HEAD + row).encode()).problems
    assert problem.startswith("Row ") and words in problem


def test_an_import_is_previewed_and_is_all_or_nothing(site):
    sign_in(site)
    installation = site.app.state.installation
    set_prices(installation, "cover,40,EUR,,", "bellows,90,EUR,,")

    def preview(rows):
        return submit(site, site.get("/prices"), "/prices/preview", pasted=HEAD + rows)

    def stored():
        return [(row["item"], row["price"]) for row in price_page(installation.database, "", 1).rows]

    bad = preview("cover,45,EUR,,\nbelows,1,EUR,,\nQZ,x,EUR,,")
    assert "Row 3" in bad.text and "Row 4" in bad.text and "prices" not in Page(bad).form("/prices")
    good, rival = preview("cover,45,EUR,,\nQZ,60,EUR,,"), preview("cover,1,EUR,,")
    assert "1 new, 1 changed, 1 removed" in good.text and "€40.00 → €45.00" in Page(good).text
    assert stored() == [("cover", "40.00"), ("bellows", "90.00")]
    assert submit(site, good, "/prices").status_code == 303 and submit(site, rival, "/prices").status_code == 409
    assert stored() == [("cover", "45.00"), ("QZ", "60.00")]
    exported = read_prices(installation.catalogue, site.get("/prices/list.xlsx").content)
    assert [(price.item, price.price) for price in exported.prices] == stored()
    assert site.get("/prices/template.csv").text.strip("\ufeff\r\n") == HEAD.strip()


@pytest.mark.parametrize(
    ("number_format", "accepted"),
    [("#,##0.00\\ [$€-407]", True), ('_-* #,##0.00\\ "€"_-', True), ("[$¥-411]#,##0", False), ('"US$"#,##0.00', False)],
)
def test_a_cells_currency_must_be_the_lists(catalogue, number_format, accepted):
    def edit(book):
        book.active["B2"].number_format = number_format

    sheet = read_prices(catalogue, workbook([["Item", "Price (EUR)", "Qty"], ["cover", 812.5, "10-49"]], edit))
    assert [(price.price, price.min_quantity) for price in sheet.prices] == [("812.50", 10)] * accepted
