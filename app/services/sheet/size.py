"""The working of the checks on stroke, size and accuracy."""

from app.formats.display import exact
from app.formats.document import Facts, Section, Working
from app.i18n import _, unit_name
from app.services.calculation import Calculation
from app.services.sheet.common import figure, source, worked
from app.services.sheet.registry import working_of, workings
from app.sizing.checks import Check


def section(calculation: Calculation) -> Section:
    unit, accuracy = calculation.unit, calculation.unit.accuracy
    mounting = next(row for row in calculation.catalogue.tables.mounting if row.size == calculation.code.size)
    higher = _("the motor housing stands higher") if mounting.housing_a_top_mm > unit.height_mm else ""
    rows = [
        (_("Repeatability"), "±" + _length(calculation, accuracy.repeatability_mm), source(calculation, "accuracy")),
        (_("Positioning accuracy"), _length(calculation, accuracy.positioning_accuracy_mm), ""),
        (_("Running parallelism"), _length(calculation, accuracy.parallelism_mm), ""),
        (_("Backlash"), _length(calculation, accuracy.backlash_mm), ""),
        (_("Rail length"), _length(calculation, unit.stroke.rail_length_mm), source(calculation)),
        (_("Stroke between stops"), _length(calculation, unit.stroke.mechanical_stroke_mm), ""),
        (_("Width"), _length(calculation, unit.width_mm), ""),
        (_("Height of the table top"), _length(calculation, unit.height_mm), higher),
    ]
    return Section("size", _("Stroke, size and accuracy"), [*workings(calculation, "size"), Facts(rows)])


def _length(calculation: Calculation, mm: float | None) -> str:
    return _("THK sets no figure") if mm is None else calculation.display.both(mm, "mm")


@working_of("stroke", "size")
def _stroke(calculation: Calculation, check: Check) -> Working:
    span, spare = calculation.evaluation.assessment.motion.span_mm, calculation.application.spare_stroke_mm
    numbers = f"{exact(span)} + {exact(spare)} = {exact(check.limit)} mm"
    return worked(check, source(calculation), (_("needed = span travelled + spare"), numbers))


@working_of("repeatability", "size")
def _repeatability(calculation: Calculation, check: Check) -> Working:
    step = _("the grade's figure ≤ your limit"), _length(calculation, calculation.unit.accuracy.repeatability_mm)
    return worked(check, source(calculation, "accuracy"), step)


@working_of("positioning_accuracy", "size")
def _positioning_accuracy(calculation: Calculation, check: Check) -> Working:
    length = _length(calculation, calculation.unit.accuracy.positioning_accuracy_mm)
    return worked(check, source(calculation, "accuracy"), (_("the grade's figure ≤ your limit"), length))


@working_of("overall_length", "size")
def _overall_length(calculation: Calculation, check: Check) -> Working:
    step = _("length without motor ≤ your limit"), _length(calculation, check.value)
    return worked(check, source(calculation), step)


@working_of("motor_speed", "size")
def _motor_speed(calculation: Calculation, check: Check) -> Working:
    formula, ratio = _("N = 60·v / lead ≤ your limit"), calculation.application.gear_ratio
    numbers = f"60 × {figure(calculation.evaluation.peak_speed_mm_s)} / {calculation.code.lead_mm}"
    if ratio:
        formula, numbers = _("N_motor = i · 60·v / lead ≤ your limit"), f"{exact(ratio)} × {numbers}"
    return worked(check, source(calculation), (formula, f"{numbers} = {figure(check.value)} {unit_name('rpm')}"))


@working_of("bellows_orientation", "size")
def _bellows_orientation(calculation: Calculation, check: Check) -> Working:
    step = _("bellows of sizes 55 and 65"), _("only on a level, horizontal mounting")
    return worked(check, source(calculation), step)
