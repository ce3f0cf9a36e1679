"""The price list's cost: never taken for the price, nor the price for it."""

from decimal import Decimal

import pytest

from app.catalogue.reader import read_order_code
from app.services import prices
from tests.pages import Page, sign_in, submit
from tests.test_price_lists import read


def pairs(sheet):
    assert not sheet.problems
    return [(price.price, price.cost) for price in sheet.prices]


@pytest.mark.parametrize(
    "heading", ["cost", "Purchase price", "EK", "Einkaufspreis", "原価", "仕入価格", "成本", "원가", "Закупочная цена"]
)
def test_a_cost_is_read_on_either_side_of_the_price(catalogue, heading):
    for source in f"Item;Price EUR;{heading}\n@;700;400", f"Item;{heading};Price EUR\n@;400;700":
        assert pairs(read(catalogue, source)) == [("700.00", "400.00")]


@pytest.mark.parametrize(
    ("source", "choices", "settings", "expected"),
    [
        ("Item,Price EUR,Cost\n@,700,\ncover,0,5", {}, {}, [("700.00", None), ("0.00", "5.00")]),
        ("Item,Price EUR,Price JPY,Cost JPY\n@,700,99000,60000", {}, {}, [("700.00", None), ("99000", "60000")]),
        ("Item;EK;EK ab 5;VK €;ab 5\n@;400;380;700;650", {}, {}, [("700.00", "400.00"), ("650.00", "380.00")]),
        ("Item,Price EUR,Cost\n@,700,400", {}, {"change_percent": "-10"}, [("630.00", "400.00")]),
        ("Item,Price EUR incl. VAT,Cost\n@,1190,400", {}, {"tax_percent": "19"}, [("1000.00", "400.00")]),
        ("Item,Price EUR,Cost incl. VAT\n@,700,476", {}, {"tax_percent": "19"}, [("700.00", "400.00")]),
        ("Item;Preis €;EK;Preiseinheit\nsensor 6;7500;4000;100", {}, {}, [("75.00", "40.00")]),
        ("Item,Price EUR,Ours\n@,700,400", {"Ours": "cost"}, {}, [("700.00", "400.00")]),
        ("Item,Price EUR,Cost\n@,700,800", {"Cost": "cost"}, {}, [("700.00", "800.00")]),
    ],
)
def test_costs_beside_prices(catalogue, source, choices, settings, expected):
    assert pairs(read(catalogue, source, choices, **settings)) == expected


@pytest.mark.parametrize(
    "source",
    [
        "Item,Cost EUR\n@,400",
        "Item,Price EUR,Cost\n@,400,700",
        "Item;VK €;EK;ab 5\n@;700;400;380",
        "Item;Preis TEUR;EK\n@;1,2;0,8",
        "Item,Price EUR,Cost,Purchase price\n@,700,400,410",
    ],
)
def test_a_doubtful_cost_is_asked_about(catalogue, source):
    sheet = read(catalogue, source)
    assert not sheet.prices and any(menu.question for menu in sheet.menus)


@pytest.mark.parametrize(
    ("heading", "cell"), [("Cost JPY", "60000"), ("Cost", "$400"), ("Cost", "soon"), ("Cost", "-4")]
)
def test_a_price_is_kept_without_a_cost_that_does_not_fit(catalogue, heading, cell):
    sheet = read(catalogue, f"Item,Price EUR,{heading}\n@,700,{cell}")
    assert pairs(sheet) == [("700.00", None)]
    assert any("kept without its cost" in note for note in sheet.notes)


def test_a_cost_is_stored_shown_exported_and_summed(site):
    sign_in(site)
    rows = "Item,Price EUR,Cost\nKR3310A-0200,700,412.34\ncover,50,20\nsensor 6,80,"
    submit(site, submit(site, site.get("/prices"), "/prices/preview", pasted=rows), "/prices")
    assert "€700.00 €412.34" in Page(site.get("/prices")).text
    installation = site.app.state.installation
    again = read(installation.catalogue, site.get("/prices/list.csv").content.decode("utf-8-sig"))
    assert prices.changes(installation.database, again.prices).unchanged == 3
    dearer = read(installation.catalogue, rows.replace("412.34", "420"))
    assert len(prices.changes(installation.database, dearer.prices).changed) == 1
    for text, cost in ("KR3310A-0200-0-10A0", Decimal("432.34")), ("KR3310A-0200-0-16A0", None):
        code, unit = read_order_code(installation.catalogue, text)
        with installation.database.read() as connection:
            book = prices.PriceBook(connection, installation.catalogue, "EUR", [(code, unit)])
        assert book.cost(code, unit, 1).cost == cost
