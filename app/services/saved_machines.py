"""A machine with the actuators and motors that were chosen for it. This is a stored format: add only with defaults."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import BaseModel, model_validator

from app.catalogue.options import OrderCodeError
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.display import Display, exact
from app.i18n import _
from app.services.calculation import Calculation
from app.services.machines.calculation import axis_calculations
from app.services.machines.lane import in_turn
from app.services.typed import FilledLine, Quantity
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import SizedMachine, size_machine
from app.sizing.motor import MotorChoice


class Choice(BaseModel):
    """What one axis had when its machine was saved."""

    order_code: str | None = None
    motor: MotorChoice | None = None


class Design(BaseModel):
    machine: Machine
    """With only the pins that the user set."""
    choices: list[Choice]
    units: Literal["mm", "in"] = "mm"

    @model_validator(mode="after")
    def _has_a_choice_for_each_axis(self) -> Self:
        if len(self.choices) != len(self.machine.axes):
            raise ValueError
        return self

    @classmethod
    def of(cls, catalogue: Catalogue, machine: Machine, system: str = "mm") -> "Design":
        """With what is chosen today. Raises PinError."""
        found = axis_calculations(catalogue, _sized(catalogue, machine))
        choices = [Choice(order_code=axis.code.text, motor=axis.motor) if axis else Choice() for axis in found]
        return cls.model_validate({"machine": machine, "choices": choices, "units": system})

    def pinned(self) -> Machine:
        """With every saved actuator pinned."""
        return _with_pins(self.machine, [choice.order_code for choice in self.choices])

    def calculations(self, catalogue: Catalogue) -> list[Calculation | None]:
        """Of the saved actuators. None for an axis with none that can be ordered, and for the axes that carry it."""
        codes = self._orderable(catalogue)
        sized = _sized(catalogue, _with_pins(self.machine, codes))
        axes = [axis if code else None for axis, code in zip(sized.axes, codes, strict=True)]
        as_given = replace(sized, machine=self.machine, axes=axes)
        found = axis_calculations(catalogue, sized, Display(self.units))
        return [
            replace(axis, motor=choice.motor, sized=as_given) if axis and code else None
            for axis, code, choice in zip(found, codes, self.choices, strict=True)
        ]

    def reopened(self, catalogue: Catalogue) -> tuple[Machine, list[int]]:
        """The machine for editing, and the axes that had to be pinned because today's choice would be another."""
        codes, machine, kept = self._orderable(catalogue), self.machine, []
        pins = [axis.order_code for axis in machine.axes]
        if not all(_can_order(catalogue, pin) for pin in pins if pin is not None):
            return self.pinned(), [
                index for index, choice in enumerate(self.choices) if choice.order_code and not pins[index]
            ]
        today = Design.of(catalogue, machine).choices
        for index in reversed(range(len(codes))):
            if codes[index] and today[index].order_code != codes[index]:
                pins[index] = codes[index]
                kept.append(index)
                machine = _with_pins(machine, pins)
                today = Design.of(catalogue, machine).choices
        return machine, sorted(kept)

    def _orderable(self, catalogue: Catalogue) -> list[str | None]:
        """The saved model numbers, from the tool down to the first axis that has none in this catalogue."""
        codes: list[str | None] = [None] * len(self.choices)
        for index, choice in reversed(list(enumerate(self.choices))):
            if not _can_order(catalogue, choice.order_code or ""):
                break
            codes[index] = choice.order_code
        return codes


class NamedMachine(BaseModel):
    name: FilledLine
    quantity: Quantity = 1
    design: Design

    def stored(self) -> dict[str, Any]:
        """Every default is written out, so that a saved machine keeps its meaning."""
        return self.model_dump(mode="json", include=set(NamedMachine.model_fields))

    def check_quantity(self, field: str) -> None:
        """Its pair must still fit on one line of a quote."""
        most = MAX_QUANTITY // self.design.machine.count_of(0)
        if self.quantity > most:
            raise UserError(_("A machine with a pair may have a quantity of at most {most}.", most=exact(most)), field)


class SavedMachine(NamedMachine):
    id: int
    project_id: int
    version: int


def _sized(catalogue: Catalogue, machine: Machine) -> SizedMachine:
    return in_turn(machine, lambda: size_machine(catalogue, machine))


def _can_order(catalogue: Catalogue, text: str) -> bool:
    try:
        read_order_code(catalogue, text)
    except OrderCodeError:
        return False
    return True


def _with_pins(machine: Machine, pins: Sequence[str | None]) -> Machine:
    axes = (axis.model_copy(update={"order_code": pin}) for axis, pin in zip(machine.axes, pins, strict=True))
    return machine.model_copy(update={"axes": tuple(axes)})
