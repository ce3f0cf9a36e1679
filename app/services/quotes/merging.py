"""Merges what someone typed into a draft with what another person has saved meanwhile, field by field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation

from app.i18n import _

_GROUPS = ("axes", "machines", "unsized", "extras")
_AMOUNTS = ("price", "cost")
_NUMBERS = (*_AMOUNTS, "quantity", "discount_percent", "tax_percent", "valid_days")


@dataclass
class Merge:
    texts: dict[str, str]
    """The form with both people's changes. Where they collide, it has this editor's."""
    collisions: dict[str, str] = field(default_factory=dict)
    """What to ask, by field."""
    homeless: list[str] = field(default_factory=list)
    """A sentence for each actuator's line that was typed into, and is gone."""


def merged(base: Mapping[str, str], mine: Mapping[str, str], theirs: Mapping[str, str], removed: str = "") -> Merge:
    """`base` is the draft as this editor opened it, and `removed` the key of a line that they are removing."""
    merge = Merge(dict(theirs))
    changed = {name: text for name, text in mine.items() if name not in base or not _same(name, text, base[name])}
    for name, text in changed.items():
        key = _key_of(name)
        if key and f"{key}.name" in base and f"{key}.name" not in theirs:
            if key != removed:
                _bring_back(merge, key, {**base, **mine}, text)
            continue
        merge.texts[name] = text
        if question := _question(name, text, base, theirs):
            merge.collisions[name] = question
    if any(_key_of(name) == removed and text != base.get(name) for name, text in theirs.items() if removed):
        merge.collisions[f"{removed}.name"] = _("This line was changed meanwhile, so it is not removed yet.")
    return merge


def _key_of(name: str) -> str:
    """Of the line that a field belongs to."""
    return name.rpartition(".")[0] if name.partition(".")[0] in _GROUPS else ""


def _same(name: str, one: str, other: str) -> bool:
    if one.split() == other.split():
        return True
    one, other = one.replace(",", "."), other.replace(",", ".")
    if name.rpartition(".")[2] not in _NUMBERS or any(len(text.partition(".")[2]) == 3 for text in (one, other)):
        return False  # 1.000 can mean a thousand.
    try:
        return Decimal(one) == Decimal(other)
    except InvalidOperation:
        return False


def _question(name: str, text: str, base: Mapping[str, str], theirs: Mapping[str, str]) -> str:
    saved = theirs.get(name)
    if saved is not None and _same(name, text, saved):
        return ""
    if saved is not None and saved != base.get(name) and (text or name in base):
        words = {
            str(True): _("Ticked meanwhile."),
            str(False): _("Unticked meanwhile."),
            "": _("Saved meanwhile: (empty)"),
        }
        return words.get(saved) or _("Saved meanwhile: {text}", text=saved)
    if text.strip() and name.rpartition(".")[2] in _AMOUNTS:
        code = f"{_key_of(name)}.order_code"
        if base.get("currency") != theirs["currency"]:
            return _("The currency is now {currency}. Check this amount.", currency=theirs["currency"])
        if base.get("prices_include_tax") != theirs["prices_include_tax"]:
            return _("Whether prices include tax was changed meanwhile. Check this amount.")
        if base.get(code) != theirs.get(code):
            return _("The model number is now {number}. Check this amount.", number=theirs.get(code))
    return ""


def _bring_back(merge: Merge, key: str, mine: Mapping[str, str], typed: str) -> None:
    if key.startswith("extras."):
        merge.texts |= {name: text for name, text in mine.items() if _key_of(name) == key}
        merge.collisions[f"{key}.name"] = _("This line was removed meanwhile. Saving again brings it back.")
    else:
        line = mine[f"{key}.name"] or mine.get(f"{key}.order_code", "")
        merge.homeless.append(_("“{name}” was removed meanwhile. You had typed “{text}” in it.", name=line, text=typed))
