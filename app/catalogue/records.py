"""One frozen record for each row of each catalogue table. Field names are the tables' column names."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal, get_args

from pydantic import Field

from app.catalogue.dimensions import BracketDimensions, Flange, Mounting, Position, RailHoles, TableHoles, Wrap

Series = Literal["SKR", "KR"]
BlockType = Literal["A", "B", "C", "D"]
BlockLength = Literal["long", "short"]
Grade = Literal["normal", "H", "P"]
Protection = Literal["none", "cover", "bellows"]
Lubricator = Literal["none", "QZ", "QZA", "QZB", "QZAD"]
Fitting = Literal["standard", "bellows", "QZ", "QZA", "QZB", "QZAD"]

SERIES: tuple[Series, ...] = get_args(Series)
BLOCK_TYPES: tuple[BlockType, ...] = get_args(BlockType)
GRADES: tuple[Grade, ...] = get_args(Grade)
PROTECTIONS: tuple[Protection, ...] = get_args(Protection)
LUBRICATORS: tuple[Lubricator, ...] = get_args(Lubricator)

Figure = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Whole = Annotated[int, Field(gt=0)]


@dataclass(frozen=True)
class Size:
    size: str
    series: Series
    width_mm: Figure
    height_mm: Figure
    cover_height_mm: Figure
    cover_width_mm: Figure
    screw_axis_height_mm: Figure
    bearing_ca_n: Figure
    bearing_p0a_n: Figure
    grease: str
    grease_nipple: str | None
    resistance_per_block_n: Figure
    rail_ix_mm4: Figure
    rail_iy_mm4: Figure
    bellows_horizontal_only: bool
    bellows_width_mm: Figure


@dataclass(frozen=True)
class Block:
    """`c_n`, `c0_n` and `length_mm` are per block; moments and masses are for the whole carriage."""

    size: str
    block: BlockType
    count: Whole
    block_length: BlockLength
    c_n: Figure
    c0_n: Figure
    length_mm: Figure
    ma_nm: Figure
    mb_nm: Figure
    mc_nm: Figure
    ka_per_mm: Figure
    kb_per_mm: Figure
    kc_per_mm: Figure
    block_mass_kg: Figure
    sub_table_mass_kg: Figure


@dataclass(frozen=True)
class Screw:
    size: str
    lead_mm: Whole
    ca_n: Figure
    c0a_n: Figure
    ca_grade_p_n: Figure
    c0a_grade_p_n: Figure
    shaft_diameter_mm: Figure
    root_diameter_mm: Figure
    ball_centre_diameter_mm: Figure
    max_input_torque_nm: Figure | None


@dataclass(frozen=True)
class Speed:
    """A grade without a figure is not offered on that rail."""

    size: str
    lead_mm: Whole
    block_length: BlockLength
    rail_length_mm: Whole
    normal_mm_s: Figure | None
    h_mm_s: Figure | None
    p_mm_s: Figure | None

    def by_grade(self) -> dict[Grade, float]:
        figures = zip(GRADES, (self.normal_mm_s, self.h_mm_s, self.p_mm_s), strict=True)
        return {grade: speed for grade, speed in figures if speed}


@dataclass(frozen=True)
class Body:
    size: str
    block: BlockType
    rail_length_mm: Whole
    overall_length_mm: Figure
    mass_kg: Figure
    cover_mass_kg: Figure


@dataclass(frozen=True)
class Stroke:
    size: str
    block: BlockType
    fitting: Fitting
    only_leads_mm: str | None
    rail_length_mm: Whole
    stroke_mm: Whole
    mechanical_stroke_mm: Figure

    def holds_for(self, lead_mm: int) -> bool:
        return not self.only_leads_mm or str(lead_mm) in self.only_leads_mm.split()


@dataclass(frozen=True)
class Accuracy:
    size: str
    rail_length_mm: Whole
    grade: Grade
    repeatability_mm: Figure
    positioning_accuracy_mm: Figure | None
    parallelism_mm: Figure | None
    backlash_mm: Figure
    starting_torque_ncm: Figure


@dataclass(frozen=True)
class Housing:
    size: str
    code: str
    purpose: Literal["direct", "wrap", "separate_motor"]
    older_codes: str | None

    @property
    def succeeds(self) -> list[str]:
        return (self.older_codes or "").split()


@dataclass(frozen=True)
class MotorFlange:
    """The housing code that mounts one motor on one size."""

    maker: str
    model: str
    kind: Literal["servo", "stepper"]
    rated_output_w: Whole | None
    size: str
    code: str
    by_team: ClassVar[bool] = False
    """Whether the team says so, and not THK."""


@dataclass(frozen=True)
class MotorRating:
    model: str
    rated_torque_nm: Figure
    peak_torque_nm: Figure
    rotor_inertia_1e4_kgm2: Figure
    max_inertia_ratio: Figure | None
    rated_rpm: Figure
    max_rpm: Figure
    source: str
    brake_rotor_inertia_1e4_kgm2: Figure | None = None
    by_team: ClassVar[bool] = False


class TeamFlange(MotorFlange):
    by_team = True


class TeamRating(MotorRating):
    by_team = True


@dataclass(frozen=True)
class TeamMotor:
    """A servo motor as the team entered it. It is stored as JSON, so add to it only with defaults."""

    model: str
    maker: str
    rated_output_w: Whole
    rated_torque_nm: Figure
    peak_torque_nm: Figure
    rotor_inertia_1e4_kgm2: Figure
    rated_rpm: Figure
    max_rpm: Figure
    brake_rotor_inertia_1e4_kgm2: Figure | None = None
    max_inertia_ratio: Figure | None = None
    source: str = ""
    """Where the team has the figures from. Only those who are signed in see it."""
    flanges: tuple[tuple[str, str], ...] = ()
    """Size and housing code, for the sizes on which THK does not list the motor."""


@dataclass(frozen=True)
class Sensor:
    code: str
    kind: Literal["none", "rail_only", "photo", "proximity"]
    normally_open: int | None
    normally_closed: int | None
    maker: str | None
    parts: str | None
    not_for_sizes: str | None

    def fits(self, size: str) -> bool:
        return size not in (self.not_for_sizes or "").split()


@dataclass(frozen=True)
class Bracket:
    code: str
    mounting: Literal["single_axis", "rail_fixed", "block_fixed"]
    lower_axis_sizes: str | None
    carried_sizes: str
    condition: str | None

    @property
    def sizes(self) -> list[str]:
        return f"{self.lower_axis_sizes or ''} {self.carried_sizes}".split()


@dataclass(frozen=True)
class Tables:
    """Every table of one catalogue edition."""

    sizes: tuple[Size, ...]
    blocks: tuple[Block, ...]
    screws: tuple[Screw, ...]
    speeds: tuple[Speed, ...]
    bodies: tuple[Body, ...]
    strokes: tuple[Stroke, ...]
    accuracy: tuple[Accuracy, ...]
    housings: tuple[Housing, ...]
    motor_flanges: tuple[MotorFlange, ...]
    motor_ratings: tuple[MotorRating, ...]
    sensors: tuple[Sensor, ...]
    brackets: tuple[Bracket, ...]
    mounting: tuple[Mounting, ...] = ()
    rail_holes: tuple[RailHoles, ...] = ()
    table_holes: tuple[TableHoles, ...] = ()
    positions: tuple[Position, ...] = ()
    flanges: tuple[Flange, ...] = ()
    wraps: tuple[Wrap, ...] = ()
    bracket_dimensions: tuple[BracketDimensions, ...] = ()


RECORD_TYPES: dict[str, type] = {name: get_args(kind)[0] for name, kind in Tables.__annotations__.items()}
