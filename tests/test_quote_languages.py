"""A quote is in its own language, whatever the salesperson reads, and its figures can be typed back."""

import gzip
import io
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st

from app import i18n
from app.errors import FormError
from app.formats import money
from app.formats.number_list import read_number_list
from app.i18n import LANGUAGES, speaking
from app.services import customers, projects
from app.services.company import Company, get_company
from app.services.quotes import editing, habits
from app.services.quotes.draft import Draft, FreeLine, Terms
from app.services.quotes.lifecycle import create_quote
from app.services.typed import checked
from app.settings import Settings
from app.storage import rows, tables
from app.storage.backup import restore
from app.web.app import create_app
from app.web.context import csrf_token_for
from app.web.language import COOKIE
from tests import pseudo
from tests.pages import CODE, PASSWORD, Page, axis, pdf_pages, ready_to_quote, sign_in, submit
from tests.support import TRANSFER

QUOTE = "/quotes/1"


@pytest.fixture
def desk(sqlite_url):
    with TestClient(create_app(Settings(sqlite_url)), follow_redirects=False) as client:
        sign_in(client)
        client.follow_redirects = True
        client.database = client.app.state.installation.database
        yield client


@pytest.fixture
def look_alikes(monkeypatch):
    """Every language but English gets the pseudo-language's words, so that no test rests on a translation."""
    real = i18n.translations
    monkeypatch.setattr(i18n, "translations", lambda code: real(code) if code == "en" else pseudo.translations())


def start(desk, *axes):
    create_quote(desk.database, ready_to_quote(desk.app.state.installation, axes), "admin")


def press(desk, action, changes=None, path=QUOTE, **more):
    return submit(desk, desk.get(path), path, changes, action=action, **more)


def reading(desk, code):
    desk.cookies.set(COOKIE, code)
    return desk


def text_of(desk, name="quote"):
    return " ".join(pdf_pages(desk.get(f"{QUOTE}/{name}.pdf").content))


def cells_of(desk):
    book = zipfile.ZipFile(io.BytesIO(desk.get(f"{QUOTE}/lines.xlsx").content))
    return " ".join(book.read(name).decode() for name in book.namelist() if name.startswith("xl/"))


def test_a_draft_starts_in_the_customers_language_or_else_the_companys(desk):
    project = ready_to_quote(desk.app.state.installation)
    reading(desk, "ru")
    assert editing.stored_draft(desk.database, create_quote(desk.database, project, "admin"))[1].language == "en"
    submit(desk, desk.get("/company"), "/company", language="de")
    assert editing.stored_draft(desk.database, create_quote(desk.database, project, "admin"))[1].language == "de"
    submit(desk, desk.get("/customers/1"), "/customers/1", language="ja")
    assert editing.stored_draft(desk.database, create_quote(desk.database, project, "admin"))[1].language == "ja"


def test_a_language_other_than_the_readers_is_named_beside_the_issue_button(desk):
    start(desk)
    assert ['id="quote-language"' in reading(desk, code).get(QUOTE).text for code in ("en", "de")] == [False, True]


def test_an_unknown_language_is_refused(desk):
    start(desk)
    assert press(desk, "save", language="tlh").status_code == 422


@pytest.mark.parametrize("issued", [False, True])
def test_the_papers_do_not_depend_on_who_asks(desk, look_alikes, issued):
    start(desk, axis(application=TRANSFER | {"speed_mm_s": 900}))
    press(desk, "save", language="de")
    if issued:
        assert press(desk, "issue", accept_failing="on").status_code == 200
    papers = [(text_of(reading(desk, code)), text_of(desk, "request"), cells_of(desk)) for code in ("en", "ja")]
    assert papers[0] == papers[1]
    assert all("300 mm štróké" in paper and "stroke" not in paper for paper in papers[0])
    assert "800,00 €" in papers[0][0]


def test_an_english_quote_is_english_for_a_japanese_salesperson(desk, look_alikes):
    start(reading(desk, "ja"))
    press(desk, "issue")
    assert "Quotation" in text_of(desk) and "ó" not in text_of(desk) + cells_of(desk)


def test_the_draft_speaks_to_the_salesperson_and_outlasts_a_change_of_their_language(desk, look_alikes):
    start(desk, axis(application=TRANSFER | {"speed_mm_s": 900}))
    press(desk, "save", {"axes.1.price": "12.50"}, language="ru", tax_percent="7.125")
    english, german = desk.get(QUOTE), reading(desk, "de").get(QUOTE)
    assert "é" not in Page(english).text and "é" in Page(german).text
    version = Page(english).form(QUOTE)["version"]
    assert Page(german).form(QUOTE)["digest"] == Page(english).form(QUOTE)["digest"]
    assert Page(submit(reading(desk, "zh"), german, QUOTE, action="save")).form(QUOTE)["version"] == version
    assert submit(desk, english, QUOTE, action="issue", accept_failing="on").status_code == 200
    assert editing.stored_draft(desk.database, 1)[0]["total"] == "€13.39"
    assert "13,39 €" in Page(reading(desk, "de").get("/quotes")).text


def test_edits_in_two_languages_merge(desk):
    start(desk)
    press(desk, "save", {"axes.1.price": "12.50"}, tax_percent="7.5")
    german = reading(desk, "de").get(QUOTE)
    press(reading(desk, "en"), "save", {"axes.1.price": "13.75"})
    assert submit(desk, german, QUOTE, action="save", tax_percent="8,1").status_code == 200
    draft = editing.stored_draft(desk.database, 1)[1]
    assert (draft.axes[0].price, draft.tax_percent) == (Decimal("13.75"), Decimal("8.1"))


def test_a_form_is_read_in_the_language_in_which_it_was_drawn(desk):
    start(desk)
    press(desk, "save", currency="KWD")
    german = reading(desk, "de").get(QUOTE)
    submit(reading(desk, "en"), german, QUOTE, {"axes.1.price": "1,125"}, action="save")
    assert editing.stored_draft(desk.database, 1)[1].axes[0].price == Decimal("1.125")


def test_an_amount_typed_after_a_switch_of_language_is_asked_about_if_the_marks_differ(desk):
    start(desk)
    press(desk, "save", {"axes.1.price": "2.125"}, currency="KWD")
    german = desk.post(f"{QUOTE}?keep=typed&lang=de", data=Page(desk.get(QUOTE)).form(QUOTE))
    assert submit(desk, german, QUOTE, action="save").status_code == 200
    assert submit(desk, german, QUOTE, {"axes.1.price": "1.250"}, action="save").status_code == 422
    assert editing.stored_draft(desk.database, 1)[1].axes[0].price == Decimal("2.125")


def test_a_released_quote_stays_english(desk, look_alikes, tmp_path):
    released = Path(__file__).parent / "data" / "released-1.0.0.db.gz"
    (path := tmp_path / "released.db").write_bytes(gzip.decompress(released.read_bytes()))
    restore(desk.database, path)
    desk.post("/login", data={"username": "admin", "password": PASSWORD})
    with desk.database.write() as connection:
        connection.execute(tables.issued_quotes.update().values(pdf=None))
    text = text_of(reading(desk, "ja"))
    assert "Quotation" in text and "€2,964.98" in text and "ó" not in text + cells_of(desk)


def test_names_that_we_give_follow_the_quote_and_not_the_user(desk, look_alikes):
    def name():
        return editing.stored_draft(desk.database, 1)[1].unsized[0].name

    submit(reading(desk, "de"), desk.get("/quotes/new"), "/quotes/new", text="KR3310A+150LP0-1B5H")
    assert name() == "Today's number for KR3310A+150LP0-1B5H"
    press(reading(desk, "en"), "save", language="ja")
    assert name() == "Tódáý'š ñúmbér fór KR3310A+150LP0-1B5H"
    press(desk, "save", {f"{editing.stored_draft(desk.database, 1)[1].unsized[0].key}.name": "Spare"}, language="de")
    assert name() == "Spare"


def test_a_copy_is_named_alike_by_everyone(desk, look_alikes):
    start(reading(desk, "ru"))
    press(desk, "copy:1", path="/projects/1")
    assert projects.get_project(desk.database, 1).axes[1].name == "X (copy)"


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("ja", ["御見積書", "Buyer 御中", "下記のとおり御見積申し上げます。", "御見積金額（税込）", "800.00 EUR"]),
        ("zh", ["报价单", "致：Buyer", "800.00 EUR"]),
        ("de", ["Angebot", "800,00 €"]),
        ("ru", ["Коммерческое предложение", "Кому Buyer", "800,00 €"]),
    ],
)
def test_the_pdf_follows_the_habits_of_its_language(desk, code, expected):
    start(desk)
    press(desk, "issue", language=code, with_annex="False")
    text = text_of(desk).replace(" ", "")
    assert [words for words in expected if words.replace(" ", "") not in text] == []


@pytest.mark.parametrize(
    ("code", "customer", "contact", "lines"),
    [
        ("ja", "山田製作所", "", ["山田製作所 御中"]),
        ("ja", "山田製作所", "佐藤", ["山田製作所", "佐藤 様"]),
        ("ja", "山田製作所御中", "", ["山田製作所御中"]),
        ("ja", "山田製作所", "佐藤様", ["山田製作所", "佐藤様"]),
        ("ja", "", "", []),
        ("zh", "华东机械", "王经理", ["致：华东机械", "收件人：王经理"]),
        ("de", "Maier GmbH", "Frau Roth", ["Maier GmbH", "z. Hd. Frau Roth"]),
        ("de", "Maier GmbH", "z.Hd. Frau Roth", ["Maier GmbH", "z.Hd. Frau Roth"]),
    ],
)
def test_the_form_of_address(code, customer, contact, lines):
    with speaking(code):
        assert habits.address_block(Terms(currency="EUR", customer=customer, attention=contact)) == lines


@pytest.mark.parametrize(
    ("code", "amount", "currency", "written"),
    [
        ("ja", "1250", "JPY", "1,250円"), ("ja", "1250", "CNY", "1,250.00 CNY"), ("zh", "1250", "JPY", "1,250 JPY"),
        ("zh", "1250", "USD", "1,250.00 USD"), ("de", "1250.5", "EUR", "1 250,50 €"), ("de", "-3", "USD", "-3,00 USD"),
        ("ru", "1234567", "RUB", "1 234 567,00 ₽"), ("en", "1250", "CNY", "CN¥1,250.00"),
    ],
)  # fmt: skip
def test_money_is_written_as_the_language_writes_it(code, amount, currency, written):
    with speaking(code):
        assert money.written(Decimal(amount), currency) == written.replace(" ", "\u00a0")


@pytest.mark.parametrize("code", LANGUAGES)
@given(
    currency=st.sampled_from(["EUR", "USD", "JPY", "CNY", "RUB", "KWD", "CHF"]),
    smallest_units=st.integers(-(10**9), 10**9),
    percent=st.decimals(0, 100, places=3) | st.decimals(0, 100, places=4),
    quantity=st.integers(1, 9999),
)
def test_what_is_shown_can_be_typed_back(code, currency, smallest_units, percent, quantity):
    price, percent = Decimal(smallest_units).scaleb(-money.decimals(currency)), Decimal(f"{percent.normalize():f}")
    line = FreeLine(name="Part", id="a", price=price, cost=abs(price), quantity=quantity, discount_percent=percent)
    draft = Draft(currency=currency, tax_percent=percent, discount_percent=percent, extras=[line])
    fields = draft.texts(code) | {"typed_in": code}
    with speaking(code):
        shown = {"extras.a.price": money.written(price, currency), "tax_percent": habits.percentage(percent)}
    assert Draft(currency=currency).edited(fields) == Draft(currency=currency).edited(fields | shown) == draft
    assert checked(Company, {"tax_percent": fields["tax_percent"]}).tax_percent == percent


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("price", ["1.250", "1,250", "12,500", "12.500"])
def test_a_price_with_two_readings_is_asked_about(code, price):
    with pytest.raises(FormError) as refusal:
        Draft(currency="EUR").edited({"extras.a.name": "Part", "extras.a.price": price, "typed_in": code})
    assert "can mean" in refusal.value.errors["extras.a.price"]


@pytest.mark.parametrize(("code", "price"), [("de", "1.250"), ("ru", "1.250"), ("en", "1,250"), ("ja", "1,250")])
def test_the_other_mark_is_asked_about_in_a_currency_with_three_decimals(code, price):
    with pytest.raises(FormError) as refusal:
        Draft(currency="KWD").edited({"extras.a.name": "Part", "extras.a.price": price, "typed_in": code})
    assert "can mean" in refusal.value.errors["extras.a.price"]


@pytest.mark.parametrize("count", ["1 200", "1\u00a0200", "1,200", "1.200"])
def test_a_pasted_quantity_with_a_mark_is_never_cut(catalogue, count):
    entries, bad = read_number_list(catalogue, f"{count} x {CODE}\n{CODE} {count}")
    assert (entries, len(bad)) == ([], 2)


def test_company_and_customer_show_a_decimal_comma_and_take_it_back(desk):
    start(desk)
    for path, name in ("/company", "tax_percent"), ("/customers/1", "discount_percent"):
        submit(reading(desk, "en"), desk.get(path), path, {name: "7.125"})
        german = reading(desk, "de").get(path)
        assert Page(german).form(path)[name] == "7,125"
        assert submit(reading(desk, "en"), german, path).status_code == 200
    stored = get_company(desk.database)[0].tax_percent, customers.get_customer(desk.database, 1).discount_percent
    assert stored == (Decimal("7.125"), Decimal("7.125"))


def test_every_list_says_where_a_quote_stands(desk):
    start(desk)
    press(desk, "issue", valid_days="3")
    with desk.database.write() as connection:
        rows.update(connection, tables.quotes, 1, valid_until="2020-03-05")
    for path in ("/quotes", "/projects/1", "/customers/1"):
        assert "expired until 2020-03-05" in Page(reading(desk, "en").get(path)).text
        assert "05.03.2020" in reading(desk, "de").get(path).text


def test_the_line_from_a_calculation_is_named_in_the_quotes_language(desk, look_alikes):
    def name():
        return editing.stored_draft(desk.database, 1)[1].axes[0].name

    job = "stroke_mm=200&speed_mm_s=100&acceleration_m_s2=1&mass_kg=1.7"
    reading(desk, "de").post(
        f"/quotes/new/sheet/{CODE}?{job}", data={"csrf": csrf_token_for(desk.cookies["selector_session"])}
    )
    assert name() == "Axis"
    press(reading(desk, "en"), "save", language="ja")
    assert name() == "Áxíš"
