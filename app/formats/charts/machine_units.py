"""The boxes of one actuator in its own frame, and the place of each actuator in a machine."""

from typing import NamedTuple

import numpy as np

from app.catalogue.units import Unit
from app.sizing.arrays import Array
from app.sizing.machines.geometry import Shape, frame_of, places_of, shape_of
from app.sizing.machines.model import MachineAxis
from app.sizing.machines.selection import SizedMachine

Vector = tuple[float, float, float]

_STAND_IN_WIDTH_MM = 60


class Box(NamedTuple):
    kind: str
    low: Vector
    high: Vector


class Placement(NamedTuple):
    """One actuator at the middle of its stroke. A point p of its own frame is at `origin + p @ rotation`."""

    axis: int
    unit: Unit | None
    """None for the stand-in of an axis with nothing chosen."""
    shape: Shape
    rotation: Array
    """Its own x, y and z, as rows."""
    origin: Array
    """The middle of the rail's underside."""
    holding: Array
    carrying: Array

    def placed(self, box: Box) -> Box:
        first, second = (self.origin + np.array(box[1:]) @ self.rotation).tolist()
        (a, x), (b, y), (c, z) = map(sorted, zip(first, second, strict=True))
        return Box(box.kind, (a, b, c), (x, y, z))


def actuator_boxes(unit: Unit, shape: Shape) -> list[Box]:
    """From the middle of the rail's underside. Outer sizes are the catalogue's; the motor is only an envelope."""
    size, block, end, top = unit.model.size, unit.model.block, shape.rail_mm / 2, shape.table_height_mm
    width, deck, table = size.width_mm, size.screw_axis_height_mm, block.length_mm * block.count / 2
    housings = shape.overall_mm - shape.rail_mm
    flange, motor = -end - 0.85 * housings, 0.7 * width

    def box(kind: str, start: float, stop: float, across: float, bottom: float, height: float) -> Box:
        return Box(kind, (start, -across / 2, bottom), (stop, across / 2, height))

    boxes = [
        box("rail", -end, end, width, 0, deck),
        box("housing", flange, -end, width, 0, size.height_mm),
        box("housing", end, end + 0.15 * housings, width, 0, size.height_mm),
        box("motor", flange - 2 * width, flange, motor, deck - motor / 2, deck + motor / 2),
    ]
    if unit.has_sub_table:
        boxes.append(box("table", -table, table, size.cover_width_mm, deck, top))
        kind, across, height = str(unit.protection), unit.width_mm if unit.protection == "bellows" else width, 0.9 * top
    else:
        starts = (-table + block.length_mm * number for number in range(block.count))
        boxes += [box("table", start, start + block.length_mm, 0.8 * width, deck, top) for start in starts]
        screw = unit.model.screw.shaft_diameter_mm
        kind, across, height = "screw", screw, deck + screw / 2
    return [*boxes, box(kind, -end, -table, across, deck, height), box(kind, table, end, across, deck, height)]


def placements(sized: SizedMachine) -> list[Placement]:
    """From the base outward, with both actuators of a pair. The first axis is held at the machine's origin."""
    machine, units = sized.machine, [chosen.unit if chosen else None for chosen in sized.chosen]
    shapes = [shape_of(unit, axis) if unit else _stand_in(axis) for unit, axis in zip(units, machine.axes, strict=True)]
    spacing = shapes[1].span_mm if machine.is_gantry else machine.pair_spacing_mm or 0
    found, point = [], np.zeros(3)
    for index, (axis, unit, shape) in enumerate(zip(machine.axes, units, shapes, strict=True)):
        frame, held, places = frame_of(axis), point + axis.point, places_of(shape, axis.hold, 0.0)
        origin, point = (held + frame[0] * x + frame[2] * z for x, z in (places.rail, places.carrying))
        for side in (-0.5, 0.5) if machine.count_of(index) == 2 else (0,):
            shift = frame[1] * side * spacing
            found.append(Placement(index, unit, shape, frame, origin + shift, held + shift, point + shift))
    return found


def _stand_in(axis: MachineAxis) -> Shape:
    """As long as the travel that is asked for, with no mass."""
    reached = np.cumsum([0, *(move.distance_mm * move.repeat for move in axis.alone().cycle)])
    stroke, width = max(float(np.ptp(reached)), 1.0), _STAND_IN_WIDTH_MM
    clamp = min(axis.clamped_mm, stroke / 2)
    return Shape(stroke, stroke, stroke, width, width, width / 2, width / 3, clamp, 0, 0, 0, 0, 0)
