"""The answers that a user can give about a column of a spreadsheet of axes."""

from functools import cache

from app.errors import UserError
from app.formats.axis_columns import FIELDS, FORCES, Meaning, measure_for, plain_label
from app.formats.columns.menus import IGNORE, Options
from app.formats.measures import STANDARD_GRAVITY_M_S2, measure_of
from app.formats.numerals import quoted
from app.formats.tables.headings import factor_of, splits
from app.formats.tables.reader import Column

_UNITS = {
    "mm": ("mm", "cm", "m", "in"),
    "mm/s": ("mm/s", "m/s", "m/min", "mm/min", "in/s"),
    "m/s²": ("m/s²", "mm/s²", "G", "in/s²"),
    "kg": ("kg", "g", "lb"),
    "N": ("N", "kN", "kgf", "lbf"),
    "N·m": ("N·m", "N·mm", "lbf·in"),
    "s": ("s", "ms"),
    "/min": ("/min", "/h"),
}
_WEIGHT = "mass_kg:N"
_LOADS = ("mass_kg", "x_mm", "y_mm", "z_mm", *FORCES)
_MOTION = ("orientation", "stroke_mm", "speed_mm_s", "acceleration_m_s2", "deceleration_m_s2", "move_time_s", "dwell_s")
_LABELS = ("name", "quantity", "remarks")


@cache
def axis_options() -> Options:
    others = [name for name in FIELDS if name not in (*_LOADS, *_MOTION, *_LABELS)]
    groups = {"Loads": _LOADS, "Mounting and motion": _MOTION, "Labels": _LABELS, "Targets and options": others}
    return {
        title: {answer: label for name in names for answer, label in _answers(name).items()}
        for title, names in groups.items()
    }


def _answers(name: str) -> dict[str, str]:
    measure = measure_for(name)
    if measure is None or not measure.unit:
        return {name: FIELDS[name].label}
    units = _UNITS.get(measure.unit, (measure.unit,))
    if name.endswith(("repeatability_mm", "accuracy_mm")):
        units = ("mm", "µm", "in")
    answers = {f"{name}:{unit}": f"{plain_label(name)}, in {unit}" for unit in units}
    return answers | {_WEIGHT: "Payload, as a weight in N"} if name == "mass_kg" else answers


def meaning_of_answer(column: Column, answer: str) -> Meaning:
    """An answer without a unit takes the heading's, or else the one in the field's name."""
    name, _, unit = (part.strip() for part in answer.partition(":"))
    if name.lower() == IGNORE:
        return Meaning(chosen=True)
    if name not in FIELDS:
        known = ", ".join([IGNORE, *FIELDS])
        raise UserError(f"For {column.title}, {quoted(name)} is not a field. Use one of {known}.", "column")
    measure = measure_for(name)
    if f"{name}:{unit}" == _WEIGHT:
        return Meaning((name,), unit, 1 / STANDARD_GRAVITY_M_S2, chosen=True)
    if measure is None and not unit:
        return Meaning((name,), chosen=True)
    if measure and not unit:
        stated = [text for text in (column.unit, *(part for _, part in splits(column.heading))) if text]
        fitting = (text for text in stated if factor_of(measure, text))
        foreign = (text for text in stated if measure_of(text) and (len(text) > 1 or text == "N"))
        unit = next(fitting, "") or next(foreign, measure.unit)
    factor = measure and (factor_of(measure, unit) if unit else 1.0)
    if not factor:
        raise UserError(f"For {column.title}, {quoted(unit)} is not a unit of {name}. Give {name}:UNIT.", "column")
    return Meaning((name,), unit, factor, chosen=True)
