"""Whether one motor can drive a unit, and whether it could harm it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from app.i18n.marks import N_
from app.sizing import drive, servo
from app.sizing.application import SMALLEST, Input, Name, Problem, between
from app.sizing.arrays import TOLERANCE, Array, Flags
from app.sizing.assessment import Assessment
from app.sizing.checks import Check, CheckTable
from app.sizing.declared import Declared
from app.sizing.drive import INERTIA_UNIT_KGM2 as INERTIA_UNIT_KGM2
from app.sizing.evaluation import Evaluation
from app.sizing.servo import DEFAULT_INERTIA_RATIO as DEFAULT_INERTIA_RATIO
from app.sizing.stepper import StepperRatings, stepper_rows

_AXIAL_REASONS = (
    N_("the screw's static rating"), N_("the bearing's static rating"), N_("the screw's buckling load"),
    N_("the screw's strength"),
)  # fmt: skip
"""In the order of `servo.axial_limits_n`."""

Torque = Annotated[float, between(SMALLEST, 1e4)]
Rpm = Annotated[float, between(1, 1e6)]


class ServoRatings(Input):
    """A servo motor's figures from its data sheet."""

    rated_torque_nm: Annotated[Torque, Declared(N_("Rated torque"), "moment", "motor")]
    peak_torque_nm: Annotated[Torque, Declared(N_("Peak torque"), "moment", "motor")]
    rotor_inertia_1e4_kgm2: Annotated[float, between(SMALLEST, 1e5), Declared(N_("Rotor inertia"), "inertia", "motor")]
    """In 10⁻⁴ kg·m², with the brake if it has one."""
    rated_rpm: Annotated[Rpm, Declared(N_("Rated speed"), "rpm", "motor")]
    max_rpm: Annotated[Rpm, Declared(N_("Motor top speed"), "rpm", "motor")]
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
    stepper: StepperRatings | None = None
    """Instead of `ratings`."""

    def problems(self) -> Iterator[Problem]:
        if self.ratings and self.stepper:
            yield ("stepper",), N_("Give a servo's ratings or a stepper's curve, not both.")


@dataclass(frozen=True)
class MotorVerdict:
    ratings: ServoRatings | StepperRatings
    checks: tuple[Check, ...]
    derating: float
    """The factor on a servo's torques at the peak speed."""
    torque_nm: Array
    """At the motor in each phase, with rotor, gear and coupling."""
    coupling_1e4_kgm2: float = 0.0
    within_limit: bool = True
    """Whether the cycle needs no more than the torque limit that protects the unit."""
    stop_torque_nm: float | None = None
    """What the emergency stop would take, where one is given."""
    can_stop: bool = True
    """Whether the motor could brake that hard. It is no check: a drive often stops by other means."""

    @property
    def fits(self) -> bool:
        return all(check.passes for check in self.checks)

    def check(self, name: str) -> Check:
        return next(check for check in self.checks if check.id == name)

    def drives(self, at: Assessment) -> Flags:
        """Whether this motor fits, and within the torque limit, in each case of another assessment."""
        checks, within_limit = self.against(at)
        return checks.passes.all(axis=0) & within_limit

    def against(self, at: Assessment) -> tuple[CheckTable, Flags]:
        """This motor's checks in each case of another assessment, and whether it stays within the torque limit."""
        duty = servo.duty_of(at, self.coupling_1e4_kgm2)
        rows = _rows(duty, self.ratings)
        return CheckTable(dict(rows)), servo.within_limit(duty, rows["motor_peak_torque"][0])

    def stops_in_time(self, at: Assessment) -> Flags:
        """Whether this motor could brake as hard as the emergency stop, in each case of an assessment that has one."""
        duty, stops = (servo.duty_of(at, self.coupling_1e4_kgm2, stopping) for stopping in (False, True))
        needed = servo.stop_torque_nm(stops, self.ratings.rotor_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2)
        return servo.can_deliver(duty, needed, _rows(duty, self.ratings)["motor_peak_torque"][1])


@dataclass(frozen=True)
class TorqueLimit:
    """The most torque that a motor may deliver, as when the carriage is blocked. Behind a gear it is the unit's ÷ i."""

    torque_nm: float
    reason: str
    thrust_n: float | None = None

    def exceeded_by(self, ratings: ServoRatings | StepperRatings) -> bool:
        return most_torque_nm(ratings) > self.torque_nm * (1 + TOLERANCE)


def most_torque_nm(ratings: ServoRatings | StepperRatings) -> float:
    if isinstance(ratings, StepperRatings):
        return max(point.torque_nm for point in ratings.pull_out)
    return ratings.peak_torque_nm


def load_inertia_kgm2(evaluation: Evaluation, coupling_1e4_kgm2: float = 0) -> float:
    """As the motor feels it."""
    return servo.duty_of(evaluation.assessment, coupling_1e4_kgm2).load_inertia_kgm2.item()


def derating(ratings: ServoRatings, rpm: float) -> float:
    return float(servo.derating(ratings.rated_rpm, rpm))


def _rows(duty: servo.Duty, ratings: ServoRatings | StepperRatings) -> servo.Rows:
    if isinstance(ratings, StepperRatings):
        return stepper_rows(duty, ratings)
    return servo.servo_rows(duty, _columns([ratings]))


def _columns(motors: Sequence[ServoRatings]) -> servo.Servos:
    figures = [
        (
            ratings.rotor_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2,
            ratings.rated_torque_nm,
            ratings.peak_torque_nm,
            ratings.rated_rpm,
            ratings.max_rpm,
            ratings.max_inertia_ratio or DEFAULT_INERTIA_RATIO,
        )
        for ratings in motors
    ]
    return servo.Servos(*np.array(figures).T)


def judge_motor(
    evaluation: Evaluation, ratings: ServoRatings | StepperRatings, coupling_1e4_kgm2: float = 0
) -> MotorVerdict:
    duty = servo.duty_of(evaluation.assessment, coupling_1e4_kgm2)
    return _verdicts(evaluation, [ratings], duty, _rows(duty, ratings), coupling_1e4_kgm2)[0]


def judge_servos(evaluation: Evaluation, motors: Sequence[ServoRatings]) -> list[MotorVerdict]:
    """All at once, each with no coupling."""
    duty = servo.duty_of(evaluation.assessment)
    return _verdicts(evaluation, motors, duty, servo.servo_rows(duty, _columns(motors)), 0.0) if motors else []


def _verdicts(
    evaluation: Evaluation,
    motors: Sequence[ServoRatings | StepperRatings],
    duty: servo.Duty,
    rows: servo.Rows,
    coupling_1e4_kgm2: float,
) -> list[MotorVerdict]:
    """Each motor is one case of `rows`."""
    at, checks = evaluation.assessment, CheckTable(dict(rows))
    rotors = np.array([ratings.rotor_inertia_1e4_kgm2 for ratings in motors]) * INERTIA_UNIT_KGM2
    peak, available = rows["motor_peak_torque"]
    torques, within_limit = drive.motor_nm(duty.shaft, duty.gear, rotors), servo.within_limit(duty, peak).tolist()
    stops: list[tuple[float | None, bool]] = [(None, True)] * len(motors)
    if at.stops:
        needed = servo.stop_torque_nm(servo.duty_of(at, coupling_1e4_kgm2, stopping=True), rotors)
        stops = list(zip(needed.tolist(), servo.can_deliver(duty, needed, available).tolist(), strict=True))
    return [
        MotorVerdict(
            ratings,
            checks.of_case(case),
            derating(ratings, evaluation.motor_rpm) if isinstance(ratings, ServoRatings) else 1.0,
            torques[:, case],
            coupling_1e4_kgm2,
            within_limit[case],
            *stops[case],
        )
        for case, ratings in enumerate(motors)
    ]


def torque_limit(evaluation: Evaluation) -> TorqueLimit:
    """With the rating that sets it."""
    ratings = evaluation.assessment.ratings
    torque = servo.torque_limit_nm(ratings, drive.gear_of(evaluation.application)).item()
    if evaluation.unit.model.screw.max_input_torque_nm is not None:
        return TorqueLimit(torque, N_("the permissible input torque"))
    thrust, reason = min(zip((limit.item() for limit in servo.axial_limits_n(ratings)), _AXIAL_REASONS, strict=True))
    return TorqueLimit(torque, reason, thrust)
