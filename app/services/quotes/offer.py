"""Works out the offer of a draft: its prices, totals and verdicts."""

from collections import Counter
from decimal import Decimal
from typing import Any

from sqlalchemy import Connection

from app.catalogue.meanings import explain
from app.catalogue.motor_numbers import listing_for
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.formats import money
from app.i18n import _, in_a_row, ngettext
from app.services.calculation import Calculation
from app.services.company import Company, read_company
from app.services.prices import Costing, PriceBook, free_costings, longest_lead_time
from app.services.quotes import sums
from app.services.quotes.draft import ActuatorLine, Draft, DraftLine, FreeLine, MachineLine, Terms, UnsizedLine
from app.services.quotes.stored_offer import Line, Offer, Totals, discounted, open_to_discount

__all__ = ["Line", "Offer", "Totals", "lead_time_words", "offer_for"]  # not for users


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
        description=in_a_row(map(_full_stop, _features(book.catalogue, code))),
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
        description=in_a_row(_full_stop(part) for part in parts),
        basis=costing.basis,
        lead_time_days=costing.lead_time_days,
        failures=calculation.failures,
    )


def _full_stop(text: str) -> str:
    # Translators: ends one of the short statements that describe an actuator in a quote.
    return _("{statement}.", statement=text)


def _totals(terms: Terms, seller: Company, lines: list[Line]) -> Totals | None:
    """The discount is rounded once, on the sum. So is the tax, unless the seller rounds it on each line."""
    amounts = [line.total for line in lines if line.total is not None]
    if not lines or len(amounts) < len(lines):
        return None
    subtotal = sum(amounts, Decimal(0))
    discount = sums.share(open_to_discount(lines), terms.discount_percent, terms.currency)
    due = subtotal - discount
    taxed = [discounted(line, terms) for line in lines] if seller.tax_rounded_on == "line" else [due]
    tax = sums.tax_on(taxed, terms, seller)
    net = due - tax if terms.prices_include_tax else due
    return Totals(subtotal=subtotal, discount=discount, net=net, tax=tax, total=net + tax)
