"""The whole drawing: three views in third-angle projection, their key, the notes and the title block."""

from dataclasses import dataclass
from typing import NamedTuple

from app.drawings.dimensioning import Stretch
from app.drawings.geometry import Geometry
from app.drawings.key import key_of
from app.drawings.notes import disclaimer, open_points
from app.drawings.shapes import Line, Shape, Spot, Text, figure, rectangle, wrapped
from app.drawings.view import BALLOON, View, lettered
from app.drawings.views import draw_motor_face, draw_side, draw_top
from app.formats.display import Display
from app.i18n import _

_WIDTH = 1120.0
_MARGIN = 16.0
_ROW = 15.0
_KEY_WIDTH = 330.0
_TITLE_WIDTH = 390.0
_LONG_VIEW = 600.0, 150.0
"""The room for the parts in the top view."""
_FACE_VIEW = 170.0, 135.0


class Group(NamedTuple):
    name: str
    origin: Spot
    shapes: list[Shape]


@dataclass(frozen=True)
class Drawing:
    """The paper's top left corner is at (0, 0), so all of it has a negative y. The first group is the top view."""

    width: float
    height: float
    scale: float
    """Of the top view, in units of the paper to a millimetre."""
    groups: tuple[Group, ...]


def drawing_of(geometry: Geometry, edition: str, display: Display, to_scale: bool = False) -> Drawing:
    """For CAD all views are whole and `to_scale`. Otherwise a long rail is broken and the motor face enlarged."""
    left_out = _middle_of_long_rail(geometry)
    length = max(part.high[0] for part in geometry.fixed) - min(part.low[0] for part in geometry.fixed)
    shown = length - (left_out[1] - left_out[0] if left_out else 0)
    scale = min(_LONG_VIEW[0] / shown, _LONG_VIEW[1] / max(2 * part.high[1] for part in geometry.fixed))
    top, side = (View(name, scale, display, None if to_scale else left_out) for name in ("TOP", "SIDE"))
    face = View("MOTOR_FACE", scale if to_scale else _face_scale(geometry), display)
    draw_top(top, geometry)
    draw_side(side, geometry)
    draw_motor_face(face, geometry)
    key, key_height = _key(geometry)

    column = _MARGIN + max(_KEY_WIDTH, face.reach["right"] - face.reach["left"]) + _MARGIN
    left, right = min(top.reach["left"], side.reach["left"]), max(top.reach["right"], side.reach["right"])
    width = max(_WIDTH, column + right - left + _MARGIN)
    x = (column + width - _MARGIN - left - right) / 2
    top_y = -_MARGIN - top.reach["above"]
    base = min(top_y + top.reach["below"] - side.reach["above"], -_MARGIN - key_height - face.reach["above"]) - 12
    foot = base + min(side.reach["below"], face.reach["below"]) - 8
    notes, notes_height = _foot(geometry, edition, display, width, to_scale)
    height = notes_height - foot
    groups = (
        Group(top.name, (x, top_y), top.shapes),
        Group(side.name, (x, base), side.shapes),
        Group(face.name, ((column - face.reach["left"] - face.reach["right"]) / 2, base), face.shapes),
        Group("KEY", (_MARGIN, -_MARGIN), key),
        Group("TITLE", (0, foot), [*notes, rectangle("FRAME", (1, 1 - notes_height), (width - 1, -foot - 1))]),
    )
    return Drawing(width, height, scale, groups)


def _middle_of_long_rail(geometry: Geometry) -> Stretch | None:
    """What can be left out so that the carriage stays whole at both ends, with two pairs of holes at the motor's."""
    rail = geometry.part("rail")
    assert rail
    holes, clear = sorted({hole.at[0] for hole in rail.holes}), 2 * geometry.mounting.counterbore_diameter_mm
    first = max([*holes[:2], *(part.high[0] for part in geometry.carriage)]) + clear
    last = min([holes[-1] - clear, *(part.low[0] for part in geometry.carriage_at(1))]) - clear
    for hole in holes:
        if abs(hole - first) < clear / 2:
            first = hole + clear / 2
        if abs(hole - last) < clear / 2:
            last = hole - clear / 2
    return (first, last) if last - first > rail.high[0] / 4 else None


def _face_scale(geometry: Geometry) -> float:
    parts = [part for part in geometry.fixed if part.id in ("rail", "housing_a", "flange")]
    top = max(2 * geometry.unit.model.size.screw_axis_height_mm, *(part.high[2] for part in parts))
    height = top - min(part.low[2] for part in parts)
    return min(_FACE_VIEW[0] / max(2 * part.high[1] for part in parts), _FACE_VIEW[1] / height)


def _key(geometry: Geometry) -> tuple[list[Shape], float]:
    shapes: list[Shape] = []
    y, indent = 0.0, 2 * BALLOON + 8
    for letter, sentences in key_of(geometry):
        shapes += lettered(letter, (BALLOON, y - 10))
        for line in (line for sentence in sentences for line in wrapped(sentence, _KEY_WIDTH - indent)):
            y -= _ROW
            shapes.append(Text((indent, y + 1), line))
        y -= 9
    return shapes, -y


def _foot(
    geometry: Geometry, edition: str, display: Display, width: float, to_scale: bool
) -> tuple[list[Shape], float]:
    """The notes on the left and the title block on the right."""
    divide = width - _TITLE_WIDTH
    shapes: list[Shape] = []
    y = -5.0
    for number, note in enumerate(_notes(geometry), 1):
        shapes.append(Text((_MARGIN, y - _ROW), f"{number}."))
        for line in wrapped(note, divide - 2 * _MARGIN - 20):
            y -= _ROW
            shapes.append(Text((_MARGIN + 20, y), line))

    shapes += [
        Text((divide + 12, -25), geometry.code.text, size=18, bold=True),
        Line("FRAME", ((divide, -36), (width - 1, -36))),
    ]
    stroke = display.exact(geometry.unit.stroke.stroke_mm, "mm")
    facts = [
        _("Stroke {stroke}. Dimensions in {unit}.", stroke=stroke, unit=display.unit("mm")),
        _("Third-angle projection, full size.") if to_scale else _("Third-angle projection, not to scale."),
    ]
    title_y = -40.0
    for sentence, bold in [*((fact, False) for fact in facts), (disclaimer(edition), True)]:
        for line in wrapped(sentence, _TITLE_WIDTH - 24):
            title_y -= _ROW
            shapes.append(Text((divide + 12, title_y), line, bold=bold))
    height = 12 - min(y, title_y)
    shapes += [Line("FRAME", ((1, 0), (width - 1, 0))), Line("FRAME", ((divide, 0), (divide, 1 - height)))]
    return shapes, height


def _notes(geometry: Geometry) -> list[str]:
    notes = []
    if geometry.flange and geometry.flange.below_base_mm:
        reach = figure(geometry.flange.below_base_mm)
        notes.append(_("The flange reaches {reach} mm below the rail's underside: leave room for it.", reach=reach))
    if geometry.carriage:
        notes.append(_("The table is drawn at the motor's end of its travel, and in phantom lines at the far end."))
    if any(part.holes for part in geometry.carriage):
        notes.append(_("The table's holes are drawn about its centre, as the catalogue gives no offset."))
    if geometry.code.size == "KR15":
        notes.append(_("The rail takes M3 button-head screws."))
    if (geometry.code.size, geometry.code.protection) == ("KR33", "cover"):
        notes.append(_("The cover's bolts stand {height} mm above the sub-table.", height=figure(0.2)))
    if geometry.unit.model.block.count > 1:
        notes.append(_("Only the block at the motor is driven, so your plate must join the two."))
    return [*notes, *open_points(geometry), _("Dotted outlines are envelopes, not the shapes of the parts.")]
