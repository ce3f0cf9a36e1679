"""The answers that a user can give about a column of a spreadsheet of axes."""

from app.errors import UserError
from app.formats.columns.axis_headings import FIELDS, Meaning, factor_for, measure_for, plain_label
from app.formats.columns.menus import IGNORE, Options
from app.formats.measures import STANDARD_GRAVITY_M_S2, TOLERANCE, measure_of
from app.formats.numerals import quoted
from app.formats.tables.headings import splits
from app.formats.tables.reader import Column
from app.i18n import N_, _, cached_by_language, unit_name
from app.sizing.declared import Group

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
_TOLERANCE_UNITS = ("mm", "µm", "in")
_MENU_GROUPS: dict[str, tuple[Group, ...]] = {
    N_("Loads"): ("amount", "point", "moment", "loads"),
    N_("Mounting and motion"): ("mounting", "stroke", "motion", "ramps", "duty"),
    N_("Labels"): ("label",),
    N_("Targets and options"): ("targets", "drive", "options", "order", "motor"),
}
"""The groups of the form that each group of the menu holds."""


@cached_by_language(8)
def axis_options() -> Options:
    options: Options = {}
    for title, groups in _MENU_GROUPS.items():
        names = [name for group in groups for name, field in FIELDS.items() if field.declared.group == group]
        options[_(title)] = {answer: label for name in names for answer, label in _answers(name).items()}
    return options


def _answers(name: str) -> dict[str, str]:
    measure = measure_for(name)
    if measure is None or not measure.unit:
        return {name: _(FIELDS[name].label)}
    units = _TOLERANCE_UNITS if measure is TOLERANCE else _UNITS.get(measure.unit, (measure.unit,))
    answers = {
        f"{name}:{unit}": _("{label}, in {unit}", label=plain_label(name), unit=unit_name(unit)) for unit in units
    }
    return answers | {_WEIGHT: _("Payload, as a weight in N")} if name == "mass_kg" else answers


def meaning_of_answer(column: Column, answer: str) -> Meaning:
    """An answer without a unit takes the heading's, or else the one in the field's name."""
    name, _colon, unit = (part.strip() for part in answer.partition(":"))
    if name.lower() == IGNORE:
        return Meaning(chosen=True)
    if name not in FIELDS:
        known = ", ".join([IGNORE, *FIELDS])
        raise UserError(
            _(
                "For column {column}, {name} is not a field. Use one of {fields}.",
                column=column.name,
                name=quoted(name),
                fields=known,
            ),
            "column",
        )
    measure = measure_for(name)
    if f"{name}:{unit}" == _WEIGHT:
        return Meaning((name,), unit, 1 / STANDARD_GRAVITY_M_S2, chosen=True)
    if measure is None and not unit:
        return Meaning((name,), chosen=True)
    if measure and not unit:
        stated = [text for text in (column.unit, *(part for _name, part in splits(column.heading))) if text]
        fitting = (text for text in stated if factor_for(name, text))
        foreign = (text for text in stated if measure_of(text) and (len(text) > 1 or text == "N"))
        unit = next(fitting, "") or next(foreign, measure.unit)
    factor = measure and (factor_for(name, unit) if unit else 1.0)
    if not factor:
        raise UserError(
            _(
                "For column {column}, {unit} is not a unit of {field}. Give {field}:UNIT.",
                column=column.name,
                unit=quoted(unit),
                field=name,
            ),
            "column",
        )
    return Meaning((name,), unit, factor, chosen=True)
