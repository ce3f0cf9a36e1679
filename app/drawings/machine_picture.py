"""An isometric picture of a machine, to scale, with every axis at the middle of its stroke."""

import math
from collections.abc import Sequence

import numpy as np

from app.catalogue.units import Catalogue
from app.drawings.machine_supports import between, supports
from app.drawings.machine_units import Box, Placement, placements
from app.drawings.machine_view import View
from app.formats.charts import svg
from app.formats.display import METRIC, Display
from app.i18n import _
from app.sizing.arrays import Array
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import SizedMachine

_WIDTH, _MAX_HEIGHT, _MIN_HEIGHT = 480, 380, 220
_MARGIN = np.array([58, 42])
_LETTER, _LINE, _MAX_NAME = 6.8, 14, 18
_MAX_MASSES, _NAMED = 12, 2
# The faces across X, Y and Z, and the edges.
_SHADES = {
    "rail": ("#aab5c3", "#c3ccd7", "#e3e8ee", svg.MUTED),
    "housing": ("#8693a4", "#9da9b8", "#bcc6d2", svg.MUTED),
    "flange": ("#6f7c8e", "#8693a4", "#9da9b8", svg.MUTED),
    "screw": ("#6f7c8e", "#8693a4", "#9da9b8", "none"),
    "cover": ("#c3ccd7", "#d5dce4", "#f1f4f7", svg.MUTED),
    "bellows": ("#566173", "#687486", "#818d9e", svg.INK),
    "table": ("#4f86d6", "#72a1e3", "#a5c4f0", svg.BLUE),
    "motor": ("#2b3542", "#3b4757", "#566173", svg.INK),
    "bracket": ("#cdbb90", "#dfd0aa", "#efe5cb", "#8a7748"),
    "base": ("#dfe2e6", "#e9ebee", "#f5f6f8", "#a9b2be"),
    "failing": ("#e39a93", "#eeb5b0", "#f9d9d6", svg.RED),
}
_AROUND = np.array([(math.cos(turn), math.sin(turn)) for turn in np.radians([-30, -150, 30, 150, -90, 90, 0, 180])])
_SAMPLES = np.array([(x, y) for x in (-1, -0.5, 0, 0.5, 1) for y in (-1, 0, 1)])
_REACHES = np.repeat([14, 30, 50, 80], len(_AROUND))
_WAYS = np.tile(_AROUND, (4, 1))


class _Page:
    """Fits the view to the page, and finds room for the labels."""

    def __init__(self, view: View, points: Array) -> None:
        self.view, faces = view, view.faces()
        flat = np.concatenate([faces.reshape(-1, 2), points @ view.projection])
        low, high = flat.min(axis=0), flat.max(axis=0)
        self.scale = float(((np.array([_WIDTH, _MAX_HEIGHT]) - 2 * _MARGIN) / (high - low)).min())
        self.size = np.array([_WIDTH, max(_MIN_HEIGHT, round((high - low)[1] * self.scale + 2 * _MARGIN[1]))])
        self.shift = (self.size - (low + high) * self.scale) / 2
        self.faces = (faces * self.scale + self.shift).round(1).reshape(-1, 3, 8).tolist()
        self.taken: list[tuple[Array, Array]] = []
        """The middle and half the size of all that a label must keep clear of."""

    def at(self, point: Array) -> svg.Point:
        x, y = (point @ self.view.projection * self.scale + self.shift).tolist()
        return x, y

    def keep_clear(self, spot: svg.Point, half: float) -> None:
        self.taken.append((np.array(spot), np.array([half, half])))

    def label(self, anchor: svg.Point, lines: Sequence[str], colour: str) -> str:
        """At the nearest free place, with a line to `anchor`."""
        half = np.array([max(map(len, lines)) * _LETTER / 2 + 2, len(lines) * _LINE / 2 + 1])
        ends = anchor + _WAYS * _REACHES[:, None]
        middles = (ends + np.sign(_WAYS.round(3)) * half * np.where(np.abs(_WAYS) > 0.6, 1, 0.6)).clip(
            half, self.size - half
        )
        spots = (middles[:, None] + _SAMPLES * half - self.shift) / self.scale
        cost = self.view.covers(spots.reshape(-1, 2)).reshape(len(middles), -1).sum(axis=1) * 30 + _REACHES
        others, halves = np.array(self.taken).transpose(1, 0, 2)
        cost = cost + (np.abs(middles[:, None] - others) < half + halves).all(axis=2).sum(axis=1) * 1000
        middle = middles[cost.argmin()]
        self.taken.append((middle, half))
        (x, y), (end_x, end_y) = middle.tolist(), np.clip(anchor, middle - half, middle + half).tolist()
        top = y - (len(lines) - 1) * _LINE / 2 + 4
        words = [svg.text((x, top + _LINE * n), line, "middle", colour, halo=True) for n, line in enumerate(lines)]
        leader = svg.line([anchor, (end_x, end_y)], colour, 0.8) + svg.dot(anchor, 1.8, colour, "none")
        return f'{leader}<g font-weight="bold">{words[0]}</g>{"".join(words[1:])}'


def machine_picture(catalogue: Catalogue, sized: SizedMachine, display: Display = METRIC) -> str:
    machine, placed = sized.machine, placements(catalogue, sized)
    boxes = [box for unit in placed for box in _boxes(sized, unit)] + supports(machine, placed)
    tool = np.mean([unit.carrying for unit in placed if unit.axis == placed[-1].axis], axis=0)
    masses = sorted((mass for mass in machine.masses if mass.mass_kg), key=lambda mass: -mass.mass_kg)[:_MAX_MASSES]
    points = tool + np.array([(0, 0, 0), *(load.point for load in (*masses, *machine.forces))])
    view = View(boxes, _eye(machine))
    page, from_below = _Page(view, points), bool(view.eye[2] < 0)
    parts = [_box(boxes[index].kind, page.faces[index], from_below) for index in view.back_to_front()]
    parts += _compass(page)
    if from_below:
        parts.append(svg.text((_WIDTH / 2, 14), _("Seen from below"), "middle"))
    loads = []
    for number, mass in reversed(list(enumerate(masses))):
        spot, radius = page.at(tool + mass.point), 5 if number else 8
        parts += _path(page, tool, mass.point, svg.ORANGE), svg.dot(spot, radius, svg.PALE_ORANGE, svg.ORANGE)
        page.keep_clear(spot, radius)
        if number < _NAMED:
            loads.append((spot, display.exact(mass.mass_kg, "kg"), svg.ORANGE))
    for number, force in enumerate(machine.forces):
        vector, spot = np.array([force.fx_n, force.fy_n, force.fz_n]), page.at(tool + force.point)
        size, moment = math.hypot(*vector), math.hypot(force.mx_nm, force.my_nm, force.mz_nm)
        parts.append(_path(page, tool, force.point, svg.GREEN))
        if size:
            tail = page.at(tool + force.point - vector / size * 46 / page.scale)
            parts.append(svg.arrow(tail, spot, svg.GREEN, 2))
            spot = tail
        elif moment:
            parts.append(svg.dot(spot, 11, "none", svg.GREEN))
        if number < _NAMED and (size or moment):
            loads.append((spot, display.about(size, "N") if size else display.about(moment, "N·m"), svg.GREEN))
    parts += [page.label(spot, [words], colour) for spot, words, colour in loads]
    parts += [_name(page, sized, unit) for unit in {unit.axis: unit for unit in placed}.values()]
    title = _("Isometric picture of the machine, to scale, with each axis at the middle of its stroke")
    return svg.picture(_WIDTH, int(page.size[1]), title, ['<g stroke-linejoin="round">', *parts, "</g>"])


def _boxes(sized: SizedMachine, placed: Placement) -> list[Box]:
    chosen, shape = sized.chosen[placed.axis], placed.shape
    if chosen is None:
        half = np.array([shape.rail_mm, shape.width_mm, 0]) / 2
        return placed.placed([between("stand_in", -half, half + np.array([0, 0, shape.table_height_mm]))])
    boxes = placed.placed(placed.boxes)
    return [box if chosen.passes or box.kind in ("table", "motor") else box._replace(kind="failing") for box in boxes]


def _eye(machine: Machine) -> list[int]:
    """From the front right and above, unless more of the tables show from another side."""
    votes = {"X": 0.1, "Y": -0.1, "Z": 0.1}
    for axis in machine.axes:
        if axis.hold != "table":
            votes[axis.facing[1]] += 1 if axis.facing[0] == "+" else -1
    return [1 if vote > 0 else -1 for vote in votes.values()]


def _box(kind: str, faces: list[list[float]], from_below: bool) -> str:
    outlines = ["M{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}z".format(*face) for face in faces]
    if kind == "stand_in":
        dashed = f'stroke="{svg.MUTED}" stroke-dasharray="4 3"'
        return f'<path d="{"".join(outlines)}" fill="#fff" fill-opacity="0.7" {dashed}/>'
    dark, middle, light, edge = _SHADES[kind]
    fills = (middle, light, dark) if from_below else (dark, middle, light)
    paths = [f'<path d="{outline}" fill="{fill}"/>' for outline, fill in zip(outlines, fills, strict=True)]
    return f'<g stroke="{edge}" stroke-width="0.6">{"".join(paths)}</g>'


def _path(page: _Page, tool: Array, offset: tuple[float, float, float], colour: str) -> str:
    """From the carrying point along X, then Y, then Z, so that an offset can be read."""
    x, y, z = offset
    return svg.line([page.at(tool + step) for step in ((0, 0, 0), (x, 0, 0), (x, y, 0), (x, y, z))], colour, 1.2, True)


def _compass(page: _Page) -> list[str]:
    """The arrows of X, Y and Z, in the emptiest corner."""
    width, height = page.size.tolist()
    corners = np.array([(42, height - 30), (width - 42, height - 30), (42, 46), (width - 42, 46)])
    spots = (corners[:, None] + _SAMPLES * 36 - page.shift) / page.scale
    x, y = corners[page.view.covers(spots.reshape(-1, 2)).reshape(4, -1).sum(axis=1).argmin()].tolist()
    page.keep_clear((x, y - 8), 36)
    parts = []
    for name, (right, down) in zip("XYZ", page.view.projection.tolist(), strict=True):
        parts.append(svg.arrow((x, y), (x + right * 32, y + down * 32), svg.INK, 1.2))
        parts.append(svg.text((x + right * 42, y + down * 42 + 4), name, "middle", svg.INK))
    return parts


def _name(page: _Page, sized: SizedMachine, placed: Placement) -> str:
    chosen, name, shape = sized.chosen[placed.axis], sized.machine.name_of(placed.axis), placed.shape
    name = name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 1]}…"
    towards = -1 if sized.machine.axes[placed.axis].hold in ("table", "far_end") else 1
    anchor = page.at(
        placed.origin + np.array([towards * 0.42 * shape.rail_mm, 0, shape.screw_height_mm]) @ placed.rotation
    )
    if chosen is None:
        words = _("nothing fits") if sized.axes[placed.axis] else _("not sized")
        return page.label(anchor, [name, words], svg.RED if sized.axes[placed.axis] else svg.MUTED)
    model = chosen.unit.model.name if sized.machine.count_of(placed.axis) == 1 else f"2 × {chosen.unit.model.name}"
    if chosen.passes:
        return page.label(anchor, [name, model], svg.INK)
    return page.label(anchor, [name, model, _("fails its checks")], svg.RED)
