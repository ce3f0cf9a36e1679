"""Reads a spreadsheet of axes: one application a row, or what is wrong with that row."""

from dataclasses import dataclass, field, replace
from typing import Any

from app.errors import UserError
from app.formats.axis_columns import (
    ADDED_UP,
    COMPONENTS,
    Meaning,
    is_heading,
    is_unit,
    measure_for,
    obstacles,
    plain_label,
    understand,
    whole_heading,
)
from app.formats.columns.axis_answers import meaning_of_answer
from app.formats.columns.axis_rows import MAX_QUANTITY as MAX_QUANTITY
from app.formats.columns.axis_rows import Fault, ReadRow, RowReader
from app.formats.columns.menus import Choices, Menu, answers_for, keys_of, samples_of
from app.formats.tables.amounts import mark_of
from app.formats.tables.cells import Cell
from app.formats.tables.reader import Column, Table, located, read_table
from app.i18n import _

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
    """Each number in a column that was not understood, as heading = value."""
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


def read_axes(data: bytes, encoding: str = "", choices: Choices | None = None, strict: bool = False) -> AxisSheet:
    """As `survey_axes`, but raises UserError where the columns leave no row to be read."""
    sheet = survey_axes(data, encoding, choices, strict)
    if sheet.obstacles:
        columns = ", ".join(menu.key for menu in sheet.menus)
        raise UserError(" ".join([*sheet.obstacles, _("The columns are: {columns}.", columns=columns)]), "column")
    return sheet


def survey_axes(data: bytes, encoding: str = "", choices: Choices | None = None, strict: bool = False) -> AxisSheet:
    """With `strict`, a row that has something not counted is in error."""
    example = _("Stroke (mm), Speed (mm/s) and Payload (kg)")
    table = read_table(data, is_heading, is_unit, example, encoding, guess_headings=True)
    keys, answers = keys_of(table), answers_for(table, choices or {})
    answered = {n: meaning_of_answer(table.columns[n], answer) for n, answer in enumerate(answers) if answer}
    meanings = understand(table, answered)
    stopped = obstacles(table, meanings)
    mark = mark_of(table, (n for n, m in enumerate(meanings) if m.fields and measure_for(m.fields[0])))
    reader = RowReader(table.columns, meanings, mark, keys, strict)
    rows = [] if stopped else [reader.read(row) for row in table.rows]
    general = _general_faults(rows)
    questions = {fault.column: fault.for_all for fault in general if fault.column}
    ours = understand(table, {}) if answered else meanings
    menus = [
        Menu(
            keys[n],
            samples_of(table, n),
            "" if ours[n].unknown or ours[n].doubtful else (ours[n] if n in answered else meaning).words,
            answers[n],
            stopped.get(n) or _question(meaning) or questions.get(table.columns[n], ""),
            bool(meaning.fields),
        )
        for n, meaning in enumerate(meanings)
    ]
    pairs = list(zip(table.columns, meanings, strict=True))
    comma = mark == "," or (table.delimiter == ";" and mark != ".")
    row_notes = [located(numbers, note) for note, numbers in reader.notes.items()]
    blamed = {fault.kind for fault in general}
    return AxisSheet(
        [whole_heading(column, m, column in reader.unclear) for column, m in pairs if not m.old_result],
        [(column.heading or _("Column {letter}", letter=column.letter), meaning) for column, meaning in pairs],
        [_axis(row, blamed) for row in rows],
        table.notes + row_notes + ([] if stopped else _column_notes(table, meanings)),
        ";" if comma or table.delimiter == ";" else ",",
        "," if comma else ".",
        menus,
        list(stopped.values()),
        [fault.for_all for fault in general if not fault.column],
        [key for key, meaning in zip(keys, meanings, strict=True) if meaning.unknown or meaning.doubtful],
    )


def _question(meaning: Meaning) -> str:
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
        return " ".join(fault.text for fault in faults[:_FAULTS_OF_A_ROW])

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


def _column_notes(table: Table, meanings: list[Meaning]) -> list[str]:
    """What the user should know about how the columns count."""
    columns: dict[str, list[Column]] = {}
    notes = []
    for column, meaning in zip(table.columns, meanings, strict=True):
        for name in meaning.fields:
            columns.setdefault(name, []).append(column)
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
            titles = ", ".join(column.title for column in columns[name])
            notes.append(_("{label} is the sum of {columns}.", label=plain_label(name), columns=titles))
    if "mass_kg" not in columns:
        notes.append(_("No column gives the payload, so every axis is sized without one."))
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
