"""Backup and restore. A backup is one SQLite file whichever database is in use, so it also moves data between them."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, func, select

from app.errors import UserError
from app.storage import schema, tables
from app.storage.database import Database


def backup(database: Database, path: Path) -> None:
    """Works while the server runs. Replaces an earlier backup at `path`, but no other file."""
    if database.file and path.resolve() == database.file.resolve():
        raise UserError("That is the database itself. Choose another file for the backup.")
    with database.read() as connection:
        if schema.version_of(connection) is None:
            raise UserError("The database is empty, so there is nothing to back up. Check ACTUATOR_DATABASE_URL.")
    if path.exists() and path.stat().st_size:
        with path.open("rb") as existing:
            if existing.read(15) != b"SQLite format 3":
                raise UserError(f"{path} exists and is not a backup. Choose another name.")
    schema.save_copy(database, path)


def restore(database: Database, path: Path) -> Path:
    """Replaces all data in one transaction, and returns the copy of what was there. Everyone is signed out."""
    with TemporaryDirectory() as folder, closing(_opened_copy(path, Path(folder) / "backup.db")) as saved:
        schema.upgrade(database)
        safety = schema.safety_copy_path(database, "before-restore")
        with saved.read() as source, database.write() as target:
            schema.save_copy(database, safety)
            counts = target.execute(select(tables.counters)).all()
            schema.copy_rows(source, target)
            target.execute(tables.sessions.delete())
            # A quote number that went out after the backup must not be given a second time.
            for name, value in counts:
                behind = (tables.counters.c.name == name) & (tables.counters.c.value < value)
                target.execute(tables.counters.update().where(behind).values(value=value))
            if not database.file:
                _advance_sequences(target)
    return safety


def _opened_copy(path: Path, copy: Path) -> Database:
    """The backup itself is only read."""
    if not path.is_file():
        raise UserError(f"There is no file {path}.")
    try:
        with (
            closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as source,
            closing(sqlite3.connect(copy)) as target,
        ):
            source.backup(target)
            intact = target.execute("PRAGMA integrity_check").fetchone() == ("ok",)
            target.execute("SELECT version_num, digest FROM alembic_version, catalogue_state")
    except sqlite3.DatabaseError:
        intact = False
    if not intact:
        raise UserError(f"{path} is damaged, or is not a backup of this program. Nothing was changed.")
    saved = Database(f"sqlite:///{copy}")
    try:
        schema.upgrade(saved, keep_copy=False)
    except UserError:
        saved.close()
        raise
    return saved


def _advance_sequences(connection: Connection) -> None:
    for table in tables.metadata.sorted_tables:
        if "id" in table.c:
            sequence = func.pg_get_serial_sequence(table.name, "id")
            highest = func.coalesce(func.max(table.c.id), 0)
            connection.execute(select(func.setval(sequence, func.greatest(highest, func.nextval(sequence)))))
