"""The first page of a calculation: verdict, headline figures, checks and pictures."""

from app.catalogue.meanings import explain
from app.formats.charts.bars import utilisation_bars
from app.formats.charts.curves import envelope_plot
from app.formats.charts.outline import outline
from app.formats.display import hours, percent
from app.formats.document import Facts, Figures, Results
from app.services.calculation import Calculation
from app.services.headroom import envelope
from app.services.sheet.common import result
from app.sizing.checks import RULES


def verdict(calculation: Calculation) -> str:
    count = len(calculation.evaluation.failed)
    if count:
        return f"Fails {count} of {len(calculation.evaluation.checks)} checks"
    if calculation.failures:
        return f"The unit passes, but the motor {'is not judged' if calculation.motor_unreadable else 'does not fit'}"
    unjudged = calculation.motor and calculation.drive.chosen and not calculation.drive.chosen.verdict
    return "The unit passes every check; there is no verdict on the motor" if unjudged else "Passes every check"


def headroom_words(calculation: Calculation) -> str:
    room, show = calculation.headroom, calculation.display
    parts = []
    if room.mass_factor is not None:
        parts.append(f"carries up to {show.capacity(room.mass_factor * calculation.application.payload_kg, 'kg')}")
    if room.speed_mm_s is not None:
        parts.append(f"runs up to {show.capacity(room.speed_mm_s, 'mm/s')}")
    if not parts:
        return ""
    remarks = " Each holds with everything else unchanged." * (len(parts) > 1)
    return f"The unit {'; '.join(parts)}.{remarks}" + " The motor is not counted in this." * bool(calculation.motor)


def headline(calculation: Calculation) -> Facts:
    outcome, unit, show = calculation.evaluation.outcome, calculation.unit, calculation.display
    return Facts(
        [
            ("Life", show.capacity(outcome.life_km, "km"), hours(outcome.life_hours)),
            ("Static safety", show.capacity(outcome.static_safety), "the least of four checks"),
            ("Governing check", percent(outcome.utilisation), RULES[outcome.governing_check].title),
            ("Overall length", show.exact(unit.body.overall_length_mm, "mm"), "without motor"),
            ("Mass", show.exact(unit.mass_kg, "kg"), "approximate" if unit.mass_is_approximate else "without motor"),
        ]
    )


def results(calculation: Calculation) -> Results:
    return Results([result(check, calculation.display) for check in calculation.evaluation.checks])


def model_number(calculation: Calculation) -> Facts:
    return Facts([(m.field, m.meaning, m.code) for m in explain(calculation.catalogue, calculation.code)])


def pictures(calculation: Calculation) -> Figures:
    evaluation, show = calculation.evaluation, calculation.display
    edge = envelope(evaluation)
    plot = envelope_plot(edge.speeds_mm_s, edge.least_kg, edge.most_kg, (edge.speed_mm_s, edge.payload_kg), show)
    caption = (
        "The unit passes inside the shaded area, at your offsets and ramps. A step is a change of load factor."
        if any(edge.most_kg)
        else "No payload passes at any speed: something else must change first."
    )
    return Figures(
        [
            (
                utilisation_bars(evaluation.checks),
                "Demand ÷ capacity. For a life, the cube root, so that all compare as load.",
            ),
            (plot, caption),
            (outline(calculation.unit, calculation.application, show), "Side view to scale, table at mid-stroke."),
        ]
    )
