"""Reads the packaged catalogue tables."""

import csv
import hashlib
from dataclasses import fields
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from app.catalogue.records import RECORD_TYPES, MotorFlange, Tables
from app.catalogue.validation import CatalogueError, validate

EDITION = "513C"
DATA = Path(__file__).parent / "data"

Row = dict[str, str | None]


def digest(folder: Path = DATA) -> str:
    """Changes whenever the edition or a table does."""
    content = b"\0".join(path.read_bytes() for path in sorted(folder.glob("*.csv")))
    return hashlib.sha256(EDITION.encode() + content).hexdigest()


def read_tables(folder: Path = DATA) -> Tables:
    """The tables in `folder`, with every figure and reference checked."""
    rows = {name: _rows(folder / f"{name}.csv") for name in RECORD_TYPES}
    rows["motor_flanges"] = _one_row_per_size(rows["motor_flanges"])
    try:
        tables = TypeAdapter(Tables).validate_python(rows)
    except ValidationError as error:
        first = error.errors()[0]
        name, index, column = first["loc"][:3]
        row = ",".join(cell or "" for cell in rows[str(name)][int(index)].values())
        raise CatalogueError(f"{name}.csv, row “{row}”, column {column}: {first['msg']}.") from error
    validate(tables)
    return tables


def _rows(path: Path) -> list[Row]:
    if not path.is_file():
        raise CatalogueError(f"{path.name} is missing.")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for line, row in enumerate(rows, 2):
        if None in row or None in row.values():
            raise CatalogueError(f"{path.name}, line {line}: the number of cells differs from the header's.")
    return [{column: cell.strip() or None for column, cell in row.items()} for row in rows]


def _one_row_per_size(rows: list[Row]) -> list[Row]:
    """The motor table has a column for each size, as the catalogue prints it."""
    own = [field.name for field in fields(MotorFlange)]
    return [
        {name: row.get(name) for name in own} | {"size": size, "code": code}
        for row in rows
        for size, code in row.items()
        if size not in own and code
    ]
