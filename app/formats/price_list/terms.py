"""What holds for a whole list: its currency, scale, tax and decimal mark, by its title or by the user's settings."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from app.errors import UserError
from app.formats import money
from app.formats.numerals import Mark, decimal_mark
from app.formats.price_list.adjustments import read_change, title_adjusts
from app.formats.price_list.columns import Place
from app.formats.price_list.labels import Label, read_label
from app.formats.price_list.records import SCALES, Settings
from app.formats.price_list.values import read_percentage
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import text_of
from app.formats.tables.reader import Table

Value = TypeVar("Value")


@dataclass(frozen=True)
class Terms:
    title: Label
    """What the tab's name and the text above, between and below the rows say, and that over an empty column."""
    currency: str | None
    scale: Decimal | None
    tax_percent: Decimal | None
    mark: Mark
    change_percent: Decimal | None = None
    """Negative for a discount."""
    adjusting_text: str = ""
    """The text around the rows that speaks of a discount or a surcharge."""


def terms_of(table: Table, places: list[Place], settings: Settings, asked: dict[str, str]) -> Terms:
    """A setting that cannot be read goes into `asked`."""

    def setting(name: str, read: Callable[[str], Value]) -> Value | None:
        try:
            return read(text) if (text := getattr(settings, name).strip()) else None
        except UserError as error:
            asked[name] = str(error)
            return None

    item = next(place.index for place in places if place.field == "item")
    prices = [place for place in places if place.field == "price"]
    loose = [text_of(cell) for row in table.rows if is_blank(row.cells[item]) for cell in row.cells]
    loose += [place.column.heading for place in places if not place.cells and not place.chosen]
    texts = (cell for place in prices for cell in place.cells if isinstance(cell, str))
    around = [table.name, table.around, *loose, *(place.column.group for place in prices)]
    marks: dict[str, Mark] = {".": ".", ",": ","}
    return Terms(
        read_label(" | ".join([table.name, table.around, *loose]), True),
        setting("currency", money.read_currency),
        Decimal(settings.scale) if settings.scale in SCALES else None,
        setting("tax_percent", lambda text: read_percentage(text, "typed")),
        marks.get(settings.mark) or decimal_mark(texts, table.fallback_mark),
        setting("change_percent", read_change),
        next(filter(title_adjusts, filter(None, around)), ""),
    )
