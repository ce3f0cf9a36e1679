"""What the user enters once for every row. It becomes cells of the table, so the result reads back the same."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.errors import UserError
from app.formats.columns.axis_headings import FIELDS, Meaning
from app.formats.numerals import mark_for
from app.formats.quantities import read_quantity, retyped
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Amount, Cell
from app.formats.tables.reader import Column, Row, Table
from app.i18n import N_, _, language

_LABELS = {
    "orientation": N_("Mounting"),
    "acceleration_m_s2": N_("Acceleration (m/s²)"),
    "mass_kg": N_("Added mass (kg)"),
    "force_n": N_("Added force along the rail (N)"),
    "press_force_n": N_("Added pressing force (N)"),
}
"""In English, each is also the heading of its column in the result."""
_FILLING = ("orientation", "acceleration_m_s2")


@dataclass(frozen=True)
class Entry:
    name: str
    label: str
    typed: str
    choices: dict[object, str]
    value: Cell = ""
    problem: str = ""


def in_this_language(typed: Mapping[str, str], typed_in: str) -> dict[str, str]:
    measures = {name: measure for name in _LABELS if (measure := FIELDS[name].measure)}
    return {name: retyped(text, measures[name], typed_in) if name in measures else text for name, text in typed.items()}


def entries_of(typed: Mapping[str, str]) -> list[Entry]:
    entries = []
    for name, label in _LABELS.items():
        entry = Entry(name, _(label), typed.get(name, "").strip(), FIELDS[name].choices)
        try:
            entries.append(replace(entry, value=_value(name, entry.typed)) if entry.typed else entry)
        except UserError as error:
            entries.append(replace(entry, problem=str(error)))
    return entries


def _value(name: str, text: str) -> Cell:
    field = FIELDS[name]
    if field.measure is None:
        return str(field.choice(text))
    value = read_quantity(text, field.measure, mark=mark_for(language()))
    if value < 0:
        raise UserError(_("Must not be negative."))
    return value


def with_entries(table: Table, meanings: list[Meaning], entries: list[Entry]) -> tuple[Table, list[Meaning]]:
    """A mounting and an acceleration fill empty cells. A mass and a force get a column that is added on."""
    columns, meanings = list(table.columns), list(meanings)
    rows = [replace(row, cells=list(row.cells)) for row in table.rows]
    places = {name: n for n, meaning in enumerate(meanings) for name in meaning.fields}

    def takes(row: Row, name: str) -> bool:
        timed = (places[time] for time in ("move_time_s", "ramp_time_s") if time in places)
        return name != "acceleration_m_s2" or all(is_blank(row.cells[n]) for n in timed)

    for entry in entries:
        if entry.value == "":
            continue
        name, cell, measure = entry.name, entry.value, FIELDS[entry.name].measure
        unit = measure.unit if measure else ""
        if name in _FILLING and name in places:
            place = places[name]
            cell = Amount(cell, unit) if isinstance(cell, float) else cell
        else:
            place = len(columns)
            columns.append(Column(_LABELS[name], ""))
            meanings.append(Meaning((name,), unit, chosen=True, part="added"))
            for row in rows:
                row.cells.append("")
        for row in rows:
            if is_blank(row.cells[place]) and takes(row, name):
                row.cells[place] = cell
    return replace(table, columns=columns, rows=rows), meanings
