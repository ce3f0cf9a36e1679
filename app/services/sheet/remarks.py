"""Life in other units, notes, and what was not checked."""

import math

from app.catalogue.options import grade_word, joined, listed
from app.formats.display import (
    LONG_LIFE_HOURS,
    LONG_LIFE_REMARK,
    down,
    exact,
    hours_figure,
    number,
    percent,
    significant,
)
from app.formats.document import Notes, Section, Table, Text
from app.i18n import N_, _, in_a_row, ngettext
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.motors import cannot_stop, demand_of
from app.services.mounting.notes import overhang
from app.services.note_titles import NOTE_TITLES as NOTE_TITLES
from app.services.sheet import carried, size
from app.services.sheet.common import figure
from app.sizing import drive, notes
from app.sizing.checks import LIFE_CHECKS
from app.sizing.factors import least_load_factor
from app.sizing.loads import gravity

_NO_STOP = N_("Emergency stops, where none was given")
NO_BENDING = N_("Deflection of a rail that is not supported along its length")
NOT_CHECKED = [
    NO_BENDING,
    N_("Blocks set apart from each other"),
    N_("The accuracy of the mounting surface"),
    N_("The coupling"),
    _NO_STOP,
    N_("Contamination"),
]
DISCLAIMER = N_(
    "This selection rests on the data given. It is made with an independent tool, not a product of THK. "
    "Confirm it against THK's current catalogue before ordering."
)
_HOURS_A_YEAR = 365 * 24
_MOVES_NAMED = 8


def life_section(calculation: Calculation) -> Section:
    evaluation, application = calculation.evaluation, calculation.application
    motion, yearly = evaluation.assessment.motion, application.hours_per_year or _HOURS_A_YEAR
    pace = motion.km_per_hour.item()
    rows = []
    for check in map(evaluation.check, LIFE_CHECKS):
        life_hours = check.value / pace
        years = ("> " if life_hours > LONG_LIFE_HOURS else "") + number(min(life_hours, LONG_LIFE_HOURS) / yearly, down)
        cycles = number(check.value * 1e6 / motion.travel_mm, down)
        rows.append([_(check.rule.title), number(check.value, down), hours_figure(life_hours), cycles, years])
    sentences = [
        _("The actuator's life is the shortest of the three."),
        _(
            "It travels {travel} mm in {period} s, or {pace} km an hour.",
            travel=exact(motion.travel_mm),
            period=figure(motion.period_s.item()),
            pace=figure(pace),
        ),
    ]
    if application.hours_per_year:
        sentences.append(_("Years are at {hours} h a year.", hours=exact(yearly)))
    else:
        sentences.append(_("Years are at {hours} h a year, as no hours a year were given.", hours=exact(yearly)))
    target = figure(evaluation.check("guide_life").limit)
    if application.min_life_hours:
        asked = exact(application.min_life_hours)
        sentences.append(_("The target is {life} km, and covers the {hours} h asked for.", life=target, hours=asked))
    else:
        sentences.append(_("The target is {life} km.", life=target))
    if any(evaluation.check(name).value / pace > LONG_LIFE_HOURS for name in LIFE_CHECKS):
        sentences.append(_(LONG_LIFE_REMARK))
    table = Table("", [_("Part"), "km", _("Hours"), _("Cycles"), _("Years")], rows)
    return Section("life", _("Life"), [table, Text(in_a_row(sentences))])


def size_section(calculation: Calculation) -> Section:
    return size.section(calculation)


def with_drive_warnings(calculation: Calculation) -> list[str]:
    """For a page or a paper that shows all warnings in one place."""
    return warnings(calculation) + calculation.drive.warnings


def warnings(calculation: Calculation) -> list[str]:
    """The notes of the method, in full."""
    evaluation, show = calculation.evaluation, calculation.display
    least_factor = least_load_factor(evaluation.assessment.motion.peak_speed_mm_s).item()
    texts = {
        "short_stroke": _(
            "The travel is at most twice the block's length. The life formula may not hold, and fretting is possible."
        ),
        "brake": _brake_note(calculation),
        "high_thrust": _(
            "The thrust reaches {share} of the screw's dynamic rating. THK asks to be consulted.",
            share=percent(notes.HIGH_THRUST_SHARE),
        ),
        "speed_not_reached": _speed_note(calculation),
        "motor_cannot_stop": _stop_note(calculation),
        "low_load_factor": _(
            "The load factor is below THK's band for this speed, which starts at {factor}. "
            "The life may be too hopeful.",
            factor=exact(least_factor),
        ),
        "torque_limit": _(
            "Many motors can exceed this size's permissible input torque. Set a torque limit of {torque} in the drive.",
            torque=show.capacity(calculation.drive.limit.torque_nm, "N·m"),
        ),
    }
    found = [texts[note] for note in evaluation.outcome.notes if texts[note]] + _not_as_asked(calculation)
    found += overhang(calculation.catalogue, calculation.code, show) + calculation.too_long_with_flange
    return found + (
        carried.warnings(calculation) if isinstance(calculation, AxisCalculation) else calculation.untimed_force
    )


def _stop_note(calculation: Calculation) -> str:
    """About the proposed motor. A chosen motor that has a verdict has its own warning instead."""
    needs = calculation.drive
    if not (needs.proposed and calculation.evaluation.assessment.stops) or (needs.chosen and needs.chosen.verdict):
        return ""
    return cannot_stop(needs.proposed, needs.limit, calculation.display)


def _speed_note(calculation: Calculation) -> str:
    evaluation = calculation.evaluation
    short = [str(index + 1) for index in evaluation.assessment.motion.triangular.ravel().nonzero()[0]]
    moves, peak = joined(short[:_MOVES_NAMED]), calculation.display.demand(evaluation.peak_speed_mm_s, "mm/s")
    if len(short) > _MOVES_NAMED:
        cause = _(
            "The set speed is not reached in moves {moves} and others: the distance is too short for the ramps.",
            moves=moves,
        )
    else:
        cause = ngettext(
            "The set speed is not reached in move {moves}: the distance is too short for the ramps.",
            "The set speed is not reached in moves {moves}: the distance is too short for the ramps.",
            len(short),
            moves=moves,
        )
    return in_a_row([cause, _("The cycle's peak is {speed}.", speed=peak)])


def _brake_note(calculation: Calculation) -> str:
    """Its torques are at the motor, where the brake is."""
    application, at, show = calculation.application, calculation.evaluation.assessment, calculation.display
    demand, gear = demand_of(calculation.evaluation), drive.gear_of(application)
    weight, holding = (show.demand(nm, "N·m") for nm in (demand.gravity_nm, demand.holding_nm))
    if application.counterweight_kg:
        along = abs(gravity(application.orientation, application.incline_deg)[0])
        alone_nm = drive.gravity_nm((at.moving_mass_kg - application.counterweight_kg) * along, at.ratings).item()
        note = _(
            "A ball screw back-drives under what the counterweight does not balance. Use a motor with a brake that "
            "holds at least {torque}. To hold the load without the rope, it needs {alone}.",
            torque=weight,
            alone=show.demand(alone_nm / (gear.ratio * gear.efficiency), "N·m"),
        )
    else:
        note = _(
            "Gravity acts along the rail, and a ball screw back-drives. Use a motor with a brake that holds "
            "at least {torque}.",
            torque=weight,
        )
    sentences = [note]
    if demand.holding_nm > demand.gravity_nm and holding != weight:
        sentences.append(
            _("If the brake must also hold the external forces at standstill, it needs {torque}.", torque=holding)
        )
    if application.gear_ratio:
        sentences.append(_("A brake on the motor holds nothing if the gear or belt fails."))
    return in_a_row(sentences)


def _not_as_asked(calculation: Calculation) -> list[str]:
    """The model number's options win over the application's, but not in silence."""
    application, code = calculation.application, calculation.code
    missing = []
    if application.protection == "cover" and code.protection != "cover":
        missing.append(_("The application asks for a cover, which this actuator does not have."))
    if application.protection == "bellows" and code.protection != "bellows":
        missing.append(_("The application asks for bellows, which this actuator does not have."))
    if application.lubricator not in ("none", code.lubricator):
        missing.append(
            _(
                "The application asks for {lubricator}, which this actuator does not have.",
                lubricator=application.lubricator,
            )
        )
    if code.grade not in application.grades:
        grades = listed(map(grade_word, application.grades), "or")
        missing.append(_("The application asks for grade {grades}, which this actuator does not have.", grades=grades))
    return missing


def _regrease_note(calculation: Calculation) -> str:
    yearly, pace = calculation.application.hours_per_year, calculation.evaluation.assessment.motion.km_per_hour.item()
    km_a_day = pace * 24 * (yearly or _HOURS_A_YEAR) / _HOURS_A_YEAR
    days = min(notes.REGREASE_KM / km_a_day, notes.REGREASE_MAX_DAYS)
    shown = exact(math.floor(days)) if days >= 10 else number(days, down, 2)
    soonest, latest = notes.REGREASE_MONTHS
    if yearly:
        sentence = N_(
            "Regrease with {grease} about every {distance} km or every {soonest} to {latest} months, whichever "
            "comes first: every {interval} at this duty."
        )
    else:
        sentence = N_(
            "Regrease with {grease} about every {distance} km or every {soonest} to {latest} months, whichever "
            "comes first: every {interval} at this duty, running day and night."
        )
    # A plural form needs a whole number. A fraction takes the form for two.
    count = math.floor(days) if days >= 10 or significant(days, down, 2) % 1 == 0 else 2
    interval = ngettext("{days} day", "{days} days", count, days=shown)
    return _(
        sentence,
        grease=calculation.unit.model.size.grease,
        distance=exact(notes.REGREASE_KM),
        soonest=soonest,
        latest=latest,
        interval=interval,
    )


def notes_section(calculation: Calculation) -> Section:
    unit = calculation.unit
    coldest, warmest = notes.TEMPERATURE_RANGE_C
    items = [
        *warnings(calculation),
        _regrease_note(calculation),
        _("Use between {coldest} and {warmest} °C.", coldest=coldest, warmest=warmest),
        _("With a vacuum or clean-room grease, the starting torque can exceed the listed one."),
    ]
    if isinstance(calculation, AxisCalculation):
        items += carried.limits()
    if unit.lubricator != "none":
        items.append(
            _(
                "An actuator with a QZ lubricator has no grease nipple. "
                "Ask THK how far the lubricator extends the interval."
            )
        )
    if unit.mass_is_approximate:
        items.append(
            _(
                "THK gives no mass with bellows or QZ. "
                "That of the actuator with a cover, or of the plain actuator, is used."
            )
        )
    return Section("notes", _("Notes"), [Notes(items), Notes(_not_checked(calculation), _("Not checked"))])


def _not_checked(calculation: Calculation) -> list[str]:
    application = calculation.application
    items, checked = [], [_NO_STOP] if application.emergency_deceleration_m_s2 else []
    if isinstance(calculation, AxisCalculation):
        items, checked = carried.not_checked(calculation), [*checked, NO_BENDING]
    items += [_(item) for item in NOT_CHECKED if item not in checked]
    if application.counterweight_kg:
        items.append(_("The counterweight's rope and pulleys, and their friction"))
    if application.gear_ratio:
        items.append(_("The ratings and backlash of the gear or belt, and a belt's pull on the shaft"))
    return items
