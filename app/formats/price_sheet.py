"""Reads a price list: one price a row, or what is wrong with that row."""

import math
import re
from dataclasses import dataclass, field

from pydantic import BaseModel

from app.catalogue.price_items import is_surcharge, read_item
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats import money
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.measures import DAYS, PIECES
from app.formats.numerals import Mark, normalise, quoted
from app.formats.tables.amounts import is_blank, mark_of, read_cell
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import factor_of, splits, words_of
from app.formats.tables.reader import Column, Row, read_table, row_list

HEADINGS = ("item", "price", "currency", "min_quantity", "lead_time_days")

_NAMES = {
    "item": "item,model,model number,model no,part number,part no,order code,code,article,artikel,型番,型号,модель",
    "price": "price,unit price,list price,net price,surcharge,preis,prix,単価,価格,单价,价格,цена",
    "currency": "currency,ccy,währung,devise,通貨,货币,валюта",
    "min_quantity": "min quantity,minimum quantity,min qty,from quantity,from qty,quantity,qty,moq,ab menge,menge,数量",
    "lead_time_days": "lead time,leadtime,delivery,delivery time,lieferzeit,納期,交期",
}
_FIELDS = {words_of(word): name for name, words in _NAMES.items() for word in words.split(",")}
_CHANGES_A_PRICE = re.compile(r"price|discount|surcharge|\bper\b|\bmax|qty|quantity|preis|rabatt|lead")


class Price(BaseModel):
    item: str
    price: str
    """Decimal text."""
    currency: str
    min_quantity: int = 1
    lead_time_days: int | None = None

    @property
    def key(self) -> tuple[str, str, int]:
        return self.item, self.currency, self.min_quantity


@dataclass
class PriceSheet:
    prices: list[Price] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _meaning(heading: str) -> tuple[str, str]:
    """The field, and the currency or unit of time that the heading gives."""
    for name, unit in splits(heading):
        found = _FIELDS.get(name, "")
        unit = "" if found == "price" and unit.lower() in ("net", "list", "each", "netto") else unit
        if found and (
            not unit or (found == "price" and len(unit) <= 3) or (found == "lead_time_days" and factor_of(DAYS, unit))
        ):
            return found, unit
    return "", ""


def read_prices(catalogue: Catalogue, data: bytes, encoding: str = "") -> PriceSheet:
    table = read_table(data, lambda text: bool(_meaning(text)[0]), _is_unit, ", ".join(HEADINGS[:3]), encoding)
    sheet = PriceSheet(notes=list(table.notes))
    places: dict[str, tuple[int, Column, str]] = {}
    for index, column in enumerate(table.columns):
        name, unit = _meaning(column.heading)
        if name in places:
            raise UserError(
                f"Both {places[name][1].title} and {column.title} give the {name}. Keep one of them.", "file"
            )
        if name:
            places[name] = index, column, unit or column.unit
        elif _CHANGES_A_PRICE.search(words_of(column.heading)):
            sheet.problems.append(f"The {column.title} is not understood, and may change a price. Rename or remove it.")
        else:
            sheet.notes.append(f"The {column.title} is ignored.")
    if missing := [name for name in HEADINGS[:2] if name not in places]:
        raise UserError(f"No column gives the {missing[0]}.", "file")
    if "currency" not in places and not places["price"][2]:
        raise UserError("No column gives the currency. Add one, or write the heading as “Price (EUR)”.", "file")
    reader = _RowReader(catalogue, places, mark_of(table, [places["price"][0]]))
    first_rows: dict[tuple[str, str, int], int] = {}
    for row in table.rows:
        try:
            price = reader.read(row)
            if first_rows.setdefault(price.key, row.number) != row.number:
                raise UserError(
                    f"Row {row.number}: row {first_rows[price.key]} already prices {price.item} for this quantity."
                )
            sheet.prices.append(price)
        except UserError as error:
            sheet.problems.append(str(error))
    if reader.rounded:
        sheet.notes.append(f"{row_list(reader.rounded)}: the price was rounded to the currency's smallest unit.")
    return sheet


def _is_unit(text: str) -> bool:
    return DAYS.factor(text) is not None


class _RowReader:
    def __init__(self, catalogue: Catalogue, places: dict[str, tuple[int, Column, str]], mark: Mark) -> None:
        self.catalogue, self.places, self.mark = catalogue, places, mark
        self.rounded: list[int] = []

    def read(self, row: Row) -> Price:
        if row.problem:
            raise UserError(f"Row {row.number}: {row.problem}")
        cells: dict[str, Cell] = dict.fromkeys(HEADINGS, "") | {
            n: row.cells[at] for n, (at, _, _) in self.places.items()
        }
        name = "item"
        try:
            item = read_item(self.catalogue, text_of(cells[name]))
            name = "currency" if "currency" in self.places else "price"
            currency = money.read_currency(text_of(cells["currency"]) or self.places["price"][2])
            name = "price"
            price = self._price(row, cells[name], item, currency)
            name = "min_quantity"
            quantity = 1.0 if is_blank(cells[name]) else read_cell(_lower_end(cells[name]), PIECES, 1, self.mark)
            if not (quantity.is_integer() and 1 <= quantity <= MAX_QUANTITY):
                raise UserError(f"Give a whole number from 1 to {MAX_QUANTITY:,}.")
            name = "lead_time_days"
            days = None if is_blank(cells[name]) else self._days(cells[name])
        except UserError as error:
            raise UserError(f"Row {row.number}, {self.places[name][1].title}: {error}") from error
        return Price(item=item, price=price, currency=currency, min_quantity=int(quantity), lead_time_days=days)

    def _price(self, row: Row, cell: Cell, item: str, currency: str) -> str:
        money.read_amount(f"0 {self.places['price'][2]}", currency)  # The heading's currency must be the row's.
        if isinstance(cell, str):
            price = money.read_price(cell, currency, self.mark)
        else:
            amount = money.read_amount(text_of(cell), currency, ".")
            price = money.rounded(amount, currency)
            self.rounded += [row.number] * (price != amount)
        if not price and not is_surcharge(item):
            raise UserError("A unit's price cannot be zero. Leave out the row if there is no price.")
        return str(price)

    def _days(self, cell: Cell) -> int:
        """Of a range, the longer end."""
        factor = factor_of(DAYS, self.places["lead_time_days"][2])
        longest = (
            re.sub(r"^\d{1,3} ?(?:-|~|to) ?(?=\d{1,3}(?:\D*)$)", "", normalise(cell)) if isinstance(cell, str) else cell
        )
        days = read_cell(longest, DAYS, factor or 1, self.mark)
        if factor is None and days and text_of(longest)[-1].isdigit():
            raise UserError(f"{quoted(text_of(cell))} may be days or weeks. Say which, in the heading or the cell.")
        if not 0 <= days <= 3650:
            raise UserError("Give a lead time from 0 to 3,650 days.")
        return math.ceil(days)


def _lower_end(cell: Cell) -> Cell:
    """Of a quantity break such as 10-49, 50+ or ≥50."""
    return re.sub(r"^(?:≥|>=) ?|(?<=\d) ?(?:\+|[-~] ?\d+)$", "", normalise(cell)) if isinstance(cell, str) else cell
