"""A cycle of moves as phases: accelerate, cruise, decelerate, dwell."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Protocol

import numpy as np

from app.sizing.arrays import TOLERANCE, Array, Flags

PHASE_KINDS = ("accelerate", "cruise", "decelerate", "dwell")
TIMED_SPEED_FACTOR = 1.5
"""A move in equal thirds peaks at this many times its mean speed."""
TIMED_PARTS = 3
"""Each ramp of a timed move takes one of this many equal parts."""


class MoveLike(Protocol):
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

    That cruise changes no result: it weighs nothing in a mean, and its loads lie between those of the two ramps.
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

    @property
    def km_per_hour(self) -> Array:
        return self.travel_mm * 3.6e-3 / self.period_s


def plan(
    moves: Sequence[MoveLike],
    cycles_per_minute: float | None,
    speed_factor: Array | float = 1.0,
    ramp_factor: Array | float = 1.0,
) -> Motion:
    """The phases of `moves`.

    By speed: v = min(v_set, √(2·d·a₁·a₂/(a₁+a₂))). By move time T: equal thirds, v = 1.5·d/T and a₁ = a₂ = 3·v/T.
    `speed_factor` multiplies every speed and divides every move time; `ramp_factor` multiplies the ramps that were
    given. Either may be an array of cases.
    """
    signed, set_speed, ramp_up, ramp_down, dwell, timed = np.array([_settings(move) for move in moves]).T[:, :, None]
    length, sign = np.abs(signed), np.sign(signed)
    set_speed = set_speed * speed_factor
    ramp_scale = np.where(timed, np.square(speed_factor), ramp_factor)
    ramp_up, ramp_down = ramp_up * ramp_scale, ramp_down * ramp_scale
    apex = np.sqrt(2 * length * ramp_up * ramp_down / (ramp_up + ramp_down))
    speed = np.minimum(set_speed, apex)

    distance, time, acceleration = np.zeros((3, len(moves), 4, speed.shape[1]))
    time[:, 0], time[:, 2], time[:, 3] = speed / ramp_up, speed / ramp_down, dwell
    distance[:, ::2] = speed[:, None] * time[:, ::2] / 2
    cruise = length - distance[:, 0] - distance[:, 2]
    distance[:, 1] = np.where(cruise > TOLERANCE * length, cruise, 0)
    time[:, 1] = distance[:, 1] / speed
    acceleration[:, 0], acceleration[:, 2] = sign * ramp_up / 1000, -sign * ramp_down / 1000

    busy = time.sum(axis=(0, 1))
    period = busy if cycles_per_minute is None else np.maximum(busy, 60 / cycles_per_minute)
    time[-1, 3] += period - busy
    positions = list(accumulate((move.distance_mm for move in moves), initial=0.0))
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
        travel_mm=float(length.sum()),
    )


def _settings(move: MoveLike) -> tuple[float, float, float, float, float, bool]:
    """Distance, speed, the two ramps in mm/s², dwell, and whether a move time gave them."""
    if move.move_time_s is not None:
        speed = TIMED_SPEED_FACTOR * abs(move.distance_mm) / move.move_time_s
        ramp = TIMED_PARTS * speed / move.move_time_s
        return move.distance_mm, speed, ramp, ramp, move.dwell_s, True
    assert move.speed_mm_s is not None and move.acceleration_m_s2 is not None
    ramp_down = move.deceleration_m_s2 or move.acceleration_m_s2
    return move.distance_mm, move.speed_mm_s, move.acceleration_m_s2 * 1000, ramp_down * 1000, move.dwell_s, False
