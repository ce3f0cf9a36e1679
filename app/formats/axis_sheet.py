"""Reads a sheet of axes: one application a row, or what is wrong with that row."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError

from app.errors import UserError
from app.formats import axis_words as words
from app.formats.axis_columns import (
    FIELDS,
    Meaning,
    in_doubt,
    is_heading,
    is_unit,
    meanings_of,
    measure_for,
    whole_heading,
)
from app.formats.fields import PAYLOAD
from app.formats.measures import Measure
from app.formats.numerals import MAX_LENGTH, AmbiguousNumberError, Mark, normalise, quoted, unit_after
from app.formats.problems import message_for, real_errors
from app.formats.tables.amounts import is_blank, mark_of, read_cell, settled, signed
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.headings import words_of
from app.formats.tables.reader import Column, Row, read_table, row_list
from app.sizing.application import Application

MAX_QUANTITY = 100_000

_RENAME = "Remove it, or begin its heading with “Note” to have it ignored."


@dataclass(frozen=True)
class Axis:
    number: int
    """Of its row."""
    cells: list[Cell]
    """The user's own, with numbers as numbers."""
    name: str
    quantity: int
    application: dict[str, Any] | None
    problem: str


@dataclass(frozen=True)
class AxisSheet:
    headings: list[str]
    understood: list[tuple[str, Meaning]]
    axes: list[Axis]
    notes: list[str]
    delimiter: str
    decimal_mark: str
    """With the delimiter: how to write a CSV that opens where this one came from."""


def read_axes(data: bytes, encoding: str = "") -> AxisSheet:
    table = read_table(data, is_heading, is_unit, "Stroke (mm), Speed (mm/s) and Payload (kg)", encoding)
    meanings = meanings_of(table)
    mark = mark_of(table, (n for n, m in enumerate(meanings) if m.fields and measure_for(m.fields[0])))
    reader = _RowReader(table.columns, meanings, mark)
    axes = [reader.read(row) for row in table.rows]
    notes = table.notes + [f"{row_list(numbers)}: {note}" for note, numbers in reader.notes.items()]
    if "mass_kg" not in reader.columns:
        notes.append("No column gives the payload, so every axis is sized without one.")
    if "orientation" not in reader.columns:
        notes.append("No column gives the mounting, so every axis is taken as horizontal.")
    pairs = list(zip(table.columns, meanings, strict=True))
    comma = mark == "," or (table.delimiter == ";" and mark != ".")
    return AxisSheet(
        [
            whole_heading(column, meaning, column in reader.unclear)
            for column, meaning in pairs
            if not meaning.old_result
        ],
        [(column.heading or f"Column {column.letter}", meaning) for column, meaning in pairs],
        axes,
        notes,
        ";" if comma or table.delimiter == ";" else ",",
        "," if comma else ".",
    )


class _RowReader:
    def __init__(self, columns: list[Column], meanings: list[Meaning], mark: Mark) -> None:
        self.pairs, self.mark = list(zip(columns, meanings, strict=True)), mark
        self.columns = {name: column for column, meaning in self.pairs for name in meaning.fields}
        self.unclear: set[Column] = set()
        self.notes: dict[str, list[int]] = defaultdict(list)

    def read(self, row: Row) -> Axis:
        values: dict[str, Any] = {}
        problems = [f"Row {row.number}: {row.problem}"] if row.problem else []
        cells: list[Cell] = []
        stated = self._units_in(row)
        for (column, meaning), cell in zip(self.pairs, row.cells, strict=True):
            try:
                if stated and meaning.fields and not meaning.unit and in_doubt(measure_for(meaning.fields[0]), stated):
                    meaning = replace(meaning, factor=None)
                values |= self._value(row, column, meaning, cell)
                if meaning.fields and measure_for(meaning.fields[0]):
                    cell = settled(cell, self.mark)
                elif not meaning.fields and isinstance(cell, str) and re.fullmatch(r"0|-?[1-9]\d{0,8}", cell):
                    cell = float(cell)
            except UserError as error:
                problems += [f"Row {row.number}, {column.title}: {error}"] * (not row.problem)
                # The result may have another decimal mark or title. Fed back in, a doubtful number must stay doubtful.
                cell = _flagged(cell) if isinstance(error, AmbiguousNumberError) else cell
            cell = _flagged(cell) if row.problem and meaning.fields == ("stroke_mm",) else cell
            cells += [cell] * (not meaning.old_result)
        name, quantity = values.pop("name", ""), values.pop("quantity", 1)
        payload = {field: values.pop(field) for field in PAYLOAD if field in values}
        data = values | ({"masses": [payload]} if payload else {})
        problems = problems or self._contradictions(row, data)
        return Axis(row.number, cells, name, quantity, None if problems else data, " ".join(problems[:4]))

    def _units_in(self, row: Row) -> list[tuple[Measure, str]]:
        cells = ((meaning, cell) for (_, meaning), cell in zip(self.pairs, row.cells, strict=True) if meaning.fields)
        found = ((measure_for(meaning.fields[0]), _unit_of(cell)) for meaning, cell in cells)
        return [(measure, unit) for measure, unit in found if measure and unit and measure.factor(unit)]

    def _contradictions(self, row: Row, data: dict[str, Any]) -> list[str]:
        try:
            Application.model_validate(data)
        except ValidationError as error:
            problems = []
            for item in real_errors(error.errors()):
                name = str(item["loc"][-1] if item["loc"][0] == "masses" else item["loc"][0])
                where = (
                    self.columns[name].title
                    if name in self.columns
                    else f"no column for the {FIELDS[name].label.lower()}"
                )
                message = message_for(item, FIELDS[name]).replace(", or a list of moves instead", "")
                problems.append(f"Row {row.number}, {where}: {message}")
            return problems
        return []

    def _value(self, row: Row, column: Column, meaning: Meaning, cell: Cell) -> dict[str, Any]:
        text, name = text_of(cell), meaning.fields[0] if meaning.fields else ""
        if name == "name":
            return {name: " ".join(text.split())}
        if is_blank(cell) or (name.startswith("max_") and text.lower() in ("n/a", "none", "any")):
            if name == "mass_kg":
                raise UserError("it is empty. Enter the payload, or 0 if there is none.")
            if name == "orientation":
                self.notes["no mounting is given, so it is taken as horizontal."].append(row.number)
            return {}
        if not name:
            if meaning.doubtful and text != "0":
                raise UserError(f"this looks like a load or a limit, but the heading is not understood. {_RENAME}")
            if re.fullmatch(r"|(?:\w+ )?(?:units?|uom|einheit)", words_of(column.heading)) and (
                is_unit(text) or words.INCH_WORDS.search(text)
            ):
                raise UserError(f"{quoted(text)} is a unit. Put it in the heading or beside the number instead.")
            return {}
        if measure_for(name):
            return self._quantity(row, column, meaning, cell)
        if FIELDS[name].kind == "many":
            parts = re.split(r"[\s,;/+]+", normalise(text).strip(" ,;"))
            return {} if text.lower() in ("all", "any") else {name: [_choice(name, part) for part in parts]}
        return {name: _choice(name, text)}

    def _quantity(self, row: Row, column: Column, meaning: Meaning, cell: Cell) -> dict[str, Any]:
        if signed(cell) != cell:
            self.notes["a number in brackets or with a minus after it is read as negative."].append(row.number)
        unit = _unit_of(cell)
        if unit.endswith("?"):
            raise UserError(
                f"{quoted(text_of(cell))} was in doubt before. Check its row, and write it without the “?”."
            )
        fitting = (name for name in meaning.fields if (measure := measure_for(name)) and measure.factor(unit))
        name = next(fitting, meaning.fields[0])
        measure = measure_for(name)
        assert measure is not None
        value = read_cell(cell, measure, meaning.factor or 1, self.mark)
        if meaning.factor is None and value and not unit:
            self.unclear |= {column} if (column, meaning) in self.pairs else set()
            raise UserError(f"the unit of {quoted(text_of(cell))} is not clear. Give it in the heading or in the cell.")
        if name == "quantity" and not (value.is_integer() and 1 <= value <= MAX_QUANTITY):
            self.notes["the quantity is not a whole number above zero, so a project would get 1."].append(row.number)
            return {}
        return {name: int(value) if name in ("quantity", "reliability_percent") and value.is_integer() else value}


def _unit_of(cell: Cell) -> str:
    return unit_after(text_of(signed(cell))[:MAX_LENGTH])


def _flagged(cell: Cell) -> str:
    return f"{text_of(cell)} ?"


def _choice(name: str, text: str) -> object:
    key = words_of(text[:100])
    plainer = " ".join(word for word in key.split() if word not in words.CHOICE_FILLERS)
    known = words.CHOICES.get(name, {})
    return FIELDS[name].choice(known.get(key) or known.get(plainer) or normalise(text))
