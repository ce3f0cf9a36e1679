"""The torque at the screw's input shaft and at the motor, in SI units."""

import math
from typing import NamedTuple

import numpy as np

from app.sizing.application import GEAR_EFFICIENCY, Application
from app.sizing.arrays import Array, larger, largest_case
from app.sizing.fleet import Ratings, of_ratings_alone
from app.sizing.motion import Motion
from app.sizing.screw import DENSITY_KG_MM3, second_moment_mm4

EFFICIENCY = 0.9
INERTIA_UNIT_KGM2 = 1e-4
"""Motor makers list inertia in 10⁻⁴ kg·m²."""


class Gear(NamedTuple):
    """A gear or a belt between motor and screw. The defaults are a direct drive."""

    ratio: float = 1.0
    """Motor turns for one of the screw."""
    efficiency: float = 1.0
    inertia_kgm2: float = 0.0
    """At the motor."""


DIRECT = Gear()


class Shaft(NamedTuple):
    """The screw's shaft in each phase."""

    turning_nm: Array
    """F_a·r/η + J·a/r. Where a phase has several load cases, a first axis holds the highest and the lowest."""
    starting_nm: Array
    """σ·T₀."""
    spin_rad_s2: Array
    """a/r."""

    def with_inertia(self, added_kgm2: Array | float) -> "Shaft":
        return self._replace(turning_nm=self.turning_nm + self.spin_rad_s2 * added_kgm2)


def gear_of(application: Application) -> Gear:
    efficiency = application.gear_efficiency or (GEAR_EFFICIENCY if application.gear_ratio else 1.0)
    return Gear(application.gear_ratio or 1.0, efficiency, application.gear_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2)


@of_ratings_alone
def radius_m(ratings: Ratings) -> Array:
    """r = lead / 2π: the travel for one radian."""
    return ratings.lead_mm / (2000 * math.pi)


@of_ratings_alone
def screw_inertia_kgm2(ratings: Ratings) -> Array:
    """J_s = γ·L·π·d⁴/32: a steel cylinder of the shaft diameter and the unit's overall length."""
    return 2e-6 * DENSITY_KG_MM3 * ratings.overall_length_mm * second_moment_mm4(ratings.shaft_diameter_mm)


def shaft_of(thrust_n: Array, motion: Motion, ratings: Ratings) -> Shaft:
    """η divides the whole thrust, also when the load overhauls."""
    radius = radius_m(ratings)
    spin = motion.acceleration_m_s2 / radius
    turning = thrust_n * (radius / EFFICIENCY) + spin * screw_inertia_kgm2(ratings)
    return Shaft(turning, motion.direction * ratings.starting_torque_nm, spin)


def motor_nm(shaft: Shaft, gear: Gear = DIRECT, rotor_kgm2: Array | float = 0.0) -> Array:
    """T = (F_a·r/η + σ·T₀ + J·a/r) / (i·η_g) + (rotor + J_g)·i·a/r in each phase, for its load case of largest size.

    The starting torque T₀ is a maximum, so it is left out of a phase where it would make |T| smaller.
    """
    return largest_case(larger(*_with_and_without_starting(shaft, gear, rotor_kgm2)))


def motor_size_nm(shaft: Shaft, gear: Gear = DIRECT, rotor_kgm2: Array | float = 0.0) -> Array:
    """|T| of `motor_nm`, which takes less work than T."""
    sizes: Array = np.maximum(*map(np.abs, _with_and_without_starting(shaft, gear, rotor_kgm2)))
    return sizes.max(axis=0) if sizes.ndim == 3 else sizes


def _with_and_without_starting(shaft: Shaft, gear: Gear, rotor_kgm2: Array | float) -> tuple[Array, Array]:
    without, starting, spin = shaft
    if gear != DIRECT:
        through = gear.ratio * gear.efficiency
        without, starting = without / through, starting / through
        rotor_kgm2 = (rotor_kgm2 + gear.inertia_kgm2) * gear.ratio
    if isinstance(rotor_kgm2, np.ndarray) or rotor_kgm2:
        without = without + spin * rotor_kgm2
    return without + starting, without


def torque_nm(thrust_n: Array, motion: Motion, ratings: Ratings, added_inertia_kgm2: Array | float = 0.0) -> Array:
    """T = F_a·r/η + σ·T₀ + J·a/r at the screw, with J the screw's inertia and any that is added."""
    return motor_nm(shaft_of(thrust_n, motion, ratings), DIRECT, added_inertia_kgm2)


def peak_nm(torque: Array) -> Array:
    peak: Array = np.abs(torque).max(axis=0)
    return peak


def rms_nm(torque: Array, motion: Motion) -> Array:
    """√(Σ T²·t / period), dwells included."""
    return root_mean_square(torque, motion.time_s)


def root_mean_square(torque: Array, time_s: Array) -> Array:
    rms: Array = np.sqrt((torque * torque * time_s).sum(axis=0) / time_s.sum(axis=0))
    return rms


def gravity_nm(weight_n: Array | float, ratings: Ratings) -> Array:
    """The torque that holds a weight along the rail, with η counted as in `torque_nm`."""
    return weight_n * radius_m(ratings) / EFFICIENCY


def holding_nm(torque: Array) -> Array:
    """The largest torque at standstill."""
    return peak_nm(torque[3::4])
