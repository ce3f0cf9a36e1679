"""A pair of linear axes to draw on."""

import math
from collections.abc import Iterable, Sequence

from app.formats.charts import svg
from app.formats.charts.svg import Point
from app.formats.display import Display, number
from app.i18n import _, unit_name

WIDTH = 420
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 16, 26, 38


def ticks(values: Iterable[float], count: int) -> list[float]:
    """Round figures that span zero and the values."""
    spanned = [0.0, *values]
    low, high = min(spanned), max(spanned)
    rough = (high - low if high - low > 1e-12 else 1) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough * 0.999)
    first = math.floor(low / step + 1e-9)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def _caption(name: str, unit: str, display: Display) -> str:
    # Translators: beside an axis of a chart.
    return _("{quantity}, {unit}", quantity=name, unit=unit_name(display.unit(unit)))


class Plot:
    """Points are given in metric units, and the axes are labelled in the display's."""

    def __init__(
        self,
        x: tuple[str, str],
        y: tuple[str, str],
        extent: Sequence[Point],
        display: Display,
        height: int = 210,
        title: str = "",
    ) -> None:
        """`x` and `y` are the name and unit of each axis. The axes span `extent`."""
        self.title, self.height = title or _("{y} against {x}", y=y[0], x=x[0]), height
        x_factor, y_factor = display.convert(1, x[1]), display.convert(1, y[1])
        xs = ticks((point[0] * x_factor for point in extent), 7)
        ys = ticks((point[1] * y_factor for point in extent), 5 if height > 180 else 4)
        right, bottom = WIDTH - _RIGHT, height - _BOTTOM
        x_step, y_step = (right - _LEFT) / (xs[-1] - xs[0]), (_TOP - bottom) / (ys[-1] - ys[0])
        self._x = _LEFT - xs[0] * x_step, x_step * x_factor
        self._y = bottom - ys[0] * y_step, y_step * y_factor
        self.parts = [
            svg.text((4, 13), _caption(*y, display), colour=svg.INK),
            svg.text((right, height - 5), _caption(*x, display), "end", svg.INK),
        ]
        for value in xs:
            at = self._x[0] + value * x_step
            self.parts += (
                svg.line([(at, _TOP), (at, bottom)], svg.GRID),
                svg.text((at, bottom + 16), number(value), "middle"),
            )
        for value in ys:
            at = self._y[0] + value * y_step
            rule = svg.line([(_LEFT, at), (right, at)], svg.GRID if value else svg.MUTED)
            self.parts += rule, svg.text((_LEFT - 6, at + 4), number(value), "end")

    def place(self, points: Iterable[Point]) -> list[Point]:
        (x0, dx), (y0, dy) = self._x, self._y
        return [(x0 + x * dx, y0 + y * dy) for x, y in points]

    def curve(self, points: Iterable[Point], colour: str = svg.BLUE, dashed: bool = False) -> None:
        self.parts.append(svg.line(self.place(points), colour, 1.8, dashed))

    def area(self, points: Iterable[Point], fill: str = svg.PALE_BLUE) -> None:
        self.parts.append(f'<g opacity="0.7">{svg.polygon(self.place(points), fill)}</g>')

    def label(self, point: Point, words: str, colour: str = svg.INK, below: bool = False) -> None:
        x, y = self.place([point])[0]
        anchor, shift = ("end", -8) if x > WIDTH * 0.6 else ("start", 8)
        self.parts.append(svg.text((x + shift, y + (15 if below else -6)), words, anchor, colour, halo=True))

    def mark(self, point: Point, words: str, colour: str = svg.ORANGE, below: bool = False) -> None:
        self.parts.append(svg.dot(self.place([point])[0], 4.5, colour))
        self.label(point, words, colour, below)

    def svg(self) -> str:
        return svg.picture(WIDTH, self.height, self.title, self.parts)
