"""The first few candidates of many applications, as a spreadsheet needs them.

Applications that differ only in motion and loads are judged in one call of the method, in which a case is one unit
under one of them. Each tries its lightest units first, and goes on to heavier ones only where too few have passed.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from app.catalogue.units import Catalogue, Unit
from app.sizing.application import PROFILE_FIELDS, Application
from app.sizing.arrays import Indices
from app.sizing.assessment import Assessment, assess, stroke_needed_mm
from app.sizing.fleet import Fleet
from app.sizing.lineup import Lineup, lineup_for
from app.sizing.loads import load_sums
from app.sizing.motion import plan_each
from app.sizing.outcome import Outcome, outcomes
from app.sizing.ranking import rank
from app.sizing.standings import in_default_order, six_digits

_DEPTHS = (24, 72, None)
"""How many units each application tries in each round. Most are done after the first."""
_OWN = frozenset({"stroke_mm", *PROFILE_FIELDS, "moves", "cycles_per_minute", "masses", "forces"})
"""The fields in which the applications of one call may differ."""
_SHARED = [name for name in Application.model_fields if name not in _OWN]
_SLACK = 1.001
"""A unit is not tried where it misses the stroke or the speed by more than this factor."""


class Leaders(NamedTuple):
    best: Outcome | None = None
    others: Sequence[Unit] = ()


class _Queue(NamedTuple):
    """The units that might pass for one application."""

    lineup: Lineup
    cases: Indices
    """Lightest first."""


def leaders(catalogue: Catalogue, applications: Sequence[Application], count: int) -> list[Leaders]:
    """For each application, the first `count` candidates of its ranking."""
    found = [Leaders()] * len(applications)
    kinds: dict[Hashable, list[int]] = {}
    for place, application in enumerate(applications):
        kinds.setdefault(_kind(application), []).append(place)
    for places in kinds.values():
        alike = [applications[place] for place in places]
        for row, first in (_stacked if alike[0].sort == "mass" else _ranked)(catalogue, alike, count):
            found[places[row]] = first
    return found


def _kind(application: Application) -> Hashable:
    shape = (
        len(application.moves) if application.moves else 2,
        bool(application.forces),
        application.cycles_per_minute is None,
    )
    return shape, *map(vars(application).__getitem__, _SHARED)


def _ranked(catalogue: Catalogue, applications: list[Application], count: int) -> Iterator[tuple[int, Leaders]]:
    """In any order but that of mass, every unit must be tried."""
    for row, application in enumerate(applications):
        if first := rank(catalogue, application).candidates[:count]:
            yield row, Leaders(first[0], [other.unit for other in first[1:]])


def _stacked(catalogue: Catalogue, applications: list[Application], count: int) -> Iterator[tuple[int, Leaders]]:
    """Leaves out the applications for which nothing fits."""
    shared, cycles = applications[0], [application.cycle for application in applications]
    motion = plan_each(cycles, [application.cycles_per_minute for application in applications])
    sums = np.concatenate([load_sums(application, len(cycles[0])) for application in applications], axis=-1)
    needs = zip(np.ravel(stroke_needed_mm(shared, motion)).tolist(), motion.peak_speed_mm_s.tolist(), strict=True)
    queues = [_queue(lineup_for(catalogue, shared, stroke), stroke, speed) for stroke, speed in needs]
    waiting = [row for row, queue in enumerate(queues) if len(queue.cases)]
    for depth in _DEPTHS:
        if not waiting:
            return
        tried = [queues[row].cases[:depth] for row in waiting]
        fleet = Fleet.joined([queues[row].lineup.fleet.take(cases) for row, cases in zip(waiting, tried, strict=True)])
        row_of = np.repeat(waiting, [len(cases) for cases in tried])
        at = assess(shared, fleet, motion=motion.take(row_of), sums=sums.take(row_of, axis=-1))
        settled = dict(_settled(at, {row: queues[row] for row in waiting}, depth, count))
        units = [first[0][1] for first in settled.values()]
        best = outcomes(at, units, [first[0][0] for first in settled.values()], catalogue)
        for (row, first), outcome in zip(settled.items(), best, strict=True):
            yield row, Leaders(outcome, [unit for _case, unit in first[1:]])
        waiting = [
            row for row in waiting if row not in settled and len(queues[row].cases[:depth]) < len(queues[row].cases)
        ]


def _queue(lineup: Lineup, stroke_mm: float, speed_mm_s: float) -> _Queue:
    ratings, by_mass = lineup.fleet.ratings, lineup.by_mass
    within_reach = (ratings.stroke_mm >= stroke_mm / _SLACK) & (ratings.max_speed_mm_s >= speed_mm_s / _SLACK)
    return _Queue(lineup, by_mass[within_reach[by_mass]])


def _settled(
    at: Assessment, queues: dict[int, _Queue], depth: int | None, count: int
) -> Iterator[tuple[int, list[tuple[int, Unit]]]]:
    """The rows whose first candidates no untried unit could displace, with each one's case in `at` and its unit."""
    passes, lives = (at.checks.failures == 0).tolist(), six_digits(at.checks.life_km)
    starts = accumulate((len(queue.cases[:depth]) for queue in queues.values()), initial=0)
    for (row, (lineup, cases)), start in zip(queues.items(), starts, strict=False):
        tried = cases[:depth].tolist()
        lowest_grades: dict[str, tuple[int, int]] = {}
        for place, case in enumerate(tried, start):
            if passes[place]:
                lowest_grades.setdefault(lineup.names[case], (case, place))
        place_of = dict(lowest_grades.values())
        passing = np.array(list(place_of), dtype=np.intp)
        first = in_default_order(lineup, passing, lives[list(place_of.values())])[:count].tolist()
        if len(tried) < len(cases):
            untried_kg = lineup.units[cases[len(tried)]].mass_kg
            if len(first) < count or lineup.units[first[-1]].mass_kg >= untried_kg:
                continue
        if first:
            yield row, [(place_of[case], lineup.units[case]) for case in first]
