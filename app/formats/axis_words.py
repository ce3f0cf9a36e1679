"""The everyday words in a spreadsheet of axes, read from columns/axes.toml."""

import re
import tomllib
from collections.abc import Collection
from itertools import product
from pathlib import Path

from app.formats.tables.headings import words_of

_DATA = tomllib.loads((Path(__file__).parent / "columns" / "axes.toml").read_text(encoding="utf-8"))
_GAP_BESIDE_EAST_ASIAN = re.compile("(?<=[\u2e80-\ud7ff]) | (?=[\u2e80-\ud7ff])")


def closed_up(words: str) -> str:
    """East Asian text is written with and without spaces."""
    return words if words.isascii() else _GAP_BESIDE_EAST_ASIAN.sub("", words)


def _listed(text: str) -> list[str]:
    return [closed_up(words_of(word)) for word in text.split(",")]


def _by_word(meanings: dict[str, str]) -> dict[str, str]:
    return {word: name for name, words in meanings.items() for word in _listed(f"{name},{words}")}


def _with_an_axis() -> dict[str, str]:
    found = {axis: f"{axis}_mm" for axis in "xyz"}
    for field, words in _DATA["with_an_axis"].items():
        for axis in "xyz":
            forms = (form for word in _listed(words) for form in (f"{word} {axis}", f"{axis} {word}", word + axis))
            found |= dict.fromkeys(map(closed_up, forms), field.format(axis))
    return found


def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(_DATA["patterns"][name], re.VERBOSE | re.IGNORECASE)


def _parts() -> set[str]:
    pairs = product(_listed(_DATA["parts"]["things"]), _listed(_DATA["parts"]["weights"]))
    return {closed_up(form) for a, b in pairs for form in (f"{a} {b}", f"{b} {a}", f"{b} of {a}", a + b)}


PARTS = _parts()
"""Headings of a part of the payload."""
ADDED = {word: name for name, words in _DATA["added"].items() for word in _listed(words)}
HEADINGS = _by_word(_DATA["headings"]) | _with_an_axis() | dict.fromkeys(PARTS, "mass_kg") | ADDED
NEED_A_UNIT = {word: tuple(names.split()) for names, words in _DATA["need_a_unit"].items() for word in _listed(words)}
"""Headings that only a unit makes clear."""
SYMBOLS = {word: name for name, words in _DATA["symbols"].items() for word in _listed(words)}
CHOICES = {name: _by_word(meanings) for name, meanings in _DATA["choices"].items()}

FILLERS = set(_listed(_DATA["words"]["fillers"]))
AT_LEAST = set(_listed(_DATA["words"]["at_least"]))
CHOICE_FILLERS = set(_listed(_DATA["words"]["choice_fillers"]))
NUMBERING = set(_listed(_DATA["words"]["numbering"]))
HARMLESS = set(_listed(_DATA["words"]["harmless"]))
TICKED = set(_DATA["words"]["ticked"].split(", "))
UNTICKED = set(_listed(_DATA["words"]["unticked"]))
ALONG = set(_listed(_DATA["words"]["along"]))

LOAD_OR_LIMIT = _pattern("load_or_limit")
MOUNTING = _pattern("mounting")
REMARKS = _pattern("remarks")
NOT_THE_MAIN_VALUE = _pattern("not_the_main_value")
INCH_WORDS = _pattern("inches")
POUND_WORDS = _pattern("pounds")
NOT_THE_MOUNTING = _pattern("not_the_mounting")
DIRECTION = _pattern("direction")
FORCE = _pattern("force")
ACROSS = _pattern("across")
LOAD_WORD = _pattern("load_word")
TOTAL = _pattern("total")
LEVEL = _pattern("level")
FOOTNOTE = _pattern("footnote")
DITTO = _pattern("ditto")
ROUGHLY = _pattern("roughly")
AT_MOST = _pattern("at_most")
NO_LESS = _pattern("no_less")

_MOUNTING_IN_TEXT = {name: re.compile(text, re.VERBOSE) for name, text in _DATA["mounting_in_text"].items()}
_MOUNTING_WORD = re.compile(
    "|".join(
        word if word[0] >= "\u2e80" else rf"\b{word}\b"
        for word in sorted(CHOICES["orientation"], key=len, reverse=True)
        if len(word) > 1 or not word.isascii()
    )
)
_TWO_MOUNTINGS: dict[tuple[str, ...], str] = {
    ("horizontal", "wall"): "wall",
    ("horizontal", "inverted"): "inverted",
    ("vertical", "wall"): "vertical",
}


def without(fillers: Collection[str], words: str) -> str:
    """`words` less the fillers. An East Asian filler may be the beginning or the end of a longer word."""
    rest = closed_up(" ".join(word for word in words.split() if word not in fillers))
    if not rest.isascii():
        joined = "|".join(sorted((word for word in fillers if word[0] >= "\u2e80"), key=len, reverse=True))
        rest = re.sub(f"^(?:{joined})+|(?:{joined})+$", "", rest)
    return rest


def choice_for(field: str, text: str) -> str | None:
    """The choice that a cell's everyday words stand for."""
    known, words = CHOICES.get(field, {}), words_of(text[:100])
    return known.get(closed_up(words)) or known.get(without(CHOICE_FILLERS, words))


def mountings_named(words: str) -> frozenset[str]:
    """Those other than horizontal, anywhere in a text that has been through `words_of`."""
    return frozenset(name for name, pattern in _MOUNTING_IN_TEXT.items() if pattern.search(words))


def mounting_of_phrase(text: str) -> str | None:
    """For “horizontal (wall)” or “Z senkrecht”. Any other word, such as “not” or “or”, leaves it unknown."""
    words = closed_up(words_of(text[:100]))
    rest = [word for word in _MOUNTING_WORD.sub(" ", words).split() if without(CHOICE_FILLERS, word)]
    named = tuple(sorted({CHOICES["orientation"][word] for word in _MOUNTING_WORD.findall(words)}))
    if re.search("[/／?？]", text) or not all(
        re.fullmatch(r"[xyz]\d?", without(CHOICE_FILLERS, word)) for word in rest
    ):
        return None
    return named[0] if len(named) == 1 else _TWO_MOUNTINGS.get(named)
