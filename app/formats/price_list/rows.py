"""Reads one row of a price list: its item, quantity, lead time and prices, or why it is left out."""

from decimal import Decimal

from app.catalogue.price_items import is_free_item
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.numerals import quoted
from app.formats.price_list import values
from app.formats.price_list.amounts import AmountReader
from app.formats.price_list.breaks import check_breaks
from app.formats.price_list.cells import CellError, CellReader
from app.formats.price_list.columns import Place
from app.formats.price_list.items import MAX_DESCRIPTION, begins_with_model, read_any_item
from app.formats.price_list.labels import read_label, shared_currencies
from app.formats.price_list.records import Price
from app.formats.price_list.terms import Terms
from app.formats.price_list.words import ITEMS, fold
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.reader import Row
from app.i18n import _


class RowReader:
    def __init__(self, catalogue: Catalogue, places: list[Place], terms: Terms) -> None:
        self.catalogue, self.terms = catalogue, terms
        self.prices = [place for place in places if place.field == "price"]
        self.costs = [place for place in places if place.field == "cost"]
        self.cells = CellReader(places)
        self.amounts = AmountReader(self.cells, places, terms)
        self._items: dict[str, str] = {}

    def read(self, row: Row) -> list[Price]:
        """Raises UserError for a bad row, and OpenSettingError for a question about the whole list."""
        if row.problem:
            raise UserError(row.problem)
        filled = [place for place in self.prices if not is_blank(row.cells[place.index])]
        if remark := self._reason_to_skip(row, filled):
            self.cells.remark(row, remark)
            return []
        item = self.cells.field(row, "item", lambda cell: self._item(text_of(cell)))
        if not filled:
            raise CellError(self.prices[0], UserError(_("It is empty.")))
        description = self.cells.field(row, "description", lambda cell: " ".join(text_of(cell).split()))
        if is_free_item(item) and begins_with_model(description):
            raise UserError(_("{item} is no model number, but its description begins with one.", item=quoted(item)))
        quantity = self.cells.field(row, "min_quantity", values.read_break, self.terms.mark)
        days = self.cells.field(row, "lead_time_days", self._lead_time, row)
        if len(filled) < len(self.prices):
            self.cells.remark(row, _("A price column is empty, and gives no price."))
        found = []
        for place in filled:
            if values.says("on_request", row.cells[place.index]):
                self.cells.remark(row, _("A price on request was left out."))
                continue
            amount, currency = self.cells.cell(row, place, self.amounts.price, row, place, item)
            price = Price(
                item=item,
                price=str(amount),
                currency=currency,
                min_quantity=place.label.from_quantity or quantity,
                lead_time_days=days,
                description=description[:MAX_DESCRIPTION].strip(),
            )
            found.append((place, price))
        check_breaks(found)
        prices = [price for _place, price in found]
        self._add_costs(row, item, prices)
        return prices

    def _add_costs(self, row: Row, item: str, prices: list[Price]) -> None:
        """A cost that cannot be read is no reason to lose the price beside it."""
        for place in sorted(self.costs, key=lambda place: place.label.from_quantity or 1):
            cell = row.cells[place.index]
            if not prices or is_blank(cell) or values.says("on_request", cell):
                continue
            try:
                cost, currency = self.cells.cell(row, place, self.amounts.cost, row, place, item, prices)
            except CellError as error:
                self.cells.remark(row, _("The price is kept without its cost. {reason}", reason=str(error)))
                continue
            for price in prices:
                if price.currency == currency and price.min_quantity >= (place.label.from_quantity or 1):
                    price.cost = str(cost)
                    if cost > Decimal(price.price) > 0 and not place.chosen:
                        place.question = _("A cost is higher than its price. Choose “Cost” if this is what you pay.")

    def _lead_time(self, cell: Cell, row: Row) -> int | None:
        unit = self.cells.fields["lead_time_days"].meaning.days if "lead_time_days" in self.cells.fields else None
        try:
            return values.read_lead_time(cell, unit, self.terms.mark)
        except values.UnknownLeadTimeError as error:
            self.cells.remark(row, str(error))
            return None

    def _item(self, text: str) -> str:
        if text not in self._items:
            self._items[text] = read_any_item(self.catalogue, text)
        return self._items[text]

    def _reason_to_skip(self, row: Row, filled: list[Place]) -> str:
        name, cells = text_of(row.cells[self.cells.fields["item"].index]), [row.cells[place.index] for place in filled]
        if cells and all(values.says("on_request", cell) for cell in cells):
            return _("A price on request was left out.")
        if ITEMS["standard"].fullmatch(fold(name)) and not any(set(text_of(cell)) & set("123456789") for cell in cells):
            return _("An option that is part of the base actuator, at no charge, was left out.")
        is_alone = sum(cell != "" for cell in row.cells) == 1
        has_digits = any(character.isdigit() for cell in cells for character in text_of(cell))
        if (
            is_alone
            and not has_digits
            and not name.startswith("#")
            and is_free_item(name)
            and not begins_with_model(name)
        ):
            self._check_subheading(" ".join(map(text_of, row.cells)))
            return _("A line of text without a price was left out.")
        return ""

    def _check_subheading(self, text: str) -> None:
        label, headed = read_label(text, True), [place.label.currencies for place in self.prices]
        is_foreign = label.currencies and not any(shared_currencies([label.currencies, own]) for own in headed)
        if label.names_price and is_foreign:
            raise UserError(
                _("{text} names another currency than the headings. Check the rows under it.", text=quoted(text))
            )
