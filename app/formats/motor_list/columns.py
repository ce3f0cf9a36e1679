"""What each column of a motor list is, and in which unit. A unit that could be one of several is asked about."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.columns.menus import IGNORE, Choices, Menu, Options, answers_for, keys_of, samples_of
from app.formats.measures import INERTIA, MOMENT, NUMBER, RPM, Measure
from app.formats.motor_list.fields import FIELDS, POWER, flange_field
from app.formats.numerals import normalise, quoted, unit_after
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import factor_of, splits, words_of
from app.formats.tables.reader import Column, Table
from app.i18n import _

_NAMES = {words_of(heading): name for name, field in FIELDS.items() for heading in field.headings.split(",")}
_UNITS = {
    POWER: ("W", "kW"),
    MOMENT: ("N·m", "N·cm", "mN·m", "kgf·cm", "lbf·in", "oz·in"),
    RPM: ("rpm", "rev/s", "rad/s"),
    INERTIA: ("kg·cm²", "×10⁻⁴ kg·m²", "×10⁻⁶ kg·m²", "kg·m²", "g·cm²", "oz·in²", "oz·in·s²", "lb·in²", "lbf·in·s²"),
}  # not for users
_POWER_OF_TEN = re.compile(r"[x×*·]? ?(?:(?<![\d.])10 ?\^?\(?-\^?|(?<![\d.])1e-)0?(\d)(?!\d)\)?", re.I)
_SIZE = re.compile(r"(?:(?:flange|flansch|housing) (?:on |for )?)?(s?kr) ?(\d\d) ?(h?)(?: flange| housing)?")
_MAY_MATTER = re.compile(r"inertia|ratio\b|flange|kr ?\d\d|tragheit|慣性|惯量|инерци|관성")
"""A column of which this is said is not ignored unasked, though the motor could do without it."""


@dataclass(frozen=True)
class Place:
    column: Column
    field: str = IGNORE
    unit: str = ""
    """Of a bare number. Empty where the cells have their own."""
    question: str = ""


def unit_factor(measure: Measure, unit: str) -> float | None:
    """Also with a negative power of ten before or after the unit, as data sheets give an inertia."""
    text = normalise(unit)
    power = _POWER_OF_TEN.search(text)
    if not power:
        return factor_of(measure, unit)
    factor = factor_of(measure, _POWER_OF_TEN.sub(" ", text, count=1).strip(" ()[]"))
    return float(f"{factor}e-{power[1]}") if factor and factor >= 1e-4 else None


def is_unit(text: str) -> bool:
    return any(unit_factor(measure, text.strip("()[] ")) for measure in _UNITS)


def is_heading(text: str) -> bool:
    return bool(_named(text)[0] or _SIZE.fullmatch(words_of(text)))


def _named(heading: str) -> tuple[str, str]:
    """The field and the unit that a heading names."""
    own = heading.strip().lower()
    if own in FIELDS:
        measure = FIELDS[own].measure
        return own, measure.unit if measure else ""
    found = [(_NAMES[words], unit) for words, unit in splits(heading) if words in _NAMES]
    for name, unit in found:
        measure = FIELDS[name].measure
        if not unit or (measure and unit_factor(measure, unit)):
            return name, unit
    return next(((name, unit) for name, unit in found if FIELDS[name].measure), ("", ""))


def options_for(catalogue: Catalogue) -> Options:
    options: Options = {_("Motor"): {}}
    for name, field in FIELDS.items():
        if field.measure in _UNITS:
            options[_(field.label)] = {f"{name}:{unit}": _label(name, unit) for unit in _UNITS[field.measure]}
        else:
            options[_("Motor")][name] = _(field.label)
    options[_("Flange")] = {flange_field(size): _label(flange_field(size)) for size in catalogue.sizes}
    return options


def _label(name: str, unit: str = "") -> str:
    if name not in FIELDS:
        return _("Flange on {size}", size=name.removeprefix(flange_field("")))
    return f"{_(FIELDS[name].label)} ({unit})" if unit else _(FIELDS[name].label)


def places_of(catalogue: Catalogue, table: Table, choices: Choices) -> list[Place]:
    offered = {IGNORE, *(answer for group in options_for(catalogue).values() for answer in group)}
    places = []
    for index, (column, answer) in enumerate(zip(table.columns, answers_for(table, choices), strict=True)):
        if answer and answer not in offered:
            raise UserError(_("{answer} is not one of the choices for a column.", answer=quoted(answer)), "column")
        name, _colon, unit = answer.partition(":")
        cells = [row.cells[index] for row in table.rows if not is_blank(row.cells[index])]
        places.append(Place(column, name, unit) if answer else _own_reading(catalogue, column, cells))
    counts = Counter(place.field for place in places)
    twice = _("Another column gives the same. Ignore one of them, or choose what it is.")
    return [
        replace(each, question=twice) if each.field != IGNORE and counts[each.field] > 1 else each for each in places
    ]


def _own_reading(catalogue: Catalogue, column: Column, cells: list[Cell]) -> Place:
    words = words_of(column.heading)
    if (match := _SIZE.fullmatch(words)) and (size := "".join(match.groups()).upper()) in catalogue.sizes:
        return Place(column, flange_field(size))
    name, unit = _named(column.heading)
    if not name:
        matters = cells and _MAY_MATTER.search(words)
        return Place(column, question=_("Choose what this is, or ignore the column.") if matters else "")
    measure = FIELDS[name].measure
    if measure is None or not cells:
        return Place(column, name)
    unit = " ".join(dict.fromkeys(filter(None, (unit, column.unit.strip("()[] ")))))
    if unit and not unit_factor(measure, unit) and not (measure is NUMBER and unit.lower() in ("times", "倍", "-")):
        return Place(column, name, question=_("{unit} is not understood. Choose the unit.", unit=quoted(unit)))
    if measure is NUMBER:
        return Place(column, name)
    if unit or measure in (POWER, RPM):  # Torque times speed must give the output, which shows a wrong guess.
        return Place(column, name, unit or measure.unit)
    if all(unit_after(text_of(cell)) for cell in cells):
        return Place(column, name)
    return Place(column, name, question=_("The heading gives no unit. Choose it."))


def menus_of(table: Table, places: list[Place], choices: Choices) -> list[Menu]:
    menus = []
    for index, (key, place, answer) in enumerate(zip(keys_of(table), places, answers_for(table, choices), strict=True)):
        used = place.field != IGNORE
        reading = "" if place.question or answer else _label(place.field, place.unit) if used else _("Ignored")
        menus.append(Menu(key, samples_of(table, index), reading, answer, place.question, used))
    return menus
