"""The headline result of a unit: what a row of the ranking shows."""

from collections.abc import Sequence
from typing import NamedTuple

from app.catalogue.units import Unit
from app.sizing.assessment import Assessment
from app.sizing.checks import LIFE_CHECKS, STATIC_CHECKS
from app.sizing.notes import notes_of


class Outcome(NamedTuple):
    unit: Unit
    life_km: float
    """The shortest of guide, screw and bearing."""
    life_hours: float
    static_safety: float
    """The smallest of the four static checks."""
    governing_check: str
    utilisation: float
    """Of the governing check."""
    notes: tuple[str, ...]


def outcomes(assessment: Assessment, units: Sequence[Unit], cases: Sequence[int]) -> list[Outcome]:
    checks, km_per_hour = assessment.checks, assessment.motion.km_per_hour.item()
    lives, safeties = checks.smallest(LIFE_CHECKS).tolist(), checks.smallest(STATIC_CHECKS).tolist()
    governing = checks.governing()
    return [
        Outcome(
            unit,
            lives[case],
            lives[case] / km_per_hour,
            safeties[case],
            checks.ids[governing[case]],
            checks.utilisations.item(governing[case], case),
            notes,
        )
        for unit, case, notes in zip(units, cases, notes_of(assessment, units, cases), strict=True)
    ]
