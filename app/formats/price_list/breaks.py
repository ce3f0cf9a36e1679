"""Asks about quantity breaks whose prices do not behave as breaks do."""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

from app.formats.price_list.columns import Place
from app.formats.price_list.labels import read_label
from app.formats.price_list.meanings import is_plain_quantity
from app.formats.price_list.records import Price
from app.formats.price_list.values import is_one_piece
from app.formats.tables.cells import text_of
from app.i18n import _

_DEEPEST_BREAK = Decimal("0.4")
"""A column of breaks with less than this share of the price before it may hold discounts."""


def check_breaks(found: list[tuple[Place, Price]]) -> None:
    """A column headed “5+” may hold a discount, or the price of all five."""
    ordered = sorted(found, key=lambda entry: entry[1].key)
    for (_place, fewer), (place, more) in pairwise(ordered):
        before, after = Decimal(fewer.price), Decimal(more.price)
        if fewer.currency == more.currency and not place.chosen and not before * _DEEPEST_BREAK <= after <= before:
            place.question = _(
                "Its amounts do not look like prices of one piece at a larger quantity. Choose what it is."
            )


def ask_about_quantity(places: list[Place], prices: list[Price]) -> None:
    """A column headed only “Quantity” holds breaks if a cell is written as one, or if the prices behave so."""
    place = next((place for place in places if place.field == "min_quantity"), None)
    if not place or not is_plain_quantity(place.heading) or all(map(is_one_piece, place.cells)):
        return
    if any(other.field == "per" for other in places) or any(read_label(text_of(c)).from_quantity for c in place.cells):
        return
    ladders = defaultdict(list)
    for price in sorted(prices, key=lambda price: price.min_quantity):
        ladders[price.item, price.currency].append(price)
    if not all(map(_falls_from_one, ladders.values())):
        place.ask(
            _(
                "Is a price for one piece from this quantity on, or for this many pieces together? Choose “From "
                "quantity” or “Pieces that the price is for”."
            )
        )


def _falls_from_one(ladder: list[Price]) -> bool:
    amounts = [Decimal(price.price) for price in ladder]
    return ladder[0].min_quantity == 1 and all(after <= before for before, after in pairwise(amounts))
