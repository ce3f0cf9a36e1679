"""What every form does with the texts of a page or a link: it reads them, keeps them and says what is wrong."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, ValidationError

from app.catalogue.options import joined
from app.errors import UserError
from app.formats import address, fields, pull_out
from app.formats.display import Display, with_unit
from app.formats.fields import PULL_OUT, SCALARS, Field
from app.formats.measures import NUMBER, Measure
from app.formats.numerals import Mark, mark_for, plain, quoted, unit_after
from app.formats.problems import message_for, real_errors
from app.formats.quantities import is_plus_minus, read_quantity
from app.i18n import ENGLISH, LANGUAGES, _, figure, language

MOTION_FIELDS = {
    way: tuple(name for name, field in SCALARS.items() if way in field.declared.ways)
    for way in ("speed", "time", "cycle")
}
UNIT_SETTINGS: dict[str, tuple[str, ...]] = {"units": ("mm", "in"), "typed": ("mm", "in"), "typed_in": tuple(LANGUAGES)}
_TRACKING = ("utm_", "fbclid", "gclid", "mc_")

Model = TypeVar("Model", bound=BaseModel)


class BaseForm(ABC):
    """`units` chooses the display. Only `typed`, which the page sends, makes a bare number mean inches or pounds.

    Likewise only `typed_in`, the page's language, says how its commas and points are meant. A link has one reading.
    """

    CARRIED: ClassVar[tuple[str, ...]]
    """Fields that travel with the form without being part of what is sized."""
    SETTINGS: ClassVar[dict[str, tuple[str, ...]]]
    """Each setting with its choices."""
    PAYLOAD: ClassVar[str]
    """The name of the first mass."""

    def __init__(self, pairs: Iterable[tuple[str, str]], rows: dict[str, int]) -> None:
        """`rows` holds the number of rows that each list has at least."""
        self.texts: dict[str, str] = {}
        self.values: dict[str, Any] = {}
        self.errors: dict[str, str] = {}
        self.strays: address.Pairs = []
        """What the link holds that is no field, or is a field's second value."""
        self.settings: dict[str, str] = {}
        self.rows = rows
        for name, text in pairs:
            self._take(self._usual_name(name), text.strip())
        self.display = Display(self.settings.get("units", "mm"))
        self.typed = self.settings.get("typed", "mm")
        self.mark = mark_for(self.settings.get("typed_in", ENGLISH))

    @classmethod
    def of_query(cls, query: str) -> Self:
        return cls(address.parse_query(query))  # type: ignore[call-arg]

    @abstractmethod
    def field_named(self, name: str) -> Field | None: ...

    @abstractmethod
    def is_active(self, name: str) -> bool:
        """The page keeps what was typed for the other ways of giving the motion, but it does not count."""

    @abstractmethod
    def row(self, group: str, number: int) -> dict[str, Any]:
        """The values of one row of a list, by their short names."""

    @abstractmethod
    def pairs(self) -> address.Pairs:
        """What counts, each value written so that it reads back exactly, and each unreadable text as it was typed."""

    @abstractmethod
    def _rows_of(self, name: str) -> list[tuple[str, int, int]]:
        """For each list that a field stands in: its name, the number of the row, and the most rows that it takes."""

    @abstractmethod
    def _why_unknown(self) -> str: ...

    def _usual_name(self, name: str) -> str:
        return name

    def field(self, name: str) -> Field:
        field = self.field_named(name)
        assert field is not None, name
        return field

    def _take(self, name: str, text: str) -> None:
        field = self.field_named(name)
        rows = self._rows_of(name) if field else []
        if name in (*self.CARRIED, "exact") or text in self.SETTINGS.get(name, ()):
            self.settings[name] = text
        elif name in self.SETTINGS:
            choices = joined(self.SETTINGS[name])
            self._stray(name, text, _("{text} is not one of {choices}.", text=quoted(text), choices=choices))
        elif field is None:
            if not name.startswith(_TRACKING):
                self._stray(name, text, self._why_unknown())
        elif full := [most for _group, row, most in rows if row > most]:
            self._stray(name, text, _("There is no room for more than {count} rows of this kind.", count=full[0]))
        elif field.kind != "many" and self.texts.setdefault(name, text) != text:
            first, second = quoted(self.texts[name]), quoted(text)
            self._stray(name, text, _("The link gives two values: {first} and {second}.", first=first, second=second))
        else:
            if field.kind == "many":
                self.texts[name] = f"{self.texts.get(name, '')},{text}".strip(",")
            for group, row, _most in rows:
                self.rows[group] = max(self.rows[group], row)

    def _read_all(self) -> None:
        for name, text in self.texts.items():
            self._read(name, text)

    def _written(self, names: Iterable[str]) -> address.Pairs:
        """Those of the fields that count, for the link."""
        pairs = []
        for name in filter(self.is_active, names):
            field, value = self.field(name), self.values.get(name)
            if value is None:
                if name in self.errors:
                    pairs.append((name, self._unread(name, "mm", "typed")))
            elif field.measure or not field.choices or not self._is_default(name):
                pairs.append((name, address.text_of(field, value, self.display.system)))
        return pairs

    def _require(self, way: str, prefix: str = "") -> None:
        """Asks for what a way of giving the motion needs."""
        if way == "cycle" and not self.rows[f"{prefix}moves"]:
            self.errors[f"{prefix}moves"] = _("Add at least two moves.")
        for name in MOTION_FIELDS[way]:
            declared = SCALARS[name].declared
            if declared.missing and prefix + name not in self.values and not self.texts.get(prefix + declared.unless):
                self.errors.setdefault(prefix + name, _(declared.missing))

    def _is_load(self, names: dict[str, str]) -> bool:
        """A further mass or force that was left wholly empty is no load. An empty payload is an error.

        `names` holds the full name of each field of the row.
        """
        row = {name: self.values[full] for name, full in names.items() if full in self.values}
        mass = names.get("mass_kg")
        if mass and "mass_kg" not in row and (row or (mass == self.PAYLOAD and mass in self.texts)):
            self.errors.setdefault(mass, _("Enter the mass, or 0 if there is none."))
        filled = any(name != "when" or not self._is_default(names[name]) for name in row)
        has_force = any(name.endswith(("_n", "_nm")) for name in row)
        if not mass and filled and not has_force and self.errors.keys().isdisjoint(names.values()):
            self.errors[names["fx_n"]] = _("Enter a force or a moment.")
        return filled

    def _stray(self, name: str, text: str, message: str) -> None:
        self.strays.append((name, text))
        if len(self.strays) <= 10:
            self.errors[name] = message

    def _read(self, name: str, text: str) -> None:
        field = self.field(name)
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
            shown = field.measure.unit, text.replace(",", ".") if self.mark == "typed_comma" else text
            if factor != 1 and shown in self._unrounded:
                return self._unrounded[shown]
            value = read_quantity(text, field.measure, factor, self.mark)
            return int(value) if field.declared.quantity == "count" and value.is_integer() else value
        if field.kind == "curve":
            return pull_out.read_curve(text, self.typed, self.mark)
        if field.kind == "move_numbers":
            return fields.read_move_numbers(text)
        return field.choice(text) if field.choices else text

    def _validated(
        self,
        model: type[Model],
        data: dict[str, Any],
        name_at: Callable[[tuple[Any, ...]], str],
        fed_by: Iterable[str] | None = None,
    ) -> Model | None:
        """`fed_by` names the fields that `data` comes from, where those are only a part of the form."""
        unreadable = not self.errors.keys().isdisjoint(self.errors if fed_by is None else fed_by)
        try:
            return model.model_validate(data)
        except ValidationError as error:
            for item in real_errors(error.errors()):
                name = name_at(item["loc"])
                # A contradiction may be no more than the absence of a field that could not be read.
                if not (unreadable and item["type"] == "inconsistent"):
                    self.errors.setdefault(name, message_for(item, self.field_named(name), self.display.system))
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
        field = self.field_named(name) if self.display.system == "in" else None
        return field.measure if field and field.measure and field.measure.inch_unit else None

    @property
    def exact(self) -> str:
        """For the page's hidden field of that name."""
        return " ".join(f"{unit}:{plain(value)}" for (unit, _figure), value in self._inch_figures.items())

    def shown(self, name: str) -> str:
        """The text for a field when the whole form is drawn."""
        field = self.field(name)
        if name not in self.texts:
            return "0" if name == self.PAYLOAD and name not in self.errors else ""
        if name not in self.values:
            return self._unread(name, self.display.system, mark_for(language()))
        value = self.values[name]
        if field.kind == "curve":
            return figure(pull_out.write_curve(value, self.display.system, "\n"))
        text, as_typed = self.texts[name], self.typed == self.display.system
        if not field.measure:
            return address.text_of(field, value)
        if (
            as_typed
            and (unit_after(text) or _is_half_band(name, text))
            and self._reads(name, mark_for(language())) == value
        ):
            return text
        if measure := self._inch_measure(name):
            inches = _rounded(value / measure.factor_in("in"))
            return figure(
                inches if self._inch_figures[measure.unit, inches] == value else f"{plain(value)} {measure.unit}"
            )
        return figure(address.text_of(field, value))

    def _reads(self, name: str, mark: Mark) -> object:
        """What a field's text would mean under another mark."""
        if mark == self.mark:
            return self.values.get(name)
        field, text = self.field(name), self.texts[name]
        try:
            if field.kind == "curve":
                return pull_out.read_curve(text, self.typed, mark)
            return field.measure and read_quantity(text, field.measure, field.measure.factor_in(self.typed), mark)
        except UserError:
            return None

    def _unread(self, name: str, system: str, mark: Mark) -> str:
        """A text that could not be read. Where bare numbers now mean another unit, it gets the one it was typed in.

        Where another language would give it one reading, it gets a question mark, so that it stays in doubt.
        """
        field, text = self.field_named(name), self.texts[name]
        if self._reads(name, mark) is not None:
            unit = field.measure.unit_in(self.typed) if field and field.measure and not unit_after(text) else ""
            return f"{text} {unit}".strip() + " ?"
        if field and field.measure and field.measure.inch_unit and system != self.typed and text[-1:].isdigit():
            return text if unit_after(text) else f"{text} {field.measure.unit_in(self.typed)}"
        return text

    def chosen(self, name: str) -> list[str]:
        """The selected choices of a field, as tokens."""
        value = self.values.get(name, self.field(name).default)
        if value is None:
            return []
        return [fields.token(item) for item in (value if isinstance(value, list | tuple) else [value])]

    def echo(self, name: str, text: str) -> str:
        """How `text` was read, unless it is plainly the number that the field's unit suggests."""
        field = self.field_named(name)
        if name == PULL_OUT and name in self.values:
            return pull_out.described(self.values[name], self.display)
        if not field or not field.measure or name not in self.values or name in self.errors:
            return ""
        value = self.values[name] / field.measure.factor_in(self.display.system)
        if text == figure(plain(value)) or text in map(figure, (_rounded(value), plain(float(f"{value:.12g}")))):
            return ""
        unit = field.measure.unit_in(self.display.system)
        read, band = (with_unit(figure(plain(float(f"{size:.6g}"))), unit) for size in (value, 2 * value))
        if _is_half_band(name, text):
            return _(
                "Taken as {read}, the stricter reading. Type {band} to allow the whole band.", read=read, band=band
            )
        return f"= {read}"

    def is_given(self, name: str) -> bool:
        return name in self.values and not self._is_default(name)

    def _is_default(self, name: str) -> bool:
        default = self.field(name).default
        return bool(
            set(default) == set(self.values[name]) if isinstance(default, tuple) else default == self.values[name]
        )

    @property
    def carried(self) -> address.Pairs:
        return [(name, self.settings[name]) for name in self.CARRIED if self.settings.get(name)]

    @cached_property
    def query(self) -> str:
        return address.write_query(self.pairs())


def _is_half_band(name: str, text: str) -> bool:
    """THK gives positioning accuracy without a sign, so ±0.1 could stand for 0.1 or for 0.2."""
    return name.endswith("max_positioning_accuracy_mm") and is_plus_minus(text)


def _rounded(value: float) -> str:
    return plain(float(f"{value:.5g}"))
