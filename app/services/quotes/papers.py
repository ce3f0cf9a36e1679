"""A quote on paper: the PDF with its annexes, and the lines as a spreadsheet."""

from contextlib import suppress
from dataclasses import asdict
from datetime import date
from typing import Any

from app.catalogue.units import Catalogue
from app.drawings.machine_picture import machine_picture
from app.formats import money
from app.formats.document import Figures
from app.formats.pdf import Paper, joined, typeset
from app.formats.tables.cells import Cell
from app.formats.tables.writer import xlsx_file
from app.i18n import ENGLISH, N_, _, language, pgettext
from app.services import dates
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.quotes.draft import Draft, MachineLine
from app.services.quotes.offer import Line, Offer, lead_time_words
from app.services.sheet import brief, carried, remarks, summary

_ANNEXES_AT_ONCE = 5
"""Typesetting takes some 4 MB a page, so a long quote is made in parts."""
STATEMENT = N_(
    "The selection rests on the data supplied by the customer, as set out in the annex. Please check it: other loads, "
    "offsets or motion may call for another actuator."
)


def annexes(draft: Draft, calculations: list[Calculation | None]) -> list[dict[str, Any]]:
    """About a page for each axis: its data, the assumptions, and each check with its formula and numbers."""
    pictures = _pictures(draft, calculations)
    return [
        {
            "position": position,
            "name": line.name,
            "code": calculation.code.text,
            "passes": not calculation.failures,
            "verdict": summary.verdict(calculation),
            "blocks": [asdict(block) for block in (*pictures.get(line.key, ()), *brief.brief(calculation))],
        }
        for position, (line, calculation) in enumerate(zip(draft.actuators, calculations, strict=True), 1)
        if calculation
    ]


def _pictures(draft: Draft, calculations: list[Calculation | None]) -> dict[str, list[Figures]]:
    """Of each machine, by the key of its first line that has an annex."""
    first: dict[int, tuple[str, AxisCalculation]] = {}
    for line, found in zip(draft.actuators, calculations, strict=True):
        if isinstance(line, MachineLine) and isinstance(found, AxisCalculation):
            first.setdefault(line.machine_id, (line.key, found))
    return {
        key: [Figures([(machine_picture(found.catalogue, found.sized, found.display), "")])]
        for key, found in first.values()
    }


def long_date(iso: str) -> str:
    """In the user's language, or in English where Babel does not know that."""
    from babel import Locale, UnknownLocaleError
    from babel.dates import format_date

    day = date.fromisoformat(iso)
    if language() != ENGLISH:
        with suppress(UnknownLocaleError):
            return format_date(day, "long", locale=Locale.parse(language().replace("-", "_")))
    return format_date(day, "d MMMM y", locale=ENGLISH)  # not for users


def draft_pdf(catalogue: Catalogue, draft: Draft, offer: Offer, request: bool) -> bytes:
    """A preview, or with `request` a request for quotation, which shows no prices."""
    printed = annexes(draft, draft.calculations(catalogue))
    return quote_pdf(offer.model_copy(update={"annexes": printed}), request)


def _description(line: Line, with_lead_time: bool) -> str:
    if not (line.description and with_lead_time) or line.lead_time_days is None:
        return line.description
    return " ".join((line.description, _("Lead time: {time}.", time=lead_time_words(line.lead_time_days))))


def _failures(line: Line) -> str:
    return _("Does not meet the stated duty: {reasons}.", reasons="; ".join(line.failures)) if line.failures else ""


def _statement(offer: Offer) -> str:
    edition = offer.catalogue_edition
    sentences = [
        _(STATEMENT),
        _("Ratings are those of THK's catalogue {edition}. The calculation is not THK's.", edition=edition),
        _("Not checked: {items}.", items="; ".join(_(item) for item in remarks.NOT_CHECKED)),
    ]
    if any(line.key.startswith("machines.") for line in offer.lines):
        items = "; ".join(_(item) for item in carried.NOT_CHECKED)
        sentences.append(
            _("In a machine, the bending of the rails is checked, but these are not: {items}.", items=items)
        )
    return " ".join(sentences)


def _annexes_pdf(annexes: list[dict[str, Any]], footer: str, paper: Paper) -> bytes:
    """The headings are made here, as an issued quote has stored its annexes without them."""
    headed = [annex | {"heading": _annex_heading(annex["position"], annex["name"])} for annex in annexes]
    return typeset("annexes", {"footer": footer, "place": _("Annex"), "annexes": headed}, paper)


def _annex_heading(position: int, name: str) -> str:
    return _("Annex to position {position}: {name}", position=position, name=name)


def quote_pdf(offer: Offer, request: bool = False) -> bytes:
    terms = offer.terms
    facts = [
        (_("Number"), offer.number),
        (_("Date"), long_date(offer.issued_on or dates.today().isoformat())),
        (_("Valid until"), long_date(offer.valid_until) if offer.valid_until else ""),
        (_("Reference") if request else _("Your reference"), terms.reference),
        (_("Contact"), offer.issued_by),
        (_("Total with tax"), offer.money(offer.totals.total) if offer.totals and not request else ""),
    ]
    conditions = [
        (_("Lead time"), offer.lead_time),
        (_("Delivery"), terms.delivery_terms),
        (_("Payment"), terms.payment_terms),
    ]
    lines = [
        {
            "name": line.name,
            "code": line.order_code or "",
            "description": _description(line, not (request or terms.lead_time)),
            "failures": _failures(line),
            "quantity": f"{line.quantity:,}",
            "unit_price": offer.money(line.unit_price),
            "total": offer.money(line.total),
        }
        for line in offer.lines
    ]
    title = _("Request for quotation") if request else _("Quotation") if offer.number else _("Draft, not an offer")
    footer = " · ".join(filter(None, (offer.seller.name, f"{title} {offer.number}".strip())))
    data = {
        "title": title,
        "footer": footer,
        "request": request,
        "seller": offer.seller.model_dump(include={"name", "address", "contact", "legal"}),
        "addressed": _("For our customer") if request else pgettext("above the customer's address", "To"),
        # Translators: “Pos.” is short for position, the number of a line in a quote.
        "head": [_("Pos."), _("Item"), _("Quantity")],
        "price_head": [_("Unit price"), _("Amount")],
        "customer": terms.customer,
        "address": terms.address,
        "facts": [fact for fact in facts if fact[1]],
        "lines": lines,
        "totals": []
        if request
        else [(label, offer.money(amount).replace("-", "−")) for label, amount in offer.total_rows()],
        "conditions": [] if request else [condition for condition in conditions if condition[1]],
        "remarks": _("Please quote price and lead time for each line.") if request else terms.remarks,
        "statement": _statement(offer),
        "has_annexes": bool(offer.annexes),
    }
    parts = (
        offer.annexes[start : start + _ANNEXES_AT_ONCE] for start in range(0, len(offer.annexes), _ANNEXES_AT_ONCE)
    )
    printed = [_annexes_pdf(part, footer, terms.paper) for part in parts]
    return joined(typeset("quote", data, terms.paper), *printed)


def lines_xlsx(offer: Offer) -> bytes:
    currency = offer.terms.currency
    rows: list[list[Cell]] = [
        [
            "position",
            "name",
            "order_code",
            "description",
            "quantity",
            "unit_price",
            "total",
            "currency",
            "lead_time_days",
            "problem",
        ]
    ]
    for position, line in enumerate(offer.lines, 1):
        amounts: list[Cell] = [
            _("no price") if amount is None else float(amount) for amount in (line.unit_price, line.total)
        ]
        days: Cell = "" if line.lead_time_days is None else line.lead_time_days
        rows.append(
            [
                position,
                line.name,
                line.order_code or "",
                line.description,
                line.quantity,
                *amounts,
                currency,
                days,
                "; ".join(line.failures),
            ]
        )
    rows += [["", label, "", "", "", "", float(amount), currency] for label, amount in offer.total_rows()]
    style = money.number_format(offer.places)
    tabs = {"Lines": rows}  # not for users
    return xlsx_file(tabs, {"unit_price": style, "total": style})
