"""What holds each actuator in the picture of a machine. Only the places are the user's: the shapes are a suggestion."""

import numpy as np

from app.drawings.machine_units import Box, Placement
from app.sizing.arrays import Array
from app.sizing.machines.model import Machine

_PLATE_MM = 8


def between(kind: str, *points: Array) -> Box:
    (a, x), (b, y), (c, z) = ((min(row), max(row)) for row in np.array(points).T.tolist())
    return Box(kind, (a, b, c), (x, y, z))


def supports(machine: Machine, placed: list[Placement]) -> list[Box]:
    first = [unit for unit in placed if unit.axis == 0]
    boxes = [box for unit in first for box in _base(machine, unit)]
    if machine.pair_spacing_mm:
        (x, y, z), half = first[0].rotation, first[0].shape.width_mm / 2
        corners = first[0].carrying - (x + y) * half - z * _PLATE_MM / 2, first[1].carrying + (x + y) * half + z * 0.1
        boxes.append(between("bracket", *corners))
    for unit in placed[len(first) :]:
        carriers = [other for other in placed if other.axis == unit.axis - 1]
        face = carriers[0].rotation[2] * (-1 if machine.axes[unit.axis - 1].hold == "table" else 1)
        middle = sum(carrier.carrying for carrier in carriers) / np.float64(len(carriers))
        hold = machine.axes[unit.axis].hold
        for start in [np.asarray(middle)] if hold != "both_ends" else [carrier.carrying for carrier in carriers]:
            end = unit.holding + start - middle
            boxes += _bracket(start, face, carriers[0].shape.width_mm * 0.4, end, unit, hold)
    return [box for box in boxes if all(high > low for low, high in zip(box.low, box.high, strict=True))]


def _seat(unit: Placement, hold: str) -> tuple[Array, Array]:
    """From the middle of the bolted face to one of its corners, and the direction away from the actuator."""
    (x, y, z), shape = unit.rotation, unit.shape
    length = {"full": shape.rail_mm, "table": shape.width_mm}.get(hold, shape.clamp_mm)
    return np.abs(x * length / 2 + y * shape.width_mm / 2), z if hold == "table" else -z


def _base(machine: Machine, unit: Placement) -> list[Box]:
    """A plate under the whole rail, or a post at each hold."""
    hold = machine.axes[0].hold
    corner, away = _seat(unit, hold)
    if hold == "full":
        corner = corner + np.abs(unit.rotation[1]) * unit.shape.width_mm / 4
    depth = 1.5 * _PLATE_MM if hold == "full" else 1.5 * unit.shape.width_mm
    spots = [unit.rotation[0] * side * unit.shape.span_mm for side in ((-0.5, 0.5) if hold == "both_ends" else (0,))]
    return [between("base", unit.holding + at - corner, unit.holding + at + corner + away * depth) for at in spots]


def _bracket(start: Array, face: Array, half: float, end: Array, unit: Placement, hold: str) -> list[Box]:
    """From the carrying point `start`, on a face that looks towards `face`, to the holding point `end`."""
    corner, away = _seat(unit, hold)
    gap, pad = float((end - start) @ face), (1 - np.abs(face)) * half
    foot = end - face * gap
    if away @ face < -0.5:  # The two faces look at each other: a plate, and a spacer for the rest of the gap.
        thick = face * (min(gap, _PLATE_MM) if gap > 0 else -_PLATE_MM / 2)
        if not gap and np.allclose(foot, start):
            return []
        plate = between("bracket", start - pad, start + pad, foot - corner + thick, foot + corner)
        return [plate, between("bracket", foot - corner + thick, end + corner)] if gap else [plate]
    thick, back = face * _PLATE_MM, away * _PLATE_MM
    if away @ face < 0.5:  # They are square to each other: an angle.
        level = corner * (1 - np.abs(face))
        return [
            between("bracket", start - pad, start + pad + thick, foot - level, foot + level + back),
            between("bracket", end - corner, end + corner + back, foot + thick),
        ]
    # Both look the same way: a yoke around the actuator's side.
    side, along = unit.rotation[1] * unit.shape.outer_width_mm / 2, unit.rotation[0] * half
    wall = unit.rotation[1] * _PLATE_MM
    return [
        between("bracket", start - pad, start + pad + thick, foot + side + wall - along, foot + side + along),
        between("bracket", foot + side - along + thick, end + side + wall + along),
        between("bracket", end - corner, end + corner + back, end + side + wall),
    ]
