"""What the cells of a column show about it, whatever its heading says."""

import re
from collections.abc import Sequence
from itertools import pairwise

from app.formats import axis_words as words
from app.formats.measures import FORCE, MASS, MOMENT, measure_of
from app.formats.numerals import normalise, unit_after
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import words_of

_LEADING_NUMBER = re.compile(
    r"(?:[-+±~≈<>≤≥=(. ]|ca\b|approx\b|about\b|up to\b|max\b|min\b|до\b|約|约|약|最大)*\d", re.I
)
_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?(?:[ T].*)?|\d\d?[-/.]\d\d?[-/.]\d{4}")
_NUMBER_AND_UNIT = re.compile(r"(?<![\w-])(?:\d+ ?[x×] ?)?\d+(?:[.,]\d+)?( ?)([^\W\d_]{1,4})(?![\w/-])")
_EAST_ASIAN = re.compile("[\u2e80-\ud7ff]")
_EAST_ASIAN_LOAD = re.compile(r"\d ?(?:公斤|千克|斤|キロ|千?牛|ニュートン|킬로|뉴턴|吨|トン)")


def names_a_load(text: str) -> bool:
    """Whether a mass, a force or a moment stands anywhere in the text. 4G may be a name, so it does not count."""
    found = _NUMBER_AND_UNIT.findall(_EAST_ASIAN.sub(" ", normalise(text[:2000])))
    return any((gap or len(unit) > 1) and measure_of(unit) in (MASS, FORCE, MOMENT) for gap, unit in found)


def speaks_of_a_load(text: str) -> bool:
    """As `names_a_load`, and also “500N”, “15公斤”, “a 15-kg gripper” and “Force (N): 800”."""
    if not any(map(str.isdigit, text)):
        return False
    spaced = re.sub(r"(?<=\d)-(?=[kl])|(?<=\d\d)(?=[NН]\b)|/(?=\D)|-(?=\d)", " ", normalise(text))
    stretches = (spaced[start : start + 2000] for start in range(0, len(spaced), 1900))
    return any(map(names_a_load, stretches)) or bool(
        _EAST_ASIAN_LOAD.search(spaced) or words.LOAD_WORD.search(words_of(text))
    )


def is_a_load(text: str) -> bool:
    """Whether the text is nothing but a mass, a force or a moment."""
    return names_a_load(text) and measure_of(unit_after(text[:100])) is not None


def holds_a_number(cell: Cell) -> bool:
    """A formula without a value stands for one. A date does not, and nor does a name such as “Works 2”."""
    if not isinstance(cell, str):
        return True
    text = normalise(cell[:200])
    if text.startswith("#formula") or (_LEADING_NUMBER.match(text) and not _DATE.fullmatch(text)):
        return True
    return names_a_load(text)


def is_running_number(heading: str, cells: Sequence[Cell], first_column: bool) -> bool:
    """Under a heading such as “Pos.”, any whole numbers. Under another, only a count from 1, or 10, 20, 30 in front."""
    texts = [text for text in map(text_of, cells) if text]
    if heading.strip() in ("#", "№") or words.closed_up(words_of(heading)) in words.NUMBERING:
        return all(re.fullmatch(r"[\d.-]+", text) or not holds_a_number(text) for text in texts) and (
            len(set(texts)) == len(texts)
        )
    if len(texts) < len(cells) or not all(re.fullmatch(r"[0-9]{1,9}\.?", text) for text in texts):
        return False
    numbers = [int(text.rstrip(".")) for text in texts]
    steps = {after - before for before, after in pairwise([0, *numbers])}
    if first_column and not heading:
        return steps == {1} or steps == {0, 1} or steps == {10}
    return len(numbers) >= 3 and (steps == {1} or (first_column and steps == {10}))


def mountings_in(cells: Sequence[Cell]) -> list[str | None] | None:
    """Each cell's mounting, where at least half of those that are filled name one in more than a letter."""
    known = {text: words.choice_for("orientation", text) for text in set(map(text_of, cells)) if text}
    filled = [text for text in map(text_of, cells) if text]
    named = sum(bool(known[text]) and (len(text) > 1 or not text.isascii()) for text in filled)
    if not filled or 2 * named < len(filled):
        return None
    return [known.get(text_of(cell)) for cell in cells]


def is_the_mounting(heading: str, cells: Sequence[Cell]) -> bool:
    """“Side” alone may say where a cable leaves, and “vertical” under “Force direction” is no mounting."""
    if not mountings_in(cells) or words.NOT_THE_MOUNTING.search(words_of(heading)):
        return False
    texts = {words_of(text_of(cell)[:100]) for cell in cells}
    return any(words.mountings_named(text) or words.LEVEL.search(text) for text in texts)


def is_along_the_rail(cell: Cell) -> bool:
    return words.closed_up(words_of(text_of(cell)[:100])) in words.ALONG


def turns_a_force(heading: str, cells: Sequence[Cell]) -> bool:
    """Whether the column may say that a force acts in another direction than along the rail."""
    name = words_of(heading)
    others = {words_of(text_of(cell)[:100]) for cell in set(cells) if not is_along_the_rail(cell)} - {""}
    if words.FORCE.search(name):
        return bool(others and words.DIRECTION.search(name)) or any(map(words.ACROSS.search, others))
    return not words.NOT_THE_MOUNTING.search(name) and any(map(words.ACROSS.search, others))


def figure_in(cell: Cell) -> float:
    """Good enough to compare cells with each other, but not to size with."""
    found = re.search(r"\d{1,9}(?:[.,]\d+)?", text_of(cell))
    return float(found[0].replace(",", ".")) if found else 0.0
