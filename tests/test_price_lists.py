"""Price lists as distributors keep them. Each gives the right prices or a question, never a wrong price."""

from decimal import Decimal
from pathlib import Path

import pytest

from app.formats.price_sheet import Settings, read_prices
from app.services.quotes.lifecycle import create_quote, get_quote
from tests.pages import Page, ready_to_quote, sign_in, submit

INPUTS = Path(__file__).parent / "data" / "inputs"
M = "KR3310A-0200"


def read(catalogue, source, choices=None, **settings):
    data = (INPUTS / source).read_bytes() if source.startswith("prices-") else source.replace("@", M).encode()
    return read_prices(catalogue, data, "", choices, Settings(**settings))


def amounts(sheet):
    assert not sheet.problems
    return ", ".join(
        f"{p.price} {p.currency}" + (f" from {p.min_quantity}" if p.min_quantity > 1 else "") for p in sheet.prices
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("prices-break-columns.csv", "711.45 EUR, 661.65 EUR from 5, 626.08 EUR from 10"),
        ("prices-two-currencies.csv", "711.45 EUR, 117389 JPY"),
        ("prices-yen.csv", "40300 JPY, 98000 JPY"),
        ("prices-roubles.csv", "10800.00 RUB"),
        ("Модель;Цена\n@;10 800 ₽", "10800.00 RUB"),
        ("Модель;Цена, тыс. руб. без НДС\n@;10,8", "10800.00 RUB"),
        ('모델명,단가\n@,"980,000원"', "980000 KRW"),
        ("모델명,단가(천원)\n@,980", "980000 KRW"),
        ("型号,不含税单价(RMB)\n@,4500", "4500.00 CNY"),
        ("型号,单价(万元),币种\n@,0.45,人民币", "4500.00 CNY"),
        ("型番,単価(千円)\n@,98", "98000 JPY"),
        ("型番,単価\n@,9.8万円", "98000 JPY"),
        ("型番,税抜価格(円),税込価格(円)\n@,1000,1100", "1000 JPY"),
        ("型番,単価(円),10個以上\n@,1000,900", "1000 JPY, 900 JPY from 10"),
        ("Artikel;Preis TEUR\n@;1,2", "1200.00 EUR"),
        ("Preise in EUR zzgl. 19 % MwSt.\nArtikel;1-4;ab 5 Stück\n@;700;650", "700.00 EUR, 650.00 EUR from 5"),
        ("Artikel;EK;VK (€);ab 5\n@;400;700;650", "700.00 EUR, 650.00 EUR from 5"),
        ("Artikel;Preis €;Preiseinheit\nsensor 6;7500;100", "75.00 EUR"),
        ("Item,Price per 100 (EUR)\nsensor 6,7500", "75.00 EUR"),
        ("Item,Price (cents),Currency\n@,71145,EUR", "711.45 EUR"),
        ("Item,Price\n@,US$711.45", "711.45 USD"),
        ("Item,Price,Currency\n@,98,千円", "98000 JPY"),
        ("Item,price_zar\n@,711.45", "711.45 ZAR"),
        ("Item,Price EUR,Qty,Unit\n@,700,ab 5,pcs", "700.00 EUR from 5"),
        ("Item,Price EUR\nActuators\n@,700\nKR4610A-0290,auf Anfrage", "700.00 EUR"),
    ],
)
def test_a_list_that_needs_no_question(catalogue, source, expected):
    assert amounts(read(catalogue, source)) == expected


@pytest.mark.parametrize(
    ("source", "settings", "expected"),
    [
        ("prices-in-thousands.csv", {"scale": "1000"}, "98000 JPY"),
        ("単位：千円\n型番,単価\n@,98\ncover,5", {"scale": "1000"}, "98000 JPY, 5000 JPY"),
        ("型番,単価,(単位:千円)\n@,98,", {"scale": "1000"}, "98000 JPY"),
        ("Item,Price EUR\n@,71145\nAll prices in cents", {"scale": "0.01"}, "711.45 EUR"),
        ("Prices per 100 pieces\nItem,Price EUR\ncover,4500", {"scale": "0.01"}, "45.00 EUR"),
        ("Item,Price\n@,$700\ncover,$40", {"currency": "cad"}, "700.00 CAD, 40.00 CAD"),
        ("Item,Price\n@,700\ncover,40", {"currency": "EUR"}, "700.00 EUR, 40.00 EUR"),
        ("Item;Price EUR\n@;1.250\ncover;1.100", {"mark": ","}, "1250.00 EUR, 1100.00 EUR"),
        ("Item,Price incl. VAT (EUR),5+\n@,119,107.10", {"tax_percent": "19"}, "100.00 EUR, 90.00 EUR from 5"),
        ("Item,Price EUR,VAT included\n@,119,yes\ncover,40,no", {"tax_percent": "19"}, "100.00 EUR, 40.00 EUR"),
        ("型番,単価,備考\n@,1100円,税込\ncover,500円,", {"tax_percent": "10"}, "1000 JPY, 500 JPY"),
        ("Item,Price EUR,Price JPY (税込)\n@,700,1100", {"tax_percent": "10"}, "700.00 EUR, 1000 JPY"),
        *(
            (f"{title}\nItem;Price EUR\n@;110", {"tax_percent": "10"}, "100.00 EUR")
            for title in ("Prices include VAT", "inkl. MwSt.", "価格表（税込）", "含税价", "부가세 포함", "Цены с НДС")
        ),
    ],
)
def test_a_question_about_the_whole_list_is_asked_once(catalogue, source, settings, expected):
    asked = read(catalogue, source)
    assert len(asked.problems) == 1 and not asked.prices
    assert amounts(read(catalogue, source, **settings)) == expected


@pytest.mark.parametrize(
    ("source", "choices", "expected"),
    [
        ("prices-pack.csv", {"Pack size": "per"}, "75.00 EUR"),
        ("prices-pack.csv", {"Pack size": "ignore"}, "150.00 EUR"),
        ("Item,Price EUR,Remark\nsensor 6,150,pack of 2", {"Remark": "per"}, "75.00 EUR"),
        ("Item,Price EUR,Rabatt\n@,700,10%\ncover,40,", {"Rabatt": "discount"}, "630.00 EUR, 40.00 EUR"),
        ("Item,List price EUR,Net price EUR\n@,700,630", {"List price EUR": "ignore"}, "630.00 EUR"),
        ("Item,Price EUR,Pieces\ncover,45,1\nsensor 6,90,2", {"Pieces": "per"}, "45.00 EUR, 45.00 EUR"),
        ("Item,Cost EUR\n@,400", {"Cost EUR": "price"}, "400.00 EUR"),
        ("Item,Price EUR,12\n@,700,650", {"12": "break:12"}, "700.00 EUR, 650.00 EUR from 12"),
        ("Item,Price EUR,5+\n@,700,7", {"5+": "ignore"}, "700.00 EUR"),
        ("Item,Tarif\n@,700", {"Tarif": "price:EUR"}, "700.00 EUR"),
        ("Item,Price EUR,Lead time\n@,700,4\ncover,9,2", {"Lead time": "lead_time_days:weeks"}, "700.00 EUR, 9.00 EUR"),
    ],
)
def test_a_question_about_a_column_is_asked_once(catalogue, source, choices, expected):
    asked = read(catalogue, source)
    assert len(asked.problems) == sum(bool(menu.question) for menu in asked.menus) == 1 and not asked.prices
    assert amounts(read(catalogue, source, choices)) == expected


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("prices-rupee-format.xlsx", ("EUR", "INR")),
        ("prices-break-became-date.xlsx", ("Row 3", "is a date")),
        ("Item,Price EUR\n@,700\nPrices in USD\ncover,40", ("Row 3", "another currency")),
        ("Item,Price EUR\n@,#DIV/0!", ("Row 2", "recalculate")),
    ],
)
def test_a_cell_that_is_not_what_it_seems_is_stopped(catalogue, source, words):
    (problem,) = read(catalogue, source).problems
    assert all(word in problem for word in words)


@pytest.mark.parametrize(
    ("text", "days"),
    [("ab Lager", 0), ("现货", 0), ("по запросу", None), ("3〜4週間", 28), ("10 Werktage", 14), ("약 2개월", 60)],
)
def test_lead_times(catalogue, text, days):
    assert [p.lead_time_days for p in read(catalogue, f"Item,Price EUR,Lead time\n@,700,{text}").prices] == [days]


@pytest.mark.parametrize(
    "item",
    [
        "KT3310A-0200",
        "3310A-0200",
        "KR331A-0200",
        "KR33",
        "belows",
        "covr",
        "sensor 99",
        "grade X",
        "moter",
        "Faltenbalg",
    ],
)
def test_a_mistyped_item_is_no_free_item(catalogue, item):
    sheet = read(catalogue, f"Item,Price EUR\n{item},50")
    assert (sheet.bad_rows, sheet.prices) == ([2], [])


@pytest.mark.parametrize("item", ["HG-KR13B", "Motor SGM7J-01", "Coupling for KR33", "Sensor cable", "paint", "送料"])
def test_a_free_item_is_remarked_on(catalogue, item):
    sheet = read(catalogue, f"Item,Price EUR\n{item},50")
    assert [price.item for price in sheet.prices] == [item] and item in sheet.notes[-1]


def test_an_empty_price_beside_a_break_is_remarked_on(catalogue):
    sheet = read(catalogue, "Item,Price EUR,5+\n@,,650\ncover,40,35")
    assert sheet.notes == ["Row 2: A price column is empty, and gives no price."]


def test_a_distributors_list_is_imported_exported_and_quoted(site):
    sign_in(site)
    installation = site.app.state.installation
    quote_id = create_quote(installation.database, ready_to_quote(installation), "admin")
    sheet = read(installation.catalogue, "prices-distributor.xlsx")
    assert [(p.item, p.price, p.min_quantity, p.lead_time_days, p.description) for p in sheet.prices] == [
        (M, "711.45", 1, 0, "Actuator, 300 mm rail"),
        (M, "661.65", 5, 56, "Actuator, 300 mm rail"),
        ("SGM7J-01", "389.00", 1, 14, "Servo motor"),
        ("Freight", "85.00", 1, None, "Pallet"),
    ]
    file = {"file": ("list.xlsx", (INPUTS / "prices-distributor.xlsx").read_bytes())}
    preview = site.post("/prices/preview", data=Page(site.get("/prices")).form("/prices/preview"), files=file)
    assert "from stock" in preview.text and submit(site, preview, "/prices").status_code == 303
    for kind in "csv", "xlsx":
        exported = read_prices(installation.catalogue, site.get(f"/prices/list.{kind}").content)
        assert (exported.prices, exported.problems) == (sheet.prices, [])
    path = f"/quotes/{quote_id}"
    submit(site, site.get(path), path, {"extras.0.name": "sgm7j-01", "extras.0.quantity": "2"}, action="save")
    line = get_quote(installation.database, installation.catalogue, quote_id).offer.lines[-1]
    assert (line.total, line.description, line.lead_time_days) == (Decimal(778), "Servo motor", 14)


def test_questions_are_answered_and_bad_rows_left_out_without_javascript(site):
    sign_in(site)
    rows = "In thousand JPY\nItem,Price,Pack size\nsensor 6,15,2\nbelows,9,1"
    page = submit(site, site.get("/prices"), "/prices/preview", pasted=rows)
    for answer in {"column:Pack size": "per"}, {"scale": "1000"}, {"leave_out": "on"}:
        assert page.status_code == 422 and "prices" not in Page(page).form("/prices")
        page = submit(site, page, "/prices/preview", answer)
    assert "belows" in Page(page).text and submit(site, page, "/prices").status_code == 303
    assert "sensor 6 1 ¥7,500" in Page(site.get("/prices")).text
