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


def names_a_load(text: str) -> bool:
    """Whether a mass, a force or a moment stands anywhere in the text. 4G may be a name, so it does not count."""
    found = _NUMBER_AND_UNIT.findall(_EAST_ASIAN.sub(" ", normalise(text[:2000])))
    return any((gap or len(unit) > 1) and measure_of(unit) in (MASS, FORCE, MOMENT) for gap, unit in found)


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
