"""Turns the texts of the form or the link into an application, keeping each text and what is wrong with it."""

from collections.abc import Iterable
from typing import Any

from app.formats import address, fields
from app.formats.base_form import MOTION_FIELDS as MOTION_FIELDS
from app.formats.base_form import UNIT_SETTINGS, BaseForm
from app.formats.base_form import Model as Model
from app.formats.fields import (
    GROUPS,
    MOTOR,
    MOTOR_RATINGS,
    MOTOR_STEPPER,
    PULL_OUT,
    SCALARS,
    STEPPER_PREFIX,
    Field,
    row_name,
)
from app.formats.price_tag import ORDERS, RANK_BY
from app.i18n import _
from app.sizing.application import MAX_LOADS, MAX_MOVES, Application
from app.sizing.motor import MotorChoice
from app.sizing.stepper import order_problem

MAX_ROWS = {"masses": MAX_LOADS, "forces": MAX_LOADS, "moves": MAX_MOVES}
CARRIED = ("unit", "axis", "project")
"""Travel with the application without being part of it: a unit to check, and where to save."""
PROPOSED = "proposed"
"""Names the motor that a ranking put into the link, to tell it from one that the user chose."""


class Form(BaseForm):
    """The selector's form: one application, and perhaps its motor."""

    CARRIED = (*CARRIED, PROPOSED, RANK_BY)
    SETTINGS = UNIT_SETTINGS | {"motion": tuple(MOTION_FIELDS)}
    PAYLOAD = "mass_kg"

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        pairs = ((RANK_BY if name == "sort" and text in ORDERS else name, text) for name, text in pairs)
        super().__init__(pairs, {"masses": 1, "forces": 0, "moves": 0})
        self.motion = self.settings.get("motion") or (
            "cycle" if self.rows["moves"] else "time" if self.texts.get("move_time_s") else "speed"
        )
        self._read_all()
        self.application = self._application()
        self.motor = self._motor()

    def field_named(self, name: str) -> Field | None:
        return fields.field_named(name)

    def _usual_name(self, name: str) -> str:
        row = fields.row_of(name)
        return row_name(*row) if row else name

    def _rows_of(self, name: str) -> list[tuple[str, int, int]]:
        row = fields.row_of(name)
        return [(row[0], row[1], MAX_ROWS[row[0]])] if row else []

    def _why_unknown(self) -> str:
        return _(
            "The link has this field, but the selector does not know it. "
            "Enter its value in the form, then press Update."
        )

    def is_active(self, name: str) -> bool:
        if "motion" not in self.settings:
            return True
        if name.startswith("moves."):
            return self.motion == "cycle"
        return name in MOTION_FIELDS[self.motion] or not (name in SCALARS and SCALARS[name].declared.ways)

    def _application(self) -> Application | None:
        data = {name: self.values[name] for name in SCALARS if name in self.values and self.is_active(name)}
        numbers: dict[str, list[int]] = {}
        for group in GROUPS:
            if group != "moves" or self.motion == "cycle":
                rows = {number: self.row(group, number) for number in range(1, self.rows[group] + 1)}
                numbers[group] = [number for number in rows if self._counts(group, number)]
                data[group] = [rows[number] for number in numbers[group]]
        self._require(self.motion)

        def name_at(loc: tuple[Any, ...]) -> str:
            return row_name(loc[0], numbers[loc[0]][loc[1]], loc[2]) if len(loc) > 2 else str(loc[0])

        application = self._validated(Application, data, name_at)
        return None if self.errors.keys() - MOTOR.keys() else application

    def row(self, group: str, number: int) -> dict[str, Any]:
        names = ((name, row_name(group, number, name)) for name in GROUPS[group])
        return {name: self.values[full] for name, full in names if full in self.values}

    def _counts(self, group: str, number: int) -> bool:
        return group == "moves" or self._is_load({name: row_name(group, number, name) for name in GROUPS[group]})

    def _motor(self) -> MotorChoice | None:
        if self.values.keys().isdisjoint(MOTOR):
            return None

        def part(names: Iterable[str], prefix: str) -> dict[str, Any]:
            return {name.removeprefix(prefix): self.values[name] for name in names if name in self.values}

        data = part(MOTOR.keys() - MOTOR_RATINGS.keys() - MOTOR_STEPPER.keys(), "motor_")
        data["model"] = data.pop("motor", "")
        data["ratings"] = part(MOTOR_RATINGS, "motor_") or None
        data["stepper"] = part(MOTOR_STEPPER, STEPPER_PREFIX) or None
        motor = self._validated(MotorChoice, data, _motor_field_at, MOTOR)
        # The model looks at the curve's order only once the stepper's other figures are there.
        if why := order_problem(point["rpm"] for point in self.values.get(PULL_OUT, ())):
            self.errors.setdefault(PULL_OUT, _(why))
        return motor if self.errors.keys().isdisjoint(MOTOR) else None

    def pairs(self, motor: bool = True) -> address.Pairs:
        pairs = self._written(name for name in self.texts if motor or name not in MOTOR)
        if self.application is None and "motion" in self.settings:
            pairs.append(("motion", self.motion))
        if self.display.system == "in":
            pairs.append(("units", "in"))
        return pairs + self.carried + self.strays

    @property
    def motor_is_proposed(self) -> bool:
        """The user has neither picked another motor nor typed anything about this one."""
        typed = {name: self.texts[name] for name in MOTOR if self.texts.get(name)}
        return typed == {"motor": self.settings.get(PROPOSED)}

    @property
    def carried(self) -> address.Pairs:
        return [pair for pair in super().carried if pair[0] != PROPOSED or self.motor_is_proposed]

    def query_with(self, application: Application) -> str:
        """The link to another application, with this one's motor, units and carried fields."""
        return address.write_query(address.pairs_for(application, self.motor, self.display.system) + self.carried)


def _motor_field_at(loc: tuple[Any, ...]) -> str:
    if loc[0] == "stepper":
        return STEPPER_PREFIX + loc[1] if len(loc) > 1 else PULL_OUT
    return "motor" if loc[0] == "model" else f"motor_{loc[-1]}"
