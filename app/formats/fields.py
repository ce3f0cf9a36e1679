"""The inputs by their names in the form and the link. Each follows from its declaration in the model."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal, get_origin

from pydantic import BaseModel

from app.errors import UserError
from app.formats import measures as m
from app.formats.numerals import normalise, quoted
from app.i18n import N_, _
from app.sizing.application import MAX_MOVES, Application, Force, Mass, Move
from app.sizing.declared import Declared, declarations
from app.sizing.motor import MotorChoice, ServoRatings
from app.sizing.stepper import StepperRatings

_MEASURES = {
    "length": m.LENGTH, "tolerance": m.TOLERANCE, "speed": m.SPEED, "acceleration": m.ACCELERATION, "mass": m.MASS,
    "force": m.FORCE, "moment": m.MOMENT, "time": m.TIME, "hours": m.HOURS, "hours_a_year": m.HOURS_A_YEAR,
    "travel": m.TRAVEL, "angle": m.ANGLE, "rpm": m.RPM, "rate": m.RATE, "inertia": m.INERTIA, "number": m.NUMBER,
    "share": m.SHARE, "count": m.NUMBER,
}  # fmt: skip


@dataclass(frozen=True)
class Field:
    label: str
    measure: m.Measure | None = None
    choices: dict[object, str] = field(default_factory=dict)
    """Each value with its label."""
    kind: Literal["one", "many", "text", "move_numbers", "curve"] = "one"
    declared: Declared = field(default_factory=lambda: Declared(""))
    default: object = None

    def several(self, text: str) -> list[object]:
        """The values of a field that takes many. Without choices they are names, which may hold spaces."""
        if self.choices:
            return list(dict.fromkeys(map(self.choice, text.replace(",", " ").split())))
        return list(dict.fromkeys(filter(None, (part.strip() for part in re.split("[,;、]", text)))))

    def choice(self, text: str) -> object:
        for value in self.choices:
            if token(value).casefold() == text.casefold():
                return value
        raise UserError(
            _("{text} is not one of {choices}.", text=quoted(text), choices=", ".join(map(token, self.choices)))
        )


def token(choice: object) -> str:
    """A choice as it is written in a link or a spreadsheet."""
    return str(choice).lower() if isinstance(choice, bool) else str(choice)


def fields_of(model: type[BaseModel], prefix: str = "") -> dict[str, Field]:
    """A field for each declaration of a model, in the order of the form."""
    found = {}
    for name, declared in declarations(model).items():
        info = model.model_fields[name]
        one = Field(
            declared.label, _MEASURES.get(declared.quantity), dict(declared.choices), "one", declared, info.default
        )
        if declared.quantity in ("text", "move_numbers"):
            one = replace(one, kind=declared.quantity)
        elif declared.quantity == "names" or get_origin(info.annotation) is tuple:
            one = replace(one, kind="many")
        found[prefix + name] = one
    return found


SCALARS = fields_of(Application)
PROFILE = {name: SCALARS[name] for name in Move.model_fields if name in SCALARS}
"""The fields that a move and the short form share."""
_MOVE = fields_of(Move)
GROUPS = {
    "masses": fields_of(Mass),
    "forces": fields_of(Force),
    "moves": {"distance_mm": _MOVE.pop("distance_mm")} | PROFILE | _MOVE,
}
ROW_NOUNS = {"masses": N_("Mass"), "forces": N_("Force"), "moves": N_("Move")}
PAYLOAD = {
    "mass_kg": replace(GROUPS["masses"]["mass_kg"], label=N_("Payload")),
    **{name: GROUPS["masses"][name] for name in ("x_mm", "y_mm", "z_mm")},
}
"""The first mass goes by these short names."""

MOTOR_RATINGS = fields_of(ServoRatings, "motor_")
STEPPER_PREFIX = "motor_stepper_"
PULL_OUT = f"{STEPPER_PREFIX}pull_out"
MOTOR_STEPPER = {PULL_OUT: Field(N_("Pull-out curve"), kind="curve"), **fields_of(StepperRatings, STEPPER_PREFIX)}
_CHOICE = fields_of(MotorChoice, "motor_")
MOTOR = {"motor": _CHOICE.pop("motor_model"), **MOTOR_RATINGS, **_CHOICE, **MOTOR_STEPPER}

_ROW_TITLES = {"masses": N_("Mass {number}"), "forces": N_("Force {number}"), "moves": N_("Move {number}")}
_SINGLE = SCALARS | PAYLOAD | MOTOR
_ROW_NAME = re.compile(r"(masses|forces|moves)\.([1-9]\d{0,3})\.(\w+)", re.ASCII)


def row_name(group: str, number: int, name: str) -> str:
    return name if (group, number) == ("masses", 1) and name in PAYLOAD else f"{group}.{number}.{name}"


def row_of(name: str) -> tuple[str, int, str] | None:
    """Group, row number and field of a name such as `forces.2.fx_n`."""
    if name in PAYLOAD:
        return "masses", 1, name
    match = _ROW_NAME.fullmatch(name)
    return (match[1], int(match[2]), match[3]) if match else None


def field_named(name: str) -> Field | None:
    if name in _SINGLE:
        return _SINGLE[name]
    row = row_of(name)
    return GROUPS[row[0]].get(row[2]) if row else None


def label_of(name: str) -> str:
    spec, row = field_named(name), row_of(name)
    if spec is None:
        return _("Cycle") if name == "moves" else name[:60]
    if row is None or name in PAYLOAD:
        return _(spec.label)
    return _("{row}, {field}", row=row_title(row[0], row[1]), field=_(spec.label))


def row_title(group: str, number: int) -> str:
    return _(_ROW_TITLES[group], number=number)


def read_move_numbers(text: str) -> list[int] | None:
    """“1, 3-5” as numbers. None stands for all moves."""
    clean = re.sub(r" ?- ?", "-", normalise(text).lower())
    if clean in ("all", _("all").lower()):
        return None
    numbers: set[int] = set()
    for part in re.split(r"[,;、 ]+", clean.strip(",; ")):
        match = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", part, re.ASCII)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= MAX_MOVES:
            raise UserError(_("{text} is not a list of move numbers, such as 1, 3-5.", text=quoted(text)))
        numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(numbers)


def write_move_numbers(numbers: list[int] | tuple[int, ...]) -> str:
    runs = [[n for _at, n in run] for _gap, run in groupby(enumerate(sorted(set(numbers))), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
