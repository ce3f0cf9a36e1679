"""A database and links with machines, customers and languages. Never write them again: add others beside them."""

import gzip
import sqlite3
from contextlib import closing

import pytest

from app.formats.form import Form
from app.formats.machine_form import MachineForm
from app.services import customers, projects
from app.services.company import get_company
from app.services.quotes.lifecycle import get_quote
from app.sizing.application import Application
from app.sizing.machines.model import Machine
from app.storage.backup import restore
from tests.desk_writes import CROSS_TABLE
from tests.pages import CODE, PASSWORD, Page, pdf_pages, submit
from tests.sample_pictures import png
from tests.support import DATA, json_lines

BUYER = "山田製作所"
TOTAL = 376_200
"""100,000 + 80,000 + 2 × 90,000 yen, less 5 %, plus 10 % tax."""


def test_the_database_still_opens_whole(site, tmp_path):
    (path := tmp_path / "stored.db").write_bytes(gzip.decompress((DATA / "schema-0007.db.gz").read_bytes()))
    with closing(sqlite3.connect(path)) as stored:
        (pdf,) = stored.execute("SELECT pdf FROM issued_quotes").fetchone()
    installation = site.app.state.installation
    restore(database := installation.database, path)
    catalogue = installation.refreshed_catalogue()
    site.post("/login", data={"username": "admin", "password": PASSWORD})

    (machine,) = projects.get_project(database, 1).machines
    assert (machine.name, machine.design.machine) == ("搬送装置", CROSS_TABLE)
    assert [(motor.model, motor.peak_torque_nm) for motor in catalogue.team_motors] == [("AC-100", 0.96)]
    customer = customers.get_customer(database, 1)
    assert (customer.name, customer.number, customer.language, customer.discount_percent) == (BUYER, "K7", "ja", 5)
    assert site.get(f"/company/logo/{get_company(database)[0].logo}").content == png()
    assert "60000" in site.get("/prices/list.csv").text

    won = get_quote(database, catalogue, 1)
    assert (won.row["status"], won.row["order_number"], won.offer.totals.total) == ("won", "PO-1", TOTAL)
    assert [line.order_code for line in won.offer.lines] == [*(c.order_code for c in machine.design.choices), CODE]
    assert site.get("/quotes/1/quote.pdf").content == pdf
    assert all(words in pdf_pages(pdf)[0] for words in ("御見積書", BUYER, f"{TOTAL:,}"))
    for page in "/projects/1", "/customers/1", "/quotes", "/quotes/1":
        assert BUYER in Page(site.get(page)).text

    assert submit(site, site.get("/quotes/2"), "/quotes/2", action="issue").status_code == 303
    revised = get_quote(database, catalogue, 2).offer
    assert (revised.number, revised.terms.language, revised.totals.total) == ("Q-00001 rev. 2", "ja", TOTAL)
    assert customers.add_customer(database, customers.Customer(name="Next"), "admin") > 1


@pytest.mark.parametrize("link", json_lines("schema-0007-links.jsonl"), ids=lambda link: link["name"])
def test_a_link_still_opens_in_its_language(browser, link):
    query = link["link"].partition("?")[2].partition("&lang=")[0]
    if "machine" in link:
        assert MachineForm.of_query(query).machine == Machine.model_validate(link["machine"])
    else:
        assert Form.of_query(query).application == Application.model_validate(link["application"])
    response = browser.get(link["link"])
    assert f'<html lang="{link["language"]}' in response.text
    assert all(number in response.text for number in link["shows"])
