"""What a cycle asks of a motor, and a servo's checks against that, for many cases at once."""

from typing import NamedTuple

import numpy as np

from app.catalogue.records import MotorRating
from app.sizing import drive, screw
from app.sizing.arrays import TOLERANCE, Array, Flags, Indices
from app.sizing.assessment import Assessment
from app.sizing.drive import INERTIA_UNIT_KGM2, Gear, Shaft
from app.sizing.fleet import Ratings, of_ratings_alone

DEFAULT_INERTIA_RATIO = 10.0

Rows = dict[str, tuple[Array, Array]]
"""Each check's value and limit."""


class Servos(NamedTuple):
    rotor_kgm2: Array
    rated_torque_nm: Array
    peak_torque_nm: Array
    rated_rpm: Array
    max_rpm: Array
    max_inertia_ratio: Array


class Duty(NamedTuple):
    """What is asked of a motor, whichever it is."""

    shaft: Shaft
    gear: Gear
    time_s: Array
    rpm: Array
    load_inertia_kgm2: Array
    """As the motor feels it."""
    torque_limit_nm: Array
    """At the motor."""

    def take(self, cases: Indices) -> "Duty":
        """Of cases that are units. They may share one motion."""
        shaft = Shaft(*(part.take(cases, axis=-1) for part in self.shaft))
        time_s = self.time_s if self.time_s.shape[-1] == 1 else self.time_s.take(cases, axis=-1)
        return Duty(shaft, self.gear, time_s, *(part.take(cases) for part in self[3:]))


def rotor_1e4_kgm2(rating: MotorRating, brake: bool) -> float:
    """A brake turns with the rotor. Its inertia counts where it is known."""
    return (brake and rating.brake_rotor_inertia_1e4_kgm2) or rating.rotor_inertia_1e4_kgm2


def figures_of(rating: MotorRating, brake: bool) -> tuple[float, ...]:
    """In the order of Servos."""
    return (
        rotor_1e4_kgm2(rating, brake) * INERTIA_UNIT_KGM2,
        rating.rated_torque_nm,
        rating.peak_torque_nm,
        rating.rated_rpm,
        rating.max_rpm,
        rating.max_inertia_ratio or DEFAULT_INERTIA_RATIO,
    )


def axial_limits_n(ratings: Ratings) -> list[Array]:
    """The screw's and the bearing's static ratings, the buckling load and the screw's strength."""
    return [
        ratings.screw_c0a_n,
        ratings.bearing_p0a_n,
        screw.buckling_limit_n(ratings),
        screw.strength_limit_n(ratings),
    ]


def torque_limit_nm(ratings: Ratings, gear: Gear) -> Array:
    """KR15's input limit, or else T = F·r with F the weakest axial rating; at the motor, so divided by i.

    No credit is taken for losses: they would make the limit higher, and are not certain.
    """
    return _shaft_limit_nm(ratings) / gear.ratio


@of_ratings_alone
def _shaft_limit_nm(ratings: Ratings) -> Array:
    by_thrust = np.minimum.reduce(axial_limits_n(ratings)) * drive.radius_m(ratings)
    return np.where(np.isfinite(ratings.max_input_torque_nm), ratings.max_input_torque_nm, by_thrust)


def duty_of(at: Assessment, coupling_1e4_kgm2: float = 0, stopping: bool = False) -> Duty:
    """Of the cycle, or of its emergency stops. The load inertia is (J_s + coupling + m·r²)/i² + J_g."""
    gear, coupling = drive.gear_of(at.application), coupling_1e4_kgm2 * INERTIA_UNIT_KGM2
    shaft = at.stops.shaft if stopping and at.stops else at.shaft
    inertia = drive.screw_inertia_kgm2(at.ratings) + at.moving_mass_kg * drive.radius_m(at.ratings) ** 2
    rpm = screw.rpm(at.motion.peak_speed_mm_s, at.ratings.lead_mm)
    if coupling:
        shaft, inertia = shaft.with_inertia(coupling), inertia + coupling
    if gear != drive.DIRECT:
        rpm, inertia = rpm * gear.ratio, inertia / gear.ratio**2 + gear.inertia_kgm2
    return Duty(shaft, gear, at.motion.time_s, rpm, inertia, torque_limit_nm(at.ratings, gear))


def derating(rated_rpm: Array | float, rpm: Array | float) -> Array:
    """Above its rated speed, a servo's torques fall as rated speed ÷ speed."""
    return rated_rpm / np.maximum(rpm, rated_rpm)


def servo_rows(duty: Duty, servos: Servos) -> Rows:
    torque, scale = drive.motor_size_nm(duty.shaft, duty.gear, servos.rotor_kgm2), derating(servos.rated_rpm, duty.rpm)
    return {
        "motor_top_speed": (duty.rpm, servos.max_rpm),
        "motor_peak_torque": (torque.max(axis=0), servos.peak_torque_nm * scale),
        "motor_rms_torque": (drive.root_mean_square(torque, duty.time_s), servos.rated_torque_nm * scale),
        "motor_inertia_ratio": (duty.load_inertia_kgm2 / servos.rotor_kgm2, servos.max_inertia_ratio),
    }


def within_limit(duty: Duty, peak_nm: Array) -> Flags:
    """Whether the cycle can be run with the drive's torque limited to what the actuator can take."""
    return peak_nm <= duty.torque_limit_nm * (1 + TOLERANCE)


def stop_torque_nm(stops: Duty, rotor_kgm2: Array | float) -> Array:
    return drive.peak_nm(drive.motor_nm(stops.shaft, stops.gear, rotor_kgm2))


def can_deliver(duty: Duty, needed_nm: Array, available_nm: Array) -> Flags:
    """Whether the motor has that torque, and may use it."""
    return (needed_nm <= available_nm * (1 + TOLERANCE)) & within_limit(duty, needed_nm)
