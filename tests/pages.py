"""Reads pages as a browser without JavaScript would, and sets up a team."""

import io
from functools import lru_cache
from html.parser import HTMLParser

from pypdf import PdfReader

from app.formats.price_sheet import read_prices
from app.services import accounts, prices, projects
from app.services.company import Company, save_company
from tests.support import TRANSFER

PASSWORD = "a long password"
CODE = "KR3310A-0300-0-00A0"


class Page(HTMLParser):
    """`forms` holds what each form would send, by its action. `links` holds each link's address, by its text."""

    def __init__(self, response):
        super().__init__()
        self.forms, self.links, self.words = {}, {}, []
        self._pairs = self._select = self._link = self._area = None
        self.feed(response.text)
        self.text = " ".join("".join(self.words).split())

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        self.words.append(" " * (tag not in ("sub", "sup")))
        if tag == "form":
            self._pairs = self.forms[found.get("action", "")] = []
        elif tag == "a":
            self._link = found["href"]
        elif tag == "select":
            self._select = [found["name"], None]
            self._pairs.append(self._select)
        elif tag == "option" and self._select and (self._select[1] is None or "selected" in found):
            self._select[1] = found.get("value", "")
        elif tag == "textarea":
            self._area = [found["name"], ""]
            self._pairs.append(self._area)
        elif tag == "input" and "name" in found and found.get("type") != "file":
            self._pairs += [[found["name"], found.get("value", "")]] * (
                found.get("type") not in ("checkbox", "radio") or "checked" in found
            )

    def handle_endtag(self, tag):
        self._link = self._area = None
        if tag == "select":
            self._select = None

    def handle_data(self, data):
        self.words.append(data)
        if self._link:
            self.links.setdefault(data.strip(), self._link)
        if self._area:
            self._area[1] += data.removeprefix("\n")

    def form(self, address, changes=None, **more):
        data = {}
        for name, value in self.forms[address]:
            data.setdefault(name, []).append(value)
        return (
            {name: values[0] if len(values) == 1 else values for name, values in data.items()} | (changes or {}) | more
        )


def submit(client, response, address, changes=None, **more):
    return client.post(address, data=Page(response).form(address, changes, **more))


def upload(client, data):
    return client.post("/batch", files={"file": ("axes.csv", data)})


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def sign_in(client, username="admin", is_admin=True):
    accounts.add_user(client.app.state.installation.database, username, PASSWORD, is_admin=is_admin)
    assert client.post("/login", data={"username": username, "password": PASSWORD}).status_code == 303


@lru_cache(maxsize=16)
def price_sheet(catalogue, rows):
    return read_prices(catalogue, "\n".join(["item,price,currency,min_quantity,lead_time_days", *rows]).encode())


def set_prices(installation, *rows):
    sheet = price_sheet(installation.catalogue, rows)
    assert not sheet.problems
    version = prices.changes(installation.database, []).version
    prices.replace_all(installation.database, installation.catalogue, sheet.prices, version)


def axis(name="X", order_code=CODE, **more):
    return projects.Axis(**{"name": name, "application": TRANSFER, "order_code": order_code} | more)


def ready_to_quote(installation, axes=None):
    """A seller, a price and a project. Returns the project's id."""
    save_company(installation.database, Company(name="Seller Ltd", currency="EUR"), 1)
    set_prices(installation, "KR3310A-0300,800.00,EUR,1,28")
    return projects.save_axes(installation.database, projects.Details(customer="Buyer"), axes or [axis()], "admin")
