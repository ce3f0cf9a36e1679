"""A draft's form: what it shows, and what saving it does."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from fastapi import Request

from app.catalogue.motor_numbers import motor_key
from app.errors import ConflictError, UserError
from app.formats.packing import pack, unpack
from app.i18n import ENGLISH, LANGUAGES, N_, _, in_a_row
from app.services import prices, projects
from app.services.quotes import editing, lifecycle, line_options
from app.services.quotes.draft import MAX_FREE_LINES, Draft, free_keys, new_line_id
from app.services.quotes.lifecycle import Quote
from app.services.quotes.merging import merged
from app.web.context import MAX_FORM_BYTES, catalogue_of, database_of, parameter, whole_number
from app.web.guard import user_of

TERM_LABELS = {
    "currency": N_("Currency"), "discount_percent": N_("Discount, %"), "tax_percent": N_("Tax, %"),
    "customer": N_("Customer"), "reference": N_("Their reference"), "address": N_("Address and contact"),
    "lead_time": N_("Lead time"), "valid_days": N_("Valid for, days"), "delivery_terms": N_("Delivery terms"),
    "payment_terms": N_("Payment terms"), "remarks": N_("Remarks"), "paper": N_("Paper"),
    "customer_number": N_("Customer number"), "attention": N_("For the attention of"), "language": N_("Language"),
}  # fmt: skip
_MOST_FREE_LINES_SHOWN = 3 * MAX_FREE_LINES
"""Of a form that is refused. Two people's full drafts together have fewer."""


class CollisionError(ConflictError):
    """Two people have changed the same fields."""

    def __init__(self, message: str, errors: dict[str, str]) -> None:
        super().__init__(message)
        self.errors = errors


@dataclass
class Submission:
    """A posted form on its way into the draft."""

    request: Request
    quote_id: int
    posted: Mapping[str, str]
    unsaved: dict[str, str] | None = None
    """What to show again if saving is refused."""
    version: int = 0
    merged: bool = False
    """Whether the draft holds changes that this editor has not seen."""
    reloads: bool = False
    """Whether the page that was sent no longer shows the draft."""
    price_outdated: bool = False
    """Whether a line with its own price has got another model number."""

    @property
    def typed_in(self) -> str:
        """The language in which the form was drawn. Another tab may have changed the user's since."""
        code = self.posted.get("typed_in", "")
        return code if code in LANGUAGES else ENGLISH

    def save(self) -> None:
        database, action = database_of(self.request), self.posted.get("action", "")
        row, before = editing.stored_draft(database, self.quote_id)
        stored = form_texts(before, row["version"], self.typed_in)
        texts = self.unsaved = stored | dict(self.posted) | {"typed_in": self.typed_in}
        self.merged = row["status"] == "draft" and row["version"] != whole_number(self.posted.get("version", ""))
        if self.merged:
            base = self._base()
            merge = merged(base, self.posted, before.texts(self.typed_in), action.removeprefix("remove:"))
            texts = self.unsaved = merge.texts | {name: stored[name] for name in ("version", "base", "typed_in")}
            if merge.collisions or merge.homeless or not base or action == "delete":
                advice = _("Nothing of yours is saved yet. Check the marked fields, then save again.")
                sentences = [str(projects.conflict(row, "quote")), *merge.homeless, advice]
                raise CollisionError(in_a_row(sentences), merge.collisions)
        if action == "delete":
            lifecycle.delete_draft(database, self.quote_id, row["version"])
            return
        then = partial(editing.acted_on, catalogue_of(self.request), texts, action)
        by = user_of(self.request).name
        self.version = lifecycle.save_draft(database, self.quote_id, row["version"], texts, action, by, then)
        self.unsaved, self.reloads = None, self.merged or self.version != row["version"]
        if key := texts.get("options.line"):
            after = editing.stored_draft(database, self.quote_id)[1].texts()
            differs = after.get(f"{key}.order_code") != texts.get("options.code")
            self.price_outdated = differs and bool(after.get(f"{key}.price"))

    def _base(self) -> dict[str, str]:
        """The draft as the editor opened it. Without it, every field that differs is asked about."""
        with suppress(ValueError, RecursionError):
            base = json.loads(unpack(self.posted.get("base", ""), MAX_FORM_BYTES))
            if isinstance(base, dict) and all(isinstance(text, str) for text in base.values()):
                return base
        return {}


def form_texts(draft: Draft, version: int, typed_in: str = ENGLISH) -> dict[str, str]:
    texts = draft.texts(typed_in)
    return texts | {"version": str(version), "base": pack(json.dumps(texts)), "typed_in": typed_in}


def _lack_motor(quote: Quote) -> dict[str, list[str]]:
    """For each line whose motor is not on the quote, the keys of all the lines with that motor."""
    quoted = {motor_key(line.name) for line in quote.draft.extras}
    by_motor: dict[str, list[str]] = {}
    for line in quote.offer.lines:
        if line.motor and motor_key(line.motor) not in quoted:
            by_motor.setdefault(motor_key(line.motor), []).append(line.key)
    return {key: keys for keys in by_motor.values() for key in keys}


def form_context(request: Request, quote: Quote, typed: Mapping[str, str]) -> dict[str, Any]:
    database, draft = database_of(request), quote.draft
    typed_keys = free_keys(typed)[:_MOST_FREE_LINES_SHOWN]
    keys = dict.fromkeys([*(line.key for line in draft.lines), *typed_keys, f"extras.{new_line_id()}"])
    chosen = editing.chosen_options(typed)
    key = chosen.get("line") or parameter(request, "options")
    options, code = [], line_options.order_code_of(draft, key)
    with suppress(UserError):
        options = line_options.options_for(catalogue_of(request), code or "", chosen)
    return {
        "keys": list(keys),
        "lines": {line.key: line for line in quote.offer.lines},
        "lack_motor": _lack_motor(quote),
        "free_items": prices.free_items(database, draft.currency),
        "customer_names": editing.customer_names(database),
        "unlike_customer": editing.unlike_customer(database, draft) if parameter(request, "customer") else {},
        "term_labels": TERM_LABELS,
        "options_of": key if options else "",
        "options": options,
        "chosen": chosen,
        "merged": parameter(request, "merged"),
        "price_outdated": parameter(request, "price"),
    }
