"""The smallest single change that makes a failing unit pass. Each is run, and offered only if it does pass."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import ValidationError

from app.catalogue.units import Catalogue, Unit
from app.formats.display import METRIC, Display, Rounding, down, number, significant, up, with_unit
from app.formats.measures import BY_UNIT
from app.formats.quantities import converted
from app.i18n import N_, _
from app.services.edges import narrow
from app.sizing.application import Application
from app.sizing.arrays import Array, Flags
from app.sizing.assessment import Scaling, assess
from app.sizing.checks import Check, Lever
from app.sizing.evaluation import Evaluation, evaluate
from app.sizing.factors import DEFAULT_LIFE_KM
from app.sizing.ranking import Ranking

MISSES_SHOWN = 3
MISSES_TRIED = 12

_LEAST_FACTOR = 1e-3

Data = dict[str, Any]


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


def suggest(catalogue: Catalogue, evaluation: Evaluation, display: Display = METRIC) -> list[Suggestion]:
    """One for each lever that is enough by itself, smallest change first."""
    rules = [check.rule for check in evaluation.failed]
    if not rules or not all(rule.levers or rule.shorter_rail for rule in rules):
        return []
    found = []
    if any(rule.shorter_rail for rule in rules) and (shorter := _shorter_stroke(catalogue, evaluation, display)):
        found.append(shorter)
    if levers := [lever for lever in _LEVERS if all(lever in rule.levers for rule in rules)]:
        for lever, factor in _passing_factors(evaluation, levers).items():
            data = evaluation.application.given()
            text = _LEVERS[lever](data, factor, display)
            size = 1 - (factor ** (1 / 3) if lever == "life" else factor)
            if text and (application := _passing(data, evaluation.unit)):
                found.append(Suggestion(lever, text, size, application, evaluation.unit))
    return sorted(found, key=lambda suggestion: suggestion.size)


def _passing(data: Data, unit: Unit) -> Application | None:
    try:
        application = Application.model_validate(data)
    except ValidationError:
        return None
    return application if evaluate(application, unit).passes else None


def _passing_factors(evaluation: Evaluation, levers: list[Lever]) -> dict[Lever, float]:
    """For each lever that can make the unit pass, the factor nearest to 1 that does."""

    def fails(grid: Array) -> Flags:
        own = np.eye(len(levers), dtype=bool)[:, :, None]
        factors = np.where(own, grid, 1.0).reshape(len(levers), -1)
        scaling = Scaling(**dict(zip(levers, factors, strict=True)))
        return ~assess(evaluation.application, evaluation.fleet, scaling).passes.reshape(grid.shape)

    ends = np.full(len(levers), _LEAST_FACTOR)
    failing, passing = narrow(fails, np.ones(len(levers)), ends, steps=16, rounds=4)
    # An edge on a round figure, such as 470 mm/s, lies a hair above the factor found. It must not become 469.
    return {
        lever: float(bad if lever == "speed" and _is_round_speed(evaluation, good, bad) else good)
        for lever, bad, good in zip(levers, failing, passing, strict=True)
        if good < bad
    }


def _is_round_speed(evaluation: Evaluation, good: float, bad: float) -> bool:
    speed = evaluation.application.speed_mm_s
    if speed is None or (edge := significant(speed * bad, down)) <= speed * good:
        return False
    return bool(assess(evaluation.application, evaluation.fleet, Scaling(speed=edge / speed)).passes.all())


def _rounded(value: float, unit: str, display: Display, rounding: Rounding = down) -> float:
    """To three digits in the unit that the user sees."""
    factor = BY_UNIT[unit].factor_in(display.system) if unit in BY_UNIT else 1.0
    return converted(significant(abs(value) / factor, rounding) * (1 if value > 0 else -1), factor)


def _scale(rows: list[Data], names: dict[str, str], factor: float, display: Display, one: str, many: str) -> str:
    """Scales the named fields of the rows, and words it: by value for one figure, as a share for several."""
    places = [(row, name) for row in rows for name in names if row.get(name)]
    single = len({(names[name], row[name]) for row, name in places}) == 1
    share = factor if single else significant(factor, down, 2)
    for row, name in places:
        before = row[name]
        if name == "move_time_s":
            row[name] = _rounded(before / share, "s", display, up)
        else:
            row[name] = _rounded(before * share, names[name], display)
    if not places:
        return ""
    if not single:
        return _(many, share=_percent(share))
    sentence = N_("Lengthen the move time from {before} to {after}") if name == "move_time_s" else one
    return _(sentence, before=display.exact(before, names[name]), after=display.exact(row[name], names[name]))


def _percent(share: float) -> str:
    return with_unit(number(share * 100), "%")


def _slower(data: Data, factor: float, display: Display) -> str:
    names = {"speed_mm_s": "mm/s", "move_time_s": "s"}
    return _scale(
        data.get("moves", [data]),
        names,
        factor,
        display,
        N_("Lower the speed from {before} to {after}"),
        N_("Lower every speed to {share}"),
    )


def _gentler(data: Data, factor: float, display: Display) -> str:
    names = {"acceleration_m_s2": "m/s²", "deceleration_m_s2": "m/s²"}
    one, many = (
        N_("Lower the acceleration from {before} to {after}"),
        N_("Lower every acceleration and deceleration to {share}"),
    )
    return _scale(data.get("moves", [data]), names, factor, display, one, many)


def _lighter(data: Data, factor: float, display: Display) -> str:
    masses = data.get("masses", [])
    one = (
        N_("Reduce the payload from {before} to {after}")
        if len(masses) == 1
        else N_("Reduce each mass from {before} to {after}")
    )
    return _scale(masses, {"mass_kg": "kg"}, factor, display, one, N_("Reduce every mass to {share}"))


def _closer(data: Data, factor: float, display: Display) -> str:
    loads, names = data.get("masses", []) + data.get("forces", []), dict.fromkeys(("x_mm", "y_mm", "z_mm"), "mm")
    return _scale(
        loads,
        names,
        factor,
        display,
        N_("Reduce the offset from {before} to {after}"),
        N_("Reduce every offset to {share}"),
    )


def _shorter_lived(data: Data, factor: float, display: Display) -> str:
    if "min_life_hours" not in data:
        data.setdefault("min_life_km", DEFAULT_LIFE_KM)
    names = {"min_life_km": "km", "min_life_hours": "h"}
    return _scale(
        [data],
        names,
        factor,
        display,
        N_("Lower the life target from {before} to {after}"),
        N_("Lower both life targets to {share}"),
    )


_LEVERS: dict[Lever, Callable[[Data, float, Display], str]] = {
    "speed": _slower, "ramp": _gentler, "mass": _lighter, "offset": _closer, "life": _shorter_lived,
}  # fmt: skip


def _shorter_stroke(catalogue: Catalogue, evaluation: Evaluation, display: Display) -> Suggestion | None:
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
            text = _("Shorten every move to {share}", share=_percent(share))
        else:
            data["stroke_mm"] = room if display.system == "mm" else _rounded(room, "mm", display)
            text = _(
                "Shorten the stroke from {before} to {after}",
                before=display.exact(span, "mm"),
                after=display.exact(data["stroke_mm"], "mm"),
            )
        if application := _passing(data, unit):
            return Suggestion("stroke", text, 1 - room / span, application, unit)
    return None
