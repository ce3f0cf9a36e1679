"""What qualifies the verdict on a machine whose actuators pass, for its page and its report."""

from collections.abc import Iterator
from typing import NamedTuple

from app.catalogue.meanings import GRADE_NAMES, LUBRICATOR_NAMES, PROTECTION_NAMES
from app.i18n import _
from app.sizing.machines.selection import SizedMachine


class Mismatch(NamedTuple):
    """A pinned actuator differs from one of its axis's filters."""

    sentence: str
    asked_for: bool
    """False where the actuator only has a fitting that the filter did not ask for."""


def mismatches(sized: SizedMachine, index: int) -> Iterator[Mismatch]:
    axis, chosen = sized.machine.axes[index], sized.chosen[index]
    if chosen is None:
        return
    unit = chosen.unit
    if unit.protection != axis.protection:
        names = {"has": _(PROTECTION_NAMES[unit.protection]), "wanted": _(PROTECTION_NAMES[axis.protection])}
        sentence = _("The pinned actuator's protection is “{has}”, but this axis's filter says “{wanted}”.", **names)
        yield Mismatch(sentence, axis.protection != "none")
    if unit.lubricator != axis.lubricator:
        names = {"has": _(LUBRICATOR_NAMES[unit.lubricator]), "wanted": _(LUBRICATOR_NAMES[axis.lubricator])}
        sentence = _("The pinned actuator's lubricator is “{has}”, but this axis's filter says “{wanted}”.", **names)
        yield Mismatch(sentence, axis.lubricator != "none")
    if (series := unit.model.size.series) not in axis.series:
        yield Mismatch(_("This axis's filter leaves out the pinned actuator's series, {name}.", name=series), True)
    if (block := unit.model.block.block) not in axis.blocks:
        yield Mismatch(_("This axis's filter leaves out the pinned actuator's block type, {name}.", name=block), True)
    if unit.grade not in axis.grades:
        grade = _(GRADE_NAMES[unit.grade])
        yield Mismatch(_("This axis's filter leaves out the pinned actuator's grade, “{name}”.", name=grade), True)


def qualified_verdict(sized: SizedMachine) -> str:
    """The sentence that stands in place of a plain pass. Empty where the machine fails, or passes without reserve."""
    if not sized.passes:
        return ""
    axes = [(index, sized.machine.name_of(index), chosen) for index, chosen in enumerate(sized.chosen) if chosen]
    for index, name, _chosen in reversed(axes):
        if any(mismatch.asked_for for mismatch in mismatches(sized, index)):
            return _("The actuators pass, but the one pinned on axis {name} does not match its filters.", name=name)
    lacks = {chosen.outcome.proposal.lack: name for _index, name, chosen in axes}
    if name := lacks.get("too_weak", ""):
        return _("The actuators pass, but no listed motor can drive axis {name}.", name=name)
    if name := lacks.get("unrated", ""):
        return _("The actuators pass, but there is no verdict on a motor for axis {name}.", name=name)
    return ""
