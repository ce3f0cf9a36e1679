"""Reads pages as a browser without JavaScript would, and sets up a team."""

import re
from functools import cached_property, lru_cache
from html import unescape

from pypdfium2 import PdfDocument
from selectolax.lexbor import LexborHTMLParser

from app.formats.price_sheet import read_prices
from app.services import accounts, prices, projects
from app.services.company import Company, save_company
from tests.support import TRANSFER

PASSWORD = "a long password"
CODE = "KR3310A-0300-0-00A0"


def sent_by(form):
    joined = form.parser.css(f':is(input, select)[form="{form.id}"]')
    for field in form.css(":is(input[name], select, textarea):not([type=file], [form])") + joined:
        found = field.attributes
        if field.tag == "textarea":
            yield [found["name"], field.text()]
        elif field.tag == "select":
            chosen = field.css("option[selected]")[-1:] or field.css("option")[:1]
            yield [found["name"], (chosen[0].attrs.get("value") or "") if chosen else None]
        elif found.get("type") not in ("checkbox", "radio") or "checked" in found:
            yield [found["name"], found.get("value") or ""]


class Page:
    """`forms` holds what each form would send, by its action. `links` holds each link's address, by its text."""

    def __init__(self, response):
        self._html = response.text

    @cached_property
    def _tree(self):
        return LexborHTMLParser(self._html)

    @cached_property
    def text(self):
        """An element begins a new word, unless it is a subscript or a superscript."""
        parted = re.sub(r"<(?!/|su[bp]>)[^>]*>", " ", self._html)
        return " ".join(unescape(re.sub("<[^>]*>", "", parted)).split())

    @cached_property
    def links(self):
        links = {}
        for link in self._tree.css("a"):
            links.setdefault(link.text().strip(), link.attrs["href"])
        return links

    @cached_property
    def forms(self):
        return {form.attrs.get("action") or "": list(sent_by(form)) for form in self._tree.css("form")}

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
    with PdfDocument(content) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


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
