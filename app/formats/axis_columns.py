"""How each heading of a sheet of axes is understood."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from app.errors import UserError
from app.formats import axis_words as words
from app.formats.fields import PAYLOAD, SCALARS, Field
from app.formats.measures import ACCELERATION, FORCE, LENGTH, MASS, MOMENT, PERCENT, PIECES, SPEED, Measure, measure_of
from app.formats.numerals import MAX_LENGTH, normalise, quoted, split_number
from app.formats.tables.cells import text_of
from app.formats.tables.headings import factor_of, splits, words_of
from app.formats.tables.reader import Column, Table

FIELDS = {"name": Field("Name", kind="text"), "quantity": Field("Quantity", PIECES), **SCALARS, **PAYLOAD}
RESULT_HEADINGS = ("order_code", "life_km", "life_hours", "static_safety", "governing_check", "alternatives", "problem")

_IMPERIAL = re.compile(r"^(?!in \w\w$)(?:in|ft|feet|foot|ips|ipm|fp[sm]|lb|pound|oz|\"|zoll)", re.I)
_FAMILIES = ((LENGTH, SPEED, ACCELERATION), (MASS, FORCE))
_MENTIONED_UNIT = re.compile(r"(?:\bin |[:(\[=] ?|\bв )([^\s\d,;.()\[\]][^\s,;.()\[\]]{0,11})")


@dataclass(frozen=True)
class Meaning:
    fields: tuple[str, ...] = ()
    """Empty for a column that is not used. Two where each cell's unit must decide."""
    unit: str = ""
    factor: float | None = 1.0
    """For a bare number. None where a bare number would be a guess."""
    doubtful: bool = False
    """Not understood, but it looks like a load or a limit."""
    old_result: bool = False

    @property
    def words(self) -> str:
        if not self.fields:
            doubt = "Not understood, and looks like a load or a limit" if self.doubtful else "Ignored"
            return "An earlier result, replaced" if self.old_result else doubt
        field = FIELDS[self.fields[0]]
        if self.factor is None:
            return f"{field.label.removesuffix(' in km')}, with a unit in each cell"
        if not field.measure or not field.measure.unit:
            return field.label
        if self.factor != 1:
            return f"{field.label}, converted from {self.unit} to {field.measure.unit}"
        assumed = "" if self.unit else " unless a cell gives a unit"
        return f"{field.label.removesuffix(' in km').removesuffix(' in hours')}, in {field.measure.unit}{assumed}"


def measure_for(name: str) -> Measure | None:
    return PERCENT if name == "reliability_percent" else FIELDS[name].measure


def is_heading(text: str) -> bool:
    return bool(_match(text).fields)


def is_unit(text: str) -> bool:
    return text == "%" or measure_of(text) is not None


def _match(heading: str, unit_below: str = "") -> Meaning:
    for name, unit in splits(heading):
        candidates, needs_unit = _named(name)
        if not unit and candidates and words_of(candidates[0]) == name and (measure := measure_for(candidates[0])):
            unit = measure.unit  # The field's own name states its unit.
        if candidates and not (unit := unit or unit_below).strip("-– "):
            return Meaning(candidates, factor=None if needs_unit else 1.0)
        for candidate in candidates:
            measure = measure_for(candidate)
            if measure and (factor := factor_of(measure, unit)):
                return Meaning((candidate,), unit, factor)
            if not measure and unit == unit_below:
                return Meaning((candidate,))
    return Meaning()


def _named(name: str) -> tuple[tuple[str, ...], bool]:
    """The fields that a name can mean, and whether it takes a unit to be sure."""
    plainer = " ".join(word for word in name.split() if word not in words.FILLERS)
    plainest = " ".join(word for word in plainer.split() if word not in words.AT_LEAST)
    for text in (name, plainer, plainest):
        fields = (words.HEADINGS[text],) if text in words.HEADINGS else words.NEED_A_UNIT.get(text, ())
        if text and fields and (text is not plainest or text == plainer or fields[0].startswith("min_")):
            return fields, text not in words.HEADINGS
    return (), False


def _meaning(column: Column) -> Meaning:
    heading = column.heading
    if len(words_of(re.sub(r"[(\[].*", "", heading))) == 1 and column.group and column.group != heading:
        # x under “Offset (in)” is an offset in inches. Under “Force” it is no offset at all.
        joined = _match(f"{heading} {column.group}", column.unit)
        if joined.fields or _looks_like_a_load(column.group):
            return joined if joined.fields else Meaning(doubtful=True)
    meaning = _match(heading[:100], column.unit)
    if not meaning.fields:
        return Meaning(doubtful=_looks_like_a_load(f"{heading} ({column.unit})" if column.unit else heading))
    measure = measure_for(meaning.fields[0])
    if measure and column.unit and factor_of(measure, column.unit) not in (None, meaning.factor):
        raise UserError(f"The heading {quoted(heading)} and the unit {quoted(column.unit)} under it disagree.", "file")
    return meaning


def _looks_like_a_load(heading: str) -> bool:
    name = words_of(heading[:200])
    if words.REMARKS.search(name):
        return False
    units = (unit for _, unit in splits(heading[:200]) if len(unit) > 1 or unit == "N" or "(" in heading)
    return bool(words.LOAD_OR_LIMIT.search(name)) or any(unit and measure_of(unit) for unit in units)


def _is_a_load(cell: str, any_number: bool) -> bool:
    number, unit = split_number(normalise(cell[:MAX_LENGTH]).lstrip("-"))
    return bool(number) and (
        any_number or ((" " in cell or len(unit) > 1) and measure_of(unit) in (MASS, FORCE, MOMENT))
    )


def meanings_of(table: Table) -> list[Meaning]:
    """Raises UserError where the headings contradict each other, or leave out what every axis needs."""
    meanings = [_meaning(column) for column in table.columns]
    last = {column.heading.lower(): index for index, column in enumerate(table.columns)}
    if len(last.keys() & {"order_code", "governing_check", "alternatives", "problem"}) > 1:
        for heading in last.keys() & RESULT_HEADINGS:
            meanings[last[heading]] = Meaning(old_result=True)
    seen: dict[str, Column] = {}
    for index, (column, meaning) in enumerate(zip(table.columns, meanings, strict=True)):
        for name in meaning.fields[:1]:
            if name in seen and name in ("name", "quantity"):
                meanings[index] = Meaning()
            elif seen.setdefault(name, column) is not column:
                both = f"{seen[name].title} and {column.title}"
                raise UserError(f"Both {both} give the {FIELDS[name].label.lower()}. Keep one of them.", "file")
    if "stroke_mm" not in seen:
        unknown = ", ".join(quoted(c.heading) for c, m in zip(table.columns, meanings, strict=True) if m.doubtful)
        raise UserError("No column gives the stroke." + f" Not understood: {unknown}." * bool(unknown), "file")
    for index, column in enumerate(table.columns):
        if meanings[index] == Meaning() and not words.REMARKS.search(words_of(column.heading)):
            unnamed = not column.heading and any(meaning.fields for meaning in meanings[:index])
            suspect = unnamed or "mass_kg" not in seen or _looks_like_a_load(column.group)
            cells = (text_of(row.cells[index]) for row in table.rows)
            meanings[index] = Meaning(doubtful=any(_is_a_load(cell, suspect) for cell in cells))
    return _without_guessed_units(meanings, table.around)


def _without_guessed_units(meanings: list[Meaning], around: str) -> list[Meaning]:
    """A heading without a unit means the usual metric one, unless the title or other headings speak of another."""
    stated = [(measure, m.unit) for m in meanings if m.unit and (measure := measure_for(m.fields[0]))]
    stated += [(measure, unit) for unit in _MENTIONED_UNIT.findall(around) if (measure := measure_of(unit))]
    if words.INCH_WORDS.search(around):
        stated.append((LENGTH, "in"))
    if words.POUND_WORDS.search(around):
        stated.append((MASS, "lb"))
    return [
        replace(m, factor=None) if m.fields and not m.unit and in_doubt(measure_for(m.fields[0]), stated) else m
        for m in meanings
    ]


def in_doubt(measure: Measure | None, stated: Iterable[tuple[Measure, str]]) -> bool:
    """Whether a bare number could be in one of the units stated nearby, or in its inch or pound counterpart."""
    family = next((family for family in _FAMILIES if measure in family), ())
    return any(
        factor_of(other, unit) != 1 and (other is measure or (other in family and _IMPERIAL.match(unit)))
        for other, unit in stated
    )


def whole_heading(column: Column, meaning: Meaning, unit_unclear: bool) -> str:
    """The result has one row of headings and no title. Fed back in, each heading must mean by itself what it did."""
    alone = _match(column.heading[:100])
    if meaning.doubtful:
        name = f"{column.group} {column.heading}".strip() if _looks_like_a_load(column.group) else column.heading
        return f"{name} ({column.unit})" if column.unit else name
    if unit_unclear and alone.factor is not None:
        return f"{column.heading} (which unit?)"
    return f"{column.heading} ({meaning.unit})" if meaning.unit and not alone.unit else column.heading
