"""The price and lead time of an actuator, as a page shows them and as a spreadsheet holds them."""

import math
from decimal import Decimal
from typing import NamedTuple

from app.formats.tables.cells import Cell

RANK_BY = "rank_by"
"""The link's field for an order that needs the price list. Without one it changes nothing."""
ORDERS = ("price", "lead_time")
PRICE_HEADINGS = ("list_price", "list_currency", "list_lead_time_days", "no_price_because")


class PriceTag(NamedTuple):
    amount: Decimal | None
    currency: str
    days: int | None
    price: str
    """In words, also where there is none."""
    lead_time: str
    """In words. Empty where there is no price."""
    missing: str = ""
    """Why there is no price."""

    def rank(self, order: str) -> tuple[Decimal | float, Decimal | float]:
        """For sorting tags of one currency by one of ORDERS. What is not known comes last."""
        amount = math.inf if self.amount is None else self.amount
        days = math.inf if self.days is None else self.days
        return (amount, days) if order == "price" else (days, amount)


def price_cells(tag: PriceTag | None) -> list[Cell]:
    """Under PRICE_HEADINGS."""
    if tag is None or tag.amount is None:
        return ["", "", "", tag.missing if tag else ""]
    return [float(tag.amount), tag.currency, "" if tag.days is None else float(tag.days), ""]
