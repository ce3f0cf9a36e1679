"""The whole method in one call: application → phases → loads → checks, for many cases at once."""

from dataclasses import dataclass

import numpy as np

from app.sizing import drive, factors, guide, screw
from app.sizing.application import Application
from app.sizing.arrays import Array, Flags, cubic_mean
from app.sizing.checks import CheckTable
from app.sizing.fleet import Fleet, Ratings
from app.sizing.loads import Loads, phase_loads, tilt_deg
from app.sizing.motion import Motion, plan


@dataclass(frozen=True)
class Scaling:
    """Factors on the application, to ask “what if” for many cases of one unit at once."""

    mass: Array | float = 1.0
    offset: Array | float = 1.0
    speed: Array | float = 1.0
    ramp: Array | float = 1.0
    life: Array | float = 1.0


AS_GIVEN = Scaling()


@dataclass(frozen=True)
class Assessment:
    """Loads, points and means are for each carriage; thrust, torque and checks are for each unit."""

    application: Application
    ratings: Ratings
    motion: Motion
    load_factor: Array
    loads: Loads
    point_loads_n: Array
    point_means_n: Array
    flank_means_n: Array
    thrust_n: Array
    axial_max_n: Array
    torque_nm: Array
    checks: CheckTable

    @property
    def passes(self) -> Flags:
        return np.asarray(self.checks.passes.all(axis=0))


def assess(
    application: Application, fleet: Fleet, scaling: Scaling = AS_GIVEN, motion: Motion | None = None
) -> Assessment:
    """Judges every unit of `fleet`, or its one unit under every case of `scaling`. `motion` saves planning it again."""
    motion = motion or plan(application.cycle, application.cycles_per_minute, scaling.speed, scaling.ramp)
    carriages, ratings, per_unit = fleet.carriages, fleet.ratings, fleet.per_unit
    load_factor = factors.load_factor(application, motion.peak_speed_mm_s)
    reliability = factors.RELIABILITY_FACTORS[application.reliability_percent]
    safety = factors.static_safety_target(application)
    life = factors.life_target_km(application, motion.km_per_hour) * scaling.life

    loads = phase_loads(application, motion, carriages, scaling.mass, scaling.offset)
    points = guide.point_loads(loads, carriages)
    point_means = cubic_mean(points, motion.distance_mm)
    carriage_thrust = screw.thrust_n(loads, motion, carriages, application.drag_n)
    flank_means = screw.flank_means_n(carriage_thrust, motion)
    thrust = per_unit(carriage_thrust)
    axial_mean, axial_max = per_unit(flank_means.max(axis=0)), per_unit(np.abs(carriage_thrust).max(axis=0))
    torque = drive.torque_nm(thrust, motion, ratings)

    # No load means an unbounded life or safety factor.
    with np.errstate(divide="ignore", over="ignore"):
        rows: dict[str, tuple[Array | float, Array | float]] = {
            "stroke": (ratings.stroke_mm, stroke_needed_mm(application, motion)),
            "speed": (motion.peak_speed_mm_s, ratings.max_speed_mm_s),
            "guide_static": (per_unit(guide.static_safety(carriages, points.max(axis=(0, 1)))), safety),
            "screw_static": (ratings.screw_c0a_n / axial_max, safety),
            "bearing_static": (ratings.bearing_p0a_n / axial_max, safety),
            "moment_static": (per_unit(guide.moment_safety(carriages, loads)), safety),
            "guide_life": (per_unit(guide.life_km(carriages, point_means.max(axis=0), load_factor, reliability)), life),
            "screw_life": (
                screw.life_km(ratings.screw_ca_n, axial_mean, ratings.lead_mm, load_factor, reliability),
                life,
            ),
            "bearing_life": (
                screw.life_km(ratings.bearing_ca_n, axial_mean, ratings.lead_mm, load_factor, reliability),
                life,
            ),
            "buckling": (axial_max, screw.buckling_limit_n(ratings)),
            "screw_strength": (axial_max, screw.strength_limit_n(ratings)),
            "input_torque": (drive.peak_nm(torque), ratings.max_input_torque_nm),
        }
    if application.max_repeatability_mm:
        rows["repeatability"] = (ratings.repeatability_mm, application.max_repeatability_mm)
    if application.max_positioning_accuracy_mm:
        rows["positioning_accuracy"] = (ratings.positioning_accuracy_mm, application.max_positioning_accuracy_mm)
    if application.max_overall_length_mm:
        rows["overall_length"] = (ratings.overall_length_mm, application.max_overall_length_mm)
    if application.max_motor_rpm:
        rows["motor_speed"] = (screw.rpm(motion.peak_speed_mm_s, ratings.lead_mm), application.max_motor_rpm)
    if np.isfinite(ratings.max_tilt_deg).any():
        rows["bellows_orientation"] = (tilt_deg(application.orientation, application.incline_deg), ratings.max_tilt_deg)

    checks = CheckTable(rows)
    return Assessment(
        application,
        ratings,
        motion,
        load_factor,
        loads,
        points,
        point_means,
        flank_means,
        thrust,
        axial_max,
        torque,
        checks,
    )


def stroke_needed_mm(application: Application, motion: Motion) -> float:
    return motion.span_mm + application.spare_stroke_mm
