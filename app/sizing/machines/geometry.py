"""Where the parts of a machine are, and what they weigh."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from app.catalogue.units import Unit
from app.sizing.arrays import Array
from app.sizing.machines.model import Hold, Machine, MachineAxis

MOTOR_KG_UP_TO_SIZE = {26: 0.54, 33: 0.74, 46: 1.8, 65: 3.8}
"""The heaviest listed servo with a brake, of those whose mass is known."""

Number = Any
"""A float for one unit, or an array for many."""


class Shape(NamedTuple):
    """What a unit's place in a machine depends on. Lead and grade do not count."""

    rail_mm: Number
    overall_mm: Number
    stroke_mm: Number
    width_mm: Number
    """Of the rail."""
    outer_width_mm: Number
    """With its cover or bellows."""
    table_height_mm: Number
    screw_height_mm: Number
    clamp_mm: Number
    carriage_kg: Number
    body_kg: Number
    motor_kg: Number
    rail_ix_mm4: Number
    rail_iy_mm4: Number

    @property
    def motor_arm_mm(self) -> Number:
        """From the middle of the rail to the motor's centre of gravity."""
        return self.overall_mm - self.rail_mm / 2 + self.width_mm

    @property
    def span_mm(self) -> Number:
        """Between the holds of a rail that is held at both ends."""
        return self.rail_mm - self.clamp_mm


def assumed_motor_kg(unit: Unit) -> float:
    number = int(unit.model.size.size.removeprefix(unit.model.size.series)[:2])
    return next(kg for largest, kg in MOTOR_KG_UP_TO_SIZE.items() if number <= largest)


def shape_of(unit: Unit, axis: MachineAxis) -> Shape:
    return mounted_shape(unit, axis.clamped_mm, axis.motor_kg)


@lru_cache(maxsize=8192)
def mounted_shape(unit: Unit, clamped_mm: float, motor_kg: float | None) -> Shape:
    size, rail = unit.model.size, unit.stroke.rail_length_mm
    return Shape(
        rail_mm=rail,
        overall_mm=unit.body.overall_length_mm,
        stroke_mm=unit.stroke.stroke_mm,
        width_mm=size.width_mm,
        outer_width_mm=unit.width_mm,
        table_height_mm=unit.height_mm,
        screw_height_mm=size.screw_axis_height_mm,
        clamp_mm=min(clamped_mm, rail / 2),
        carriage_kg=unit.carriage_mass_kg,
        body_kg=unit.mass_kg - unit.carriage_mass_kg,
        motor_kg=assumed_motor_kg(unit) if motor_kg is None else motor_kg,
        rail_ix_mm4=size.rail_ix_mm4,
        rail_iy_mm4=size.rail_iy_mm4,
    )


def cross(first: Sequence[Number] | Array, second: Sequence[Number] | Array) -> Array:
    """Over the first axis of each."""
    (a, b, c), (x, y, z) = first, second
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])


def frame_of(axis: MachineAxis) -> Array:
    """The unit's own x, y and z, as rows, in the machine's frame."""
    return _frame(axis.along, axis.facing)


@lru_cache(maxsize=36)
def _frame(along: str, facing: str) -> Array:
    x, z = (np.eye(3)["XYZ".index(name[1])] * (1 if name[0] == "+" else -1) for name in (along, facing))
    return np.array([x, cross(z, x), z])


class Places(NamedTuple):
    """Points of a unit from its holding point, each as (x, z) in its own frame."""

    rail: tuple[Number, Number]
    """The middle of the rail's underside."""
    origin: tuple[Number, Number]
    """The carriage's, about which its loads are summed."""
    carrying: tuple[Number, Number]
    body: tuple[Number, Number]
    motor: tuple[Number, Number]


def places_of(shape: Shape, hold: Hold, position_mm: Number) -> Places:
    """`position_mm` counts from the middle of the stroke."""
    table, screw = shape.table_height_mm, shape.screw_height_mm
    if hold == "table":
        rail = (position_mm, -table)
        origin, carrying = (0.0, screw - table), (position_mm + shape.rail_mm / 2, -table)
    else:
        rail = ({"motor_end": 0.5, "far_end": -0.5}.get(hold, 0.0) * shape.span_mm, 0.0)
        origin, carrying = (rail[0] + position_mm, screw), (rail[0] + position_mm, table)
    return Places(rail, origin, carrying, (rail[0], rail[1] + screw), (rail[0] - shape.motor_arm_mm, rail[1] + screw))


class Part(NamedTuple):
    """A mass of the machine itself."""

    kind: str
    """bracket, carriage, body or motor."""
    axis: int
    mass_kg: float
    at_mm: Array
    """In the machine's frame, for each pose."""
    mover: int
    """The last axis that moves it."""


class Stack(NamedTuple):
    """The axes from one onward, from the carrying point before them, in the machine's frame and for each pose."""

    parts: list[Part]
    tool_mm: Array
    """The last axis's carrying point."""


def stack_of(machine: Machine, first: int, units: Sequence[Unit], ends: Array) -> Stack:
    """`units` are those of the axes from `first` onward. `ends` has a row for each: −1 to +1 of its half stroke."""
    point, parts = np.zeros((3, ends.shape[1])), []
    for index, (unit, end) in enumerate(zip(units, ends, strict=True), first):
        axis = machine.axes[index]
        shape, frame = shape_of(unit, axis), frame_of(axis)
        held = point + np.array(axis.point)[:, None]
        places = places_of(shape, axis.hold, end * shape.stroke_mm / 2)
        carriage, point, body, motor = (held + frame[0][:, None] * x + frame[2][:, None] * z for x, z in places[1:])
        rail_mover, carriage_mover = (index, index - 1) if axis.hold == "table" else (index - 1, index)
        parts += [
            Part("bracket", index, axis.bracket_kg, held, index - 1),
            Part("carriage", index, shape.carriage_kg, carriage, carriage_mover),
            Part("body", index, shape.body_kg, body, rail_mover),
            Part("motor", index, shape.motor_kg, motor, rail_mover),
        ]
    return Stack(parts, point)
