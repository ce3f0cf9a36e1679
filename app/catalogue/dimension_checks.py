"""Checks the tables of dimensions by the sums that their figures must close. A wrong hole scraps a plate."""

import math
from collections.abc import Iterator

from app.catalogue.records import Tables

_CLOSE_MM = 0.051
"""THK prints tenths."""


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, abs_tol=_CLOSE_MM)


def broken_sums(tables: Tables) -> Iterator[tuple[str, object, str]]:
    """For each sum that does not close: its file, its row, and the sum. The rows' references must be checked first."""
    sizes, mounting = {row.size: row for row in tables.sizes}, {row.size: row for row in tables.mounting}
    for holes in tables.rail_holes:
        pitches = (holes.holes_per_row - 1) * mounting[holes.size].hole_pitch_mm
        if not _same(2 * holes.first_hole_mm + pitches, holes.rail_length_mm):
            yield "rail_holes", holes, "2·G + (n − 1)·pitch = L"
        if holes.side_first_hole_mm and holes.side_pitch_mm and holes.side_holes_per_side:
            sides = 2 * holes.side_first_hole_mm + (holes.side_holes_per_side - 1) * holes.side_pitch_mm
            if not _same(sides, holes.rail_length_mm):
                yield "rail_holes", holes, "2·H + (n₁ − 1)·F = L"
    for body in tables.bodies:
        own = mounting[body.size]
        if not _same(own.housing_a_length_mm + body.rail_length_mm + own.housing_b_length_mm, body.overall_length_mm):
            yield "mounting", own, "A + L + B = overall length"
    for own in tables.mounting:
        if own.row_spacing_mm + own.counterbore_diameter_mm > sizes[own.size].width_mm:
            yield "mounting", own, "row spacing + counterbore ≤ rail width"
        if own.shaft_tip_depth_mm + own.shaft_end_length_mm > own.housing_a_length_mm:
            yield "mounting", own, "tip depth + seat ≤ A"
    for flange in tables.flanges:
        if flange.height_mm and flange.below_base_mm is not None:
            below = max(0, flange.height_mm / 2 - sizes[flange.size].screw_axis_height_mm)
            if not _same(below, flange.below_base_mm):
                yield "flanges", flange, "height / 2 − screw height = reach below the base"
    for wrap in tables.wraps:
        own = mounting[wrap.size]
        tip = own.housing_a_length_mm - own.shaft_tip_depth_mm
        if wrap.shaft_tip_from_rail_mm and not _same(wrap.shaft_tip_from_rail_mm, tip):
            yield "wraps", wrap, "A − tip depth = tip from the rail"
    yield from _broken_table_sums(tables)
    yield from _broken_stroke_sums(tables)


def _broken_table_sums(tables: Tables) -> Iterator[tuple[str, object, str]]:
    spacing = {row.size: row.row_spacing_mm for row in tables.mounting}
    for row in tables.table_holes:
        if not row.pattern_known:
            continue
        if (
            row.along_pitch_mm is None
            or row.across_pitch_mm is None
            or row.hole_count != (4 if row.along_pitch_mm else 2)
        ):
            yield "table_holes", row, "a known pattern has both pitches, and its count of holes"
        elif row.along_pitch_mm >= row.table_length_mm or row.across_pitch_mm >= (row.table_width_mm or math.inf):
            yield "table_holes", row, "pitch < table"
        elif not row.cover and not _same(row.across_pitch_mm, spacing[row.size]):
            yield "table_holes", row, "a block's pitch across = the rail's row spacing"


def _broken_stroke_sums(tables: Tables) -> Iterator[tuple[str, object, str]]:
    positions = {(row.size, row.block, row.fitting, row.only_leads_mm): row for row in tables.positions}
    for stroke in tables.strokes:
        row = positions.get((stroke.size, stroke.block, stroke.fitting, stroke.only_leads_mm))
        if row is None:
            continue
        if row.centre_at_stop_mm + (row.block_pitch_mm or 0) + stroke.mechanical_stroke_mm >= stroke.rail_length_mm:
            yield "positions", row, "centre + block pitch + mechanical stroke < L"
        if (
            row.centre_at_stroke_start_mm
            and row.overrun_motor_side_mm is not None
            and row.overrun_far_side_mm is not None
        ):
            if not _same(row.centre_at_stop_mm + row.overrun_motor_side_mm, row.centre_at_stroke_start_mm):
                yield "positions", row, "centre at the stop + overrun = centre at the stroke's start"
            if not _same(
                stroke.stroke_mm + row.overrun_motor_side_mm + row.overrun_far_side_mm, stroke.mechanical_stroke_mm
            ):
                yield "positions", row, "stroke + both overruns = mechanical stroke"
