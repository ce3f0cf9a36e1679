"""The load cases of one axis: what it carries, with every other axis at its worst.

Loads are linear in each position and each acceleration, and the checks are convex in the loads, so the corners are
enough. Arrays count cases, then the axis's own accelerations, then shapes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from app.catalogue.units import Unit
from app.sizing.arrays import G_M_S2, Array
from app.sizing.loads import Loads
from app.sizing.machines.geometry import Shape, cross, frame_of, places_of, shape_of, stack_of
from app.sizing.machines.model import Machine

GANTRY_ARM = 4 / 27
"""Of its span: the largest moment that a force puts into the ends of a beam that is clamped at both."""


class Circumstances(NamedTuple):
    """What may go on while the axis is in one kind of phase."""

    others_m_s2: tuple[float, ...]
    """For each axis, the size of its acceleration. Its own is 0."""
    forces: tuple[int, ...]
    """The occasional forces that may act."""


class Case(NamedTuple):
    ends: tuple[int, ...]
    """For each axis, −1 at the motor's end of its stroke and +1 at the far end, or 0 where that makes no difference."""
    pushes: tuple[int, ...]
    """For each axis, the sign of its acceleration along its own x."""
    loaded: bool
    """Whether the masses are there."""
    force: int | None
    """The occasional force that acts."""
    side: int
    """Which unit of a pair, along its y, or 0."""


class Borne(NamedTuple):
    """What bears on a unit before its own parts are added, about its origin and in its own frame."""

    force_n: Array
    moment_nmm: Array
    field_m_s2: Array
    """Gravity, less the accelerations of the axes before it."""
    position_mm: Array
    """Its own, where it is held at the table. Otherwise its position changes no load."""


class _Sums(NamedTuple):
    """For each case, about the carrying point, while the axis itself does not accelerate."""

    force_n: Array
    moment_nmm: Array
    mass_kg: Array
    first_moment_kgmm: Array
    field_m_s2: Array


@dataclass(frozen=True)
class Cases:
    machine: Machine
    index: int
    upper: Sequence[Unit]
    """The units of the axes after it."""
    circumstances: Circumstances

    @cached_property
    def all(self) -> list[Case]:
        machine, both = self.machine, (-1, 1)
        moved = [n > self.index or (n == self.index and axis.hold == "table") for n, axis in enumerate(machine.axes)]
        return [
            Case(*corner)
            for corner in product(
                product(*(both if matters else (0,) for matters in moved)),
                product(*(both if size else (0,) for size in self.circumstances.others_m_s2)),
                (True, False) if machine.masses else (True,),
                (None, *self.circumstances.forces),
                both if machine.count_of(self.index) == 2 else (0,),
            )
        ]

    @cached_property
    def _table(self) -> Array:
        """Rows: each axis's end, each axis's push, loaded, the occasional force from 1, and the side."""
        rows = [(*c.ends, *c.pushes, c.loaded, 0 if c.force is None else c.force + 1, c.side) for c in self.all]
        return np.array(rows, dtype=float).T

    @cached_property
    def _sums(self) -> _Sums:
        return self._summed(self._table[self.index + 1 : len(self.machine.axes)])

    @cached_property
    def _sums_at_mid_span(self) -> _Sums:
        """With a gantry's carriage in the middle of its beam."""
        ends = self._table[1 : len(self.machine.axes)].copy()
        ends[0] = 0
        return self._summed(ends)

    def _summed(self, ends: Array) -> _Sums:
        machine, count = self.machine, len(self.machine.axes)
        pushes, (loaded, occasional, _side) = self._table[count : 2 * count], self._table[2 * count :]
        fields = [np.array([[0.0], [0.0], [-G_M_S2]])]
        for axis, size, push in zip(machine.axes, self.circumstances.others_m_s2, pushes, strict=True):
            fields.append(fields[-1] - frame_of(axis)[0][:, None] * (size * push))

        stack = stack_of(machine, self.index + 1, self.upper, ends)
        payload = sum(mass.mass_kg for mass in machine.masses)
        off_centre = sum((np.array(mass.point)[:, None] * mass.mass_kg for mass in machine.masses), np.zeros((3, 1)))
        force, moment = self._forces(occasional, stack.tool_mm)
        total_kg, total_first = np.zeros(len(loaded)), np.zeros((3, len(loaded)))
        for mover in range(self.index, count):
            moved = [part for part in stack.parts if part.mover == mover]
            kg = np.full(len(loaded), sum(part.mass_kg for part in moved), dtype=float)
            first = sum((part.mass_kg * part.at_mm for part in moved), np.zeros((3, len(loaded))))
            if mover == count - 1:
                kg, first = kg + payload * loaded, first + (payload * stack.tool_mm + off_centre) * loaded
            force, moment = force + kg * fields[mover + 1], moment + cross(first, fields[mover + 1])
            total_kg, total_first = total_kg + kg, total_first + first
        frame = frame_of(machine.axes[self.index])
        return _Sums(frame @ force, frame @ moment, total_kg, frame @ total_first, frame @ fields[self.index + 1])

    def _forces(self, occasional: Array, tool_mm: Array) -> tuple[Array, Array]:
        force, moment = np.zeros((2, 3, len(occasional)))
        for number, row in enumerate(self.machine.forces, 1):
            present = np.ones(len(occasional)) if row.when == "always" else occasional == number
            acting = np.array([[row.fx_n], [row.fy_n], [row.fz_n]]) * present
            pure = np.array([[row.mx_nm], [row.my_nm], [row.mz_nm]]) * present * 1000
            force, moment = force + acting, moment + pure + cross(tool_mm + np.array(row.point)[:, None], acting)
        return force, moment

    @property
    def pair_spacing_mm(self) -> float | None:
        """D: as given, or the span of a gantry's beam."""
        if self.index == 0 and self.machine.is_gantry:
            return float(shape_of(self.upper[0], self.machine.axes[1]).span_mm)
        return self.machine.pair_spacing_mm if self.index == 0 else None

    def borne(self, shapes: Shape, own_m_s2: Array) -> Borne:
        """A pair shares it: F = (F_x/2 − s·M_z/D, F_y, F_z/2 + s·M_x/D) and M = (C_x − s·b·F_z, M_y, C_z + s·b·F_x).

        Side force and pitch count in full on each unit. b and C are zero but for a gantry, whose beam passes moments
        into the blocks.
        """
        hold, own = self.machine.axes[self.index].hold, own_m_s2[:, None]
        position = self._table[self.index][:, None, None] * (shapes.stroke_mm / 2)
        places = places_of(shapes, hold, position)
        along, above = places.carrying[0] - places.origin[0], places.carrying[1] - places.origin[1]

        def about_origin(sums: _Sums) -> tuple[Array, Array]:
            (fx, fy, fz), (mx, my, mz) = sums.force_n[:, :, None, None], sums.moment_nmm[:, :, None, None]
            _, sy, sz = sums.first_moment_kgmm[:, :, None, None]
            fx = fx - sums.mass_kg[:, None, None] * own
            moments = mx - above * fy, my - sz * own + above * fx - along * fz, mz + sy * own + along * fy
            both = np.array(np.broadcast_arrays(fx, fy, fz, *moments))
            return both[:3], both[3:]

        force, moment = about_origin(self._sums)
        if spacing := self.pair_spacing_mm:
            side, (fx, fy, fz), (mx, my, mz) = self._table[-1][:, None, None], force, moment
            force = np.array([fx / 2 - side * mz / spacing, fy, fz / 2 + side * mx / spacing])
            if self.machine.is_gantry:
                (cx, _, cz), arm = about_origin(self._sums_at_mid_span)[1], side * GANTRY_ARM * spacing
                moment = np.array([cx - arm * fz, my, cz + arm * fx])
            else:
                moment = np.array([np.zeros_like(my), my, np.zeros_like(my)])
        return Borne(force, moment, self._sums.field_m_s2[:, :, None, None], position)

    def with_own_parts(self, borne: Borne, shapes: Shape, own_m_s2: Array) -> Loads:
        """Adds what moves of the unit itself: its carriage, or where it is held at the table its body and motor."""
        gx, gy, gz = borne.field_m_s2
        if self.machine.axes[self.index].hold == "table":
            kg = shapes.body_kg + shapes.motor_kg
            first = kg * borne.position_mm - shapes.motor_kg * shapes.motor_arm_mm
        else:
            kg, first = shapes.carriage_kg, 0.0
        (fx, fy, fz), (mx, my, mz) = borne.force_n, borne.moment_nmm
        force = fx + kg * (gx - own_m_s2[:, None]), fy + kg * gy, fz + kg * gz
        return Loads(force, (mx, my - first * gz, mz + first * gy), self._sums.mass_kg.max() + kg)
