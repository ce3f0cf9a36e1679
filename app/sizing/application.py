"""The application: one model for the form, a link, the API, the command, a spreadsheet's row and a saved axis."""

import math
from collections.abc import Iterator
from functools import lru_cache
from types import SimpleNamespace
from typing import Annotated, Any, Literal, get_args

from pydantic import Field, StrictBool

from app.catalogue.meanings import BLOCKS, LUBRICATOR_NAMES, PROTECTION_NAMES
from app.catalogue.options import BELLOWS_EXCLUDE_QZ
from app.catalogue.records import BLOCK_TYPES, GRADES, SERIES, BlockType, Grade, Lubricator, Protection, Series
from app.i18n.marks import N_, Message
from app.sizing.arrays import G_M_S2, TOLERANCE, Array
from app.sizing.bounds import MAX_LOADS as MAX_LOADS
from app.sizing.bounds import MAX_MASS_KG as MAX_MASS_KG
from app.sizing.bounds import MAX_MOVES as MAX_MOVES
from app.sizing.bounds import MAX_NAME as MAX_NAME
from app.sizing.bounds import MAX_SPEED_MM_S as MAX_SPEED_MM_S
from app.sizing.bounds import SMALLEST as SMALLEST
from app.sizing.bounds import Input as Input
from app.sizing.bounds import Length as Length
from app.sizing.bounds import MoveNumbers as MoveNumbers
from app.sizing.bounds import Name as Name
from app.sizing.bounds import NewtonMetres as NewtonMetres
from app.sizing.bounds import Newtons as Newtons
from app.sizing.bounds import Offset as Offset
from app.sizing.bounds import Problem as Problem
from app.sizing.bounds import Ramp as Ramp
from app.sizing.bounds import Speed as Speed
from app.sizing.bounds import between as between
from app.sizing.declared import Declared
from app.sizing.motion import Motion, plan
from app.sizing.rows import Force as Force
from app.sizing.rows import Mass as Mass
from app.sizing.rows import Move as Move
from app.sizing.rows import Profile

Orientation = Literal["horizontal", "vertical", "wall", "inverted"]
Sort = Literal["mass", "life", "safety", "length"]
Reliability = Literal[90, 95, 96, 97, 98, 99]

GEAR_EFFICIENCY = 0.9

_MOUNTINGS = {
    "horizontal": N_("Horizontal"),
    "vertical": N_("Vertical"),
    "wall": N_("Wall"),
    "inverted": N_("Inverted"),
}
_ORIGINS = {"table": N_("The table top"), "screw_axis": N_("The screw axis")}
_COUNTED = {True: N_("Counted"), False: N_("Left out")}
_RELIABILITIES = {share: f"{share} %" for share in get_args(Reliability)}
_GRADES = {"normal": N_("Normal"), "H": N_("High (H)"), "P": N_("Precision (P)")}
_SORTS = {"mass": N_("Mass"), "life": N_("Life"), "safety": N_("Safety"), "length": N_("Length")}
_NONE = (N_("none"), "")
_Life = Annotated[float, between(SMALLEST, 1e12)]
_SOME = Field(min_length=1, max_length=16)


class Application(Profile):
    """What the axis must do. Give `stroke_mm` with a speed and an acceleration or with a move time, or give `moves`."""

    stroke_mm: Annotated[
        Length | None,
        Declared(N_("Stroke"), "length", "stroke", ways=("speed", "time"), missing=N_("Enter the stroke.")),
    ] = None
    """Out (move 1) and back (move 2)."""
    moves: Annotated[tuple[Move, ...], Field(min_length=1, max_length=MAX_MOVES)] | None = None
    """A cycle that ends where it began."""
    orientation: Annotated[Orientation, Declared(N_("Mounting"), "", "mounting", choices=_MOUNTINGS)] = "horizontal"
    incline_deg: Annotated[
        float, between(-90, 90), Declared(N_("Incline"), "angle", "loads", N_("Incline, raising +x"), default="0")
    ] = 0
    """Raises +x. Must be 0 on a vertical axis."""
    masses: Annotated[tuple[Mass, ...], Field(max_length=MAX_LOADS)] = ()
    forces: Annotated[tuple[Force, ...], Field(max_length=MAX_LOADS)] = ()
    drag_n: Annotated[
        float,
        between(0, 1e6),
        Declared(N_("Drag"), "force", "loads", N_("Drag, as of a cable carrier"), default="0", assumed=_NONE),
    ] = 0
    """Opposes the motion, as a cable carrier does."""
    counterweight_kg: Annotated[
        float,
        between(0, MAX_MASS_KG),
        Declared(
            N_("Counterweight"),
            "mass",
            "loads",
            help=N_("A counterweight pulls uphill on a rope. It offsets the weight, but adds to the mass that moves."),
            default="0",
        ),
    ] = 0
    """On a rope that pulls uphill, at the zero of the offsets. Not on a level axis."""
    emergency_deceleration_m_s2: Annotated[
        Ramp | None, Declared(N_("Emergency stop"), "acceleration", "ramps", default=N_("not checked"))
    ] = None
    """Counts in the static checks, buckling, strength and input torque."""
    gear_ratio: Annotated[
        Annotated[float, between(1e-3, 1e3)] | None,
        Declared(
            N_("Gear ratio"),
            "number",
            "drive",
            help=N_(
                "The ratio is the motor's turns for one turn of the screw. A belt that does not change the speed is 1."
            ),
            default=N_("direct drive"),
        ),
    ] = None
    """Motor turns for one of the screw. A ratio of 1 is a belt."""
    gear_efficiency: Annotated[
        Annotated[float, between(1e-2, 1)] | None,
        Declared(N_("Gear efficiency"), "share", "drive", default=f"{GEAR_EFFICIENCY:g}"),
    ] = None
    """Default: 0.9 with a ratio, else 1."""
    gear_inertia_1e4_kgm2: Annotated[
        float,
        between(0, 1e5),
        Declared(N_("Gear inertia"), "inertia", "drive", N_("Gear inertia, at the motor"), default="0"),
    ] = 0
    """In 10⁻⁴ kg·m², at the motor."""
    motor_makers: Annotated[
        Annotated[tuple[Name, ...], Field(min_length=1, max_length=50)] | None,
        Declared(N_("Motor makers"), "names", "drive", N_("Propose only motors by"), filters=True),
    ] = None
    """The makers whose motors may be proposed. Default: all."""
    spare_stroke_mm: Annotated[
        float, between(0, 1e5), Declared(N_("Spare stroke"), "length", "duty", default="0", assumed=_NONE)
    ] = 0
    offsets_from: Annotated[
        Literal["table", "screw_axis"], Declared(N_("z is measured from"), "", "loads", choices=_ORIGINS)
    ] = "table"
    """Where z is measured from."""
    include_carriage_mass: Annotated[StrictBool, Declared(N_("Carriage's own mass"), "", "loads", choices=_COUNTED)] = (
        True
    )
    cycles_per_minute: Annotated[
        Annotated[float, between(SMALLEST, 1e6)] | None,
        Declared(N_("Cycle rate"), "rate", "duty", default=N_("continuous")),
    ] = None
    """Default: continuous running."""
    hours_per_year: Annotated[
        Annotated[float, between(SMALLEST, 8784)] | None, Declared(N_("Hours a year"), "hours_a_year", "duty")
    ] = None
    """Gives life in years."""
    min_life_km: Annotated[
        _Life | None, Declared(N_("Life in km"), "travel", "targets", N_("Life"), default="5000")
    ] = None
    """Default: 5000 km, when no life in hours is given either."""
    min_life_hours: Annotated[_Life | None, Declared(N_("Life in hours"), "hours", "targets")] = None
    min_static_safety: Annotated[
        Annotated[float, between(1, 1e6)] | None,
        Declared(
            N_("Static safety"),
            "number",
            "targets",
            help=N_("Use a static safety of 5 with vibration or impact. The 5000 km hold only while no life is given."),
            default="2",
            assumed=("2", N_("use 5 with vibration or impact")),
        ),
    ] = None
    """Default: 2. Use 5 with vibration or impact."""
    load_factor: Annotated[
        Annotated[float, between(1, 1e3)] | None,
        Declared(N_("Load factor"), "number", "duty", N_("Load factor, for shocks"), default=N_("by speed")),
    ] = None
    """f_w. Default: the top of THK's band for the peak speed."""
    reliability_percent: Annotated[
        Reliability,
        Declared(N_("Reliability"), "", "duty", assumed=("90 %", N_("THK's rated life")), choices=_RELIABILITIES),
    ] = 90
    protection: Annotated[
        Protection, Declared(N_("Protection"), "", "options", choices=PROTECTION_NAMES, filters=True)
    ] = "none"
    lubricator: Annotated[
        Lubricator, Declared(N_("Lubricator"), "", "options", choices=LUBRICATOR_NAMES, filters=True)
    ] = "none"
    max_repeatability_mm: Annotated[
        Length | None, Declared(N_("Repeatability ±"), "tolerance", "options", N_("Repeatability ±, at most"))
    ] = None
    """Plus or minus."""
    max_positioning_accuracy_mm: Annotated[
        Length | None, Declared(N_("Positioning accuracy"), "tolerance", "options", N_("Positioning accuracy, at most"))
    ] = None
    max_overall_length_mm: Annotated[
        Length | None, Declared(N_("Overall length"), "length", "options", N_("Overall length, at most"))
    ] = None
    """Without the motor."""
    max_motor_rpm: Annotated[
        Annotated[float, between(SMALLEST, 1e7)] | None,
        Declared(N_("Motor speed"), "rpm", "options", N_("Motor speed, at most")),
    ] = None
    series: Annotated[
        tuple[Series, ...], _SOME, Declared(N_("Series"), "", "options", choices={s: s for s in SERIES}, filters=True)
    ] = SERIES
    blocks: Annotated[
        tuple[BlockType, ...], _SOME, Declared(N_("Blocks"), "", "options", choices=BLOCKS, filters=True)
    ] = BLOCK_TYPES
    grades: Annotated[
        tuple[Grade, ...], _SOME, Declared(N_("Grades"), "", "options", choices=_GRADES, filters=True)
    ] = GRADES
    sort: Annotated[Sort, Declared(N_("Sort by"), "", "order", choices=_SORTS, filters=True)] = "mass"

    @property
    def cycle(self) -> tuple[Move, ...]:
        """The moves, with the short form written out."""
        if self.moves is not None:
            return self.moves
        assert self.stroke_mm is not None
        return _out_and_back(self.stroke_mm, *(getattr(self, name) for name in PROFILE_FIELDS))

    def planned(self, speed_factor: Array | float = 1.0, ramp_factor: Array | float = 1.0) -> Motion:
        """The phases of the cycle. The short form's moves are valid already, so they need not become models."""
        out = self.stroke_mm or 0.0
        moves = self.moves or [SimpleNamespace(**vars(self), distance_mm=distance) for distance in (out, -out)]
        return plan(moves, self.cycles_per_minute, speed_factor, ramp_factor)

    @property
    def payload_kg(self) -> float:
        """The most that the user's masses weigh together in any move."""
        numbers = range(1, len(self.cycle) + 1)
        return max(sum(m.mass_kg for m in self.masses if m.moves is None or n in m.moves) for n in numbers)

    def given(self) -> dict[str, Any]:
        """The fields that differ from their defaults, as JSON data."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def changed(self, **fields: object) -> "Application":
        return Application.model_validate(self.given() | fields)

    def problems(self) -> Iterator[Problem]:
        motion_problems = list(self._motion_problems())
        yield from motion_problems
        if not motion_problems and self.cycles_per_minute is not None:
            motion = self.planned()
            if not motion.keeps_rate[0]:
                busy = float(motion.busy_s[0])
                most = math.floor(60 / busy * 100) / 100
                why = Message(
                    "One cycle takes {seconds} s, so at most {most} fit in a minute.",
                    seconds=f"{busy:.4g}",
                    most=f"{most:g}",
                )
                yield ("cycles_per_minute",), why
        if self.counterweight_kg and not motion_problems:
            yield from self._rope_problems()
        if self.orientation == "vertical" and self.incline_deg:
            yield ("incline_deg",), N_("A vertical axis has no incline. Set it to 0, or choose another mounting.")
        if self.protection == "bellows" and self.lubricator != "none":
            yield ("lubricator",), BELLOWS_EXCLUDE_QZ
        count = len(self.moves) if self.moves else 2
        for group, loads in (("masses", self.masses), ("forces", self.forces)):
            for index, load in enumerate(loads):
                if load.moves and max(load.moves) > count:
                    why = Message(
                        "There is no move {number}; the cycle has {count}.", number=max(load.moves), count=count
                    )
                    yield (group, index, "moves"), why

    def _rope_problems(self) -> Iterator[Problem]:
        if self.orientation != "vertical" and not self.incline_deg:
            yield ("counterweight_kg",), N_("A counterweight needs a vertical or inclined axis. This one is level.")
            return
        ramp, stop = self.planned().steepest_m_s2.item(), self.emergency_deceleration_m_s2 or 0
        most = G_M_S2 * (1 + TOLERANCE)
        if ramp > most:
            why = Message(
                "A ramp of {ramp} m/s² is above gravity's {gravity} m/s², so the counterweight's rope would go slack.",
                ramp=f"{ramp:.4g}",
                gravity=G_M_S2,
            )
            yield ("counterweight_kg",), why
        if stop > most:
            why = Message(
                "The emergency stop of {stop} m/s² is above gravity's {gravity} m/s², "
                "so the counterweight's rope would go slack.",
                stop=f"{stop:.4g}",
                gravity=G_M_S2,
            )
            if ramp <= most:
                yield ("counterweight_kg",), why
            yield ("emergency_deceleration_m_s2",), why

    def _motion_problems(self) -> Iterator[Problem]:
        if self.moves is None:
            if self.stroke_mm is None:
                yield ("stroke_mm",), N_("Give a stroke, or a list of moves instead.")
            yield from self._profile_problems()
            return
        for name in ("stroke_mm", *PROFILE_FIELDS):
            if getattr(self, name):
                yield (name,), N_("The list of moves already gives the motion. Give one or the other.")
        distances = [move.distance_mm * move.repeat for move in self.moves]
        if abs(gap := math.fsum(distances)) > TOLERANCE * math.fsum(map(abs, distances)):
            yield (
                ("moves",),
                Message("The cycle must end where it began, but the distances add up to {gap} mm.", gap=f"{gap:+.6g}"),
            )


PROFILE_FIELDS = tuple(Profile.model_fields)


@lru_cache(maxsize=64)
def _out_and_back(stroke_mm: float, *profile: Any) -> tuple[Move, Move]:
    """One request asks for its cycle many times."""
    out = Move(distance_mm=stroke_mm, **dict(zip(PROFILE_FIELDS, profile, strict=True)))
    return out, out.model_copy(update={"distance_mm": -stroke_mm})
