"""A machine as the user gives it. Its frame has X and Y level and Z up, and every offset and force is in that frame."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, StrictBool, ValidationError, create_model

from app.catalogue.scanner import MAX_TEXT
from app.i18n.marks import N_, Message
from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE
from app.sizing.bounds import MAX_LOADS, MAX_MASS_KG, Input, Length, Name, Offset, Problem, between
from app.sizing.declared import Declared
from app.sizing.rows import Force, Mass

MAX_AXES = 3
MAX_FORCES = 10

Direction = Literal["+X", "-X", "+Y", "-Y", "+Z", "-Z"]
Hold = Literal["full", "middle", "motor_end", "far_end", "both_ends", "table"]

OF_THE_MACHINE = ("cycles_per_minute", "hours_per_year", "emergency_deceleration_m_s2")
"""Fields of an application that a machine gives once, for every axis."""
NOT_IN_A_MACHINE = (
    "orientation", "incline_deg", "masses", "forces", "offsets_from", "include_carriage_mass", "counterweight_kg",
    "sort",
)  # fmt: skip
OF_EACH_AXIS = tuple(name for name in Application.model_fields if name not in OF_THE_MACHINE + NOT_IN_A_MACHINE)

_ALONG = {
    "+X": N_("Along X, motor at −X"), "-X": N_("Along X, motor at +X"), "+Y": N_("Along Y, motor at −Y"),
    "-Y": N_("Along Y, motor at +Y"), "+Z": N_("Upright, motor at the bottom"), "-Z": N_("Upright, motor on top"),
}  # fmt: skip
_FACING = {
    "+Z": N_("Up"), "-Z": N_("Down"), "+X": N_("Towards +X"), "-X": N_("Towards −X"), "+Y": N_("Towards +Y"),
    "-Y": N_("Towards −Y"),
}  # fmt: skip
_HOLDS = {
    "full": N_("Along its whole length"), "middle": N_("At the middle"), "motor_end": N_("At the motor's end"),
    "far_end": N_("At the far end"), "both_ends": N_("At both ends"), "table": N_("By its table: the rail moves"),
}  # fmt: skip
_WHEN = {"sometimes": N_("Now and then"), "always": N_("Always"), "dwell": N_("At standstill")}
_TOGETHER = {True: N_("Together"), False: N_("One at a time")}
BEAM_SETS_SPACING = N_("A gantry's beam sets the distance between the pair, so leave that distance empty.")

_When = Literal["sometimes", "always", "dwell"]
_Kilograms = Annotated[float, between(0, MAX_MASS_KG)]


def _borrowed(name: str, model: type[Input], fields: tuple[str, ...]) -> Any:
    """A model with some fields of another, each with its bounds, default and declaration."""
    infos = {field: model.model_fields[field] for field in fields}
    definitions: dict[str, Any] = {field: (info.annotation, info) for field, info in infos.items()}
    return create_model(name, __base__=Input, **definitions)


if TYPE_CHECKING:  # A type checker cannot follow borrowed fields, so it is shown the models that lend them.
    _AxisFields = Application
    _MassFields = Mass
    _ForceFields = Force

    class _MachineFields(Input):
        cycles_per_minute: float | None
        hours_per_year: float | None
        emergency_deceleration_m_s2: float | None

else:
    _AxisFields = _borrowed("_AxisFields", Application, OF_EACH_AXIS)
    _MachineFields = _borrowed("_MachineFields", Application, OF_THE_MACHINE)
    _MassFields = _borrowed("_MassFields", Mass, ("name", "mass_kg"))
    _ForceFields = _borrowed("_ForceFields", Force, ("name", "fx_n", "fy_n", "fz_n", "mx_nm", "my_nm", "mz_nm"))


class _Point(Input):
    x_mm: Annotated[Offset, Declared(N_("Offset X"), "length", "point", default="0")] = 0
    y_mm: Annotated[Offset, Declared(N_("Offset Y"), "length", "point", default="0")] = 0
    z_mm: Annotated[Offset, Declared(N_("Offset Z"), "length", "point", N_("Offset Z, up"), default="0")] = 0

    @property
    def point(self) -> tuple[float, float, float]:
        return self.x_mm, self.y_mm, self.z_mm


class MachineMass(_Point, _MassFields):
    """A mass at its centre of gravity, from the last axis's carrying point."""


class MachineForce(_Point, _ForceFields):
    """A force at its point, from the last axis's carrying point. Forces that act together go in one row."""

    when: Annotated[_When, Declared(N_("Acts"), "", "label", choices=_WHEN)] = "sometimes"  # type: ignore[assignment]
    """The default is the safe one: a force that is always there can cancel a weight."""


class MachineAxis(_Point, _AxisFields):
    """One axis. Its offsets lead from the carrying point before it to its own holding point."""

    name: Annotated[Name, Declared(N_("Name"), "text", "label")] = ""
    along: Annotated[Direction, Declared(N_("Runs"), "", "mounting", choices=_ALONG)]
    """The unit's own +x, which points away from its motor."""
    facing: Annotated[Direction, Declared(N_("Table faces"), "", "mounting", choices=_FACING)]
    """Its own +z, out of the table top."""
    held_at: Annotated[Hold | None, Declared(N_("Held"), "", "mounting", choices=_HOLDS)] = None
    """Default: full on the first axis. The others need it."""
    clamped_mm: Annotated[Length, Declared(N_("Bolted length"), "length", "mounting", default="100")] = 100
    """The length of rail that is bolted at a hold; at most half the rail counts."""
    bracket_kg: Annotated[_Kilograms, Declared(N_("Bracket"), "mass", "point", default="0")] = 0
    """At the holding point."""
    motor_kg: Annotated[_Kilograms | None, Declared(N_("Motor mass"), "mass", "drive", default=N_("by size"))] = None
    """Default: that of the heaviest listed servo with a brake."""
    max_bending_mm: Annotated[
        Length | None,
        Declared(N_("Rail bending"), "length", "options", N_("Rail bending, at most"), default=N_("rail ÷ 2000")),
    ] = None
    """Default: the rail's length ÷ 2000, and at most 0.5 mm."""
    order_code: Annotated[
        Annotated[str, Field(max_length=MAX_TEXT)] | None, Declared(N_("Pinned model number"), "text", "order")
    ] = None
    """Pins the unit, whether it passes or not."""

    @property
    def hold(self) -> Hold:
        return self.held_at or "full"

    @property
    def mounting(self) -> str:
        """What a lone axis that stood like this would be called."""
        return "vertical" if self.along[1] == "Z" else {"+Z": "horizontal", "-Z": "inverted"}.get(self.facing, "wall")

    def alone(self, **more: object) -> Application:
        """Its motion, targets and options as an application with no loads."""
        given = {name: getattr(self, name) for name in self.model_fields_set.intersection(OF_EACH_AXIS)}
        return Application.model_validate(given | {"orientation": self.mounting} | more)

    def problems(self) -> Iterator[Problem]:
        if self.facing[1] == self.along[1]:
            yield ("facing",), N_("The table cannot face the way that the axis runs. Turn it to another side.")
        if self.max_bending_mm and self.hold == "full":
            yield ("max_bending_mm",), N_("A rail that is held along its whole length does not bend. Empty this field.")
        try:
            self.alone()
        except ValidationError as error:
            yield from ((item["loc"], item["ctx"]["why"]) for item in error.errors())


class Machine(_MachineFields):
    """A chain of one to three axes, from the base outward, and what the last one carries."""

    axes: Annotated[tuple[MachineAxis, ...], Field(min_length=1, max_length=MAX_AXES)]
    masses: Annotated[tuple[MachineMass, ...], Field(max_length=MAX_LOADS)] = ()
    forces: Annotated[tuple[MachineForce, ...], Field(max_length=MAX_FORCES)] = ()
    moves_together: Annotated[StrictBool, Declared(N_("The axes move"), "", "duty", choices=_TOGETHER)] = True
    """False: one axis moves at a time."""
    pair_spacing_mm: Annotated[
        Length | None, Declared(N_("Distance between the pair"), "length", "mounting", default=N_("not given"))
    ] = None
    """The first axis is two like units, side by side and driven in step."""

    @property
    def is_gantry(self) -> bool:
        return len(self.axes) > 1 and self.axes[1].hold == "both_ends"

    def count_of(self, index: int) -> int:
        """How many units an axis takes."""
        return 2 if index == 0 and (self.is_gantry or self.pair_spacing_mm) else 1

    def name_of(self, index: int) -> str:
        """As given, or else the letter of its direction."""
        return self.axes[index].name or self.axes[index].along[1]

    def application_of(self, index: int) -> Application:
        """All that the checks of an axis need but its loads."""
        return self.axes[index].alone(**{name: getattr(self, name) for name in OF_THE_MACHINE})

    def given(self) -> dict[str, Any]:
        """The fields that differ from their defaults, as JSON data."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def problems(self) -> Iterator[Problem]:
        for index, axis in enumerate(self.axes):
            yield from ((("axes", index, name), why) for name, why in self._axis_problems(index, axis))
        if self.cycles_per_minute:
            yield from ((("cycles_per_minute",), why) for why in self._rate_problems(self.cycles_per_minute))

    def _axis_problems(self, index: int, axis: MachineAxis) -> Iterator[tuple[str, str]]:
        if index == 0:
            for name in "x_mm", "y_mm", "z_mm", "bracket_kg":
                if getattr(axis, name):
                    yield name, N_("The first axis stands on the base, so it has no offset and no bracket.")
            if axis.hold == "table" and self.count_of(0) == 2:
                yield "held_at", N_("A pair of actuators cannot be held by its tables.")
        elif axis.held_at is None:
            yield "held_at", N_("Say how this axis is held by the one before it.")
        for earlier, other in enumerate(self.axes[:index]):
            if other.along[1] == axis.along[1]:
                names = {"first": self.axes[earlier].name or earlier + 1, "second": axis.name or index + 1}
                if axis.along[1] == "Z":
                    yield "along", Message("Axes {first} and {second} cannot both run upwards.", **names)
                else:
                    yield (
                        "along",
                        Message(
                            "Axes {first} and {second} cannot both run along {letter}.", letter=axis.along[1], **names
                        ),
                    )
        if axis.hold == "both_ends" and index == 2:
            yield "held_at", N_("The third axis cannot be held at both ends: only one axis is under it.")
        if axis.hold == "both_ends" and index == 1:
            if self.pair_spacing_mm:
                yield "held_at", BEAM_SETS_SPACING
            elif axis.along[1] == self.axes[0].facing[1]:
                yield (
                    "held_at",
                    N_("A beam that is held at both ends must run across the first axis, from one rail to the other."),
                )

    def _rate_problems(self, rate: float) -> Iterator[str]:
        motions = [axis.alone().planned() for axis in self.axes]
        period = 60 / rate * (1 + TOLERANCE)
        for index, motion in enumerate(motions):
            if (busy := motion.busy_s.item()) > period:
                yield Message(
                    "One cycle of axis {axis} takes {seconds} s, so at most {most} fit in a minute.",
                    axis=self.name_of(index),
                    **_pace(busy),
                )
                return
        moving = sum(float(motion.time_s.reshape(-1, 4)[:, :3].sum()) for motion in motions)
        if not self.moves_together and moving > period:
            yield Message(
                "One after another, the axes move for {seconds} s, so at most {most} cycles fit in a minute.",
                **_pace(moving),
            )


def _pace(seconds: float) -> dict[str, str]:
    return {"seconds": f"{seconds:.4g}", "most": f"{6000 // seconds / 100:g}"}
