"""The dimensioned drawing as DXF, in mm and at full size, with the top view at the origin.

ezdxf is large, so it is imported only when a file is asked for.
"""

import io
from typing import TYPE_CHECKING

from app.drawings.geometry import Geometry
from app.drawings.layout import Group, drawing_of
from app.drawings.shapes import ARROW, FONT, OVERSHOOT, Circle, Dimension, Layer, Line, Spot, Text, width_of
from app.formats.display import METRIC

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document

_STYLE = "ACTUATOR"
_SOLID = "CONTINUOUS"
_CAPITAL = 0.7
"""CAD sizes a text by its capitals, which are this share of the font's size."""
_LIFT = 4 + FONT * _CAPITAL / 2
"""From a dimension line to the middle of its figure."""
_DASHES = {"DOTTED": (1.2, -2.2), "HIDDEN": (4, -2), "PHANTOM": (9, -2, 2, -2, 2, -2), "CENTER": (12, -3, 2, -3)}
_PENS: dict[Layer, tuple[int, str, int]] = {
    "OUTLINE": (7, _SOLID, 35),
    "TABLE": (5, _SOLID, 35),
    "ENVELOPES": (7, "DOTTED", 25),
    "HIDDEN": (8, "HIDDEN", 18),
    "FAR_POSITION": (5, "PHANTOM", 18),
    "CENTRE_LINES": (8, "CENTER", 13),
    "RAIL_HOLES": (1, _SOLID, 35),
    "COUNTERBORES": (8, _SOLID, 18),
    "TABLE_HOLES": (5, _SOLID, 35),
    "HOLES": (7, _SOLID, 35),
    "THIN": (7, _SOLID, 18),
    "NOTES": (7, _SOLID, 13),
    "FRAME": (7, _SOLID, 35),
}
"""Colour number, line type, and weight in hundredths of a millimetre."""


def drawing_dxf(geometry: Geometry, edition: str) -> bytes:
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    drawing = drawing_of(geometry, edition, METRIC, to_scale=True)
    document = new("R2010", units=MM)
    _add_styles(document, 1 / drawing.scale)
    x, y = drawing.groups[0].origin
    for group in drawing.groups:
        _add_group(document, group._replace(origin=(group.origin[0] - x, group.origin[1] - y)), drawing.scale)
    middle = (drawing.width / 2 - x) / drawing.scale, (-drawing.height / 2 - y) / drawing.scale
    document.set_modelspace_vport(max(drawing.height, drawing.width / 1.5) / drawing.scale * 1.05, middle)
    document.write(text := io.StringIO())
    return document.encode(text.getvalue())


def _add_styles(document: "Document", mm: float) -> None:
    """`mm` is the length of one unit of the paper."""
    document.styles.add(_STYLE, font="arial.ttf")
    for name, dashes in _DASHES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)) * mm, *(dash * mm for dash in dashes)])
    sizes = {"dimtxt": FONT * _CAPITAL, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 2, "dimgap": 2}
    figures = {"dimlfac": 1, "dimscale": 1, "dimdec": 2, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1}
    style = {"dimtxsty": _STYLE, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimlwd": 13, "dimlwe": 13}
    document.dimstyles.add(_STYLE, dxfattribs={name: size * mm for name, size in sizes.items()} | figures | style)


def _add_group(document: "Document", group: Group, scale: float) -> None:
    from ezdxf.enums import TextEntityAlignment

    def in_mm(point: Spot) -> Spot:
        return round((group.origin[0] + point[0]) / scale, 6), round((group.origin[1] + point[1]) / scale, 6)

    def on(layer: str, pen: Layer) -> dict[str, str]:
        """The top view has the plain names, so that its layers hold nothing but the plan."""
        name = layer if group.name == "TOP" else f"{group.name}_{layer}"
        if name not in document.layers:
            colour, dashes, weight = _PENS[pen]
            document.layers.add(name, color=colour, linetype=dashes, lineweight=weight)
        return {"layer": name}

    space = document.modelspace()
    for shape in group.shapes:
        match shape:
            case Line(layer, points, closed):
                space.add_lwpolyline(map(in_mm, points), close=closed, dxfattribs=on(layer, layer))
            case Circle(layer, centre, radius):
                space.add_circle(in_mm(centre), round(radius / scale, 6), dxfattribs=on(layer, layer))
            case Text(at, words, centred, size):
                text = space.add_text(
                    words, height=size * _CAPITAL / scale, dxfattribs=on("NOTES", "NOTES") | {"style": _STYLE}
                )
                text.set_placement(in_mm(at), align=TextEntityAlignment.CENTER if centred else TextEntityAlignment.LEFT)
            case Dimension(start, end, upright, level, figure_at):
                on_line = in_mm((level, figure_at) if upright else (figure_at, level))
                space.add_linear_dim(
                    base=on_line,
                    p1=in_mm(start),
                    p2=in_mm(end),
                    location=in_mm((level - _LIFT, figure_at) if upright else (figure_at, level + _LIFT)),
                    text=shape.wording("<>"),
                    angle=90 if upright else 0,
                    dimstyle=_STYLE,
                    dxfattribs=on("DIMENSIONS", "NOTES"),
                ).render()
                low, high = sorted(point[1 if upright else 0] for point in (start, end))
                if not low < figure_at < high:
                    half = width_of(shape.text) / 2
                    shelf = (figure_at - half, low) if figure_at < low else (high, figure_at + half)
                    ends = [in_mm((level, along) if upright else (along, level)) for along in shelf]
                    space.add_lwpolyline(ends, dxfattribs=on("NOTES", "NOTES"))
