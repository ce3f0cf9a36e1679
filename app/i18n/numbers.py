"""Numbers as each language writes them, in a way that can be typed back and has one reading.

German groups digits with a space, as DIN 1333 does, since a point would be read as a decimal mark by many. Only English
groups a number of four digits: 1,200 has two readings.
"""

import re
from functools import lru_cache

DECIMAL_COMMA = ("de", "ru")
_GROUPING = {"ja": ",", "zh": ",", "de": "\u00a0", "ru": "\u00a0"}
_NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")


@lru_cache(maxsize=2048)
def localised(english: str, language: str) -> str:
    """A text whose numbers are written as in English, with each as `language` writes it."""
    return _NUMBER.sub(lambda number: one_number(number[0], language), english) if language in _GROUPING else english


def one_number(english: str, language: str) -> str:
    if language not in _GROUPING:
        return english
    if "," in english:
        has_four_digits = len(english.partition(".")[0]) <= len("1,200")
        english = english.replace(",", "" if has_four_digits else _GROUPING[language])
    return english.replace(".", ",") if language in DECIMAL_COMMA else english
