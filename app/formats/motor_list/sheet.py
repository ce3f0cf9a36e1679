"""Reads a list of motors from a spreadsheet, and writes one that reads back."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from app.catalogue.motor_numbers import motor_key
from app.catalogue.records import TeamMotor
from app.catalogue.units import Catalogue
from app.errors import FormError, UserError
from app.formats.columns.menus import IGNORE, Choices, Menu, Options
from app.formats.motor_list import columns
from app.formats.motor_list.checks import MAX_MOTORS, checked_motor
from app.formats.motor_list.columns import Place
from app.formats.motor_list.fields import FIELDS, flange_field
from app.formats.numerals import Mark
from app.formats.tables.amounts import is_blank, mark_of, read_cell
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.reader import Column, Row, Table, located, read_table
from app.formats.tables.writer import csv_file, xlsx_file
from app.i18n import N_, _, pgettext

_HELP = [
    N_("How to fill in the first worksheet"),
    N_("One servo motor a row. An import adds motors, and replaces those of the same name."),
    N_("Needed: the model, the rated and peak torque, the rated and top speed, and the rotor inertia."),
    N_("Torques are in N·m, speeds in rpm, the output in W, and inertias in kg·cm², which is 10⁻⁴ kg·m²."),
    N_("The inertia with a brake is that of rotor and brake together. An empty inertia ratio limit means 10."),
    N_("For a motor that THK does not list, give the maker, and its flange's code under each size that it mounts on."),
]


@dataclass
class MotorSheet:
    motors: list[TeamMotor] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    bad_rows: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    menus: list[Menu] = field(default_factory=list)
    options: Options = field(default_factory=dict)


def read_motors(catalogue: Catalogue, data: bytes, encoding: str = "", choices: Choices | None = None) -> MotorSheet:
    example = "model, rated_torque_nm, peak_torque_nm"  # not for users
    table = read_table(data, columns.is_heading, columns.is_unit, example, encoding, guess_headings=True)
    if len(table.rows) > MAX_MOTORS:
        raise UserError(_("A team can keep at most {most} motors. Shorten the list.", most=MAX_MOTORS), "file")
    places = columns.places_of(catalogue, table, choices or {})
    menus = columns.menus_of(table, places, choices or {})
    sheet = MotorSheet(notes=list(table.notes), menus=menus, options=columns.options_for(catalogue))
    for place in places:
        if place.question:
            sheet.problems.append(
                _("About the column {column}: {question}", column=place.column.name, question=place.question)
            )
        elif place.field == IGNORE:
            sheet.notes.append(_("The column {column} is ignored.", column=place.column.name))
    sheet.problems += [
        _("No column gives “{field}”. Choose it in its menu.", field=_(each.label))
        for name, each in FIELDS.items()
        if each.required and all(place.field != name for place in places)
    ]
    if not sheet.problems:
        _read_rows(catalogue, table, places, sheet)
    if not sheet.motors and not sheet.problems:
        sheet.problems.append(_("No row has a motor."))
    return sheet


def _read_rows(catalogue: Catalogue, table: Table, places: list[Place], sheet: MotorSheet) -> None:
    """Rows with the same fault are named together."""
    mark = mark_of(table, [n for n, each in enumerate(places) if each.field in FIELDS and FIELDS[each.field].measure])
    column_of = {place.field: place.column for place in places}
    faults: dict[tuple[Column | None, str], list[int]] = defaultdict(list)
    first_rows: dict[str, int] = {}
    for row in table.rows:
        try:
            motor = _motor_of(catalogue, row, places, mark)
        except FormError as error:
            for name, message in error.errors.items():
                faults[column_of.get(name), message].append(row.number)
            continue
        first = first_rows.setdefault(motor_key(motor.model), row.number)
        if first == row.number:
            sheet.motors.append(motor)
        else:
            faults[None, _("Row {number} already gives {model}.", number=first, model=motor.model)].append(row.number)
    sheet.bad_rows = sorted({number for numbers in faults.values() for number in numbers})
    sheet.problems = [located(numbers, message, column) for (column, message), numbers in faults.items()]


def _motor_of(catalogue: Catalogue, row: Row, places: list[Place], mark: Mark) -> TeamMotor:
    if row.problem:
        raise FormError({"": row.problem})
    values: dict[str, str | float] = {}
    unread = {}
    for place, cell in zip(places, row.cells, strict=False):
        if place.field == IGNORE or is_blank(cell):
            continue
        measure = FIELDS[place.field].measure if place.field in FIELDS else None
        try:
            if measure:
                values[place.field] = read_cell(cell, measure, columns.unit_factor(measure, place.unit) or 1, mark)
            else:
                values[place.field] = text_of(cell)
        except UserError as error:
            unread[place.field] = str(error)
    flanges = {size: str(values.get(flange_field(size), "")) for size in catalogue.sizes}
    return checked_motor(catalogue, values, flanges, unread)


def motor_file(catalogue: Catalogue, motors: Iterable[TeamMotor], kind: str) -> bytes:
    """Without motors, it is the template."""
    table: list[list[Cell]] = [[*FIELDS, *catalogue.sizes]]
    for motor in motors:
        codes = dict(motor.flanges)
        table.append([*(getattr(motor, name) or "" for name in FIELDS), *(codes.get(n, "") for n in catalogue.sizes)])
    if kind == "csv":
        return csv_file(table)
    lines = [*map(_, _HELP), *(f"{size}: {', '.join(catalogue.direct_codes(size))}" for size in catalogue.sizes)]
    return xlsx_file({pgettext("worksheet", "Motors"): table, pgettext("worksheet", "Help"): [[n] for n in lines]})
