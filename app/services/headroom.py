"""How much more a unit could take: its largest payload, its highest speed, and the envelope of the two."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from app.formats.display import down, significant
from app.services.edges import narrow, passes_with
from app.sizing.application import MAX_MASS_KG, MAX_SPEED_MM_S, SMALLEST, Application
from app.sizing.arrays import Array, Flags, Indices
from app.sizing.assessment import Scaling, assess
from app.sizing.evaluation import Evaluation
from app.sizing.factors import BAND_SPEEDS_MM_S
from app.sizing.loads import G_M_S2
from app.sizing.motor import MotorVerdict

_MOVES_AT_ONCE = 10_000
"""Cases times moves in one call of the method. It bounds the memory that a long cycle takes."""
_STEPS = 48


@dataclass(frozen=True)
class Headroom:
    """Each is None where the unit or its motor fails, or where nothing bounds it."""

    mass_factor: float | None = None
    speed_mm_s: float | None = None


@dataclass(frozen=True)
class Envelope:
    """For each speed setting, the payloads between which the unit passes. Both are 0 where none does."""

    speeds_mm_s: list[float]
    least_kg: list[float]
    most_kg: list[float]
    speed_mm_s: float
    payload_kg: float


def headroom(evaluation: Evaluation, motor: MotorVerdict | None = None) -> Headroom:
    """With a motor, the edge is where either of the two gives out. A counterweight is never scaled."""
    if not passes_with(motor, evaluation.assessment).all():
        return Headroom()
    application = evaluation.application
    heaviest = max((mass.mass_kg for mass in application.masses), default=0.0)
    speed = application.speed_mm_s or MAX_SPEED_MM_S

    def passes(masses: Array, speeds: Array) -> Flags:
        """Each factor with the other as it is given."""
        scaling = Scaling(np.append(masses, np.ones(len(speeds))), speed=np.append(np.ones(len(masses)), speeds))
        return passes_with(motor, assess(application, evaluation.fleet, scaling))

    ends = np.array([MAX_MASS_KG / max(heaviest, SMALLEST), MAX_SPEED_MM_S / speed])
    inside, outside = narrow(lambda grid: passes(*grid).reshape(grid.shape), np.ones(2), ends, _STEPS, rounds=3)
    # The edge is often a round figure, such as a limit in the speed table. Prefer it to the search's 469.9998.
    round_speed, round_passes = significant(outside[1] * speed, down, 4), False

    def last_round(grid: Array) -> Flags:
        nonlocal round_passes
        held = passes(grid[0], np.append(grid[1], round_speed / speed))
        round_passes = held[-1]
        return held[:-1].reshape(grid.shape)

    inside, outside = narrow(last_round, inside, outside, _STEPS, rounds=1)
    bounded, top = inside < outside, max(inside[1] * speed, round_speed if round_passes else 0)
    return Headroom(
        float(inside[0]) if bounded[0] and heaviest >= SMALLEST else None,
        float(top) if bounded[1] and application.speed_mm_s else None,
    )


def envelope(evaluation: Evaluation, motor: MotorVerdict | None = None) -> Envelope:
    """All speeds are scaled together, and so are all masses. Without a payload, one at the origin is assumed."""
    application, payload = evaluation.application, evaluation.application.payload_kg
    if payload < SMALLEST:
        masses = [mass | {"mass_kg": 1.0} for mass in application.given().get("masses", [{}])]
        application = application.changed(masses=masses)
    setting, limit = _speed_setting(evaluation), evaluation.unit.max_speed_mm_s
    last = 1.1 * max(limit, setting)
    edges = [*BAND_SPEEDS_MM_S, limit]
    if motor:
        edges.append(evaluation.peak_speed_mm_s * motor.check("motor_top_speed").limit / evaluation.motor_rpm)
    steps = [edge * side for edge in edges for side in (1, 1.0001) if edge < last]
    top = min(limit, edges[-1])
    speeds = np.array(sorted({*np.linspace(top / 50, top, 14), *np.linspace(top, last, 4), *steps, setting}))

    motion = application.planned(speeds / setting)

    def passes(rows: Indices, kg: Array) -> Flags:
        """`kg` holds the payloads to try at each of the speeds that `rows` picks."""
        factors, speed_of = kg.ravel() / unit_kg, rows.repeat(kg.shape[1])
        step = max(1, _MOVES_AT_ONCE // len(application.cycle))
        parts = (slice(start, start + step) for start in range(0, kg.size, step))
        judged = (
            assess(application, evaluation.fleet, Scaling(mass=factors[p]), motion.take(speed_of[p])) for p in parts
        )
        return np.concatenate([passes_with(motor, at) for at in judged]).reshape(kg.shape)

    unit_kg = application.payload_kg
    block = evaluation.unit.model.block
    crushing_kg = 2 * block.count * block.c0_n / G_M_S2
    likely = unit_kg, application.counterweight_kg or unit_kg
    tried = np.unique([crushing_kg * 1e-9, *np.geomspace(crushing_kg * 1e-5, crushing_kg, 12), *likely])
    coarse = passes(np.arange(len(speeds)), np.tile(tried, (len(speeds), 1)))
    some = coarse.any(axis=1)
    most, least = np.zeros((2, len(speeds)))
    first, final = coarse[some].argmax(axis=1), len(tried) - 1 - coarse[some, ::-1].argmax(axis=1)
    edge = partial(narrow, partial(passes, np.flatnonzero(some)), steps=12, rounds=2)
    if some.any():
        most[some] = edge(tried[final], tried[np.minimum(final + 1, len(tried) - 1)])[0]
    if first.any():  # Too light a payload fails against a counterweight or a force.
        least[some] = np.where(first == 0, 0, edge(tried[first], tried[np.maximum(first - 1, 0)])[0])
    return Envelope(speeds.tolist(), least.tolist(), most.tolist(), setting, payload)


def _speed_setting(evaluation: Evaluation) -> float:
    """The highest speed asked for, which a short move may not reach."""
    application: Application = evaluation.application
    return max(evaluation.peak_speed_mm_s, *(move.speed_mm_s or 0 for move in application.cycle))
