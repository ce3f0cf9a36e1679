"""A cycle of moves as phases: accelerate, cruise, decelerate, dwell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple, Protocol

import numpy as np

from app.sizing.arrays import TOLERANCE, Array, Flags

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

    def stopping(self, deceleration_m_s2: Array | float) -> "Motion":
        """An emergency stop in each move, with a = −σ·E: one phase a move, of no length and no time."""
        direction = self.direction[::4]
        nothing = np.zeros(direction.shape)
        braking = -direction * deceleration_m_s2
        return replace(self, distance_mm=nothing, time_s=nothing, acceleration_m_s2=braking, direction=direction)


class _Settings(NamedTuple):
    """Of one move, in mm and s. The powers say how each ramp follows the factors of `plan`."""

    distance: float
    speed: float
    ramp_up: float
    ramp_down: float
    dwell: float
    jerk_time: float
    repeat: float
    up_by_speed: float
    down_by_speed: float
    by_ramp: float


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
    table = np.array([_settings(move) for move in moves]).T[:, :, None]
    signed, set_speed, ramp_up, ramp_down, dwell, jerk_time, repeat, up_by_speed, down_by_speed, by_ramp = table
    length, sign = np.abs(signed), np.sign(signed)
    if not (isinstance(speed_factor, float) and isinstance(ramp_factor, float) and speed_factor == ramp_factor == 1):
        eased = ramp_factor**by_ramp
        set_speed = set_speed * speed_factor
        ramp_up, ramp_down = (
            ramp_up * speed_factor**up_by_speed * eased,
            ramp_down * speed_factor**down_by_speed * eased,
        )
    apex = np.sqrt(2 * length * ramp_up * ramp_down / (ramp_up + ramp_down))
    speed = np.minimum(set_speed, apex)

    phased = np.zeros((3, len(moves), 4, speed.shape[1]))
    distance, time, acceleration = phased
    time[:, 0], time[:, 2], time[:, 3] = speed / ramp_up, speed / ramp_down, dwell
    distance[:, ::2] = speed[:, None] * time[:, ::2] / 2
    cruise = length - distance[:, 0] - distance[:, 2]
    distance[:, 1] = np.where(cruise > TOLERANCE * length, cruise, 0)
    time[:, 1] = distance[:, 1] / speed + jerk_time
    acceleration[:, 0], acceleration[:, 2] = sign * ramp_up / 1000, -sign * ramp_down / 1000
    phased[:2] *= repeat[:, None]

    busy = time.sum(axis=(0, 1))
    period = busy if cycles_per_minute is None else np.maximum(busy, 60 / cycles_per_minute)
    time[-1, 3] += period - busy
    travels = (signed * repeat).ravel().tolist()
    positions = list(accumulate(travels, initial=0.0))
    phases = 4 * len(moves)
    return Motion(
        distance_mm=distance.reshape(phases, -1),
        time_s=time.reshape(phases, -1),
        acceleration_m_s2=acceleration.reshape(phases, -1),
        direction=(sign * (1.0, 1.0, 1.0, 0.0)).reshape(phases, 1),
        reached_mm_s=speed,
        triangular=apex < set_speed * (1 - TOLERANCE),
        peak_speed_mm_s=speed.max(axis=0),
        busy_s=busy,
        period_s=period,
        keeps_rate=busy * (cycles_per_minute or 0) <= 60 * (1 + TOLERANCE),
        span_mm=max(positions) - min(positions),
        travel_mm=sum(map(abs, travels)),
        repeats=repeat,
        jerk_time_s=jerk_time,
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
