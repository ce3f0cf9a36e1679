"""Applications to start from. The first fills the selector when it opens."""

from typing import Any

from app.i18n import N_, _
from app.sizing.application import Application

_THK_EXAMPLE: dict[str, Any] = {
    "stroke_mm": 1200,
    "speed_mm_s": 500,
    "acceleration_m_s2": 2.4,
    "masses": [{"mass_kg": 30, "y_mm": 40, "z_mm": 193}],
    "offsets_from": "screw_axis",
    "include_carriage_mass": False,
    "load_factor": 1.2,
    "drag_n": 1.2,  # Brings the table's 8.8 N of resistance to the example's 10 N.
}


def _move(distance_mm: float, speed_mm_s: float, acceleration_m_s2: float, dwell_s: float) -> dict[str, float]:
    return {
        "distance_mm": distance_mm,
        "speed_mm_s": speed_mm_s,
        "acceleration_m_s2": acceleration_m_s2,
        "dwell_s": dwell_s,
    }


_PRESETS: dict[str, dict[str, Any]] = {
    N_("Transfer"): {
        "stroke_mm": 300,
        "speed_mm_s": 400,
        "acceleration_m_s2": 3,
        "masses": [{"mass_kg": 8, "y_mm": 20, "z_mm": 60}],
    },
    N_("Lift"): {
        "orientation": "vertical",
        "stroke_mm": 250,
        "speed_mm_s": 200,
        "acceleration_m_s2": 2,
        "dwell_s": 1,
        "masses": [{"mass_kg": 12, "z_mm": 70}],
    },
    N_("Camera scan"): {
        "orientation": "wall",
        "stroke_mm": 120,
        "move_time_s": 1.2,
        "masses": [{"mass_kg": 1.5, "z_mm": 40}],
        "max_repeatability_mm": 0.005,
    },
    N_("Step scan"): {
        "moves": [_move(1, 20, 1, 0.1) | {"repeat": 300}, _move(-300, 300, 2, 0.5)],
        "masses": [{"mass_kg": 2, "z_mm": 40}],
        "max_repeatability_mm": 0.005,
    },
    N_("Pick and place"): {
        "moves": [_move(350, 600, 5, 0.3), _move(-200, 400, 3, 0.5), _move(-150, 400, 3, 0.3)],
        "masses": [
            {"name": N_("Gripper"), "mass_kg": 3, "y_mm": 40, "z_mm": 50},
            {"name": N_("Part"), "mass_kg": 2, "y_mm": 110, "z_mm": 30, "moves": [2, 3]},
        ],
        "hours_per_year": 4000,
        "min_life_hours": 20000,
    },
    N_("Pressing"): {
        "orientation": "vertical",
        "moves": [_move(-110, 200, 2, 0), _move(-10, 10, 0.5, 1), _move(120, 200, 2, 2)],
        "masses": [{"name": N_("Tool"), "mass_kg": 4, "z_mm": 40}],
        "forces": [{"name": N_("Press force"), "fx_n": 600, "z_mm": 45, "moves": [2]}],
        "min_static_safety": 5,
    },
}
_THK_PRESETS = {
    N_("THK example, horizontal"): _THK_EXAMPLE,
    N_("THK example, vertical"): _THK_EXAMPLE | {"orientation": "vertical"},
}
PRESETS = {name: Application.model_validate(data) for name, data in (_PRESETS | _THK_PRESETS).items()}
EXAMPLE = next(iter(PRESETS.values()))
PRESET_UNITS = dict.fromkeys(_THK_PRESETS, "KR5520A-1200-0-00A0")
"""The actuator that THK's examples work through."""


def translated(preset: Application) -> Application:
    """With the names of its masses and forces in the user's language."""
    masses = [mass.model_copy(update={"name": _(mass.name)}) if mass.name else mass for mass in preset.masses]
    forces = [force.model_copy(update={"name": _(force.name)}) if force.name else force for force in preset.forces]
    return preset.model_copy(update={"masses": tuple(masses), "forces": tuple(forces)})
