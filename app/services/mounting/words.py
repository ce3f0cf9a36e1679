"""Holes, shaft ends and motor faces in words. Lengths that a part is made to are always given in mm too."""

from app.catalogue.dimensions import Flange, Mounting, TableHoles, Wrap
from app.drawings.geometry import Geometry
from app.formats.display import Display
from app.i18n import _, figure


def length(mm: float | None, show: Display) -> str:
    return _("not known") if mm is None else show.both(mm, "mm")


def diameter(mm: float, tolerance: str | None = None) -> str:
    """Fits and drills are metric, whatever the units shown."""
    return f"Ø{Display().exact(mm, 'mm')} {figure(tolerance or '')}".rstrip()


def shaft_end(mounting: Mounting, show: Display) -> str:
    seat = diameter(mounting.shaft_end_diameter_mm, mounting.shaft_end_tolerance)
    return _("{diameter}, {length} long", diameter=seat, length=length(mounting.shaft_end_length_mm, show))


def recess(diameter_mm: float, depth_mm: float, show: Display) -> str:
    return _("{hole}, {depth} deep", hole=diameter(diameter_mm), depth=length(depth_mm, show))


def counterbore(mounting: Mounting, show: Display) -> str:
    return recess(mounting.counterbore_diameter_mm, mounting.counterbore_depth_mm, show)


def thread(name: str, depth_mm: float | None, show: Display) -> str:
    if depth_mm is None:
        return _("{hole}, through", hole=name)
    return _("{hole}, {depth} deep", hole=name, depth=length(depth_mm, show))


def pitches(along_mm: float, across_mm: float, show: Display) -> str:
    if not along_mm:
        return _("{across} across", across=length(across_mm, show))
    return _("{along} along, {across} across", along=length(along_mm, show), across=length(across_mm, show))


def table_pitches(table: TableHoles, show: Display) -> str:
    if not table.pattern_known or table.along_pitch_mm is None or table.across_pitch_mm is None:
        return _("see THK's drawing")
    return pitches(table.along_pitch_mm, table.across_pitch_mm, show)


def pilot(flange: Flange) -> str:
    return diameter(flange.pilot_diameter_mm, flange.pilot_tolerance) if flange.pilot_diameter_mm else _("not known")


def motor_holes(face: Flange | Wrap, show: Display) -> str:
    circle, square, hole = None, face.square_pitch_mm, face.thread
    if isinstance(face, Flange):
        circle = face.bolt_circle_mm if face.hole_layout == "circle" else None
        square = square if face.hole_layout == "square" else None
        hole = hole or (diameter(face.hole_diameter_mm) if face.hole_diameter_mm else None)
    if hole and circle:
        return _("4 × {hole} on a circle of {diameter}", hole=hole, diameter=length(circle, show))
    if hole and square:
        return _("4 × {hole} on a square of {side}", hole=hole, side=length(square, show))
    return _("see THK's drawing")


def holes_for_motor(geometry: Geometry, show: Display) -> str:
    face = geometry.flange or geometry.wrap
    return motor_holes(face, show) if face else _("see THK's drawing")
