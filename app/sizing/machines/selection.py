"""Sizes a machine from the tool down to the base."""

from dataclasses import dataclass
from functools import cached_property

from app.catalogue.options import OrderCodeError
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.sizing.evaluation import Evaluation, evaluation_of
from app.sizing.fleet import Fleet
from app.sizing.machines.geometry import shape_of
from app.sizing.machines.loading import Loading
from app.sizing.machines.model import Machine
from app.sizing.motion import Motion
from app.sizing.outcome import Outcome
from app.sizing.ranking import Ranking, rank

WIDER_THAN_CARRIER = "wider_than_carrier"


class PinError(UserError):
    """The model number that pins an axis cannot be read or ordered."""

    def __init__(self, index: int, cause: OrderCodeError) -> None:
        super().__init__(str(cause), f"axes.{index}.order_code")
        self.index = index


@dataclass(frozen=True)
class SizedAxis:
    loading: Loading
    ranking: Ranking
    chosen: Evaluation | None
    """Its pinned unit, passing or not, or else its first candidate."""
    code: OrderCode | None
    """Of that unit. A pinned one keeps its options."""


@dataclass(frozen=True)
class SizedMachine:
    machine: Machine
    axes: list[SizedAxis | None]
    """In the order given. Below an axis with nothing to take there is no ranking."""

    @cached_property
    def chosen(self) -> list[Evaluation | None]:
        return [axis.chosen if axis else None for axis in self.axes]

    @property
    def passes(self) -> bool:
        return all(chosen and chosen.passes for chosen in self.chosen)

    @property
    def mass_kg(self) -> float | None:
        """Of the units, their motors and the brackets, without the payload. None while an axis has no unit."""
        total = 0.0
        for index, (axis, chosen) in enumerate(zip(self.machine.axes, self.chosen, strict=True)):
            if chosen is None:
                return None
            total += (chosen.unit.mass_kg + shape_of(chosen.unit, axis).motor_kg) * self.machine.count_of(
                index
            ) + axis.bracket_kg
        return total

    def order_code_of(self, index: int) -> OrderCode | None:
        """What is ordered: the pinned model number, or else the chosen one with its proposed motor's flange."""
        axis = self.axes[index]
        if axis is None or axis.chosen is None:
            return None
        return axis.chosen.outcome.code_with_motor if self.machine.axes[index].order_code is None else axis.code

    def notes_of(self, index: int) -> tuple[str, ...]:
        """The ids of the chosen unit's notes, with the one that only a machine has."""
        own, carrier = self.chosen[index], self.chosen[index - 1] if index else None
        if own is None:
            return ()
        wider = carrier and own.unit.model.size.width_mm > carrier.unit.model.size.width_mm
        return (*own.outcome.notes, WIDER_THAN_CARRIER) if wider else own.outcome.notes


def rank_axis(catalogue: Catalogue, loading: Loading, motion: Motion | None = None) -> Ranking:
    return rank(catalogue, loading.application, loading.assess, motion)


def evaluate_axis(
    catalogue: Catalogue, loading: Loading, unit: Unit, motion: Motion | None = None, outcome: Outcome | None = None
) -> Evaluation:
    """Judges one unit in an axis's place. `motion` and `outcome` save working them out again."""
    fleet, application = Fleet.of([unit]), loading.application
    motion = motion or application.planned()
    return evaluation_of(loading.assess(fleet, [unit], motion), unit, fleet, catalogue, outcome)


def size_machine(catalogue: Catalogue, machine: Machine) -> SizedMachine:
    """Each axis is ranked with the units of the axes after it on top. Raises PinError."""
    pins = [_pin(catalogue, index, axis.order_code) for index, axis in enumerate(machine.axes)]
    applications = [machine.application_of(index) for index in range(len(machine.axes))]
    motions = [application.planned() for application in applications]
    ramps = tuple(motion.steepest_m_s2.item() for motion in motions)
    axes: list[SizedAxis | None] = [None] * len(machine.axes)
    upper: tuple[Unit, ...] = ()
    for index in reversed(range(len(machine.axes))):
        loading = Loading(machine, index, upper, applications[index], ramps)
        ranking = rank_axis(catalogue, loading, motions[index])
        taken = pins[index] or (ranking.smallest and (ranking.smallest.unit.code, ranking.smallest.unit))
        if not taken:
            axes[index] = SizedAxis(loading, ranking, None, None)
            break
        code, unit = taken
        chosen = evaluate_axis(catalogue, loading, unit, ranking.motion, None if pins[index] else ranking.smallest)
        axes[index] = SizedAxis(loading, ranking, chosen, code)
        upper = (unit, *upper)
    return SizedMachine(machine, axes)


def _pin(catalogue: Catalogue, index: int, text: str | None) -> tuple[OrderCode, Unit] | None:
    try:
        return None if text is None else read_order_code(catalogue, text)
    except OrderCodeError as error:
        raise PinError(index, error) from error
