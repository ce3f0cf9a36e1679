"""Life in other units, size and accuracy, notes, and what was not checked."""

import math

from app.catalogue.options import listed
from app.formats.display import LONG_LIFE_HOURS, LONG_LIFE_REMARK, UNBOUNDED, down, exact, hours, number
from app.formats.document import Block, Facts, Notes, Section, Table, Text
from app.services.calculation import Calculation
from app.services.sheet.common import figure, source, worked
from app.sizing import notes
from app.sizing.checks import LIFE_CHECKS
from app.sizing.factors import least_load_factor

NOTE_TITLES = {
    "short_stroke": "short stroke",
    "brake": "needs a brake",
    "high_thrust": "high thrust: ask THK",
    "speed_not_reached": "speed not reached",
    "low_load_factor": "low load factor",
    "torque_limit": "needs a torque limit",
}
NOT_CHECKED = [
    "Deflection of a rail that is not supported along its length",
    "Blocks set apart from each other",
    "The accuracy of the mounting surface",
    "The coupling",
    "Emergency stops that were not entered as moves",
    "Contamination",
]
DISCLAIMER = (
    "This selection rests on the data given. It is made with an independent tool, not a product of THK. "
    "Confirm it against THK's current catalogue before ordering."
)
_HOURS_A_YEAR = 365 * 24


def life_section(calculation: Calculation) -> Section:
    evaluation, application = calculation.evaluation, calculation.application
    motion, yearly = evaluation.assessment.motion, application.hours_per_year or _HOURS_A_YEAR
    pace = motion.km_per_hour.item()
    rows = []
    for check in map(evaluation.check, LIFE_CHECKS):
        life_hours = check.value / pace
        years = ("> " if life_hours > LONG_LIFE_HOURS else "") + number(min(life_hours, LONG_LIFE_HOURS) / yearly, down)
        cycles = number(check.value * 1e6 / motion.travel_mm, down)
        rows.append([check.rule.title, number(check.value, down), hours(life_hours).removesuffix(" h"), cycles, years])
    use = f"{exact(yearly)} h a year" + ("" if application.hours_per_year else ", as no hours a year were given")
    target = f"The target is {figure(evaluation.check('guide_life').limit)} km"
    if application.min_life_hours:
        target += f", and covers the {exact(application.min_life_hours)} h asked for"
    blocks: list[Block] = [
        Table("", ["Part", "km", "Hours", "Cycles", "Years"], rows),
        Text(
            f"The unit's life is the shortest of the three. It travels {exact(motion.travel_mm)} mm in "
            f"{figure(motion.period_s.item())} s, or {figure(pace)} km an hour. Years are at {use}. {target}. "
            + LONG_LIFE_REMARK
            * any(row[2].startswith(">") or row[1] == UNBOUNDED for row in rows)
        ),
    ]
    return Section("life", "Life", blocks)


def size_section(calculation: Calculation) -> Section:
    evaluation, unit, show = calculation.evaluation, calculation.unit, calculation.display
    accuracy, span = unit.accuracy, evaluation.assessment.motion.span_mm

    def length(mm: float | None) -> str:
        return "THK sets no figure" if mm is None else show.both(mm, "mm")

    spare, needed = calculation.application.spare_stroke_mm, evaluation.check("stroke").limit
    steps = {
        "stroke": ("needed = span travelled + spare", f"{exact(span)} + {exact(spare)} = {exact(needed)} mm"),
        "repeatability": ("the grade's figure ≤ your limit", length(accuracy.repeatability_mm)),
        "positioning_accuracy": ("the grade's figure ≤ your limit", length(accuracy.positioning_accuracy_mm)),
        "overall_length": ("length without motor ≤ your limit", length(unit.body.overall_length_mm)),
        "motor_speed": ("N = 60·v / lead ≤ your limit", f"{figure(evaluation.rpm)} rpm"),
        "bellows_orientation": ("bellows of sizes 55 and 65", "only on a level, horizontal mounting"),
    }
    origins = dict.fromkeys(("repeatability", "positioning_accuracy"), source(calculation, "accuracy"))
    blocks: list[Block] = [
        worked(check, origins.get(check.id, source(calculation)), steps[check.id])
        for check in evaluation.checks
        if check.id in steps
    ]
    rows = [
        ("Repeatability", "±" + length(accuracy.repeatability_mm), source(calculation, "accuracy")),
        ("Positioning accuracy", length(accuracy.positioning_accuracy_mm), ""),
        ("Running parallelism", length(accuracy.parallelism_mm), ""),
        ("Backlash", length(accuracy.backlash_mm), ""),
        ("Rail length", length(unit.stroke.rail_length_mm), source(calculation)),
        ("Stroke between stops", length(unit.stroke.mechanical_stroke_mm), ""),
        ("Width", length(unit.width_mm), ""),
        ("Height of the table top", length(unit.height_mm), "the motor housing stands higher"),
    ]
    return Section("size", "Stroke, size and accuracy", [*blocks, Facts(rows)])


def warnings(calculation: Calculation) -> list[str]:
    """The notes of the method, in full."""
    evaluation, show = calculation.evaluation, calculation.display
    motion = evaluation.assessment.motion
    short = [str(index + 1) for index in motion.triangular.ravel().nonzero()[0]]
    texts = {
        "short_stroke": "The travel is at most twice the block's length. The life formula may not hold, and "
        "fretting is possible.",
        "brake": _brake_note(calculation),
        "high_thrust": "The thrust reaches 25 % of the screw's dynamic rating. THK asks to be consulted.",
        "speed_not_reached": "The set speed is not reached in move "
        f"{', '.join(short[:8])}{' and others' * (len(short) > 8)}: "
        "the distance is too short for the ramps. The cycle's peak is "
        f"{show.demand(evaluation.peak_speed_mm_s, 'mm/s')}.",
        "low_load_factor": "The load factor is below THK's band for this speed, which starts at "
        f"{exact(least_load_factor(motion.peak_speed_mm_s).item())}. The life may be too hopeful.",
        "torque_limit": "Many motors can exceed this size's permissible input torque. Set a torque limit of "
        f"{show.capacity(calculation.drive.limit.torque_nm, 'N·m')} in the drive.",
    }
    return [texts[note] for note in evaluation.outcome.notes] + _not_as_asked(calculation)


def _brake_note(calculation: Calculation) -> str:
    evaluation, show = calculation.evaluation, calculation.display
    gravity, holding = (show.demand(nm, "N·m") for nm in (evaluation.gravity_torque_nm, evaluation.holding_torque_nm))
    note = (
        "Gravity acts along the rail, and a ball screw back-drives. Use a motor with a brake that holds "
        f"at least {gravity}."
    )
    if evaluation.holding_torque_nm > evaluation.gravity_torque_nm and holding != gravity:
        return f"{note} If the brake must also hold the external forces at standstill, it needs {holding}."
    return note


def _not_as_asked(calculation: Calculation) -> list[str]:
    """The model number's options win over the application's, but not in silence."""
    application, code = calculation.application, calculation.code
    pairs = (application.protection, code.protection), (application.lubricator, code.lubricator)
    asked: list[str] = [wanted for wanted, own in pairs if wanted not in ("none", own)]
    if code.grade not in application.grades:
        asked.append(f"grade {listed(application.grades, 'or')}")
    return [f"The application asks for {listed(asked)}, which this unit does not have."] if asked else []


def notes_section(calculation: Calculation) -> Section:
    unit, yearly = calculation.unit, calculation.application.hours_per_year
    km_a_day = (
        calculation.evaluation.assessment.motion.km_per_hour.item() * 24 * (yearly or _HOURS_A_YEAR) / _HOURS_A_YEAR
    )
    days = min(notes.REGREASE_KM / km_a_day, notes.REGREASE_MAX_DAYS)
    interval = f"{math.floor(days)} days" if days >= 10 else f"{number(days, down, 2)} days"
    items = [
        *warnings(calculation),
        f"Regrease with {unit.model.size.grease} about every {notes.REGREASE_KM} km or every 3 to 6 months, whichever "
        f"comes first: every {interval} at this duty{'' if yearly else ', running day and night'}.",
        "Use between 0 and 40 °C.",
    ]
    if unit.lubricator != "none":
        items.append(
            "A unit with a QZ lubricator has no grease nipple. Ask THK how far the lubricator extends the interval."
        )
    if unit.mass_is_approximate:
        items.append(
            "THK gives no mass with bellows or QZ. That of the unit with a cover, or of the plain unit, is used."
        )
    return Section("notes", "Notes", [Notes(items), Notes(NOT_CHECKED, "Not checked")])
