"""One frozen record for each row of each table of dimensions. Lengths are in mm, and None means not established.

x runs along the rail from its end at the motor, y across from the centre line, and z up from the rail's underside.
"""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

_Mm = Annotated[float, Field(gt=0, allow_inf_nan=False)]
_MmOrZero = Annotated[float, Field(ge=0, allow_inf_nan=False)]
_Whole = Annotated[int, Field(gt=0)]


@dataclass(frozen=True)
class Mounting:
    """Of one size. Housing A is the one at the motor, with code A0."""

    size: str
    hole_pitch_mm: _Mm
    row_spacing_mm: _Mm
    hole_diameter_mm: _Mm
    counterbore_diameter_mm: _Mm
    counterbore_depth_mm: _Mm
    rail_height_mm: _Mm
    housing_a_length_mm: _Mm
    housing_b_length_mm: _Mm
    housing_a_width_mm: _Mm
    housing_a_top_mm: _Mm
    housing_a_underside_mm: _Mm
    shaft_end_diameter_mm: _Mm
    shaft_end_tolerance: str
    shaft_end_length_mm: _Mm
    shaft_tip_depth_mm: _Mm
    note: str | None


@dataclass(frozen=True)
class RailHoles:
    """The holes in the rail's sides take the sensor rail."""

    size: str
    rail_length_mm: _Whole
    first_hole_mm: _Mm
    holes_per_row: _Whole
    side_first_hole_mm: _Mm | None
    side_pitch_mm: _Mm | None
    side_holes_per_side: _Whole | None


@dataclass(frozen=True)
class TableHoles:
    """Of one block, or with `cover` of its sub-table. Holes may be drawn only where `pattern_known`."""

    size: str
    block_length: Literal["long", "short"]
    cover: bool
    pattern_known: bool
    hole_count: _Whole
    along_pitch_mm: _MmOrZero | None
    across_pitch_mm: _Mm | None
    thread: str
    thread_depth_mm: _Mm | None
    through: bool
    table_length_mm: _Mm
    table_width_mm: _Mm | None
    centre_offset_mm: float | None
    note: str | None


@dataclass(frozen=True)
class Position:
    """Centres are those of the block nearest the motor."""

    size: str
    block: str
    fitting: str
    only_leads_mm: str | None
    block_pitch_mm: _Mm | None
    centre_at_stop_mm: _Mm
    centre_at_stroke_start_mm: _Mm | None
    overrun_motor_side_mm: _MmOrZero | None
    overrun_far_side_mm: _MmOrZero | None


@dataclass(frozen=True)
class Flange:
    """The motor's face of a direct drive: a flange, or housing A itself."""

    size: str
    code: str
    kind: Literal["flange", "housing"]
    added_length_mm: _MmOrZero | None
    overall_thickness_mm: _Mm | None
    width_mm: _Mm | None
    height_mm: _Mm | None
    below_base_mm: _MmOrZero | None
    pilot_diameter_mm: _Mm | None
    pilot_tolerance: str | None
    hole_layout: Literal["circle", "square", "other"]
    bolt_circle_mm: _Mm | None
    square_pitch_mm: _Mm | None
    thread: str | None
    hole_diameter_mm: _Mm | None
    thread_depth_mm: _Mm | None
    note: str | None


@dataclass(frozen=True)
class Wrap:
    """A bare housing for a belt drive or a motor bracket that the customer builds."""

    size: str
    code: str | None
    purpose: Literal["wrap", "separate_motor"]
    availability: Literal["listed", "on_request", "none"]
    pulley_ratio: str | None
    housing_length_mm: _Mm | None
    housing_width_mm: _Mm | None
    housing_top_mm: _Mm | None
    shaft_end_diameter_mm: _Mm | None
    shaft_end_length_mm: _Mm | None
    shaft_tip_from_rail_mm: _Mm | None
    boss_diameter_mm: _Mm | None
    thread: str | None
    thread_depth_mm: _Mm | None
    square_pitch_mm: _Mm | None
    note: str | None


@dataclass(frozen=True)
class BracketDimensions:
    """An angle: the foot carries the base holes, and the upright the actuator."""

    code: str
    foot_mm: _Mm
    upright_mm: _Mm
    breadth_mm: _Mm
    base_hole_count: _Whole
    base_hole_diameter_mm: _Mm
    base_counterbore_diameter_mm: _Mm
    base_counterbore_depth_mm: _Mm
    base_pitch_on_foot_mm: _Mm
    base_pitch_on_breadth_mm: _MmOrZero
    unit_hole_count: _Whole
    unit_thread: str | None
    unit_hole_diameter_mm: _Mm | None
    unit_across_pitch_mm: _Mm
    unit_along_pitch_mm: _MmOrZero
