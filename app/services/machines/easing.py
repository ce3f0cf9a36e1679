"""A payload or an acceleration at which a machine can be built. Each figure is found by sizing the machine with it."""

from collections.abc import Callable, Iterator
from math import sqrt
from typing import Any

from pydantic import ValidationError

from app.catalogue.units import Catalogue
from app.formats.display import Display
from app.i18n import _
from app.services.levers import rounded
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine

_LEAST_SHARE = 0.01
_HALVINGS = 8
"""They come within 2 % of the edge."""
_RAMPS = ("acceleration_m_s2", "deceleration_m_s2")


def easings(catalogue: Catalogue, machine: Machine, display: Display) -> Iterator[tuple[str, Machine]]:
    """Each change in words, with the changed machine, in which an actuator fits every axis."""

    def fits(data: dict[str, Any]) -> bool:
        try:
            changed = Machine.model_validate(data)
        except ValidationError:  # A gentler ramp can contradict the cycle rate.
            return False
        return all(axis and axis.ranking.smallest for axis in size_machine(catalogue, changed).axes)

    total = sum(mass.mass_kg for mass in machine.masses)
    if kg := _most(total, "kg", display, lambda kg: fits(_lighter(machine, kg / total))):
        change = _("With a payload of {mass} in all", mass=display.exact(kg, "kg"))
        yield change, Machine.model_validate(_lighter(machine, kg / total))
    steepest = max((row.get(name, 0) for row in _profiles(machine.given()) for name in _RAMPS), default=0)
    if ramp := _most(steepest, "m/s²", display, lambda ramp: fits(_gentler(machine, ramp))):
        change = _("With no acceleration or deceleration above {ramp}", ramp=display.exact(ramp, "m/s²"))
        yield change, Machine.model_validate(_gentler(machine, ramp))


def _most(given: float, unit: str, display: Display, fits: Callable[[float], bool]) -> float | None:
    """Only round figures are tried, so the one that is shown is one that was sized."""
    if not given or not fits(good := rounded(given * _LEAST_SHARE, unit, display)):
        return None
    bad = given
    for _halving in range(_HALVINGS):
        middle = rounded(sqrt(good * bad), unit, display)
        good, bad = (middle, bad) if fits(middle) else (good, middle)
    return good


def _lighter(machine: Machine, share: float) -> dict[str, Any]:
    data = machine.given()
    return data | {"masses": [mass | {"mass_kg": mass.get("mass_kg", 0) * share} for mass in data["masses"]]}


def _gentler(machine: Machine, most: float) -> dict[str, Any]:
    data = machine.given()
    for row in _profiles(data):
        row |= {name: min(row[name], most) for name in _RAMPS if name in row}
    return data


def _profiles(data: dict[str, Any]) -> list[dict[str, Any]]:
    return [row for axis in data["axes"] for row in (axis, *axis.get("moves", ()))]
