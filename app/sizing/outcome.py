"""The headline result of a unit: what a row of the ranking shows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue, Unit
from app.sizing import drive
from app.sizing.arrays import Indices, records
from app.sizing.assessment import Assessment
from app.sizing.checks import STATIC_CHECKS
from app.sizing.notes import notes_by_size
from app.sizing.proposal import Proposal, propose
from app.sizing.servo import duty_of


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
    motor_rpm: float = 0.0
    motor_torque_nm: float = 0.0
    """The peak at the motor's shaft, before its own rotor is counted."""
    proposal: Proposal = Proposal()
    """Empty where no catalogue of motors was given."""

    @property
    def code_with_motor(self) -> OrderCode:
        """The model number with the proposed motor's flange."""
        return self.unit.code_with(self.proposal.housing)


class Results(NamedTuple):
    """Many outcomes as columns: a list for each field after the unit."""

    life_km: Sequence[float] = ()
    life_hours: Sequence[float] = ()
    static_safety: Sequence[float] = ()
    governing_check: Sequence[str] = ()
    utilisation: Sequence[float] = ()
    notes: Sequence[tuple[str, ...]] = ()
    motor_rpm: Sequence[float] = ()
    motor_torque_nm: Sequence[float] = ()
    proposal: Sequence[Proposal] = ()


def outcomes(
    assessment: Assessment, units: Sequence[Unit], cases: Sequence[int], catalogue: Catalogue | None = None
) -> list[Outcome]:
    """Of each unit, which is the matching one of `cases`. With the catalogue, each has its proposed motor."""
    sizes = [unit.model.size.size for unit in units]
    return records(Outcome, units, *results_of(assessment, sizes, np.array(cases, dtype=np.intp), catalogue))


def results_of(at: Assessment, sizes: Sequence[str], cases: Indices, catalogue: Catalogue | None) -> Results:
    """Of each of `cases`, which has the matching size."""
    checks, duty = at.checks, duty_of(at)
    rows, utilisations = checks.governing_with_utilisation(cases)
    with np.errstate(over="ignore"):
        hours = checks.life_km / at.motion.km_per_hour
    torque = at.torque_nm if duty.gear == drive.DIRECT else drive.motor_size_nm(duty.shaft, duty.gear)
    proposals = propose(catalogue, at, sizes, cases, duty) if catalogue else [Proposal()] * len(cases)
    notes = notes_by_size(at, sizes, cases)
    if at.stops:
        pairs = zip(notes, proposals, strict=True)
        notes = [own if proposal.stops_in_time else (*own, "motor_cannot_stop") for own, proposal in pairs]
    figures = checks.life_km, hours, checks.smallest(STATIC_CHECKS), duty.rpm, drive.peak_nm(torque)
    lives, life_hours, safeties, rpms, torques = np.array(figures).take(cases, axis=1).tolist()
    governing = list(map(checks.ids.__getitem__, rows))
    return Results(lives, life_hours, safeties, governing, utilisations, notes, rpms, torques, proposals)
