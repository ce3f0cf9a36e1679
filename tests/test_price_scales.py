"""A scale, a count or tax that is stated in more than one place of a price list."""

import re

import pytest

from app.formats.price_sheet import Settings, read_prices
from tests.pages import submit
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


DIVIDING = ["#,##0,", '"¥"#,##0,', '#,##0,"円"', '#,##0,"千円"', '#,##0,"K"']


@pytest.mark.parametrize("number_format", DIVIDING)
def test_a_format_that_shows_thousands_is_not_multiplied_again(catalogue, number_format):
    headed = [["型番", "単価(千円)"], [M, 98000]]
    assert amounts(read_workbook(catalogue, headed, number_format=number_format)) == "98000 JPY"
    titled = [["単位：千円"], ["型番", "単価"], [M, 98000]]
    assert amounts(read_workbook(catalogue, titled, number_format=number_format, scale="1000")) == "98000 JPY"


def test_a_format_and_a_heading_with_different_scales_give_no_price(catalogue):
    sheet = read_workbook(catalogue, [["型番", "単価(万円)"], [M, 98000]], number_format='"¥"#,##0,')
    assert not sheet.prices and "different scales" in sheet.problems[0]


@pytest.mark.parametrize("number_format", DIVIDING)
def test_such_a_cell_comes_through_a_batch_whole(client, number_format):
    rows = [["Stroke (mm)", "Move time (s)", "Payload (kg)", "Budget"], [300, 1, 5, 98000]]
    data = workbook(rows, lambda book: setattr(book.active["D2"], "number_format", number_format))
    page = client.post("/batch", files={"file": ("axes.xlsx", data)})
    page = submit(client, page, "/batch/columns", {"column:Budget": "ignore"})
    assert re.search(r",98(000| thousands)", submit(client, page, "/batch/download", format="csv").text)
