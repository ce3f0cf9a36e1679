"""The motor proposed for each candidate: the smallest rated one that is listed for its size and can drive it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import and_
from typing import Literal, NamedTuple

import numpy as np

from app.catalogue.records import MotorFlange, MotorRating
from app.catalogue.units import Catalogue
from app.i18n.marks import N_
from app.sizing import servo
from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE, Array, Flags, Indices
from app.sizing.assessment import Assessment
from app.sizing.notes import needs_brake

Lack = Literal["", "too_weak", "unrated"]
"""Why none is proposed: no listed motor can drive it, or THK lists motors that might, whose ratings we lack."""
NO_MOTOR = {"too_weak": N_("No listed motor can drive it"), "unrated": N_("Listed motors lack ratings")}

_VALUES_AT_ONCE = 40_000
"""Phases times pairs of candidate and motor in one step. It bounds the memory that a long cycle takes."""


class Proposal(NamedTuple):
    """A motor, or why there is none."""

    motor: MotorFlange | None = None
    housing: str | None = None
    """Its flange. None behind a gear."""
    lack: Lack = ""
    stops_in_time: bool = True
    """Whether it could brake as hard as the emergency stop that was given."""


_UNRATED, _TOO_WEAK = Proposal(lack="unrated"), Proposal(lack="too_weak")


@dataclass(frozen=True)
class _Motors:
    """The rated motors that may be proposed, in the order in which they are tried."""

    listings: list[MotorFlange]
    table: Array
    """One row for each field of Servos."""
    sizes: dict[str, int]
    allowed: Flags
    """By size and motor."""
    proposals: list[list[Proposal]]
    """By size and motor. Two more follow: for when a motor fails only its inertia ratio, and when all fail more."""


@lru_cache(maxsize=4)
def makers_of(catalogue: Catalogue) -> list[str]:
    """Those that have a rated motor."""
    return sorted({row.maker for row in catalogue.tables.motor_flanges if row.model in catalogue.motor_ratings})


def is_by(maker: str, wanted: Iterable[str] | None) -> bool:
    """A maker goes by its name or the first word of it, in any case."""
    names = (maker.casefold(), maker.casefold().partition(" ")[0])
    return wanted is None or any(name.casefold() in names for name in wanted)


def rated_motors(catalogue: Catalogue, size: str, application: Application) -> list[tuple[MotorFlange, MotorRating]]:
    """Those that are tried for a size, in their order. Behind a gear, a motor's listing may be another size's."""
    motors = _motors_for(catalogue, application, False)
    tried = (row for row, allowed in zip(motors.listings, motors.allowed[motors.sizes[size]], strict=True) if allowed)
    return [(catalogue.motors[size].get(row.model, row), catalogue.motor_ratings[row.model]) for row in tried]


def _motors_for(catalogue: Catalogue, application: Application, brake: bool) -> _Motors:
    return _motors(catalogue, application.motor_makers, application.gear_ratio is not None, brake)


@lru_cache(maxsize=32)
def _motors(catalogue: Catalogue, makers: tuple[str, ...] | None, geared: bool, brake: bool) -> _Motors:
    ratings = catalogue.motor_ratings
    servos = {
        row.model: row for row in catalogue.tables.motor_flanges if row.kind == "servo" and is_by(row.maker, makers)
    }
    listings = sorted(
        (row for row in servos.values() if row.model in ratings),
        key=lambda row: (row.rated_output_w or 0, ratings[row.model].rated_torque_nm, row.model),
    )
    allowed, proposals = [], []
    for listed in catalogue.motors.values():
        usable = [row for model, row in servos.items() if geared or model in listed]
        tried = max((row.rated_output_w or 0 for row in usable if row.model in ratings), default=-1)
        lacking = [row.rated_output_w or 0 for row in usable if row.model not in ratings]
        allowed.append([geared or row.model in listed for row in listings])
        own = [listed.get(row.model, row) for row in listings]
        # Where only the inertia ratio fails, an unrated motor of the same output with a heavier rotor may do.
        nearly = _UNRATED if lacking else _TOO_WEAK
        by_far = _UNRATED if max(lacking, default=-1) > tried else _TOO_WEAK
        proposals.append([*(Proposal(row, None if geared else row.code) for row in own), nearly, by_far])
    figures = [servo.figures_of(ratings[row.model], brake) for row in listings]
    return _Motors(
        listings,
        np.array(figures, dtype=float).reshape(-1, len(servo.Servos._fields)).T.copy(),
        {size: index for index, size in enumerate(catalogue.motors)},
        np.array(allowed, dtype=bool).reshape(len(allowed), -1),
        proposals,
    )


def propose(
    catalogue: Catalogue, at: Assessment, size_names: Sequence[str], cases: Indices, duty: servo.Duty
) -> list[Proposal]:
    """For each of `cases`, which has the matching size: the first motor that fits with no coupling, and of which the
    cycle demands no more than the torque limit.
    """
    if not size_names:
        return []
    motors = _motors_for(catalogue, at.application, needs_brake(at))
    sizes = list(map(motors.sizes.__getitem__, size_names))
    places, tried = motors.allowed.take(sizes, axis=0).nonzero()
    columns = cases[places]
    strong, balanced = _judged(duty, motors.table, columns, tried)

    applies = np.zeros((len(cases), len(motors.listings) + 2), dtype=bool)
    applies[places, tried] = strong & balanced
    applies[places[strong], -2] = applies[:, -1] = True
    chosen = applies.argmax(axis=1)
    found = [motors.proposals[size][first] for size, first in zip(sizes, chosen.tolist(), strict=True)]
    if at.stops and len(driven := (chosen < len(motors.listings)).nonzero()[0]):
        servos = servo.Servos(*motors.table[:, chosen[driven]])
        braking = servo.duty_of(at, stopping=True).take(cases[driven])
        available = servos.peak_torque_nm * servo.derating(servos.rated_rpm, braking.rpm)
        able = servo.can_deliver(braking, servo.stop_torque_nm(braking, servos.rotor_kgm2), available)
        for place in driven[~able].tolist():
            found[place] = found[place]._replace(stops_in_time=False)
    return found


def _judged(duty: servo.Duty, table: Array, columns: Indices, motors: Indices) -> tuple[Flags, Flags]:
    """For each pair of case and motor: whether speed and torques hold, and whether the inertia ratio does."""
    strong, balanced = np.empty((2, len(columns)), dtype=bool)
    step = max(1, _VALUES_AT_ONCE // len(duty.time_s))
    for start in range(0, len(columns), step):
        part = slice(start, start + step)
        own = duty.take(columns[part])
        rows = servo.servo_rows(own, servo.Servos(*table.take(motors[part], axis=1)))
        holds = {name: value <= limit * (1 + TOLERANCE) for name, (value, limit) in rows.items()}
        balanced[part] = holds.pop("motor_inertia_ratio")
        strong[part] = reduce(and_, holds.values(), servo.within_limit(own, rows["motor_peak_torque"][0]))
    return strong, balanced
