"""A cycle as points against time, with its S-curves rounded and only a few runs of a move that is repeated often."""

from typing import NamedTuple

import numpy as np

from app.formats.charts.svg import Point
from app.sizing.arrays import Array
from app.sizing.motion import Motion

_RUNS_IN_FULL = 24
_FEW_MOVES = 24
_WINDOW = (np.arange(32) + 0.5) / 32
"""Where the moving average of an S-curve is sampled."""


class _Run(NamedTuple):
    """One run of a move."""

    phases_s: list[float]
    jerk_s: float
    speed_mm_s: float
    distance_mm: float
    repeats: int
    drawn: int


def _runs(motion: Motion) -> list[_Run]:
    times = motion.time_s.reshape(-1, 4).tolist()
    times[-1][3] = max(times[-1][3] - _wait_s(motion), 0)
    counts, jerks = (_by_move(each, len(times)) for each in (motion.repeats, motion.jerk_time_s))
    signs, speeds = motion.direction.ravel()[::4].tolist(), motion.reached_mm_s.ravel().tolist()
    distances = map(sum, motion.distance_mm.reshape(-1, 4).tolist())
    most = _most_drawn(counts)
    return [
        _Run(
            [t / count for t in phases], jerk, sign * speed, sign * distance / count, int(count), min(int(count), most)
        )
        for phases, jerk, sign, speed, distance, count in zip(
            times, jerks, signs, speeds, distances, counts, strict=True
        )
    ]


def _by_move(values: Array, moves: int) -> list[float]:
    """One value may stand for all moves."""
    listed: list[float] = values.ravel().tolist()
    return listed if len(listed) == moves else listed * moves


def _most_drawn(repeats: list[float]) -> int:
    return _RUNS_IN_FULL if sum(repeats) <= _RUNS_IN_FULL else 3 if len(repeats) <= _FEW_MOVES else 1


def _wait_s(motion: Motion) -> float:
    """For the next cycle."""
    return (motion.period_s - motion.busy_s).item()


def leaves_runs_out(motion: Motion) -> bool:
    repeats = _by_move(motion.repeats, len(motion.reached_mm_s))
    return max(repeats) > _most_drawn(repeats)


def _profile(run: _Run, steps: int) -> tuple[Array, Array]:
    """Times and speeds from rest to rest. An S-curve is the moving average of the sharp profile."""
    up, cruise, down, _dwell = run.phases_s
    corners = np.cumsum([0, up, max(cruise - run.jerk_s, 0), down])
    sharp = np.array([0, run.speed_mm_s, run.speed_mm_s, 0])
    if not run.jerk_s and steps == 1:
        return corners, sharp
    knots = np.unique([*corners, *(corners + run.jerk_s)])
    times = np.interp(np.arange((len(knots) - 1) * steps + 1) / steps, np.arange(len(knots)), knots)
    return times, np.interp(times[:, None] - run.jerk_s * _WINDOW, corners, sharp).mean(axis=1)


def _steps(runs: list[_Run]) -> int:
    """Points along each curved part."""
    return 6 if len(runs) <= _FEW_MOVES else 1


def speeds(motion: Motion) -> list[Point]:
    """The runs that are left out take no time."""
    runs, start = _runs(motion), 0.0
    points: list[Point] = []
    for run in runs:
        times, values = _profile(run, _steps(runs) if run.jerk_s else 1)
        for _ in range(run.drawn):
            points += zip((start + times).tolist(), values.tolist(), strict=True)
            start += sum(run.phases_s)
    return [*points, (start + _wait_s(motion), 0.0)]


def positions(motion: Motion) -> list[Point]:
    """In true time. A straight line crosses the runs that are left out."""
    runs, start, origin = _runs(motion), 0.0, 0.0
    points: list[Point] = []
    for run in runs:
        times, values = _profile(run, _steps(runs))
        covered = np.cumsum([0, *(np.diff(times) * (values[1:] + values[:-1]))])
        shares, whole_s = covered / (covered[-1] or 1), sum(run.phases_s)
        for n in (*range(run.drawn - 1), run.repeats - 1):
            places = origin + (n + shares) * run.distance_mm
            points += zip((start + n * whole_s + times).tolist(), places.tolist(), strict=True)
        start, origin = start + run.repeats * whole_s, origin + run.repeats * run.distance_mm
    return [(0.0, 0.0), *points, (motion.period_s.item(), origin)]


def levels(values: Array, motion: Motion) -> list[Point]:
    """A quantity that is constant within each phase, on the time of `speeds`."""
    spans: list[tuple[float, float]] = []
    for run, own in zip(_runs(motion), values.reshape(-1, 4).tolist(), strict=True):
        spans += list(zip(run.phases_s, own, strict=True)) * run.drawn
    spans.append((_wait_s(motion), spans[-1][1]))
    points: list[Point] = []
    start = 0.0
    for seconds, value in spans:
        if seconds > 0:
            points += (start, value), (start + seconds, value)
            start += seconds
    return points
