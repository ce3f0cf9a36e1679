"""A machine's inputs by their names in the form and the link, such as `axes.2.moves.1.distance_mm`."""

import re
from functools import lru_cache
from typing import NamedTuple

from app.formats import fields
from app.formats.fields import Field, fields_of
from app.sizing.bounds import MAX_LOADS, MAX_MOVES
from app.sizing.machines.model import MAX_AXES, MAX_FORCES, Machine, MachineAxis, MachineForce, MachineMass

OF_MACHINE = fields_of(Machine)
ROWS = {
    "axes": fields_of(MachineAxis),
    "masses": fields_of(MachineMass),
    "forces": fields_of(MachineForce),
    "moves": fields.GROUPS["moves"],
}
"""The fields of each kind of row. Moves are rows of an axis."""
MAX_ROWS = {"axes": MAX_AXES, "masses": MAX_LOADS, "forces": MAX_FORCES, "moves": MAX_MOVES}
PAYLOAD = "masses.1.mass_kg"

_NAME = re.compile(r"(axes|masses|forces)\.([1-9]\d{0,3})\.(?:moves\.([1-9]\d{0,3})\.)?(\w+)", re.ASCII)


class Place(NamedTuple):
    """Where a field of a row stands."""

    group: str
    number: int
    move: int
    """0 outside the moves of an axis."""
    name: str


@lru_cache(maxsize=8192)
def _place_of(name: str) -> Place | None:
    match = _NAME.fullmatch(name)
    if not match or (match[3] and match[1] != "axes"):
        return None
    return Place(match[1], int(match[2]), int(match[3] or 0), match[4])


def place_of(name: str) -> Place | None:
    return _place_of(name) if len(name) < 100 else None


def field_named(name: str) -> Field | None:
    place = place_of(name)
    return ROWS["moves" if place.move else place.group].get(place.name) if place else OF_MACHINE.get(name)


def names_of(group: str, number: int) -> dict[str, str]:
    """The full name of each field of a row. `group` is a list, such as `masses` or `axes.2.moves`."""
    return {name: f"{group}.{number}.{name}" for name in ROWS[group.rpartition(".")[2]]}
