"""Tries every model, and says which pass and in what order. The answer is in columns; `ranking` makes records of it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from app.catalogue.units import Catalogue, Unit
from app.sizing.application import Application
from app.sizing.arrays import Array, Indices, named
from app.sizing.assessment import Assessment, assess, stroke_needed_mm
from app.sizing.checks import CheckTable
from app.sizing.fleet import Fleet
from app.sizing.lineup import Lineup, lineup_for
from app.sizing.motion import Motion
from app.sizing.outcome import Results, results_of

NOT_OFFERED = "not_offered"
_FAILS_ALL = 1000

Judge = Callable[[Fleet, Sequence[Unit], Motion], Assessment]


class Rejects(NamedTuple):
    rows: Sequence[int]
    """Places among the lineup's models."""
    failed: Sequence[tuple[str, ...]]
    cases: Sequence[int]
    """Of the grade that fails fewest checks, or −1 where the model is not offered."""


class Standings(NamedTuple):
    application: Application
    motion: Motion
    lineup: Lineup
    checks: CheckTable | None
    cases: Sequence[int]
    """Those that pass, in the default order."""
    results: Results
    """Of these cases."""
    rejects: Rejects

    def asked_order(self) -> list[int] | None:
        """The places in `cases` in the order that the application asks for. None for the default order."""
        match self.application.sort:
            case "life":
                keys = -six_digits(np.array(self.results.life_km))
            case "safety":
                keys = -np.array(self.results.static_safety)
            case "length":
                keys = self.lineup.fleet.ratings.overall_length_mm[list(self.cases)]
            case _:
                return None
        places: list[int] = keys.argsort(kind="stable").tolist()
        return places


def standings(
    catalogue: Catalogue, application: Application, judge: Judge | None = None, motion: Motion | None = None
) -> Standings:
    """Each model on its shortest rail that covers the stroke, in the lowest grade that passes."""
    motion = motion or application.planned()
    lineup = lineup_for(catalogue, application, stroke_needed_mm(application, motion))
    if not lineup.units:
        count = len(lineup.models)
        rejects = Rejects(range(count), [(NOT_OFFERED,)] * count, [-1] * count)
        return Standings(application, motion, lineup, None, [], Results(), rejects)
    at = judge(lineup.fleet, lineup.units, motion) if judge else assess(application, lineup.fleet, motion=motion)
    best, failures = _best_grades(lineup, at.checks.failures)
    passing = best[failures == 0]
    in_order = in_default_order(lineup, passing, six_digits(at.checks.life_km[passing]))
    cases = in_order.tolist()
    results = results_of(at, list(map(lineup.sizes.__getitem__, cases)), in_order, catalogue)
    return Standings(application, motion, lineup, at.checks, cases, results, _rejects(at.checks, best, failures))


def _best_grades(lineup: Lineup, failures: Indices) -> tuple[Indices, Indices]:
    """For each model: the case of the lowest grade among those that fail fewest checks, and how many that one fails.

    `failures` counts them for each case. A model that is not offered gets the case −1.
    """
    by_grade = np.where(lineup.case_at < 0, _FAILS_ALL, failures[lineup.case_at])
    best = np.arange(len(by_grade)), by_grade.argmin(axis=1)
    return lineup.case_at[best], by_grade[best]


def in_default_order(lineup: Lineup, cases: Indices, lives_km: Array) -> Indices:
    """Lightest first, then the lower grade, the longer life and the name. The lives have `six_digits`."""
    mass, grade, name = lineup.order_keys.take(cases, axis=1)
    return cases[np.lexsort((name, -lives_km, grade, mass))]


def _rejects(checks: CheckTable, best: Indices, failures: Indices) -> Rejects:
    rows = failures.nonzero()[0]
    cases = best[rows]
    failed = named(checks.ids, ~checks.passes.take(cases, axis=1))
    for place in (cases < 0).nonzero()[0].tolist():
        failed[place] = (NOT_OFFERED,)
    return Rejects(rows.tolist(), failed, cases.tolist())


def six_digits(lives_km: Array) -> Array:
    """Lives that differ only by the noise of arithmetic must tie."""
    finite = np.minimum(np.maximum(lives_km, 1e-200), 1e200)
    scale = 10.0 ** (5 - np.floor(np.log10(finite)))
    rounded: Array = np.rint(finite * scale) / scale
    return rounded
