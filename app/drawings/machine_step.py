"""A machine as one STEP file: each actuator in its place, at the middle of its stroke."""

from app.catalogue.units import Catalogue
from app.drawings.geometry import Point
from app.drawings.machine_units import Placement, placements
from app.drawings.notes import open_points
from app.drawings.step import general_notes, solids
from app.drawings.step_assembly import Assembly, Placed, step_file
from app.errors import UserError
from app.i18n import _
from app.sizing.arrays import Array
from app.sizing.machines.selection import SizedMachine


def machine_step(catalogue: Catalogue, sized: SizedMachine) -> bytes:
    """In the machine's frame. Raises UserError while an axis has no actuator, as all after it would be misplaced."""
    for index in reversed(range(len(sized.axes))):
        if sized.chosen[index] is None:
            name = sized.machine.name_of(index)
            raise UserError(_("Nothing fits axis {name}, so the machine has no STEP file.", name=name))
    placed = placements(catalogue, sized)
    members = tuple(_member(sized, unit, number) for number, unit in enumerate(placed, 1))
    notes = [
        *general_notes(catalogue.edition),
        _("Each axis is at the middle of its stroke. Motors, brackets and the base are left out."),
    ]
    for axis, unit in {unit.axis: unit for unit in placed}.items():
        notes += [_("Axis {name}: {note}", name=sized.machine.name_of(axis), note=note) for note in _notes(sized, unit)]
    return step_file(Assembly(_("Machine"), tuple(notes), members))


def _notes(sized: SizedMachine, placed: Placement) -> list[str]:
    chosen = sized.chosen[placed.axis]
    assert chosen and placed.geometry
    notes = open_points(placed.geometry)
    if not placed.geometry.carriage:
        notes.append(_("What is bolted to the table is placed as if the table were at the middle of the rail."))
    return notes if chosen.passes else [_("This actuator fails its checks."), *notes]


def _member(sized: SizedMachine, placed: Placement, number: int) -> Placed:
    """`number` counts all actuators from 1. Only the first axis can be a pair."""
    geometry, chosen = placed.geometry, sized.chosen[placed.axis]
    assert geometry and chosen
    parts = solids(geometry, geometry.fixed + geometry.carriage_at(0.5))
    actuator = Assembly(geometry.code.text, tuple(open_points(geometry)), tuple(parts))
    words = {"name": sized.machine.name_of(placed.axis), "code": geometry.code.text}
    if sized.machine.count_of(placed.axis) == 2:
        name = _("Axis {name}, actuator {number}: {code}", number=number, **words)
    else:
        name = _("Axis {name}: {code}", **words)
    if not chosen.passes:
        name = _("{actuator} (fails its checks)", actuator=name)
    # An assembly of its own, since many CAD programs show a product's name and not the name of its use.
    axis = Assembly(name, (), (Placed(actuator.name, actuator),))
    x, _y, z = placed.rotation
    return Placed(name, axis, _point(placed.origin - x * placed.shape.rail_mm / 2), _point(x), _point(z))


def _point(values: Array) -> Point:
    x, y, z = values.tolist()
    return x, y, z
