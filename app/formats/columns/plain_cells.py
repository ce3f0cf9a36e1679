"""Writes out what people abbreviate in a cell, such as a ditto mark or “ca. 20”, and notes each change."""

import re
from collections import defaultdict
from dataclasses import replace

from app.formats import axis_words as words
from app.formats.columns import gears
from app.formats.columns.axis_headings import Meaning, measure_for
from app.formats.numerals import MAX_LENGTH, normalise
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.reader import Row, Table, located
from app.i18n import _

_WANTED_AT_LEAST = ("stroke_mm", "speed_mm_s", "spare_stroke_mm", "dwell_s")
"""With the fields whose names begin with min_: “at least 300” asks for 300. Of a load it leaves the worst case open."""


def without_dittos(table: Table) -> Table:
    rows: list[Row] = []
    changed = []
    for row in table.rows:
        above = rows[-1].cells if rows else row.cells
        cells = [
            over if isinstance(cell, str) and over != "" and words.DITTO.fullmatch(cell) else cell
            for cell, over in zip(row.cells, above, strict=True)
        ]
        if cells != row.cells:
            changed.append(row.number)
        rows.append(replace(row, cells=cells))
    notes = [located(changed, _("a ditto mark is read as the cell above it."))] if changed else []
    return replace(table, rows=rows, notes=table.notes + notes)


def with_plain_values(table: Table, meanings: list[Meaning]) -> Table:
    names = {n: m.fields[0] for n, m in enumerate(meanings) if m.fields and measure_for(m.fields[0])}
    changed: dict[int, list[int]] = defaultdict(list)
    rows = []
    for row in table.rows:
        cells = list(row.cells)
        for index, name in names.items():
            if (plain := _plain(name, meanings[index].unit, cells[index])) != cells[index]:
                cells[index] = plain
                changed[index].append(row.number)
        rows.append(replace(row, cells=cells))
    note = _("a value such as “ca. 20” or “max. 20” is read as 20, with no margin added.")
    special = {
        "gear_ratio": _("a ratio such as 5:1, i=5 or 1/5 is read as 5 turns of the motor for one of the screw."),
        "gear_efficiency": _("an efficiency above 1 is read as a percentage."),
    }
    notes = [
        located(numbers, special.get(names[index], note), table.columns[index]) for index, numbers in changed.items()
    ]
    return replace(table, rows=rows, notes=table.notes + notes)


def _plain(name: str, unit: str, cell: Cell) -> Cell:
    if name == "gear_ratio":
        ratio = gears.plain_ratio(cell)
        return cell if ratio in (None, text_of(cell)) else str(ratio)
    if name == "gear_efficiency":
        return cell if unit else gears.plain_efficiency(cell)
    if not isinstance(cell, str) or len(cell) > MAX_LENGTH or cell.isdigit():
        return cell
    text = original = normalise(cell)
    if not name.startswith("min_") and name != "dwell_s":
        text = words.AT_MOST.sub("", text).strip()
    if name.startswith("min_") or name in _WANTED_AT_LEAST:
        text = words.NO_LESS.sub("", text).strip()
    text = words.ROUGHLY.sub("", text).strip()
    return text if text != original and re.match(r"[-±.,]?\d", text) else cell
