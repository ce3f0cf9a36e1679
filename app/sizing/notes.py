"""Notes that do not reject a unit."""

from collections.abc import Sequence

import numpy as np

from app.catalogue.units import Unit
from app.sizing import factors
from app.sizing.arrays import TOLERANCE, Indices, named
from app.sizing.assessment import Assessment
from app.sizing.loads import gravity

HIGH_THRUST_SIZES = ("SKR33", "SKR46")
HIGH_THRUST_SHARE = 0.25
REGREASE_KM = 100
REGREASE_MAX_DAYS = 180
REGREASE_MONTHS = (3, 6)
TEMPERATURE_RANGE_C = (0, 40)

_NOTES = ("short_stroke", "brake", "high_thrust", "speed_not_reached", "low_load_factor", "torque_limit")


def needs_brake(assessment: Assessment) -> bool:
    """Gravity has a part along the rail, and a ball screw back-drives."""
    return gravity(assessment.application.orientation, assessment.application.incline_deg)[0] != 0


def notes_of(assessment: Assessment, units: Sequence[Unit], cases: Sequence[int] | Indices) -> list[tuple[str, ...]]:
    """The released form of `notes_by_size`: each unit is the matching one of `cases`."""
    return notes_by_size(assessment, [unit.model.size.size for unit in units], cases)


def notes_by_size(
    assessment: Assessment, sizes: Sequence[str], cases: Sequence[int] | Indices
) -> list[tuple[str, ...]]:
    """The note ids of each of `cases`, which has the matching size."""
    motion, ratings = assessment.motion, assessment.ratings
    applies = np.zeros((len(_NOTES), len(assessment.axial_max_n)), dtype=bool)
    applies[0] = motion.span_mm / 2 * (1 - TOLERANCE) <= ratings.block_length_mm
    applies[1] = needs_brake(assessment)
    applies[2] = assessment.axial_max_n * ((1 + TOLERANCE) / HIGH_THRUST_SHARE) >= ratings.screw_ca_n
    applies[3] = motion.triangular.any(axis=0)
    if assessment.application.load_factor is not None:
        applies[4] = assessment.load_factor < factors.least_load_factor(motion.peak_speed_mm_s) * (1 - TOLERANCE)
    applies[5] = np.isfinite(ratings.max_input_torque_nm)
    applies = applies.take(cases, axis=1)
    for place in applies[2].nonzero()[0].tolist():
        applies[2, place] = sizes[place] in HIGH_THRUST_SIZES
    return named(_NOTES, applies)
