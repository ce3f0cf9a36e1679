"""The mounting as a small 3D sketch: rail, table, axes, gravity and loads. Down on the page is down in the world."""

import math
from collections.abc import Sequence
from itertools import product

from app.formats.charts import svg
from app.formats.charts.svg import Point
from app.i18n import N_, _, cached_by_language

Vector = tuple[float, float, float]

_WIDTH, _HEIGHT = 380, 210
_UPWARD = {"vertical": 0, "wall": 1}
_REACH = 58
"""How far from the table the largest offset is drawn."""

# The unit's x, y and z in a world whose axes point right, away from the viewer and up.
_FRAMES: dict[str, tuple[Vector, Vector, Vector]] = {
    "horizontal": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "inverted": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "wall": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "vertical": ((0, 0, 1), (0, -1, 0), (1, 0, 0)),
}
# The viewer's turn about the vertical and height above the horizon in degrees, and where the table is on the page.
_VIEWS = {
    "horizontal": (-28, 20, (185, 128)),
    "inverted": (-28, -18, (185, 85)),
    "wall": (-42, 16, (200, 100)),
    "vertical": (-35, 16, (170, 108)),
}
_TITLES = {
    "horizontal": N_("Sketch of the horizontal mounting with its axes, gravity and loads"),
    "inverted": N_("Sketch of the inverted mounting with its axes, gravity and loads"),
    "wall": N_("Sketch of the wall mounting with its axes, gravity and loads"),
    "vertical": N_("Sketch of the vertical mounting with its axes, gravity and loads"),
}
_SHADES = {"steel": ("#c3ccd7", "#d5dce4", "#e9edf2"), "table": ("#8fb4e8", "#aec9f0", "#d3e3f9")}


class _Camera:
    def __init__(self, orientation: str, incline_deg: float) -> None:
        turn, rise, self.origin = _VIEWS[orientation]
        turn_rad, rise_rad, tilt = math.radians(turn), math.radians(rise), math.radians(incline_deg)
        self.axes: list[Vector] = []
        """For each axis of the unit: right, down and towards the viewer."""
        for x, y, z in _FRAMES[orientation]:
            x, z = x * math.cos(tilt) - z * math.sin(tilt), x * math.sin(tilt) + z * math.cos(tilt)
            right, away = (
                x * math.cos(turn_rad) - y * math.sin(turn_rad),
                x * math.sin(turn_rad) + y * math.cos(turn_rad),
            )
            up = z * math.cos(rise_rad) + away * math.sin(rise_rad)
            self.axes.append((right, -up, z * math.sin(rise_rad) - away * math.cos(rise_rad)))

    def place(self, point: Sequence[float]) -> Point:
        (x, y, z), (a, b, c) = point, self.axes
        return self.origin[0] + x * a[0] + y * b[0] + z * c[0], self.origin[1] + x * a[1] + y * b[1] + z * c[1]

    def box(self, low: Vector, high: Vector, material: str) -> str:
        faces = []
        for axis, shade in enumerate(_SHADES[material]):
            near = (high if self.axes[axis][2] > 0 else low)[axis]
            spans = [(near,) if other == axis else (low[other], high[other]) for other in range(3)]
            a, b, c, d = map(self.place, product(*spans))
            faces.append(svg.polygon((a, b, d, c), shade, svg.MUTED))
        return "".join(faces)


@cached_by_language(64)
def _actuator_and_axes(orientation: str, incline: float) -> tuple[_Camera, str]:
    camera = _Camera(orientation, incline)
    half = 76 if orientation == "vertical" else 125 - 50 * min(1, abs(incline) / 30)
    bodies = [camera.box((-half, -17, -24), (half, 17, -9), "steel"), camera.box((-24, -17, -9), (24, 17, 0), "table")]
    parts = bodies if camera.axes[2][2] > 0 else bodies[::-1]

    upward = _UPWARD.get(orientation)
    for axis, (name, reach) in enumerate(zip("xyz", (half + 14, 78, 78), strict=True)):
        direction = [float(other == axis) for other in range(3)]
        tip, (x, y) = (camera.place([d * length for d in direction]) for length in (reach, reach + 11))
        words = _("{axis} (up)", axis=name) if axis == upward else name
        parts += svg.arrow(camera.origin, tip, svg.INK, 1.2), svg.text((x, y + 4), words, "middle", svg.INK, halo=True)
    return camera, "".join(parts)


@cached_by_language(8)
def _gravity() -> str:
    return svg.arrow((30, 30), (30, 70), svg.MUTED, 2) + svg.text((12, 22), _("gravity"))


def sketch(
    orientation: str, incline_deg: float, masses: Sequence[Vector], forces: Sequence[tuple[Vector, Vector]] = ()
) -> str:
    """`masses` are offsets, the payload first. `forces` are pairs of offset and force."""
    incline = 0 if orientation == "vertical" else max(-90, min(90, incline_deg))
    camera, fixed = _actuator_and_axes(orientation, incline)
    parts, upward = [fixed], _UPWARD.get(orientation)
    scale = _REACH / max([60.0, *(abs(mm) for point in (*masses, *(force[0] for force in forces)) for mm in point)])
    for index, point in reversed(list(enumerate(masses[:8]))):
        x, y, z = (mm * scale for mm in point)
        path = [camera.place(corner) for corner in ((0, 0, 0), (x, 0, 0), (x, y, 0), (x, y, z))]
        parts += (
            svg.line(path, svg.ORANGE, 1.5, dashed=True),
            svg.dot(path[-1], 6 if index else 9, svg.PALE_ORANGE, svg.ORANGE),
        )
        words = _("mass {number}", number=index + 1) if index else _("payload")
        clear_of_axes = 4 if upward is None else -9
        parts.append(svg.text((path[-1][0] + 12, path[-1][1] + clear_of_axes), words, colour=svg.ORANGE, halo=True))
    for point, force in forces[:8]:
        if size := math.hypot(*force):
            tail = camera.place([mm * scale - newtons / size * 36 for mm, newtons in zip(point, force, strict=True)])
            parts.append(svg.arrow(tail, camera.place([mm * scale for mm in point]), svg.GREEN, 2))
            parts.append(svg.text((tail[0] + 6, tail[1] + 10), _("force"), colour=svg.GREEN, halo=True))
    return svg.picture(_WIDTH, _HEIGHT, _(_TITLES[orientation]), [*parts, _gravity()])
