"""What a drawing is made of, for the SVG and the DXF alike. Coordinates are on the paper, with y upwards."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from app.formats.charts.svg import text_width
from app.formats.display import exact

Spot = tuple[float, float]
Layer = Literal[
    "OUTLINE",
    "TABLE",
    "ENVELOPES",
    "HIDDEN",
    "FAR_POSITION",
    "CENTRE_LINES",
    "RAIL_HOLES",
    "COUNTERBORES",
    "TABLE_HOLES",
    "HOLES",
    "THIN",
    "NOTES",
    "FRAME",
]

FONT = 12.0
ARROW = 7.0
OVERSHOOT = 3.0
"""Of an extension line, past its dimension line."""

_WIDE = "\u2e80-\u9fff\uff00-\uffef"
_WORDS = re.compile(f"[{_WIDE}][、。，：；）]* *|[^ {_WIDE}]+ *")


class Line(NamedTuple):
    layer: Layer
    points: tuple[Spot, ...]
    closed: bool = False


class Circle(NamedTuple):
    layer: Layer
    centre: Spot
    radius: float
    hidden: bool = False


class Text(NamedTuple):
    at: Spot
    """On the baseline."""
    words: str
    centred: bool = False
    size: float = FONT
    bold: bool = False


class Dimension(NamedTuple):
    """`level` is the y of its line, or the x if it is `upright`. `figure_at` is the middle of its text, along that."""

    start: Spot
    end: Spot
    upright: bool
    level: float
    figure_at: float
    text: str
    wording: Callable[[str], str]
    """Makes the text from the figure, for CAD that measures the figure itself."""


Shape = Line | Circle | Text | Dimension


def rectangle(layer: Layer, low: Spot, high: Spot) -> Line:
    return Line(layer, (low, (high[0], low[1]), high, (low[0], high[1])), closed=True)


def figure(value: float) -> str:
    """With the language's decimal sign and no grouping, since 1,680 on a drawing can be read in two ways."""
    whole, thousandths = divmod(round(value * 1000), 1000)
    return f"{whole}{exact(thousandths / 1000)[1:]}"


def width_of(words: str, size: float = FONT) -> float:
    return text_width(words, size)


def wrapped(words: str, width: float) -> list[str]:
    """Japanese and Chinese break between characters, and other languages at spaces."""
    lines = [""]
    for word in _WORDS.findall(words):
        if lines[-1] and width_of(lines[-1] + word.rstrip()) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]
