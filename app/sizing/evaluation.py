"""One unit judged in full, as plain numbers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.catalogue.units import Unit
from app.sizing import drive, screw
from app.sizing.application import Application
from app.sizing.assessment import Assessment, assess
from app.sizing.checks import Check
from app.sizing.fleet import Fleet
from app.sizing.loads import gravity
from app.sizing.motion import PHASE_KINDS
from app.sizing.outcome import Outcome, outcomes


@dataclass(frozen=True, slots=True)
class Phase:
    move: int
    kind: str
    distance_mm: float
    time_s: float
    acceleration_m_s2: float
    force_n: tuple[float, float, float]
    moment_nm: tuple[float, float, float]
    thrust_n: float
    torque_nm: float
    point_loads_n: tuple[float, ...]
    """In the order of `guide.POINTS`."""


@dataclass(frozen=True)
class Evaluation:
    application: Application
    unit: Unit
    fleet: Fleet
    assessment: Assessment
    outcome: Outcome
    checks: tuple[Check, ...]
    guide_mean_n: float
    guide_max_n: float
    axial_mean_n: float
    axial_max_n: float
    rpm: float
    critical_rpm: float
    dn: float
    peak_torque_nm: float
    rms_torque_nm: float
    holding_torque_nm: float

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks if not check.passes]

    @property
    def peak_speed_mm_s(self) -> float:
        return self.assessment.motion.peak_speed_mm_s.item()

    @property
    def gravity_torque_nm(self) -> float:
        """What holds the largest moving mass. No external force counts: it may be gone when the power fails."""
        along = abs(gravity(self.application.orientation, self.application.incline_deg)[0])
        return drive.gravity_nm(along * self.assessment.loads.moving_mass_kg.max(), self.assessment.ratings).item()

    def check(self, name: str) -> Check:
        return next(check for check in self.checks if check.id == name)

    @cached_property
    def phases(self) -> list[Phase]:
        """Without the cruise of a move that has none."""
        at, motion = self.assessment, self.assessment.motion
        columns = (
            motion.distance_mm,
            motion.time_s,
            motion.acceleration_m_s2,
            *at.loads.force_n,
            *(moment / 1000 for moment in at.loads.moment_nmm),
            at.thrust_n,
            at.torque_nm,
            *at.point_loads_n,
        )
        rows = (np.hstack(columns) + 0.0).tolist()  # Adding zero turns −0 into 0.
        return [
            Phase(
                index // 4 + 1,
                PHASE_KINDS[index % 4],
                distance,
                time,
                a,
                (fx, fy, fz),
                (mx, my, mz),
                thrust,
                torque,
                tuple(points),
            )
            for index, (distance, time, a, fx, fy, fz, mx, my, mz, thrust, torque, *points) in enumerate(rows)
            if distance or PHASE_KINDS[index % 4] != "cruise"
        ]


def evaluate(application: Application, unit: Unit) -> Evaluation:
    """Judges `unit`, passing or not. Its own grade and fitting count, whatever the application asks for."""
    fleet = Fleet.of([unit])
    at = assess(application, fleet)
    rpm = screw.rpm(at.motion.peak_speed_mm_s, at.ratings.lead_mm).item()
    return Evaluation(
        application=application,
        unit=unit,
        fleet=fleet,
        assessment=at,
        outcome=outcomes(at, [unit], [0])[0],
        checks=at.checks.of_case(0),
        guide_mean_n=float(at.point_means_n.max()),
        guide_max_n=float(at.point_loads_n.max()),
        axial_mean_n=float(at.flank_means_n.max()),
        axial_max_n=at.axial_max_n.item(),
        rpm=rpm,
        critical_rpm=screw.critical_rpm(at.ratings).item(),
        dn=unit.model.screw.ball_centre_diameter_mm * rpm,
        peak_torque_nm=drive.peak_nm(at.torque_nm).item(),
        rms_torque_nm=drive.rms_nm(at.torque_nm, at.motion).item(),
        holding_torque_nm=drive.holding_nm(at.torque_nm).item(),
    )
