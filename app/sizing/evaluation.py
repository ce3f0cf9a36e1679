"""One unit judged in full, as plain numbers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.catalogue.units import Catalogue, Unit
from app.sizing import drive, screw
from app.sizing.application import Application
from app.sizing.assessment import Assessment, Stops, assess
from app.sizing.checks import Check
from app.sizing.fleet import Fleet
from app.sizing.loads import G_M_S2, gravity
from app.sizing.motion import PHASE_KINDS, STOP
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
        """What holds the moving masses against their counterweight, in the move in which they differ most.

        No external force counts: it may be gone when the power fails.
        """
        along = abs(gravity(self.application.orientation, self.application.incline_deg)[0])
        counterweight, at = self.application.counterweight_kg, self.assessment
        weights_n = (at.loads.moving_mass_kg - counterweight) * along - counterweight * G_M_S2
        return drive.gravity_nm(np.abs(weights_n).max(), at.ratings).item()

    @property
    def motor_rpm(self) -> float:
        return self.outcome.motor_rpm

    def check(self, name: str) -> Check:
        return next(check for check in self.checks if check.id == name)

    @cached_property
    def phases(self) -> list[Phase]:
        """Without the cruise of a move that has none. Each move's emergency stop follows its dwell."""
        at = self.assessment
        phases = [phase for phase in _phases(at, PHASE_KINDS) if phase.time_s or phase.kind != "cruise"]
        return sorted(phases + _phases(at.stops, (STOP,)), key=lambda phase: phase.move) if at.stops else phases


def _phases(at: Assessment | Stops, kinds: tuple[str, ...]) -> list[Phase]:
    columns = (
        at.motion.distance_mm,
        at.motion.time_s,
        at.motion.acceleration_m_s2,
        *at.loads.force_n,
        *(moment / 1000 for moment in at.loads.moment_nmm),
        at.thrust_n,
        at.torque_nm,
        *at.point_loads_n,
    )
    rows = (np.hstack(columns) + 0.0).tolist()  # Adding zero turns −0 into 0.
    return [
        Phase(
            n // len(kinds) + 1,
            kinds[n % len(kinds)],
            distance,
            time,
            a,
            (fx, fy, fz),
            (mx, my, mz),
            thrust,
            torque,
            tuple(points),
        )
        for n, (distance, time, a, fx, fy, fz, mx, my, mz, thrust, torque, *points) in enumerate(rows)
    ]


def evaluate(application: Application, unit: Unit, catalogue: Catalogue | None = None) -> Evaluation:
    """Judges `unit`, passing or not. Its own grade and fitting count, whatever the application asks for.

    With the catalogue, its outcome has the proposed motor.
    """
    fleet = Fleet.of([unit])
    return evaluation_of(assess(application, fleet), unit, fleet, catalogue)


def evaluation_of(
    at: Assessment, unit: Unit, fleet: Fleet, catalogue: Catalogue | None = None, outcome: Outcome | None = None
) -> Evaluation:
    """`at` is the assessment of that one unit. `outcome` is its row, where a ranking has made that already."""
    rpm = screw.rpm(at.motion.peak_speed_mm_s, at.ratings.lead_mm).item()
    return Evaluation(
        application=at.application,
        unit=unit,
        fleet=fleet,
        assessment=at,
        outcome=outcome or outcomes(at, [unit], [0], catalogue)[0],
        checks=at.checks.of_case(0),
        guide_mean_n=float(at.point_means_n.max()),
        guide_max_n=at.guide_max_n.item(),
        axial_mean_n=float(at.flank_means_n.max()),
        axial_max_n=at.axial_max_n.item(),
        rpm=rpm,
        critical_rpm=screw.critical_rpm(at.ratings).item(),
        dn=unit.model.screw.ball_centre_diameter_mm * rpm,
        peak_torque_nm=drive.peak_nm(at.torque_nm).item(),
        rms_torque_nm=drive.rms_nm(at.torque_nm, at.motion).item(),
        holding_torque_nm=drive.holding_nm(at.torque_nm).item(),
    )
