"""The whole method in one call: application → phases → loads → checks, for many cases at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.sizing import drive, factors, guide, screw
from app.sizing.application import Application
from app.sizing.arrays import G_M_S2, TOLERANCE, Array, Flags, cubic_mean, largest_case
from app.sizing.checks import CheckTable
from app.sizing.drive import Shaft
from app.sizing.fleet import Fleet, Ratings, of_ratings_alone
from app.sizing.loads import Loads, phase_loads, tilt_deg
from app.sizing.motion import Motion

Rows = dict[str, tuple[Array | float, Array | float]]
"""Each check's value and limit."""

_NO_SHAFT = Shaft(*np.zeros((3, 1, 1)))


@dataclass(frozen=True)
class Scaling:
    """Factors on the application, to ask “what if” for many cases of one unit at once."""

    mass: Array | float = 1.0
    offset: Array | float = 1.0
    speed: Array | float = 1.0
    ramp: Array | float = 1.0
    life: Array | float = 1.0
    force: Array | float = 1.0


AS_GIVEN = Scaling()


class Worst(NamedTuple):
    """For each carriage, what the load cases of each phase come to. A lone axis has one case a phase."""

    loads: Loads
    """Of the case that loads the guide most."""
    point_loads_n: Array
    thrust_n: Array
    """Where a phase has several cases, a first axis holds the highest and the lowest."""
    peak_moments_nm: list[Array]
    """About x, y and z, over all phases."""


@dataclass(frozen=True)
class Stops:
    """The emergency stops, one for each move."""

    motion: Motion
    loads: Loads
    point_loads_n: Array
    thrust_n: Array
    shaft: Shaft
    torque_nm: Array


@dataclass(frozen=True)
class Assessment:
    """Loads, points and means are for each carriage; thrust, torque and checks are for each unit.

    The emergency stops count in the peaks `axial_max_n`, `guide_max_n` and `peak_moments_nm`, and nowhere else.
    """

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
    shaft: Shaft = _NO_SHAFT
    moving_mass_kg: Array = field(default_factory=lambda: np.zeros(1))
    """The largest, for each unit."""
    guide_max_n: Array = field(default_factory=lambda: np.zeros(1))
    peak_moments_nm: Sequence[Array] = ()
    stops: Stops | None = None

    @property
    def passes(self) -> Flags:
        """Where a scaled ramp would slacken a counterweight's rope, the method does not hold, so nothing passes."""
        passes = np.asarray(self.checks.passes.all(axis=0))
        if self.application.counterweight_kg:
            return passes & (self.motion.steepest_m_s2 <= G_M_S2 * (1 + TOLERANCE))
        return passes


def assess(
    application: Application,
    fleet: Fleet,
    scaling: Scaling = AS_GIVEN,
    motion: Motion | None = None,
    sums: Array | None = None,
) -> Assessment:
    """Judges every unit of `fleet`, or its one unit under every case of `scaling`. `motion` saves planning it again.

    With a `motion` and `sums` of loads that differ from case to case, each unit has a duty of its own.
    """
    motion = motion or application.planned(scaling.speed, scaling.ramp)
    carriages = fleet.carriages

    def worst(phases: Motion) -> Worst:
        loads = phase_loads(application, phases, carriages, scaling.mass, scaling.offset, scaling.force, sums)
        thrust = screw.thrust_n(loads, phases, carriages, application.drag_n)
        return Worst(loads, guide.point_loads(loads, carriages), thrust, guide.peak_moments_nm(loads))

    return judge(application, fleet, motion, worst, scaling.life)


def judge(
    application: Application,
    fleet: Fleet,
    motion: Motion,
    worst: Callable[[Motion], Worst],
    life_factor: Array | float = 1.0,
    more: Rows | None = None,
) -> Assessment:
    """From loads to checks. `worst` gives the loads of the motion or of its stops, and `more` holds further checks."""
    carriages, ratings, per_unit = fleet.carriages, fleet.ratings, fleet.per_unit
    load_factor = factors.load_factor(application, motion.peak_speed_mm_s)
    reliability = factors.RELIABILITY_FACTORS[application.reliability_percent]
    safety = factors.static_safety_target(application)
    life = factors.life_target_km(application, motion.km_per_hour) * life_factor

    running = worst(motion)
    point_means = cubic_mean(running.point_loads_n, motion.distance_mm)
    flank_means = screw.flank_means_n(running.thrust_n, motion)
    axial_mean = per_unit(flank_means.max(axis=0))
    thrusts = per_unit(running.thrust_n)
    shaft = drive.shaft_of(thrusts, motion, ratings)
    thrust, torque = largest_case(thrusts), drive.motor_nm(shaft)
    guide_max, moments = running.point_loads_n.max(axis=(0, 1)), running.peak_moments_nm
    axial_max, input_torque = np.abs(thrust).max(axis=0), drive.peak_nm(torque)

    stops = None
    if application.emergency_deceleration_m_s2:
        braking = motion.stopping(application.emergency_deceleration_m_s2)
        stopping = worst(braking)
        stop_shaft = drive.shaft_of(per_unit(stopping.thrust_n), braking, ratings)
        stop_thrust = per_unit(largest_case(stopping.thrust_n))
        stops = Stops(
            braking, stopping.loads, stopping.point_loads_n, stop_thrust, stop_shaft, drive.motor_nm(stop_shaft)
        )
        guide_max = np.maximum(guide_max, stopping.point_loads_n.max(axis=(0, 1)))
        moments = list(map(np.maximum, moments, stopping.peak_moments_nm))
        axial_max = np.maximum(axial_max, np.abs(stop_thrust).max(axis=0))
        input_torque = np.maximum(input_torque, drive.peak_nm(stops.torque_nm))

    # No load means an unbounded life or safety factor.
    with np.errstate(divide="ignore", over="ignore"):
        rows: Rows = {
            "stroke": (ratings.stroke_mm, stroke_needed_mm(application, motion)),
            "speed": (motion.peak_speed_mm_s, ratings.max_speed_mm_s),
            "guide_static": (per_unit(guide.static_safety(carriages, guide_max)), safety),
            "screw_static": (ratings.screw_c0a_n / axial_max, safety),
            "bearing_static": (ratings.bearing_p0a_n / axial_max, safety),
            "moment_static": (per_unit(guide.safety_against(carriages, moments)), safety),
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
            "input_torque": (input_torque, ratings.max_input_torque_nm),
        }
    return Assessment(
        application=application,
        ratings=ratings,
        motion=motion,
        load_factor=load_factor,
        loads=running.loads,
        point_loads_n=running.point_loads_n,
        point_means_n=point_means,
        flank_means_n=flank_means,
        thrust_n=thrust,
        axial_max_n=axial_max,
        torque_nm=torque,
        checks=CheckTable(rows | _limit_rows(application, ratings, motion) | (more or {})),
        shaft=shaft,
        moving_mass_kg=per_unit(running.loads.moving_mass_kg.max(axis=0)),
        guide_max_n=guide_max,
        peak_moments_nm=moments,
        stops=stops,
    )


def _limit_rows(application: Application, ratings: Ratings, motion: Motion) -> Rows:
    """The checks that exist only where their limit does."""
    rows: Rows = {}
    if application.max_repeatability_mm:
        rows["repeatability"] = (ratings.repeatability_mm, application.max_repeatability_mm)
    if application.max_positioning_accuracy_mm:
        rows["positioning_accuracy"] = (ratings.positioning_accuracy_mm, application.max_positioning_accuracy_mm)
    if application.max_overall_length_mm:
        rows["overall_length"] = (ratings.overall_length_mm, application.max_overall_length_mm)
    if application.max_motor_rpm:
        rpm = screw.rpm(motion.peak_speed_mm_s, ratings.lead_mm) * drive.gear_of(application).ratio
        rows["motor_speed"] = (rpm, application.max_motor_rpm)
    if _limits_tilt(ratings):
        rows["bellows_orientation"] = (tilt_deg(application.orientation, application.incline_deg), ratings.max_tilt_deg)
    return rows


@of_ratings_alone
def _limits_tilt(ratings: Ratings) -> bool:
    return bool(np.isfinite(ratings.max_tilt_deg).any())


def stroke_needed_mm(application: Application, motion: Motion) -> float:
    return motion.span_mm + application.spare_stroke_mm
