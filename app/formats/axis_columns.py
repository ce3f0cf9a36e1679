"""What each column of a spreadsheet of axes is, from its heading, its cells and the other columns."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from app.errors import UserError
from app.formats import axis_words as words
from app.formats.columns import evidence, gears
from app.formats.columns.axis_headings import (
    ADDED_UP,
    FORCES,
    GEAR,
    heading_meaning,
    is_harmless,
    looks_like_a_load,
    plain_label,
    units_of,
)
from app.formats.columns.axis_headings import FIELDS as FIELDS
from app.formats.columns.axis_headings import RESULT_HEADINGS as RESULT_HEADINGS
from app.formats.columns.axis_headings import Meaning as Meaning
from app.formats.columns.axis_headings import in_doubt as in_doubt
from app.formats.columns.axis_headings import is_heading as is_heading
from app.formats.columns.axis_headings import is_unit as is_unit
from app.formats.columns.axis_headings import measure_for as measure_for
from app.formats.columns.axis_headings import whole_heading as whole_heading
from app.formats.measures import LENGTH, MASS, measure_of
from app.formats.price_tag import PRICE_HEADINGS
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import factor_of, words_of
from app.formats.tables.reader import Column, Table
from app.i18n import _, in_a_row

_TOLD_BY_UNIT = ("speed_mm_s", "acceleration_m_s2", "mass_kg", "min_life_km")
_MENTIONED_UNIT = re.compile(r"(?:\bin |[:(\[=] ?|\bв )([^\s\d,;.()\[\]][^\s,;.()\[\]]{0,11})")


def meanings_of(table: Table) -> list[Meaning]:
    """Raises UserError where the headings contradict each other, or leave out what every axis needs."""
    meanings = understand(table, {})
    for problem in obstacles(table, meanings).values():
        raise UserError(problem, "file")
    return meanings


def understand(table: Table, answered: Mapping[int, Meaning]) -> list[Meaning]:
    """The user's answers, by the index of their columns, and our own reading of the others."""
    cells = [[row.cells[index] for row in table.rows if not row.problem] for index in range(len(table.columns))]
    meanings = [heading_meaning(column) for column in table.columns]
    for index in _earlier_results(table):
        meanings[index] = Meaning(old_result=True)
    given = {name for meaning in answered.values() for name in meaning.fields}
    for index, meaning in enumerate(meanings):
        name = meaning.fields[0] if meaning.fields else ""
        if index in answered:
            meanings[index] = answered[index]
        elif name in ("name", "quantity") and name in given:
            meanings[index] = Meaning()
        elif name in FORCES and not meaning.unit and not any(map(evidence.holds_a_number, cells[index])):
            meanings[index] = Meaning()  # “Press” may head the names of presses.
        elif (
            name in GEAR
            and table.columns[index].heading != name
            and not all(gears.is_clear(name, cell) for cell in cells[index])
        ) or (name == "mass_kg" and _is_a_lesser_payload(table, meanings, index)):
            meanings[index] = Meaning()
        elif meaning.part != "added":
            given.update(meaning.fields)
    unread = [n for n, m in enumerate(meanings) if not (m.fields or m.chosen or m.old_result)]
    for index, meaning in _inferred(table, cells, unread, given).items():
        meanings[index] = meaning
        unread.remove(index)
    for index in unread:
        meanings[index] = _not_understood(table, cells, meanings, index)
    return _without_guessed_units(meanings, table.around)


def _is_a_lesser_payload(table: Table, meanings: list[Meaning], index: int) -> bool:
    """A bare “Zuladung” beside “Payload (kg)” is asked about like any unknown column, and does not stop the file."""
    whole = [n for n, meaning in enumerate(meanings) if meaning.fields == ("mass_kg",) and not meaning.part]
    plain = [n for n in whole if looks_like_a_load(table.columns[n].heading)]
    return index in whole and bool(plain) and index not in plain


def _earlier_results(table: Table) -> list[int]:
    last = {column.heading.lower(): index for index, column in enumerate(table.columns)}
    if len(last.keys() & {"order_code", "governing_check", "alternatives", "problem"}) < 2:
        return []
    # The user may have a column “motor” of their own. Ours stands after “problem”.
    ours = (*RESULT_HEADINGS, *PRICE_HEADINGS)
    later = ours[ours.index("problem") + 1 :]
    return [n for name, n in last.items() if name in ours and (name not in later or n > last.get("problem", n))]


def _inferred(table: Table, cells: list[list[Cell]], unread: list[int], given: set[str]) -> dict[int, Meaning]:
    """A field that no heading names goes to the one column whose unit or cells suit it."""
    found = {}
    for name in set(_TOLD_BY_UNIT) - given:
        suited = {n: meaning for n in unread if (meaning := _by_unit(table.columns[n], name))}
        if len(suited) == 1 and not (name in ("speed_mm_s", "acceleration_m_s2") and "move_time_s" in given):
            ((index, meaning),) = suited.items()
            if not words.NOT_THE_MAIN_VALUE.search(words_of(table.columns[index].heading.replace(meaning.unit, " "))):
                found[index] = meaning
    if "orientation" not in given:
        mountings = [n for n in unread if evidence.is_the_mounting(table.columns[n].heading, cells[n])]
        if len(mountings) == 1:
            found[mountings[0]] = Meaning(("orientation",), inferred=True)
    return found


def _by_unit(column: Column, name: str) -> Meaning | None:
    measure = FIELDS[name].measure
    assert measure is not None
    for unit in filter(None, (column.unit, *units_of(column.heading))):
        # A lone g may be grams or gravities, and a lone m is no life.
        if len(unit) > 1 and measure_of(unit) is measure and (factor := factor_of(measure, unit)):
            return Meaning((name,), unit, factor, inferred=True)
    return None


def _not_understood(table: Table, cells: list[list[Cell]], meanings: list[Meaning], index: int) -> Meaning:
    column, own, load_like = table.columns[index], cells[index], meanings[index].doubtful
    places = {name: n for n, meaning in enumerate(meanings) for name in meaning.fields}
    if not any(map(evidence.holds_a_number, own)):
        if not places.keys().isdisjoint(("force_n", "press_force_n")) and evidence.turns_a_force(column.heading, own):
            return Meaning(doubtful=True, worded=True)
        if "orientation" not in places:
            if evidence.mountings_in(own) and not evidence.is_the_mounting(column.heading, own):
                return Meaning(unknown=True, worded=True)
            if words.choice_for("orientation", column.heading):
                return Meaning()  # A column of ticks. Each tick is reported with its row.
            mounting = any(own) and (words.MOUNTING.search(words_of(column.heading)) or evidence.mountings_in(own))
            return Meaning(doubtful=bool(mounting))
        # “Wall” in one column and “vertical” in another is a vertical axis, which must not be sized as a level one.
        pairs = zip(evidence.mountings_in(own) or (), cells[places["orientation"]], strict=False)
        upright = any(a == "vertical" != words.choice_for("orientation", text_of(b)) for a, b in pairs)
        with_figures = load_like and any(re.search(r"\d", text_of(cell)) for cell in own)
        return Meaning(doubtful=upright or with_figures)
    named_load = any(evidence.names_a_load(text_of(cell)) for cell in own)
    in_load_group = looks_like_a_load(column.group)
    if not (load_like or named_load or in_load_group) and (
        is_harmless(column.heading) or evidence.is_running_number(column.heading, own, index == 0)
    ):
        return Meaning()
    unnamed = not column.heading and any(meaning.fields for meaning in meanings[:index])
    bare_load = any(evidence.is_a_load(text_of(cell)) for cell in own)
    return Meaning(doubtful=load_like or bare_load or unnamed or in_load_group or "mass_kg" not in places, unknown=True)


def obstacles(table: Table, meanings: list[Meaning]) -> dict[int | None, str]:
    """Why no row can be sized, by the index of the column to blame."""
    found: dict[int | None, str] = {}
    seen: dict[str, int] = {}
    for index, (column, meaning) in enumerate(zip(table.columns, meanings, strict=True)):
        name = meaning.fields[0] if meaning.fields else "remarks"
        if meaning.part:
            total = _total_of(table, meanings) if meaning.part == "payload" else None
            if total is not None and not meanings[total].chosen:
                found[index] = _(
                    "Column {total} may be a total that includes column {part}. If it does, set the part to "
                    "“ignore”. If it does not, choose the payload for the part, and the two are added up.",
                    total=table.columns[total].name,
                    part=column.name,
                )
            continue
        first = seen.setdefault(name, index)
        if first == index or name == "remarks" or (name in ADDED_UP and (meaning.chosen or meanings[first].chosen)):
            continue
        both = _(
            "Both column {first} and column {second} give “{label}”.",
            first=table.columns[first].name,
            second=column.name,
            label=plain_label(name),
        )
        advice = _("To have them added up, choose that for the second.") if name in ADDED_UP else _("Say what each is.")
        found[index] = in_a_row([both, advice])
    if "stroke_mm" not in seen:
        found[None] = _("No column gives the stroke. Say which one does.")
    return found


def _total_of(table: Table, meanings: list[Meaning]) -> int | None:
    """The payload's column, if its heading speaks of a total or its values are the sums of several parts."""
    masses = [n for n, meaning in enumerate(meanings) if meaning.fields == ("mass_kg",) and meaning.part != "added"]
    for index in (n for n in masses if not meanings[n].part):
        others = [n for n in masses if n != index]
        sums = (
            math.isclose(evidence.figure_in(row.cells[index]), sum(evidence.figure_in(row.cells[n]) for n in others))
            for row in table.rows
        )
        if words.TOTAL.search(words_of(table.columns[index].heading)) or (len(others) > 1 and all(sums)):
            return index
    return None


def _without_guessed_units(meanings: list[Meaning], around: str) -> list[Meaning]:
    """A heading without a unit means the usual metric one, unless the title or other headings speak of another."""
    stated = [(measure, m.unit) for m in meanings if m.unit and (measure := measure_for(m.fields[0]))]
    stated += [(measure, unit) for unit in _MENTIONED_UNIT.findall(around) if (measure := measure_of(unit))]
    if words.INCH_WORDS.search(around):
        stated.append((LENGTH, "in"))
    if words.POUND_WORDS.search(around):
        stated.append((MASS, "lb"))
    return [
        replace(m, factor=None) if m.fields and not m.unit and in_doubt(measure_for(m.fields[0]), stated) else m
        for m in meanings
    ]
