"""Which load keeps every actuator from fitting an axis. It is found by sizing the machine again without each one."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from app.catalogue.units import Catalogue
from app.formats.display import METRIC, Display
from app.i18n import _
from app.services.machines.easing import easings
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine

_MASSES_TRIED = 5
"""The heaviest are tried one by one."""
_NO_OFFSET = {"x_mm": 0.0, "y_mm": 0.0, "z_mm": 0.0}

Row = TypeVar("Row", bound=BaseModel)


class Relief(NamedTuple):
    change: str
    code: str
    """The smallest actuator that fits after that change alone."""


class Blame(NamedTuple):
    verdict: str
    reliefs: list[Relief]


def blame(catalogue: Catalogue, machine: Machine, index: int, heavy: bool = False, display: Display = METRIC) -> Blame:
    """For an axis that nothing fits. Sizing a `heavy` machine some forty more times would keep the user waiting."""
    if not _smallest(catalogue, _unloaded(machine, index), 0):
        return Blame(
            _("No load is to blame: nothing fits even with nothing to carry. Check its motion, targets and filters."),
            [],
        )
    if heavy:
        return Blame(_("This machine has too many moves and forces to size it again without each load."), [])
    changes = (*easings(catalogue, machine, display), *_trials(machine, index))
    trials = ((change, _smallest(catalogue, changed, index)) for change, changed in changes)
    if reliefs := [Relief(change, code) for change, code in trials if code]:
        return Blame(_("The machine was sized again with each change. Any one of these changes is enough:"), reliefs)
    bare = machine.model_copy(update={"masses": (), "forces": ()})
    if index + 1 < len(machine.axes) and not _smallest(catalogue, bare, index):
        return Blame(_("The axes that it carries are too much for it, even with no payload and no force."), [])
    return Blame(_("No single load is to blame: nothing fits without any one of them either."), [])


def _smallest(catalogue: Catalogue, machine: Machine, index: int) -> str:
    try:
        checked = Machine.model_validate(machine.given())
    except ValidationError:  # The change contradicts another input, such as the cycle rate.
        return ""
    axis = size_machine(catalogue, checked).axes[index]
    return axis.ranking.smallest.code_with_motor.text if axis and axis.ranking.smallest else ""


def _unloaded(machine: Machine, index: int) -> Machine:
    """The axis alone on a solid base."""
    alone = _NO_OFFSET | {"bracket_kg": 0.0, "held_at": None, "max_bending_mm": None, "drag_n": 0.0}
    axes = (machine.axes[index].model_copy(update=alone),)
    return machine.model_copy(update={"axes": axes, "masses": (), "forces": (), "pair_spacing_mm": None})


def _trials(machine: Machine, index: int) -> Iterator[tuple[str, Machine]]:
    for change, update in (*_load_changes(machine), *_build_changes(machine, index)):
        if (changed := machine.model_copy(update=update)).given() != machine.given():
            yield change, changed


def _load_changes(machine: Machine) -> Iterator[tuple[str, dict[str, object]]]:
    masses, forces = machine.masses, machine.forces
    for at, force in enumerate(forces):
        change = _("Without “{name}”", name=force.name) if force.name else _("Without force {number}", number=at + 1)
        yield change, {"forces": forces[:at] + forces[at + 1 :]}
    if len(forces) > 1:
        yield _("Without any force"), {"forces": ()}
    yield _("Without the payload"), {"masses": ()}
    if len(masses) > 1:
        for at, mass in sorted(enumerate(masses), key=lambda pair: -pair[1].mass_kg)[:_MASSES_TRIED]:
            change = _("Without “{name}”", name=mass.name) if mass.name else _("Without mass {number}", number=at + 1)
            yield change, {"masses": masses[:at] + masses[at + 1 :]}
    yield _("With no offset of the payload"), {"masses": _each(masses, _NO_OFFSET)}
    yield _("With no offset of the forces"), {"forces": _each(forces, _NO_OFFSET)}
    yield _("Without the emergency stop"), {"emergency_deceleration_m_s2": None}


def _build_changes(machine: Machine, index: int) -> Iterator[tuple[str, dict[str, object]]]:
    axes = machine.axes
    before, own, after = axes[:index], axes[index : index + 1], axes[index + 1 :]
    yield _("With no offset between the axes"), {"axes": before + own + _each(after, _NO_OFFSET)}
    yield _("Without the brackets"), {"axes": before + own + _each(after, {"bracket_kg": 0.0})}
    yield _("Without the drag"), {"axes": before + _each(own, {"drag_n": 0.0}) + after}
    if len(axes) > 1:
        yield _("With the axes moving one at a time"), {"moves_together": False}
    if axes[index].hold != "full":
        held = _each(own, {"held_at": "full", "max_bending_mm": None})
        yield _("With its rail held along its whole length"), {"axes": before + held + after}


def _each(rows: Sequence[Row], update: Mapping[str, object]) -> tuple[Row, ...]:
    return tuple(row.model_copy(update=update) for row in rows)
