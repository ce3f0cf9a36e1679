"""From the load cases of one axis to its checks: each phase takes the worst of its cases."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.catalogue.units import Unit
from app.sizing import guide, screw
from app.sizing.application import Application
from app.sizing.arrays import Array, Indices
from app.sizing.assessment import Assessment, Rows, Worst, judge
from app.sizing.fleet import Carriages, Fleet
from app.sizing.loads import Loads
from app.sizing.machines import bending
from app.sizing.machines.cases import Borne, Cases, Circumstances
from app.sizing.machines.geometry import Shape, mounted_shape
from app.sizing.machines.model import Machine
from app.sizing.motion import Motion

DIRECTIONS = (-1, 0, 1)
_VALUES_AT_ONCE = 16_000
"""Cases times accelerations times shapes in one step. It bounds the memory that the largest machine takes."""


class Strain(NamedTuple):
    """Every case under some of the axis's own accelerations. Arrays end in cases, accelerations and shapes."""

    borne: Borne
    on_guide: Loads
    point_loads_n: Array
    thrust_n: Array
    """With a first axis for each of DIRECTIONS."""


class _Envelope(NamedTuple):
    """The worst of the cases. Arrays end in accelerations and shapes."""

    on_guide: Array
    """Force and moment of the case that loads the guide most."""
    point_loads_n: Array
    thrust_n: Array
    """The highest and the lowest, each for every one of DIRECTIONS."""
    moments_nmm: Array
    bending_mm: Array
    moving_mass_kg: Array


def _joined(parts: list[_Envelope], axis: int) -> _Envelope:
    if len(parts) == 1:
        return parts[0]
    return _Envelope(*(np.concatenate(arrays, axis=axis) for arrays in zip(*parts, strict=True)))


class _Found(NamedTuple):
    worst: list[Worst]
    """Of the motion, and then of its stops."""
    bending_mm: Array


class _Ranked(NamedTuple):
    units: tuple[Unit, ...]
    place_of: Indices
    motion: Motion
    found: _Found


@lru_cache(maxsize=128)
def _alike(
    units: tuple[Unit, ...], carriage_of: bytes, clamped_mm: float, motor_kg: float | None
) -> tuple[Shape, Indices, Indices]:
    """Units of one shape and carriage have the same loads. The shapes, each unit's place, and each place's first."""
    places: dict[tuple[Shape, int], int] = {}
    carriages = np.frombuffer(carriage_of, dtype=np.intp).tolist()
    keys = zip((mounted_shape(unit, clamped_mm, motor_kg) for unit in units), carriages, strict=True)
    place_of = np.array([places.setdefault(key, len(places)) for key in keys], dtype=np.intp)
    shapes = Shape(*np.array([shape for shape, _ in places], dtype=float).T.copy())
    return shapes, place_of, np.unique(place_of, return_index=True)[1]


def _column(worst: Worst, place: list[int]) -> Worst:
    loads = worst.loads
    fx, fy, fz, mx, my, mz, kg = (part[:, place] for part in (*loads.force_n, *loads.moment_nmm, loads.moving_mass_kg))
    points, thrust = worst.point_loads_n[..., place], worst.thrust_n[..., place]
    return Worst(Loads((fx, fy, fz), (mx, my, mz), kg), points, thrust, [peak[place] for peak in worst.peak_moments_nm])


@dataclass(frozen=True)
class Loading:
    """One axis of a machine, with the units that it carries."""

    machine: Machine
    index: int
    upper: Sequence[Unit]
    application: Application
    ramps_m_s2: tuple[float, ...]
    """The steepest of each axis."""
    _cases: dict[Circumstances, Cases] = field(default_factory=dict, init=False, compare=False)
    _ranked: list[_Ranked] = field(default_factory=list, init=False, compare=False)

    def cases(self, kind: str) -> Cases:
        """Those of a kind of phase: moving, dwell or stop."""
        machine = self.machine
        if kind == "stop":
            others = [machine.emergency_deceleration_m_s2 or 0.0] * len(machine.axes)
        else:
            others = [ramp if machine.moves_together or kind == "dwell" else 0.0 for ramp in self.ramps_m_s2]
        others[self.index] = 0.0
        forces = (n for n, force in enumerate(machine.forces) if force.when in ("sometimes", kind))
        circumstances = Circumstances(tuple(others), tuple(forces))
        return self._cases.setdefault(circumstances, Cases(machine, self.index, self.upper, circumstances))

    def strain(self, cases: Cases, own_m_s2: Array, shapes: Shape, carriages: Carriages, motion: Motion) -> Strain:
        """Where the unit is held at its table, the guide is loaded by −F and −M. Thrust follows from F as always."""
        borne = cases.borne(shapes, own_m_s2)
        loads = on_guide = cases.with_own_parts(borne, shapes, own_m_s2)
        if self.machine.axes[self.index].hold == "table":
            (fx, fy, fz), (mx, my, mz) = loads.force_n, loads.moment_nmm
            on_guide = Loads((-fx, -fy, -fz), (-mx, -my, -mz), loads.moving_mass_kg)
        each_way = replace(motion, direction=np.array(DIRECTIONS, dtype=float).reshape(-1, 1, 1, 1))
        thrust = screw.thrust_n(loads, each_way, carriages, self.application.drag_n)
        return Strain(borne, on_guide, guide.point_loads(on_guide, carriages), thrust)

    def assess(self, fleet: Fleet, units: Sequence[Unit], motion: Motion) -> Assessment:
        """Judges `units`, of which `fleet` holds the figures, in this axis's place."""
        axis = self.machine.axes[self.index]
        units = tuple(units)
        shapes, place_of, firsts = _alike(units, fleet.carriage_of.tobytes(), axis.clamped_mm, axis.motor_kg)
        carriages = Carriages(*np.array(fleet.carriages).take(fleet.carriage_of[firsts], axis=1))
        fleet = Fleet(carriages, place_of, fleet.table)

        found = self._recalled(units, motion) or self._found(motion, shapes, carriages)
        if len(units) > 1:
            self._ranked[:] = [_Ranked(units, place_of, motion, found)]
        more: Rows = {}
        if axis.hold != "full":
            more["rail_bending"] = (found.bending_mm.take(place_of), bending.limit_mm(axis, shapes).take(place_of))
        if spacing := self.cases("moving").pair_spacing_mm:
            more["pair_spacing"] = (spacing, shapes.outer_width_mm.take(place_of))
        return judge(self.application, fleet, motion, lambda phases: found.worst[phases is not motion], more=more)

    def _found(self, motion: Motion, shapes: Shape, carriages: Carriages) -> _Found:
        running, bent = self._worst(motion, shapes, carriages)
        if stop := self.application.emergency_deceleration_m_s2:
            return _Found([running, self._worst(motion.stopping(stop), shapes, carriages)[0]], bent)
        return _Found([running], bent)

    def _recalled(self, units: tuple[Unit, ...], motion: Motion) -> _Found | None:
        """The loads of one unit of the last ranking. The ranking's are then let go, as they can be large."""
        ranked = self._ranked.pop() if self._ranked else None
        if ranked is None or len(units) > 1 or ranked.motion is not motion or units[0] not in ranked.units:
            return None
        place = [ranked.place_of[ranked.units.index(units[0])]]
        return _Found([_column(worst, place) for worst in ranked.found.worst], ranked.found.bending_mm.take(place))

    def situations(self, motion: Motion) -> list[tuple[Cases, float]]:
        """For each phase, its cases and the axis's own acceleration."""
        stops = len(motion.direction) == len(motion.reached_mm_s)
        moving, dwell = (self.cases("stop"),) * 2 if stops else (self.cases("moving"), self.cases("dwell"))
        phases = zip(motion.direction.ravel().tolist(), motion.acceleration_m_s2.ravel().tolist(), strict=True)
        return [(moving if direction else dwell, own) for direction, own in phases]

    def _worst(self, motion: Motion, shapes: Shape, carriages: Carriages) -> tuple[Worst, Array]:
        """With the largest bending. Phases that are alike are worked out once."""
        situations = self.situations(motion)
        places: dict[tuple[int, float], int] = {}
        parts: list[_Envelope] = []
        for cases in {id(cases): cases for cases, _ in situations}.values():
            own = sorted({acceleration for each, acceleration in situations if each is cases})
            places |= {(id(cases), acceleration): len(places) + n for n, acceleration in enumerate(own)}
            step = max(1, _VALUES_AT_ONCE // (len(cases.all) * len(shapes.rail_mm)))
            for start in range(0, len(own), step):
                parts.append(self._by_shapes(cases, np.array(own[start : start + step]), shapes, carriages, motion))
        whole = _joined(parts, axis=-2)
        phases = [places[id(cases), acceleration] for cases, acceleration in situations]
        fx, fy, fz, mx, my, mz = whole.on_guide[:, phases]
        ways = motion.direction.ravel().astype(np.intp) - DIRECTIONS[0]
        worst = Worst(
            Loads((fx, fy, fz), (mx, my, mz), whole.moving_mass_kg[phases]),
            whole.point_loads_n[:, phases],
            whole.thrust_n[:, ways, phases],
            list(whole.moments_nmm.max(axis=1) / 1000),
        )
        return worst, whole.bending_mm.max(axis=0)

    def _by_shapes(self, cases: Cases, own: Array, shapes: Shape, carriages: Carriages, motion: Motion) -> _Envelope:
        """A few shapes at a time, where the cases are very many."""
        step, parts = max(1, _VALUES_AT_ONCE // len(cases.all)), []
        for start in range(0, len(shapes.rail_mm), step):
            some = Shape(*(values[start : start + step] for values in shapes))
            their = Carriages(*(values[start : start + step] for values in carriages))
            parts.append(self._envelope(self.strain(cases, own, some, their, motion), some))
        return _joined(parts, axis=-1)

    def _envelope(self, strain: Strain, shapes: Shape) -> _Envelope:
        hold, points = self.machine.axes[self.index].hold, strain.point_loads_n
        wrench = np.array([*strain.on_guide.force_n, *strain.on_guide.moment_nmm])
        hardest = points.max(axis=0).argmax(axis=0)[None, None]
        level = np.zeros(points.shape[-2:])
        return _Envelope(
            np.take_along_axis(wrench, hardest, axis=1)[:, 0],
            points.max(axis=1),
            np.array([strain.thrust_n.max(axis=1), strain.thrust_n.min(axis=1)]),
            np.abs(wrench[3:]).max(axis=1),
            level if hold == "full" else bending.bending_mm(strain.borne, shapes, hold).max(axis=(0, 1)),
            level + strain.on_guide.moving_mass_kg,
        )
