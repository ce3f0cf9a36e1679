"""The application: one model for form, address, API, command line, spreadsheet row and saved axis."""

import math
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StrictBool, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from app.catalogue.options import BELLOWS_EXCLUDE_QZ
from app.catalogue.records import BLOCK_TYPES, GRADES, SERIES, BlockType, Grade, Lubricator, Protection, Series
from app.sizing.arrays import TOLERANCE
from app.sizing.motion import plan

MAX_MOVES = 200
MAX_LOADS = 50
MAX_NAME = 100
MAX_MASS_KG = 1e5
MAX_SPEED_MM_S = 1e5
SMALLEST = 1e-6
"""The least that counts as positive. It keeps every quotient of the method finite."""

Orientation = Literal["horizontal", "vertical", "wall", "inverted"]
Sort = Literal["mass", "life", "safety", "length"]
Problem = tuple[tuple[str | int, ...], str]


def between(low: float, high: float) -> Any:
    """A finite number. Strict, so that neither `true` nor "1.200" is taken for one."""
    return Field(ge=low, le=high, strict=True, allow_inf_nan=False)


def _printable(name: str) -> str:
    return " ".join("".join(c if c >= " " and c not in "\ufffe\uffff" else " " for c in name).split())


Length = Annotated[float, between(SMALLEST, 1e5)]
Offset = Annotated[float, between(-1e5, 1e5)]
Speed = Annotated[float, between(SMALLEST, MAX_SPEED_MM_S)]
Ramp = Annotated[float, between(SMALLEST, 1e3)]
Newtons = Annotated[float, between(-1e6, 1e6)]
NewtonMetres = Annotated[float, between(-1e6, 1e6)]
Name = Annotated[str, Field(max_length=MAX_NAME), AfterValidator(_printable)]
MoveNumbers = Annotated[
    tuple[Annotated[int, Field(ge=1, le=MAX_MOVES, strict=True)], ...], Field(min_length=1, max_length=MAX_MOVES)
]


class Input(BaseModel):
    """Frozen, closed to unknown fields, and able to lay a contradiction at the door of one field."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)

    def problems(self) -> Iterable[Problem]:
        return ()

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        errors = [
            InitErrorDetails(type=PydanticCustomError("inconsistent", "{why}", {"why": why}), loc=where, input=None)
            for where, why in self.problems()
        ]
        if errors:
            raise ValidationError.from_exception_data(type(self).__name__, errors)
        return self


class _Profile(Input):
    speed_mm_s: Speed | None = None
    acceleration_m_s2: Ramp | None = None
    deceleration_m_s2: Ramp | None = None
    """Default: the acceleration."""
    move_time_s: Annotated[float, between(SMALLEST, 1e6)] | None = None
    """Instead of speed and ramps: accelerate, cruise and decelerate for a third of it each."""
    dwell_s: Annotated[float, between(0, 1e6)] = 0
    """Standstill after each move."""

    def _profile_problems(self) -> Iterator[Problem]:
        if self.move_time_s is not None:
            if self.speed_mm_s or self.acceleration_m_s2 or self.deceleration_m_s2:
                yield ("move_time_s",), "Give a move time, or a speed with its acceleration, not both."
            return
        if self.speed_mm_s is None:
            yield ("speed_mm_s",), "Give a speed, or a move time instead."
        if self.acceleration_m_s2 is None:
            yield ("acceleration_m_s2",), "Give an acceleration, or a move time instead."


class Move(_Profile):
    """One move, from rest to rest."""

    distance_mm: Offset
    """Signed, along x."""

    def problems(self) -> Iterator[Problem]:
        if abs(self.distance_mm) < SMALLEST:
            yield ("distance_mm",), "A move needs a distance other than zero."
        yield from self._profile_problems()


class _Load(Input):
    name: Name = ""
    x_mm: Offset = 0
    """Along the rail from the middle of the table. Up on a vertical axis."""
    y_mm: Offset = 0
    """Across the rail. Up on a wall."""
    z_mm: Offset = 0
    """Out of the table top."""
    moves: MoveNumbers | None = None
    """The moves, numbered from 1, during which the load exists. Default: all."""


class Mass(_Load):
    """A mass at its centre of gravity."""

    mass_kg: Annotated[float, between(0, MAX_MASS_KG)] = 0


class Force(_Load):
    """An external force at its point, and a pure moment."""

    fx_n: Newtons = 0
    fy_n: Newtons = 0
    fz_n: Newtons = 0
    mx_nm: NewtonMetres = 0
    my_nm: NewtonMetres = 0
    mz_nm: NewtonMetres = 0
    when: Literal["always", "moving", "dwell"] = "always"


class Application(_Profile):
    """What the axis must do. Give `stroke_mm` with a speed and an acceleration or with a move time, or give `moves`."""

    stroke_mm: Length | None = None
    """Out (move 1) and back (move 2)."""
    moves: Annotated[tuple[Move, ...], Field(min_length=1, max_length=MAX_MOVES)] | None = None
    """A cycle that ends where it began."""
    orientation: Orientation = "horizontal"
    incline_deg: Annotated[float, between(-90, 90)] = 0
    """Raises +x. Must be 0 on a vertical axis."""
    masses: Annotated[tuple[Mass, ...], Field(max_length=MAX_LOADS)] = ()
    forces: Annotated[tuple[Force, ...], Field(max_length=MAX_LOADS)] = ()
    drag_n: Annotated[float, between(0, 1e6)] = 0
    """Opposes the motion, as a cable carrier does."""
    spare_stroke_mm: Annotated[float, between(0, 1e5)] = 0
    offsets_from: Literal["table", "screw_axis"] = "table"
    """Where z is measured from."""
    include_carriage_mass: StrictBool = True
    cycles_per_minute: Annotated[float, between(SMALLEST, 1e6)] | None = None
    """Default: continuous running."""
    hours_per_year: Annotated[float, between(SMALLEST, 8784)] | None = None
    """Gives life in years."""
    min_life_km: Annotated[float, between(SMALLEST, 1e12)] | None = None
    """Default: 5000 km, when no life in hours is given either."""
    min_life_hours: Annotated[float, between(SMALLEST, 1e12)] | None = None
    min_static_safety: Annotated[float, between(1, 1e6)] | None = None
    """Default: 2. Use 5 with vibration or impact."""
    load_factor: Annotated[float, between(1, 1e3)] | None = None
    """f_w. Default: the top of THK's band for the peak speed."""
    reliability_percent: Literal[90, 95, 96, 97, 98, 99] = 90
    max_repeatability_mm: Length | None = None
    """Plus or minus."""
    max_positioning_accuracy_mm: Length | None = None
    max_overall_length_mm: Length | None = None
    """Without the motor."""
    max_motor_rpm: Annotated[float, between(SMALLEST, 1e7)] | None = None
    series: Annotated[tuple[Series, ...], Field(min_length=1, max_length=16)] = SERIES
    blocks: Annotated[tuple[BlockType, ...], Field(min_length=1, max_length=16)] = BLOCK_TYPES
    grades: Annotated[tuple[Grade, ...], Field(min_length=1, max_length=16)] = GRADES
    protection: Protection = "none"
    lubricator: Lubricator = "none"
    sort: Sort = "mass"

    @property
    def cycle(self) -> tuple[Move, ...]:
        """The moves, with the short form written out."""
        if self.moves is not None:
            return self.moves
        assert self.stroke_mm is not None
        out = Move(distance_mm=self.stroke_mm, **{name: getattr(self, name) for name in PROFILE_FIELDS})
        return out, out.model_copy(update={"distance_mm": -self.stroke_mm})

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
            motion = plan(self.cycle, self.cycles_per_minute)
            if not motion.keeps_rate[0]:
                busy = float(motion.busy_s[0])
                most = math.floor(60 / busy * 100) / 100
                yield ("cycles_per_minute",), f"One cycle takes {busy:.4g} s, so at most {most:g} fit in a minute."
        if self.orientation == "vertical" and self.incline_deg:
            yield ("incline_deg",), "A vertical axis has no incline. Set it to 0, or choose another mounting."
        if self.protection == "bellows" and self.lubricator != "none":
            yield ("lubricator",), BELLOWS_EXCLUDE_QZ
        count = len(self.moves) if self.moves else 2
        for group, loads in (("masses", self.masses), ("forces", self.forces)):
            for index, load in enumerate(loads):
                if load.moves and max(load.moves) > count:
                    yield (group, index, "moves"), f"There is no move {max(load.moves)}; the cycle has {count}."

    def _motion_problems(self) -> Iterator[Problem]:
        if self.moves is None:
            if self.stroke_mm is None:
                yield ("stroke_mm",), "Give a stroke, or a list of moves instead."
            yield from self._profile_problems()
            return
        for name in ("stroke_mm", *PROFILE_FIELDS):
            if getattr(self, name):
                yield (name,), "The list of moves already gives the motion. Give one or the other."
        distances = [move.distance_mm for move in self.moves]
        if abs(gap := math.fsum(distances)) > TOLERANCE * math.fsum(map(abs, distances)):
            yield ("moves",), f"The cycle must end where it began, but the distances add up to {gap:+.6g} mm."


PROFILE_FIELDS = tuple(_Profile.model_fields)
