"""The customer list, and the terms with which a customer's quotes start."""

from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel
from sqlalchemy import Connection

from app.errors import ConflictError, UserError
from app.formats.money import read_currency
from app.i18n import LANGUAGES, _
from app.services import dates
from app.services.typed import MAX_LINE, FilledLine, Line, Lines, Percentage
from app.storage import customers, quote_list, rows, tables
from app.storage.database import Database, now

QUOTE_LANGUAGES = LANGUAGES
_SUGGESTED_NAMES = 2000


class Customer(BaseModel):
    """An empty currency, language or term means the seller's usual one."""

    name: FilledLine
    number: Line = ""
    address: Lines = ""
    contacts: Lines = ""
    """One on each line."""
    currency: Annotated[str, AfterValidator(lambda text: text.strip() and read_currency(text))] = ""
    language: Literal["", "en", "ja", "zh", "de", "ru"] = ""
    discount_percent: Percentage = Decimal(0)
    delivery_terms: Line = ""
    payment_terms: Line = ""


class SavedCustomer(Customer):
    id: int
    version: int
    updated_by: str


def _saved(row: rows.Row) -> SavedCustomer:
    return SavedCustomer.model_validate({**row, "discount_percent": Decimal(row["discount_percent"])})


def read_customer(connection: Connection, customer_id: int) -> SavedCustomer:
    return _saved(rows.get(connection, tables.customers, customer_id, "customer"))


def get_customer(database: Database, customer_id: int) -> SavedCustomer:
    with database.read() as connection:
        return read_customer(connection, customer_id)


def customer_page(database: Database, words: str = "", number: int = 1) -> rows.Page:
    with database.read() as connection:
        return customers.customer_page(connection, words, number)


def customer_names(database: Database) -> list[str]:
    """To suggest while a name is typed."""
    with database.read() as connection:
        return sorted(customers.latest_names(connection, _SUGGESTED_NAMES), key=str.casefold)


def dealings_with(database: Database, customer_id: int) -> tuple[list[rows.Row], list[rows.Row]]:
    """The customer's projects and latest quotes."""
    with database.read() as connection:
        quotes = quote_list.of_customer(connection, customer_id, dates.today())
        return customers.projects_of(connection, customer_id), quotes


def customer_named(connection: Connection, name: str) -> SavedCustomer | None:
    row = customers.customer_with(connection, "name", " ".join(name.split()))
    return _saved(row) if row else None


def find_or_add(connection: Connection, name: str, by: str, address: str = "") -> SavedCustomer:
    """The customer of that name, who joins the list if new. `address` is only for a new one."""
    return customer_named(connection, name) or read_customer(
        connection, _insert(connection, Customer(name=name, address=address), by)
    )


def add_customer(database: Database, customer: Customer, by: str) -> int:
    with database.write() as connection:
        _refuse_twin(connection, customer, None)
        return _insert(connection, customer, by)


def save_customer(database: Database, customer_id: int, version: int, customer: Customer, by: str) -> None:
    """The customer's projects follow a new name, and a new address unless they have their own. Quotes do not."""
    with database.write() as connection:
        before = read_customer(connection, customer_id)
        if before.version != version:
            raise ConflictError(_("{user} changed this customer while you were editing.", user=before.updated_by))
        _refuse_twin(connection, customer, customer_id)
        rows.update(connection, tables.customers, customer_id, **_stored(customer, by))
        for project in customers.projects_of(connection, customer_id):
            _follow(connection, project, before, customer, by)


def _follow(connection: Connection, project: rows.Row, before: Customer, after: Customer, by: str) -> None:
    changes: dict[str, str] = {}
    if after.name != before.name:
        rest = project["search"].removeprefix(rows.searchable(project["customer"]))
        changes |= {"customer": after.name, "search": rows.searchable(after.name) + rest}
    if project["address"] and project["address"] == before.address != after.address:
        changes["address"] = after.address
    if changes:
        rows.update(connection, tables.projects, project["id"], updated_by=by, **changes)


def draft_defaults(customer: Customer) -> dict[str, Any]:
    """Fields of a draft's `Terms`. What the customer leaves open is left out, so that the seller's own stays."""
    defaults = {
        "customer": customer.name,
        "address": customer.address,
        "customer_number": customer.number,
        "attention": " ".join(customer.contacts.strip().partition("\n")[0].split())[:MAX_LINE],
        "currency": customer.currency,
        "language": customer.language,
        "discount_percent": customer.discount_percent,
        "delivery_terms": customer.delivery_terms,
        "payment_terms": customer.payment_terms,
    }
    return {name: value for name, value in defaults.items() if value}


def project_defaults(connection: Connection, project: rows.Row) -> dict[str, Any]:
    """As `draft_defaults`, for a draft from a project, whose own address comes before its customer's."""
    customer_id = project["customer_id"]
    usual = draft_defaults(read_customer(connection, customer_id)) if customer_id else {}
    return usual | {name: project[name] for name in ("customer", "reference", "address") if project[name]}


def _refuse_twin(connection: Connection, customer: Customer, own_id: int | None) -> None:
    if (twin := customers.customer_with(connection, "name", customer.name)) and twin["id"] != own_id:
        raise UserError(_("There is already a customer “{name}”.", name=twin["name"]), "name")
    if (twin := customers.customer_with(connection, "number", customer.number)) and twin["id"] != own_id:
        raise UserError(_("“{name}” already has this number.", name=twin["name"]), "number")


def _insert(connection: Connection, customer: Customer, by: str) -> int:
    return rows.insert(connection, tables.customers, version=1, **_stored(customer, by))


def _stored(customer: Customer, by: str) -> dict[str, Any]:
    values = customer.model_dump(mode="json", include=set(Customer.model_fields))
    search = rows.searchable(customer.name, customer.number, customer.contacts, customer.address)
    return values | {"search": search, "updated_at": now(), "updated_by": by}
