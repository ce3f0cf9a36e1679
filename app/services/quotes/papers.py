"""A quote on paper: the PDF with its annexes, and the lines as a spreadsheet."""

from dataclasses import asdict
from datetime import date
from typing import Any

from app.catalogue.units import Catalogue
from app.formats import money
from app.formats.pdf import joined, typeset
from app.formats.tables.cells import Cell
from app.formats.tables.writer import xlsx_file
from app.services import dates
from app.services.calculation import Calculation
from app.services.quotes.draft import Draft
from app.services.quotes.offer import Offer, lead_time_words
from app.services.sheet import brief, remarks, summary

_ANNEXES_AT_ONCE = 5
"""Typesetting takes some 4 MB a page, so a long quote is made in parts."""
STATEMENT = (
    "The selection rests on the data supplied by the customer, as set out in the annex. Please check it: other loads, "
    "offsets or motion may call for another unit."
)


def annexes(draft: Draft, calculations: list[Calculation | None]) -> list[dict[str, Any]]:
    """About a page for each axis: its data, the assumptions, and each check with its formula and numbers."""
    return [
        {
            "position": position,
            "name": line.name,
            "code": calculation.code.text,
            "passes": not calculation.failures,
            "verdict": summary.verdict(calculation),
            "blocks": [asdict(block) for block in brief.brief(calculation)],
        }
        for position, (line, calculation) in enumerate(zip(draft.axes, calculations, strict=True), 1)
        if calculation
    ]


def long_date(iso: str) -> str:
    from babel.dates import format_date

    return format_date(date.fromisoformat(iso), "d MMMM y", locale="en")


def draft_pdf(catalogue: Catalogue, draft: Draft, offer: Offer, request: bool) -> bytes:
    """A preview, or with `request` a request for quotation, which shows no prices."""
    printed = annexes(draft, [line.calculation(catalogue) for line in draft.axes])
    return quote_pdf(offer.model_copy(update={"annexes": printed}), request)


def quote_pdf(offer: Offer, request: bool = False) -> bytes:
    terms = offer.terms
    facts = [
        ("Number", offer.number),
        ("Date", long_date(offer.issued_on or dates.today().isoformat())),
        ("Valid until", long_date(offer.valid_until) if offer.valid_until else ""),
        ("Reference" if request else "Your reference", terms.reference),
        ("Contact", offer.issued_by),
        ("Total with tax", offer.money(offer.totals.total) if offer.totals and not request else ""),
    ]
    conditions = [("Lead time", offer.lead_time), ("Delivery", terms.delivery_terms), ("Payment", terms.payment_terms)]
    lines = [
        {
            "name": line.name,
            "code": line.order_code or "",
            "description": line.description,
            "failures": "; ".join(line.failures),
            "quantity": f"{line.quantity:,}",
            "lead_time": "" if request or terms.lead_time else lead_time_words(line.lead_time_days),
            "unit_price": offer.money(line.unit_price),
            "total": offer.money(line.total),
        }
        for line in offer.lines
    ]
    title = "Request for quotation" if request else "Quotation" if offer.number else "Draft, not an offer"
    footer = " · ".join(filter(None, (offer.seller.name, f"{title} {offer.number}".strip())))
    data = {
        "title": title,
        "footer": footer,
        "request": request,
        "seller": offer.seller.model_dump(include={"name", "address", "contact", "legal"}),
        "customer": terms.customer,
        "address": terms.address,
        "facts": [fact for fact in facts if fact[1]],
        "lines": lines,
        "totals": []
        if request
        else [(label, offer.money(amount).replace("-", "−")) for label, amount in offer.total_rows()],
        "conditions": [] if request else [condition for condition in conditions if condition[1]],
        "remarks": "Please quote price and lead time for each line." if request else terms.remarks,
        "statement": f"{STATEMENT} Ratings are those of THK's catalogue {offer.catalogue_edition}. The calculation is "
        f"not THK's. Not checked: {'; '.join(item[0].lower() + item[1:] for item in remarks.NOT_CHECKED)}.",
        "has_annexes": bool(offer.annexes),
    }
    parts = (
        offer.annexes[start : start + _ANNEXES_AT_ONCE] for start in range(0, len(offer.annexes), _ANNEXES_AT_ONCE)
    )
    printed = [typeset("annexes", {"footer": footer, "annexes": part}, terms.paper) for part in parts]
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
            "no price" if amount is None else float(amount) for amount in (line.unit_price, line.total)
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
    return xlsx_file({"Lines": rows}, {"unit_price": style, "total": style})
