"""The arithmetic of a quote: discounts, tax and margin."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from app.formats import money
from app.services.company import Company
from app.services.quotes.draft import Terms

_ROUNDINGS = {"half_up": ROUND_HALF_UP, "down": ROUND_DOWN, "up": ROUND_UP}


@dataclass(frozen=True)
class Margin:
    revenue: Decimal
    """After all discounts, and without tax."""
    cost: Decimal

    @property
    def amount(self) -> Decimal:
        return self.revenue - self.cost

    @property
    def percent(self) -> Decimal | None:
        """Of the revenue, to one decimal."""
        if self.revenue <= 0:
            return None
        return (100 * self.amount / self.revenue).quantize(Decimal("0.1"), ROUND_HALF_UP)


def share(amount: Decimal, percent: Decimal, currency: str) -> Decimal:
    return money.rounded(amount * percent / 100, currency)


def as_quoted(listed: Decimal, terms: Terms, seller: Company) -> Decimal:
    """A price of the list, with or without tax as the quote's prices are. The list's tax is at the seller's rate."""
    included = seller.tax_percent if seller.prices_include_tax else 0
    wanted = terms.tax_percent if terms.prices_include_tax else 0
    return listed if included == wanted else money.rounded(listed * (100 + wanted) / (100 + included), terms.currency)


def without_tax(amount: Decimal, terms: Terms) -> Decimal:
    """Not rounded."""
    return amount * 100 / (100 + terms.tax_percent) if terms.prices_include_tax else amount


def tax_on(amounts: Sequence[Decimal], terms: Terms, seller: Company) -> Decimal:
    """The tax that is added to the amounts, or that they include. It is rounded for each, by the seller's rule."""
    whole = 100 + terms.tax_percent if terms.prices_include_tax else 100
    step, rounding = Decimal(1).scaleb(-money.decimals(terms.currency)), _ROUNDINGS[seller.tax_rounding]
    return sum(((amount * terms.tax_percent / whole).quantize(step, rounding) for amount in amounts), Decimal(0))
