"""One axis of a sized machine as a calculation: what its page, the machine's report and a quote's annex start from."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue
from app.formats.display import METRIC, Display
from app.i18n import _
from app.services.calculation import Calculation
from app.services.headroom import Headroom
from app.services.motors import Drive, size_drive
from app.services.suggestions import Suggestion
from app.services.untimed_force import untimed_force_on_axis
from app.sizing.evaluation import Evaluation
from app.sizing.machines.deciding import Deciding, deciding_cases
from app.sizing.machines.geometry import Shape, shape_of
from app.sizing.machines.loading import Loading
from app.sizing.machines.model import Machine, MachineAxis
from app.sizing.machines.selection import SizedMachine
from app.sizing.motor import MotorChoice
from app.sizing.proposal import Proposal


@dataclass(frozen=True)
class AxisCalculation(Calculation):
    """Its `application` holds the motion and the targets, and no loads. So nothing may be judged from that alone."""

    sized: SizedMachine = field(kw_only=True)
    index: int = field(kw_only=True)

    @property
    def machine(self) -> Machine:
        return self.sized.machine

    @property
    def axis(self) -> MachineAxis:
        return self.machine.axes[self.index]

    @property
    def name(self) -> str:
        return self.machine.name_of(self.index)

    @property
    def count(self) -> int:
        """Of actuators: two for a pair."""
        return self.machine.count_of(self.index)

    @property
    def shape(self) -> Shape:
        return shape_of(self.unit, self.axis)

    @property
    def loading(self) -> Loading:
        axis = self.sized.axes[self.index]
        assert axis is not None
        return axis.loading

    @cached_property
    def evaluation(self) -> Evaluation:
        chosen = self.sized.chosen[self.index]
        assert chosen is not None
        return chosen

    @cached_property
    def deciding(self) -> dict[str, Deciding]:
        return deciding_cases(self.loading, self.evaluation)

    @cached_property
    def headroom(self) -> Headroom:
        return Headroom(None, None)

    @cached_property
    def suggestions(self) -> list[Suggestion]:
        return []

    @cached_property
    def drive(self) -> Drive:
        return self.drive_with(every_motor=True)

    def drive_with(self, every_motor: bool) -> Drive:
        drive = size_drive(self.catalogue, self.evaluation, self.code, self.motor, self.display, every_motor)
        return replace(drive, warnings=self.flange_warnings + drive.warnings)

    @property
    def flange_warnings(self) -> list[str]:
        return flange_warnings(self.evaluation.outcome.proposal, self.code)

    @property
    def untimed_force(self) -> list[str]:
        return untimed_force_on_axis(self.machine, self.index)


def flange_warnings(proposal: Proposal, code: OrderCode) -> list[str]:
    """Where a pinned model number cannot take the proposed motor."""
    if not proposal.motor or proposal.housing in (None, code.housing):
        return []
    other_flange = _(
        "The proposed motor, {motor}, mounts on {flange}, but the pinned model number has {housing}.",
        motor=f"{proposal.motor.maker} {proposal.motor.model}",
        flange=proposal.housing,
        housing=code.housing,
    )
    return [other_flange]


def axis_calculation(
    catalogue: Catalogue, sized: SizedMachine, index: int, display: Display = METRIC
) -> AxisCalculation | None:
    """None for an axis that has no actuator. The proposed motor is its motor, unless a pinned number cannot take it."""
    chosen, code = sized.chosen[index], sized.order_code_of(index)
    if chosen is None or code is None:
        return None
    proposed, flange = chosen.outcome.proposal[:2]
    motor = MotorChoice(model=proposed.model) if proposed and (not flange or flange == code.housing) else None
    return AxisCalculation(catalogue, chosen.application, code, chosen.unit, motor, display, sized=sized, index=index)


def axis_calculations(
    catalogue: Catalogue, sized: SizedMachine, display: Display = METRIC
) -> list[AxisCalculation | None]:
    """In the order of the axes."""
    return [axis_calculation(catalogue, sized, index, display) for index in range(len(sized.axes))]
