"""Finds a model number in free text and splits it into its fields, without asking whether it can be ordered."""

import re
import unicodedata
from dataclasses import dataclass, replace

from app.catalogue.options import OrderCodeError
from app.i18n import N_, _

MAX_TEXT = 2000

_LOOK_ALIKES = str.maketrans("АВСЕНКМРТУО‐‑‒–—―−ー", "ABCEHKMPTYO--------", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
_START = re.compile(r"(?:(?<![A-Z])|(?<=THK)|(?<=[\d ]X))(?<!HG-)(?<!HG )(S ?)?K ?R[ -]{0,3}(?=\d)")
_MODEL = re.compile(r"\d ?\d ?H?[ -]*[\dO]? ?[\dO][ -]*[A-D]")
_GAP = re.compile(r"[ -]*")
_ATTACHED = re.compile(r"[-+]*[A-Z0-9][-+A-Z0-9]*")
_AMOUNT = re.compile(r"\d[\d.,]* ?(?:EUR|USD|JPY|GBP|CHF|CNY|RMB|WEEKS?|DAYS?|KG|MM|[€$£円元%])")
_COUNT = re.compile(r"\d+ ?(?:PCS?|PIECES?|UNITS?|OFF|EA|X|STK|个|個|台|本|ШТ|ШT)(?![A-Z0-9])")

# Each field with its pattern, and the message for other text in its place unless it may be left out.
# The letter O is in no code, so it is accepted wherever a zero may stand.
_FIELDS = (
    ("size", N_("“{text}” cannot be read where the size should stand."), r"\d ?[\dO](?: ?H(?![A-NP-Z]))?"),
    ("lead", N_("“{text}” cannot be read where the lead should stand."), r"[\dO] ?[\dO]|[1-9](?= ?[A-D])"),
    ("block", N_("“{text}” cannot be read where the block type should stand."), r"[A-Z]"),
    ("lubricator", "", r"Q ?Z(?: ?[A-NP-Z](?![A-NP-Z]{2})){0,2}"),
    ("rail", "", r"(?:\+ ?\d{2,4} ?L?|\d{2,4} ?L)"),
    ("stroke", N_("“{text}” cannot be read where the stroke should stand."), r"[\dO]{4}|\d{2,3}(?!\d)|\d \d \d \d"),
    ("grade", "", r"[HP]"),
    ("motor", N_("“{text}” cannot be read where the grade (none, H or P) or motor digit should stand."), r"[\dO]"),
    ("protection", N_("“{text}” cannot be read where the cover digit should stand."), r"[\dO]"),
    ("sensor", N_("“{text}” cannot be read where the sensor code should stand."), r"[0-9A-Z]"),
    ("housing", N_("“{text}” cannot be read where the housing code should stand."), r"[0-9A-Z] ?[0-9A-Z]"),
)
_OPTIONAL = {"lubricator", "rail", "grade"}
_CUT = {"lead": r"\d", "stroke": r"Q|\+?\d|\+", "housing": r"[0-9A-Z]"}
_WITH_GAPS = re.compile(
    r"(?P<size>\d\d(?: ?H)?)(?:[ -]*(?P<lead>\d\d)(?!\d| ?MM|L))?(?:[ -]*(?P<block>[A-D]))?"
    r"(?:(?:[ +-]+|(?<=[A-D]))(?P<rail>(?<=\+)\d{2,4}L?|\d{2,4}L)[HP]?"
    r"|(?:-|(?<=[A-D])|[ -]+(?=\d{4}))(?P<stroke>\d{2,4})(?! ?MM))?(?![A-Z0-9])",
    re.ASCII,
)


@dataclass(frozen=True)
class Scan:
    series: str
    fields: dict[str, str]
    """The fields that were found, as written. The number may stop anywhere."""
    rest: str
    """The text after the number."""
    letter_o: bool
    """Whether a letter O was read as zero."""
    others: bool = False
    """Whether the text holds more than one thing that begins like a model number."""


def scan(text: str) -> Scan:
    if len(text) > MAX_TEXT:
        raise OrderCodeError(
            _("The text is longer than {limit} characters. Paste only the model number.", limit=MAX_TEXT)
        )
    clean = _cleaned(text)
    starts = list(_START.finditer(clean))
    if not starts:
        raise OrderCodeError(_("No SKR or KR model number was found. One looks like SKR3310A-0195-P0-1BAQ."))
    # The number is the first that gets as far as its block type. “KR33 series” or “order KR-2024” is only text.
    start = next((start for start in starts if _MODEL.match(clean, start.end())), starts[0])
    return replace(_scan_from(clean, start), others=len(starts) > 1)


def scan_with_gaps(text: str) -> Scan | None:
    """A number that leaves out its lead or its block type and goes on, such as KR26-0110 or KR20A."""
    clean = _cleaned(text[:MAX_TEXT])
    starts = list(_START.finditer(clean))
    if len(text) > MAX_TEXT or len(starts) != 1 or not (match := _WITH_GAPS.match(clean, starts[0].end())):
        return None
    fields = {name: value.replace(" ", "") for name, value in match.groupdict().items() if value}
    if {"lead", "block"} <= fields.keys() or not fields.keys() - {"size", "lead"}:
        return None
    return Scan("SKR" if starts[0][1] else "KR", fields, clean[match.end() :].strip(" -"), False)


def _cleaned(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).upper().translate(_LOOK_ALIKES).split())


def _scan_from(clean: str, start: re.Match[str]) -> Scan:
    found: list[tuple[str, str, int]] = []
    position, problem = start.end(), N_("“{text}” cannot be read after the end of the number.")
    for name, message, pattern in _FIELDS:
        if name == "stroke" and found[-1][0] == "rail":
            continue
        begin = _skip_gap(clean, position)
        match = re.compile(pattern, re.ASCII).match(clean, begin)
        other_figure = _COUNT.match(clean, begin) or (name != "stroke" and _AMOUNT.match(clean, begin))
        if match and not (" " in clean[position:begin] and other_figure):
            found.append((name, match[0], match.end()))
            position = match.end()
        elif name not in _OPTIONAL:
            cut = re.compile(rf"(?:{_CUT.get(name, '(?!)')})(?![-+A-Z0-9]| [-+])").match(clean, begin)
            position, problem = cut.end() if cut and " " not in clean[position:begin] else position, message
            break

    if stray := _ATTACHED.match(clean, position):
        word_start = clean.rfind(" ", 0, position) + 1
        if word_start <= start.end() or not re.fullmatch(r"[A-Z]+", clean[word_start : stray.end()]):
            unread = stray[0].strip("-")[:20]
            raise OrderCodeError(_(problem, text=unread))
        # An ordinary word follows the number, and its first letters looked like a field.
        found = [field for field in found if field[2] < word_start]
        while found and _inside_a_word(clean, found[-1][2], start.end()):
            found.pop()
        position = found[-1][2] if found else word_start
    if not found:
        raise OrderCodeError(_("The size after SKR or KR has two digits, as in KR33."))
    written = {name: value.replace(" ", "") for name, value, _end in found}
    fields = {name: value.replace("O", "0") for name, value in written.items()}
    return Scan("SKR" if start[1] else "KR", fields, clean[position:].strip(" -"), fields != written)


def _inside_a_word(text: str, position: int, earliest: int) -> bool:
    start = text.rfind(" ", 0, position) + 1
    word = re.compile(r"[A-Z]+ ").match(text, start)
    return start > earliest and word is not None and word.end() > position + 1


def _skip_gap(text: str, position: int) -> int:
    gap = _GAP.match(text, position)
    return gap.end() if gap else position
