"""The linear guide. Source: THK general catalogue 513C, rated life and worked example of the SKR and KR pages."""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np

from app.sizing.arrays import Array
from app.sizing.fleet import Carriages, of_ratings_alone
from app.sizing.loads import Loads

RATED_KM = 50
TWO_BLOCK_CONTACT_FACTOR = 0.81

POINTS = tuple(product((1, -1), repeat=3))
"""End e, side s and direction p of the eight points: four ball rows, each judged at both ends of the block."""


@cache
def _signs(axes: int) -> list[Array]:
    """e, s and p, each on an axis of its own before the `axes` of the loads."""
    return [np.array([1.0, -1.0]).reshape(2, *[1] * (axes + after)) for after in (2, 1, 0)]


def contact_factor(blocks: Array) -> Array:
    """f_c: 0.81 for two blocks in close contact, else 1."""
    return np.where(blocks == 2, TWO_BLOCK_CONTACT_FACTOR, 1.0)


@of_ratings_alone
def _ratings_in_contact_n(carriages: Carriages) -> tuple[Array, Array]:
    """f_c·C and f_c·C₀."""
    factor = contact_factor(carriages.blocks)
    return factor * carriages.c_n, factor * carriages.c0_n


def point_loads(loads: Loads, carriages: Carriages) -> Array:
    """P(e, s, p) = max(0, p·radial) + max(0, s·e·K_B·M_z) + |F_y|/n in N, for each of POINTS and each phase.

    radial = −F_z/n + e·K_A·M_y − s·K_C·M_x/n. A row counts only the radial and yaw loads that press it, as in THK's
    example. K_A and K_B of two blocks are already per block, so they are not divided by n.
    """
    (_, fy, fz), (mx, my, mz), n = loads.force_n, loads.moment_nmm, carriages.blocks
    end, side, direction = _signs(fz.ndim)
    radial = end * (carriages.ka_per_mm * my) - (fz + side * (carriages.kc_per_mm * mx)) / n
    lateral = np.maximum(0, end * side * (carriages.kb_per_mm * mz)) + np.abs(fy) / n
    points: Array = np.maximum(0, direction * radial) + lateral
    return points.reshape(len(POINTS), *points.shape[3:])


def life_km(carriages: Carriages, mean_load_n: Array, load_factor: Array, reliability_factor: float) -> Array:
    """L = a₁ · 50 km · (f_c·C / (f_w·P_m))³."""
    ratio = _ratings_in_contact_n(carriages)[0] / (load_factor * mean_load_n)
    return reliability_factor * RATED_KM * ratio**3


def static_safety(carriages: Carriages, max_load_n: Array) -> Array:
    """f_s = f_c·C₀ / P_max. THK's actuator pages leave f_c out; its LM guide method, which is safer, does not."""
    return _ratings_in_contact_n(carriages)[1] / max_load_n


def peak_moments_nm(loads: Loads) -> list[Array]:
    """The largest |M| of any phase about x, y and z."""
    return [np.abs(moment).max(axis=0) / 1000 for moment in loads.moment_nmm]


def moment_safety(carriages: Carriages, loads: Loads) -> Array:
    return safety_against(carriages, peak_moments_nm(loads))


def safety_against(carriages: Carriages, moments_nm: Sequence[Array]) -> Array:
    """The smallest ratio of permissible static moment to |M|, over the three axes."""
    roll, pitch, yaw = moments_nm
    smallest: Array = np.minimum(carriages.mc_nm / roll, np.minimum(carriages.ma_nm / pitch, carriages.mb_nm / yaw))
    return smallest
