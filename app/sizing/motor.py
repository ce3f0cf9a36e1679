"""Whether a servo motor can drive a unit, and whether it could harm it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from app.i18n.marks import N_
from app.sizing import drive
from app.sizing.application import SMALLEST, Input, Name, Problem, between
from app.sizing.arrays import TOLERANCE, Array
from app.sizing.checks import Check, CheckTable
from app.sizing.declared import Declared
from app.sizing.evaluation import Evaluation

DEFAULT_INERTIA_RATIO = 10.0
INERTIA_UNIT_KGM2 = 1e-4
"""Motor makers list inertia in 10⁻⁴ kg·m²."""

Torque = Annotated[float, between(SMALLEST, 1e4)]
Rpm = Annotated[float, between(1, 1e6)]


class ServoRatings(Input):
    """A servo motor's figures from its data sheet."""

    rated_torque_nm: Annotated[Torque, Declared(N_("Rated torque"), "moment", "motor")]
    peak_torque_nm: Annotated[Torque, Declared(N_("Peak torque"), "moment", "motor")]
    rotor_inertia_1e4_kgm2: Annotated[float, between(SMALLEST, 1e5), Declared(N_("Rotor inertia"), "inertia", "motor")]
    """In 10⁻⁴ kg·m², with the brake if it has one."""
    rated_rpm: Annotated[Rpm, Declared(N_("Rated speed"), "rpm", "motor")]
    max_rpm: Annotated[Rpm, Declared(N_("Top speed"), "rpm", "motor")]
    max_inertia_ratio: Annotated[
        Annotated[float, between(SMALLEST, 1e4)] | None,
        Declared(N_("Inertia ratio limit"), "number", "motor", default=f"{DEFAULT_INERTIA_RATIO:g}"),
    ] = None
    """Default: 10."""

    def problems(self) -> Iterator[Problem]:
        if self.peak_torque_nm < self.rated_torque_nm:
            yield ("peak_torque_nm",), N_("The peak torque cannot be below the rated torque.")
        if self.max_rpm < self.rated_rpm:
            yield ("max_rpm",), N_("The top speed cannot be below the rated speed.")


class MotorChoice(Input):
    """A motor from THK's list, or any other with its ratings."""

    model: Annotated[Name, Declared(N_("Motor"), "text", "motor")] = ""
    ratings: ServoRatings | None = None
    """These win over ratings that the product has for the model."""
    coupling_inertia_1e4_kgm2: Annotated[
        float, between(0, 1e5), Declared(N_("Coupling inertia"), "inertia", "motor", default="0")
    ] = 0


@dataclass(frozen=True)
class MotorVerdict:
    ratings: ServoRatings
    checks: tuple[Check, ...]
    derating: float
    """The factor on the motor's torques at the peak speed."""
    torque_nm: Array
    """In each phase, with rotor and coupling."""

    @property
    def fits(self) -> bool:
        return all(check.passes for check in self.checks)


@dataclass(frozen=True)
class TorqueLimit:
    """The most torque that the unit can take from a motor, as when the carriage is blocked."""

    torque_nm: float
    reason: str
    thrust_n: float | None = None

    def exceeded_by(self, ratings: ServoRatings) -> bool:
        return ratings.peak_torque_nm > self.torque_nm * (1 + TOLERANCE)


def load_inertia_kgm2(evaluation: Evaluation, coupling_1e4_kgm2: float = 0) -> float:
    """J_s + coupling + the largest moving mass · r²."""
    at = evaluation.assessment
    inertia = drive.screw_inertia_kgm2(at.ratings) + at.loads.moving_mass_kg.max() * drive.radius_m(at.ratings) ** 2
    return float(inertia.item()) + coupling_1e4_kgm2 * INERTIA_UNIT_KGM2


def derating(ratings: ServoRatings, rpm: float) -> float:
    """Above its rated speed, a servo's torques fall as rated speed ÷ speed."""
    return ratings.rated_rpm / max(rpm, ratings.rated_rpm)


def judge_motor(evaluation: Evaluation, ratings: ServoRatings, coupling_1e4_kgm2: float = 0) -> MotorVerdict:
    at = evaluation.assessment
    rotor = ratings.rotor_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2
    torque = drive.torque_nm(at.thrust_n, at.motion, at.ratings, rotor + coupling_1e4_kgm2 * INERTIA_UNIT_KGM2)
    scale = derating(ratings, evaluation.rpm)
    ratio = load_inertia_kgm2(evaluation, coupling_1e4_kgm2) / rotor
    table = CheckTable(
        {
            "motor_top_speed": (evaluation.rpm, ratings.max_rpm),
            "motor_peak_torque": (drive.peak_nm(torque), ratings.peak_torque_nm * scale),
            "motor_rms_torque": (drive.rms_nm(torque, at.motion), ratings.rated_torque_nm * scale),
            "motor_inertia_ratio": (ratio, ratings.max_inertia_ratio or DEFAULT_INERTIA_RATIO),
        }
    )
    return MotorVerdict(ratings, table.of_case(0), scale, np.ravel(torque))


def torque_limit(evaluation: Evaluation) -> TorqueLimit:
    """KR15's input limit, or else the torque whose thrust reaches the weakest axial rating.

    T = F·r. No credit is taken for losses in the screw: they would make the limit higher, and are not certain.
    """
    unit = evaluation.unit
    if unit.model.screw.max_input_torque_nm is not None:
        return TorqueLimit(unit.model.screw.max_input_torque_nm, N_("the permissible input torque"))
    thrust, reason = min(
        (unit.screw_c0a_n, N_("the screw's static rating")),
        (unit.model.size.bearing_p0a_n, N_("the bearing's static rating")),
        (evaluation.check("buckling").limit, N_("the screw's buckling load")),
        (evaluation.check("screw_strength").limit, N_("the screw's strength")),
    )
    return TorqueLimit(thrust * drive.radius_m(evaluation.assessment.ratings).item(), reason, thrust)
