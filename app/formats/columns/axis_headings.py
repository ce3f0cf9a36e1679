"""What one heading of a spreadsheet of axes says by itself: its field and its unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from app.formats import axis_words as words
from app.formats.fields import GROUPS, PAYLOAD, SCALARS, Field
from app.formats.measures import (
    ACCELERATION,
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    PERCENT,
    PIECES,
    SPEED,
    STANDARD_GRAVITY_M_S2,
    Measure,
    measure_of,
)
from app.formats.tables.headings import factor_of, splits, words_of
from app.formats.tables.reader import Column
from app.i18n import ENGLISH, N_, _, speaking
from app.sizing.declared import Declared

COMPONENTS = ("fx_n", "fy_n", "fz_n", "mx_nm", "my_nm", "mz_nm")
FORCES = {
    "force_n": Field(N_("Force along the rail"), FORCE),
    "press_force_n": Field(N_("Pressing force"), FORCE),
    **{name: GROUPS["forces"][name] for name in COMPONENTS},
}
_LABEL = Declared("", group="label")
FIELDS = {
    "name": Field(N_("Name"), kind="text", declared=_LABEL),
    "quantity": Field(N_("Quantity"), PIECES, declared=_LABEL),
    "remarks": Field(N_("Remarks"), kind="text", declared=_LABEL),
    **SCALARS,
    **PAYLOAD,
    **FORCES,
}
ADDED_UP = ("mass_kg", "drag_n", *FORCES)
"""Several columns may give one of these, once the user has said so."""
RESULT_HEADINGS = (
    "order_code", "life_km", "life_hours", "static_safety", "governing_check", "alternatives", "problem", "not_counted",
    "motor", "motor_order_code",
)  # fmt: skip

_HEADINGS = {words_of(name): name for name in FIELDS} | words.HEADINGS
GEAR = ("gear_ratio", "gear_efficiency")
_OF_THE_DRIVE = (
    *GEAR, "gear_inertia_1e4_kgm2", "counterweight_kg", "ramp_time_s", "jerk_time_s",
    "emergency_deceleration_m_s2", "motor_makers",
)  # fmt: skip
_JIN = ("斤", "市斤")
_IMPERIAL = re.compile(r"^(?!in \w\w$)(?:in|ft|feet|foot|ips|ipm|fp[sm]|lb|pound|oz|\"|zoll)", re.I)
_FAMILIES = ((LENGTH, SPEED, ACCELERATION), (MASS, FORCE, MOMENT))


@dataclass(frozen=True)
class Meaning:
    fields: tuple[str, ...] = ()
    """Empty for a column that is not used. Two where each cell's unit must decide."""
    unit: str = ""
    factor: float | None = 1.0
    """For a bare number. None where a bare number would be a guess."""
    doubtful: bool = False
    """Not understood, but it looks like a load or a limit."""
    old_result: bool = False
    unknown: bool = False
    """Not understood, and it holds numbers. They are reported as not counted."""
    chosen: bool = False
    """The user said so."""
    inferred: bool = False
    """The heading is not known, but its unit or its cells tell what it is."""
    part: Literal["", "payload", "added"] = ""
    """It is added to the other columns of its field: as a part of the payload, or on top of whatever they give."""
    worded: bool = False
    """Not understood, and its words may give the mounting or, if it is doubtful, the direction of a force."""

    @property
    def words(self) -> str:
        if self.old_result:
            return _("An earlier result, replaced")
        if not self.fields:
            return _("Not understood, and looks like a load or a limit") if self.doubtful else _("Ignored")
        field, label = FIELDS[self.fields[0]], plain_label(self.fields[0])
        if self.factor is None:
            return _("{label}, with a unit in each cell", label=label)
        if not field.measure or not field.measure.unit:
            return _(field.label)
        unit = field.measure.unit
        if self.factor != 1:
            return _("{label}, converted from {given} to {unit}", label=label, given=self.unit, unit=unit)
        if self.unit:
            return _("{label}, in {unit}", label=label, unit=unit)
        return _("{label}, in {unit} unless a cell gives a unit", label=label, unit=unit)


def plain_label(name: str) -> str:
    """For where the unit follows."""
    return _("Life") if name in ("min_life_km", "min_life_hours") else _(FIELDS[name].label)


def measure_for(name: str) -> Measure | None:
    return PERCENT if name == "reliability_percent" else FIELDS[name].measure


def is_heading(text: str) -> bool:
    return bool(_match(text).fields)


def readable_heading(english: str) -> str:
    """In the user's language if that is read as the same column, so no translation can spoil a template."""
    own, meant = _match(_(english)), _match(english)
    return _(english) if replace(own, unit=meant.unit) == meant else english


def is_stroke(text: str) -> bool:
    return _match(text[:100]).fields == ("stroke_mm",)


def factor_for(name: str, unit: str) -> float | None:
    """Also for a payload given in kgf, a force given in kg, and either in the Chinese 斤 of 0.5 kg."""
    measure = measure_for(name)
    if measure is None:
        return None
    if factor := factor_of(measure, unit):
        return factor
    in_kg = factor_of(MASS, unit) == 1 or factor_of(FORCE, unit) == STANDARD_GRAVITY_M_S2
    kg = 0.5 if unit in _JIN else 1.0 if in_kg else None
    if kg and name in ("force_n", "press_force_n"):
        return kg * STANDARD_GRAVITY_M_S2
    return kg if name == "mass_kg" else None


def is_unit(text: str) -> bool:
    return text == "%" or text in _JIN or measure_of(text) is not None


def _match(heading: str, unit_below: str = "") -> Meaning:
    for name, unit in splits(heading):
        candidates, needs_unit = _named(name)
        if (unit or unit_below) and (symbol := words.SYMBOLS.get(words.without(words.FILLERS, name))):
            candidates = (symbol,)
        if not unit and candidates and words_of(candidates[0]) == name and (measure := measure_for(candidates[0])):
            unit = measure.unit  # The field's own name states its unit.
        part = _part(name)
        if candidates and not (unit := unit or unit_below).strip("-– "):
            return Meaning(candidates, factor=None if needs_unit else 1.0, part=part)
        for candidate in candidates:
            measure = measure_for(candidate)
            if factor := factor_for(candidate, unit):
                return Meaning((candidate,), unit, factor, part=part)
            if not measure and unit == unit_below:
                return Meaning((candidate,))
    return Meaning()


def _part(name: str) -> Literal["", "payload", "added"]:
    plain = words.without(words.FILLERS, name)
    halves = (" ".join(plain.split()[:cut]) for cut in range(1, 4))
    return "added" if plain in words.ADDED else "payload" if not words.PARTS.isdisjoint((plain, *halves)) else ""


def _named(name: str) -> tuple[tuple[str, ...], bool]:
    """The fields that a name can mean, and whether it takes a unit to be sure."""
    if found := _looked_up(name):
        return found
    parts = name.split()
    for cut in range(1, min(len(parts), 5)):  # A heading in two languages says the same twice.
        first, second = _looked_up(" ".join(parts[:cut])), _looked_up(" ".join(parts[cut:]))
        if first and second and first[0] == second[0]:
            return first[0], first[1] and second[1]
    return (), False


def _looked_up(name: str) -> tuple[tuple[str, ...], bool] | None:
    plainer = words.without(words.FILLERS, name)
    plainest = " ".join(word for word in plainer.split() if word not in words.AT_LEAST)
    for text in (words.closed_up(name), plainer, plainest):
        fields = (_HEADINGS[text],) if text in _HEADINGS else words.NEED_A_UNIT.get(text, ())
        if fields and (text is not plainest or text == plainer or fields[0].startswith("min_")):
            return fields, text not in _HEADINGS
    return None


def heading_meaning(column: Column) -> Meaning:
    heading = column.heading
    if len(words_of(re.sub(r"[(\[].*", "", heading))) == 1 and column.group and column.group != heading:
        # x under “Offset (in)” is an offset in inches. Under “Force” it is no offset at all.
        joined = _match(f"{heading} {column.group}", column.unit)
        if joined.fields or looks_like_a_load(column.group):
            return joined if joined.fields else Meaning(doubtful=True)
    meaning = _match(heading[:100], column.unit)
    if not meaning.fields and words.REMARKS.search(words_of(heading[:200])):
        return Meaning(("remarks",))
    if not meaning.fields:
        return Meaning(doubtful=looks_like_a_load(f"{heading} ({column.unit})" if column.unit else heading))
    measure = measure_for(meaning.fields[0])
    if measure and column.unit and factor_of(measure, column.unit) not in (None, meaning.factor):
        return Meaning(meaning.fields, factor=None)  # The heading and the unit under it disagree.
    return meaning


def may_be_left_out(column: Column, meaning: Meaning) -> bool:
    """Whether a column of the drive that cannot be read is asked about, as an unknown one is, and stops no row."""
    of_the_drive = bool(meaning.fields) and meaning.fields[0] in _OF_THE_DRIVE
    return of_the_drive and not meaning.chosen and not looks_like_a_load(column.heading)


def looks_like_a_load(heading: str) -> bool:
    name = words_of(heading[:200])
    if words.REMARKS.search(name) or is_harmless(heading):
        return False
    return bool(words.LOAD_OR_LIMIT.search(name)) or any(map(measure_of, units_of(heading)))


def units_of(heading: str) -> list[str]:
    """What may be its unit. A lone letter after a name is rarely one."""
    bracketed = "(" in heading or "[" in heading
    return [unit for _name, unit in splits(heading[:200]) if len(unit) > 1 or unit == "N" or (unit and bracketed)]


def is_harmless(heading: str) -> bool:
    name = words_of(re.sub(r"[(\[].*", "", heading[:200]))
    return words.closed_up(name) in words.HARMLESS


def in_doubt(measure: Measure | None, stated: Iterable[tuple[Measure, str]]) -> bool:
    """Whether a bare number could be in one of the units stated nearby, or in its inch or pound counterpart."""
    family = next((family for family in _FAMILIES if measure in family), ())
    return any(
        factor_of(other, unit) != 1 and (other is measure or (other in family and _IMPERIAL.match(unit)))
        for other, unit in stated
    )


def whole_heading(column: Column, meaning: Meaning, unit_unclear: bool) -> str:
    """The result has one row of headings and no title. Fed back in, each heading must mean by itself what it did."""
    alone = _match(column.heading[:100])
    if meaning.chosen and alone.fields and (alone.fields[:1], alone.factor) != (meaning.fields, meaning.factor):
        with speaking(ENGLISH):  # Like every result heading. It is not understood, so it is asked about again.
            return f"{column.heading} (read as {meaning.words})"  # not for users
    if meaning.doubtful:
        name = f"{column.group} {column.heading}".strip() if looks_like_a_load(column.group) else column.heading
        return f"{name} ({column.unit})" if column.unit else name
    if unit_unclear and alone.factor is not None:
        return f"{column.heading} (which unit?)"  # not for users
    stated = alone.unit or meaning.unit in units_of(column.heading)
    return f"{column.heading} ({meaning.unit})" if meaning.unit and not stated else column.heading
