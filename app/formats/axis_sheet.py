"""Reads a spreadsheet of axes: one application a row, or what is wrong with that row."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from app.catalogue.options import joined
from app.errors import UserError
from app.formats.axis_columns import obstacles, understand
from app.formats.columns.axis_answers import meaning_of_answer
from app.formats.columns.axis_headings import (
    ADDED_UP,
    COMPONENTS,
    Meaning,
    factor_for,
    is_heading,
    is_stroke,
    is_unit,
    may_be_left_out,
    measure_for,
    plain_label,
    whole_heading,
)
from app.formats.columns.axis_rows import FORCE_DIRECTION, Fault, ReadRow, RowReader, conversion_note
from app.formats.columns.axis_rows import MAX_QUANTITY as MAX_QUANTITY
from app.formats.columns.every_row import Entry, entries_of, with_entries
from app.formats.columns.mentions import Mentions, without_footnotes
from app.formats.columns.menus import Choices, Menu, answers_for, keys_of, samples_of
from app.formats.columns.plain_cells import with_plain_values, without_dittos
from app.formats.tables.amounts import mark_of
from app.formats.tables.cells import Cell
from app.formats.tables.headings import factor_of
from app.formats.tables.reader import Column, Table, located, read_table
from app.i18n import _, in_a_row

_FAULTS_OF_A_ROW = 4


@dataclass(frozen=True)
class Axis:
    number: int
    """Of its row."""
    cells: list[Cell]
    """The user's own, with numbers as numbers."""
    name: str
    quantity: int
    application: dict[str, Any] | None
    problem: str
    not_counted: str = ""
    """Each number in a column that was not understood, as heading = value, and each text that names a load."""
    remarks: str = ""
    own_problem: str = ""
    """The problem without what is wrong with whole columns, which is said once for all rows."""


@dataclass(frozen=True)
class AxisSheet:
    headings: list[str]
    understood: list[tuple[str, Meaning]]
    axes: list[Axis]
    notes: list[str]
    delimiter: str
    decimal_mark: str
    """With the delimiter: how to write a CSV that opens where this one came from."""
    menus: list[Menu] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)
    """Why no row was read."""
    missing: list[str] = field(default_factory=list)
    """What rows need, and no column gives."""
    unanswered: list[str] = field(default_factory=list)
    """The keys of the columns that may hold a load, and must be assigned or ignored."""
    mentions: list[str] = field(default_factory=list)
    """The texts that name a load or a mounting which is not counted, with the rows they stand in."""
    every_row: list[Entry] = field(default_factory=list)
    seen: bool = False
    """Whether the user has ticked just these mentions as seen."""

    @property
    def mentions_mark(self) -> str:
        """What the tick sends. It changes with the mentions, so that a new one needs a new tick."""
        return hashlib.sha256("\n".join(self.mentions).encode()).hexdigest()[:16]

    @property
    def held_back(self) -> bool:
        """Whether the results must not be saved or downloaded yet."""
        return bool(self.unanswered or (self.mentions and not self.seen))


def read_axes(data: bytes, encoding: str = "", choices: Choices | None = None, strict: bool = False) -> AxisSheet:
    """As `survey_axes`, but raises UserError where the columns leave no row to be read."""
    sheet = survey_axes(data, encoding, choices, strict)
    if sheet.obstacles:
        columns = joined(menu.key for menu in sheet.menus)
        raise UserError(in_a_row([*sheet.obstacles, _("The columns are: {columns}.", columns=columns)]), "column")
    return sheet


def survey_axes(
    data: bytes,
    encoding: str = "",
    choices: Choices | None = None,
    strict: bool = False,
    every_row: Mapping[str, str] | None = None,
) -> AxisSheet:
    """With `strict`, a row that has something not counted is in error. `every_row` holds typed text by field."""
    example = _("Stroke (mm), Speed (mm/s) and Payload (kg)")
    table = read_table(data, is_heading, is_unit, example, encoding, guess_headings=True, is_key=is_stroke)
    table = without_dittos(without_footnotes(table))
    return _survey(table, answers_for(table, choices or {}), strict, entries_of(every_row or {}), {})


def _survey(
    table: Table, answers: list[str], strict: bool, entries: list[Entry], left_out: dict[int, str]
) -> AxisSheet:
    """`left_out` holds the columns that a first reading could not use, each with the reason."""
    keys, original = keys_of(table), table
    answered = {n: meaning_of_answer(table.columns[n], answer) for n, answer in enumerate(answers) if answer}
    meanings = understand(table, answered | dict.fromkeys(left_out, Meaning(unknown=True)))
    stopped = obstacles(table, meanings)
    mistyped = [_("For every row, {label}: {problem}", label=e.label, problem=e.problem) for e in entries if e.problem]
    table = with_plain_values(table, meanings)
    mark = mark_of(table, (n for n, m in enumerate(meanings) if m.fields and measure_for(m.fields[0])))
    filled, all_meanings = with_entries(table, meanings, entries)
    reader = RowReader(filled.columns, all_meanings, mark, keys_of(filled), strict)
    rows = [] if stopped or mistyped else [reader.read(row) for row in filled.rows]
    faults = {fault.column: fault.text for row in reversed(rows) for fault in row.faults}
    if unusable := {
        n: faults[c] for n, c in enumerate(table.columns) if c in faults and may_be_left_out(c, meanings[n])
    }:
        return _survey(original, answers, strict, entries, left_out | unusable)
    mentions = _add_mentions(table, Mentions(table, meanings, keys), rows, strict)
    general = _general_faults(rows)
    questions = {fault.column: fault.for_all for fault in general if fault.column}
    ours = understand(table, {}) if answered else meanings
    menus = [
        Menu(
            keys[n],
            samples_of(table, n),
            "" if ours[n].unknown or ours[n].doubtful else (ours[n] if n in answered else meaning).words,
            answers[n],
            stopped.get(n) or left_out.get(n) or _question(meaning) or questions.get(table.columns[n], ""),
            bool(meaning.fields),
        )
        for n, meaning in enumerate(meanings)
    ]
    pairs = list(zip(filled.columns, all_meanings, strict=True))
    comma = mark == "," or (table.delimiter == ";" and mark != ".")
    row_notes = [located(numbers, note) for note, numbers in reader.notes.items()]
    blamed = {fault.kind for fault in general}
    return AxisSheet(
        [whole_heading(column, m, column in reader.unclear) for column, m in pairs if not m.old_result],
        [(column.heading or _("Column {letter}", letter=column.letter), meaning) for column, meaning in pairs],
        [_axis(row, blamed) for row in rows],
        table.notes + row_notes + ([] if stopped else _column_notes(filled, all_meanings, bool(mentions))),
        ";" if comma or table.delimiter == ";" else ",",
        "," if comma else ".",
        menus,
        [*stopped.values(), *mistyped],
        [fault.for_all for fault in general if not fault.column],
        [key for key, meaning in zip(keys, meanings, strict=True) if meaning.unknown or meaning.doubtful],
        mentions,
        entries,
    )


def _add_mentions(table: Table, mentions: Mentions, rows: list[ReadRow], strict: bool) -> list[str]:
    """Adds them to each row's `not_counted`, and returns each once."""
    numbers: dict[str, list[int]] = {}
    general = set()
    for row, read in zip(table.rows, rows, strict=False):
        given = read.application
        found = mentions.of(row, read.mounting, bool(given.get("incline_deg")), "forces" in given)
        read.not_counted = "; ".join(filter(None, [read.not_counted, *(mention.text for mention in found)]))
        for mention in found:
            numbers.setdefault(mention.text, []).append(row.number)
            if mention.everywhere:
                general.add(mention.text)
            if strict:
                problem = _(
                    "{text} names a load or a mounting that is not counted. Move it to a column.", text=mention.text
                )
                read.faults.append(Fault(located([row.number], problem), None, problem if mention.everywhere else ""))
    return [text if text in general else located(places, text) for text, places in numbers.items()]


def _question(meaning: Meaning) -> str:
    if meaning.worded and meaning.doubtful:
        return _(FORCE_DIRECTION)
    if meaning.worded:
        return _("These words may give the mounting of the axis, or of something else. Say which.")
    if meaning.doubtful:
        return _("This looks like a load or a limit, but the heading is not understood. Say what it is.")
    return _("These numbers are not counted until you say what they are.") if meaning.unknown else ""


def _general_faults(rows: list[ReadRow]) -> list[Fault]:
    """One of each kind of fault that lies with a column: by its nature, or because it is in every one of many rows."""
    kinds: dict[tuple[Column | None, str], list[Fault]] = {}
    for row in rows:
        for fault in row.faults:
            kinds.setdefault(fault.kind, []).append(fault)
    return [
        first if first.for_all else replace(first, for_all=_("No row can be read here. {problem}", problem=first.text))
        for first, *others in kinds.values()
        if first.for_all or (first.column and 1 < len(others) + 1 == len(rows))
    ]


def _axis(row: ReadRow, blamed: set[tuple[Column | None, str]]) -> Axis:
    def said(faults: list[Fault]) -> str:
        return in_a_row(fault.text for fault in faults[:_FAULTS_OF_A_ROW])

    own = [fault for fault in row.faults if fault.kind not in blamed]
    application = None if row.faults else row.application
    return Axis(
        row.number,
        row.cells,
        row.name,
        row.quantity,
        application,
        said(row.faults),
        row.not_counted,
        row.remarks,
        said(own),
    )


def _column_notes(table: Table, meanings: list[Meaning], mentioned: bool) -> list[str]:
    """What the user should know about how the columns count."""
    columns: dict[str, list[Column]] = {}
    notes = []
    for column, meaning in zip(table.columns, meanings, strict=True):
        for name in meaning.fields:
            columns.setdefault(name, []).append(column)
            if (
                meaning.unit
                and (measure := measure_for(name))
                and factor_for(name, meaning.unit)
                and not factor_of(measure, meaning.unit)
            ):
                notes.append(_("Column {column}: {note}", column=column.name, note=conversion_note(name, meaning.unit)))
            if meaning.inferred:
                notes.append(
                    _(
                        "The heading of column {column} is not known. It is taken as: {meaning}.",
                        column=column.name,
                        meaning=meaning.words,
                    )
                )
    for name in ADDED_UP:
        if len(columns.get(name, ())) > 1:
            titles = joined(column.title for column in columns[name])
            notes.append(_("{label} is the sum of {columns}.", label=plain_label(name), columns=titles))
    masses = [meaning for meaning in meanings if "mass_kg" in meaning.fields]
    if not masses and (mentioned or any(meaning.unknown or meaning.doubtful for meaning in meanings)):
        notes.append(_("No column is known to give the payload. Say which one does."))
    elif not masses:
        notes.append(_("No column gives the payload, so every axis is sized without one."))
    elif all(meaning.part == "payload" for meaning in masses):
        notes.append(_("The columns give the mass of the tooling only. Check whether a workpiece adds to it."))
    if "orientation" not in columns:
        notes.append(_("No column gives the mounting, so every axis is taken as horizontal."))
    if "force_n" in columns:
        notes.append(_("A force along the rail acts all the time at the payload's point, and downhill on a slope."))
    if "press_force_n" in columns:
        notes.append(
            _(
                "A pressing force acts at standstill only, at the payload's point. For a force that acts over "
                "a distance, open the axis and enter it with a cycle of moves."
            )
        )
    if not columns.keys().isdisjoint(COMPONENTS):
        notes.append(
            _(
                "Forces and moments along x, y and z keep their signs: x runs along the rail, and +z points "
                "out of the table top. A force that presses on the table is negative."
            )
        )
    return notes
