"""How far a rail bends that is not held along its whole length. It is an Euler–Bernoulli beam.

Each term is the beam's exact one. Their sizes are added, which keeps the ends of the stroke the worst.
"""

import math
from typing import NamedTuple

import numpy as np

from app.sizing.arrays import Array
from app.sizing.machines.cases import Borne
from app.sizing.machines.geometry import Number, Shape
from app.sizing.machines.model import Hold, MachineAxis
from app.sizing.screw import YOUNG_N_MM2

RAIL_LENGTHS_FOR_ONE = 2000
"""The default limit is the rail's length divided by this."""
MOST_MM = 0.5


class Beam(NamedTuple):
    """What bends the rail in one direction."""

    force_n: Array
    """F′ = F + carriage·f, or F alone where the rail is held at its table."""
    couple_nmm: Array
    spread_n_mm: Array
    """w = body·f/L."""
    motor_n: Array
    """P = motor·f."""
    second_moment_mm4: Number


class Arms(NamedTuple):
    """From the end of the clamp, or of the table."""

    load_mm: Number
    """u: to the carriage or the rail's far end. D for a rail that is held at both ends."""
    free_mm: Number = 0.0
    """ℓ: to the rail's end."""
    motor_mm: Number = 0.0
    """d: to the motor, where that is on the free side."""
    end: int = 0
    """−1 with the carriage at the motor's end of its stroke, +1 at the far end."""


def limit_mm(axis: MachineAxis, shapes: Shape) -> Array:
    default: Array = np.minimum(shapes.rail_mm / RAIL_LENGTHS_FOR_ONE, MOST_MM)
    return np.full_like(default, axis.max_bending_mm) if axis.max_bending_mm else default


def beams(borne: Borne, shapes: Shape, hold: Hold) -> list[Beam]:
    """Along y, under F_y and C = M_z, and along z, under F_z and C = −M_y."""
    carriage_kg = 0.0 if hold == "table" else shapes.carriage_kg
    return [
        Beam(
            borne.force_n[n] + carriage_kg * field,
            couple,
            shapes.body_kg * field / shapes.rail_mm,
            shapes.motor_kg * field,
            section,
        )
        for n, field, couple, section in (
            (1, borne.field_m_s2[1], borne.moment_nmm[2], shapes.rail_iy_mm4),
            (2, borne.field_m_s2[2], -borne.moment_nmm[1], shapes.rail_ix_mm4),
        )
    ]


def arms(shapes: Shape, hold: Hold, position_mm: Number) -> list[Arms]:
    """For each side on which the rail is free."""
    if hold == "both_ends":
        return [Arms(shapes.span_mm)]
    if hold == "table":
        return [Arms(shapes.rail_mm / 2 + position_mm)]
    edge = shapes.clamp_mm / 2 if hold == "middle" else shapes.clamp_mm - shapes.rail_mm / 2
    load, free = np.maximum(0, shapes.stroke_mm / 2 - edge), shapes.rail_mm / 2 - edge
    far, near = Arms(load, free, 0.0, 1), Arms(load, free, shapes.motor_arm_mm - edge, -1)
    return {"motor_end": [far], "far_end": [near]}.get(hold, [far, near])


def terms_nmm3(beam: Beam, arm: Arms, hold: Hold) -> list[Array]:
    """E·I·δ is their sum."""
    force, couple, spread, u = np.abs(beam.force_n), np.abs(beam.couple_nmm), np.abs(beam.spread_n_mm), arm.load_mm
    if hold == "both_ends":
        return [force * (u**3 / 48), spread * (5 * u**4 / 384), couple * (u**2 / (18 * math.sqrt(3)))]
    if hold == "table":
        return [force * (u**3 / 3), np.abs(beam.couple_nmm - beam.force_n * u) * (u**2 / 2), spread * (u**4 / 8)]
    free = arm.free_mm
    terms = [force * (u**3 / 3), couple * (u**2 / 2), spread * (u**2 * (6 * free**2 - 4 * free * u + u**2) / 24)]
    if arm.end == -1:
        terms.append(np.abs(beam.motor_n) * (u**2 * (3 * arm.motor_mm - u) / 6))
    return terms


def deflection_mm(beam: Beam, arm: Arms, hold: Hold) -> Array:
    deflection: Array = sum(terms_nmm3(beam, arm, hold)) / (YOUNG_N_MM2 * beam.second_moment_mm4)
    return deflection


def bending_mm(borne: Borne, shapes: Shape, hold: Hold) -> Array:
    """√(δ_y² + δ_z²), with a first axis for each of `arms`."""
    across, up = beams(borne, shapes, hold)
    sides = arms(shapes, hold, borne.position_mm)
    return np.array([np.hypot(deflection_mm(across, arm, hold), deflection_mm(up, arm, hold)) for arm in sides])
