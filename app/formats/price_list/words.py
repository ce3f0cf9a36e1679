"""Finds the phrases of `words.toml` in a text."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cache, lru_cache
from importlib.resources import files

from app.formats.numerals import normalise

_DATA = tomllib.loads(files("app.formats.price_list").joinpath("words.toml").read_text(encoding="utf-8"))
_LETTER = "[a-zа-я]"
"""Of the scripts that put spaces between words."""
_MAX_TEXT = 50_000


@lru_cache(maxsize=256)
def fold(text: str) -> str:
    """Lower case, without accents, thousands marks, and punctuation that says nothing about a price."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|[A-Z]{3})", " ", normalise(text[:_MAX_TEXT])).casefold()
    text = "".join(c for c in unicodedata.normalize("NFD", text) if not "\u0300" <= c <= "\u036f")
    text = re.sub(r"(?<=\d)[.,' ](?=000(?!\d))", "", unicodedata.normalize("NFC", text).replace("〜", "~"))
    text = re.sub(rf"(?<={_LETTER})-(?={_LETTER}| )|(?<!\d)[.,]|[.,](?!\d)", " ", text)
    return " ".join(re.sub(r"""[()\[\]【】「」_:;!?#"'、。・※]""", " ", text).split())


def alternatives(phrases: list[str]) -> str:
    """A pattern for any of the phrases in folded text, the longest first."""
    return "|".join(map(_pattern, sorted(map(fold, phrases), key=len, reverse=True)))


def _pattern(phrase: str) -> str:
    pattern = re.escape(phrase).replace(r"\ ", " ?").replace(r"\*", f"{_LETTER}*")
    pattern = pattern.replace(r"\{n\}", r"(?<![\d.,])(\d{1,7})(?![.,]?\d)")
    if "{tax}" in phrase:
        pattern = pattern.replace(r"\{tax\}", f"(?:{alternatives(_DATA['words']['tax'].split(','))})")
    for kind in _LETTER, r"\d":
        if re.match(kind, phrase[0]):
            pattern = f"(?<!{kind}){pattern}"
        if re.match(kind, phrase[-1]):
            pattern = f"{pattern}(?!{kind})"
    return pattern


class _Section(Mapping[str, re.Pattern[str]]):
    """Each pattern is compiled when it is first asked for. All of them would add a tenth of a second to start-up."""

    def __init__(self, name: str) -> None:
        self._phrases: dict[str, str] = _DATA[name]
        self._pattern = cache(lambda key: re.compile(alternatives(_DATA[name][key].split(","))))

    def __getitem__(self, key: str) -> re.Pattern[str]:
        return self._pattern(key)

    def __iter__(self) -> Iterator[str]:
        return iter(self._phrases)

    def __len__(self) -> int:
        return len(self._phrases)


def _factors(name: str) -> dict[Decimal, re.Pattern[str]]:
    """The largest first, as “ten thousand” contains “thousand”."""
    return {Decimal(key): pattern for key, pattern in reversed([*_Section(name).items()])}


HEADINGS, WORDS, CELLS, ITEMS = map(_Section, ("headings", "words", "cells", "items"))
DAYS, SCALES, COUNTS = map(_factors, ("days", "scales", "counts"))
SCALE_PREFIXES = {
    fold(prefix): Decimal(key) for key, prefixes in _DATA["scale_prefixes"].items() for prefix in prefixes.split(",")
}


def without(pattern: re.Pattern[str], text: str) -> str:
    return " ".join(pattern.sub(" ", text).split())


def split_days(text: str) -> tuple[str, Decimal | None]:
    """Folded text without its unit of time, and that unit in days. Text with two units is left as it is."""
    found = [(match, days) for days, pattern in DAYS.items() if (match := pattern.search(text))]
    if not found:
        return text, None
    match, days = max(found, key=lambda entry: len(entry[0][0]))
    return without(match.re, text), days
