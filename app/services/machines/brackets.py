"""THK's XY brackets that join two axes of a machine."""

from app.catalogue.records import Bracket
from app.catalogue.units import Catalogue, Unit
from app.sizing.machines.selection import SizedMachine

_CONDITIONS = {"SKR33 without cover": ("SKR33", "none"), "SKR33 with cover": ("SKR33", "cover")}  # not for users
"""The carried size that a condition in the catalogue is about, and the protection that it must have."""


def xy_brackets(catalogue: Catalogue, sized: SizedMachine, index: int) -> list[Bracket]:
    """Those that can hold an axis on the one before it. THK draws them only for type A blocks of one series."""
    machine, upper, lower = sized.machine, sized.chosen[index], sized.chosen[index - 1] if index else None
    if upper is None or lower is None or machine.count_of(index - 1) > 1:
        return []
    above, below = upper.unit.model, lower.unit.model
    if above.size.series != below.size.series or {above.block.block, below.block.block} != {"A"}:
        return []
    mounting = "block_fixed" if machine.axes[index].hold == "table" else "rail_fixed"
    return [
        bracket
        for bracket in catalogue.tables.brackets
        if bracket.mounting == mounting
        and below.size.size in (bracket.lower_axis_sizes or "").split()
        and _carries(bracket, upper.unit)
    ]


def _carries(bracket: Bracket, unit: Unit) -> bool:
    size, protection = _CONDITIONS.get(bracket.condition or "", ("", ""))
    own = unit.model.size.size
    return own in bracket.carried_sizes.split() and (own != size or unit.protection == protection)
