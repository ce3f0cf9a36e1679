"""Tells a free item, such as a motor or freight, from a mistyped model number or option."""

import re
from difflib import get_close_matches

from app.catalogue.price_items import is_free_item, read_item
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.numerals import normalise, quoted
from app.formats.price_list.words import ITEMS, fold
from app.i18n import _

MAX_ITEM, MAX_DESCRIPTION = 100, 300

_LOOK_ALIKES = str.maketrans("КРАВСНОO", "KRABCH00")
_MODEL = re.compile(r"(?:KR\W?\d\dH?\W?\d\d|(?<!\d)\d\dH?\d\d ?[A-D]\W{1,3}\d{2,4})")
_SIZE = re.compile(r"K ?R\W?\d|^S?KR\b|^S?RK\d\d")
_MITSUBISHI_MOTOR = re.compile(r"\bH[A-Z]\W?KR")
_OPTION_NAMES = ("grade", "cover", "bellows", "sensor", "housing", "flange", "motor")


def _latin(text: str) -> str:
    return _MITSUBISHI_MOTOR.sub("", normalise(text[:MAX_DESCRIPTION]).upper()).translate(_LOOK_ALIKES)


def begins_with_model(text: str) -> bool:
    return bool(_MODEL.match(re.sub(r"^(?:THK\W*)?S?", "", _latin(text))))


def read_any_item(catalogue: Catalogue, text: str) -> str:
    """A model number or an option in its one spelling, or a free item as it is written."""
    name = " ".join(text.split())
    if not name:
        raise UserError(_("It is empty."))
    try:
        return read_item(catalogue, normalise(name))
    except UserError:
        if not is_free_item(name) or _MODEL.search(_latin(name)):
            raise
        if _SIZE.search(_latin(name)) and not ITEMS["free"].search(fold(name)):
            raise
    if _resembles_option(fold(name)):
        raise UserError(
            _(
                "{name} looks like an option. Options are written as “cover”, “grade H” or “sensor 6”.",
                name=quoted(name),
            )
        )
    if not re.search(r"[^\W\d]", name):
        raise UserError(
            _("{name} is neither a model number, an option nor the name of a free item.", name=quoted(name))
        )
    if len(name) > MAX_ITEM:
        raise UserError(_("The name of a free item may have up to {most} characters.", most=MAX_ITEM))
    return name


def _resembles_option(name: str) -> bool:
    if ITEMS["free"].search(name):
        return False
    words = re.findall("[a-z]+", name)
    if "motor" in words and len(name) > len("motor 00"):
        words.remove("motor")  # A motor with its name is a free item.
    return bool(ITEMS["options"].search(name)) or any(get_close_matches(w, _OPTION_NAMES, 1, 0.78) for w in words)
