"""One view on the paper: its scale, the stretch of a long rail that it leaves out, and what is drawn in it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from app.drawings.dimensioning import LANE, Measure, Side, Stretch, dimensions
from app.drawings.shapes import FONT, Circle, Layer, Line, Shape, Spot, Text, rectangle, width_of
from app.formats.display import Display

BREAK = 10.0
BALLOON = 9.0


@dataclass
class View:
    """Its methods take the view's own millimetres, and its shapes are on the paper, about the view's origin."""

    name: str
    scale: float
    display: Display
    left_out: Stretch | None = None
    shapes: list[Shape] = field(default_factory=list)
    edges: dict[Side, float] = field(default_factory=lambda: {"above": 0, "below": 0, "left": 0, "right": 0})
    """How far the parts reach."""
    reach: dict[Side, float] = field(default_factory=lambda: {"above": 0, "below": 0, "left": 0, "right": 0})
    """How far the parts reach with their dimensions."""

    def on_paper(self, point: Spot) -> Spot:
        x, y = point
        if self.left_out and x >= self.left_out[1]:
            return (x - self.left_out[1] + self.left_out[0]) * self.scale + BREAK, y * self.scale
        return x * self.scale, y * self.scale

    def shows(self, x: float) -> bool:
        return not (self.left_out and self.left_out[0] < x < self.left_out[1])

    def line(self, layer: Layer, *points: Spot) -> None:
        self.shapes.append(Line(layer, tuple(map(self.on_paper, points))))

    def box(self, layer: Layer, low: Spot, high: Spot) -> None:
        if self.left_out and low[0] < self.left_out[0] < high[0]:
            for end, cut in zip((low[0], high[0]), self.left_out, strict=True):
                self.line(layer, (cut, low[1]), (end, low[1]), (end, high[1]), (cut, high[1]))
        else:
            self.shapes.append(rectangle(layer, self.on_paper(low), self.on_paper(high)))
        for corner in (low, high):
            _widen(self.edges, self.on_paper(corner))
            _widen(self.reach, self.on_paper(corner))

    def circle(self, layer: Layer, centre: Spot, diameter_mm: float, hidden: bool = False) -> None:
        (x, y), radius = self.on_paper(centre), diameter_mm / 2 * self.scale
        self.shapes.append(Circle(layer, (x, y), radius, hidden))
        for corner in ((x - radius, y - radius), (x + radius, y + radius)):
            _widen(self.edges, corner)
            _widen(self.reach, corner)

    def centre_mark(self, centre: Spot, diameter_mm: float) -> None:
        (x, y), arm = self.on_paper(centre), diameter_mm / 2 * self.scale + 2.5
        self.shapes += [Line("NOTES", ((x - arm, y), (x + arm, y))), Line("NOTES", ((x, y - arm), (x, y + arm)))]

    def axis(self, height_mm: float) -> None:
        y = height_mm * self.scale
        self.shapes.append(Line("CENTRE_LINES", ((self.edges["left"] - 5, y), (self.edges["right"] + 5, y))))

    def break_lines(self, low_mm: float, high_mm: float) -> None:
        low, high = low_mm * self.scale - 4, high_mm * self.scale + 4
        middle = (low + high) / 2
        for cut in self.left_out or ():
            x = self.on_paper((cut, 0))[0]
            zigzag = (x, middle - 6), (x - 3, middle - 2), (x + 3, middle + 2), (x, middle + 6)
            self.shapes.append(Line("THIN", ((x, low), *zigzag, (x, high))))

    def dimension(self, side: Side, *lanes: Sequence[Measure]) -> None:
        """All the lanes of one side, from the inside outwards. Empty ones take no room."""
        for placed in dimensions([lane for lane in lanes if lane], side, self.edges[side], self.on_paper, self.display):
            self.shapes.append(placed)
            half = width_of(placed.text) / 2
            if placed.upright:
                _widen(self.reach, (placed.level - FONT - 3, placed.figure_at - half))
                _widen(self.reach, (placed.level + 3, placed.figure_at + half))
            else:
                _widen(self.reach, (placed.figure_at - half, placed.level - 3))
                _widen(self.reach, (placed.figure_at + half, placed.level + FONT + 3))

    def balloon(self, letter: str, centre: Spot, diameter_mm: float, at: Spot) -> None:
        """A letter of the key at `at`, on the paper, with a leader to the rim of a circle."""
        x, y = self.on_paper(centre)
        towards = complex(at[0] - x, at[1] - y)
        towards /= abs(towards)
        rim, end = complex(x, y) + towards * diameter_mm / 2 * self.scale, complex(*at) - towards * BALLOON
        self.shapes += [Line("NOTES", ((rim.real, rim.imag), (end.real, end.imag))), *lettered(letter, at)]
        _widen(self.reach, (at[0] - BALLOON, at[1] - BALLOON))
        _widen(self.reach, (at[0] + BALLOON, at[1] + BALLOON))

    def caption(self, words: str) -> None:
        at = (self.edges["left"] + self.edges["right"]) / 2, self.reach["below"] - LANE + 2
        self.shapes.append(Text(at, words, centred=True, bold=True))
        self.reach["below"] -= LANE + 2


def lettered(letter: str, at: Spot) -> list[Shape]:
    return [Circle("NOTES", at, BALLOON), Text((at[0], at[1] - 4), letter, centred=True, size=11, bold=True)]


def _widen(bounds: dict[Side, float], point: Spot) -> None:
    x, y = point
    if x < bounds["left"]:
        bounds["left"] = x
    elif x > bounds["right"]:
        bounds["right"] = x
    if y < bounds["below"]:
        bounds["below"] = y
    elif y > bounds["above"]:
        bounds["above"] = y
