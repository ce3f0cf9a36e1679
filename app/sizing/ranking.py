"""Tries every model and ranks those that pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from app.catalogue.units import Catalogue, Model, Unit
from app.sizing.application import Application
from app.sizing.arrays import Array, Indices, named
from app.sizing.assessment import Assessment, assess, stroke_needed_mm
from app.sizing.checks import Check, CheckTable
from app.sizing.fleet import Fleet
from app.sizing.lineup import Lineup, lineup_for
from app.sizing.motion import Motion
from app.sizing.outcome import Outcome, outcomes

NOT_OFFERED = "not_offered"
_FAILS_ALL = 1000

Judge = Callable[[Fleet, Sequence[Unit], Motion], Assessment]

_SORT_KEYS: dict[str, Callable[[list[Outcome]], Array | list[float]]] = {
    "life": lambda found: -six_digits(np.array([outcome.life_km for outcome in found])),
    "safety": lambda found: [-outcome.static_safety for outcome in found],
    "length": lambda found: [outcome.unit.body.overall_length_mm for outcome in found],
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
    by_mass: Sequence[Outcome] = ()
    """The candidates in the default order."""

    def misses(self, reject: Reject) -> list[Check]:
        """The checks that a reject fails, worst first."""
        if self.checks is None or reject.unit is None:
            return []
        failed = [self.checks.check(self.checks.ids.index(name), reject.case) for name in reject.failed]
        return sorted(failed, key=lambda check: -check.utilisation)

    def all_misses(self, worded: Callable[[Check], str]) -> list[list[str]]:
        """The misses of every reject in words. The models of one size often miss by the very same figures."""
        found: list[list[str]] = [[] for _reject in self.rejected]
        if self.checks is None:
            return found
        offered = [place for place, reject in enumerate(self.rejected) if reject.unit]
        places, names, values, limits, shares = self.checks.failed([self.rejected[place].case for place in offered])
        words = cache(lambda name, value, limit, share: worded(Check(name, value, limit, share, False)))
        for place, text in zip(places, map(words, names, values, limits, shares), strict=True):
            found[offered[place]].append(text)
        return found


def rank(
    catalogue: Catalogue, application: Application, judge: Judge | None = None, motion: Motion | None = None
) -> Ranking:
    """Each model on its shortest rail that covers the stroke, in the lowest grade that passes.

    `judge` stands in for the application's own loads, as for an axis of a machine. `motion` saves planning it again.
    """
    motion = motion or application.planned()
    lineup = lineup_for(catalogue, application, stroke_needed_mm(application, motion))
    if not lineup.units:
        return Ranking(application, motion, [], None, [Reject(model, (NOT_OFFERED,)) for model in lineup.models], None)
    at = judge(lineup.fleet, lineup.units, motion) if judge else assess(application, lineup.fleet, motion=motion)
    best, failures = _best_grades(lineup, at.checks.failures)
    passing = best[failures == 0]
    cases = in_default_order(lineup, passing.tolist(), six_digits(at.checks.life_km[passing]).tolist())
    by_mass = outcomes(at, [lineup.units[case] for case in cases], cases, catalogue)
    keys = _SORT_KEYS.get(application.sort)
    candidates = [by_mass[place] for place in np.argsort(keys(by_mass), kind="stable")] if keys else by_mass
    rejects = _rejects(lineup, at.checks, best, failures)
    return Ranking(application, motion, candidates, by_mass[0] if by_mass else None, rejects, at.checks, by_mass)


def _best_grades(lineup: Lineup, failures: Indices) -> tuple[Indices, Indices]:
    """For each model: the case of the lowest grade among those that fail fewest checks, and how many that one fails.

    `failures` counts them for each case. A model that is not offered gets the case −1.
    """
    by_grade = np.where(lineup.case_at < 0, _FAILS_ALL, failures[lineup.case_at])
    best = np.arange(len(by_grade)), by_grade.argmin(axis=1)
    return lineup.case_at[best], by_grade[best]


def in_default_order(lineup: Lineup, cases: list[int], lives_km: list[float]) -> list[int]:
    """Lightest first, then the lower grade, the longer life and the name. The lives have `six_digits`."""
    tiers, names = lineup.tiers, lineup.names
    keys = [(tiers[case], -life, names[case], case) for case, life in zip(cases, lives_km, strict=True)]
    return [key[-1] for key in sorted(keys)]


def _rejects(lineup: Lineup, checks: CheckTable, best: Indices, failures: Indices) -> list[Reject]:
    failing = failures.nonzero()[0]
    cases, models, units = best[failing], lineup.models, lineup.units
    failed = named(checks.ids, ~checks.passes.take(cases, axis=1))
    return [
        Reject(models[row], ids, units[case], case) if case >= 0 else Reject(models[row], (NOT_OFFERED,))
        for row, case, ids in zip(failing.tolist(), cases.tolist(), failed, strict=True)
    ]


def six_digits(lives_km: Array) -> Array:
    """Lives that differ only by the noise of arithmetic must tie."""
    finite = np.minimum(np.maximum(lives_km, 1e-200), 1e200)
    scale = 10.0 ** (5 - np.floor(np.log10(finite)))
    rounded: Array = np.rint(finite * scale) / scale
    return rounded
