"""Backup and restore. A backup is one SQLite file whichever database is in use, so it also moves data between them."""

import glob
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, func, select
from sqlalchemy.exc import DBAPIError

from app.errors import UserError
from app.settings import sqlite_url
from app.storage import price_versions, quote_list, rows, schema, tables, team_motors, watching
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
        safety = schema.safety_copy_path(database, "before-restore")
        try:
            _replace(database, saved, safety)
        except (schema.DamagedError, DBAPIError) as error:
            if not (database.file and schema.is_damage(getattr(error, "orig", error))):
                raise
            database.close()
            for part in database.file.parent.glob(f"{glob.escape(database.file.name)}*"):
                if (ending := part.name.removeprefix(database.file.name)) in ("", "-wal", "-shm"):
                    part.rename(f"{safety}{ending}")
            database.file.touch(0o600)
            _replace(database, saved, None)
    return safety


def _replace(database: Database, saved: Database, safety: Path | None) -> None:
    schema.upgrade(database)
    with saved.read() as source, database.write() as target:
        if safety:
            schema.save_copy(database, safety)
        counts = target.execute(select(tables.counters)).all()
        schema.copy_rows(source, target)
        target.execute(tables.sessions.delete())
        # A number or a revision that went out after the backup must not be given a second time.
        for name, value in counts:
            rows.set_count(target, name, max(value, rows.count_of(target, name)))
        if quote_list.changes(target):
            quote_list.note_change(target)
        if rows.count_of(target, price_versions.COUNTER):
            rows.count_up(target, price_versions.COUNTER)
        if team_motors.version_of(target):
            team_motors.announce_change(target)
        if not database.file:
            _advance_sequences(target)
    watching.wait_until_seen()


def _opened_copy(path: Path, copy: Path) -> Database:
    """The backup itself is only read."""
    try:
        if not path.is_file():
            raise UserError(f"There is no file {path}.")
        _fetch(path, copy)
        with closing(sqlite3.connect(copy)) as target:
            intact = schema.is_intact(target)
            target.execute("SELECT version_num, digest FROM alembic_version, catalogue_state")
    except OSError as error:
        raise UserError(f"{path} cannot be read: {error.strerror}. Nothing was changed.") from error
    except sqlite3.DatabaseError as error:
        lacks_our_tables = error.sqlite_errorcode == sqlite3.SQLITE_ERROR
        if not (lacks_our_tables or schema.is_damage(error)):
            raise UserError(f"{path} cannot be read: {error}. Nothing was changed.") from error
        intact = False
    if not intact:
        raise UserError(f"{path} is damaged, or is not a backup of this program. Nothing was changed.")
    saved = Database(sqlite_url(copy))
    try:
        schema.upgrade(saved, keep_copy=False)
    except UserError:
        saved.close()
        raise
    return saved


def _fetch(path: Path, copy: Path) -> None:
    """A plain copy needs no locks and no right to write, so it works on any share or read-only disk."""
    path = path.resolve()
    if not any(Path(f"{path}{ending}").exists() for ending in ("-wal", "-journal")):
        shutil.copyfile(path, copy)
        return
    # Part of the data is in a log beside the file. SQLite wants a Windows share's server in the path, not as a host.
    uri = path.as_uri()
    if not uri.startswith("file:///"):
        uri = uri.replace("file://", "file:////", 1)
    with closing(sqlite3.connect(f"{uri}?mode=ro", uri=True)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)


def _advance_sequences(connection: Connection) -> None:
    for table in tables.metadata.sorted_tables:
        if "id" in table.c:
            sequence = func.pg_get_serial_sequence(table.name, "id")
            highest = func.coalesce(func.max(table.c.id), 0)
            connection.execute(select(func.setval(sequence, func.greatest(highest, func.nextval(sequence)))))
