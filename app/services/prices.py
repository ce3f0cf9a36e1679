"""The team's price list: previewing and importing one, and the price of a model number."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from sqlalchemy import Connection

from app.catalogue.order_code import OrderCode
from app.catalogue.price_items import base_item, read_item, surcharges
from app.catalogue.units import Catalogue, Unit
from app.errors import ConflictError, UserError
from app.formats import money
from app.formats.price_sheet import HEADINGS, Price
from app.formats.tables.cells import Cell
from app.formats.tables.writer import csv_file, xlsx_file
from app.storage import rows, sales
from app.storage.database import Database

_VERSION = "price_list"
_HELP: list[list[Cell]] = [
    ["How to fill in the first sheet"],
    ["One price a row. An import replaces the whole list."],
    ["Item, a whole model number such as KR3310A-0200-H0-16AQ: this price wins over base unit and surcharges."],
    ["Item, a base unit such as KR3310A-0200: the model with its standard stroke, in normal grade with no options."],
    ["Item, a surcharge: grade H, grade P, cover, bellows, QZ, QZA, QZB, QZAD, sensor 6, housing AQ or motor."],
    ["A surcharge for one size begins with it, as in KR33 cover. Enter 0 for an option that costs nothing."],
    ["Currency: a code such as EUR, USD or JPY."],
    ["Minimum quantity: from how many pieces the price holds. Empty means 1. Add a row for each quantity break."],
    ["Lead time: in days, or with its unit, as in 6 weeks. It may be empty."],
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


def price_page(database: Database, words: str, number: int) -> rows.Page:
    with database.read() as connection:
        return sales.price_page(connection, words, number)


def price_file(database: Database | None, kind: str) -> bytes:
    """The current list, or without a database the empty template."""
    table: list[list[Cell]] = [list(HEADINGS)]
    if database:
        with database.read() as connection:
            for row in sales.all_prices(connection):
                days = row["lead_time_days"]
                table.append(
                    [
                        row["item"],
                        float(row["price"]),
                        row["currency"],
                        row["min_quantity"],
                        "" if days is None else days,
                    ]
                )
    return csv_file(table) if kind == "csv" else xlsx_file({"Prices": table, "Help": _HELP})


def changes(database: Database, prices: list[Price]) -> Changes:
    with database.read() as connection:
        stored = [Price.model_validate(dict(row)) for row in sales.all_prices(connection)]
        version = rows.count_of(connection, _VERSION)
    before, keys = {price.key: price for price in stored}, {price.key for price in prices}
    added = [price for price in prices if price.key not in before]
    changed = [(before[price.key], price) for price in prices if before.get(price.key, price) != price]
    removed = [price for price in stored if price.key not in keys]
    return Changes(added, changed, removed, len(prices) - len(added) - len(changed), version)


def replace_all(database: Database, catalogue: Catalogue, prices: list[Price], version: int) -> None:
    """All or nothing. The prices come back from a preview in the browser, so they are checked again."""
    for price in prices:
        sound = read_item(catalogue, price.item) == price.item and money.read_currency(price.currency) == price.currency
        if not sound or str(money.read_price(price.price, price.currency, ".")) != price.price:
            raise UserError("The preview is damaged. Upload the file again.", "file")
    if not prices or len({price.key for price in prices}) < len(prices):
        raise UserError("The preview is damaged. Upload the file again.", "file")
    with database.write() as connection:
        if rows.count_of(connection, _VERSION) != version:
            raise ConflictError(
                "Someone else imported prices after this preview was made. Here it is again, against theirs."
            )
        sales.replace_prices(connection, [price.model_dump() for price in prices])
        rows.count_up(connection, _VERSION)


class PriceBook:
    """The prices in one currency that some units could need."""

    def __init__(
        self, connection: Connection, catalogue: Catalogue, currency: str, units: Iterable[tuple[OrderCode, Unit]]
    ) -> None:
        self.catalogue, self.currency = catalogue, currency
        items = {item for code, unit in units for part in self._parts(code, unit) for item in (*part, code.text)}
        self.breaks: dict[str, list[rows.Row]] = defaultdict(list)
        for row in sorted(sales.prices_of(connection, items, currency), key=lambda row: -row["min_quantity"]):
            self.breaks[row["item"]].append(row)

    def _parts(self, code: OrderCode, unit: Unit) -> list[tuple[str, ...]]:
        """For the base unit and each option, the items that can price it, the most specific first."""
        return [(base_item(self.catalogue, unit),), *((f"{code.size} {name}", name) for name in surcharges(code))]

    def _row(self, items: tuple[str, ...], quantity: int) -> rows.Row | None:
        return next((row for item in items for row in self.breaks[item] if row["min_quantity"] <= quantity), None)

    def cost(self, code: OrderCode, unit: Unit, quantity: int) -> Costing:
        """An option without a surcharge leaves the unit unpriced: it is never taken as free."""
        parts = [(code.text,)] if self._row((code.text,), quantity) else self._parts(code, unit)
        found = {part[-1]: self._row(part, quantity) for part in parts}
        if missing := [name for name, row in found.items() if row is None]:
            return Costing(None, f"No {self.currency} price for {', '.join(missing)}")
        priced = [row for row in found.values() if row]
        basis = " + ".join(
            f"{row['item']} {money.written(Decimal(row['price']), self.currency)}"
            + f" (from {row['min_quantity']})" * (row["min_quantity"] > 1)
            for row in priced
        )
        # An option's lead time can lengthen the unit's, but cannot stand in for it.
        days = [row["lead_time_days"] for row in priced]
        longest = None if days[0] is None else max(count or 0 for count in days)
        return Costing(sum((Decimal(row["price"]) for row in priced), Decimal(0)), basis, longest)
