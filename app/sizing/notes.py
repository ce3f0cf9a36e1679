"""Notes that do not reject a unit."""

from collections.abc import Sequence

from app.catalogue.units import Unit
from app.sizing import factors
from app.sizing.arrays import TOLERANCE
from app.sizing.assessment import Assessment
from app.sizing.loads import gravity

HIGH_THRUST_SIZES = ("SKR33", "SKR46")
HIGH_THRUST_SHARE = 0.25
REGREASE_KM = 100
REGREASE_MAX_DAYS = 180


def needs_brake(assessment: Assessment) -> bool:
    """Gravity has a part along the rail, and a ball screw back-drives."""
    return gravity(assessment.application.orientation, assessment.application.incline_deg)[0] != 0


def notes_of(assessment: Assessment, units: Sequence[Unit], cases: Sequence[int]) -> list[tuple[str, ...]]:
    """The note ids of each unit, which is the matching one of `cases` in the assessment."""
    motion = assessment.motion
    brake = ("brake",) * needs_brake(assessment)
    low_factor = assessment.load_factor[0] < factors.least_load_factor(motion.peak_speed_mm_s)[0] * (1 - TOLERANCE)
    general = ("speed_not_reached",) * bool(motion.triangular.any()) + ("low_load_factor",) * bool(low_factor)
    thrusts = (assessment.axial_max_n * (1 + TOLERANCE) / assessment.ratings.screw_ca_n).tolist()
    half_span = motion.span_mm / 2 * (1 - TOLERANCE)
    return [
        ("short_stroke",) * (half_span <= unit.model.block.length_mm)
        + brake
        + ("high_thrust",) * (thrusts[case] >= HIGH_THRUST_SHARE and unit.model.size.size in HIGH_THRUST_SIZES)
        + general
        + ("torque_limit",) * (unit.model.screw.max_input_torque_nm is not None)
        for unit, case in zip(units, cases, strict=True)
    ]
