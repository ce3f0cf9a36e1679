"""A stepper motor, judged from its pull-out curve."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Annotated

import numpy as np
from pydantic import Field

from app.i18n.marks import N_, Message
from app.sizing import drive
from app.sizing.arrays import Array
from app.sizing.bounds import SMALLEST, Input, Problem, between
from app.sizing.declared import Declared
from app.sizing.servo import DEFAULT_INERTIA_RATIO, Duty, Rows

MAX_POINTS = 30
DEFAULT_SAFETY_FACTOR = 2.0


class PullOutPoint(Input):
    rpm: Annotated[float, between(0, 1e6)]
    torque_nm: Annotated[float, between(0, 1e4)]


class StepperRatings(Input):
    """A stepper motor's figures, with the drive and the supply voltage that it will have."""

    rotor_inertia_1e4_kgm2: Annotated[float, between(SMALLEST, 1e5), Declared(N_("Rotor inertia"), "inertia", "motor")]
    pull_out: Annotated[tuple[PullOutPoint, ...], Field(min_length=2, max_length=MAX_POINTS)]
    """Rising in rpm. The curve is straight between the points, and level below the first."""
    safety_factor: Annotated[
        float, between(1, 1e3), Declared(N_("Safety factor"), "number", "motor", default=f"{DEFAULT_SAFETY_FACTOR:g}")
    ] = DEFAULT_SAFETY_FACTOR
    """Divides the curve's torque."""
    max_inertia_ratio: Annotated[
        Annotated[float, between(SMALLEST, 1e4)] | None,
        Declared(N_("Inertia ratio limit"), "number", "motor", default=f"{DEFAULT_INERTIA_RATIO:g}"),
    ] = None
    """Default: 10."""

    def problems(self) -> Iterator[Problem]:
        if why := order_problem(point.rpm for point in self.pull_out):
            yield ("pull_out",), why


def order_problem(speeds_rpm: Iterable[float]) -> str:
    """Empty where the speeds of a curve rise."""
    for number, (before, after) in enumerate(pairwise(speeds_rpm), 2):
        if after <= before:
            return Message(
                "The points must rise in speed, but point {number} is not faster than the one before it.", number=number
            )
    return ""


def least_torque_nm(ratings: StepperRatings, rpm: Array) -> Array:
    """The curve's least torque from rest to `rpm`, or to its last point. A dip on the way there counts."""
    speeds, torques = np.array([(point.rpm, point.torque_nm) for point in ratings.pull_out]).T
    passed = np.where(speeds[:, None] <= rpm, torques[:, None], np.inf).min(axis=0)
    least: Array = np.minimum(passed, np.interp(rpm, speeds, torques))
    return least


def stepper_rows(duty: Duty, ratings: StepperRatings) -> Rows:
    """RMS torque is not checked: a stepper draws its current whatever the load."""
    rotor = ratings.rotor_inertia_1e4_kgm2 * drive.INERTIA_UNIT_KGM2
    peak = drive.peak_nm(drive.motor_nm(duty.shaft, duty.gear, rotor))
    return {
        "motor_top_speed": (duty.rpm, np.array(ratings.pull_out[-1].rpm)),
        "motor_peak_torque": (peak, least_torque_nm(ratings, duty.rpm) / ratings.safety_factor),
        "motor_inertia_ratio": (
            duty.load_inertia_kgm2 / rotor,
            np.array(ratings.max_inertia_ratio or DEFAULT_INERTIA_RATIO),
        ),
    }
