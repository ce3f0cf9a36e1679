"""Multipliers, discounts in notes, plain quantities, and good prices beside odd cells."""

import pytest

from tests.test_price_lists import amounts, read

NEUTRAL = "may be the share"


@pytest.mark.parametrize(
    ("heading", "cell", "advice", "answer", "expected"),
    [
        ("掛率", "70%", "Choose “Multiply the price by”, or", "factor", 68600),
        ("掛率(%)", "70", "Choose “Multiply the price by”, or", "factor", 68600),
        ("Multiplier", "0.65", "Choose “Multiply the price by”, or", "factor", 63700),
        ("Faktor", "1.2", "Choose “Multiply the price by”, or", "factor", 117600),
        ("折扣", "7折", "Choose “Multiply the price by”, or", "factor", 68600),
        ("折扣", "85折", "Choose “Multiply the price by”, or", "factor", 83300),
        ("折扣", "70%", NEUTRAL, "factor", 68600),
        ("Discount", "0.65", NEUTRAL, "factor", 63700),
        ("Zuschlag", "8%", "Choose “Surcharge to add”", "markup", 105840),
        ("Notes", "less 25% discount", "A cell says", "discount", 73500),
        ("Notes", "25% off", "A cell says", "discount", 73500),
        ("Notes", "zzgl. 8 % Teuerungszuschlag", "A cell says", "markup", 105840),
        ("備考", "定価の7掛け", "A cell says", "factor", 68600),
    ],
)
def test_a_column_that_changes_the_price(catalogue, heading, cell, advice, answer, expected):
    source = f"型番,定価(円),{heading}\n@,98000,{cell}\ncover,500,"
    asked = read(catalogue, source)
    assert advice in asked.problems[0] and not asked.prices
    key = asked.menus[2].key
    assert amounts(read(catalogue, source, {key: answer})) == f"{expected} JPY, 500 JPY"
    assert amounts(read(catalogue, source, {key: "ignore"})) == "98000 JPY, 500 JPY"


@pytest.mark.parametrize(
    ("cell", "answer"),
    [("7折", "discount"), ("70", "factor"), ("0", "factor"), ("plus 8%", "discount"), ("10% off from 5", "discount")],
)
def test_a_cell_that_does_not_fit_the_answer_is_a_bad_row(catalogue, cell, answer):
    assert read(catalogue, f"Item,Price EUR,Notes\n@,700,{cell}", {"Notes": answer}).bad_rows == [2]


@pytest.mark.parametrize("layout", ["{}\nItem;Price EUR\n@;700", "Item;Price EUR\n@;700\n{}"])
@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("Preisliste 2026 - zzgl. 8 % Teuerungszuschlag", "+8", "756.00 EUR"),
        ("All prices less 25% dealer discount", "-25", "525.00 EUR"),
        ("All prices less 25%, excl. VAT", "−25 %", "525.00 EUR"),
        ("Скидка дилера 10%", "0", "700.00 EUR"),
    ],
)
def test_a_discount_on_the_whole_list_is_asked_about(catalogue, layout, text, answer, expected):
    source = layout.format(text)
    assert list(read(catalogue, source).asked) == ["change_percent"]
    assert "sign" in read(catalogue, source, change_percent="25").asked["change_percent"]
    assert amounts(read(catalogue, source, change_percent=answer)) == expected


def test_a_plain_quantity_is_asked_about(catalogue):
    source = "Artikel;Menge;Preis EUR\n@;5;3557,25\nsensor 6;10;450,00"
    assert "this many pieces" in read(catalogue, source).problems[0]
    assert "this many pieces" in read(catalogue, "Item,Qty,Price EUR\n@,1,700\n@,5,3400").problems[0]
    assert amounts(read(catalogue, source, {"Menge": "per"})) == "711.45 EUR, 45.00 EUR"
    assert amounts(read(catalogue, source, {"Menge": "min_quantity"})) == "3557.25 EUR from 5, 450.00 EUR from 10"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Item,Qty,Price EUR\n@,1,700\n@,5,650", "700.00 EUR, 650.00 EUR from 5"),
        ("Item,Min qty,Price EUR\n@,5,650", "650.00 EUR from 5"),
        ("Item,Price EUR,Notes\n@,700,100% inspected\ncover,40,sold plus 19% VAT", "700.00 EUR, 40.00 EUR"),
        ("Item,Price EUR\ncover,+45\nQZA,incl.\nbellows,+ €60", "45.00 EUR, 0.00 EUR, 60.00 EUR"),
        (
            "Artikel;bis 4 Stk.;bis 9 Stk.;ab 10 Stk.;Währung\n@;700;650;600;EUR",
            "700.00 EUR, 650.00 EUR from 5, 600.00 EUR from 10",
        ),
        ("Item,Price EUR <5,<10,10+\n@,700,650,600", "700.00 EUR, 650.00 EUR from 5, 600.00 EUR from 10"),
        ("Item,Price EUR 1-4,up to 9\n@,700,650", "700.00 EUR, 650.00 EUR from 5"),
    ],
)
def test_a_list_that_settles_it(catalogue, source, expected):
    assert amounts(read(catalogue, source)) == expected


@pytest.mark.parametrize("price", ["+45", "incl."])
def test_an_actuator_has_a_price_of_its_own(catalogue, price):
    assert read(catalogue, f"Item,Price EUR\n@,{price}").bad_rows == [2]


@pytest.mark.parametrize("text", ["KW 42", "week 42", "2026-10-12", "Ende Oktober"])
def test_a_price_is_kept_without_its_lead_time(catalogue, text):
    sheet = read(catalogue, f"Item,Price EUR,Lead time\n@,700,{text}")
    assert amounts(sheet) == "700.00 EUR" and sheet.prices[0].lead_time_days is None
    assert "kept without it" in sheet.notes[0]


@pytest.mark.parametrize(("unit", "each"), [("PR", 300), ("C", 6), ("BX/50", 12), ("PK10", 60), ("DZ", 50)])
def test_units_of_measure(catalogue, unit, each):
    assert amounts(read(catalogue, f"Item,Price EUR,UOM\nsensor 6,600,{unit}", {"UOM": "per"})) == f"{each}.00 EUR"


@pytest.mark.parametrize(
    "source", ["Модель;Цена, у.е.\n@;700", "Оплата в руб.\nМодель;Цена\n@;700 у.е.", "Модель;Цена;Валюта\n@;700;у.е."]
)
def test_conventional_units_ask_for_the_currency(catalogue, source):
    assert list(read(catalogue, source).asked) == ["currency"]
    assert amounts(read(catalogue, source, currency="USD")) == "700.00 USD"


def test_an_amount_is_not_taken_for_a_percentage(catalogue):
    source = "Item,Price EUR,Rabatt EUR\n@,700,45"
    assert "not percentages" in read(catalogue, source).problems[0]
    assert read(catalogue, source, {"Rabatt EUR": "discount"}).bad_rows == [2]


def test_a_note_on_a_discount_without_a_figure_is_asked_about(catalogue):
    assert "A cell says" in read(catalogue, "Item,Price EUR,Notes\n@,700,dealer discount applies").problems[0]
