"""Loads and mountings that a spreadsheet names in words, where no column counts them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from app.formats import axis_words as words
from app.formats.columns.axis_headings import Meaning
from app.formats.columns.evidence import holds_a_number, speaks_of_a_load
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Aside, line_of, text_of
from app.formats.tables.headings import words_of
from app.formats.tables.reader import Row, Table

_SHOWN = 300
_MOST_FOR_ALL = 20
_EARLIER = re.compile("«([^«»]+)»")
"""Text from outside the table, as `not_counted` has it. A result has no title, so it is read back from there."""


@dataclass(frozen=True)
class Mention:
    text: str
    """As it stands in `not_counted`."""
    everywhere: bool = False
    """Whether it stands outside the rows, so that it may hold for each."""


@dataclass(frozen=True)
class _Said:
    load: bool
    mountings: frozenset[str]
    across: bool


@lru_cache(4096)
def _said(text: str) -> _Said:
    plain = words_of(text)
    return _Said(speaks_of_a_load(text), words.mountings_named(plain), bool(words.ACROSS.search(plain)))


def without_footnotes(table: Table) -> Table:
    """A footnote or a subtitle among the rows is no axis."""
    footnotes = {row.number: Aside(line_of(row.cells)) for row in table.rows if _is_footnote(row)}
    if len(footnotes) == len(table.rows):
        return table
    rows = [row for row in table.rows if row.number not in footnotes]
    around = " ".join([table.around, *(note.text for note in footnotes.values())])
    return replace(table, rows=rows, around=around, asides=[*table.asides, *footnotes.values()])


def _is_footnote(row: Row) -> bool:
    filled = [text for text in map(text_of, row.cells) if text]
    if not filled or filled[0][0].isdigit() or len(filled) > 3:
        return False
    said = _said(" ".join(filled))
    if len(filled) == 1:
        worded = len(filled[0].split()) > 1 or not filled[0].isascii()
        return bool(words.FOOTNOTE.match(filled[0]) or (worded and (said.load or said.mountings)))
    if len(filled) == 2 and filled[0].endswith((":", "：")):
        return bool(said.load or said.mountings or words.FOOTNOTE.match(filled[0]))
    return bool(words.FOOTNOTE.match(filled[0])) and not any(text[0].isdigit() for text in filled)


class Mentions:
    def __init__(self, table: Table, meanings: list[Meaning], keys: list[str]) -> None:
        self.columns = list(zip(table.columns, meanings, keys, strict=True))
        self.asides: dict[int, list[str]] = {}
        numbers = {row.number for row in table.rows}
        for aside in dict.fromkeys(table.asides):
            if (said := _said(aside.text)).load or said.mountings:
                self.asides.setdefault(aside.row if aside.row in numbers else 0, []).append(aside.text)

    def of(self, row: Row, mounting: str, inclined: bool, forced: bool) -> list[Mention]:
        """`mounting` is the one with which the row is sized. `forced` says that it has a force."""
        cells = list(zip(self.columns, row.cells, strict=True))
        own = any(m.fields == ("orientation",) and not is_blank(cell) for (_column, m, _key), cell in cells)

        def differs(text: str) -> bool:
            named = _said(text).mountings
            if not named:
                return False
            if own and words.LEVEL.search(words_of(text)) and mounting in {*named, "horizontal"}:
                return False  # “Horizontal and vertical axes” leaves it to the column.
            others = named - {mounting, "inclined" if inclined else ""}
            return bool(others) and not (mounting == "vertical" and "vertical" in named)

        def counts(text: str) -> bool:
            return _said(text).load or differs(text) or (forced and _said(text).across)

        found = [Mention(_quoted(text), True) for text in self.asides.get(0, ()) if counts(text)][:_MOST_FOR_ALL]
        found += [Mention(_quoted(text)) for text in self.asides.get(row.number, ()) if counts(text)]

        def in_cells() -> Iterator[Mention]:
            for (column, meaning, key), cell in cells:
                text = text_of(cell)
                if is_blank(cell) or (meaning.chosen and not meaning.fields) or meaning.fields == ("orientation",):
                    continue
                if meaning.old_result:
                    yield from (Mention(_quoted(old), True) for old in _EARLIER.findall(text) if counts(old))
                    continue
                if meaning.worded or (meaning.unknown and holds_a_number(cell)):
                    continue  # It is listed with its column.
                headed = not own and differs(column.heading) and words_of(text) not in words.UNTICKED
                if meaning.fields == ("remarks",):
                    named = counts(text)
                elif meaning.fields in ((), ("name",)) and isinstance(cell, str):
                    named = _said(text).load or (not own and differs(text))
                else:
                    named = False
                if named or headed:
                    yield Mention(f"{key} = {_short(text)}")

        return list(dict.fromkeys([*found, *in_cells()]))


def _short(text: str) -> str:
    """A long text is cut down to the stretches that matter."""
    text = " ".join(text.split())
    if len(text) <= _SHOWN:
        return text
    stretches = (text[start : start + _SHOWN] for start in range(0, len(text), _SHOWN // 2))
    telling = next((part for part in stretches if _said(part).load or _said(part).mountings), text[:_SHOWN])
    return f"… {telling} …"


def _quoted(text: str) -> str:
    return f"«{_short(re.sub('[«»]', ' ', text))}»"
