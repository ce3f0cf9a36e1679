"""Tries every model and ranks those that pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from app.catalogue.records import GRADES, BlockType, Grade, Lubricator, Protection, Series
from app.catalogue.units import Catalogue, Model, Unit, fitting_of
from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE, Array, Indices
from app.sizing.assessment import Assessment, assess, stroke_needed_mm
from app.sizing.checks import Check, CheckTable
from app.sizing.fleet import Fleet
from app.sizing.motion import Motion, plan
from app.sizing.outcome import Outcome, outcomes

NOT_OFFERED = "not_offered"

Judge = Callable[[Fleet, Sequence[Unit], Motion], Assessment]

_SORT_KEYS: dict[str, Callable[[Outcome], float]] = {
    "life": lambda outcome: -_six_digits(outcome.life_km),
    "safety": lambda outcome: -outcome.static_safety,
    "length": lambda outcome: outcome.unit.body.overall_length_mm,
}


class Reject(NamedTuple):
    model: Model
    failed: tuple[str, ...]
    unit: Unit | None = None
    """The grade that fails fewest checks. None when the model is not offered."""
    case: int = -1


@dataclass(frozen=True)
class Ranking:
    application: Application
    motion: Motion
    candidates: list[Outcome]
    """In the order that the application asks for."""
    smallest: Outcome | None
    rejected: list[Reject]
    checks: CheckTable | None

    def misses(self, reject: Reject) -> list[Check]:
        """The checks that a reject fails, worst first."""
        if self.checks is None or reject.unit is None:
            return []
        failed = [self.checks.check(self.checks.ids.index(name), reject.case) for name in reject.failed]
        return sorted(failed, key=lambda check: -check.utilisation)


@dataclass(frozen=True)
class _Range:
    """Every unit with one fitting, laid out by model, rail and grade."""

    models: list[Model]
    units: list[Unit]
    fleet: Fleet
    strokes_mm: Array
    """By model and rail. The longest rail counts as infinite, so that it is taken when none covers the need."""
    unit_at: Indices
    """By model, rail and grade: the place in `units`, or −1 where it is not made."""


@lru_cache(maxsize=32)
def _range(catalogue: Catalogue, protection: Protection, lubricator: Lubricator) -> _Range:
    models = list(catalogue.models.values())
    strokes = [catalogue.strokes(model, fitting_of(protection, lubricator)) for model in models]
    strokes_mm = np.full((len(models), max(1, *map(len, strokes))), np.inf)
    unit_at = np.full((*strokes_mm.shape, len(GRADES)), -1, dtype=np.intp)
    units: list[Unit] = []
    for row, model in enumerate(models):
        shorter = [stroke.stroke_mm for stroke in strokes[row][:-1]]
        strokes_mm[row, : len(shorter)] = shorter
        for unit in catalogue.units(model, protection, lubricator):
            unit_at[row, strokes[row].index(unit.stroke), GRADES.index(unit.grade)] = len(units)
            units.append(unit)
    return _Range(models, units, Fleet.of(units), strokes_mm, unit_at)


@lru_cache(maxsize=64)
def _wanted(
    catalogue: Catalogue,
    protection: Protection,
    lubricator: Lubricator,
    series: tuple[Series, ...],
    blocks: tuple[BlockType, ...],
    grades: tuple[Grade, ...],
) -> _Range:
    """The part of the range that the filters leave."""
    made = _range(catalogue, protection, lubricator)
    rows = [row for row, model in enumerate(made.models) if model.size.series in series and model.block.block in blocks]
    unit_at = np.where([grade in grades for grade in GRADES], made.unit_at[rows], -1)
    return _Range([made.models[row] for row in rows], made.units, made.fleet, made.strokes_mm[rows], unit_at)


class _Trial(NamedTuple):
    """Every model, judged in each grade on its shortest rail that covers the stroke."""

    made: _Range
    assessment: Assessment
    tried: Indices
    """For each case, its place in the range's units."""
    best_cases: Indices
    """For each model: the case of the lowest grade among those that fail fewest checks."""
    failures: Array
    """For each model: how many checks that case fails. Infinite where the model is not offered."""


def _range_for(catalogue: Catalogue, application: Application) -> _Range:
    filters = application.series, application.blocks, application.grades
    return _wanted(catalogue, application.protection, application.lubricator, *filters)


def _trial(made: _Range, application: Application, motion: Motion, judge: Judge | None = None) -> _Trial | None:
    """None where no model is offered."""
    rails = (made.strokes_mm * (1 + TOLERANCE) >= stroke_needed_mm(application, motion)).argmax(axis=1)
    rows = np.arange(len(rails))
    unit_at = made.unit_at[rows, rails]
    offered = unit_at >= 0
    tried = unit_at[offered]
    if not len(tried):
        return None
    fleet = made.fleet.take(tried)
    if judge:
        assessment = judge(fleet, [made.units[place] for place in tried.tolist()], motion)
    else:
        assessment = assess(application, fleet, motion=motion)
    failures = np.full(offered.shape, np.inf)
    failures[offered] = (~assessment.checks.passes).sum(axis=0)
    grades = failures.argmin(axis=1)
    best_cases = offered.cumsum().reshape(offered.shape)[rows, grades] - 1
    return _Trial(made, assessment, tried, best_cases, failures[rows, grades])


def _in_default_order(catalogue: Catalogue, trial: _Trial, cases: Indices) -> list[Outcome]:
    units = [trial.made.units[place] for place in trial.tried[cases].tolist()]
    return sorted(outcomes(trial.assessment, units, cases.tolist(), catalogue), key=default_rank)


def _rejects(trial: _Trial) -> list[Reject]:
    made, checks, failing = trial.made, trial.assessment.checks, trial.failures.nonzero()[0]
    flags, width, cases = (~checks.passes).T.tobytes(), len(checks.ids), trial.best_cases[failing]
    columns = failing, cases, trial.tried[cases], np.isfinite(trial.failures[failing])
    return [
        Reject(made.models[row], _failed(checks.ids, flags[case * width : (case + 1) * width]), made.units[place], case)
        if offered
        else Reject(made.models[row], (NOT_OFFERED,))
        for row, case, place, offered in zip(*(column.tolist() for column in columns), strict=True)
    ]


def rank(
    catalogue: Catalogue, application: Application, judge: Judge | None = None, motion: Motion | None = None
) -> Ranking:
    """Each model on its shortest rail that covers the stroke, in the lowest grade that passes.

    `judge` stands in for the application's own loads, as for an axis of a machine. `motion` saves planning it again.
    """
    made = _range_for(catalogue, application)
    motion = motion or plan(application.cycle, application.cycles_per_minute)
    trial = _trial(made, application, motion, judge)
    if trial is None:
        return Ranking(application, motion, [], None, [Reject(model, (NOT_OFFERED,)) for model in made.models], None)
    candidates = _in_default_order(catalogue, trial, trial.best_cases[trial.failures == 0])
    smallest = candidates[0] if candidates else None
    if application.sort in _SORT_KEYS:
        candidates.sort(key=_SORT_KEYS[application.sort])
    return Ranking(application, motion, candidates, smallest, _rejects(trial), trial.assessment.checks)


def leaders(catalogue: Catalogue, application: Application, count: int) -> list[Outcome]:
    """The first candidates of the ranking, without the work of describing the others and the rejects."""
    if application.sort in _SORT_KEYS:
        return rank(catalogue, application).candidates[:count]
    motion = plan(application.cycle, application.cycles_per_minute)
    trial = _trial(_range_for(catalogue, application), application, motion)
    if trial is None:
        return []
    passing = trial.best_cases[trial.failures == 0]
    if len(passing) > count:
        masses = trial.assessment.ratings.mass_kg[passing]
        passing = passing[masses <= np.sort(masses)[count - 1]]
    return _in_default_order(catalogue, trial, passing)[:count]


@lru_cache(maxsize=1024)
def _failed(ids: tuple[str, ...], fails: bytes) -> tuple[str, ...]:
    """`fails` has one byte for each check. Most rejects fail in one of a few ways."""
    return tuple(compress(ids, fails))


def _six_digits(value: float) -> float:
    return float(f"{value:.5e}")


def default_rank(outcome: Outcome) -> tuple[float, int, float, str]:
    """Lightest first, then the lower grade, the longer life and the name."""
    mass_kg, grade, name = _standing(outcome.unit)
    return mass_kg, grade, -_six_digits(outcome.life_km), name


@lru_cache(maxsize=4096)
def _standing(unit: Unit) -> tuple[float, int, str]:
    return unit.mass_kg, GRADES.index(unit.grade), unit.model.name
