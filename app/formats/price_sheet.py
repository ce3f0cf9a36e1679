"""Reads a price list: its prices, what is wrong with its rows, and what must be asked first."""

from collections import defaultdict

from app.catalogue.options import joined
from app.catalogue.price_items import is_free_item
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.columns.menus import IGNORE, Choices
from app.formats.measures import DAYS
from app.formats.numerals import quoted
from app.formats.price_list.breaks import ask_about_quantity
from app.formats.price_list.cells import CellError
from app.formats.price_list.columns import Place, menus_of, places_of
from app.formats.price_list.meanings import is_heading, options_for
from app.formats.price_list.records import OpenSettingError, Price, PriceSheet, Settings
from app.formats.price_list.rows import RowReader
from app.formats.price_list.terms import terms_of
from app.formats.tables.reader import Column, Table, located, read_table
from app.i18n import N_, _

__all__ = ["HEADINGS", "Price", "PriceSheet", "Settings", "read_prices"]  # not for users

HEADINGS = ("item", "price", "currency", "min_quantity", "lead_time_days")

_MISSING = {
    "item": N_("No column gives the item. Choose it in its menu."),
    "price": N_("No column gives the price. Choose it in its menu."),
}
_MAX_NAMED = 30


def read_prices(
    catalogue: Catalogue,
    data: bytes,
    encoding: str = "",
    choices: Choices | None = None,
    settings: Settings | None = None,
) -> PriceSheet:
    table = read_table(data, is_heading, _is_unit, ", ".join(HEADINGS[:3]), encoding, guess_headings=True)
    places = places_of(table, choices or {})
    sheet = PriceSheet(notes=list(table.notes), options=options_for([column.heading for column in table.columns]))
    missing = [_(message) for name, message in _MISSING.items() if all(place.field != name for place in places)]
    if not missing and not _questions(places):
        terms = terms_of(table, places, settings or Settings(), sheet.asked)
        _read_rows(table, RowReader(catalogue, places, terms), sheet)
        ask_about_quantity(places, sheet.prices)
    if questions := [*(_questions(places) or missing), *sheet.asked.values()]:
        sheet.prices, sheet.bad_rows, sheet.problems, sheet.notes = [], [], questions, list(table.notes)
    elif not sheet.prices and not sheet.problems:
        sheet.problems.append(_("No row has a price."))
    sheet.menus = menus_of(table, places)
    sheet.notes += [
        _("The column {column} is ignored.", column=place.column.name) for place in places if place.field == IGNORE
    ]
    sheet.notes += _free_items(sheet.prices)
    return sheet


def _is_unit(text: str) -> bool:
    return DAYS.factor(text) is not None


def _questions(places: list[Place]) -> list[str]:
    return [
        _("About the column {column}: {question}", column=place.column.name, question=place.question)
        for place in places
        if place.question
    ]


def _read_rows(table: Table, reader: RowReader, sheet: PriceSheet) -> None:
    """Rows with the same fault are named together."""
    faults: dict[tuple[Column | None, str], list[int]] = defaultdict(list)
    ambiguous: dict[Column, str] = {}
    first_rows: dict[tuple[str, str, int], int] = {}
    for row in table.rows:
        try:
            prices = reader.read(row)
            keys = [(price.item.casefold(), price.currency, price.min_quantity) for price in prices]
            if len(set(keys)) < len(keys):
                raise UserError(_("Two columns price the item for the same currency and quantity."))
            if earlier := next((first_rows[key] for key in keys if key in first_rows), None):
                raise UserError(
                    _("Row {number} already prices {item} for this quantity.", number=earlier, item=prices[0].item)
                )
            first_rows |= dict.fromkeys(keys, row.number)
            sheet.prices += prices
        except OpenSettingError as error:
            sheet.asked.setdefault(error.field, str(error))
        except CellError as error:
            message = str(error)
            if error.readings:
                advice = _("Choose the decimal mark.")
                message = ambiguous.setdefault(error.column, f"{error.readings} {advice}")
            faults[error.column, message].append(row.number)
        except UserError as error:
            faults[None, str(error)].append(row.number)
    sheet.bad_rows = sorted(number for numbers in faults.values() for number in numbers)
    sheet.problems = [located(numbers, message, column) for (column, message), numbers in faults.items()]
    sheet.notes += [located(list(numbers), remark) for remark, numbers in reader.cells.remarks.items()]


def _free_items(prices: list[Price]) -> list[str]:
    names = list(dict.fromkeys(quoted(price.item) for price in prices if is_free_item(price.item)))
    return [
        _(
            "These are neither model numbers nor options, and are taken as free items: {items}.",
            items=joined(names[start : start + _MAX_NAMED]),
        )
        for start in range(0, len(names), _MAX_NAMED)
    ]
