"""Turns the texts of the form or the link into an application, keeping each text and what is wrong with it."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from app.errors import UserError
from app.formats import address, fields, pull_out
from app.formats.display import Display, number, with_unit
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
from app.formats.measures import NUMBER, Measure
from app.formats.numerals import plain, quoted, unit_after
from app.formats.problems import message_for, real_errors
from app.formats.quantities import is_plus_minus, read_quantity
from app.i18n import _
from app.sizing.application import MAX_LOADS, MAX_MOVES, Application
from app.sizing.motor import MotorChoice

MAX_ROWS = {"masses": MAX_LOADS, "forces": MAX_LOADS, "moves": MAX_MOVES}
MOTION_FIELDS = {
    way: tuple(name for name, field in SCALARS.items() if way in field.declared.ways)
    for way in ("speed", "time", "cycle")
}
CARRIED = ("unit", "axis", "project")
"""Travel with the application without being part of it: a unit to check, and where to save."""

_SETTINGS = {"units": ("mm", "in"), "typed": ("mm", "in"), "motion": tuple(MOTION_FIELDS)}
_TRACKING = ("utm_", "fbclid", "gclid", "mc_")

Model = TypeVar("Model", bound=BaseModel)


class Form:
    """`units` chooses the display. Only `typed`, which the page sends, makes a bare number mean inches or pounds."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.texts: dict[str, str] = {}
        self.values: dict[str, Any] = {}
        self.errors: dict[str, str] = {}
        self.strays: address.Pairs = []
        """What the link holds that is no field, or is a field's second value."""
        self.settings: dict[str, str] = {}
        self.rows = {"masses": 1, "forces": 0, "moves": 0}
        for name, text in pairs:
            self._take(name, text.strip())
        self.display = Display(self.settings.get("units", "mm"))
        self.typed = self.settings.get("typed", "mm")
        self.motion = self.settings.get("motion") or (
            "cycle" if self.rows["moves"] else "time" if self.texts.get("move_time_s") else "speed"
        )
        for name, text in self.texts.items():
            self._read(name, text)
        self.application = self._application()
        self.motor = self._motor()

    @classmethod
    def of_query(cls, query: str) -> "Form":
        return cls(address.parse_query(query))

    def _take(self, name: str, text: str) -> None:
        row = fields.row_of(name)
        name = row_name(*row) if row else name
        field = fields.field_named(name)
        if name in (*CARRIED, "exact") or text in _SETTINGS.get(name, ()):
            self.settings[name] = text
        elif field is None or (row and row[1] > MAX_ROWS[row[0]]):
            if not name.startswith(_TRACKING):
                self._stray(name, text, _why_unknown(name, text, row if field else None))
        elif field.kind == "many":
            self.texts[name] = f"{self.texts.get(name, '')},{text}".strip(",")
        elif self.texts.setdefault(name, text) != text:
            self._stray(
                name,
                text,
                _(
                    "The link gives two values: {first} and {second}.",
                    first=quoted(self.texts[name]),
                    second=quoted(text),
                ),
            )
        elif row:
            self.rows[row[0]] = max(self.rows[row[0]], row[1])

    def _stray(self, name: str, text: str, message: str) -> None:
        self.strays.append((name, text))
        if len(self.strays) <= 10:
            self.errors[name] = message

    def is_active(self, name: str) -> bool:
        """The page keeps what was typed for the other ways of giving the motion, but it does not count."""
        if "motion" not in self.settings:
            return True
        if name.startswith("moves."):
            return self.motion == "cycle"
        return name in MOTION_FIELDS[self.motion] or not (name in SCALARS and SCALARS[name].declared.ways)

    def _read(self, name: str, text: str) -> None:
        field = fields.field_named(name)
        assert field is not None
        try:
            if field.kind == "many":
                if (chosen := field.several(text)) or field.choices:
                    self.values[name] = chosen
            elif text and (value := self._value(field, text)) is not None:
                self.values[name] = value
        except UserError as error:
            if self.is_active(name):
                self.errors[name] = str(error)

    def _value(self, field: Field, text: str) -> Any:
        if field.measure:
            factor = field.measure.factor_in(self.typed)
            if factor != 1 and (field.measure.unit, text) in self._unrounded:
                return self._unrounded[field.measure.unit, text]
            value = read_quantity(text, field.measure, factor)
            return int(value) if field.declared.quantity == "count" and value.is_integer() else value
        if field.kind == "curve":
            return pull_out.read_curve(text, self.typed)
        if field.kind == "move_numbers":
            return fields.read_move_numbers(text)
        return field.choice(text) if field.choices else text

    def _application(self) -> Application | None:
        data = {name: self.values[name] for name in SCALARS if name in self.values and self.is_active(name)}
        numbers: dict[str, list[int]] = {}
        for group in GROUPS:
            if group != "moves" or self.motion == "cycle":
                rows = {number: self.row(group, number) for number in range(1, self.rows[group] + 1)}
                numbers[group] = [number for number in rows if self._counts(group, number, rows[number])]
                data[group] = [rows[number] for number in numbers[group]]
        self._require_motion()

        def name_at(loc: tuple[Any, ...]) -> str:
            return row_name(loc[0], numbers[loc[0]][loc[1]], loc[2]) if len(loc) > 2 else str(loc[0])

        application = self._validated(Application, data, name_at)
        return None if self.errors.keys() - MOTOR.keys() else application

    def row(self, group: str, number: int) -> dict[str, Any]:
        names = ((name, row_name(group, number, name)) for name in GROUPS[group])
        return {name: self.values[full] for name, full in names if full in self.values}

    def _counts(self, group: str, number: int, row: dict[str, Any]) -> bool:
        """A further mass or force that was left wholly empty is no load. An empty payload is an error."""
        if group == "masses" and "mass_kg" not in row and (row or (number == 1 and "mass_kg" in self.texts)):
            self.errors.setdefault(row_name(group, number, "mass_kg"), _("Enter the mass, or 0 if there is none."))
        filled = any(value != "always" or name != "when" for name, value in row.items())
        if group == "forces" and filled and not any(name.endswith(("_n", "_nm")) for name in row):
            names = [row_name(group, number, name) for name in GROUPS[group]]
            if self.errors.keys().isdisjoint(names):
                self.errors[names[0]] = _("Enter a force or a moment.")
        return filled or group == "moves"

    def _require_motion(self) -> None:
        if self.motion == "cycle" and not self.rows["moves"]:
            self.errors["moves"] = _("Add at least two moves.")
        for name in MOTION_FIELDS[self.motion]:
            declared = SCALARS[name].declared
            if declared.missing and name not in self.values and not self.texts.get(declared.unless):
                self.errors.setdefault(name, _(declared.missing))

    def _motor(self) -> MotorChoice | None:
        if self.values.keys().isdisjoint(MOTOR):
            return None

        def part(names: Iterable[str], prefix: str) -> dict[str, Any]:
            return {name.removeprefix(prefix): self.values[name] for name in names if name in self.values}

        data = part(MOTOR.keys() - MOTOR_RATINGS.keys() - MOTOR_STEPPER.keys(), "motor_")
        data["model"] = data.pop("motor", "")
        data["ratings"] = part(MOTOR_RATINGS, "motor_") or None
        data["stepper"] = part(MOTOR_STEPPER, STEPPER_PREFIX) or None
        motor = self._validated(MotorChoice, data, _motor_field_at)
        return motor if self.errors.keys().isdisjoint(MOTOR) else None

    def _validated(
        self, model: type[Model], data: dict[str, Any], name_at: Callable[[tuple[Any, ...]], str]
    ) -> Model | None:
        unreadable = bool(self.errors)
        try:
            return model.model_validate(data)
        except ValidationError as error:
            for item in real_errors(error.errors()):
                name = name_at(item["loc"])
                # A contradiction may be no more than the absence of a field that could not be read.
                if not (unreadable and item["type"] == "inconsistent"):
                    self.errors.setdefault(name, message_for(item, fields.field_named(name), self.display.system))
        return None

    @cached_property
    def _unrounded(self) -> dict[tuple[str, str], float]:
        """The values behind the rounded inch figures that the page showed: a change of units must change nothing."""
        found = {}
        for entry in self.settings.get("exact", "").split()[: address.MAX_PAIRS]:
            unit, _colon, text = entry.partition(":")
            try:
                value = read_quantity(text, NUMBER, mark=".")
            except UserError:
                continue
            found[unit, _rounded(Display("in").convert(value, unit))] = value
        return found

    @cached_property
    def _inch_figures(self) -> dict[tuple[str, str], float]:
        """The first value behind each rounded inch figure."""
        figures: dict[tuple[str, str], float] = {}
        for name, value in self.values.items():
            if measure := self._inch_measure(name):
                figures.setdefault((measure.unit, _rounded(value / measure.factor_in("in"))), value)
        return figures

    def _inch_measure(self, name: str) -> Measure | None:
        field = fields.field_named(name) if self.display.system == "in" else None
        return field.measure if field and field.measure and field.measure.inch_unit else None

    @property
    def exact(self) -> str:
        """For the page's hidden field of that name."""
        return " ".join(f"{unit}:{plain(value)}" for (unit, _figure), value in self._inch_figures.items())

    def shown(self, name: str) -> str:
        """The text for a field when the whole form is drawn."""
        field = fields.field_named(name)
        assert field is not None
        if name not in self.texts:
            return "0" if name == "mass_kg" and name not in self.errors else ""
        if name not in self.values:
            return self._unread(name, self.display.system)
        value = self.values[name]
        if field.kind == "curve":
            return pull_out.write_curve(value, self.display.system, "\n")
        if self.typed == self.display.system and _is_half_band(name, self.texts[name]):
            return self.texts[name]
        if field.measure and self.typed == self.display.system and unit_after(self.texts[name]):
            return self.texts[name] if "typed" in self.settings or self.typed == "mm" else plain(value)
        if measure := self._inch_measure(name):
            figure = _rounded(value / measure.factor_in("in"))
            return figure if self._inch_figures[measure.unit, figure] == value else f"{plain(value)} {measure.unit}"
        return address.text_of(field, value)

    def _unread(self, name: str, system: str) -> str:
        """A text that could not be read. Where bare numbers now mean another unit, it gets the one it was typed in."""
        field, text = fields.field_named(name), self.texts[name]
        if field and field.measure and field.measure.inch_unit and system != self.typed and text[-1:].isdigit():
            return text if unit_after(text) else f"{text} {field.measure.unit_in(self.typed)}"
        return text

    def chosen(self, name: str) -> list[str]:
        """The selected choices of a field, as tokens."""
        value = self.values.get(name, _default(name))
        if value is None:
            return []
        return [fields.token(item) for item in (value if isinstance(value, list | tuple) else [value])]

    def echo(self, name: str, text: str) -> str:
        """How `text` was read, unless it is plainly the number that the field's unit suggests."""
        field = fields.field_named(name)
        if name == PULL_OUT and name in self.values:
            return pull_out.described(self.values[name], self.display)
        if not field or not field.measure or name not in self.values or name in self.errors:
            return ""
        value = self.values[name] / field.measure.factor_in(self.display.system)
        if text in (plain(value), _rounded(value), plain(float(f"{value:.12g}"))):
            return ""
        unit = field.measure.unit_in(self.display.system)
        read, band = (with_unit(number(size, digits=6).replace(",", ""), unit) for size in (value, 2 * value))
        if _is_half_band(name, text):
            return _(
                "Taken as {read}, the stricter reading. Type {band} to allow the whole band.", read=read, band=band
            )
        return f"= {read}"

    def pairs(self, motor: bool = True) -> address.Pairs:
        """What counts, each value written so that it reads back exactly, and each unreadable text as it was typed."""
        pairs = []
        for name in self.texts:
            field, value = fields.field_named(name), self.values.get(name)
            assert field is not None
            if not self.is_active(name) or (name in MOTOR and not motor):
                continue
            if value is None:
                if name in self.errors:
                    pairs.append((name, self._unread(name, "mm")))
            elif field.measure or not field.choices or not self._is_default(name):
                pairs.append((name, address.text_of(field, value, self.display.system)))
        if self.application is None and "motion" in self.settings:
            pairs.append(("motion", self.motion))
        if self.display.system == "in":
            pairs.append(("units", "in"))
        return pairs + self.carried + self.strays

    def is_given(self, name: str) -> bool:
        return name in self.values and not self._is_default(name)

    def _is_default(self, name: str) -> bool:
        default = _default(name)
        return bool(
            set(default) == set(self.values[name]) if isinstance(default, tuple) else default == self.values[name]
        )

    @property
    def carried(self) -> address.Pairs:
        return [(name, self.settings[name]) for name in CARRIED if self.settings.get(name)]

    @cached_property
    def query(self) -> str:
        return address.write_query(self.pairs())

    def query_with(self, application: Application) -> str:
        """The link to another application, with this one's motor, units and carried fields."""
        return address.write_query(address.pairs_for(application, self.motor, self.display.system) + self.carried)


def _motor_field_at(loc: tuple[Any, ...]) -> str:
    if loc[0] == "stepper":
        return STEPPER_PREFIX + loc[1] if len(loc) > 1 else PULL_OUT
    return "motor" if loc[0] == "model" else f"motor_{loc[-1]}"


def _is_half_band(name: str, text: str) -> bool:
    """THK gives positioning accuracy without a sign, so ±0.1 could stand for 0.1 or for 0.2."""
    return name == "max_positioning_accuracy_mm" and is_plus_minus(text)


def _default(name: str) -> Any:
    field = fields.field_named(name)
    assert field is not None
    return field.default


def _rounded(value: float) -> str:
    return plain(float(f"{value:.5g}"))


def _why_unknown(name: str, text: str, surplus_row: tuple[str, int, str] | None) -> str:
    if surplus_row:
        return _("There is no room for more than {count} rows of this kind.", count=MAX_ROWS[surplus_row[0]])
    if name in _SETTINGS:
        return _("{text} is not one of {choices}.", text=quoted(text), choices=", ".join(_SETTINGS[name]))
    return _(
        "The link has this field, but the selector does not know it. Enter its value in the form, then press Update."
    )
