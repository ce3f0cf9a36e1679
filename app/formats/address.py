"""The query string that holds an application. Links made with it must keep working in every later release."""

import re
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import parse_qsl, quote_plus

from app.errors import UserError
from app.formats import fields
from app.formats.display import exact
from app.formats.numerals import plain
from app.formats.packing import pack, unpack
from app.formats.pull_out import write_curve
from app.formats.quantities import converted
from app.i18n import _
from app.sizing.application import Application
from app.sizing.motor import MotorChoice

PACKED = "z"
PACK_ABOVE = 1800
"""Characters. Mail programs and proxies cut longer links."""
MAX_UNPACKED_BYTES = 500_000
MAX_PAIRS = 7000
"""The form of the largest machine has about 6000 fields."""
_PLAIN = re.compile(r"[-.\w]*", re.ASCII)

Pairs = list[tuple[str, str]]


def parse_query(query: str) -> Pairs:
    """Names and texts, with a packed part written out."""
    pairs: Pairs = []
    unpacked = False
    for name, text in _split(query):
        if name != PACKED:
            pairs.append((name, text))
        elif unpacked:
            raise UserError(_("The link holds two packed applications."))
        else:
            pairs += _split(unpack(text, MAX_UNPACKED_BYTES))
            unpacked = True
    return pairs


def _split(query: str) -> Pairs:
    try:
        return parse_qsl(query, keep_blank_values=True, max_num_fields=MAX_PAIRS)
    except ValueError as error:
        raise UserError(_("The link has more than {most} fields.", most=exact(MAX_PAIRS))) from error


def write_query(pairs: Iterable[tuple[str, str]]) -> str:
    query = "&".join(f"{_quoted(name, '')}={_quoted(text, ',/')}" for name, text in pairs)
    return query if len(query) <= PACK_ABOVE else f"{PACKED}={pack(query)}"


def _quoted(text: str, safe: str) -> str:
    """Most names and values need no quoting, and finding that out is far quicker than `quote_plus`."""
    return text if _PLAIN.fullmatch(text) else quote_plus(text, safe)


def text_of(field: fields.Field, value: Any, system: str = "mm") -> str:
    """A value as text that reads back exactly. A bare number is always metric, whatever the display."""
    if field.measure:
        factor = field.measure.factor_in(system)
        if factor != 1 and value and converted(inch := float(f"{value / factor:.7g}"), factor) == value:
            return f"{plain(inch)} {field.measure.inch_unit.replace('²', '2').replace('·', '-')}"
        return plain(value)
    if field.kind == "curve":
        return write_curve(value, system)
    if field.kind == "move_numbers":
        return fields.write_move_numbers(value)
    return ",".join(value) if field.kind == "many" else fields.token(value)


def flatten(application: Application, motor: MotorChoice | None = None) -> Iterator[tuple[str, Any]]:
    """The values that differ from their defaults, by their names in the address."""
    given = application.given()
    yield from ((name, given[name]) for name in fields.SCALARS if name in given)
    for group, columns in fields.GROUPS.items():
        for number, row in enumerate(given.get(group, ()), 1):
            values = {next(iter(columns)): 0.0} | row if group == "masses" or not row else row
            yield from ((fields.row_name(group, number, name), values[name]) for name in columns if name in values)
    if motor:
        chosen = motor.model_dump(exclude_defaults=True)
        stepper = chosen.pop("stepper", {})
        for name, value in (chosen | chosen.get("ratings", {})).items():
            if name != "ratings":
                yield "motor" if name == "model" else f"motor_{name}", value
        yield from ((fields.STEPPER_PREFIX + name, value) for name, value in stepper.items())


def pairs_for(application: Application, motor: MotorChoice | None = None, system: str = "mm") -> Pairs:
    pairs = [
        (name, text_of(field, value, system))
        for name, value in flatten(application, motor)
        if (field := fields.field_named(name))
    ]
    return [*pairs, ("units", "in")] if system == "in" else pairs


def query_for(application: Application, motor: MotorChoice | None = None, system: str = "mm") -> str:
    return write_query(pairs_for(application, motor, system))
