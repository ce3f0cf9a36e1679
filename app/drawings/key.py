"""The key of a drawing: what each lettered hole and seat is. Threads and fits are metric, so it is always in mm."""

from app.drawings.geometry import Geometry, motor_holes
from app.drawings.shapes import figure
from app.i18n import _, language
from app.i18n.numbers import localised

RAIL, TABLE, SHAFT, PILOT, MOTOR = "ABCDE"


def key_of(geometry: Geometry) -> list[tuple[str, list[str]]]:
    """Each letter with its sentences."""
    entries = [
        (RAIL, _rail(geometry)),
        (TABLE, _table(geometry)),
        (SHAFT, _shaft(geometry)),
        (PILOT, _pilot(geometry)),
        (MOTOR, _motor(geometry)),
    ]
    return [entry for entry in entries if entry[1]]


def _mm(value: float) -> str:
    return f"{figure(value)}\N{NO-BREAK SPACE}mm"


def _rail(geometry: Geometry) -> list[str]:
    rail, mounting = geometry.part("rail"), geometry.mounting
    assert rail
    return [
        _("Rail: {count} × Ø{diameter} through.", count=len(rail.holes), diameter=_mm(mounting.hole_diameter_mm)),
        _(
            "Counterbore Ø{diameter}, {depth} deep from the floor inside the rail.",
            diameter=_mm(mounting.counterbore_diameter_mm),
            depth=_mm(mounting.counterbore_depth_mm),
        ),
    ]


def _table(geometry: Geometry) -> list[str]:
    table = geometry.table
    if not geometry.carriage:
        return []
    holes = {"count": table.hole_count, "thread": table.thread}
    if table.thread_depth_mm:
        lines = [_("Each table: {count} × {thread}, {depth} deep.", depth=_mm(table.thread_depth_mm), **holes)]
    else:
        lines = [_("Each table: {count} × {thread} through.", **holes)]
    if "table_holes" in geometry.unknown:
        lines.append(_("These holes are not drawn."))
    return lines


def _shaft(geometry: Geometry) -> list[str]:
    shaft, face, mounting = (
        geometry.part("shaft_end"),
        geometry.part("flange") or geometry.part("housing_a"),
        geometry.mounting,
    )
    if not shaft or not face:
        return []
    seat = _(
        "Shaft end: Ø{diameter} {fit}, seat {length} long.",
        diameter=_mm(mounting.shaft_end_diameter_mm),
        fit=mounting.shaft_end_tolerance,
        length=_mm(mounting.shaft_end_length_mm),
    )
    depth = shaft.low[0] - face.low[0]
    if depth < 0:
        return [seat, _("Its tip stands {length} out of the housing. Only the seat is drawn.", length=_mm(-depth))]
    return [seat, _("Its tip is {length} behind the motor face.", length=_mm(depth))]


def _pilot(geometry: Geometry) -> list[str]:
    flange, wrap = geometry.flange, geometry.wrap
    if flange and flange.pilot_diameter_mm:
        diameter = _mm(flange.pilot_diameter_mm)
        fit = localised(flange.pilot_tolerance or "", language())
        return [_("Pilot recess: Ø{diameter} {fit}", diameter=diameter, fit=fit)]
    if wrap and wrap.boss_diameter_mm:
        return [_("Boss: Ø{diameter}, within the housing's length.", diameter=_mm(wrap.boss_diameter_mm))]
    return []


def _motor(geometry: Geometry) -> list[str]:
    flange = geometry.flange
    holes = motor_holes(geometry.unit, flange, geometry.wrap, 0)
    if not holes:
        return []
    hole = holes[0]
    size = hole.thread or f"Ø{_mm(hole.diameter_mm)}"
    if hole.depth_mm:
        sizes = _("Motor face: 4 × {size}, {depth} deep.", size=size, depth=_mm(hole.depth_mm))
    else:
        sizes = _("Motor face: 4 × {size} through.", size=size)
    if flange and flange.hole_layout == "circle" and flange.bolt_circle_mm:
        return [sizes, _("Bolt circle Ø{diameter}.", diameter=_mm(flange.bolt_circle_mm))]
    return [sizes, _("On a square of {pitch}.", pitch=_mm(2 * abs(hole.at[1])))]
