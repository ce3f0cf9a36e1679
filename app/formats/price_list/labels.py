"""What the words in a heading, in a title or beside an amount say about a price."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from app.formats import money
from app.formats.price_list.words import SCALE_PREFIXES, SCALES, WORDS, alternatives, fold, without

COMMON_CURRENCIES = sorted({code for codes in money.SIGNS.values() for code in codes})

_SIGNS = {fold(sign).replace(" ", ""): codes for sign, codes in money.SIGNS.items()}
_SIGNS |= {code.lower(): (code,) for code in COMMON_CURRENCIES}
_CURRENCY = re.compile(alternatives([*money.SIGNS, *COMMON_CURRENCIES]))
_PREFIXED = re.compile(
    rf"(?<![a-zа-я\d])({'|'.join(sorted(SCALE_PREFIXES, key=len, reverse=True))}) ?"
    rf"(?=(?:{'|'.join(map(re.escape, _SIGNS))})(?![a-zа-я]))"
)
_PERCENTAGE = re.compile(r"\d+(?:[.,]\d+)? ?%")
_YEAR = re.compile(r"(?<!\d)20[2-9]\d(?!\d)年?")
_PIECES_AFTER_NUMBER = re.compile(rf"(?<=\d) ?(?:{WORDS['piece'].pattern})")


@dataclass(frozen=True)
class Label:
    currencies: tuple[str, ...] = ()
    """Those that it can mean."""
    scale: Decimal | None = None
    per: int | None = None
    """The number of pieces that the price is for."""
    pack: bool = False
    """Whether it speaks of a pack, which the price may or may not be for."""
    from_quantity: int | None = None
    with_tax: bool | None = None
    """Tax that is named but not ruled out counts as included, so that the user is asked."""
    names_price: bool = False
    names_cost: bool = False
    rest: str = ""
    """What was not understood."""
    to_quantity: int | None = None
    """The last quantity of a break."""
    has_open_start: bool = False
    """Whether the break gives only its end, as “up to 9” does."""
    hides_currency: bool = False
    """Whether it speaks of a currency without naming it, as “у.е.” does."""


class _Text:
    """Folded text, from which what is understood is taken away."""

    def __init__(self, text: str) -> None:
        self.rest = fold(text)

    def take(self, pattern: re.Pattern[str]) -> bool:
        found = bool(pattern.search(self.rest))
        if found:
            self.rest = without(pattern, self.rest)
        return found

    def number(self, name: str) -> int | None:
        """The first number in the first such phrase."""
        match = WORDS[name].search(self.rest)
        if not match:
            return None
        self.rest = f"{self.rest[: match.start()].strip()} {self.rest[match.end() :].strip()}".strip()
        return int(next(filter(None, match.groups())))

    def last_quantity(self) -> int | None:
        """Of a break, which is left in the text."""
        if match := WORDS["range"].search(self.rest):
            ends = [int(end) for end in match.groups() if end]
            return ends[1] if len(ends) > 1 else None
        if match := WORDS["up_to"].search(self.rest):
            end = int(next(filter(None, match.groups())))
            return end - 1 if WORDS["below"].search(self.rest) else end
        return None

    def tax(self) -> bool | None:
        if not (WORDS["tax"].search(self.rest) or WORDS["with_tax"].search(self.rest)):
            return None
        self.take(_PERCENTAGE)
        ruled_out = self.take(WORDS["never_with_tax"])
        included = self.take(WORDS["with_tax"])
        ruled_out |= self.take(WORDS["without_tax"])
        included |= self.take(WORDS["tax"])
        self.take(WORDS["including"])
        return included or not ruled_out

    def scale(self) -> Decimal | None:
        found = {SCALE_PREFIXES[prefix] for prefix in _PREFIXED.findall(self.rest)}
        self.take(_PREFIXED)
        found |= {factor for factor, pattern in SCALES.items() if self.take(pattern)}
        if len(found) > 1:
            self.rest += " ?"
        return max(found, default=None)

    def currencies(self, in_prose: bool) -> tuple[str, ...]:
        """In prose, KR is an actuator and ALL is no currency."""
        signs = [sign.replace(" ", "") for sign in _CURRENCY.findall(self.rest)]
        found = [_SIGNS[sign] for sign in signs if not (in_prose and re.fullmatch("[a-zа-я]{1,2}|try|won", sign))]
        self.take(_CURRENCY)
        if not in_prose and not found and (found := [codes for codes in [money.currencies_of(self.rest)] if codes]):
            self.rest = ""
        shared = shared_currencies(found)
        if found and not shared:
            self.rest += " ?"
        return shared


def shared_currencies(named: list[tuple[str, ...]]) -> tuple[str, ...]:
    """Those on which all agree that name any."""
    named = [codes for codes in named if codes]
    return tuple(code for code in named[0] if all(code in codes for codes in named)) if named else ()


@lru_cache(maxsize=2000)
def read_label(words: str, in_prose: bool = False) -> Label:
    text = _Text(words)
    with_tax = text.tax()
    text.take(_PIECES_AFTER_NUMBER)
    hides_currency = text.take(WORDS["some_currency"])
    to_quantity = text.last_quantity()
    start = text.number("range") or text.number("from_quantity")
    has_open_start = not start and bool(text.number("up_to"))
    from_quantity = 1 if has_open_start else start
    per = text.number("per")
    pack = (text.number("pack") or 1) > 1 or text.take(WORDS["some_pack"])
    names_cost, names_price = text.take(WORDS["cost"]), text.take(WORDS["price"])
    scale = text.scale()
    text.take(WORDS["filler"])
    text.take(WORDS["piece"])
    if names_price or names_cost:
        text.take(_YEAR)
    text.rest = text.rest.strip("/-* ")
    currencies = text.currencies(in_prose)
    rest = text.rest.strip("/-* ")
    return Label(
        currencies, scale, per or None, pack, from_quantity, with_tax, names_price, names_cost, rest,
        to_quantity, has_open_start, hides_currency,
    )  # fmt: skip
