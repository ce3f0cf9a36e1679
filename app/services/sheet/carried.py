"""An axis of a machine: how it is mounted, what it carries, and what was assumed about both."""

from collections.abc import Iterator

import numpy as np

from app.catalogue.options import joined
from app.formats.display import exact
from app.formats.document import Block, Table
from app.formats.fields import row_title
from app.i18n import N_, _
from app.services.machines.calculation import AxisCalculation
from app.sizing.arrays import Array
from app.sizing.bounds import Input
from app.sizing.declared import Declared
from app.sizing.machines.geometry import Stack, frame_of, places_of, stack_of
from app.sizing.machines.selection import WIDER_THAN_CARRIER

Fact = tuple[str, str, str]

NOT_CHECKED = [
    N_("Brackets and their bolts"),
    N_("Twist of a rail, and the stiffness of a block"),
    N_("Vibration"),
    N_("Collisions between the parts"),
    N_("Cable carriers, beyond the drag that was given"),
]
_PARTS = {
    "bracket": N_("Bracket of axis {axis}"),
    "carriage": N_("Carriage of axis {axis}"),
    "body": N_("Rail and housing of axis {axis}"),
    "motor": N_("Motor of axis {axis}"),
}


def declared(row: Input, name: str) -> Declared:
    return next(item for item in type(row).model_fields[name].metadata if isinstance(item, Declared))


def choice(row: Input, name: str, value: object = None) -> Fact:
    """A field's label, and the words for its value."""
    field = declared(row, name)
    return _(field.label), _(field.choices[getattr(row, name) if value is None else value]), ""


def given(calculation: AxisCalculation) -> list[Fact]:
    axis, machine, show = calculation.axis, calculation.machine, calculation.display
    rows = [choice(axis, "along"), choice(axis, "facing"), choice(axis, "held_at", axis.hold)]
    if axis.hold not in ("full", "table"):
        clamp = calculation.shape.clamp_mm
        rows.append((_("Bolted length"), show.both(clamp, "mm"), _("half the rail") if clamp < axis.clamped_mm else ""))
    if calculation.index:
        rows.append((_("Rides on axis"), machine.name_of(calculation.index - 1), ""))
    if spacing := calculation.loading.cases("moving").pair_spacing_mm:
        remark = _("the beam's rail less its bolted length") if machine.is_gantry else ""
        rows.append((_("Distance between the pair"), show.both(spacing, "mm"), remark))
    if len(machine.axes) > 1:
        rows.append(choice(machine, "moves_together"))
    for index, ramp in enumerate(calculation.loading.ramps_m_s2):
        if index != calculation.index:
            rows.append((_("Steepest ramp of axis {axis}", axis=machine.name_of(index)), show.both(ramp, "m/s²"), ""))
    return rows


def assumed(calculation: AxisCalculation) -> Iterator[Fact]:
    machine, show = calculation.machine, calculation.display
    for index, kind, kg, _at, _mover in _parts(calculation):
        part, axis = _(_PARTS[kind], axis=machine.name_of(index)), machine.axes[index]
        if kind == "motor" and axis.motor_kg is None:
            yield part, show.both(kg, "kg"), _("the heaviest listed servo with a brake whose mass is known")
        if kind == "bracket" and not kg:
            yield part, show.both(0, "kg"), _("no mass was given")
    axis = calculation.axis
    if axis.hold not in ("full", "table") and axis.motor_kg is None:
        own_motor = _(_PARTS["motor"], axis=calculation.name)
        yield own_motor, show.both(calculation.shape.motor_kg, "kg"), _("by size, for the rail's bending")
    yield _("Positions"), _("each actuator's whole stroke"), _("as it may go there when homing")
    if machine.masses:
        yield _("Payload"), _("all of it, or none"), _("masses that balance each other are taken to stay together")


def _stack(calculation: AxisCalculation) -> Stack:
    upper = calculation.loading.upper
    return stack_of(calculation.machine, calculation.index + 1, upper, np.zeros((len(upper), 1)))


def _parts(calculation: AxisCalculation) -> list[tuple[int, str, float, Array, int]]:
    """Axis, kind, mass, place and the last axis that moves it: its own moving parts, then the axes that it carries."""
    index, shape, frame = calculation.index, calculation.shape, frame_of(calculation.axis)
    places = places_of(shape, calculation.axis.hold, 0.0)
    own = [("carriage", shape.carriage_kg, places.origin)]
    if calculation.axis.hold == "table":
        own = [("body", shape.body_kg, places.body), ("motor", shape.motor_kg, places.motor)]
    along, above = places.carrying
    parts = [(index, kind, kg, frame[0] * (x - along) + frame[2] * (z - above), index) for kind, kg, (x, z) in own]
    return parts + [(p.axis, p.kind, p.mass_kg, p.at_mm[:, 0], p.mover) for p in _stack(calculation).parts]


def load_tables(calculation: AxisCalculation) -> list[Block]:
    machine, show, tool = calculation.machine, calculation.display, _stack(calculation).tool_mm[:, 0]

    def place(at_mm: Array) -> list[str]:
        return [show.both(mm, "mm") for mm in at_mm.tolist()]

    def movers(last: int) -> str:
        return joined(machine.name_of(index) for index in range(calculation.index, last + 1))

    masses = [(_(_PARTS[kind], axis=machine.name_of(n)), kg, at, by) for n, kind, kg, at, by in _parts(calculation)]
    for number, mass in enumerate(machine.masses, 1):
        name = mass.name or (_("Payload") if number == 1 else row_title("masses", number))
        masses.append((name, mass.mass_kg, tool + mass.point, len(machine.axes) - 1))
    rows = [[name, show.both(kg, "kg"), *place(at), movers(mover)] for name, kg, at, mover in masses]
    rows.append([_("In all"), show.both(sum(mass[1] for mass in masses), "kg"), "", "", "", ""])
    if calculation.count == 2:
        title = _("What the pair carries, from midway between its tables, at mid-stroke, with one carriage")
    elif calculation.axis.hold == "table":
        title = _("What it moves, from the far end of its rail, with every axis at mid-stroke")
    else:
        title = _("What it carries, from the middle of its table top, with every axis at mid-stroke")
    tables: list[Block] = [Table(title, [_("Part"), _("Mass"), "X", "Y", "Z", _("Moved by")], rows, stacks=True)]
    if machine.forces:
        rows = [
            [
                force_name(calculation, index),
                *(show.both(newtons, "N") for newtons in (force.fx_n, force.fy_n, force.fz_n)),
                *(show.both(moment, "N·m") for moment in (force.mx_nm, force.my_nm, force.mz_nm)),
                *place(tool + force.point),
                choice(force, "when")[1],
            ]
            for index, force in enumerate(machine.forces)
        ]
        head = [_("Name"), "F_X", "F_Y", "F_Z", "M_X", "M_Y", "M_Z", "X", "Y", "Z", _("Acts")]
        tables.append(Table(_("Forces and moments, from the same point"), head, rows, stacks=True))
    return tables


def force_name(calculation: AxisCalculation, index: int) -> str:
    return calculation.machine.forces[index].name or row_title("forces", index + 1)


def warnings(calculation: AxisCalculation) -> list[str]:
    return _wider_than_carrier(calculation) + calculation.untimed_force


def _wider_than_carrier(calculation: AxisCalculation) -> list[str]:
    carrier = calculation.sized.chosen[calculation.index - 1]
    if carrier is None or WIDER_THAN_CARRIER not in calculation.sized.notes_of(calculation.index):
        return []
    wider = _(
        "This actuator is wider than the one that carries it: {own} mm on {carrier} mm. Check that it can be mounted.",
        own=exact(calculation.unit.model.size.width_mm),
        carrier=exact(carrier.unit.model.size.width_mm),
    )
    return [wider]


def limits() -> list[str]:
    """How far the method holds."""
    return [
        _("Peak loads are a bound for any program within the strokes and ramps, except under a gantry's beam."),
        _(
            "Life and RMS torque hold for the axis's own moves as they were entered. Many short moves, or two trips "
            "in a cycle, wear it faster and must be entered as such."
        ),
    ]


def not_checked(calculation: AxisCalculation) -> list[str]:
    items = [_(item) for item in NOT_CHECKED]
    return [*items, _("The alignment of the pair")] if calculation.count == 2 else items
