"""The dimensioned drawing as SVG. It has presentation attributes only, so it looks the same on a page and in a PDF."""

from html import escape

from app.drawings.geometry import Geometry
from app.drawings.layout import drawing_of
from app.drawings.shapes import ARROW, FONT, OVERSHOOT, Circle, Dimension, Layer, Line, Shape, Text, width_of
from app.formats.display import METRIC, Display
from app.i18n import _, cached_by_language

_INK, _GREY, _BLUE = "#1a1f26", "#5b6570", "#14569c"
_THIN = f'stroke="{_GREY}" stroke-width=".6"'
_STROKES: dict[Layer, str] = {
    "OUTLINE": f'stroke="{_INK}" stroke-width="1.3"',
    "TABLE": f'stroke="{_BLUE}" stroke-width="1.3"',
    "ENVELOPES": f'stroke="{_INK}" stroke-width="1.1" stroke-dasharray="1.2 2.2"',
    "HIDDEN": f'stroke="{_INK}" stroke-width=".7" stroke-dasharray="4 2"',
    "FAR_POSITION": f'stroke="{_BLUE}" stroke-width=".7" stroke-dasharray="9 2 2 2 2 2"',
    "CENTRE_LINES": f'{_THIN} stroke-dasharray="12 3 2 3"',
    "RAIL_HOLES": f'stroke="{_INK}"',
    "COUNTERBORES": f'stroke="{_INK}" stroke-width=".7"',
    "TABLE_HOLES": f'stroke="{_BLUE}" stroke-width="1.3"',
    "HOLES": f'stroke="{_INK}" stroke-width="1.1"',
    "THIN": f'stroke="{_INK}" stroke-width=".7"',
    "NOTES": _THIN,
    "FRAME": f'stroke="{_INK}"',
}


@cached_by_language(32)
def drawing_svg(geometry: Geometry, edition: str, display: Display = METRIC) -> str:
    drawing = drawing_of(geometry, edition, display)
    label = _("Dimensioned drawing of {model}", model=geometry.code.text)
    body = "".join(
        _shape(shape, group.origin[0], -group.origin[1]) for group in drawing.groups for shape in group.shapes
    )
    width, height = f"{drawing.width:.0f}", f"{drawing.height:.0f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'aria-label="{escape(label)}" font-family="Roboto, Arial, sans-serif" font-size="{FONT:g}" fill="{_INK}">'
        f'<rect width="{width}" height="{height}" fill="#fff"/>{body}</svg>'
    )


def _shape(shape: Shape, left: float, down: float) -> str:
    """`left` and `down` are where the shape's origin is in the picture, whose y runs downwards."""
    if isinstance(shape, Line):
        points = " ".join([f"{left + x:.1f},{down - y:.1f}" for x, y in shape.points])
        return f'<path d="M{points}{"Z" if shape.closed else ""}" fill="none" {_STROKES[shape.layer]}/>'
    if isinstance(shape, Circle):
        (x, y), stroke = shape.centre, f'{_THIN} stroke-dasharray="2 1.5"' if shape.hidden else _STROKES[shape.layer]
        return f'<circle cx="{left + x:.1f}" cy="{down - y:.1f}" r="{shape.radius:.1f}" fill="none" {stroke}/>'
    if isinstance(shape, Text):
        style = ' text-anchor="middle"' if shape.centred else ""
        style += ' font-weight="700"' if shape.bold else ""
        style += f' font-size="{shape.size:g}"' if shape.size != FONT else ""
        return f'<text x="{left + shape.at[0]:.1f}" y="{down - shape.at[1]:.1f}"{style}>{escape(shape.words)}</text>'
    return _dimension(shape, left, down)


def _dimension(shape: Dimension, left: float, down: float) -> str:
    def point(along: float, across: float) -> str:
        x, y = (across, along) if shape.upright else (along, across)
        return f"{left + x:.1f},{down - y:.1f}"

    ends = sorted(end[::-1] if shape.upright else end for end in (shape.start, shape.end))
    level, low, high, half = shape.level, ends[0][0], ends[1][0], width_of(shape.text) / 2
    lines = ""
    for along, across in ends:
        outwards = 1 if level > across else -1
        lines += f"M{point(along, across + 2 * outwards)} {point(along, level + OVERSHOOT * outwards)}"
    roomy = high - low > 2 * ARROW + 3
    tail, arrow = (0, ARROW) if roomy else (ARROW + 3, -ARROW)
    first, last = min(low - tail, shape.figure_at - half), max(high + tail, shape.figure_at + half)
    lines += f"M{point(first, level)} {point(last, level)}"
    arrows = "".join(
        f"M{point(tip, level)} {point(base, level - 1.7)} {point(base, level + 1.7)}Z"
        for tip, base in ((low, low + arrow), (high, high - arrow))
    )
    x, y = point(shape.figure_at, level - 4.5 if shape.upright else level + 4.5).split(",")
    turn = f' transform="rotate(-90 {x} {y})"' if shape.upright else ""
    return (
        f'<path d="{lines}" fill="none" {_THIN}/><path d="{arrows}"/>'
        f'<text x="{x}" y="{y}" text-anchor="middle"{turn}>{escape(shape.text)}</text>'
    )
