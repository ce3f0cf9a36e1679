"""SVG shapes. Only presentation attributes are used: the page's security policy allows no inline style."""

import math
from collections.abc import Iterable
from html import escape
from unicodedata import east_asian_width

Point = tuple[float, float]

INK = "#1b2430"
MUTED = "#566173"
GRID = "#dfe4ea"
STEEL = "#b9c3cf"
BLUE = "#1559b7"
PALE_BLUE = "#dce9fb"
ORANGE = "#a84b00"
PALE_ORANGE = "#f6b26b"
RED = "#b42318"
GREEN = "#17713c"


def picture(width: float, height: float, label: str, parts: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" role="img" '
        f'aria-label="{escape(label)}" font-family="Roboto, sans-serif" font-size="12">{"".join(parts)}</svg>'
    )


def _points(points: Iterable[Point]) -> str:
    return " ".join([f"{x:.1f},{y:.1f}" for x, y in points])


def line(points: Iterable[Point], colour: str = INK, width: float = 1, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="4 3"' if dashed else ""
    return (
        f'<polyline points="{_points(points)}" fill="none" stroke="{colour}" stroke-width="{width:g}" '
        f'stroke-linejoin="round"{dashes}/>'
    )


def polygon(points: Iterable[Point], fill: str, stroke: str = "none") -> str:
    return f'<polygon points="{_points(points)}" fill="{fill}" stroke="{stroke}" stroke-linejoin="round"/>'


def box(x: float, y: float, width: float, height: float, fill: str, stroke: str = "none") -> str:
    return polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill, stroke)


def dot(at: Point, radius: float, fill: str, stroke: str = "#fff") -> str:
    return (
        f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:g}" fill="{fill}" stroke="{stroke}" stroke-width="1.5"/>'
    )


def text_width(words: str, size: float = 12) -> float:
    """A little more than the text takes in Roboto or Arial."""
    if words.isascii():
        return size * (0.57 * len(words) - 0.22 * sum(map(words.count, ".,()")))
    return size * sum(1 if east_asian_width(letter) in "WF" else 0.6 for letter in words)


def text(at: Point, words: str, anchor: str = "start", colour: str = MUTED, halo: bool = False) -> str:
    """`halo` keeps the words legible over lines."""
    outline = ' stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke"' if halo else ""
    return (
        f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}" fill="{colour}"{outline}>{escape(words)}</text>'
    )


def arrow(tail: Point, tip: Point, colour: str = INK, width: float = 1.5) -> str:
    angle = math.atan2(tip[1] - tail[1], tip[0] - tail[0])
    barbs = [(tip[0] - 7 * math.cos(angle + turn), tip[1] - 7 * math.sin(angle + turn)) for turn in (0.4, -0.4)]
    neck = (tip[0] - 4 * math.cos(angle), tip[1] - 4 * math.sin(angle))
    return line([tail, neck], colour, width) + polygon([tip, *barbs], colour)
