"""The rows of an application: its moves, masses and forces."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from app.i18n.marks import N_, Message
from app.sizing.arrays import TOLERANCE
from app.sizing.bounds import (
    MAX_MASS_KG,
    SMALLEST,
    Input,
    MoveNumbers,
    Name,
    NewtonMetres,
    Newtons,
    Offset,
    Problem,
    Ramp,
    Speed,
    between,
)
from app.sizing.declared import Declared

MAX_REPEAT = 100_000


class Profile(Input):
    """How a move runs. The short form has these fields too."""

    speed_mm_s: Annotated[
        Speed | None, Declared(N_("Speed"), "speed", "motion", ways=("speed",), missing=N_("Enter the speed."))
    ] = None
    acceleration_m_s2: Annotated[
        Ramp | None,
        Declared(
            N_("Acceleration"),
            "acceleration",
            "motion",
            ways=("speed",),
            missing=N_("Enter the acceleration."),
            unless="ramp_time_s",
        ),
    ] = None
    deceleration_m_s2: Annotated[
        Ramp | None,
        Declared(N_("Deceleration"), "acceleration", "ramps", default=N_("as acceleration"), ways=("speed",)),
    ] = None
    """Default: the acceleration."""
    move_time_s: Annotated[
        Annotated[float, between(SMALLEST, 1e6)] | None,
        Declared(
            N_("Move time"),
            "time",
            "motion",
            N_("Move time, one way"),
            ways=("time",),
            missing=N_("Enter the move time."),
        ),
    ] = None
    """Instead of speed and ramps: accelerate, cruise and decelerate for a third of it each."""
    dwell_s: Annotated[
        float,
        between(0, 1e6),
        Declared(
            N_("Dwell"),
            "time",
            "duty",
            N_("Dwell after each move"),
            default="0",
            assumed=(N_("none"), ""),
            ways=("speed", "time"),
        ),
    ] = 0
    """Standstill after each move."""
    ramp_time_s: Annotated[
        Annotated[float, between(SMALLEST, 1e6)] | None,
        Declared(
            N_("Ramp time"),
            "time",
            "ramps",
            help=N_("A ramp time stands instead of the acceleration, so leave that empty."),
            ways=("speed", "time"),
        ),
    ] = None
    """Instead of the acceleration: the time from rest to the set speed, without the S-curve's."""
    jerk_time_s: Annotated[
        float,
        between(0, 1e6),
        Declared(
            N_("S-curve time"),
            "time",
            "ramps",
            help=N_("An S-curve rounds the ramps, and adds its time to each move."),
            default="0",
            ways=("speed", "time"),
        ),
    ] = 0
    """Rounds the ramps into an S-curve. The move takes this much longer, and its loads stay those of sharp ramps."""

    def _profile_problems(self) -> Iterator[Problem]:
        if self.move_time_s is not None:
            if self.speed_mm_s or self.acceleration_m_s2 or self.deceleration_m_s2:
                yield ("move_time_s",), N_("Give a move time, or a speed with its acceleration, not both.")
            elif (sharp_s := self.move_time_s - self.jerk_time_s) < SMALLEST:
                yield ("jerk_time_s",), N_("The S-curve time must be shorter than the move time.")
            elif self.ramp_time_s and self.ramp_time_s > sharp_s / 2 * (1 + TOLERANCE):
                why = Message(
                    "A ramp can take half the move at most, which is {seconds} s.", seconds=f"{sharp_s / 2:.6g}"
                )
                yield ("ramp_time_s",), why
            return
        if self.speed_mm_s is None:
            yield ("speed_mm_s",), N_("Give a speed, or a move time instead.")
        if self.acceleration_m_s2 and self.ramp_time_s:
            yield ("ramp_time_s",), N_("Give an acceleration or a ramp time, not both. Empty one of them.")
        elif self.acceleration_m_s2 is None and self.ramp_time_s is None:
            yield ("acceleration_m_s2",), N_("Give an acceleration, or a move time instead.")


class Move(Profile):
    """One move, from rest to rest."""

    distance_mm: Annotated[Offset, Declared(N_("Distance"), "length")]
    """Signed, along x."""
    repeat: Annotated[
        int, Field(ge=1, le=MAX_REPEAT, strict=True), Declared(N_("Repeat"), "count", "ramps", default="1")
    ] = 1
    """How many times running the move is made, each with its dwell."""

    def problems(self) -> Iterator[Problem]:
        if abs(self.distance_mm) < SMALLEST:
            yield ("distance_mm",), N_("A move needs a distance other than zero.")
        yield from self._profile_problems()


class _Load(Input):
    name: Annotated[Name, Declared(N_("Name"), "text", "label")] = ""
    x_mm: Annotated[Offset, Declared(N_("Offset x"), "length", "point", N_("x, along"), default="0")] = 0
    """Along the rail from the middle of the table. Up on a vertical axis."""
    y_mm: Annotated[Offset, Declared(N_("Offset y"), "length", "point", N_("y, across"), default="0")] = 0
    """Across the rail. Up on a wall."""
    z_mm: Annotated[Offset, Declared(N_("Offset z"), "length", "point", N_("z, off the table"), default="0")] = 0
    """Out of the table top."""
    moves: Annotated[
        MoveNumbers | None, Declared(N_("In moves"), "move_numbers", "label", N_("Present in moves"), default=N_("all"))
    ] = None
    """The moves, numbered from 1, during which the load exists. Default: all."""


class Mass(_Load):
    """A mass at its centre of gravity."""

    mass_kg: Annotated[float, between(0, MAX_MASS_KG), Declared(N_("Mass"), "mass")] = 0


_WHEN = {"always": N_("Always"), "moving": N_("While moving"), "dwell": N_("At standstill")}


class Force(_Load):
    """An external force at its point, and a pure moment."""

    fx_n: Annotated[Newtons, Declared(N_("Force x"), "force", default="0")] = 0
    fy_n: Annotated[Newtons, Declared(N_("Force y"), "force", default="0")] = 0
    fz_n: Annotated[Newtons, Declared(N_("Force z"), "force", default="0")] = 0
    mx_nm: Annotated[NewtonMetres, Declared(N_("Moment x"), "moment", "moment", N_("Moment x, roll"), default="0")] = 0
    my_nm: Annotated[NewtonMetres, Declared(N_("Moment y"), "moment", "moment", N_("Moment y, pitch"), default="0")] = 0
    mz_nm: Annotated[NewtonMetres, Declared(N_("Moment z"), "moment", "moment", N_("Moment z, yaw"), default="0")] = 0
    when: Annotated[Literal["always", "moving", "dwell"], Declared(N_("Acts"), "", "label", choices=_WHEN)] = "always"
