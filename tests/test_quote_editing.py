"""A draft's page: totals, margin, options, new lines, two editors and the customer list."""

import io
import zipfile
from decimal import Decimal

import pytest
from pypdf import PdfReader

from app.formats.price_sheet import read_prices
from app.services import prices
from app.services.company import get_company, save_company
from app.services.customers import Customer, add_customer
from tests.pages import CODE, Page, axis, pdf_pages, set_prices, submit
from tests.test_quotes import PATH, draft, press, quote


def company(desk, **changes):
    details, version = get_company(desk.installation.database)
    save_company(desk.installation.database, details.model_copy(update=changes), version)


def free(line_id, name, price="", **more):
    return {f"extras.{line_id}.{field}": text for field, text in {"name": name, "price": price, **more}.items()}


def blank_line(response):
    return [name for name in Page(response).form(PATH) if name.endswith(".name")][-1].split(".")[1]


def every_kind_of_line(desk, **terms):
    """Amounts: 3 × 800.00 = 2400.00 less 7.5 % is 2220.00; 2 × 800.00; 301.55; 45.55; and -100.00. In all 4067.10."""
    draft(desk, axis(quantity=3))
    listed = "item,price,currency,cost\nKR3310A-0300,800.00,EUR,517.39\nSGM7J-01A,301.55,EUR,211.13"
    found = read_prices(desk.installation.catalogue, listed.encode()).prices
    version = prices.changes(desk.installation.database, []).version
    prices.replace_all(desk.installation.database, desk.installation.catalogue, found, version)
    press(desk, "save", add=CODE.lower(), add_quantity="2")
    press(desk, "save", add="sgm7j-01a")
    lines = free("f", "Freight", "45.55", takes_discount="False") | free("t", "Trade-in", "-100")
    press(desk, "save", lines | {"axes.1.discount_percent": "7.5"}, discount_percent="5", tax_percent="19", **terms)


# The discount is 5 % of 2220.00 + 1600.00 + 301.55 = 4121.55, which is 206.0775, so 206.08. That leaves 3861.02.
# 19 % of it is 733.5938. By line, 19 % of 2109, 1520, 286.4725, 45.55 and -100 is
# 400.71, 288.80, 54.429775, 8.6545 and -19.
@pytest.mark.parametrize(
    ("rounding", "on", "tax"),
    [
        ("half_up", "total", "733.59"),
        ("down", "total", "733.59"),
        ("up", "total", "733.60"),
        ("half_up", "line", "733.59"),
        ("down", "line", "733.58"),
        ("up", "line", "733.60"),
    ],
)
def test_totals_with_every_kind_of_line(desk, rounding, on, tax):
    every_kind_of_line(desk)
    company(desk, tax_rounding=rounding, tax_rounded_on=on)
    assert quote(desk).offer.total_rows() == [
        ("Subtotal", Decimal("4067.10")),
        ("Discount 5 % on €4,121.55", Decimal("-206.08")),
        ("Net", Decimal("3861.02")),
        ("Tax 19 %", Decimal(tax)),
        ("Total (EUR)", Decimal("3861.02") + Decimal(tax)),
    ]


@pytest.mark.parametrize(
    ("list_includes", "quote_includes", "rate", "price", "tax", "total"),
    [
        (False, "True", "10", "880.00", "80.00", "880.00"),  # 800 × 1.1
        (True, "True", "10", "800.00", "72.73", "800.00"),  # 800 / 11 = 72.727
        (True, "False", "10", "727.27", "72.73", "800.00"),  # 800 / 1.1 = 727.273
        (True, "True", "0", "727.27", "0.00", "727.27"),
    ],
)
def test_prices_that_include_tax(desk, list_includes, quote_includes, rate, price, tax, total):
    draft(desk)
    company(desk, prices_include_tax=list_includes, tax_percent=Decimal(10))
    press(desk, "save", prices_include_tax=quote_includes, tax_percent=rate)
    offer = quote(desk).offer
    assert [str(a) for a in (offer.lines[0].unit_price, offer.totals.tax, offer.totals.total)] == [price, tax, total]


def test_only_a_free_line_is_a_credit_and_the_total_is_never_negative(desk):
    draft(desk)
    assert "must not be negative" in press(desk, "save", {"axes.1.price": "-5"}).text
    assert "credits are larger" in press(desk, "issue", free("c", "Credit", "−801")).text


def test_cost_and_margin_stay_with_the_team(desk):
    every_kind_of_line(desk)
    assert quote(desk).offer.margin is None and "Freight cost unknown" in Page(desk.get(PATH)).text
    press(desk, "save", {"extras.f.cost": "31.17"})
    # 5 × 517.39 + 211.13 + 31.17 = 2829.25, of 3861.02. The first line: 2109.00 less 3 × 517.39 = 1552.17.
    shown = ["X €1,552.17 €556.83 26.4 %", "Total €2,829.25 €1,031.77 26.7 %"]
    assert all(words in Page(desk.get(PATH)).text for words in shown)
    assert press(desk, "issue").status_code == 303
    assert all(words in Page(desk.get(PATH)).text for words in shown)
    sent = []
    for name in ("quote", "request"):
        pdf = desk.get(f"{PATH}/{name}.pdf").content
        sent += [
            *pdf_pages(pdf),
            str(PdfReader(io.BytesIO(pdf)).metadata),
            *pdf.decode("latin-1").split("xmpmeta")[1:2],
        ]
    with zipfile.ZipFile(io.BytesIO(desk.get(f"{PATH}/lines.xlsx").content)) as workbook:
        sent += [workbook.read(name).decode() for name in workbook.namelist()]
    assert any("Trade-in" in text for text in sent)
    secrets = ["517.39", "211.13", "31.17", "552.17", "556.83", "829.25", "031.77", "26.7 %", "Cost", "unit_cost"]
    assert [secret for secret in secrets if any(secret in text for text in sent)] == []


def options(desk, key, **chosen):
    opened = desk.get(press(desk, f"options:{key}").headers["location"])
    action = chosen.pop("action", "save")
    return submit(desk, opened, PATH, {f"options.{name}": text for name, text in chosen.items()}, action=action)


def test_a_sized_line_is_judged_again_with_its_options(desk):
    draft(desk)
    set_prices(desk.installation, "KR3310A-0300,800,EUR,,", "KR3310A-0050,600,EUR,,", "cover,50,EUR,,")
    assert "has no 300 mm stroke" in options(desk, "axes.1", lubricator="QZ").text
    options(desk, "axes.1", protection="cover")
    press(desk, "refresh")
    line = quote(desk).offer.lines[0]
    assert (line.order_code, line.total, line.failures) == ("KR3310A-0300-0-10A0", 850, [])
    assert not quote(desk).project_differs
    assert "changed since you last saw it" in options(desk, "axes.1", stroke="50", action="issue").text
    assert "Tick the box" in press(desk, "issue").text
    press(desk, "issue", accept_failing="on")
    annex = quote(desk).offer.annexes[0]
    assert (annex["code"], annex["passes"]) == ("KR3310A-0050-0-10A0", False)


def test_an_own_price_is_pointed_out_when_the_model_number_changes(desk):
    draft(desk)
    press(desk, "save", add=CODE)
    key = quote(desk).draft.unsized[0].key
    press(desk, "save", {f"{key}.price": "750"})
    assert "Check that price" in desk.get(options(desk, key, sensor="6").headers["location"]).text
    assert quote(desk).draft.unsized[0].order_code == "KR3310A-0300-0-06A0"


@pytest.mark.parametrize(
    ("text", "words"),
    [("KR3310A", "not complete"), ("Widget", "neither a model number"), (f"{CODE} {CODE[:-1]}Q", "more than one")],
)
def test_what_cannot_be_added_is_refused_and_kept(desk, text, words):
    draft(desk)
    refused = press(desk, "save", add=text)
    assert words in refused.text and Page(refused).form(PATH)["add"] == text and len(quote(desk).offer.lines) == 1


def test_the_axis_motor_is_offered_once(desk):
    draft(desk, *(axis(quantity=count, motor={"model": "SGM7J-01A"}) for count in (1, 2)))
    set_prices(desk.installation, "SGM7J-01A,300,EUR,,")
    assert 'value="motor:axes.1,axes.2:SGM7J-01A"' in desk.get(PATH).text
    press(desk, "motor:axes.1,axes.2:SGM7J-01A")
    assert quote(desk).offer.lines[2].total == 900 and "Add motor" not in desk.get(PATH).text


def test_changes_that_do_not_collide_are_merged(desk):
    draft(desk)
    press(desk, "save", free("f", "Freight", "40") | free("p", "Packing", "5"))
    opened = desk.get(PATH)
    submit(desk, opened, PATH, {"extras.f.name": "Shipping"}, remarks="First", action="remove:extras.p")
    assert submit(desk, opened, PATH, {"extras.f.price": "45", "axes.1.quantity": "2"}).status_code == 303
    saved = quote(desk).draft
    assert [(line.name, line.price) for line in saved.extras] == [("Shipping", 45)]
    assert (saved.remarks, saved.axes[0].quantity) == ("First", 2)


def test_only_what_collides_is_asked_about(desk):
    draft(desk)
    opened = desk.get(PATH)
    submit(desk, opened, PATH, remarks="First", reference="PO 1")
    asked = submit(desk, opened, PATH, remarks="Second", attention="Ms Ito")
    assert asked.status_code == 409 and asked.text.count("Saved meanwhile") == 1
    submit(desk, asked, PATH)
    saved = quote(desk).draft
    assert (saved.remarks, saved.reference, saved.attention) == ("Second", "PO 1", "Ms Ito")


@pytest.mark.parametrize(
    ("theirs", "mine", "words"),
    [
        ({"action": "remove:extras.f"}, {"extras.f.price": "45"}, "Saving again brings it back"),
        ({"action": "remove:axes.1"}, {"axes.1.price": "777"}, "You had typed “777”"),
        ({"extras.f.quantity": "2"}, {"action": "remove:extras.f"}, "not removed yet"),
        ({"currency": "USD", "extras.f.price": "44"}, {"axes.1.price": "700"}, "currency is now USD"),
        ({"payment_terms": "Never"}, {"action": "issue"}, "Check it, then issue it"),
        ({"remarks": "Keep"}, {"action": "delete"}, "while you were editing"),
    ],
)
def test_nothing_is_done_over_a_change_that_was_not_seen(desk, theirs, mine, words):
    draft(desk)
    press(desk, "save", free("f", "Freight", "40"))
    opened = desk.get(PATH)
    submit(desk, opened, PATH, theirs)
    answer = submit(desk, opened, PATH, mine)
    assert answer.status_code == 409 and words in answer.text and quote(desk).row["status"] == "draft"


def test_a_form_that_is_sent_twice_charges_its_line_once(desk):
    draft(desk)
    opened = desk.get(PATH)
    line = blank_line(opened)
    assert line != blank_line(desk.get(PATH))
    submit(desk, opened, PATH, free(line, "Freight", "40"))
    assert submit(desk, opened, PATH, free(line, "Freight", "40")).status_code == 303
    submit(desk, submit(desk, opened, PATH, free(line, "Shipping", "40")), PATH)
    assert [line.name for line in quote(desk).draft.extras] == ["Shipping"]


def test_the_spreadsheet_comes_with_a_fresh_form(desk):
    draft(desk)
    fresh = desk.get(press(desk, "lines", remarks="One").headers["location"])
    assert fresh.headers["refresh"] == f"0; url={PATH}/lines.xlsx"
    assert submit(desk, fresh, PATH, remarks="Two").status_code == 303


def test_typing_the_customer_and_issuing_is_one_step(desk):
    draft(desk)
    press(desk, "save", customer="")
    assert "name is missing" in press(desk, "issue").text
    assert press(desk, "issue", customer="New Ltd").status_code == 303
    assert quote(desk).offer.terms.customer == "New Ltd"


def test_a_customer_from_the_list_leaves_what_was_typed(desk):
    draft(desk)
    usual = Customer(name="Ito KK", number="C7", currency="JPY", language="ja", discount_percent=8, payment_terms="60")
    add_customer(desk.installation.database, usual, "admin")
    add_customer(desk.installation.database, Customer(name="Plain Ltd"), "admin")
    shown = desk.get(press(desk, "customer", customer="Ito KK", payment_terms="Cash").headers["location"])
    saved = quote(desk).draft
    assert (saved.customer_number, saved.currency, saved.language, saved.discount_percent) == ("C7", "JPY", "ja", 8)
    assert saved.payment_terms == "Cash" and "Payment terms: 60" in shown.text
    press(desk, "customer:all")
    assert quote(desk).draft.payment_terms == "60"
    press(desk, "customer", customer="Plain Ltd")
    saved = quote(desk).draft
    assert (saved.customer_number, saved.currency, saved.discount_percent, saved.payment_terms) == ("", "EUR", 0, "")
