"""The first page of a calculation: verdict, headline figures, checks and pictures."""

from app.catalogue.meanings import explain
from app.formats.charts.bars import utilisation_bars
from app.formats.charts.curves import envelope_plot
from app.formats.display import hours, percent
from app.formats.document import Facts, Figures, Results
from app.i18n import _, in_a_row, ngettext
from app.services.calculation import Calculation
from app.services.flange_length import length_with_flange_mm
from app.services.headroom import envelope
from app.services.machines.calculation import AxisCalculation
from app.services.sheet.common import result
from app.sizing.checks import RULES


def verdict(calculation: Calculation) -> str:
    count = len(calculation.evaluation.failed)
    if count:
        total = len(calculation.evaluation.checks)
        return ngettext("Fails {failed} of {count} check", "Fails {failed} of {count} checks", total, failed=count)
    if calculation.failures and calculation.motor_unreadable:
        return _("The actuator passes, but the motor is not judged")
    if calculation.failures:
        return _("The actuator passes, but the motor does not fit")
    if calculation.motor and calculation.drive.chosen and not calculation.drive.chosen.verdict:
        return _("The actuator passes every check; there is no verdict on the motor")
    return _("Passes every check")


def headroom_words(calculation: Calculation) -> str:
    room, show = calculation.headroom, calculation.display
    mass = speed = ""
    if room.mass_factor is not None:
        mass = show.capacity(room.mass_factor * calculation.application.payload_kg, "kg")
    if room.speed_mm_s is not None:
        speed = show.capacity(room.speed_mm_s, "mm/s")
    if mass and speed:
        words = _(
            "The actuator carries up to {mass}; runs up to {speed}. Each holds with everything else unchanged.",
            mass=mass,
            speed=speed,
        )
    elif mass:
        words = _("The actuator carries up to {mass}.", mass=mass)
    elif speed:
        words = _("The actuator runs up to {speed}.", speed=speed)
    else:
        return ""
    return in_a_row([words, motor_counted(calculation)])


def motor_counted(calculation: Calculation) -> str:
    """Whether headroom, envelope and suggestions hold for the motor too. Nothing where none is given."""
    if calculation.counted_motor:
        return _("The motor is counted in this.")
    return _("The motor is not counted in this.") if calculation.motor or calculation.motor_unreadable else ""


def headline(calculation: Calculation) -> Facts:
    outcome, unit, show = calculation.evaluation.outcome, calculation.unit, calculation.display
    return Facts(
        [
            (_("Life"), show.capacity(outcome.life_km, "km"), hours(outcome.life_hours)),
            (_("Static safety"), show.capacity(outcome.static_safety), _("the least of four checks")),
            (_("Governing check"), percent(outcome.utilisation), _(RULES[outcome.governing_check].title)),
            _overall_length(calculation),
            (
                _("Mass"),
                show.exact(unit.mass_kg, "kg"),
                _("approximate") if unit.mass_is_approximate else _("without motor"),
            ),
        ]
    )


def _overall_length(calculation: Calculation) -> tuple[str, str, str]:
    length_mm = length_with_flange_mm(calculation.catalogue, calculation.unit, calculation.code)
    if length_mm > calculation.unit.body.overall_length_mm:
        remark = _("with flange, no motor")
    else:
        remark = _("without motor") if calculation.code.housing == "A0" else _("with housing A0, no motor")
    return _("Overall length"), calculation.display.exact(length_mm, "mm"), remark


def results(calculation: Calculation) -> Results:
    return Results([result(check, calculation.display) for check in calculation.evaluation.checks])


def model_number(calculation: Calculation) -> Facts:
    return Facts([(m.field, m.meaning, m.code) for m in explain(calculation.catalogue, calculation.code)])


def pictures(calculation: Calculation) -> Figures:
    evaluation, show = calculation.evaluation, calculation.display
    bars = (
        utilisation_bars([check for check in evaluation.checks if check.id != "pair_spacing"]),
        _("Demand ÷ capacity. For a life, the cube root, so that all compare as load."),
    )
    if isinstance(calculation, AxisCalculation):
        return Figures([bars])
    edge = envelope(evaluation, calculation.counted_motor)
    plot = envelope_plot(edge.speeds_mm_s, edge.least_kg, edge.most_kg, (edge.speed_mm_s, edge.payload_kg), show)
    caption = (
        _("The actuator passes inside the shaded area, at your offsets and ramps. A step is a change of load factor.")
        if any(edge.most_kg)
        else _("No payload passes at any speed: something else must change first.")
    )
    return Figures([bars, (plot, in_a_row([caption, motor_counted(calculation)]))])
