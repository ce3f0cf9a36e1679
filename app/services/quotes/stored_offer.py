"""An offer with its lines and totals. Issuing stores it, so this is a stored format: add to it only with defaults."""

import hashlib
from decimal import Decimal
from typing import Any

from pydantic import BaseModel

from app.formats import money
from app.i18n import _, figure
from app.services.company import Company
from app.services.quotes import sums
from app.services.quotes.draft import Terms


class Line(BaseModel):
    key: str
    name: str
    quantity: int
    order_code: str | None = None
    description: str = ""
    unit_price: Decimal | None = None
    total: Decimal | None = None
    basis: str = ""
    """Where the price comes from. It is for the team, and is not printed."""
    lead_time_days: int | None = None
    failures: list[str] = []
    no_unit: bool = False
    kind: str = ""
    """What the thing is, in a few words that a buyer knows."""
    sized: bool = True
    """False for an actuator that is quoted by its model number alone."""
    discount_percent: Decimal = Decimal(0)
    """Its own. `total` has it taken off."""
    takes_discount: bool = True
    """Whether the quote's discount applies to it."""
    unit_cost: Decimal | None = None
    """For the team alone. Nothing that the customer gets may hold it."""
    motor: str = ""
    """The motor that the axis was sized for, where the model number does not include it."""


class Totals(BaseModel):
    subtotal: Decimal
    discount: Decimal
    net: Decimal
    tax: Decimal
    total: Decimal


class Offer(BaseModel):
    terms: Terms
    seller: Company
    catalogue_edition: str
    lines: list[Line]
    totals: Totals | None
    """None while any line has no price."""
    lead_time: str
    number: str = ""
    issued_on: str = ""
    valid_until: str = ""
    issued_by: str = ""
    software_version: str = ""
    annexes: list[dict[str, Any]] = []
    """Each axis's calculation as it is printed."""
    results: dict[str, dict[str, Any]] = {}
    """Each axis's unrounded figures, by the key of its line."""
    issuer_phone: str = ""
    issuer_email: str = ""
    replaces: int | None = None
    """The revision that this one supersedes."""
    decimals: int | None = None
    """Of the currency. Release 1.0.0 did not store them."""

    @property
    def places(self) -> int:
        """The decimals to show. Where none were stored, the tax has them, as it was rounded to them."""
        if self.decimals is not None:
            return self.decimals
        if self.totals is None:
            return money.decimals(self.terms.currency)
        amounts = [self.totals.tax, *(line.unit_price for line in self.lines if line.unit_price is not None)]
        return max(0, *(-int(amount.as_tuple().exponent) for amount in amounts))

    @property
    def digest(self) -> str:
        """Changes with anything that was worked out for the user. The terms they see as they type them.

        It leaves out our wording, so it is the same in every language.
        """
        worded = {"description", "kind", "basis", "failures"}
        seen = self.model_dump_json(exclude={"terms": True, "lead_time": True, "lines": {"__all__": worded}})
        failures = [len(line.failures) for line in self.lines]
        return hashlib.sha256(f"{seen} {failures} {self.terms.currency}".encode()).hexdigest()

    @property
    def failing(self) -> list[Line]:
        return [line for line in self.lines if line.failures]

    @property
    def obstacles(self) -> list[str]:
        """Why it cannot be issued."""
        found = []
        if not self.lines:
            found.append(_("The quote has no lines."))
        if not self.terms.customer:
            found.append(_("The customer's name is missing."))
        if not self.seller.name:
            found.append(_("The seller's name is missing. An admin enters it under Company."))
        for line in self.lines:
            if line.no_unit:
                found.append(_("“{name}” has no actuator that can be ordered.", name=line.name or line.order_code))
            elif line.unit_price is None:
                found.append(_("“{name}” has no price.", name=line.name or line.order_code))
        if self.totals and self.totals.total < 0:
            found.append(_("The credits are larger than the other lines together."))
        return found

    def margin_of(self, line: Line) -> sums.Margin | None:
        """For the team alone. None where the line's price or cost is not known."""
        if line.total is None or line.unit_cost is None:
            return None
        revenue = sums.without_tax(discounted(line, self.terms), self.terms)
        return sums.Margin(money.rounded(revenue, self.terms.currency), line.unit_cost * line.quantity)

    @property
    def without_cost(self) -> list[Line]:
        return [line for line in self.lines if line.unit_cost is None]

    @property
    def margin(self) -> sums.Margin | None:
        """For the team alone. None until every line has a price and a cost."""
        margins = [margin for margin in map(self.margin_of, self.lines) if margin]
        if self.totals is None or len(margins) < len(self.lines):
            return None
        return sums.Margin(self.totals.net, sum((margin.cost for margin in margins), Decimal(0)))

    def money(self, amount: Decimal | None) -> str:
        return _("no price") if amount is None else money.written(amount, self.terms.currency, self.places)

    def total_rows(self) -> list[tuple[str, Decimal]]:
        """For the page, the PDF and the spreadsheet. The last is what the customer pays."""
        if self.totals is None:
            return []
        totals, terms = self.totals, self.terms
        rows = [(_("Subtotal"), totals.subtotal)]
        if terms.discount_percent:
            percent, base = figure(f"{terms.discount_percent:f}"), open_to_discount(self.lines)
            if base == totals.subtotal:
                rows.append((_("Discount {percent} %", percent=percent), -totals.discount))
            else:
                label = _("Discount {percent} % on {amount}", percent=percent, amount=self.money(base))
                rows.append((label, -totals.discount))
        if terms.prices_include_tax:
            rows = rows if terms.discount_percent else []
            rows.append((_("Total without tax"), totals.net))
            rows.append((_("Included tax {percent} %", percent=figure(f"{terms.tax_percent:f}")), totals.tax))
        else:
            if terms.discount_percent:
                rows.append((_("Net"), totals.net))
            rows.append((_("Tax {percent} %", percent=figure(f"{terms.tax_percent:f}")), totals.tax))
        return [*rows, (_("Total ({currency})", currency=terms.currency), totals.total)]


def open_to_discount(lines: list[Line]) -> Decimal:
    return sum((line.total for line in lines if line.total is not None and line.takes_discount), Decimal(0))


def discounted(line: Line, terms: Terms) -> Decimal:
    """The line's amount less its share of the quote's discount. Not rounded."""
    percent = terms.discount_percent if line.takes_discount else 0
    return (line.total or Decimal(0)) * (100 - percent) / 100
