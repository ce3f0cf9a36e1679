"""A round of the sales desk's writes through the pages, each with the rows that it must leave."""

from collections.abc import Callable
from typing import NamedTuple

from app.formats.machine_form import machine_query
from app.sizing.machines.model import Machine
from tests.pages import CODE, Page, submit
from tests.sample_pictures import png
from tests.support import json_lines
from tests.test_motor_lists import HEAD, OWN

CROSS_TABLE = Machine.model_validate(json_lines("machines.jsonl")[0]["machine"])


class Write(NamedTuple):
    name: str
    path: str
    form: dict
    is_whole: Callable[[dict], bool]
    """Is given the rows of each table."""
    files: dict | None = None


def having(rows, **values):
    return [row for row in rows if all(row[name] == value for name, value in values.items())]


def round_of_writes(client, number, stored):
    """Each write must have been made before the next is asked for. `stored()` gives the rows of each table."""
    yield from _lists(client, number)
    yield from _sale(client, number, stored)


def _form(client, page, path, changes=None, **more):
    return path, Page(client.get(page)).form(path, changes, **more)


def _previewed(client, page, lines):
    return page, Page(submit(client, client.get(page), f"{page}/preview", pasted="\n".join(lines))).form(page)


def _lists(client, number):
    seller, logo = f"Seller {number}", png(100 + number)

    def has_logo(rows):
        company = rows["company"][0]["details"]
        logos = having(rows["logos"], digest=company.get("logo"))
        return company["name"] == seller and [row["content"] for row in logos] == [logo]

    company = _form(client, "/company", "/company", name=seller, currency="EUR")
    yield Write("logo", *company, has_logo, {"file": ("logo.png", logo)})

    prices = {("KR3310A-0300", f"{800 + number}.00", f"{500 + number}.00"), ("Freight", f"{40 + number}.00", "30.00")}
    yield Write(
        "prices with cost",
        *_previewed(client, "/prices", ["Item,Price EUR,Cost", *map(",".join, sorted(prices))]),
        lambda rows: {(row["item"], row["price"], row["cost"]) for row in rows["prices"]} == prices,
    )

    models = [f"AC-{number}{letter}" for letter in "AB"]
    yield Write(
        "team motors",
        *_previewed(client, "/motors", [HEAD, *(OWN.replace("AC-100", model) for model in models)]),
        lambda rows: set(models) <= {row["details"]["model"] for row in rows["team_motors"]},
    )

    yield Write(
        "customer",
        *_form(client, "/customers/new", "/customers/new", name=f"Buyer {number}", discount_percent="10"),
        lambda rows: len(having(rows["customers"], name=f"Buyer {number}", discount_percent="10")) == 1,
    )

    def has_machine(rows):
        (customer,) = having(rows["customers"], name=f"Builder {number}")
        (project,) = having(rows["projects"], customer_id=customer["id"])
        return len(having(rows["machines"], project_id=project["id"], name="Loader")) == 1

    path = "/projects/save-machine"
    typed = {"action": "add", "name": "Loader", "adopt": "1", "project": "", "customer": f"Builder {number}"}
    yield Write("machine", *_form(client, f"{path}?{machine_query(CROSS_TABLE)}", path, typed), has_machine)


def _sale(client, number, stored):
    buyer, name = f"Buyer {number}", f"Q-{number:05}"

    def quotes(rows):
        return having(rows["quotes"], customer=buyer)

    def lines(rows):
        return [(line["order_code"], line["quantity"]) for row in quotes(rows) for line in row["draft"]["unsized"]]

    def has_issued(rows, *statuses):
        """The numbers have no gap, and each issued quote is frozen under its own."""
        frozen = {row["quote_id"]: row["document"]["number"] for row in rows["issued_quotes"]}
        found = [(row["status"], row["number"], row["name"], frozen.get(row["id"])) for row in quotes(rows)]
        names = [name, f"{name} rev. 2"]
        wanted = [(status, number, text, text) for status, text in zip(statuses, names, strict=False)]
        return found == wanted and bool(having(rows["counters"], name="quote_number", value=number))

    yield Write(
        "quick quote",
        *_form(client, "/quotes/new", "/quotes/new", text=f"3 x {CODE}", customer=buyer),
        lambda rows: lines(rows) == [(CODE, 3)],
    )
    path = f"/quotes/{quotes(stored())[0]['id']}"
    yield Write(
        "draft edit",
        *_form(client, path, path, action="save", add=CODE, add_quantity="2", reference="R7"),
        lambda rows: lines(rows) == [(CODE, 3), (CODE, 2)] and quotes(rows)[0]["reference"] == "R7",
    )
    yield Write("issue", *_form(client, path, path, action="issue"), lambda rows: has_issued(rows, "issued"))
    yield Write(
        "revision",
        f"{path}/revisions",
        {"csrf": _form(client, "/quotes/new", "/quotes/new")[1]["csrf"]},
        lambda rows: [(row["status"], row["revision"]) for row in quotes(rows)] == [("issued", 1), ("draft", 2)],
    )
    path = f"/quotes/{quotes(stored())[1]['id']}"
    yield Write(
        "supersede", *_form(client, path, path, action="issue"), lambda rows: has_issued(rows, "superseded", "issued")
    )
    yield Write(
        "won",
        *_form(client, path, f"{path}/status", status="won", order_number="PO-1"),
        lambda rows: has_issued(rows, "superseded", "won") and quotes(rows)[1]["order_number"] == "PO-1",
    )
