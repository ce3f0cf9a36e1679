"""What a draft's page does besides saving its fields: options, new lines, and a customer from the list."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection, select

from app.catalogue.motor_numbers import motor_key
from app.catalogue.options import OrderCodeError
from app.catalogue.price_items import is_free_item
from app.catalogue.reader import read_model_number, read_order_code
from app.catalogue.units import Catalogue
from app.errors import FormError, UserError
from app.i18n import LANGUAGES, _, in_a_row, language
from app.services import customers
from app.services.company import read_company
from app.services.quotes.draft import Draft, FreeLine, Terms, UnsizedLine
from app.services.quotes.line_options import with_options
from app.services.typed import checked
from app.storage import rows, sales, tables
from app.storage.database import Database

MAX_SUGGESTED_CUSTOMERS = 2000
_FROM_SELLER = {"currency", "delivery_terms", "payment_terms", "language"}


def stored_draft(database: Database, quote_id: int) -> tuple[rows.Row, Draft]:
    with database.read() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
    return row, Draft.model_validate(row["draft"])


def chosen_options(texts: Mapping[str, str]) -> dict[str, str]:
    return {name.removeprefix("options."): text for name, text in texts.items() if name.startswith("options.")}


def acted_on(
    catalogue: Catalogue, texts: Mapping[str, str], action: str, connection: Connection, before: Draft, draft: Draft
) -> Draft:
    """`draft` has the form's fields already. Options and a line to add count whichever button was pressed."""
    chosen = chosen_options(texts)
    if chosen.get("line") and action != f"remove:{chosen['line']}":
        try:
            draft = with_options(catalogue, draft, chosen["line"], chosen.get("code", ""), chosen)
        except UserError as error:
            raise UserError(str(error), "options") from error
    if text := texts.get("add", "").strip():
        draft = draft.with_lines(_new_line(connection, catalogue, draft.currency, text, texts.get("add_quantity", "")))
    verb, _colon, subject = action.partition(":")
    if verb == "motor":
        draft = _with_motor(connection, draft, subject)
    if verb == "customer":
        draft = _with_customer(connection, before, draft, replacing=subject == "all")
    return draft


def _listed_item(connection: Connection, currency: str, text: str) -> str | None:
    items = [item for item in sales.items_in(connection, currency) if is_free_item(item)]
    exact = (item for item in items if item.casefold() == text.casefold())
    return next(exact, None) or next((item for item in items if motor_key(item) == motor_key(text)), None)


def _new_line(
    connection: Connection, catalogue: Catalogue, currency: str, text: str, quantity: str
) -> UnsizedLine | FreeLine:
    item = _listed_item(connection, currency, text)
    try:
        if item:
            return checked(FreeLine, {"name": item, "quantity": quantity.strip() or 1})
        return checked(UnsizedLine, {"order_code": _model_number(catalogue, text), "quantity": quantity.strip() or 1})
    except FormError as error:
        raise FormError({"add_quantity": in_a_row(error.errors.values())}) from error


def _model_number(catalogue: Catalogue, text: str) -> str:
    """A number whose reading needs a remark is not added until the user has seen that."""
    if "KR" not in "".join(text.upper().split()):
        raise UserError(_("This is neither a model number nor an item of the price list. Use a free line."), "add")
    try:
        notes, code = read_model_number(catalogue, text).notes, read_order_code(catalogue, text)[0]
    except OrderCodeError as error:
        raise UserError(str(error), "add") from error
    if notes:
        raise UserError(in_a_row([*notes, _("To add it as it was read, enter {number}.", number=code.text)]), "add")
    return code.text


def _with_motor(connection: Connection, draft: Draft, subject: str) -> Draft:
    """`subject` is the keys of some lines, a colon and their motor. There is one motor for each actuator."""
    keys, _colon, motor = subject.partition(":")
    quantity = sum(line.quantity for line in draft.actuators if line.key in keys.split(",")) or 1
    name = _listed_item(connection, draft.currency, motor) or motor
    return draft.with_lines(checked(FreeLine, {"name": name, "quantity": quantity}))


def customer_names(database: Database) -> list[str]:
    """The most recently changed."""
    table = tables.customers
    query = select(table.c.name).order_by(table.c.updated_at.desc()).limit(MAX_SUGGESTED_CUSTOMERS)
    with database.read() as connection:
        return sorted(connection.scalars(query), key=str.casefold)


def _usual(connection: Connection, name: str) -> dict[str, Any]:
    customer = customers.customer_named(connection, name) if name else None
    return customers.draft_defaults(customer) if customer else {}


def unlike_customer(database: Database, draft: Draft) -> dict[str, str]:
    """What the customer list has, for each field in which the draft differs."""
    with database.read() as connection:
        usual = _usual(connection, draft.customer)
    unlike = [name for name, value in usual.items() if value != getattr(draft, name)]
    texts = draft.model_copy(update=usual).texts(language())
    return {name: LANGUAGES[texts[name]] if name == "language" else texts[name] for name in unlike}


def _with_customer(connection: Connection, before: Draft, draft: Draft, replacing: bool) -> Draft:
    """Unless `replacing`, a field changes only if it is as a new draft or the previous customer had it."""
    usual, previous = _usual(connection, draft.customer), _usual(connection, before.customer)
    if not usual:
        raise UserError(_("The customer list has nobody of this name."), "customer")
    seller = read_company(connection)[0]
    fresh = dict(Terms(**seller.model_dump(include=_FROM_SELLER) | {"currency": seller.currency or before.currency}))
    taken = {"customer": usual["customer"]}
    for name in usual.keys() | previous.keys():
        untouched = getattr(draft, name) == getattr(before, name) and getattr(draft, name) in (
            fresh[name],
            previous.get(name),
        )
        if untouched or (replacing and name in usual):
            taken[name] = usual.get(name, fresh[name])
    own_amounts = any(line.price is not None for line in draft.lines) or any(line.cost for line in draft.extras)
    if own_amounts and taken.get("currency", draft.currency) != draft.currency:
        if replacing:
            raise UserError(
                _(
                    "Some lines have amounts in {currency}. Change the currency together with them.",
                    currency=draft.currency,
                ),
                "currency",
            )
        del taken["currency"]
    return draft.model_copy(update=taken)
