"""The boxes of one actuator in its own frame, and the place of each actuator in a machine."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue
from app.drawings.geometry import Geometry, Part, geometry_of
from app.sizing.arrays import Array
from app.sizing.machines.geometry import Shape, frame_of, places_of, shape_of
from app.sizing.machines.model import MachineAxis
from app.sizing.machines.selection import SizedMachine

Vector = tuple[float, float, float]

_STAND_IN_WIDTH_MM = 60
_KINDS = {"rail": "rail", "housing_a": "housing", "housing_b": "housing", "flange": "flange"}


class Box(NamedTuple):
    kind: str
    low: Vector
    high: Vector


class Placement(NamedTuple):
    """One actuator at the middle of its stroke. A point p of its own frame is at `origin + p @ rotation`."""

    axis: int
    geometry: Geometry | None
    """None for the stand-in of an axis with nothing chosen."""
    boxes: tuple[Box, ...]
    """Of the actuator, in its own frame."""
    shape: Shape
    rotation: Array
    """Its own x, y and z, as rows."""
    origin: Array
    """The middle of the rail's underside."""
    holding: Array
    carrying: Array

    def placed(self, boxes: Sequence[Box]) -> list[Box]:
        corners = np.sort(self.origin + np.array([box[1:] for box in boxes]) @ self.rotation, axis=1).tolist()
        return [Box(box.kind, tuple(low), tuple(high)) for box, (low, high) in zip(boxes, corners, strict=True)]


def actuator_boxes(geometry: Geometry) -> list[Box]:
    """The parts that show, from the middle of the rail's underside. The motor and the screw are only a suggestion.

    So is what the geometry leaves out: a table of unknown place stands mid-rail, and an unknown housing is A0's length.
    """
    size, mounting, length = geometry.unit.model.size, geometry.mounting, geometry.unit.stroke.rail_length_mm
    deck, axis, motor = mounting.rail_height_mm, size.screw_axis_height_mm, 0.7 * size.width_mm

    def box(kind: str, start: float, stop: float, across: float, bottom: float, top: float) -> Box:
        return Box(kind, (start - length / 2, -across / 2, bottom), (stop - length / 2, across / 2, top))

    boxes = [
        box(_KINDS[part.id], part.low[0], part.high[0], 2 * part.high[1], part.low[2], part.high[2])
        for part in geometry.fixed
        if part.id in _KINDS
    ]
    face = min(part.low[0] for part in geometry.fixed)
    if "housing_length" in geometry.unknown:
        face, heights = -mounting.housing_a_length_mm, (mounting.housing_a_underside_mm, mounting.housing_a_top_mm)
        boxes.append(box("housing", face, 0, mounting.housing_a_width_mm, *heights))
    boxes.append(box("motor", face - 2 * size.width_mm, face, motor, axis - motor / 2, axis + motor / 2))

    tables = _tables(geometry)
    boxes += [box("table", part.low[0], part.high[0], 2 * part.high[1], deck, part.high[2]) for part in tables]
    # A guard is cut at each table, which would otherwise be hidden inside it.
    guard = geometry.part("cover") or geometry.part("bellows")
    screw = geometry.unit.model.screw.shaft_diameter_mm
    kind, across, top = (guard.id, 2 * guard.high[1], guard.high[2]) if guard else ("screw", screw, deck + 0.1)
    ends = [0, *(x for part in tables for x in (part.low[0], part.high[0])), length]
    return boxes + [box(kind, start, stop, across, deck, top) for start, stop in list(pairwise(ends))[::2]]


def _tables(geometry: Geometry) -> list[Part]:
    """What the user bolts to, at the middle of the stroke."""
    unit = geometry.unit
    if geometry.carriage:
        surface = "sub_table" if unit.has_sub_table else "block"
        return [part.moved(geometry.travel_mm / 2) for part in geometry.carriage if part.id == surface]
    middle, half = unit.stroke.rail_length_mm / 2, geometry.table.table_length_mm * unit.model.block.count / 2
    side = (geometry.table.table_width_mm or unit.width_mm) / 2
    return [Part("sub_table", (middle - half, -side, 0), (middle + half, side, unit.height_mm))]


@lru_cache(maxsize=256)
def _actuator(catalogue: Catalogue, code: OrderCode | None) -> tuple[Geometry | None, tuple[Box, ...], float]:
    """Its geometry, its boxes, and how far its tables are from the middle of the rail, which the method takes as 0."""
    if code is None:
        return None, (), 0.0
    geometry = geometry_of(catalogue, code)
    boxes = tuple(actuator_boxes(geometry))
    tables = [box for box in boxes if box.kind == "table"]
    return geometry, boxes, (tables[0].low[0] + tables[-1].high[0]) / 2


def placements(catalogue: Catalogue, sized: SizedMachine) -> list[Placement]:
    """From the base outward, with both actuators of a pair. The first axis is held at the machine's origin."""
    machine = sized.machine
    actuators = [_actuator(catalogue.packaged, sized.order_code_of(index)) for index in range(len(sized.axes))]
    shapes = [
        shape_of(chosen.unit, axis) if chosen else _stand_in(axis)
        for chosen, axis in zip(sized.chosen, machine.axes, strict=True)
    ]
    spacing = shapes[1].span_mm if machine.is_gantry else machine.pair_spacing_mm or 0
    found, point = [], np.zeros(3)
    for index, (axis, shape) in enumerate(zip(machine.axes, shapes, strict=True)):
        geometry, boxes, off_centre = actuators[index]
        places = places_of(shape, axis.hold, -off_centre if axis.hold == "table" else off_centre)
        frame, held = frame_of(axis), point + axis.point
        origin, point = (held + frame[0] * x + frame[2] * z for x, z in (places.rail, places.carrying))
        for side in (-0.5, 0.5) if machine.count_of(index) == 2 else (0,):
            shift = frame[1] * side * spacing
            found.append(Placement(index, geometry, boxes, shape, frame, origin + shift, held + shift, point + shift))
    return found


def _stand_in(axis: MachineAxis) -> Shape:
    """As long as the travel that is asked for, with no mass."""
    reached = np.cumsum([0, *(move.distance_mm * move.repeat for move in axis.alone().cycle)])
    stroke, width = max(float(np.ptp(reached)), 1.0), _STAND_IN_WIDTH_MM
    clamp = min(axis.clamped_mm, stroke / 2)
    return Shape(stroke, stroke, stroke, width, width, width / 2, width / 3, clamp, 0, 0, 0, 0, 0)
