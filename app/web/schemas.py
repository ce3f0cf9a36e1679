"""The API's bodies as OpenAPI describes them. Numbers are not rounded, and an unbounded value is null."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from app.catalogue.records import BlockType, Grade, Lubricator, Protection
from app.catalogue.scanner import MAX_TEXT
from app.formats.pdf import Paper
from app.i18n import LanguageCode
from app.sizing.application import Application, Input
from app.sizing.machines.model import Machine
from app.sizing.motor import MotorChoice


class EvaluationRequest(Input):
    application: Application
    order_code: Annotated[str, Field(max_length=MAX_TEXT, examples=["KR3310A-0300-0-00A0"])]
    """Its grade, protection and lubricator win over the application's."""
    motor: MotorChoice | None = None


class ReportRequest(EvaluationRequest):
    paper: Paper = "a4"
    units: Literal["mm", "in"] = "mm"
    language: LanguageCode = "en"


class MachineReportRequest(Input):
    machine: Machine
    paper: Paper = "a4"
    units: Literal["mm", "in"] = "mm"
    language: LanguageCode = "en"


class _Result(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class ProposedMotor(_Result):
    model: str
    housing: str | None
    """Its flange. Null behind a gear."""
    order_code: str
    """The candidate's, with that flange."""


class _Figures(_Result):
    model: str
    order_code: str
    grade: Grade
    rail_length_mm: int
    stroke_mm: int
    overall_length_mm: float
    mass_kg: float
    life_km: float | None
    """The shortest of guide, screw and bearing."""
    life_hours: float | None
    static_safety: float | None
    """The smallest of the four static checks."""
    governing_check: str
    utilisation: float | None
    """Of the governing check."""
    notes: list[str]
    motor_rpm: float = 0
    motor_torque_nm: float = 0
    """The peak at the motor's shaft, before its own rotor is counted."""
    no_motor_because: Literal["too_weak", "unrated"] | None = None
    """Where no motor is proposed: no listed motor can drive it, or THK lists motors whose ratings are not known."""


class Candidate(_Figures):
    motor: ProposedMotor | None = None


class Rejected(_Result):
    model: str
    failed: list[str]
    """Check ids, or not_offered."""


class Selection(_Result):
    catalogue_edition: str
    candidates: list[Candidate]
    rejected: list[Rejected]
    warnings: list[str] = []
    """What the verdicts leave out, such as a force with no dwell, or a flange that makes a candidate too long."""


class Check(_Result):
    id: str
    value: float | None
    limit: float
    unit: str
    utilisation: float | None
    passes: bool


class Phase(_Result):
    move: int
    kind: Literal["accelerate", "cruise", "decelerate", "dwell", "stop"]
    distance_mm: float
    time_s: float
    force_n: tuple[float, float, float]
    moment_nm: tuple[float, float, float]
    thrust_n: float
    torque_nm: float


class Headroom(_Result):
    mass_factor: float | None
    """The largest factor on all masses up to which the actuator passes, and the motor if one has a verdict."""
    speed_mm_s: float | None
    """The highest speed setting up to which it passes. Only for the short form with a speed."""


class MotorResult(_Result):
    model: str
    housing: str | None
    """The code on which THK lists it for this size. Null behind a gear."""
    fits: bool | None
    """Null without ratings or a pull-out curve. False for a motor that THK lists only for other sizes."""
    checks: list[Check]
    ratings_source: str | None


class ProposedMotorResult(MotorResult):
    order_code: str
    """The number that was asked about, with this motor's flange. Behind a gear it is unchanged."""


class _Judged(_Figures):
    catalogue_edition: str
    passes: bool
    """The actuator's verdict. The motor has its own."""
    checks: list[Check]
    guide_mean_n: float
    guide_max_n: float
    axial_mean_n: float
    axial_max_n: float
    rpm: float
    critical_rpm: float
    dn: float
    peak_torque_nm: float
    rms_torque_nm: float
    holding_torque_nm: float
    load_inertia_kgm2: float
    needs_brake: bool
    torque_limit_nm: float
    """The most that a motor may be allowed to deliver."""
    proposed_motor: ProposedMotorResult | None
    """The smallest listed motor with ratings that fits."""
    drive_warnings: list[str]


class Evaluation(_Judged):
    phases: list[Phase]
    headroom: Headroom
    motor: MotorResult | None


class Chosen(_Judged):
    """The pinned actuator, passing or not, or else the first candidate."""

    motor: ProposedMotorResult | None
    """The proposed motor."""


class SizedAxis(_Result):
    name: str
    count: int
    """Of actuators: two for a pair."""
    candidates: list[Candidate]
    rejected: list[Rejected]
    chosen: Chosen | None


class SizedMachine(_Result):
    catalogue_edition: str
    passes: bool
    mass_kg: float | None
    """Of the actuators, motors and brackets, without the payload. Null while an axis has no actuator."""
    axes: list[SizedAxis | None]
    """In the order given. An axis under one that has no actuator is null."""


class Meaning(_Result):
    field: str
    code: str
    meaning: str


class ModelNumber(_Result):
    order_code: str | None
    """In today's form. Null for a number that is cut short, as is each field that it leaves open."""
    complete: bool
    size: str
    lead_mm: int | None
    block: BlockType | None
    lubricator: Lubricator | None
    rail_length_mm: int | None
    stroke_mm: int | None
    grade: Grade | None
    motor: bool | None
    protection: Protection | None
    sensor: str | None
    housing: str | None
    older_form: bool
    fields: list[Meaning]
    notes: list[str]


class Health(_Result):
    status: Literal["ok"]


class Refusal(_Result):
    detail: str
