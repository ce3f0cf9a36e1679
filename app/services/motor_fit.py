"""The verdict on the user's own motor for every candidate of a ranking, as each calculation would give it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue, Unit
from app.formats.fields import MOTOR
from app.formats.form import Form
from app.services.configurator import with_motor
from app.services.motors import size_drive
from app.sizing.arrays import named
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
    stops_in_time: bool = True
    """Whether it could brake as hard as the emergency stop that was given."""

    @property
    def drives(self) -> bool:
        return self.judged and not self.failed and self.within_limit and not self.for_other_sizes

    def in_notes(self, notes: tuple[str, ...]) -> tuple[str, ...]:
        """A candidate's notes, with the one on stopping about this motor and not the proposed one."""
        others = tuple(note for note in notes if note != "motor_cannot_stop")
        return others if self.stops_in_time else (*others, "motor_cannot_stop")

    @property
    def as_ids(self) -> str:
        """The verdict for a spreadsheet."""
        if self.for_other_sizes or not self.judged:
            return "no_flange" if self.for_other_sizes else "not_judged"
        if self.drives:
            return "fits" if self.mounts else "fits, check_flange"  # not for users
        return ", ".join(self.failed if self.within_limit else (*self.failed, "torque_limit"))


@dataclass(frozen=True)
class OwnMotor:
    """The motor that the user chose, which stands in for the proposed ones."""

    catalogue: Catalogue
    name: str
    """It may be empty."""
    geared: bool
    fits: Mapping[Unit, MotorFit]

    def code(self, unit: Unit) -> OrderCode:
        return with_motor(self.catalogue, unit.code, self.name, self.geared)

    def fit(self, unit: Unit) -> MotorFit:
        return self.fits.get(unit, MotorFit())


def own_motor(catalogue: Catalogue, ranking: Ranking, form: Form) -> OwnMotor | None:
    if not any(map(form.texts.get, MOTOR)):
        return None
    fits = motor_fits(catalogue, ranking, form.motor) if form.motor else {}
    return OwnMotor(catalogue, form.texts.get("motor", ""), ranking.application.gear_ratio is not None, fits)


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
    at = assess(ranking.application, Fleet.of(units), motion=ranking.motion)
    checks, within_limit = motor.verdict.against(at)
    stopping = motor.verdict.stops_in_time(at).tolist() if at.stops else [True] * len(units)
    failures = named(checks.ids, ~checks.passes)
    for unit, failed, within, stops in zip(units, failures, within_limit.tolist(), stopping, strict=True):
        fits[unit] = fits[unit]._replace(judged=True, failed=failed, within_limit=within, stops_in_time=stops)
    return fits
