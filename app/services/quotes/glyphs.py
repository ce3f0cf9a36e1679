"""Finds the characters of a quote that its PDF would show as boxes."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from app.catalogue.options import joined
from app.catalogue.units import Catalogue
from app.formats.pdf import unprintable
from app.i18n import _, speaking
from app.services.quotes.draft import Draft
from app.services.quotes.offer import Offer
from app.services.quotes.papers import annexes

_NAMED_AT_MOST = 12


@dataclass(frozen=True)
class Missing:
    field: str
    characters: list[str]

    @property
    def code_points(self) -> list[str]:
        return [f"U+{ord(character):04X}" for character in self.characters]

    @property
    def named(self) -> str:
        """With their code points, as the browser may have no font for them either."""
        names = [f"{character} ({point})" for character, point in zip(self.characters, self.code_points, strict=True)]
        return joined([*names[:_NAMED_AT_MOST], "…"] if len(names) > _NAMED_AT_MOST else names)


def missing_in(offer: Offer) -> list[Missing]:
    """Of an offer as it is frozen, with its salesperson and its annexes."""
    return [Missing(field, found) for field, text in _texts(offer) if (found := unprintable(text))]


def unaccepted(offer: Offer, accepted: str) -> set[str]:
    """`accepted` lists the code points that the user was shown, so a tick does not cover what was typed with it."""
    return {point for missing in missing_in(offer) for point in missing.code_points} - set(accepted.split())


def missing_in_draft(catalogue: Catalogue, draft: Draft, offer: Offer) -> list[Missing]:
    """Annexes take time, so they are made only if what they are made from has such a character."""
    if offer.terms.with_annex and unprintable(_all_text([line.model_dump(mode="json") for line in draft.actuators])):
        with speaking(draft.language):
            offer = offer.model_copy(update={"annexes": annexes(draft, draft.calculations(catalogue))})
    return missing_in(offer)


def _all_text(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False)


def _texts(offer: Offer) -> Iterator[tuple[str, str]]:
    terms, seller = offer.terms, offer.seller
    with speaking(terms.language):
        total = offer.money(offer.totals.total) if offer.totals else ""
    yield _("Customer"), terms.customer
    yield _("Customer number"), terms.customer_number
    yield _("Attention"), terms.attention
    yield _("Address"), terms.address
    yield _("Their reference"), terms.reference
    yield _("Lead time"), offer.lead_time
    yield _("Delivery terms"), terms.delivery_terms
    yield _("Payment terms"), terms.payment_terms
    yield _("Remarks"), terms.remarks
    yield _("Currency"), total
    yield _("Your name, phone and e-mail"), offer.issued_by + offer.issuer_phone + offer.issuer_email
    yield _("The company's name, address and contact"), seller.name + seller.address + seller.contact
    yield _("Tax number, register and bank"), seller.legal
    yield _("Standard terms"), seller.standard_terms
    yield _("Quote number"), offer.number or seller.number_pattern
    for position, line in enumerate(offer.lines, 1):
        printed = [line.name, line.order_code, line.kind, line.description, line.failures]
        yield _("Position {position}", position=position), _all_text(printed)
    for annex in offer.annexes if terms.with_annex else []:
        yield _("Annex to position {position}", position=annex["position"]), _all_text(annex)
