"""The selector's application as a machine of one axis, and what a machine cannot hold of it."""

from collections.abc import Iterator
from typing import Any

from app.formats.display import Display
from app.i18n import _
from app.sizing.application import Application, Force, Mass
from app.sizing.machines.model import MAX_FORCES, OF_EACH_AXIS, OF_THE_MACHINE, Machine

_FRAMES = {
    "horizontal": ("+X", "+Y", "+Z"),
    "inverted": ("+X", "-Y", "-Z"),
    "wall": ("+X", "+Z", "-Y"),
    "vertical": ("+Z", "-Y", "+X"),
}
"""Where the actuator's own x, y and z point in the machine's frame."""


def as_machine(application: Application) -> Machine:
    frame, given = _FRAMES[application.orientation], application.given()
    axis = {name: given[name] for name in OF_EACH_AXIS if name in given} | {"along": frame[0], "facing": frame[2]}
    masses = [{"name": m.name, "mass_kg": m.mass_kg} | _turned(m, frame, "{}_mm") for m in application.masses]
    forces = [
        {"name": force.name, "when": _when(force)} | _turned(force, frame, "{}_mm", "f{}_n", "m{}_nm")
        for force in application.forces[:MAX_FORCES]
    ]
    shared = {name: given[name] for name in OF_THE_MACHINE if name in given}
    return Machine.model_validate({"axes": [axis], "masses": masses, "forces": forces} | shared)


def _turned(load: Mass | Force, frame: tuple[str, str, str], *patterns: str) -> dict[str, Any]:
    turned = {}
    for pattern in patterns:
        for own, direction in zip("xyz", frame, strict=True):
            value = getattr(load, pattern.format(own))
            turned[pattern.format(direction[1].lower())] = -value if value and direction[0] == "-" else value
    return turned


def _when(force: Force) -> str:
    if force.when == "dwell":
        return "dwell"
    return "always" if force.when == "always" and force.moves is None else "sometimes"


def left_behind(application: Application, show: Display) -> Iterator[str]:
    """A sentence for each input that `as_machine` leaves out or reads in another way."""
    if application.incline_deg:
        yield _(
            "The incline of {angle} is left out, as a machine's axes are level or upright. This axis is now level.",
            angle=show.exact(application.incline_deg, "°"),
        )
    if application.counterweight_kg:
        yield _(
            "The counterweight of {mass} is left out, as a machine has none.",
            mass=show.exact(application.counterweight_kg, "kg"),
        )
    if application.offsets_from == "screw_axis":
        yield _("Your offsets were measured from the screw axis. They now count from the table top, so correct them.")
    if not application.include_carriage_mass:
        yield _("The carriage's own mass was left out. In a machine it always counts.")
    for number, mass in enumerate(application.masses, 1):
        if mass.moves:
            yield _(
                "Mass {number} was present in some moves only. Now the masses are all there together, or all gone.",
                number=number,
            )
    yield from _forces_left_behind(application.forces)


def _forces_left_behind(forces: tuple[Force, ...]) -> Iterator[str]:
    taken = forces[:MAX_FORCES]
    for number, force in enumerate(taken, 1):
        if _when(force) == "sometimes":
            yield _("Force {number} acted in a part of the cycle only. It may now act at any time.", number=number)
        elif force.moves:
            yield _("Force {number} acted after some moves only. It may now act at any standstill.", number=number)
    if sum(_when(force) != "always" for force in taken) > 1:
        yield _("Forces that are not always there now act one at a time. Add up those that act together in one row.")
    if len(forces) > MAX_FORCES:
        yield _("A machine takes {most} forces, so those after force {most} are left out.", most=MAX_FORCES)
