"""The usual ways to stack axes, each as a whole machine with a realistic cycle."""

from typing import Any, NamedTuple

from app.i18n import N_
from app.sizing.machines.model import Machine


class Layout(NamedTuple):
    title: str
    example: Machine


def _layout(title: str, *axes: dict[str, Any], **more: Any) -> Layout:
    return Layout(title, Machine.model_validate({"axes": axes, **more}))


def _axis(along: str, facing: str, stroke_mm: int, speed_mm_s: int, trips: int = 1, **more: Any) -> dict[str, Any]:
    profile = {"speed_mm_s": speed_mm_s, "acceleration_m_s2": 3}
    moves = [profile | {"distance_mm": sign * stroke_mm} for _trip in range(trips) for sign in (1, -1)]
    motion = {"moves": moves} if trips > 1 else profile | {"stroke_mm": stroke_mm}
    return {"along": along, "facing": facing, **motion, **more}


LAYOUTS = {
    "cross_table": _layout(
        N_("Cross table"),
        _axis("+X", "+Z", 300, 300),
        _axis("+Y", "+Z", 200, 300, held_at="middle", bracket_kg=0.3, z_mm=10),
        masses=[{"mass_kg": 10, "z_mm": 40}],
    ),
    "lift": _layout(
        N_("Lift on a slide"),
        _axis("+X", "+Z", 400, 400),
        _axis("-Z", "+Y", 200, 200, trips=2, held_at="far_end", bracket_kg=0.6, z_mm=60),
        masses=[{"mass_kg": 4, "y_mm": 70}],
    ),
    "cantilever": _layout(
        N_("Cantilever XYZ"),
        _axis("+X", "+Z", 500, 500),
        _axis("+Y", "+X", 300, 400, held_at="motor_end", bracket_kg=0.5, z_mm=40),
        _axis("-Z", "-X", 100, 200, trips=2, held_at="table", bracket_kg=0.2, x_mm=10),
        masses=[{"mass_kg": 2, "z_mm": -50}],
    ),
    "gantry": _layout(
        N_("Gantry"),
        _axis("+X", "+Z", 600, 500),
        _axis("+Y", "+X", 500, 400, held_at="both_ends", bracket_kg=1, z_mm=50),
        _axis("-Z", "+X", 150, 200, trips=2, held_at="middle", bracket_kg=0.3, x_mm=10),
        masses=[{"mass_kg": 5, "x_mm": 40}],
    ),
    "posts": _layout(
        N_("One rail on posts"), _axis("+X", "+Z", 600, 300, held_at="both_ends"), masses=[{"mass_kg": 25, "z_mm": 50}]
    ),
    "pair": _layout(
        N_("A pair"),
        _axis("+X", "+Z", 400, 300),
        pair_spacing_mm=400,
        masses=[{"mass_kg": 60, "y_mm": 50, "z_mm": 120}],
    ),
}
"""An upright axis picks and then places, so it makes two trips in a cycle."""
EXAMPLE = LAYOUTS["cross_table"].example
