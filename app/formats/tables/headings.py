"""Splits a heading such as `Payload [lb]`, `Speed m/s` or `speed_mm_s` into its name and its unit."""

import re
import unicodedata
from collections.abc import Iterator

from app.formats.measures import Measure

_BRACKETS = re.compile(r"[(\[{【〔]([^)\]}】〕]*)[)\]}】〕]")


def words_of(text: str) -> str:
    """Lower case, without punctuation or accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|[XYZ]\b)", " ", unicodedata.normalize("NFKC", text)).casefold()
    bare = "".join(c for c in unicodedata.normalize("NFD", spaced) if not "\u0300" <= c <= "\u036f")
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))


def splits(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to read the heading as name and unit, the longest name first."""
    text = unicodedata.normalize("NFKC", heading).strip(" *:")
    if brackets := list(_BRACKETS.finditer(text)):
        # One pair of brackets may hold the unit. Any other is part of the name, as in “Speed (max) [mm/s]”.
        for found in reversed(brackets[:3]):
            yield words_of(f"{text[: found.start()]} {text[found.end() :]}"), found[1].strip()
        yield words_of(text), ""
        return
    text = re.sub(r"(?<=[^\x00-\u2e7f])(?=[A-Za-z])|(?<=\w)(?=[\"%°])", " ", text)
    if not re.search(r"[\"'%°]$", text):
        yield words_of(text), ""
    for gap in reversed(list(re.finditer(r"[\s_,:/-]+", text))):
        yield words_of(text[: gap.start()]), text[gap.end() :]


def factor_of(measure: Measure, unit: str) -> float | None:
    """Also for a unit written as words, such as `mm s` for mm/s, or `in mm`."""
    parts = re.split(r"[\s_]+", unit.strip())
    if len(parts) > 1 and parts[0].lower() in ("in", "en", "в") and (factor := factor_of(measure, " ".join(parts[1:]))):
        return factor
    return measure.factor("/".join(parts)) or measure.factor(" ".join(parts))
