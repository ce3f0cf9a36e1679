"""Puts dimensions in lanes beside a view, and each figure where no line crosses it."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from app.drawings.shapes import ARROW, Dimension, Spot, figure, width_of
from app.formats.display import Display

Side = Literal["above", "below", "left", "right"]
Stretch = tuple[float, float]

LANE = 22.0
_CLEAR = 3.0


class Measure(NamedTuple):
    """A distance to be shown, between two points in the view's own millimetres."""

    start: Spot
    end: Spot
    wording: Callable[[str], str] = str
    spills: Literal["before", "after"] = "before"
    """Where its figure goes when there is no room between the arrows."""


def dimensions(
    lanes: Sequence[Sequence[Measure]], side: Side, edge: float, on_paper: Callable[[Spot], Spot], display: Display
) -> list[Dimension]:
    """The first lane is the nearest to `edge`, which is where the view ends on that side."""
    upright = side in ("left", "right")
    along, outwards = (1 if upright else 0), (1 if side in ("above", "right") else -1)
    placed = []
    for number, lane in enumerate(lanes):
        level = edge + outwards * LANE * (number + 1)
        crossings = [on_paper(point)[along] for outer in lanes[number:] for measure in outer for point in measure[:2]]
        taken = [(crossing, crossing) for crossing in crossings]
        for measure in lane:
            length = abs(measure.end[along] - measure.start[along])
            text = measure.wording(figure(display.convert(length, "mm")))
            start, end = on_paper(measure.start), on_paper(measure.end)
            half = width_of(text) / 2
            span = min(start[along], end[along]), max(start[along], end[along])
            middle = _free_place(span, half + _CLEAR, taken, measure.spills == "before")
            taken.append((middle - half, middle + half))
            placed.append(Dimension(start, end, upright, level, middle, text, measure.wording))
    return placed


def _free_place(span: Stretch, half: float, taken: list[Stretch], before: bool) -> float:
    """As near the middle of `span` as there is room, or else as near as can be outside it."""
    low, high = span
    middle = (low + high) / 2
    places = [middle, low - ARROW - half, high + ARROW + half]
    places += [place for first, last in taken for place in (first - half, last + half)]
    free = [at for at in places if all(at + half <= first + 1e-6 or at - half >= last - 1e-6 for first, last in taken)]
    if inside := [at for at in free if low < at < high]:
        return min(inside, key=lambda at: abs(at - middle))
    if before:
        return max(at for at in free if at + half <= low - ARROW + 1e-6)
    return min(at for at in free if at - half >= high + ARROW - 1e-6)
