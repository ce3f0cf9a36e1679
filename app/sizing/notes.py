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
REGREASE_MONTHS = (3, 6)
TEMPERATURE_RANGE_C = (0, 40)


def needs_brake(assessment: Assessment) -> bool:
    """Gravity has a part along the rail, and a ball screw back-drives."""
    return gravity(assessment.application.orientation, assessment.application.incline_deg)[0] != 0


def notes_of(assessment: Assessment, units: Sequence[Unit], cases: Sequence[int]) -> list[tuple[str, ...]]:
    """The note ids of each unit, which is the matching one of `cases` in the assessment."""
    motion = assessment.motion
    brake, triangular = needs_brake(assessment), bool(motion.triangular.any())
    low_factor = assessment.load_factor[0] < factors.least_load_factor(motion.peak_speed_mm_s)[0] * (1 - TOLERANCE)
    thrusts = (assessment.axial_max_n * (1 + TOLERANCE) / assessment.ratings.screw_ca_n).tolist()
    half_span = motion.span_mm / 2 * (1 - TOLERANCE)

    def notes(unit: Unit, case: int) -> tuple[str, ...]:
        found = []
        if half_span <= unit.model.block.length_mm:
            found.append("short_stroke")
        if brake:
            found.append("brake")
        if thrusts[case] >= HIGH_THRUST_SHARE and unit.model.size.size in HIGH_THRUST_SIZES:
            found.append("high_thrust")
        if triangular:
            found.append("speed_not_reached")
        if low_factor:
            found.append("low_load_factor")
        if unit.model.screw.max_input_torque_nm is not None:
            found.append("torque_limit")
        return tuple(found)

    return [notes(unit, case) for unit, case in zip(units, cases, strict=True)]
