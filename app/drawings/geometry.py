"""The parts and holes of one model number, as far as the catalogue establishes them. Nothing is guessed.

x runs along the rail from its end at the motor, y across from the centre line, and z up from the rail's underside.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from app.catalogue.dimensions import Flange, Mounting, Position, TableHoles, Wrap
from app.catalogue.options import unit_for
from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue, Unit

Point = tuple[float, float, float]
PartId = Literal["rail", "housing_a", "housing_b", "flange", "shaft_end", "block", "sub_table", "cover", "bellows"]
Unknown = Literal[
    "table_holes", "table_position", "stroke_start", "block_width", "housing_length", "motor_holes", "more_table_holes"
]
"""What the data leaves open for a model number, and a drawing must therefore name."""


class Hole(NamedTuple):
    """It begins at `at`, on the part's top face (`axis` z) or on its face towards the motor (`axis` x)."""

    at: Point
    axis: Literal["x", "z"]
    diameter_mm: float
    """Of a tapped hole, the thread's nominal size."""
    depth_mm: float | None = None
    """None for a hole that goes through."""
    thread: str | None = None


@dataclass(frozen=True)
class Part:
    """A box, or for the shaft's end the cylinder along x inside that box. Each is simpler than the real part."""

    id: PartId
    low: Point
    high: Point
    holes: tuple[Hole, ...] = ()
    envelope: bool = False
    """Its width or height is not in the catalogue, so only its length may be dimensioned."""

    def moved(self, along_mm: float) -> "Part":
        def shifted(point: Point) -> Point:
            return point[0] + along_mm, point[1], point[2]

        holes = tuple(hole._replace(at=shifted(hole.at)) for hole in self.holes)
        return replace(self, low=shifted(self.low), high=shifted(self.high), holes=holes)


@dataclass(frozen=True)
class Geometry:
    code: OrderCode
    unit: Unit
    fixed: tuple[Part, ...]
    """The rail and all that stays with it."""
    carriage: tuple[Part, ...]
    """Each block, and each sub-table, at the motor's end of the travel. Empty where that place is not known."""
    travel_mm: float
    """To the far end: the nominal stroke, or where its start is not known the stroke between the stoppers."""
    unknown: tuple[Unknown, ...]
    mounting: Mounting
    table: TableHoles
    """Of the surface that the user bolts to: the block, or the sub-table."""
    position: Position | None
    flange: Flange | None
    """The motor's face of a direct drive."""
    wrap: Wrap | None

    def part(self, name: PartId) -> Part | None:
        return next((part for part in self.fixed + self.carriage if part.id == name), None)

    def carriage_at(self, share: float) -> tuple[Part, ...]:
        """From 0 at the motor's end of the travel to 1 at the far end."""
        return tuple(part.moved(share * self.travel_mm) for part in self.carriage)

    @property
    def overall_length_mm(self) -> float | None:
        """As ordered, with its flange. None where the housing's length is not known."""
        if "housing_length" in self.unknown:
            return None
        return max(part.high[0] for part in self.fixed) - min(part.low[0] for part in self.fixed)


def geometry_of(catalogue: Catalogue, code: OrderCode) -> Geometry:
    """Raises OrderCodeError for a number that cannot be ordered."""
    unit, tables = unit_for(catalogue, code), catalogue.tables
    mounting = next(row for row in tables.mounting if row.size == code.size)
    surfaces = {
        row.cover: row
        for row in tables.table_holes
        if (row.size, row.block_length) == (code.size, unit.model.block.block_length)
    }
    fitted = (code.size, code.block, unit.stroke.fitting, unit.stroke.only_leads_mm)
    position = next((p for p in tables.positions if (p.size, p.block, p.fitting, p.only_leads_mm) == fitted), None)
    flange = catalogue.flanges.get((code.size, code.housing))
    wrap = next((row for row in tables.wraps if (row.size, row.code) == (code.size, code.housing)), None)
    table = surfaces[unit.has_sub_table]

    unknown: list[Unknown] = []
    placed = position if table.centre_offset_mm is not None else None
    if not table.pattern_known or unit.protection == "bellows":
        unknown.append("table_holes")
    if placed is None:
        unknown.append("table_position")
    elif placed.centre_at_stroke_start_mm is None:
        unknown.append("stroke_start")
    if table.table_width_mm is None:
        unknown.append("block_width")
    if unit.protection == "cover" and unit.model.block.block_length == "long" and code.size.endswith("46"):
        unknown.append("more_table_holes")
    motor_end = _motor_end(unit, mounting, flange, wrap)
    if not any(part.id == "housing_a" for part in motor_end):
        unknown.append("housing_length")
    if not motor_holes(unit, flange, wrap, 0):
        unknown.append("motor_holes")

    nominal = position is None or position.centre_at_stroke_start_mm is not None
    return Geometry(
        code=code,
        unit=unit,
        fixed=(*_rail_and_guards(catalogue, unit, mounting), *motor_end),
        carriage=_carriage(unit, surfaces, placed) if placed else (),
        travel_mm=unit.stroke.stroke_mm if nominal else unit.stroke.mechanical_stroke_mm,
        unknown=tuple(unknown),
        mounting=mounting,
        table=table,
        position=position,
        flange=flange,
        wrap=wrap,
    )


def _box(name: PartId, x: tuple[float, float], width: float, z: tuple[float, float], envelope: bool = False) -> Part:
    return Part(name, (x[0], -width / 2, z[0]), (x[1], width / 2, z[1]), envelope=envelope)


def _nominal_mm(thread: str) -> float:
    return float(thread.removeprefix("M"))


def _rail_and_guards(catalogue: Catalogue, unit: Unit, mounting: Mounting) -> list[Part]:
    """The rail is a solid bar, as the thickness of its floor is not known."""
    size, length = unit.model.size, unit.stroke.rail_length_mm
    pattern = next(row for row in catalogue.tables.rail_holes if (row.size, row.rail_length_mm) == (size.size, length))
    holes = tuple(
        Hole(
            (
                pattern.first_hole_mm + n * mounting.hole_pitch_mm,
                side * mounting.row_spacing_mm / 2,
                mounting.rail_height_mm,
            ),
            "z",
            mounting.hole_diameter_mm,
        )
        for n in range(pattern.holes_per_row)
        for side in (-1, 1)
    )
    parts = [
        replace(_box("rail", (0, length), size.width_mm, (0, mounting.rail_height_mm)), holes=holes),
        _box("housing_b", (length, length + mounting.housing_b_length_mm), size.width_mm, (0, size.height_mm), True),
    ]
    if unit.protection != "none":
        parts.append(_box(unit.protection, (0, length), unit.width_mm, (mounting.rail_height_mm, unit.height_mm), True))
    return parts


def motor_holes(unit: Unit, flange: Flange | None, wrap: Wrap | None, face_mm: float) -> tuple[Hole, ...]:
    """The four holes on the motor's face at x = `face_mm`, or none where their pattern is not known.

    Those on a bolt circle stand on its diagonals, as a servo motor's do.
    """
    face = flange or wrap
    if face is None:
        return ()
    pitch = face.square_pitch_mm
    if flange:
        on_circle = flange.bolt_circle_mm and flange.bolt_circle_mm / math.sqrt(2)
        pitch = {"circle": on_circle, "square": flange.square_pitch_mm, "other": None}[flange.hole_layout]
    diameter = _nominal_mm(face.thread) if face.thread else flange.hole_diameter_mm if flange else None
    if not pitch or not diameter:
        return ()
    centre = unit.model.size.screw_axis_height_mm
    return tuple(
        Hole((face_mm, across * pitch / 2, centre + up * pitch / 2), "x", diameter, face.thread_depth_mm, face.thread)
        for across in (-1, 1)
        for up in (-1, 1)
    )


def _motor_end(unit: Unit, mounting: Mounting, flange: Flange | None, wrap: Wrap | None) -> list[Part]:
    """Housing A, the flange on it, and the seat of the coupling. A housing of unknown length is left out."""
    axis, radius = unit.model.size.screw_axis_height_mm, mounting.shaft_end_diameter_mm / 2
    face = -mounting.housing_a_length_mm
    tip = face + mounting.shaft_tip_depth_mm
    shaft = _box("shaft_end", (tip, tip + mounting.shaft_end_length_mm), 2 * radius, (axis - radius, axis + radius))
    width, heights = mounting.housing_a_width_mm, (mounting.housing_a_underside_mm, mounting.housing_a_top_mm)
    if wrap and wrap.housing_length_mm:
        housing = _box("housing_a", (-wrap.housing_length_mm, 0), wrap.housing_width_mm or width, heights)
        return [replace(housing, holes=motor_holes(unit, None, wrap, -wrap.housing_length_mm)), shaft]
    if flange is None or flange.added_length_mm is None:
        return []
    housing = _box("housing_a", (face, 0), width, heights)
    holes = motor_holes(unit, flange, None, face - flange.added_length_mm)
    if flange.kind == "housing":
        return [replace(housing, holes=holes), shaft]
    assert flange.width_mm and flange.height_mm
    plate = _box(
        "flange",
        (face - flange.added_length_mm, face),
        flange.width_mm,
        (axis - flange.height_mm / 2, axis + flange.height_mm / 2),
    )
    return [housing, replace(plate, holes=holes), shaft]


def _carriage(unit: Unit, surfaces: dict[bool, TableHoles], position: Position) -> tuple[Part, ...]:
    """A block reaches from the screw's axis to its top, and a sub-table from there to its own."""
    size, first = unit.model.size, position.centre_at_stroke_start_mm or position.centre_at_stop_mm
    levels: list[tuple[PartId, TableHoles, float, float]] = [
        ("block", surfaces[False], size.screw_axis_height_mm, size.height_mm)
    ]
    if unit.has_sub_table:
        levels.append(("sub_table", surfaces[True], size.height_mm, size.cover_height_mm))
    parts = []
    for number in range(unit.model.block.count):
        for name, table, bottom, top in levels:
            centre = first + number * (position.block_pitch_mm or 0) + (table.centre_offset_mm or 0)
            along = (centre - table.table_length_mm / 2, centre + table.table_length_mm / 2)
            part = _box(name, along, table.table_width_mm or size.width_mm, (bottom, top), table.table_width_mm is None)
            parts.append(replace(part, holes=_table_holes(table, centre, top)) if top == unit.height_mm else part)
    return tuple(parts)


def _table_holes(table: TableHoles, centre_mm: float, top_mm: float) -> tuple[Hole, ...]:
    if not table.pattern_known:
        return ()
    assert table.along_pitch_mm is not None and table.across_pitch_mm is not None
    return tuple(
        Hole(
            (x, side * table.across_pitch_mm / 2, top_mm),
            "z",
            _nominal_mm(table.thread),
            table.thread_depth_mm,
            table.thread,
        )
        for x in sorted({centre_mm - table.along_pitch_mm / 2, centre_mm + table.along_pitch_mm / 2})
        for side in (-1, 1)
    )
