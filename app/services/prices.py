"""The team's price list: previewing and importing one, and the price of a model number."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from sqlalchemy import Connection

from app.catalogue.options import joined
from app.catalogue.order_code import OrderCode
from app.catalogue.price_items import base_item, is_free_item, surcharges
from app.catalogue.units import Catalogue, Unit
from app.errors import ConflictError, UserError
from app.formats import money
from app.formats.price_list.items import MAX_DESCRIPTION, read_any_item
from app.formats.price_sheet import HEADINGS, Price
from app.formats.tables.cells import Cell
from app.formats.tables.writer import csv_file, xlsx_file
from app.i18n import N_, _, pgettext
from app.storage import price_versions, rows, sales
from app.storage.database import Database

_VERSION = price_versions.COUNTER
_HELP = [
    N_("How to fill in the first worksheet"),
    N_("One price a row. An import replaces the whole list."),
    N_("Item, a whole model number such as KR3310A-0200-H0-16AQ: this price wins over base actuator and surcharges."),
    N_(
        "Item, a base actuator such as KR3310A-0200: the model with its standard stroke, "
        "in normal grade with no options."
    ),
    N_("Item, a surcharge: grade H, grade P, cover, bellows, QZ, QZA, QZB, QZAD, sensor 6, housing AQ or motor."),
    N_("A surcharge for one size begins with it, as in KR33 cover. Enter 0 for an option that costs nothing."),
    N_("Item, anything else, such as a motor or freight: a free item. A column named description may say more."),
    N_("Currency: a code such as EUR, USD or JPY."),
    N_("Minimum quantity: from how many pieces the price holds. Empty means 1. Add a row for each quantity break."),
    N_("Lead time: in days, or with its unit, as in 6 weeks, or stock. It may be empty."),
    N_("Cost, in a column named cost: what you pay for one piece. It may be left out, and only the team sees it."),
]


@dataclass(frozen=True)
class Changes:
    added: list[Price]
    changed: list[tuple[Price, Price]]
    """Before and after."""
    removed: list[Price]
    unchanged: int
    version: int
    """Of the list that was compared."""


@dataclass(frozen=True)
class Costing:
    price: Decimal | None
    basis: str
    """What the price is made of, or what is missing."""
    lead_time_days: int | None = None
    description: str = ""
    """Of a free item."""
    cost: Decimal | None = None
    """What the team pays for one piece. None unless every part has a cost."""


def price_page(database: Database, words: str, number: int) -> rows.Page:
    with database.read() as connection:
        return sales.price_page(connection, words, number)


def price_file(database: Database | None, kind: str) -> bytes:
    """The current list, or without a database the empty template."""
    stored = []
    if database:
        with database.read() as connection:
            stored = sales.all_prices(connection)
    names = [*HEADINGS, *(name for name in ("description", "cost") if any(row[name] for row in stored))]
    table: list[list[Cell]] = [list(names)]
    for row in stored:
        cells = {**row, "price": float(row["price"]), "cost": row["cost"] and float(row["cost"])}
        table.append(["" if cells[name] is None else cells[name] for name in names])
    if kind == "csv":
        return csv_file(table)
    return xlsx_file(
        {pgettext("worksheet", "Prices"): table, pgettext("worksheet", "Help"): [[_(line)] for line in _HELP]}
    )


def changes(database: Database, prices: list[Price]) -> Changes:
    with database.read() as connection:
        stored = [Price.model_validate(dict(row)) for row in sales.all_prices(connection)]
        version = rows.count_of(connection, _VERSION)
    before, keys = {price.key: price for price in stored}, {price.key for price in prices}
    added = [price for price in prices if price.key not in before]
    changed = [(before[price.key], price) for price in prices if before.get(price.key, price).content != price.content]
    removed = [price for price in stored if price.key not in keys]
    return Changes(added, changed, removed, len(prices) - len(added) - len(changed), version)


def replace_all(database: Database, catalogue: Catalogue, prices: list[Price], version: int) -> None:
    """All or nothing. The prices come back from a preview in the browser, so they are checked again."""
    for price in prices:
        sound = (
            read_any_item(catalogue, price.item) == price.item
            and money.read_currency(price.currency) == price.currency
            and len(price.description) <= MAX_DESCRIPTION
        )
        amounts = [price.price] if price.cost is None else [price.price, price.cost]
        if not sound or any(str(money.read_price(text, price.currency, ".")) != text for text in amounts):
            raise UserError(_("The preview is damaged. Upload the file again."), "file")
    if not prices or len({price.key for price in prices}) < len(prices):
        raise UserError(_("The preview is damaged. Upload the file again."), "file")
    with database.write() as connection:
        if rows.count_of(connection, _VERSION) != version:
            raise ConflictError(
                _("Someone else imported prices after this preview was made. Here it is again, against theirs.")
            )
        sales.replace_prices(connection, [price.model_dump() for price in prices])
        rows.count_up(connection, _VERSION)


def free_items(database: Database, currency: str) -> list[str]:
    with database.read() as connection:
        return list(filter(is_free_item, sales.items_in(connection, currency)))


def free_costings(connection: Connection, currency: str, pieces: Mapping[str, int]) -> dict[str, Costing]:
    """`pieces` counts a quote's free lines by their case-folded names. Those that the list prices are returned."""
    if not pieces:
        return {}
    items = [item for item in sales.items_in(connection, currency) if item.casefold() in pieces and is_free_item(item)]
    found = {}
    for row in sorted(sales.prices_of(connection, items, currency), key=lambda row: row["min_quantity"]):
        name = row["item"].casefold()
        if row["min_quantity"] <= pieces[name]:
            found[name] = Costing(
                Decimal(row["price"]), _basis(row), row["lead_time_days"], row["description"], _cost_of([row])
            )
    return found


def _cost_of(parts: list[rows.Row]) -> Decimal | None:
    costs = [row["cost"] for row in parts]
    return None if None in costs else sum(map(Decimal, costs), Decimal(0))


def _basis(row: rows.Row) -> str:
    item, price = row["item"], money.written(Decimal(row["price"]), row["currency"])
    if row["min_quantity"] > 1:
        # Translators: {count} is the quantity from which the price holds.
        return _("{item} {price} (from {count})", item=item, price=price, count=row["min_quantity"])
    return f"{item} {price}"


def longest_lead_time(days: Sequence[int | None]) -> int | None:
    """Of things that are delivered together. It is not known while that of any of them is not."""
    return None if None in days else max(filter(None, days), default=0)


class PriceBook:
    """The prices in one currency that some units could need, or with None for `units` all of them."""

    def __init__(
        self,
        connection: Connection,
        catalogue: Catalogue,
        currency: str,
        units: Iterable[tuple[OrderCode, Unit]] | None,
    ) -> None:
        self.catalogue, self.currency = catalogue, currency
        if units is None:
            found = sales.prices_in(connection, currency)
        else:
            items = {item for code, unit in units for part in self._parts(code, unit) for item in (*part, code.text)}
            found = sales.prices_of(connection, items, currency)
        self.breaks: dict[str, list[rows.Row]] = defaultdict(list)
        for row in sorted(found, key=lambda row: -row["min_quantity"]):
            self.breaks[row["item"]].append(row)

    def _parts(self, code: OrderCode, unit: Unit) -> list[tuple[str, ...]]:
        """For the base unit and each option, the items that can price it, the most specific first."""
        return [(base_item(self.catalogue, unit),), *((f"{code.size} {name}", name) for name in surcharges(code))]

    def _row(self, items: tuple[str, ...], quantity: int) -> rows.Row | None:
        breaks = (row for item in items for row in self.breaks.get(item, ()))
        return next((row for row in breaks if row["min_quantity"] <= quantity), None)

    def cost(self, code: OrderCode, unit: Unit, quantity: int) -> Costing:
        """An option without a surcharge leaves the unit unpriced: it is never taken as free."""
        parts = [(code.text,)] if self._row((code.text,), quantity) else self._parts(code, unit)
        found = {part[-1]: self._row(part, quantity) for part in parts}
        if missing := [name for name, row in found.items() if row is None]:
            return Costing(None, _("No {currency} price for {items}", currency=self.currency, items=joined(missing)))
        priced = [row for row in found.values() if row]
        basis = " + ".join(map(_basis, priced))
        # An option's lead time can lengthen the unit's, but cannot stand in for it.
        days = [row["lead_time_days"] for row in priced]
        longest = None if days[0] is None else max(count or 0 for count in days)
        return Costing(
            sum((Decimal(row["price"]) for row in priced), Decimal(0)), basis, longest, cost=_cost_of(priced)
        )
