"""A side view of a unit. Lengths, height and the payload's place are to scale; the shapes are simplified."""

from app.catalogue.units import Unit
from app.formats.charts import svg
from app.formats.charts.plot import WIDTH
from app.formats.display import Display, down
from app.i18n import _
from app.sizing.application import Application

_MARGIN, _MAX_HEIGHT = 14, 150


def outline(unit: Unit, application: Application, display: Display) -> str:
    length, rail, stroke = unit.body.overall_length_mm, unit.stroke.rail_length_mm, unit.stroke.stroke_mm
    block, height = unit.model.block, unit.height_mm
    carriage = block.length_mm * block.count
    rail_start = (length - rail) * 0.85
    start = rail_start + (rail - stroke) / 2
    middle = start + stroke / 2
    base = height if application.offsets_from == "table" else unit.model.size.screw_axis_height_mm
    masses = sorted((m for m in application.masses if m.mass_kg), key=lambda m: -m.mass_kg)[:5]
    spots = [(middle + mass.x_mm, base + mass.z_mm) for mass in masses]
    xs, zs = [0, length, *(spot[0] for spot in spots)], [0, height, *(spot[1] for spot in spots)]
    scale = min((WIDTH - 2 * _MARGIN) / (max(xs) - min(xs)), _MAX_HEIGHT / (max(zs) - min(zs)))
    left = (WIDTH - (max(xs) + min(xs)) * scale) / 2
    floor = 22 + max(zs) * scale
    bottom = floor - min(zs) * scale

    def at(x: float, z: float) -> svg.Point:
        return left + x * scale, floor - z * scale

    def part(x0: float, x1: float, z0: float, z1: float, fill: str, stroke: str = svg.MUTED) -> str:
        return svg.polygon([at(x0, z0), at(x1, z0), at(x1, z1), at(x0, z1)], fill, stroke)

    def dimension(x0: float, x1: float, row: int, words: str) -> list[str]:
        a, b, y = at(x0, 0)[0], at(x1, 0)[0], bottom + 2 + 24 * row
        ends = [svg.line([(x, floor + 3), (x, y + 4)], svg.STEEL) for x in (a, b)]
        arrows = [svg.arrow(((a + b) / 2, y), (x, y), svg.MUTED, 1) for x in (a, b)]
        return [*ends, *arrows, svg.text(((a + b) / 2, y - 5), words, "middle", svg.INK, halo=True)]

    body = unit.model.size.height_mm
    parts = [
        *dimension(0, length, 2, _("overall {length} without motor", length=display.exact(length, "mm"))),
        *dimension(start, start + stroke, 1, _("stroke {length}", length=display.exact(stroke, "mm", down))),
        part(0, rail_start, 0, body, svg.STEEL),
        part(rail_start + rail, length, 0, body * 0.9, svg.STEEL),
        part(rail_start, rail_start + rail, 0, body * 0.7, "#eef1f5"),
        *(
            part(x - carriage / 2, x + carriage / 2, body * 0.7, height, "none", svg.STEEL)
            for x in (start, start + stroke)
        ),
        part(middle - carriage / 2, middle + carriage / 2, body * 0.7, height, svg.PALE_BLUE, svg.BLUE),
    ]
    for x, z in spots:
        parts += (
            svg.line([at(middle, height), at(middle, z), at(x, z)], svg.ORANGE, dashed=True),
            svg.dot(at(x, z), 6, svg.ORANGE),
        )
    if masses:
        x, y = at(*spots[0])
        anchor, shift = ("end", -10) if x > WIDTH * 0.8 else ("start", 10)
        parts.append(
            svg.text((x + shift, y - 3), display.exact(masses[0].mass_kg, "kg"), anchor, svg.ORANGE, halo=True)
        )
    return svg.picture(WIDTH, bottom + 58, _("Side view with stroke, overall length and payload"), parts)
