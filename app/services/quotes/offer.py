"""A draft with its prices, totals and verdicts worked out. Issuing stores this, so it is a stored format too."""

import hashlib
from collections import Counter
from decimal import Decimal
from typing import Any

from pydantic import BaseModel
from sqlalchemy import Connection

from app.catalogue.meanings import explain
from app.catalogue.motor_numbers import listing_for
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.formats import money
from app.i18n import _, figure, ngettext
from app.services.calculation import Calculation
from app.services.company import Company, read_company
from app.services.prices import Costing, PriceBook, free_costings, longest_lead_time
from app.services.quotes import sums
from app.services.quotes.draft import ActuatorLine, Draft, DraftLine, FreeLine, MachineLine, Terms, UnsizedLine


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
        revenue = sums.without_tax(_discounted(line, self.terms), self.terms)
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
            percent, base = figure(f"{terms.discount_percent:f}"), _open_to_discount(self.lines)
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


def lead_time_words(days: int | None) -> str:
    if days is None:
        return ""
    if days == 0:
        return _("from stock")
    if days % 7 == 0:
        return ngettext("{count} week", "{count} weeks", days // 7)
    return ngettext("{count} day", "{count} days", days)


def offer_for(
    connection: Connection, catalogue: Catalogue, draft: Draft, calculations: list[Calculation | None]
) -> Offer:
    """`calculations` are those of `draft.actuators`. A quantity break counts all lines with one model number."""
    unsized = [(line, _orderable(catalogue, line.order_code)) for line in draft.unsized]
    units = [(c.code, c.unit) for c in calculations if c] + [found for _line, found in unsized if found]
    book = PriceBook(connection, catalogue, draft.currency, units)
    pieces: Counter[str | None] = Counter()
    for line in draft.actuators:
        pieces[line.order_code] += line.quantity
    for bare, read in unsized:
        pieces[read[0].text if read else None] += bare.quantity
    lines = [
        _axis_line(
            line, found, book.cost(found.code, found.unit, pieces[line.order_code]) if found else Costing(None, "")
        )
        for line, found in zip(draft.actuators, calculations, strict=True)
    ]
    lines += [_unsized_line(book, line, found, pieces) for line, found in unsized]
    extras = _free_lines(connection, catalogue, draft)
    days = [line.lead_time_days for line in lines]
    days += [line.lead_time_days for line in extras if line.lead_time_days is not None]
    longest = longest_lead_time(days) if days else None
    lead_time = _("To be confirmed") if longest is None else lead_time_words(longest)
    seller = read_company(connection)[0]
    lines = [_priced(line, typed, draft, seller) for line, typed in zip([*lines, *extras], draft.lines, strict=True)]
    return Offer(
        terms=Terms.model_validate(dict(draft)),
        seller=seller,
        catalogue_edition=catalogue.edition,
        lines=lines,
        totals=_totals(draft, seller, lines),
        lead_time=draft.lead_time or lead_time,
        decimals=money.decimals(draft.currency),
    )


def _orderable(catalogue: Catalogue, order_code: str) -> tuple[OrderCode, Unit] | None:
    try:
        return read_order_code(catalogue, order_code)
    except UserError:
        return None


def _actuator_kind() -> str:
    return _("LM guide actuator with ball screw")


def _item_kind(catalogue: Catalogue, item: str) -> str:
    """Only a motor is known by its name. The price list's description tells what another item is."""
    listing = next(filter(None, (listing_for(catalogue, size, item) for size in catalogue.sizes)), None)
    if listing is None or len(item.split()) > 1:
        return ""
    return _("Servo motor") if listing.rated_output_w else _("Stepper motor")


def _features(catalogue: Catalogue, code: OrderCode) -> list[str]:
    return [m.meaning for m in explain(catalogue, code) if m.id != "lubricator" or m.code]


def _unsized_line(
    book: PriceBook, line: UnsizedLine, found: tuple[OrderCode, Unit] | None, pieces: Counter[str | None]
) -> Line:
    if found is None:
        gone = _("The catalogue does not have this model number.")
        return _line(line.key, line, None, order_code=line.order_code, no_unit=True, sized=False, description=gone)
    code, unit = found
    costing = book.cost(code, unit, pieces[code.text])
    return _line(
        line.key,
        line,
        costing.price,
        unit_cost=costing.cost,
        order_code=code.text,
        kind=_actuator_kind(),
        sized=False,
        description=" ".join(map(_full_stop, _features(book.catalogue, code))),
        basis=costing.basis,
        lead_time_days=costing.lead_time_days,
    )


def _line(key: str, line: DraftLine, price: Decimal | None, **more: Any) -> Line:
    """With the list's price."""
    return Line(key=key, name=line.name, quantity=line.quantity, unit_price=price, **more)


def _priced(line: Line, typed: DraftLine, terms: Terms, seller: Company) -> Line:
    """With what was typed on it, and its amount. A credit takes none of the quote's discount, and costs nothing."""
    if line.no_unit:
        return line
    price, cost = typed.price, line.unit_cost
    if price is None and line.unit_price is not None:
        price = sums.as_quoted(line.unit_price, terms, seller)
    total = None if price is None else price * line.quantity
    if total is not None and typed.discount_percent:
        total -= sums.share(total, typed.discount_percent, terms.currency)
    is_credit = price is not None and price < 0
    if isinstance(typed, FreeLine) and typed.cost is not None:
        cost = typed.cost
    elif is_credit:
        cost = Decimal(0)
    discounts = {"discount_percent": typed.discount_percent, "takes_discount": typed.takes_discount and not is_credit}
    return line.model_copy(update={"unit_price": price, "total": total, "unit_cost": cost, **discounts})


def _free_lines(connection: Connection, catalogue: Catalogue, draft: Draft) -> list[Line]:
    """A line that is named as a free item of the price list follows the list, unless it has its own price."""
    pieces: Counter[str] = Counter()
    for line in draft.extras:
        pieces[line.name.casefold()] += line.quantity
    costings = free_costings(connection, draft.currency, pieces)
    lines = []
    for line in draft.extras:
        listed = costings.get(line.name.casefold(), Costing(None, ""))
        more = {"basis": listed.basis, "lead_time_days": listed.lead_time_days, "description": listed.description}
        lines.append(
            _line(line.key, line, listed.price, unit_cost=listed.cost, kind=_item_kind(catalogue, line.name), **more)
        )
    return lines


def _axis_line(line: ActuatorLine, calculation: Calculation | None, costing: Costing) -> Line:
    key = line.key
    if calculation is None:
        return _line(key, line, None, no_unit=True, description=_("No actuator is chosen for this axis."))
    parts = _features(calculation.catalogue, calculation.code)
    if motor := calculation.drive.chosen if calculation.motor else None:
        if calculation.code.motor:
            parts.append(_("Motor: {motor}", motor=motor.name))
        else:
            parts.append(_("Sized for the motor {motor}, which is not included in this item", motor=motor.name))
    if isinstance(line, MachineLine) and line.design.machine.count_of(line.index) == 2:
        parts.append(_("Sized as one of a pair: each machine takes two"))
    return _line(
        key,
        line,
        costing.price,
        unit_cost=costing.cost,
        motor=(calculation.motor.model or "") if calculation.motor and not calculation.code.motor else "",
        order_code=calculation.code.text,
        kind=_actuator_kind(),
        description=" ".join(_full_stop(part) for part in parts),
        basis=costing.basis,
        lead_time_days=costing.lead_time_days,
        failures=calculation.failures,
    )


def _full_stop(text: str) -> str:
    # Translators: ends one of the short statements that describe an actuator in a quote.
    return _("{statement}.", statement=text)


def _open_to_discount(lines: list[Line]) -> Decimal:
    return sum((line.total for line in lines if line.total is not None and line.takes_discount), Decimal(0))


def _discounted(line: Line, terms: Terms) -> Decimal:
    """The line's amount less its share of the quote's discount. Not rounded."""
    percent = terms.discount_percent if line.takes_discount else 0
    return (line.total or Decimal(0)) * (100 - percent) / 100


def _totals(terms: Terms, seller: Company, lines: list[Line]) -> Totals | None:
    """The discount is rounded once, on the sum. So is the tax, unless the seller rounds it on each line."""
    amounts = [line.total for line in lines if line.total is not None]
    if not lines or len(amounts) < len(lines):
        return None
    subtotal = sum(amounts, Decimal(0))
    discount = sums.share(_open_to_discount(lines), terms.discount_percent, terms.currency)
    due = subtotal - discount
    taxed = [_discounted(line, terms) for line in lines] if seller.tax_rounded_on == "line" else [due]
    tax = sums.tax_on(taxed, terms, seller)
    net = due - tax if terms.prices_include_tax else due
    return Totals(subtotal=subtotal, discount=discount, net=net, tax=tax, total=net + tax)
