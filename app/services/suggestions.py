"""The smallest single change that makes a failing unit pass. Each is run, and offered only if it does pass."""

from dataclasses import dataclass

import numpy as np
from pydantic import ValidationError

from app.catalogue.units import Catalogue, Unit
from app.formats.display import METRIC, Display, down, significant
from app.formats.quantities import converted
from app.i18n import _
from app.services.edges import narrow, passes_with
from app.services.levers import LEVERS, gentler_stop, rounded, share_text
from app.services.levers import Data as Data
from app.sizing.application import Application
from app.sizing.arrays import Array, Flags
from app.sizing.assessment import Scaling, assess
from app.sizing.checks import RULES, Check, Lever, Rule
from app.sizing.evaluation import Evaluation, evaluate
from app.sizing.fleet import Fleet
from app.sizing.motor import MotorVerdict
from app.sizing.ranking import Ranking

MISSES_SHOWN = 3
MISSES_TRIED = 12

_LEAST_FACTOR = 1e-3


@dataclass(frozen=True)
class Suggestion:
    lever: str
    text: str
    size: float
    """The share by which the load on the unit is eased, to compare one lever with another."""
    application: Application
    unit: Unit


@dataclass(frozen=True)
class NearMiss:
    unit: Unit
    failed: list[Check]
    suggestions: list[Suggestion]


def nearest_misses(catalogue: Catalogue, ranking: Ranking, display: Display = METRIC) -> list[NearMiss]:
    """The rejects that miss by least, those that one change can save first."""
    rejects = [(ranking.misses(reject), reject.unit) for reject in ranking.rejected if reject.unit]
    rejects.sort(key=lambda item: (round(sum(min(c.utilisation, 1e9) - 1 for c in item[0]), 6), item[1].mass_kg))
    misses: list[NearMiss] = []
    for failed, unit in rejects[:MISSES_TRIED]:
        misses.append(NearMiss(unit, failed, suggest(catalogue, evaluate(ranking.application, unit), display)))
        if sum(bool(miss.suggestions) for miss in misses) == MISSES_SHOWN:
            break
    return sorted(misses, key=lambda miss: miss.suggestions[0].size if miss.suggestions else 2)[:MISSES_SHOWN]


def suggest(
    catalogue: Catalogue, evaluation: Evaluation, display: Display = METRIC, motor: MotorVerdict | None = None
) -> list[Suggestion]:
    """One for each lever that is enough by itself, smallest change first. With a motor, that must pass too."""
    rules = _broken_rules(evaluation, motor)
    if not rules or not all(rule.levers or rule.shorter_rail for rule in rules):
        return []
    found = [_gentler_stop(evaluation, display, motor)]
    if any(rule.shorter_rail for rule in rules):
        found.append(_shorter_stroke(catalogue, evaluation, display, motor))
    present = (lever for lever in LEVERS if lever != "force" or evaluation.application.forces)
    if levers := [lever for lever in present if all(lever in rule.levers for rule in rules)]:
        for lever, factor in _passing_factors(evaluation, levers, motor).items():
            data = evaluation.application.given()
            text = LEVERS[lever](data, factor, display)
            size = 1 - (factor ** (1 / 3) if lever == "life" else factor)
            if text and (application := _passing(data, evaluation.fleet, motor)):
                found.append(Suggestion(lever, text, size, application, evaluation.unit))
    return sorted(filter(None, found), key=lambda suggestion: suggestion.size)


def _broken_rules(evaluation: Evaluation, motor: MotorVerdict | None) -> list[Rule]:
    rules = [check.rule for check in evaluation.checks + (motor.checks if motor else ()) if not check.passes]
    if motor and not motor.within_limit:
        rules.append(RULES["motor_peak_torque"])
    return rules


def _passing(data: Data, fleet: Fleet, motor: MotorVerdict | None) -> Application | None:
    try:
        application = Application.model_validate(data)
    except ValidationError:
        return None
    return application if passes_with(motor, assess(application, fleet)).all() else None


def _passing_factors(evaluation: Evaluation, levers: list[Lever], motor: MotorVerdict | None) -> dict[Lever, float]:
    """For each lever that can make the unit pass, the factor nearest to 1 that does."""

    def passes(scaling: Scaling) -> Flags:
        return passes_with(motor, assess(evaluation.application, evaluation.fleet, scaling))

    def fails(grid: Array) -> Flags:
        own = np.eye(len(levers), dtype=bool)[:, :, None]
        factors = np.where(own, grid, 1.0).reshape(len(levers), -1)
        return ~passes(Scaling(**dict(zip(levers, factors, strict=True)))).reshape(grid.shape)

    def is_round_speed(good: float, bad: float) -> bool:
        speed = evaluation.application.speed_mm_s
        if speed is None or (edge := significant(speed * bad, down)) <= speed * good:
            return False
        return bool(passes(Scaling(speed=edge / speed)).all())

    ends = np.full(len(levers), _LEAST_FACTOR)
    failing, passing = narrow(fails, np.ones(len(levers)), ends, steps=16, rounds=4)
    # An edge on a round figure, such as 470 mm/s, lies a hair above the factor found. It must not become 469.
    return {
        lever: float(bad if lever == "speed" and is_round_speed(good, bad) else good)
        for lever, bad, good in zip(levers, failing, passing, strict=True)
        if good < bad
    }


def _gentler_stop(evaluation: Evaluation, display: Display, motor: MotorVerdict | None) -> Suggestion | None:
    """Where the emergency stop alone decides."""
    given, motion = evaluation.application, evaluation.assessment.motion
    hardest = given.emergency_deceleration_m_s2
    if hardest is None:
        return None

    def fails(grid: Array) -> Flags:
        eased = (given.model_copy(update={"emergency_deceleration_m_s2": hardest * factor}) for factor in grid[0])
        return ~np.array([[passes_with(motor, assess(one, evaluation.fleet, motion=motion)).all() for one in eased]])

    if fails(np.array([[_LEAST_FACTOR]])).all():
        return None
    factor = narrow(fails, np.ones(1), np.array([_LEAST_FACTOR]), steps=3, rounds=10)[1].item()
    data = given.given()
    text = gentler_stop(data, factor, display)
    application = _passing(data, evaluation.fleet, motor)
    return Suggestion("stop", text, 1 - factor, application, evaluation.unit) if application else None


def _shorter_stroke(
    catalogue: Catalogue, evaluation: Evaluation, display: Display, motor: MotorVerdict | None
) -> Suggestion | None:
    """The longest stroke of this model and grade, up to the unit's own, that passes when the travel is cut to it."""
    own, span = evaluation.unit, evaluation.assessment.motion.span_mm
    for unit in reversed(catalogue.units(own.model, own.protection, own.lubricator)):
        room = unit.stroke.stroke_mm - evaluation.application.spare_stroke_mm
        if unit.grade != own.grade or unit.stroke.stroke_mm > own.stroke.stroke_mm or not 0 < room < span:
            continue
        data = evaluation.application.given()
        if "moves" in data:
            share = significant(room / span, down)
            for move in data["moves"]:
                move["distance_mm"] = converted(move["distance_mm"], share)
            text = _("Shorten every move to {share}", share=share_text(share))
        else:
            data["stroke_mm"] = room if display.system == "mm" else rounded(room, "mm", display)
            text = _(
                "Shorten the stroke from {before} to {after}",
                before=display.exact(span, "mm"),
                after=display.exact(data["stroke_mm"], "mm"),
            )
        if application := _passing(data, Fleet.of([unit]), motor):
            return Suggestion("stroke", text, 1 - room / span, application, unit)
    return None
