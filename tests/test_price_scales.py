"""A scale, a count or tax that is stated in more than one place of a price list."""

import pytest

from app.formats.price_sheet import Settings, read_prices
from tests.test_price_lists import M, amounts, read
from tests.test_tables import workbook


def read_workbook(catalogue, rows, tab="Sheet1", number_format="General", **settings):
    def edit(book):
        book.active.title = tab
        book.active.cell(len(rows), 2).number_format = number_format

    return read_prices(catalogue, workbook(rows, edit), settings=Settings(**settings))


@pytest.mark.parametrize(
    ("tab", "heading", "settings", "expected"),
    [
        ("税込", "単価(円)", {"tax_percent": "10"}, "1000 JPY"),
        ("in TEUR", "Preis", {"scale": "1000"}, "1100000.00 EUR"),
        ("per 100", "Price EUR", {"scale": "0.01"}, "11.00 EUR"),
    ],
)
def test_a_tab_name_counts_like_a_title(catalogue, tab, heading, settings, expected):
    rows = [["Item", heading], [M, 1100]]
    asked = read_workbook(catalogue, rows, tab)
    assert asked.asked.keys() == settings.keys() and not asked.prices
    assert amounts(read_workbook(catalogue, rows, tab, **settings)) == expected


@pytest.mark.parametrize("tab", ["Sheet1", "Tabelle1", "Лист1", "KR", "Prices 2026", "税抜"])
def test_an_ordinary_tab_name_asks_nothing(catalogue, tab):
    assert amounts(read_workbook(catalogue, [["Item", "Price EUR"], [M, 700]], tab)) == "700.00 EUR"


@pytest.mark.parametrize(
    "table",
    ["Item,Price TEUR\ncover,4.5", "Item,Price\ncover,4.5 TEUR", "Item,Price,Currency\ncover,4.5,TEUR",
     "Item,Price (cents),Currency\ncover,450000,EUR"],
)  # fmt: skip
def test_a_scale_does_not_override_the_count_in_the_title(catalogue, table):
    source = f"Prices per 100 pieces\n{table}"
    for scale in "", "1000":
        asked = read(catalogue, source, scale=scale)
        assert list(asked.asked) == ["scale"] and not asked.prices
    assert amounts(read(catalogue, source, scale="0.01")) == "45.00 EUR"
    assert amounts(read(catalogue, source, scale="1")) == "4500.00 EUR"


def test_a_count_that_was_chosen_for_a_column_is_applied_once(catalogue):
    source = "Prices per 100 pieces\nItem,Price EUR,5+\ncover,4500,4000"
    for scale in "", "0.01":
        sheet = read(catalogue, source, {"Price EUR": "price:0.01"}, scale=scale)
        assert amounts(sheet) == "45.00 EUR, 40.00 EUR from 5"
