"""Reads a number as people write it. What has two readings is never guessed."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from app.errors import UserError
from app.i18n import _, figure, in_a_row
from app.i18n.numbers import DECIMAL_COMMA

Mark = Literal[".", ",", "typed", "typed_comma", "typed_east", "unknown"]
"""The decimal mark of the source. `unknown` is a file whose numbers do not settle it.

`typed` is a link or a field of an English page, `typed_comma` one of a page with decimal commas, and `typed_east` one
of a Japanese or Chinese page, on which a comma groups five digits or more.
"""

MAX_LENGTH = 100

_MARKS = str.maketrans("−–—‐‑‒’′‘`´”″“⁄∕٫", "------'''''\"\"\"//.", "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff")
_NUMBER = re.compile(r"(?P<digits>[.,]?\d+(?:[.,' ]\d+)*[.,]?)(?:[eE](?P<exponent>[-+]?\d{1,4})(?!\d))?", re.ASCII)
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)(?![\d.,/])", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}", re.ASCII)
_PLAIN = re.compile(r"\d+(?:\.\d+)?", re.ASCII)
_USUAL_MARKS = {"typed": ".", "typed_comma": ",", "typed_east": "."}
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)


class AmbiguousNumberError(UserError):
    """A comma or point that may mark decimals or thousands."""

    def __init__(self, message: str, field: str = "", readings: str = "") -> None:
        super().__init__(message, field)
        self.readings = readings
        """The sentence that gives both readings, without the advice."""


def normalise(text: str) -> str:
    """Plain characters for wide and typographic ones. 1½ must not become 11/2, nor 10³ become 103."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", "".join(map(_spell_out, text.translate(_MARKS)))).translate(_MARKS)
    return " ".join(text.split())


def _spell_out(character: str) -> str:
    kind = unicodedata.decomposition(character).partition(" ")[0]
    if kind == "<fraction>":
        return f" {character}"
    if character.isdecimal():
        return str(int(character))
    return f"^{character}" if character.isnumeric() and kind else character


def quoted(text: str) -> str:
    shown = " ".join(text.split())
    # Translators: only the quotation marks change.
    return _("“{text}”", text=f"{shown[:40]}…" if len(shown) > 40 else shown)


def split_number(text: str) -> tuple[str, str]:
    """Normalised text as its unsigned leading number and the rest."""
    match = _FRACTION.match(text) or _NUMBER.match(text)
    return (match[0], text[match.end() :].strip()) if match else ("", text)


def unit_after(text: str) -> str:
    """What follows the number, signed or not, with which `text` begins."""
    return split_number(normalise(text).lstrip("+-± "))[1]


def mark_for(language: str) -> Mark:
    """That of a field on a page in a language."""
    return "typed_comma" if language in DECIMAL_COMMA else "typed_east" if language in ("ja", "zh") else "typed"


def read_number(text: str, mark: Mark = "typed", inches: bool = False) -> Decimal:
    """`text` is a number that `split_number` found."""
    if _PLAIN.fullmatch(text) and ("." not in text or mark == "."):  # As nearly every cell of a spreadsheet is.
        return +Decimal(text)
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        if below not in _DENOMINATORS or not 0 < above < below:
            raise UserError(
                _("{text} is not a usual fraction. Write one number, such as 1.5 or 1 1/2.", text=quoted(text))
            )
        return whole + Decimal(above) / below
    match = _NUMBER.fullmatch(text)
    assert match is not None
    digits, exponent = match["digits"], match["exponent"]
    readings = _readings(digits)
    if not readings:
        raise UserError(_("{text} is not one number. Check its spaces, commas and points.", text=quoted(text)))
    if len(set(readings.values())) == 1:
        number = next(iter(readings.values()))
    elif mark in readings:
        number = readings[mark]
    elif exponent or (_USUAL_MARKS.get(mark, "?") in digits and (inches or not digits.endswith("00"))):
        number = min(readings.values())
    elif mark == "typed_east" and re.fullmatch(r"\d{2,3},\d{3}", digits):
        number = max(readings.values())
    else:
        small, large = (f"{value.normalize():f}" for value in sorted(readings.values()))
        if len(small.partition(".")[2]) == 3:
            small += "0"
        both = _("{text} can mean {large} or {small}.", text=quoted(text), large=large, small=figure(small))
        advice = _("Write the one you mean.")
        raise AmbiguousNumberError(in_a_row([both, advice]), readings=both)
    return number.scaleb(int(exponent or 0))


def _readings(digits: str) -> dict[str, Decimal]:
    """The value under each decimal mark with which the digits are well formed."""
    readings = {}
    for mark, other in (".,", ",."):
        whole, _mark, part = digits.partition(mark)
        lone = re.fullmatch(rf"[1-9]\d*[{other}]\d{{3}}", digits)
        if (not whole or whole.isdigit() or _GROUPED.fullmatch(whole) or lone) and (not part or part.isdigit()):
            readings[mark] = Decimal(re.sub(r"\D", "", whole) + "." + part)
    return readings


def decimal_mark(cells: Iterable[str], otherwise: Mark) -> Mark:
    """The mark on which all the numbers of a file that show one agree."""
    seen: set[str] = set()
    for cell in set(cells):
        if len(cell) <= MAX_LENGTH and not cell.isdigit() and (match := _NUMBER.search(normalise(cell))):
            readings = _readings(match["digits"].rstrip(".,"))
            if len(readings) == 1:
                seen.update(readings)
    return "unknown" if len(seen) > 1 else "." if "." in seen else "," if seen else otherwise


def plain(value: float) -> str:
    """The shortest text that reads back as exactly `value`."""
    return repr(value + 0.0).removesuffix(".0")
