"""A gear's ratio and efficiency as people write them."""

import re

from app.formats.numerals import normalise
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Cell, text_of

_NUMBER = r"(\d{1,3}(?:[.,]\d{1,4})?)"
_RATIO = re.compile(rf"(?:i ?= ?)?(?:{_NUMBER}(?: ?: ?1)?|1 ?/ ?{_NUMBER})", re.I)
_EFFICIENCY = re.compile(rf"{_NUMBER} ?%?")


def plain_ratio(cell: Cell) -> str | None:
    """5, 5:1, i=5 and 1/5 as 5. None for 1:5, which may slow down or speed up."""
    match = _RATIO.fullmatch(normalise(text_of(cell)[:100]))
    return match and (match[1] or match[2])


def plain_efficiency(cell: Cell) -> Cell:
    """A bare 90 can only be a percentage."""
    text = normalise(text_of(cell)[:100])
    match = _EFFICIENCY.fullmatch(text)
    return f"{match[1]} %" if match and "%" not in text and _value(match[1]) > 1 else cell


def is_clear(name: str, cell: Cell) -> bool:
    """Whether the cell has one reading. A ratio of 0.2 may be 1/5, worked out by the spreadsheet."""
    if is_blank(cell):
        return True
    if name == "gear_ratio":
        ratio = plain_ratio(cell)
        return ratio is not None and _value(ratio) >= 1
    match = _EFFICIENCY.fullmatch(normalise(text_of(cell)[:100]))
    return match is not None and 0 < _value(match[1]) <= 100


def _value(digits: str) -> float:
    return float(digits.replace(",", "."))
