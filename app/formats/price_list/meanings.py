"""What one column of a price list is, by its heading or by the user's answer."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from app.catalogue.options import joined
from app.formats import money
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.columns.menus import IGNORE, Options
from app.formats.display import exact
from app.formats.price_list.labels import COMMON_CURRENCIES, Label, read_label
from app.formats.price_list.records import SCALES
from app.formats.price_list.words import HEADINGS, WORDS, fold, split_days, without
from app.i18n import N_, _, ngettext

_FIELDS = {
    "item": N_("Item"),
    "description": N_("Description"),
    "currency": N_("Currency"),
    "min_quantity": N_("From quantity"),
    "per": N_("Pieces that the price is for"),
    "discount": N_("Discount to take off, %"),
    "markup": N_("Surcharge to add, %"),
    "factor": N_("Multiply the price by"),
    "tax": N_("Whether tax is included"),
}
_TIMES = {
    "days": Decimal(1), "working days": Decimal("1.4"), "weeks": Decimal(7), "months": Decimal(30),  # not for users
}  # fmt: skip
_TIME_LABELS = {
    "days": N_("Lead time, days"),
    "working days": N_("Lead time, working days"),  # not for users
    "weeks": N_("Lead time, weeks"),
    "months": N_("Lead time, months"),
}
_COST = N_("Cost (what you pay)")
_NO_LABEL = Label()
_USUAL_BREAKS = (1, 2, 3, 5, 10, 20, 25, 50, 100)


@dataclass(frozen=True)
class Meaning:
    field: str = ""
    """Empty where it is not known."""
    label: Label = _NO_LABEL
    """Of a price or a cost."""
    days: Decimal | None = None
    """The unit of a lead time."""

    @property
    def words(self) -> str:
        """For the menu."""
        if self.field == "lead_time_days":
            return next((_(_TIME_LABELS[name]) for name, days in _TIMES.items() if days == self.days), _("Lead time"))
        if self.field not in ("price", "cost"):
            return _("Not used") if self.field == IGNORE else _(_FIELDS.get(self.field, ""))
        label = self.label
        parts = [
            _("Price") if self.field == "price" else _(_COST),
            "/".join(label.currencies[:3]),
            _(SCALES[str(label.scale)]) if label.scale else "",
            ngettext("for {count} piece", "for {count} pieces", label.per) if label.per and label.per > 1 else "",
            # Translators: a quantity break, as in “Price, EUR, from 10”.
            _("from {count}", count=exact(label.from_quantity)) if label.from_quantity else "",
        ]
        return joined(filter(None, parts))


def meaning_of(heading: str) -> Meaning:
    text = fold(heading).strip("* ")
    bare, days = split_days(text)
    if days and HEADINGS["lead_time_days"].fullmatch(without(WORDS["filler"], bare).strip(" /-")):
        return Meaning("lead_time_days", days=days)
    for name, pattern in HEADINGS.items():
        if pattern.fullmatch(text) or pattern.fullmatch(without(WORDS["piece"], text)):
            return Meaning({"harmless": IGNORE, "quantity": "min_quantity"}.get(name, name))
    label = read_label(heading)
    for name in "factor", "discount", "markup":
        if WORDS[name].search(text):
            return Meaning(name, label)
    is_price = label.names_price or label.names_cost or label.currencies or label.from_quantity or label.per
    if is_price and not label.rest and not label.pack and (label.from_quantity or 1) <= MAX_QUANTITY:
        return Meaning("price", label)
    if label.with_tax and not is_price and label.rest in ("", "%", "rate", "satz", "ставка"):
        return Meaning("tax", label)
    return Meaning("", label)


def is_plain_quantity(heading: str) -> bool:
    """Whether it leaves open if the quantities are breaks."""
    return bool(HEADINGS["quantity"].fullmatch(without(WORDS["piece"], fold(heading)).strip("* ")))


def is_heading(text: str) -> bool:
    return meaning_of(text).field not in ("", IGNORE, "tax")


def answered(own: Meaning, answer: str) -> Meaning | None:
    """None if the answer is not one of ours. A price keeps whatever its heading says and the answer does not."""
    name, _colon, unit = answer.partition(":")
    if not unit and (name == IGNORE or name in _FIELDS):
        return Meaning(name)
    if name == "lead_time_days" and (not unit or unit in _TIMES):
        return Meaning(name, days=_TIMES.get(unit, own.days))
    if name in ("price", "cost") and not unit:
        return Meaning(name, own.label)
    if name == "price" and unit in SCALES:
        scale = Decimal(unit)  # Up to 1, the answer also settles how many pieces an amount is for.
        return Meaning(name, replace(own.label, scale=scale, per=1 if scale <= 1 else None))
    if name == "price" and len(currencies := money.currencies_of(unit)) == 1:
        return Meaning(name, replace(own.label, currencies=currencies))
    if name == "break" and re.fullmatch("[1-9][0-9]{0,6}", unit) and int(unit) <= MAX_QUANTITY:
        return Meaning("price", replace(own.label, from_quantity=int(unit), has_open_start=False))
    if name == "pack" and re.fullmatch("[1-9][0-9]{0,6}", unit):
        return Meaning("price", replace(own.label, per=int(unit)))
    return None


def options_for(headings: list[str]) -> Options:
    """Any number in a heading may be a quantity break or a pack size."""
    named = {int(digits) for heading in headings for digits in re.findall("[0-9]{1,7}", fold(heading))}
    counts = sorted({count for count in sorted(named)[:20] if 0 < count <= MAX_QUANTITY} | set(_USUAL_BREAKS))
    columns = {"item": _FIELDS["item"], "price": N_("Price"), "cost": _COST} | _FIELDS
    return {
        _("Columns"): {name: _(label) for name, label in columns.items()},
        _("Lead time"): {f"lead_time_days:{name}": _(label) for name, label in _TIME_LABELS.items()},
        _("Quantity breaks"): {f"break:{count}": _("Price, from {count}", count=exact(count)) for count in counts},
        _("Packs"): {
            f"pack:{count}": ngettext("Price, for {count} piece", "Price, for {count} pieces", count)
            for count in counts[1:]
        },
        # Translators: whether amounts are in cents, thousands and so on.
        _("Scale"): {f"price:{scale}": _("Price, {scale}", scale=_(words)) for scale, words in SCALES.items()},
        _("Currency"): {f"price:{code}": _("Price, {currency}", currency=code) for code in COMMON_CURRENCIES},
    }
