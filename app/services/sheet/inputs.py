"""The inputs, and every default that was assumed."""

from app.catalogue.meanings import GRADE_NAMES, LUBRICATOR_NAMES, PROTECTION_NAMES
from app.formats.display import exact, with_unit
from app.formats.document import Block, Facts, Section, Table
from app.formats.fields import GROUPS, PROFILE, SCALARS, write_move_numbers
from app.services.calculation import Calculation
from app.services.sheet.common import figure
from app.sizing import factors
from app.sizing.application import Application, Force, Mass, Move

_NOT_INPUTS_OF_ONE_UNIT = ("series", "blocks", "grades", "protection", "lubricator", "sort")
_DEFAULTS = {name: info.default for name, info in Application.model_fields.items()}


def section(calculation: Calculation) -> Section:
    return Section(
        "inputs", "Inputs and assumptions", [given(calculation), *load_tables(calculation), assumed(calculation)]
    )


def given(calculation: Calculation) -> Facts:
    application, code, rows = calculation.application, calculation.code, []
    for name, field in SCALARS.items():
        value = getattr(application, name)
        if name == "orientation" or (name not in _NOT_INPUTS_OF_ONE_UNIT and value != _DEFAULTS[name]):
            text = calculation.display.both(value, field.measure.unit) if field.measure else field.choices[value]
            rows.append((field.label, text, ""))
    fitting = f"{GRADE_NAMES[code.grade]}; {PROTECTION_NAMES[code.protection]}; {LUBRICATOR_NAMES[code.lubricator]}"
    return Facts([*rows, ("Unit", fitting, "from the model number")], "Given")


def assumed(calculation: Calculation) -> Facts:
    application, unit, evaluation = calculation.application, calculation.unit, calculation.evaluation
    rows = []
    if any(move.acceleration_m_s2 and not move.deceleration_m_s2 for move in application.cycle):
        rows.append(("Deceleration", "same as the acceleration", ""))
    if any(move.move_time_s for move in application.cycle):
        rows.append(("Timed moves", "equal thirds", "accelerate, cruise, decelerate"))
    if application.orientation != "vertical" and not application.incline_deg:
        rows.append(("Incline", "0°", ""))
    zeros = ["drag_n", "spare_stroke_mm"] + ["dwell_s"] * (application.moves is None)
    rows += [(SCALARS[name].label, "none", "") for name in zeros if not getattr(application, name)]
    if application.offsets_from == "table":
        above = f"{exact(unit.table_above_screw_mm)} mm above the screw axis, added to each z"
        rows.append(("z is measured from", "the table top", above))
    if application.include_carriage_mass:
        rows.append(("Carriage's own mass", f"{exact(unit.carriage_mass_kg)} kg", "counted, on the screw axis"))
    if application.cycles_per_minute is None:
        rate = 60 / evaluation.assessment.motion.period_s.item()
        rows.append(("Cycle rate", "continuous", with_unit(figure(rate), "cycles a minute")))
    if application.min_life_km is None and application.min_life_hours is None:
        rows.append(("Life target", f"{exact(factors.DEFAULT_LIFE_KM)} km", ""))
    if application.min_static_safety is None:
        rows.append(("Static safety", exact(factors.DEFAULT_STATIC_SAFETY), "use 5 with vibration or impact"))
    if application.load_factor is None:
        band = f"the top of THK's band for {figure(evaluation.peak_speed_mm_s)} mm/s"
        rows.append(("Load factor", exact(evaluation.assessment.load_factor.item()), band))
    if application.reliability_percent == _DEFAULTS["reliability_percent"]:
        rows.append(("Reliability", f"{application.reliability_percent} %", "THK's rated life"))
    return Facts(rows, "Assumed")


def load_tables(calculation: Calculation) -> list[Block]:
    application = calculation.application
    offsets = ["x_mm", "y_mm", "z_mm"]
    components = [
        name
        for name in GROUPS["forces"]
        if name.endswith(("_n", "_nm")) and any(getattr(f, name) for f in application.forces)
    ]
    profile = [name for name in PROFILE if any(getattr(move, name) for move in application.moves or ())]
    tables: list[Block] = []
    if application.moves:
        rows = [
            [str(n), *_cells(calculation, "moves", move, ["distance_mm", *profile])]
            for n, move in enumerate(application.moves, 1)
        ]
        tables.append(Table("Moves", ["Move", *_head("moves", ["distance_mm", *profile])], rows))
    for group, title, names in (
        ("masses", "Masses", ["mass_kg", *offsets]),
        ("forces", "Forces and moments", components + offsets),
    ):
        loads: tuple[Mass | Force, ...] = getattr(application, group)
        rows = [
            [_name(load, n), _during(load), *_cells(calculation, group, load, names)] for n, load in enumerate(loads, 1)
        ]
        if rows:
            tables.append(Table(title, ["Name", "Present", *_head(group, names)], rows, text_columns=2))
    return tables


def _head(group: str, names: list[str]) -> list[str]:
    return [GROUPS[group][name].label for name in names]


def _cells(calculation: Calculation, group: str, row: Mass | Force | Move, names: list[str]) -> list[str]:
    values = ((getattr(row, name), GROUPS[group][name].measure) for name in names)
    return [
        "–" if value is None or not measure else calculation.display.both(value, measure.unit)
        for value, measure in values
    ]


def _name(load: Mass | Force, number: int) -> str:
    return load.name or (
        f"Force {number}" if isinstance(load, Force) else f"Mass {number}" if number > 1 else "Payload"
    )


def _during(load: Mass | Force) -> str:
    moves = f"move{'s' * (len(set(load.moves)) > 1)} {write_move_numbers(load.moves)}" if load.moves else "every move"
    if isinstance(load, Force) and load.when != "always":
        return f"{moves}, {GROUPS['forces']['when'].choices[load.when].lower()}"
    return moves
