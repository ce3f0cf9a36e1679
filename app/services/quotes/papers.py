"""A quote on paper: the PDF with its annexes, and the lines as a spreadsheet."""

from dataclasses import asdict
from decimal import Decimal
from typing import Any

from app.catalogue.units import Catalogue
from app.drawings.machine_picture import machine_picture
from app.formats import money
from app.formats.document import Figures
from app.formats.pdf import Paper, joined, typeset
from app.formats.tables.cells import Cell
from app.formats.tables.writer import xlsx_file
from app.i18n import N_, _, as_clauses, in_a_row, pgettext, speaking
from app.services import dates, logos
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.quotes import habits
from app.services.quotes.draft import Draft, MachineLine
from app.services.quotes.habits import long_date as long_date
from app.services.quotes.offer import Line, Offer, lead_time_words
from app.services.sheet import brief, carried, remarks, summary
from app.storage.database import Database

_ANNEXES_AT_ONCE = 5
"""Typesetting takes some 4 MB a page, so a long quote is made in parts."""
_COLUMNS = (
    "position", "name", "order_code", "description", "quantity", "unit_price", "total", "currency", "lead_time_days",
    "problem", "kind", "lead_time", "discount_percent", "takes_discount", "includes_tax", "sized",
)  # fmt: skip
"""Of the spreadsheet. New ones go at the end, as other programs may read it."""
STATEMENT = N_(
    "The selection rests on the data supplied by the customer, as set out in the annex. Please check it: other loads, "
    "offsets or motion may call for another actuator."
)
_STATEMENT_WITHOUT_ANNEX = N_(
    "The selection rests on the data supplied by the customer. Other loads, offsets or motion may call for another "
    "actuator."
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


def logo_for(database: Database, offer: Offer) -> bytes | None:
    """The one that the seller had when the offer was made."""
    logo = logos.logo_of(database, offer.seller.logo)
    return logo.content if logo else None


def draft_pdf(catalogue: Catalogue, draft: Draft, offer: Offer, request: bool, logo: bytes | None = None) -> bytes:
    """A preview, or with `request` a request for quotation, which shows no prices.

    `offer` is worded for the customer.
    """
    with speaking(offer.terms.language):
        printed = annexes(draft, draft.calculations(catalogue)) if offer.terms.with_annex else []
    return quote_pdf(offer.model_copy(update={"annexes": printed}), request, logo)


def _notes(offer: Offer, line: Line, request: bool) -> list[str]:
    """What a buyer must not miss about a line."""
    notes = []
    if not (request or offer.terms.lead_time) and line.lead_time_days is not None:
        notes.append(_("Lead time: {time}.", time=lead_time_words(line.lead_time_days)))
    if not line.sized:
        notes.append(_("Not sized: this actuator was not checked against an application."))
    if not request and offer.terms.discount_percent and not line.takes_discount:
        notes.append(_("The overall discount does not apply to this line."))
    return notes


def _failures(line: Line) -> str:
    return _("Does not meet the stated duty: {reasons}.", reasons=as_clauses(line.failures)) if line.failures else ""


def _statement(offer: Offer, with_annex: bool) -> str:
    """On what the sizing rests. Empty if nothing was sized."""
    if not any(line.order_code and line.sized for line in offer.lines):
        return ""
    edition = offer.catalogue_edition
    has_lone_axis = any(line.order_code and line.sized and not line.key.startswith("machines.") for line in offer.lines)
    unchecked = [item for item in remarks.NOT_CHECKED if has_lone_axis or item != remarks.NO_BENDING]
    sentences = [
        _(STATEMENT if with_annex else _STATEMENT_WITHOUT_ANNEX),
        _("Ratings are those of THK's catalogue {edition}. The calculation is not THK's.", edition=edition),
        _("Not checked: {items}.", items=as_clauses(_(item) for item in unchecked)),
    ]
    if any(line.key.startswith("machines.") for line in offer.lines):
        items = as_clauses(_(item) for item in carried.NOT_CHECKED)
        sentences.append(
            _("In a machine, the bending of the rails is checked, but these are not: {items}.", items=items)
        )
    return in_a_row(sentences)


def _annexes_pdf(annexes: list[dict[str, Any]], footer: str, paper: Paper) -> bytes:
    """The headings are made here, as an issued quote has stored its annexes without them."""
    headed = [annex | {"heading": _annex_heading(annex["position"], annex["name"])} for annex in annexes]
    return typeset("annexes", {"footer": footer, "place": _("Annex"), "annexes": headed}, paper)


def _annex_heading(position: int, name: str) -> str:
    return _("Annex to position {position}: {name}", position=position, name=name)


def _filled(*rows: tuple[str, str]) -> list[tuple[str, str]]:
    return [row for row in rows if row[1]]


def _facts(offer: Offer, request: bool) -> list[tuple[str, str]]:
    terms = offer.terms
    contact = "\n".join(filter(None, (offer.issued_by, offer.issuer_phone, offer.issuer_email)))
    return _filled(
        (_("Number"), offer.number),
        (_("Date"), long_date(offer.issued_on or dates.today().isoformat())),
        (_("Valid until"), long_date(offer.valid_until) if offer.valid_until else ""),
        (_("Customer number"), "" if request else terms.customer_number),
        (_("Reference") if request else _("Your reference"), terms.reference),
        (pgettext("at the seller", "Contact"), contact),
        (_("Total with tax"), "" if habits.usual().total_first else _total(offer, request)),
    )


def _printed_line(offer: Offer, line: Line, request: bool) -> dict[str, Any]:
    return {
        "name": "" if line.name == line.order_code else line.name,
        "code": line.order_code or "",
        "kind": "" if line.kind == line.name else line.kind,
        "description": line.description,
        "notes": _notes(offer, line, request),
        "failures": _failures(line),
    }


def _figures(offer: Offer, request: bool) -> list[tuple[str, list[str]]]:
    """The columns to the right of the item, each with its heading."""
    lines = offer.lines
    columns = [(_("Quantity"), [habits.quantity(line.quantity) for line in lines])]
    if request:
        return columns
    columns.append((_("Unit price"), [habits.amount(offer, line.unit_price) for line in lines]))
    discounts = [habits.percentage(line.discount_percent) if line.discount_percent else "" for line in lines]
    if any(discounts):
        columns.append((_("Discount"), discounts))
    return [*columns, (_("Amount"), [habits.amount(offer, line.total) for line in lines])]


def _closing(offer: Offer, request: bool) -> dict[str, Any]:
    """What follows the lines."""
    terms = offer.terms
    if request:
        return {"totals": [], "conditions": [], "remarks": _("Please quote price and lead time for each line.")}
    return {
        "totals": [(label, habits.amount(offer, amount)) for label, amount in offer.total_rows()],
        "conditions": _filled(
            (_("Prices"), _("All prices include tax.") if terms.prices_include_tax else ""),
            (_("Lead time"), offer.lead_time),
            (_("Delivery"), terms.delivery_terms),
            (_("Payment"), terms.payment_terms),
        ),
        "remarks": terms.remarks,
    }


def quote_pdf(offer: Offer, request: bool = False, logo: bytes | None = None) -> bytes:
    """In the quote's language, whoever asks. `logo` is the seller's, a PNG or JPEG file."""
    with speaking(offer.terms.language):
        return _quote_pdf(offer, request, logo)


def _total(offer: Offer, request: bool) -> str:
    return habits.amount(offer, offer.totals.total) if offer.totals and not request else ""


def _quote_pdf(offer: Offer, request: bool, logo: bytes | None) -> bytes:
    terms, title = offer.terms, habits.title(offer, request)
    attached = offer.annexes if terms.with_annex else []
    footer = " · ".join(filter(None, (offer.seller.name, f"{title} {offer.number}".strip())))
    replaces, total_label = offer.replaces and not request, habits.usual().total_first
    data = _closing(offer, request) | {
        "title": title,
        "replaces": _("This quotation replaces revision {number}.", number=offer.replaces) if replaces else "",
        "footer": footer,
        "logo": list(logo or b""),
        "seller": offer.seller.model_dump(include={"name", "address", "contact", "legal"}),
        "addressed": habits.above_address(request),
        "address": habits.address_block(terms, request),
        "opening": "" if request else habits.usual().opening,
        "total_first": _filled((total_label, _total(offer, request))) if total_label else [],
        "facts": _facts(offer, request),
        # Translators: “Pos.” is short for position, the number of a line in a quote.
        "head": [_("Pos."), _("Item")],
        "lines": [_printed_line(offer, line, request) for line in offer.lines],
        "figures": _figures(offer, request),
        "standard_terms": "" if request else offer.seller.standard_terms,
        "statement": _statement(offer, bool(attached)),
    }
    parts = (attached[start : start + _ANNEXES_AT_ONCE] for start in range(0, len(attached), _ANNEXES_AT_ONCE))
    printed = [_annexes_pdf(part, footer, terms.paper) for part in parts]
    return joined(typeset("quote", data, terms.paper), *printed)


def _spreadsheet_row(offer: Offer, position: int, line: Line) -> dict[str, Cell]:
    def amount(value: Decimal | None) -> Cell:
        return _("no price") if value is None else float(value)

    def flag(value: bool) -> str:
        return _("yes") if value else _("no")

    return {
        "position": position,
        "name": line.name,
        "order_code": line.order_code or "",
        "description": line.description,
        "quantity": line.quantity,
        "unit_price": amount(line.unit_price),
        "total": amount(line.total),
        "currency": offer.terms.currency,
        "lead_time_days": "" if line.lead_time_days is None else line.lead_time_days,
        "problem": as_clauses(line.failures),
        "kind": line.kind,
        "lead_time": lead_time_words(line.lead_time_days),
        "discount_percent": float(line.discount_percent),
        "takes_discount": flag(line.takes_discount),
        "includes_tax": flag(offer.terms.prices_include_tax),
        "sized": flag(line.sized) if line.order_code else "",
    }


def lines_xlsx(offer: Offer) -> bytes:
    """In the quote's language. The headings are for programs, and never change."""
    with speaking(offer.terms.language):
        return _lines_xlsx(offer)


def _lines_xlsx(offer: Offer) -> bytes:
    records = [_spreadsheet_row(offer, position, line) for position, line in enumerate(offer.lines, 1)]
    records += [
        {"name": label, "total": float(amount), "currency": offer.terms.currency}
        for label, amount in offer.total_rows()
    ]
    rows: list[list[Cell]] = [[*_COLUMNS], *([record.get(name, "") for name in _COLUMNS] for record in records)]
    style = money.number_format(offer.places)
    tabs = {"Lines": rows}  # not for users
    return xlsx_file(tabs, {"unit_price": style, "total": style})
