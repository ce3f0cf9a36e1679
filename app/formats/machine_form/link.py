"""The query string that holds a machine. Links made with it must keep working in every later release."""

from collections.abc import Iterator
from typing import Any

from app.formats.address import Pairs, text_of, write_query
from app.formats.machine_form.names import OF_MACHINE, ROWS, names_of
from app.sizing.machines.model import Machine


def machine_pairs(machine: Machine, system: str = "mm") -> Pairs:
    """The values that differ from their defaults."""
    given = machine.given()
    pairs = [pair for group in ("axes", "masses", "forces") for pair in _rows(group, given.get(group, ()), system)]
    pairs += [(name, text_of(field, given[name], system)) for name, field in OF_MACHINE.items() if name in given]
    return [*pairs, ("units", "in")] if system == "in" else pairs


def machine_query(machine: Machine, system: str = "mm") -> str:
    return write_query(machine_pairs(machine, system))


def _rows(group: str, rows: list[dict[str, Any]], system: str) -> Iterator[tuple[str, str]]:
    kind = group.rpartition(".")[2]
    for number, row in enumerate(rows, 1):
        values = _with_amount(kind, row)
        for name, full in names_of(group, number).items():
            if name in values:
                yield full, text_of(ROWS[kind][name], values[name], system)
        yield from _rows(f"{group}.{number}.moves", row.get("moves", ()), system)


def _with_amount(kind: str, row: dict[str, Any]) -> dict[str, Any]:
    """A load of zero is written out, as a row without its amount is an error."""
    if kind == "forces" and not any(name.endswith(("_n", "_nm")) for name in row):
        return {"fx_n": 0.0} | row
    return {"mass_kg": 0.0} | row if kind == "masses" else row
