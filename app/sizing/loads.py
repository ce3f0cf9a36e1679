"""The force and the moment on the carriage in each phase.

x runs along the rail, z out of the table top, and y completes a right-handed frame. The origin is on the screw axis,
midway along the block or the pair of blocks.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from app.sizing.application import Application, Force, Mass
from app.sizing.arrays import G_M_S2 as G_M_S2
from app.sizing.arrays import Array
from app.sizing.fleet import Carriages
from app.sizing.motion import Motion

_DOWN_YZ = {"horizontal": (0, -1), "inverted": (0, 1), "wall": (-1, 0)}
_PHASES_OF = {"always": (1, 1, 1, 1), "moving": (1, 1, 1, 0), "dwell": (0, 0, 0, 1)}


@dataclass(frozen=True)
class Loads:
    force_n: tuple[Array, Array, Array]
    moment_nmm: tuple[Array, Array, Array]
    """About x (THK's roll M_C), y (pitch M_A) and z (yaw M_B)."""
    moving_mass_kg: Array


def gravity(orientation: str, incline_deg: float) -> tuple[float, float, float]:
    """g = (−g·sin θ, g_y·cos θ, g_z·cos θ) in m/s², where θ raises +x."""
    if orientation == "vertical":
        return -G_M_S2, 0.0, 0.0
    across = 0.0 if abs(incline_deg) == 90 else G_M_S2 * math.cos(math.radians(incline_deg))
    y, z = _DOWN_YZ[orientation]
    return -G_M_S2 * math.sin(math.radians(incline_deg)), y * across, z * across


def tilt_deg(orientation: str, incline_deg: float) -> float:
    """How far the table top is from facing straight up."""
    return {"horizontal": abs(incline_deg), "inverted": 180 - abs(incline_deg)}.get(orientation, 90.0)


def phase_loads(
    application: Application,
    motion: Motion,
    carriages: Carriages,
    mass_factor: Array | float = 1.0,
    offset_factor: Array | float = 1.0,
    force_factor: Array | float = 1.0,
    sums: Array | None = None,
) -> Loads:
    """F = Σ m·(g − a·x̂) + Σ F_external and M = Σ r × F + Σ M_external, in N and N·mm.

    The factors multiply the user's masses, the offsets of the user's loads, and the user's forces and moments. A
    counterweight m pulls uphill with F_x = m·(u·g − a). An emergency stop has the loads of its move while that runs.
    `sums` stands in for the application's `load_sums`, and may differ from case to case.
    """
    moves = len(motion.reached_mm_s)
    phases = slice(None, None, 4 if len(motion.direction) == moves else 1)
    gx, gy, gz = gravity(application.orientation, application.incline_deg)
    ax = gx - motion.acceleration_m_s2

    sums = (load_sums(application, moves) if sums is None else sums)[:, phases]
    mass = sums[0] * mass_factor
    sx, sy, sz = sums[1:4] * (mass_factor * offset_factor)
    origin_mm = carriages.table_above_screw_mm if application.offsets_from == "table" else 0.0
    sz = sz + mass * origin_mm
    mass = mass + carriages.mass_kg * application.include_carriage_mass
    fx, fy, fz = mass * ax, mass * gy, mass * gz
    mx, my, mz = sy * gz - sz * gy, sz * ax - sx * gz, sx * gy - sy * ax

    if application.forces:
        sums = sums[4:] * force_factor
        external = sums[3:6] * offset_factor + sums[6:]
        fx, fy, fz = fx + sums[0], fy + sums[1], fz + sums[2]
        mx, my, mz = mx + external[0] - origin_mm * sums[1], my + external[1] + origin_mm * sums[0], mz + external[2]

    if application.counterweight_kg:
        pull = application.counterweight_kg * (math.copysign(G_M_S2, -gx) - motion.acceleration_m_s2)
        fx, my, mass = fx + pull, my + origin_mm * pull, mass + application.counterweight_kg
    return Loads((fx, fy, fz), (mx, my, mz), mass)


def load_sums(application: Application, moves: int) -> Array:
    """For each phase: the masses and their three first moments, then the nine values of `_wrench` if any force acts."""
    masses, forces = application.masses, application.forces
    first_moments = [(m.mass_kg, m.mass_kg * m.x_mm, m.mass_kg * m.y_mm, m.mass_kg * m.z_mm) for m in masses]
    sums = _sum_by_phase(masses, first_moments, 4, moves)
    return np.concatenate((sums, _sum_by_phase(forces, list(map(_wrench, forces)), 9, moves))) if forces else sums


def _wrench(f: Force) -> tuple[float, ...]:
    """The force, r × force, and the pure moment in N·mm."""
    return (
        f.fx_n,
        f.fy_n,
        f.fz_n,
        f.y_mm * f.fz_n - f.z_mm * f.fy_n,
        f.z_mm * f.fx_n - f.x_mm * f.fz_n,
        f.x_mm * f.fy_n - f.y_mm * f.fx_n,
        f.mx_nm * 1000,
        f.my_nm * 1000,
        f.mz_nm * 1000,
    )


def _sum_by_phase(loads: Sequence[Mass | Force], values: Sequence[tuple[float, ...]], width: int, moves: int) -> Array:
    """Adds up each load's values over the phases in which it exists. Shape: values, phases, 1."""
    sums = np.zeros((width, moves * 4, 1))
    for load, own in zip(loads, values, strict=True):
        when = load.when if isinstance(load, Force) else "always"
        sums += np.array(own)[:, None, None] * _presence(load.moves, when, moves)
    return sums


@lru_cache(maxsize=64)
def _presence(numbers: tuple[int, ...] | None, when: str, moves: int) -> Array:
    """A column with 1 for each phase in which a load exists."""
    present = np.zeros((moves, 4))
    present[slice(None) if numbers is None else [number - 1 for number in numbers]] = _PHASES_OF[when]
    return present.reshape(-1, 1)
