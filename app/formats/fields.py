"""The inputs as the user meets them: label, kind of quantity or choices. Their bounds are the application's own."""

import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal

from app.catalogue.meanings import BLOCKS, LUBRICATOR_NAMES, PROTECTION_NAMES
from app.errors import UserError
from app.formats import measures as m
from app.formats.numerals import normalise, quoted
from app.sizing.application import MAX_MOVES
from app.sizing.factors import RELIABILITY_FACTORS


@dataclass(frozen=True)
class Field:
    label: str
    measure: m.Measure | None = None
    choices: dict[object, str] = field(default_factory=dict)
    """Each value with its label."""
    kind: Literal["one", "many", "text", "move_numbers"] = "one"

    def choice(self, text: str) -> object:
        for value in self.choices:
            if token(value).casefold() == text.casefold():
                return value
        raise UserError(f"{quoted(text)} is not one of {', '.join(map(token, self.choices))}.")


def token(choice: object) -> str:
    """A choice as it is written in an address or a spreadsheet."""
    return str(choice).lower() if isinstance(choice, bool) else str(choice)


def _choice(label: str, **choices: str) -> Field:
    return Field(label, choices=dict(choices.items()))


def _many(label: str, **choices: str) -> Field:
    return Field(label, choices=dict(choices.items()), kind="many")


PROFILE = {
    "speed_mm_s": Field("Speed", m.SPEED),
    "acceleration_m_s2": Field("Acceleration", m.ACCELERATION),
    "deceleration_m_s2": Field("Deceleration", m.ACCELERATION),
    "move_time_s": Field("Move time", m.TIME),
    "dwell_s": Field("Dwell", m.TIME),
}
SCALARS = {
    "orientation": _choice("Mounting", horizontal="Horizontal", vertical="Vertical", wall="Wall", inverted="Inverted"),
    "incline_deg": Field("Incline", m.ANGLE),
    "stroke_mm": Field("Stroke", m.LENGTH),
    **PROFILE,
    "spare_stroke_mm": Field("Spare stroke", m.LENGTH),
    "drag_n": Field("Drag", m.FORCE),
    "offsets_from": _choice("z is measured from", table="The table top", screw_axis="The screw axis"),
    "include_carriage_mass": Field("Carriage's own mass", choices={True: "Counted", False: "Left out"}),
    "cycles_per_minute": Field("Cycle rate", m.RATE),
    "hours_per_year": Field("Hours a year", m.HOURS_A_YEAR),
    "min_life_km": Field("Life in km", m.TRAVEL),
    "min_life_hours": Field("Life in hours", m.HOURS),
    "min_static_safety": Field("Static safety", m.NUMBER),
    "load_factor": Field("Load factor", m.NUMBER),
    "reliability_percent": Field("Reliability", choices={share: f"{share} %" for share in RELIABILITY_FACTORS}),
    "max_repeatability_mm": Field("Repeatability ±", m.TOLERANCE),
    "max_positioning_accuracy_mm": Field("Positioning accuracy", m.TOLERANCE),
    "max_overall_length_mm": Field("Overall length", m.LENGTH),
    "max_motor_rpm": Field("Motor speed", m.RPM),
    "series": _many("Series", SKR="SKR", KR="KR"),
    "blocks": _many("Blocks", **BLOCKS),
    "grades": _many("Grades", normal="Normal", H="High (H)", P="Precision (P)"),
    "protection": _choice("Protection", **PROTECTION_NAMES),
    "lubricator": _choice("Lubricator", **LUBRICATOR_NAMES),
    "sort": _choice("Sort by", mass="Mass", life="Life", safety="Safety", length="Length"),
}
_POINT = {f"{axis}_mm": Field(f"Offset {axis}", m.LENGTH) for axis in "xyz"}
_LOAD = {**_POINT, "name": Field("Name", kind="text"), "moves": Field("In moves", kind="move_numbers")}
GROUPS = {
    "masses": {"mass_kg": Field("Mass", m.MASS), **_LOAD},
    "forces": {
        **{f"f{axis}_n": Field(f"Force {axis}", m.FORCE) for axis in "xyz"},
        **{f"m{axis}_nm": Field(f"Moment {axis}", m.MOMENT) for axis in "xyz"},
        "when": _choice("Acts", always="Always", moving="While moving", dwell="At standstill"),
        **_LOAD,
    },
    "moves": {"distance_mm": Field("Distance", m.LENGTH), **PROFILE},
}
ROW_NOUNS = {"masses": "Mass", "forces": "Force", "moves": "Move"}
PAYLOAD = {"mass_kg": Field("Payload", m.MASS), **_POINT}
"""The first mass goes by these short names."""

MOTOR_RATINGS = {
    "motor_rated_torque_nm": Field("Rated torque", m.MOMENT),
    "motor_peak_torque_nm": Field("Peak torque", m.MOMENT),
    "motor_rotor_inertia_1e4_kgm2": Field("Rotor inertia", m.INERTIA),
    "motor_rated_rpm": Field("Rated speed", m.RPM),
    "motor_max_rpm": Field("Top speed", m.RPM),
    "motor_max_inertia_ratio": Field("Inertia ratio limit", m.NUMBER),
}
MOTOR = {
    "motor": Field("Motor", kind="text"),
    **MOTOR_RATINGS,
    "motor_coupling_inertia_1e4_kgm2": Field("Coupling inertia", m.INERTIA),
}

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
        return "Cycle" if name == "moves" else name[:60]
    return f"{ROW_NOUNS[row[0]]} {row[1]}, {spec.label.lower()}" if row and name not in PAYLOAD else spec.label


def read_move_numbers(text: str) -> list[int] | None:
    """“1, 3-5” as numbers. None stands for all moves."""
    clean = re.sub(r" ?- ?", "-", normalise(text).lower())
    if clean == "all":
        return None
    numbers: set[int] = set()
    for part in re.split(r"[,;、 ]+", clean.strip(",; ")):
        match = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", part, re.ASCII)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= MAX_MOVES:
            raise UserError(f"{quoted(text)} is not a list of move numbers, such as 1, 3-5.")
        numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(numbers)


def write_move_numbers(numbers: list[int] | tuple[int, ...]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(set(numbers))), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
