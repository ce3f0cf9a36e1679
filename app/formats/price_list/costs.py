"""Settles which of a row's prices a cost belongs to."""

from app.errors import UserError
from app.formats.price_list.columns import Place
from app.formats.price_list.labels import Label, shared_currencies
from app.formats.price_list.records import Price
from app.i18n import _


def cost_currency(place: Place, beside: Label, in_row: Label, prices: list[Price]) -> str:
    """A cost that names no currency is in that of its price. None is ever converted."""
    named = [codes for codes in (beside.currencies, place.label.currencies) if codes]
    named = named or [place.shown or in_row.currencies]
    possible = shared_currencies([tuple(dict.fromkeys(price.currency for price in prices)), *named])
    if not possible or beside.hides_currency or place.label.hides_currency:
        raise UserError(_("The cost is in another currency than the price."))
    if len(possible) > 1:
        raise UserError(_("The row has prices in several currencies, and the cost names none of them."))
    return possible[0]
