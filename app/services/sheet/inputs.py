"""The inputs, and every default that was assumed. Both lists follow from the inputs' declarations."""

from collections.abc import Iterator
from typing import Any

from app.catalogue.meanings import GRADE_NAMES, LUBRICATOR_NAMES, PROTECTION_NAMES
from app.catalogue.options import joined
from app.formats.display import Display, exact, with_unit
from app.formats.document import Block, Facts, Section, Table
from app.formats.fields import GROUPS, SCALARS, Field, row_title, write_move_numbers
from app.i18n import _, as_clauses, ngettext
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.sheet import carried
from app.services.sheet.common import figure
from app.sizing import factors
from app.sizing.application import Force, Mass, Move
from app.sizing.drive import gear_of
from app.sizing.machines.model import NOT_IN_A_MACHINE

Fact = tuple[str, str, str]


def section(calculation: Calculation) -> Section:
    blocks = [given(calculation), *load_tables(calculation), assumed(calculation)]
    return Section("inputs", _("Inputs and assumptions"), blocks)


def shown(field: Field, value: Any, display: Display) -> str:
    """An input's value, as the calculation lists it."""
    if value is None:
        return "–"
    if field.measure:
        return display.both(value, field.measure.unit)
    if field.choices:
        return joined(_(field.choices[one]) for one in (value if field.kind == "many" else [value]))
    return str(value)


def _fields(calculation: Calculation) -> dict[str, Field]:
    left_out = NOT_IN_A_MACHINE if isinstance(calculation, AxisCalculation) else ()
    return {name: field for name, field in SCALARS.items() if name not in left_out}


def given(calculation: Calculation) -> Facts:
    code, rows = calculation.code, carried.given(calculation) if isinstance(calculation, AxisCalculation) else []
    for name, field in _fields(calculation).items():
        value = getattr(calculation.application, name)
        if name == "orientation" or (not field.declared.filters and value != field.default):
            rows.append((_(field.label), shown(field, value, calculation.display), ""))
    fitting = GRADE_NAMES[code.grade], PROTECTION_NAMES[code.protection], LUBRICATOR_NAMES[code.lubricator]
    return Facts([*rows, (_("Actuator"), as_clauses(map(_, fitting)), _("from the model number"))], _("Given"))


def assumed(calculation: Calculation) -> Facts:
    application, rows = calculation.application, list(_worked_out(calculation))
    for name, field in _fields(calculation).items():
        of_short_form = field.declared.ways and application.moves
        if field.declared.assumed and getattr(application, name) == field.default and not of_short_form:
            value, remark = field.declared.assumed
            rows.append((_(field.label), _(value), _(remark)))
    return Facts(rows, _("Assumed"))


def _worked_out(calculation: Calculation) -> Iterator[Fact]:
    """The defaults that depend on the other inputs or on the actuator."""
    application, evaluation = calculation.application, calculation.evaluation
    if any(move.speed_mm_s and not move.deceleration_m_s2 for move in application.cycle):
        yield _("Deceleration"), _("same as the acceleration"), ""
    timed = [move for move in application.cycle if move.move_time_s]
    if thirds := [move for move in timed if not move.ramp_time_s]:
        which = _("Timed moves") if len(thirds) == len(timed) else _("Timed moves without a ramp time")
        if any(move.jerk_time_s for move in thirds):
            yield which, _("equal thirds"), _("of the move time less the S-curve time")
        else:
            yield which, _("equal thirds"), _("accelerate, cruise, decelerate")
    if application.gear_ratio and application.gear_efficiency is None:
        yield _("Gear efficiency"), exact(gear_of(application).efficiency), ""
    if application.gear_ratio and not application.gear_inertia_1e4_kgm2:
        yield _("Gear inertia"), _("none"), ""
    yield from (
        carried.assumed(calculation) if isinstance(calculation, AxisCalculation) else _of_a_lone_axis(calculation)
    )
    if application.cycles_per_minute is None:
        rate = figure(60 / evaluation.assessment.motion.period_s.item())
        yield _("Cycle rate"), _("continuous"), _("{rate} cycles a minute", rate=rate)
    if application.min_life_km is None and application.min_life_hours is None:
        yield _("Life target"), with_unit(exact(factors.DEFAULT_LIFE_KM), "km"), ""
    if application.load_factor is None:
        band = _("the top of THK's band for {speed} mm/s", speed=figure(evaluation.peak_speed_mm_s))
        yield _("Load factor"), exact(evaluation.assessment.load_factor.item()), band


def _of_a_lone_axis(calculation: Calculation) -> Iterator[Fact]:
    application, unit = calculation.application, calculation.unit
    if application.orientation != "vertical" and not application.incline_deg:
        yield _("Incline"), "0°", ""
    if application.offsets_from == "table":
        above = _("{height} mm above the screw axis, added to each z", height=exact(unit.table_above_screw_mm))
        yield _("z is measured from"), _("the table top"), above
    if application.include_carriage_mass:
        yield _("Carriage's own mass"), with_unit(exact(unit.carriage_mass_kg), "kg"), _("counted, on the screw axis")


def load_tables(calculation: Calculation) -> list[Block]:
    application, show = calculation.application, calculation.display
    tables: list[Block] = []
    if application.moves:
        head, cells = _figures("moves", application.moves, show)
        rows = [[str(number), *row] for number, row in enumerate(cells, 1)]
        tables.append(Table(_("Moves"), [_("Move"), *head], rows))
    if isinstance(calculation, AxisCalculation):
        return tables + carried.load_tables(calculation)
    for group, title in ("masses", _("Masses")), ("forces", _("Forces and moments")):
        loads: tuple[Mass | Force, ...] = getattr(application, group)
        head, cells = _figures(group, loads, show)
        rows = [[_name(group, load, n + 1), _during(load), *cells[n]] for n, load in enumerate(loads)]
        if rows:
            tables.append(Table(title, [_("Name"), _("Present"), *head], rows, text_columns=2))
    return tables


def _figures(group: str, rows: tuple[Move | Mass | Force, ...], show: Display) -> tuple[list[str], list[list[str]]]:
    """Headings and cells: a load's point, and each other figure that some row gives."""
    columns = {
        name: field
        for name, field in GROUPS[group].items()
        if field.measure
        and (
            name == "mass_kg" or field.declared.group == "point" or any(getattr(r, name) != field.default for r in rows)
        )
    }
    cells = [[shown(field, getattr(row, name), show) for name, field in columns.items()] for row in rows]
    return [_(field.label) for field in columns.values()], cells


def _name(group: str, load: Mass | Force, number: int) -> str:
    return load.name or (_("Payload") if (group, number) == ("masses", 1) else row_title(group, number))


def _during(load: Mass | Force) -> str:
    moves = _("every move")
    if load.moves:
        moves = ngettext(
            "move {numbers}", "moves {numbers}", len(set(load.moves)), numbers=write_move_numbers(load.moves)
        )
    when = load.when if isinstance(load, Force) else "always"
    if when == "moving":
        return _("{moves}, while moving", moves=moves)
    return _("{moves}, at standstill", moves=moves) if when == "dwell" else moves
