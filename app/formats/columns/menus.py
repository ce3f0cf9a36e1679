"""A column as the user is asked about it, and the answers.

An answer is `FIELD`, `FIELD:UNIT` or `ignore`. A column without an answer keeps our own reading.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from app.catalogue.options import joined
from app.errors import UserError
from app.formats.numerals import quoted
from app.formats.tables.cells import text_of
from app.formats.tables.reader import Column, Table
from app.i18n import _

IGNORE = "ignore"
MAX_KEY = 120
_SAMPLES, _SAMPLE_LENGTH = 3, 24

Choices = Mapping[str, str]
"""Answers, by the keys of their columns."""
Options = dict[str, dict[str, str]]
"""The answers that a menu offers: for each group's label, each answer with its own label."""


@dataclass(frozen=True)
class Menu:
    key: str
    samples: list[str]
    reading: str
    """Our own reading in words. Empty where we have none."""
    chosen: str = ""
    question: str = ""
    """Why the column needs an answer before the result may be used."""
    used: bool = True


def keys_of(table: Table) -> list[str]:
    """A name for each column that no other has: its heading, with its unit or its letter where that is needed."""
    names = [_full_heading(column) for column in table.columns]
    counts = Counter(map(_folded, names))
    return [
        name if name and counts[_folded(name)] == 1 else f"{name} #{column.letter}".strip()
        for name, column in zip(names, table.columns, strict=True)
    ]


def _full_heading(column: Column) -> str:
    return (f"{column.heading} ({column.unit})" if column.unit else column.heading)[:MAX_KEY].strip()


def _folded(text: str) -> str:
    return "".join(text.casefold().split())


def samples_of(table: Table, index: int) -> list[str]:
    """The first few values that differ."""
    found: dict[str, None] = {}
    for row in table.rows:
        if text := " ".join(text_of(row.cells[index])[:200].split()):
            found[text if len(text) <= _SAMPLE_LENGTH else f"{text[: _SAMPLE_LENGTH - 1]}…"] = None
            if len(found) == _SAMPLES:
                break
    return list(found)


def answers_for(table: Table, choices: Choices) -> list[str]:
    """The answer for each column, or "". A column goes by its key, by its bare heading, or as `#C` by its letter."""
    keys, answers = keys_of(table), [""] * len(table.columns)
    spellings = (keys, [column.heading for column in table.columns], [f"#{column.letter}" for column in table.columns])
    for name, answer in choices.items():
        matches = ([n for n, text in enumerate(texts) if _folded(text) == _folded(name)] for texts in spellings)
        places = next(filter(None, matches), [])
        if len(places) != 1:
            columns = joined(map(quoted, keys[:40]))
            raise UserError(
                _("No single column is called {name}. The columns are {columns}.", name=quoted(name), columns=columns),
                "column",
            )
        answers[places[0]] = answer.strip()
    return answers
