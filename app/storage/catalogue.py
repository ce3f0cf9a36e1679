"""Loads the packaged catalogue into the database when it has changed, and reads it back as records."""

from dataclasses import fields
from pathlib import Path

from sqlalchemy import Connection, select

from app.catalogue import files
from app.catalogue.records import RECORD_TYPES, Tables
from app.catalogue.units import Catalogue
from app.storage.database import Database
from app.storage.tables import CATALOGUE, catalogue_state


def load_catalogue(database: Database, folder: Path = files.DATA) -> Catalogue:
    """Tables that fail validation raise CatalogueError, and leave the stored ones as they were."""
    digest = files.digest(folder)
    with database.read() as connection:
        if connection.scalar(select(catalogue_state.c.digest)) == digest:
            return _read(connection)
    tables = files.read_tables(folder)
    with database.write() as connection:
        if connection.scalar(select(catalogue_state.c.digest)) != digest:
            for name, table in CATALOGUE.items():
                connection.execute(table.delete())
                if rows := [vars(record) | {"position": n} for n, record in enumerate(getattr(tables, name))]:
                    connection.execute(table.insert(), rows)
            connection.execute(catalogue_state.delete())
            connection.execute(catalogue_state.insert().values(digest=digest, edition=files.EDITION))
        return _read(connection)


def _read(connection: Connection) -> Catalogue:
    records = {}
    for name, table in CATALOGUE.items():
        columns = (table.c[field.name] for field in fields(RECORD_TYPES[name]))
        rows = connection.execute(select(*columns).order_by(table.c.position))
        records[name] = tuple(RECORD_TYPES[name](*row) for row in rows)
    return Catalogue(connection.execute(select(catalogue_state.c.edition)).scalar_one(), Tables(**records))
