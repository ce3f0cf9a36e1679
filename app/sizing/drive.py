"""The torque at the screw's input shaft, in SI units."""

import math

import numpy as np

from app.sizing.arrays import Array
from app.sizing.fleet import Ratings
from app.sizing.motion import Motion
from app.sizing.screw import DENSITY_KG_MM3, second_moment_mm4

EFFICIENCY = 0.9


def radius_m(ratings: Ratings) -> Array:
    """r = lead / 2π: the travel for one radian."""
    return ratings.lead_mm / (2000 * math.pi)


def screw_inertia_kgm2(ratings: Ratings) -> Array:
    """J_s = γ·L·π·d⁴/32: a steel cylinder of the shaft diameter and the unit's overall length."""
    return 2e-6 * DENSITY_KG_MM3 * ratings.overall_length_mm * second_moment_mm4(ratings.shaft_diameter_mm)


def torque_nm(thrust_n: Array, motion: Motion, ratings: Ratings, added_inertia_kgm2: Array | float = 0.0) -> Array:
    """T = F_a·r/η + σ·T₀ + J·a/r in each phase, with J the screw's inertia and any that is added.

    η divides the whole thrust, also when the load overhauls. The starting torque T₀ is a maximum, so it is left out
    of a phase where it would make |T| smaller.
    """
    radius = radius_m(ratings)
    inertia = screw_inertia_kgm2(ratings) + added_inertia_kgm2
    without = thrust_n * (radius / EFFICIENCY) + motion.acceleration_m_s2 * (inertia / radius)
    with_start = without + motion.direction * ratings.starting_torque_nm
    return np.where(np.abs(with_start) >= np.abs(without), with_start, without)


def peak_nm(torque: Array) -> Array:
    peak: Array = np.abs(torque).max(axis=0)
    return peak


def rms_nm(torque: Array, motion: Motion) -> Array:
    """√(Σ T²·t / period), dwells included."""
    rms: Array = np.sqrt((torque * torque * motion.time_s).sum(axis=0) / motion.period_s)
    return rms


def gravity_nm(weight_n: Array | float, ratings: Ratings) -> Array:
    """The torque that holds a weight along the rail, with η counted as in `torque_nm`."""
    return weight_n * radius_m(ratings) / EFFICIENCY


def holding_nm(torque: Array) -> Array:
    """The largest torque at standstill."""
    return peak_nm(torque[3::4])
