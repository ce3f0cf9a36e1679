"""The verdict on the user's own motor for every candidate of a ranking, as each calculation would give it."""

from dataclasses import replace
from typing import NamedTuple

from app.catalogue.units import Catalogue, Unit
from app.services.motors import size_drive
from app.sizing.assessment import assess
from app.sizing.evaluation import evaluate
from app.sizing.fleet import Fleet
from app.sizing.motor import MotorChoice
from app.sizing.ranking import Ranking


class MotorFit(NamedTuple):
    judged: bool = False
    """Whether the motor has ratings to be judged on."""
    failed: tuple[str, ...] = ()
    """The ids of its checks that fail."""
    within_limit: bool = True
    for_other_sizes: bool = False
    """THK lists the motor, but not for this size."""
    mounts: bool = False
    """THK lists a flange for it on this size, or it needs none."""

    @property
    def drives(self) -> bool:
        return self.judged and not self.failed and self.within_limit and not self.for_other_sizes


def motor_fits(catalogue: Catalogue, ranking: Ranking, choice: MotorChoice) -> dict[Unit, MotorFit]:
    """Empty where the choice names no motor. The ranking must be that of a lone axis."""
    units = [outcome.unit for outcome in ranking.candidates]
    if not units:
        return {}
    # A motor's ratings are the same on every actuator, so any candidate serves to look them up.
    motor = size_drive(catalogue, evaluate(ranking.application, units[0]), units[0].code, choice).chosen
    if motor is None:
        return {}
    by_size = {}
    for size, listed in catalogue.motors.items():
        here = replace(motor, listing=listed.get(motor.model))
        by_size[size] = MotorFit(for_other_sizes=here.for_other_sizes, mounts=here.geared or here.listing is not None)
    fits = {unit: by_size[unit.model.size.size] for unit in units}
    if motor.verdict is None:
        return fits
    checks, within_limit = motor.verdict.against(assess(ranking.application, Fleet.of(units), motion=ranking.motion))
    for unit, passes, within in zip(units, checks.passes.T.tolist(), within_limit.tolist(), strict=True):
        failed = tuple(name for name, holds in zip(checks.ids, passes, strict=True) if not holds)
        fits[unit] = fits[unit]._replace(judged=True, failed=failed, within_limit=within)
    return fits
