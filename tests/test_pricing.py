"""Price and lead time while choosing, and that those who are signed out learn nothing of them."""

import csv
import html
import io
import re
import zipfile
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import event

from app.formats.address import query_for
from app.services import accounts, projects
from app.services.company import Company, save_company
from app.services.installation import Installation
from app.services.quotes.lifecycle import create_quote, get_quote
from app.sizing.application import Application
from app.storage import backup, tables
from app.web.context import SESSION_COOKIE, csrf_token_for
from app.web.guard import PRICED, PUBLIC
from tests.pages import CODE, PASSWORD, Page, axis, pdf_pages, set_prices, sign_in, submit
from tests.support import TRANSFER, every_price_item

QUERY = query_for(Application.model_validate(TRANSFER))
AXES = "Name,Stroke (mm),Speed (mm/s),Acceleration (m/s²),Payload (kg),Quantity\nX,300,200,2,5,2\nY,300,200,2,5,3"
PAGES = [
    f"/?{QUERY}",
    f"/?{QUERY}&sort=price",
    f"/?{QUERY}&rank_by=lead_time",
    f"/sheet/{CODE}?{QUERY}",
    f"/compare?compare={CODE}&compare=KR4610A-0390-0-00A0&query={QUERY.replace('&', '%26')}",
    f"/decode?text={CODE}",
    "/machine",
    f"/machine/from-selector?{QUERY}",
    f"/ranking.csv?{QUERY}&sort=price",
]


def installed(site):
    return site.app.state.installation


def price_everything(site, *rows):
    """Each base actuator at 1,000, or 900 from five, in four weeks. Each option costs 10. `rows` replace or add."""
    named = {row.split(",")[0] for row in rows}
    items = [item for item in every_price_item(installed(site).catalogue) if item not in named]
    usual = [f"{item},1000,EUR,1,28" if "-" in item else f"{item},10,EUR,1," for item in items]
    set_prices(installed(site), *usual, *(f"{item},900,EUR,5,28" for item in items if "-" in item), *rows)


def codes(response):
    return re.findall(r'name="compare" value="([^"]+)"', response.text)


def part(response, name):
    return " ".join(re.sub("<[^>]+>", " ", re.search(rf'id="{name}">(.*?)</div>', response.text, re.S)[1]).split())


def table(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_ranking_sorts_and_picks_by_price_and_lead_time(site):
    sign_in(site)
    usual = codes(site.get(f"/?{QUERY}"))
    cheap, soon = usual[4], usual[6]
    price_everything(site, f"{cheap},640.50,EUR,1,70", f"{soon},2000,EUR,1,0", f"{usual[1]},5,USD,1,0")
    page = site.get(f"/?{QUERY}")
    assert codes(page) == usual
    assert f"{cheap} €640.50 · 10 weeks" in part(page, "pick-price")
    assert f"{soon} €2,000.00 · from stock" in part(page, "pick-lead_time")
    assert "$" not in page.text
    by_price = submit(site, page, "/", action="sort:price")
    assert (codes(by_price)[0], codes(by_price)[-1]) == (cheap, soon)
    by_time = submit(site, by_price, "/", action="sort:lead_time")
    assert (codes(by_time)[0], codes(by_time)[-1]) == (soon, cheap)
    assert codes(submit(site, by_time, "/", action="sort:mass")) == usual
    first = table(site.get(f"/ranking.csv?{QUERY}&sort=price"))[0]
    assert (first["motor_order_code"], first["list_price"], first["list_lead_time_days"]) == (cheap, "640.5", "70")


def test_the_cheapest_pick_makes_a_draft_at_its_price(site):
    sign_in(site)
    cheap = codes(site.get(PAGES[0]))[4]
    price_everything(site, f"{cheap},640.50,EUR,1,70")
    page = site.get(PAGES[0])
    link = html.unescape(re.search(r'formaction="([^"]+)"[^>]*id="quote-price"', page.text)[1])
    draft = site.post(link, data={"csrf": csrf_token_for(site.cookies[SESSION_COOKIE])}, follow_redirects=True)
    assert draft.url.path.startswith("/quotes/") and cheap in draft.text and "€640.50" in draft.text


def test_an_option_without_a_price_gives_no_partial_sum(site):
    sign_in(site)
    set_prices(installed(site), "KR3310A-0300,800,EUR,1,28", "cover,50,EUR,1,42")
    assert part(site.get(f"/sheet/KR3310A-0300-0-10A0?{QUERY}"), "price") == "Price €850.00 6 weeks"
    assert part(site.get("/decode?text=KR3310A-0300-0-16A0"), "price") == "Price no price No EUR price for sensor 6"
    assert "no price" in part(site.get("/machine"), "price")
    assert "pick-price" not in site.get(f"/?{QUERY}").text


def test_a_project_shows_the_prices_of_its_draft(site):
    sign_in(site)
    price_everything(site)
    database, axes = installed(site).database, [axis(quantity=2), axis("Y", quantity=3)]
    project = projects.save_axes(database, projects.Details(customer="Buyer"), axes, "admin")
    page = site.get(f"/projects/{project}")
    assert Page(page).text.count("€900.00 4 weeks") == 2
    assert part(page, "price") == "Price of all actuators €4,500.00 4 weeks"
    quote = get_quote(database, installed(site).catalogue, create_quote(database, project, "admin"))
    assert quote.offer.totals.subtotal == 5 * 900


def test_a_machine_adds_up_its_actuators(site):
    sign_in(site)
    price_everything(site)
    page = site.get("/machine")
    chosen = re.findall(r'id="axis-\d-code">([^<]+)', page.text)
    total = sum(1000 if code.endswith("A0") else 1010 for code in chosen)
    assert len(chosen) > 1 and f"€{total:,}.00 4 weeks" in part(page, "price")
    assert "€1,0" in part(site.get(Page(page).links["Calculation"]), "price")


def test_a_batch_is_priced_at_its_whole_quantity_and_reads_back(site):
    sign_in(site)
    price_everything(site)
    page = site.post("/batch", data={"pasted": AXES})
    assert Page(page).text.count("€910.00 4 weeks") == 2
    file = submit(site, page, "/batch/download", format="csv")
    assert [(row["list_price"], row["list_currency"]) for row in table(file)] == [("910", "EUR")] * 2
    again = site.post("/batch", data={"pasted": file.content.decode("utf-8-sig")})
    assert submit(site, again, "/batch/download", format="csv").content == file.content


def test_priced_answers_are_not_stored_and_an_empty_list_adds_nothing(site):
    sign_in(site)
    assert not any(re.search('no price|list_price|class="price|sort-price', site.get(link).text) for link in PAGES)
    price_everything(site)
    for answer in [*map(site.get, PAGES), site.post("/batch", data={"pasted": AXES})]:
        assert re.search("€|EUR", answer.text) and answer.headers["cache-control"] == "no-store"


def test_prices_follow_an_import_and_the_currency_set_by_another_worker(site):
    sign_in(site)
    link = f"/decode?text={CODE}"
    with closing(Installation.open(installed(site).settings)) as other:
        for price in 800, 820:
            set_prices(other, f"KR3310A-0300,{price},EUR,1,", "KR3310A-0300,99000,JPY,1,0")
            assert part(site.get(link), "price") == f"Price €{price}.00 no lead time given"
        save_company(other.database, Company(currency="JPY"), 1)
    assert part(site.get(link), "price") == "Price ¥99,000 from stock"


def test_prices_follow_a_restore(site, tmp_path):
    sign_in(site)
    set_prices(installed(site), "KR3310A-0300,800,EUR,1,")
    backup.backup(installed(site).database, tmp_path / "saved.db")
    set_prices(installed(site), "KR3310A-0300,820,EUR,1,")
    assert "€820.00" in site.get(f"/decode?text={CODE}").text
    backup.restore(installed(site).database, tmp_path / "saved.db")
    site.post("/login", data={"username": "admin", "password": PASSWORD})
    assert "€800.00" in site.get(f"/decode?text={CODE}").text


def public_answers(client):
    """Workbooks and PDFs hold their time of making, so their contents are compared."""
    machine = Page(client.get("/machine")).links
    links = [*PAGES, machine["Calculation"], "/catalogue", "/batch", f"/api/v1/drawings/{CODE}.svg"]
    batch = client.post("/batch", data={"pasted": AXES})
    answers = [
        *map(client.get, links),
        batch,
        submit(client, batch, "/batch/download", format="csv"),
        submit(client, client.get(PAGES[0]), "/", action="sort:price"),
        client.post("/sheet", data={"code": CODE, "query": QUERY}, headers={"HX-Request": "true"}),
        client.post("/api/v1/selections", json=TRANSFER),
    ]
    assert {answer.status_code for answer in answers} == {200}
    workbook = zipfile.ZipFile(io.BytesIO(client.get(f"/ranking.xlsx?{QUERY}&sort=price").content))
    cells = [workbook.read(name) for name in workbook.namelist() if name.startswith("xl/")]
    return [(answer.content, dict(answer.headers)) for answer in answers], cells


def test_a_price_list_changes_no_byte_for_those_who_are_signed_out(site):
    database, tokens = installed(site).database, {"none": "", "forged": "x" * 43}
    for name in "admin", "expired", "left", "disabled", "new-password":
        accounts.add_user(database, name, PASSWORD)
        tokens[name] = accounts.sign_in(database, name, PASSWORD, "")
    seller = TestClient(site.app, cookies={SESSION_COOKIE: tokens.pop("admin")})
    visitors = [TestClient(site.app, cookies={SESSION_COOKIE: token} if token else {}) for token in tokens.values()]

    def answers():
        """All of them without a cookie and with a revoked one. The other cookies meet the same check."""
        whole = [public_answers(visitor) for visitor in (visitors[0], visitors[3])]
        return whole, [visitor.get(PAGES[1]).content for visitor in visitors]

    before = answers()
    reports = [f"/sheet/{CODE}/a4.pdf?{QUERY}&rank_by=price", Page(site.get("/machine")).links["PDF, A4"]]
    papers = [pdf_pages(site.get(link).content) for link in reports] if database.file else []
    price_everything(site, f"{codes(site.get(PAGES[0]))[5]},1,EUR,1,0")
    assert all("€" in visitor.get(PAGES[1]).text for visitor in visitors[2:])
    accounts.sign_out(database, tokens["left"])
    accounts.set_access(database, "disabled", disabled=True)
    accounts.set_password(database, "new-password", PASSWORD)
    with database.write() as connection:
        expired = tables.sessions.c.token_hash == accounts.session_key(tokens["expired"])
        connection.execute(tables.sessions.update().where(expired).values(expires_at=1))
    assert answers() == before
    assert [pdf_pages(seller.get(link).content) for link in reports[: len(papers)]] == papers
    assert codes(site.get(PAGES[1])) == codes(site.get(PAGES[0])) != codes(seller.get(PAGES[1]))


@pytest.mark.parametrize("signed_in", [False, True])
def test_only_a_session_is_looked_up_and_sqlite_needs_no_pooled_connection_for_it(site, signed_in):
    price_everything(site)
    if signed_in:
        sign_in(site)
    site.get("/")
    run = []
    event.listen(installed(site).database.engine, "before_cursor_execute", lambda *details: run.append(details[2]))
    for link in PAGES:
        site.get(link)
    assert len(run) == (len(PAGES) if signed_in and not installed(site).database.file else 0)


def test_the_api_is_never_priced():
    assert PRICED <= PUBLIC and not [endpoint for endpoint in PRICED if endpoint.__module__.endswith("api")]
