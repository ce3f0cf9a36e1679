"""Turns one row of a spreadsheet of axes into an application."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from app.errors import UserError
from app.formats import axis_words as words
from app.formats.columns.axis_headings import (
    ADDED_UP,
    COMPONENTS,
    FIELDS,
    Meaning,
    factor_for,
    in_doubt,
    is_unit,
    measure_for,
)
from app.formats.columns.evidence import holds_a_number, is_along_the_rail, speaks_of_a_load
from app.formats.display import exact
from app.formats.fields import PAYLOAD
from app.formats.measures import Measure, spelling
from app.formats.numerals import MAX_LENGTH, AmbiguousNumberError, Mark, normalise, quoted, unit_after
from app.formats.problems import message_for, real_errors
from app.formats.quantities import is_plus_minus
from app.formats.tables.amounts import is_blank, read_cell, settled, signed
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import words_of
from app.formats.tables.reader import Column, Row, located
from app.i18n import N_, _, in_a_row
from app.sizing.application import MAX_NAME, Application

MAX_QUANTITY = 100_000
MAX_REMARKS = 2000

FORCE_DIRECTION = N_(
    "This may give the direction of a force, but a force is sized along the rail. Assign one that acts across "
    "the rail to Fy or Fz. Then set this column to “ignore”."
)
_EMPTY_PAYLOAD = N_("it is empty. Enter the payload, or 0 if there is none.")


@dataclass(frozen=True)
class Fault:
    text: str
    """With its row and column."""
    column: Column | None = None
    for_all: str = ""
    """Where the fault lies with the column or with its absence: the same, said once for all rows."""

    @property
    def kind(self) -> tuple[Column | None, str]:
        return self.column, self.for_all


@dataclass
class ReadRow:
    number: int
    cells: list[Cell] = field(default_factory=list)
    name: str = ""
    quantity: int = 1
    application: dict[str, Any] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    not_counted: str = ""
    remarks: str = ""
    mounting: str = "horizontal"


class _ColumnError(UserError):
    def __init__(self, message: str, for_all: str) -> None:
        super().__init__(message)
        self.for_all = for_all


class RowReader:
    def __init__(
        self, columns: list[Column], meanings: list[Meaning], mark: Mark, keys: list[str], strict: bool
    ) -> None:
        self.pairs, self.mark, self.keys, self.strict = list(zip(columns, meanings, strict=True)), mark, keys, strict
        self.columns = {name: column for column, meaning in reversed(self.pairs) for name in meaning.fields}
        self.unclear: set[Column] = set()
        self.notes: dict[str, list[int]] = defaultdict(list)

    def read(self, row: Row) -> ReadRow:
        read = ReadRow(row.number)
        values: dict[str, Any] = {}
        stated = self._units_in(row)
        for (column, meaning), cell in zip(self.pairs, row.cells, strict=True):
            try:
                if stated and meaning.fields and not meaning.unit and in_doubt(measure_for(meaning.fields[0]), stated):
                    meaning = replace(meaning, factor=None)
                _add(values, self._value(row, column, meaning, cell))
                if meaning.fields and measure_for(meaning.fields[0]):
                    cell = settled(cell, self.mark)
                elif not meaning.fields and isinstance(cell, str) and re.fullmatch(r"0|-?[1-9]\d{0,8}", cell):
                    cell = float(cell)
            except UserError as error:
                for_all = error.for_all if isinstance(error, _ColumnError) else ""
                read.faults.append(Fault(located([row.number], str(error), column), column, for_all))
                # The result may have another decimal mark or title. Fed back in, a doubtful number must stay doubtful.
                cell = _flagged(cell) if isinstance(error, AmbiguousNumberError) else cell
            if not meaning.old_result:
                read.cells.append(_flagged(cell) if row.problem and meaning.fields == ("stroke_mm",) else cell)
        read.name, read.quantity = values.pop("name", ""), values.pop("quantity", 1)
        read.mounting = values.get("orientation", read.mounting)
        read.remarks = values.pop("remarks", "")[:MAX_REMARKS]
        read.not_counted = "; ".join(
            f"{key} = {text_of(cell)[:100]}"
            for key, (_column, meaning), cell in zip(self.keys, self.pairs, row.cells, strict=True)
            if _is_left_out(meaning, cell)
        )
        if speaks_of_a_load(read.remarks):
            self.notes[_("the remark names a load. Remarks are not counted in the sizing.")].append(row.number)
        if row.problem:
            read.faults = [Fault(located([row.number], row.problem))]
        elif not read.faults:
            self._finish(read, values)
        return read

    def _finish(self, read: ReadRow, values: dict[str, Any]) -> None:
        payload = {name: values.pop(name) for name in PAYLOAD if name in values}
        forces = self._forces(values, {name: mm for name, mm in payload.items() if name != "mass_kg"})
        read.application = values
        if payload:
            read.application["masses"] = [payload]
        if forces:
            read.application["forces"] = list(forces.values())
        try:
            Application.model_validate(read.application)
        except ValidationError as error:
            read.faults += [
                self._contradiction(read.number, item, list(forces)) for item in real_errors(error.errors())
            ]
        if "mass_kg" in self.columns and "mass_kg" not in payload:
            column = self.columns["mass_kg"]
            read.faults.append(Fault(located([read.number], _(_EMPTY_PAYLOAD), column), column))

    def _forces(self, values: dict[str, Any], point: dict[str, float]) -> dict[str, dict[str, Any]]:
        """Takes the force columns out of `values`. Each force goes by its field, and is named after its column."""
        downhill = 1 if values.get("incline_deg", 0) < 0 else -1
        forces: dict[str, dict[str, Any]] = {}
        for name, when in ("force_n", "always"), ("press_force_n", "dwell"):
            if newtons := values.pop(name, 0):
                forces[name] = {"name": self.columns[name].heading[:MAX_NAME], "fx_n": downhill * newtons, "when": when}
        if components := {name: value for name in COMPONENTS if (value := values.pop(name, 0))}:
            forces[""] = components
        return {name: force | point for name, force in forces.items()}

    def _contradiction(self, number: int, item: Any, forces: list[str]) -> Fault:
        group, name = item["loc"][0], str(item["loc"][-1])
        if group == "forces" and name == "fx_n":
            name = forces[item["loc"][1]] or name
        elif group not in ("masses", "forces"):
            name = str(group)
        message = (
            _("Give a stroke.")
            if name == "stroke_mm" and item["type"] == "inconsistent"
            else message_for(item, FIELDS[name])
        )
        if column := self.columns.get(name):
            return Fault(located([number], message, column), column)
        label = _(FIELDS[name].label)
        return Fault(
            _("Row {number}, no column for “{label}”: {message}", number=number, label=label, message=message),
            None,
            _("No column gives “{label}”. {message}", label=label, message=message),
        )

    def _units_in(self, row: Row) -> list[tuple[Measure, str]]:
        cells = (
            (meaning, cell) for (_column, meaning), cell in zip(self.pairs, row.cells, strict=True) if meaning.fields
        )
        found = ((measure_for(meaning.fields[0]), _unit_of(cell)) for meaning, cell in cells)
        return [(measure, unit) for measure, unit in found if measure and unit and measure.factor(unit)]

    def _value(self, row: Row, column: Column, meaning: Meaning, cell: Cell) -> dict[str, Any]:
        text, name = text_of(cell), meaning.fields[0] if meaning.fields else ""
        if name in ("name", "remarks"):
            return {name: " ".join(text.split())}
        if is_blank(cell) or (name.startswith("max_") and text.lower() in ("n/a", "none", "any")):
            if name == "mass_kg" and not (meaning.chosen or meaning.part):
                raise UserError(_(_EMPTY_PAYLOAD))
            if name == "orientation":
                self.notes[_("no mounting is given, so it is taken as horizontal.")].append(row.number)
            return {}
        if not name:
            if not meaning.chosen:
                self._refuse_to_skip(column, meaning, cell)
            return {}
        if measure_for(name):
            return self._quantity(row, column, meaning, cell)
        if FIELDS[name].kind == "many" and not FIELDS[name].choices:
            return {} if text.lower() in ("all", "any") else {name: FIELDS[name].several(text)}
        if FIELDS[name].kind == "many":
            parts = re.split(r"[\s,;/+]+", normalise(text).strip(" ,;"))
            return {} if text.lower() in ("all", "any") else {name: [_choice(name, part) for part in parts]}
        if name == "orientation" and not words.choice_for(name, text):
            return {name: self._mounting(row, column, text)}
        return {name: _choice(name, text)}

    def _mounting(self, row: Row, column: Column, text: str) -> object:
        if (ticked := words.choice_for("orientation", column.heading)) and text.lower() in words.TICKED:
            return ticked
        if not (mounting := words.mounting_of_phrase(text)):
            return _choice("orientation", text)
        label = _(FIELDS["orientation"].choices[mounting])
        self.notes[_("{text} is read as the mounting “{label}”.", text=quoted(text), label=label)].append(row.number)
        return mounting

    def _refuse_to_skip(self, column: Column, meaning: Meaning, cell: Cell) -> None:
        text, ask = text_of(cell), _("Say what this column is.")
        if meaning.doubtful and meaning.worded:
            if is_along_the_rail(cell):
                return
            raise _ColumnError(_(FORCE_DIRECTION), _(FORCE_DIRECTION))
        if meaning.doubtful and text != "0":
            raise _ColumnError(
                _("this looks like a load or a limit, but the heading is not understood. Say what this column is."), ask
            )
        if self.strict and _is_left_out(meaning, cell):
            raise _ColumnError(_("{text} would not be counted. Say what this column is.", text=quoted(text)), ask)
        if re.fullmatch(r"|(?:\w+ )?(?:units?|uom|einheit)", words_of(column.heading)) and (
            is_unit(text) or words.INCH_WORDS.search(text)
        ):
            found, general = _("{text} is a unit.", text=quoted(text)), _("This column holds units.")
            advice = _("Choose the unit of each column that it is for, and then ignore this one.")
            raise _ColumnError(in_a_row([found, advice]), in_a_row([general, advice]))

    def _quantity(self, row: Row, column: Column, meaning: Meaning, cell: Cell) -> dict[str, Any]:
        if meaning.fields == ("gear_ratio",) and re.search("[:/]", normalise(text_of(cell))):
            raise UserError(
                _(
                    "{text} has two readings. Give the turns of the motor for one turn of the screw.",
                    text=quoted(text_of(cell)),
                )
            )
        if signed(cell) != cell:
            self.notes[_("a number in brackets or with a minus after it is read as negative.")].append(row.number)
        if meaning.fields == ("max_positioning_accuracy_mm",) and is_plus_minus(text_of(cell)):
            self.notes[_("an accuracy such as ±0.1 is taken as 0.1, the stricter reading.")].append(row.number)
        unit = _unit_of(cell)
        if unit.endswith("?"):
            raise UserError(
                _(
                    "{text} was in doubt before. Check its row, and write it without the “?”.",
                    text=quoted(text_of(cell)),
                )
            )
        fitting = (name for name in meaning.fields if (measure := measure_for(name)) and measure.factor(unit))
        name = next(fitting, meaning.fields[0])
        measure = measure_for(name)
        assert measure is not None
        if unit and not measure.factor(unit) and (factor := factor_for(name, unit)):
            measure = replace(measure, factors={spelling(unit): factor})
            self.notes[conversion_note(name, unit)].append(row.number)
        value = read_cell(cell, measure, meaning.factor or 1, self.mark)
        if meaning.factor is None and value and not unit:
            self.unclear |= {column} if (column, meaning) in self.pairs else set()
            raise _ColumnError(
                _(
                    "the unit of {text} is not clear. Give it in the heading or in the cell.",
                    text=quoted(text_of(cell)),
                ),
                _("The unit of the bare numbers is not clear. Say which it is."),
            )
        if value < 0 and name in ("mass_kg", "drag_n"):
            raise UserError(_("Must not be negative."))  # In a sum it would pass unnoticed.
        if name == "quantity" and not (value.is_integer() and 1 <= value <= MAX_QUANTITY):
            self.notes[_("the quantity is not a whole number above zero, so a project would get 1.")].append(row.number)
            return {}
        return {name: int(value) if name in ("quantity", "reliability_percent") and value.is_integer() else value}


def conversion_note(name: str, unit: str) -> str:
    """For a weight that stands for a mass, or the other way round."""
    measure = measure_for(name)
    assert measure is not None
    value = exact(factor_for(name, unit) or 1)
    return _("1 {given} is taken as {value} {unit}.", given=unit, value=value, unit=measure.unit)


def _is_left_out(meaning: Meaning, cell: Cell) -> bool:
    return meaning.unknown and (holds_a_number(cell) or (meaning.worded and not is_blank(cell)))


@lru_cache(maxsize=64)
def _unit_of(cell: Cell) -> str:
    return unit_after(text_of(signed(cell))[:MAX_LENGTH])


def _flagged(cell: Cell) -> str:
    return f"{text_of(cell)} ?"


def _choice(name: str, text: str) -> object:
    return FIELDS[name].choice(words.choice_for(name, text) or normalise(text))


def _add(values: dict[str, Any], more: dict[str, Any]) -> None:
    for name, value in more.items():
        if name in values and name in ADDED_UP:
            values[name] = float(f"{values[name] + value:.14g}")
        elif name == "remarks":
            values[name] = "; ".join(filter(None, (values.get(name), value)))
        else:
            values[name] = value
