"""The options of one model: what can be chosen, why the rest cannot, and the number that a choice leads to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from app.catalogue import meanings, options
from app.catalogue.motor_numbers import listing_for
from app.catalogue.options import grade_word
from app.catalogue.order_code import OrderCode
from app.catalogue.records import GRADES, LUBRICATORS, PROTECTIONS, Bracket
from app.catalogue.units import Catalogue, Model, Unit
from app.formats.display import down
from app.i18n import _, cached_by_language, in_a_row, labelled
from app.services.calculation import Calculation
from app.sizing.arrays import named
from app.sizing.assessment import assess
from app.sizing.checks import RULES
from app.sizing.fleet import Fleet


@dataclass(frozen=True)
class Choice:
    value: str
    label: str
    problem: str | None = None
    """Why it cannot be chosen."""


@dataclass(frozen=True)
class Option:
    name: str
    label: str
    selected: str
    choices: list[Choice]


def options_of(calculation: Calculation) -> list[Option]:
    catalogue, code, model = calculation.catalogue, calculation.code, calculation.unit.model
    units = catalogue.units(model, code.protection, code.lubricator)
    failures = _failures(calculation, units)

    def with_failure(label: str, stroke_mm: int, grade: str) -> str:
        if check := failures.get((stroke_mm, grade)):
            return _("{choice} (fails: {check})", choice=label, check=check)
        return label

    strokes = [
        Choice(
            str(mm),
            with_failure(
                _("{stroke}, {rail} mm rail", stroke=calculation.display.exact(mm, "mm", down), rail=rail),
                mm,
                code.grade,
            ),
            options.grade_problem(units, mm, code.grade),
        )
        for mm, rail in dict.fromkeys((unit.stroke.stroke_mm, unit.stroke.rail_length_mm) for unit in units)
    ]
    grades = [
        Choice(
            g,
            with_failure(_(meanings.GRADE_NAMES[g]), code.stroke_mm, g),
            options.grade_problem(units, code.stroke_mm, g),
        )
        for g in GRADES
    ]
    return [
        Option("stroke", _("Stroke"), str(code.stroke_mm), strokes),
        Option("grade", _("Grade"), code.grade, grades),
        *order_options(catalogue, code, model),
    ]


def order_options(catalogue: Catalogue, code: OrderCode, model: Model) -> list[Option]:
    """The options whose choices do not depend on the loads."""
    protections = [
        Choice(p, _(meanings.PROTECTION_NAMES[p]), options.fitting_problem(catalogue, model, p, code.lubricator))
        for p in PROTECTIONS
    ]
    lubricators = [
        Choice(
            kind, _(meanings.LUBRICATOR_NAMES[kind]), options.fitting_problem(catalogue, model, code.protection, kind)
        )
        for kind in LUBRICATORS
    ]
    sensors, housings = map(list, _sensors_and_housings(catalogue, code.size))
    supplied = [Choice(f"{fitted:d}", _(label)) for fitted, label in meanings.MOTOR_NAMES.items()]
    return [
        Option("protection", _("Protection"), code.protection, protections),
        Option("lubricator", _("Lubricator"), code.lubricator, lubricators),
        Option("sensor", _("Sensors"), code.sensor, sensors),
        Option("supplied", _("Motor supplied"), f"{code.motor:d}", supplied),
        Option("housing", _("Housing or flange"), code.housing, housings),
    ]


@cached_by_language(80)
def _sensors_and_housings(catalogue: Catalogue, size: str) -> tuple[list[Choice], list[Choice]]:
    sensors = [
        Choice(name, labelled(name, meanings.sensor_name(sensor)), options.sensor_problem(catalogue, size, name))
        for name, sensor in catalogue.sensors.items()
    ]
    housings = [
        Choice(name, labelled(name, meanings.housing_name(catalogue, housing)))
        for name, housing in catalogue.housings[size].items()
    ]
    return sensors, housings


_fleet = lru_cache(maxsize=128)(Fleet.of)


def _failures(calculation: Calculation, units: tuple[Unit, ...]) -> dict[tuple[int, str], str]:
    """For each stroke and grade that would fail, the title of the first check that it fails."""
    checks = assess(calculation.application, _fleet(units), motion=calculation.evaluation.assessment.motion).checks
    failed = named(checks.ids, ~checks.passes)
    return {
        (unit.stroke.stroke_mm, unit.grade): _(RULES[names[0]].title)
        for unit, names in zip(units, failed, strict=True)
        if names
    }


def with_choices(code: OrderCode, chosen: Mapping[str, str]) -> OrderCode:
    """The number as it was chosen, whether it is made or not. `chosen` goes by the options' names."""
    stroke = chosen.get("stroke", "")
    return replace(
        code,
        stroke_mm=int(stroke) if stroke.isdecimal() and len(stroke) < 6 else code.stroke_mm,
        grade=next((grade for grade in GRADES if grade == chosen.get("grade")), code.grade),
        protection=next((kind for kind in PROTECTIONS if kind == chosen.get("protection")), code.protection),
        lubricator=next((kind for kind in LUBRICATORS if kind == chosen.get("lubricator")), code.lubricator),
        sensor=chosen.get("sensor", code.sensor)[:8],
        housing=chosen.get("housing", code.housing)[:8],
        motor=chosen.get("supplied", f"{code.motor:d}") == "1",
    )


def configure(calculation: Calculation, chosen: Mapping[str, str]) -> tuple[OrderCode, list[str]]:
    """The orderable number nearest to the choices, and what had to give way."""
    catalogue, code, model = calculation.catalogue, calculation.code, calculation.unit.model
    wanted = with_choices(code, chosen)
    notices: list[str] = []

    protection, lubricator = wanted.protection, wanted.lubricator
    if problem := options.fitting_problem(catalogue, model, protection, lubricator):
        notices.append(problem)
        protection, lubricator = code.protection, code.lubricator
    units = catalogue.units(model, protection, lubricator)
    stroke, grade = _stroke(calculation, units, wanted.stroke_mm), wanted.grade

    on_rail = [unit for unit in units if unit.stroke.stroke_mm == stroke]
    unit = min(on_rail, key=lambda unit: abs(GRADES.index(unit.grade) - GRADES.index(grade)))
    if problem := options.grade_problem(units, stroke, grade):
        notices.append(in_a_row([problem, _("The grade is now {grade}.", grade=grade_word(unit.grade))]))
    rail = unit.stroke.rail_length_mm
    if unit.stroke.fitting != calculation.unit.stroke.fitting:
        notices.append(
            _("With this fitting the stroke is {stroke} mm, on the {rail} mm rail.", stroke=stroke, rail=rail)
        )

    sensor, housing = wanted.sensor, wanted.housing
    if problem := options.sensor_problem(catalogue, code.size, sensor):
        notices.append(problem)
        sensor = code.sensor
    if problem := options.housing_problem(catalogue, code.size, housing):
        notices.append(problem)
        housing = code.housing
    return replace(unit.code, motor=wanted.motor, sensor=sensor, housing=housing), notices


def _stroke(calculation: Calculation, units: Sequence[Unit], wanted: int) -> int:
    """After a change of fitting: the shortest stroke that covers the need, or a longer one that the user had chosen."""
    own = calculation.unit
    strokes = [unit.stroke.stroke_mm for unit in units]
    need = float(wanted)
    if units[0].stroke.fitting != own.stroke.fitting and wanted == own.stroke.stroke_mm:
        needed = calculation.evaluation.check("stroke").limit
        before = calculation.catalogue.units(own.model, own.protection, own.lubricator)
        if not any(needed <= unit.stroke.stroke_mm < wanted for unit in before):
            need = needed
    return min((mm for mm in strokes if mm >= need), default=max(strokes))


def with_motor(catalogue: Catalogue, code: OrderCode, motor: str, geared: bool = False) -> OrderCode:
    """The number with the flange on which a listed motor mounts. `motor` may be a full part number.

    Behind a gear or a belt the motor does not mount on the actuator, so the number stays as it is.
    """
    listing = None if geared else listing_for(catalogue, code.size, motor)
    return replace(code, housing=listing.code) if listing else code


def carry_options(catalogue: Catalogue, code: OrderCode, unit: Unit) -> OrderCode:
    """The number of another unit, with the motor digit, sensors and housing of `code` as far as its size has them."""
    size = unit.model.size.size
    sensor = "0" if options.sensor_problem(catalogue, size, code.sensor) else code.sensor
    housing = "A0" if options.housing_problem(catalogue, size, code.housing) else code.housing
    return replace(unit.code, motor=code.motor, sensor=sensor, housing=housing)


def brackets_for(catalogue: Catalogue, size: str) -> list[Bracket]:
    return [bracket for bracket in catalogue.tables.brackets if size in bracket.sizes]
