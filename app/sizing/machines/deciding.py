"""Which load case decides each check of one unit, for the working."""

from typing import NamedTuple

import numpy as np

from app.sizing.arrays import Array
from app.sizing.evaluation import Evaluation
from app.sizing.machines import bending
from app.sizing.machines.cases import Case
from app.sizing.machines.geometry import Shape, shape_of
from app.sizing.machines.loading import DIRECTIONS, Loading
from app.sizing.motion import PHASE_KINDS, STOP, Motion

_MEASURES = {
    "guide_static": "guide", "guide_life": "guide while moving", "moment_static": "moment", "screw_static": "thrust",
    "bearing_static": "thrust", "buckling": "thrust", "screw_strength": "thrust", "input_torque": "thrust",
    "screw_life": "thrust while moving", "bearing_life": "thrust while moving", "rail_bending": "bending",
}  # not for users  # fmt: skip
"""What is largest in the case that decides a check. A life rests on a mean, so its case is the hardest that counts."""


class Bent(NamedTuple):
    """The figures of the case that bends the rail most, as plain numbers."""

    arms: bending.Arms
    beams: list[bending.Beam]
    """Along y and along z."""
    deflections_mm: list[float]


class Deciding(NamedTuple):
    case: Case
    move: int
    kind: str
    """Of the axis's own phase."""
    size: float
    bent: Bent | None = None


def deciding_cases(loading: Loading, evaluation: Evaluation) -> dict[str, Deciding]:
    """By the id of each check that a load decides."""
    at = evaluation.assessment
    found: dict[str, Deciding] = {}
    for motion, kinds in [(at.motion, PHASE_KINDS), *([(at.stops.motion, (STOP,))] if at.stops else [])]:
        seen = set()
        for phase, (cases, own) in enumerate(loading.situations(motion)):
            if (key := (id(cases), own, motion.direction.item(phase))) not in seen:
                seen.add(key)
                for measure, one in _hardest(loading, evaluation, motion, phase, kinds).items():
                    if measure not in found or one.size > found[measure].size:
                        found[measure] = one
    return {check.id: found[_MEASURES[check.id]] for check in evaluation.checks if check.id in _MEASURES}


def _hardest(
    loading: Loading, evaluation: Evaluation, motion: Motion, phase: int, kinds: tuple[str, ...]
) -> dict[str, Deciding]:
    axis, carriages = loading.machine.axes[loading.index], evaluation.fleet.carriages
    shapes = Shape(*np.array([shape_of(evaluation.unit, axis)], dtype=float).T)
    (cases, own), direction = loading.situations(motion)[phase], int(motion.direction.item(phase))
    strain = loading.strain(cases, np.array([own]), shapes, carriages, motion)
    move, kind = phase // len(kinds) + 1, kinds[phase % len(kinds)]

    def largest(values: Array) -> Deciding:
        return Deciding(cases.all[int(values.argmax())], move, kind, float(values.max()))

    permitted = np.array([carriages.mc_nm, carriages.ma_nm, carriages.mb_nm])[:, :, None, None]
    found = {
        "guide": largest(strain.point_loads_n.max(axis=0)),
        "moment": largest((np.abs(np.array(strain.on_guide.moment_nmm)) / permitted).max(axis=0)),
        "thrust": largest(np.abs(strain.thrust_n[DIRECTIONS.index(direction)])),
    }
    if direction and kind != STOP:
        found |= {f"{name} while moving": found[name] for name in ("guide", "thrust")}  # not for users
    if axis.hold != "full" and kind != STOP:
        bent = bending.bending_mm(strain.borne, shapes, axis.hold)
        side, row = divmod(int(bent.argmax()), len(cases.all))
        arms = bending.arms(shapes, axis.hold, strain.borne.position_mm)[side]
        beams = bending.beams(strain.borne, shapes, axis.hold)

        def plain(value: Array | float) -> float:
            return float(np.broadcast_to(value, bent.shape[1:])[row, 0, 0])

        figures = Bent(
            bending.Arms(plain(arms.load_mm), plain(arms.free_mm), plain(arms.motor_mm), arms.end),
            [bending.Beam(*(np.array(plain(part)) for part in beam)) for beam in beams],
            [plain(bending.deflection_mm(beam, arms, axis.hold)) for beam in beams],
        )
        case = cases.all[row]
        ends = tuple(arms.end if n == loading.index and arms.end else end for n, end in enumerate(case.ends))
        found["bending"] = Deciding(case._replace(ends=ends), move, kind, float(bent.max()), figures)
    return found
