"""A scale, a count or tax that is stated in more than one place of a price list."""

import pytest

from app.formats.price_sheet import Settings, read_prices
from tests.test_price_lists import M, amounts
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
