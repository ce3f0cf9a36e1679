"""The ball screw and its fixed-side bearing. Source: THK general catalogue 513C, worked example of the KR pages."""

import math

import numpy as np

from app.sizing.arrays import Array, cubic_mean
from app.sizing.fleet import Carriages, Ratings, of_ratings_alone
from app.sizing.loads import Loads
from app.sizing.motion import Motion

FRICTION = 0.005
YOUNG_N_MM2 = 2.06e5
DENSITY_KG_MM3 = 7.85e-6
PERMISSIBLE_STRESS_N_MM2 = 147
FIXED_SUPPORTED = 3.927
"""λ of the first bending mode."""
BUCKLING_SAFETY = 0.5
BUCKLING_END_FACTOR = 4
"""Euler's factor for a shaft that is fixed at both ends."""
WHIRL_SAFETY = 0.8
TOP_RPM = 6000
"""THK's speed table holds this limit."""


def thrust_n(loads: Loads, motion: Motion, carriages: Carriages, drag_n: float) -> Array:
    """F_a = −F_x + σ·(μ·(|F_y| + |F_z|) + n·resistance + drag), with σ the direction of travel."""
    fx, fy, fz = loads.force_n
    friction = FRICTION * (np.abs(fy) + np.abs(fz)) + (carriages.blocks * carriages.resistance_per_block_n + drag_n)
    thrust: Array = motion.direction * friction - fx
    return thrust


def flank_means_n(thrust: Array, motion: Motion) -> Array:
    """The cubic mean of positive and of negative thrust. Each sign loads its own flank and counts the other as zero."""
    highest, lowest = thrust if thrust.ndim == 3 else (thrust, thrust)
    return cubic_mean(np.maximum(0, np.array((highest, -lowest))), motion.distance_mm)


def life_km(
    rating_n: Array, mean_thrust_n: Array, lead_mm: Array, load_factor: Array, reliability_factor: float
) -> Array:
    """L = a₁ · (Ca / (f_w·F_m))³ · lead: 10⁶ revolutions times a lead in mm is that many km. Also the bearing."""
    ratio = rating_n / (load_factor * mean_thrust_n)
    return reliability_factor * ratio * ratio * ratio * lead_mm


def free_length_mm(ratings: Ratings) -> Array:
    """ℓ = the mechanical stroke of one block + half its length. An estimate: THK does not list the free length."""
    return ratings.single_block_stroke_mm + ratings.block_length_mm / 2


def second_moment_mm4(diameter_mm: Array) -> Array:
    """I = π·d⁴/64."""
    squared = diameter_mm * diameter_mm
    return math.pi / 64 * squared * squared


@of_ratings_alone
def buckling_limit_n(ratings: Ratings) -> Array:
    """0.5 · 4·π²·E·I / ℓ², on the root diameter."""
    factor = BUCKLING_SAFETY * BUCKLING_END_FACTOR
    return (
        factor * math.pi**2 * YOUNG_N_MM2 * second_moment_mm4(ratings.root_diameter_mm) / free_length_mm(ratings) ** 2
    )


@of_ratings_alone
def strength_limit_n(ratings: Ratings) -> Array:
    """147 N/mm² · π·d₁²/4."""
    return PERMISSIBLE_STRESS_N_MM2 * math.pi / 4 * ratings.root_diameter_mm**2


def rpm(speed_mm_s: Array, lead_mm: Array) -> Array:
    return speed_mm_s * 60 / lead_mm


def critical_rpm(ratings: Ratings) -> Array:
    """0.8 · 60·λ²/(2π·ℓ²) · √(E·10³/γ) · d₁/4. For reference only: THK's speed table decides."""
    constant = (
        WHIRL_SAFETY * 60 * FIXED_SUPPORTED**2 / (2 * math.pi) * math.sqrt(YOUNG_N_MM2 * 1e3 / DENSITY_KG_MM3) / 4
    )
    return constant * ratings.root_diameter_mm / free_length_mm(ratings) ** 2
