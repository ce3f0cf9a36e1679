"""A cycle of moves as phases: accelerate, cruise, decelerate, dwell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Any, NamedTuple, Protocol

import numpy as np

from app.sizing.arrays import TOLERANCE, Array, Flags, Indices

PHASE_KINDS = ("accelerate", "cruise", "decelerate", "dwell")
STOP = "stop"
"""The kind of the phase that an emergency stop adds to a move."""
TIMED_SPEED_FACTOR = 1.5
"""A move in equal thirds peaks at this many times its mean speed."""
TIMED_PARTS = 3
"""Each ramp of a timed move takes one of this many equal parts."""


class MoveLike(Protocol):
    """It may also have `ramp_time_s`, `jerk_time_s` and `repeat`."""

    @property
    def distance_mm(self) -> float: ...
    @property
    def speed_mm_s(self) -> float | None: ...
    @property
    def acceleration_m_s2(self) -> float | None: ...
    @property
    def deceleration_m_s2(self) -> float | None: ...
    @property
    def move_time_s(self) -> float | None: ...
    @property
    def dwell_s(self) -> float: ...


@dataclass(frozen=True)
class Motion:
    """Four phases for every move. A move that does not reach its speed has a cruise of zero length.

    That cruise adds no load case: its loads lie between those of the two ramps. The distances and times of a repeated
    move count all its runs.
    """

    distance_mm: Array
    time_s: Array
    acceleration_m_s2: Array
    direction: Array
    """+1, −1, or 0 in a dwell."""
    reached_mm_s: Array
    """For each move."""
    triangular: Flags
    """For each move: whether it falls short of its speed."""
    peak_speed_mm_s: Array
    busy_s: Array
    """The moves and their dwells, before any wait for the next cycle."""
    period_s: Array
    keeps_rate: Flags
    span_mm: float
    """From `plan_each`, this and the travel have a value for each case."""
    travel_mm: float
    repeats: Array = field(default_factory=lambda: np.ones((1, 1)))
    """For each move."""
    jerk_time_s: Array = field(default_factory=lambda: np.zeros((1, 1)))
    """For each move. It is part of the time of the cruise."""

    @property
    def km_per_hour(self) -> Array:
        return self.travel_mm * 3.6e-3 / self.period_s

    @property
    def steepest_m_s2(self) -> Array:
        steepest: Array = np.abs(self.acceleration_m_s2).max(axis=0)
        return steepest

    def take(self, cases: Indices) -> "Motion":
        """What all cases share stays as it is."""
        count = len(self.peak_speed_mm_s)
        own = {name: values for name, values in vars(self).items() if np.shape(values)[-1:] == (count,)}
        return Motion(**vars(self) | {name: values.take(cases, axis=-1) for name, values in own.items()})

    def stopping(self, deceleration_m_s2: Array | float) -> "Motion":
        """An emergency stop in each move, with a = −σ·E: one phase a move, of no length and no time."""
        direction = self.direction[::4]
        nothing = np.zeros(direction.shape)
        braking = -direction * deceleration_m_s2
        return replace(self, distance_mm=nothing, time_s=nothing, acceleration_m_s2=braking, direction=direction)


_Figure = Any
"""A plain number, or an array of them."""


class _Settings(NamedTuple):
    """Of a move, in mm and s. The powers say how each ramp follows the factors of `plan`."""

    distance: _Figure
    speed: _Figure
    ramp_up: _Figure
    ramp_down: _Figure
    dwell: _Figure
    jerk_time: _Figure
    repeat: _Figure
    up_by_speed: _Figure
    down_by_speed: _Figure
    by_ramp: _Figure


def plan(
    moves: Sequence[MoveLike],
    cycles_per_minute: float | None,
    speed_factor: Array | float = 1.0,
    ramp_factor: Array | float = 1.0,
) -> Motion:
    """The phases of `moves`. The speed reached is v = min(v_set, √(2·d·a₁·a₂/(a₁+a₂))).

    `speed_factor` multiplies every speed: a ramp time stays as it is, and a move in equal thirds stays one.
    `ramp_factor` multiplies the ramps of the moves that are given by speed. Either may be an array of cases.
    """
    settings = [_settings(move) for move in moves]
    extent = _span_and_travel_mm(settings)
    if isinstance(speed_factor, float) and isinstance(ramp_factor, float) and speed_factor == ramp_factor == 1:
        # For one case, plain numbers are quicker than arrays.
        return _motion(np.array([_run(move) for move in settings]).T[:, :, None], cycles_per_minute, *extent)
    figures = _run(_scaled(_Settings(*np.array(settings).T[:, :, None]), speed_factor, ramp_factor))
    runs = np.empty((len(figures), *np.broadcast(*figures).shape))
    for row, figure in zip(runs, figures, strict=True):
        row[:] = figure
    return _motion(runs, cycles_per_minute, *extent, alike=slice(1))


def plan_each(cycles: Sequence[Sequence[MoveLike]], cycles_per_minute: Sequence[float | None]) -> Motion:
    """Cycles of equally many moves, one for each case. All have a rate, or none has."""
    settings = [[_settings(move) for move in moves] for moves in cycles]
    runs = np.array([[_run(move) for move in moves] for moves in settings]).T
    rates = None if cycles_per_minute[0] is None else np.array(cycles_per_minute)
    return _motion(runs, rates, *np.array([_span_and_travel_mm(moves) for moves in settings]).T)


def _scaled(move: _Settings, speed_factor: Array | float, ramp_factor: Array | float) -> _Settings:
    eased = ramp_factor**move.by_ramp
    return move._replace(
        speed=move.speed * speed_factor,
        ramp_up=move.ramp_up * speed_factor**move.up_by_speed * eased,
        ramp_down=move.ramp_down * speed_factor**move.down_by_speed * eased,
    )


def _run(move: _Settings) -> tuple[_Figure, ...]:
    """Distance, time, acceleration and direction of the four phases, then the figures of the whole move."""
    signed, set_speed, ramp_up, ramp_down, dwell, jerk_time, repeat = move[:7]
    length = abs(signed)
    sign, apex = signed / length, (2 * length * ramp_up * ramp_down / (ramp_up + ramp_down)) ** 0.5
    speed = np.minimum(set_speed, apex) if isinstance(apex, np.ndarray) else min(set_speed, apex)
    up_s, down_s = speed / ramp_up, speed / ramp_down
    up_mm, down_mm = speed * up_s / 2, speed * down_s / 2
    rest_mm = length - up_mm - down_mm
    cruise_mm = abs(rest_mm) * (rest_mm > TOLERANCE * length)
    return (
        up_mm * repeat, cruise_mm * repeat, down_mm * repeat, 0.0,
        up_s * repeat, (cruise_mm / speed + jerk_time) * repeat, down_s * repeat, dwell * repeat,
        sign * ramp_up / 1000, 0.0, -sign * ramp_down / 1000, 0.0,
        sign, sign, sign, 0.0,
        speed, apex < set_speed * (1 - TOLERANCE), repeat, jerk_time,
    )  # fmt: skip


def _span_and_travel_mm(settings: Sequence[_Settings]) -> tuple[float, float]:
    travels = [float(move.distance * move.repeat) for move in settings]
    positions = list(accumulate(travels, initial=0.0))
    return max(positions) - min(positions), sum(map(abs, travels))


def _motion(
    runs: Array, cycles_per_minute: _Figure | None, span_mm: _Figure, travel_mm: _Figure, alike: slice = slice(None)
) -> Motion:
    """`runs` holds the figures of `_run` by move and case. `alike` picks one case for what no factor changes."""
    _figures, moves, cases = runs.shape
    phased = runs[:16].reshape(4, 4, moves, cases).swapaxes(1, 2).reshape(4, 4 * moves, cases)
    time, speed = phased[1], runs[16]
    busy = period = time.sum(axis=0)
    if cycles_per_minute is not None:
        period = np.maximum(busy, 60 / cycles_per_minute)
        time[-1] += period - busy
    return Motion(
        distance_mm=phased[0],
        time_s=time,
        acceleration_m_s2=phased[2],
        direction=phased[3, :, alike],
        reached_mm_s=speed,
        triangular=runs[17] > 0,
        peak_speed_mm_s=speed.max(axis=0),
        busy_s=busy,
        period_s=period,
        keeps_rate=busy <= (np.inf if cycles_per_minute is None else 60 * (1 + TOLERANCE) / cycles_per_minute),
        span_mm=span_mm,
        travel_mm=travel_mm,
        repeats=runs[18, :, alike],
        jerk_time_s=runs[19, :, alike],
    )


def _settings(move: MoveLike) -> _Settings:
    """By speed: a₁ as given, or v/t from a ramp time t. By move time, with T less the S-curve's time: v = d/(T − t)
    and a = v/t, or without t equal thirds, v = 1.5·d/T and a = 3·v/T.
    """
    ramp_time, jerk_time = getattr(move, "ramp_time_s", None), getattr(move, "jerk_time_s", 0.0)
    rest = move.dwell_s, jerk_time, getattr(move, "repeat", 1)
    if move.move_time_s is not None:
        sharp_s = move.move_time_s - jerk_time
        if ramp_time:
            speed = abs(move.distance_mm) / (sharp_s - ramp_time)
            return _Settings(move.distance_mm, speed, speed / ramp_time, speed / ramp_time, *rest, 1, 1, 0)
        speed = TIMED_SPEED_FACTOR * abs(move.distance_mm) / sharp_s
        ramp = TIMED_PARTS * speed / sharp_s
        return _Settings(move.distance_mm, speed, ramp, ramp, *rest, 2, 2, 0)
    assert move.speed_mm_s is not None
    if ramp_time:
        ramp_up, by_speed = move.speed_mm_s / ramp_time, 1
    else:
        assert move.acceleration_m_s2 is not None
        ramp_up, by_speed = move.acceleration_m_s2 * 1000, 0
    if move.deceleration_m_s2:
        return _Settings(
            move.distance_mm, move.speed_mm_s, ramp_up, move.deceleration_m_s2 * 1000, *rest, by_speed, 0, 1
        )
    return _Settings(move.distance_mm, move.speed_mm_s, ramp_up, ramp_up, *rest, by_speed, by_speed, 1)
