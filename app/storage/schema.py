"""Brings a database to the current schema."""

import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection, MetaData, Text, column, func, inspect, select, table

from app.errors import UserError
from app.settings import data_folder, packaged_folder, sqlite_url
from app.storage.database import Database
from app.storage.tables import SCHEMA_VERSION, metadata

_VERSION = table("alembic_version", column("version_num", Text))


class DamagedError(UserError):
    def __init__(self) -> None:
        super().__init__("The database is damaged, so no copy was made. Stop the server and restore a backup.")


def is_intact(connection: sqlite3.Connection) -> bool:
    return bool(connection.execute("PRAGMA integrity_check").fetchone() == ("ok",))


def is_damage(error: BaseException | None) -> bool:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return isinstance(error, DamagedError) or code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def version_of(connection: Connection) -> str | None:
    """Raises UserError for a database that a newer program has written."""
    if not inspect(connection).has_table(_VERSION.name):
        return None
    version: str | None = connection.scalar(select(_VERSION.c.version_num))
    if version and not (version.isdecimal() and int(version) <= int(SCHEMA_VERSION)):
        raise UserError(
            f"The database is newer than this program: its schema is {version}, and this program knows up to "
            f"{SCHEMA_VERSION}. Install the newer release. Nothing was changed."
        )
    return version


def upgrade(database: Database, keep_copy: bool = True) -> None:
    """Safe when several workers start at once: the first to get the write lock migrates, in one transaction."""
    with database.read() as connection:
        if version_of(connection) == SCHEMA_VERSION:
            return
    with database.change_schema() as connection:
        version = version_of(connection)
        if version != SCHEMA_VERSION:
            if version is None and not database.file:
                _require_utf8(connection)
            if version and keep_copy:
                save_copy(database, safety_copy_path(database, f"before-upgrade-from-{version}"))
            migrate(connection, SCHEMA_VERSION)


def _require_utf8(connection: Connection) -> None:
    encoding = connection.scalar(select(func.current_setting("server_encoding")))
    if encoding != "UTF8":
        raise UserError(
            f"The PostgreSQL database has the encoding {encoding}, which cannot hold every customer's name. "
            "Make one with `createdb --encoding UTF8 --template template0`, and name it in ACTUATOR_DATABASE_URL."
        )


def migrate(connection: Connection, version: str) -> None:
    from alembic import command  # Most starts need no migration, and importing Alembic takes a fifth of a second.
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(packaged_folder("migrations")).replace("%", "%%"))
    command.upgrade(config, version)


def safety_copy_path(database: Database, reason: str) -> Path:
    base = database.file or data_folder() / "postgresql.db"
    return base.with_name(f"{base.stem}-{reason}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}.db")


def save_copy(database: Database, path: Path) -> None:
    """Writes a consistent copy as one SQLite file, also of PostgreSQL. `path` appears only once it is whole."""
    partial = path.absolute().with_name(f"{path.name}.partial")
    partial.parent.mkdir(parents=True, exist_ok=True)
    partial.unlink(missing_ok=True)
    partial.touch(0o600)
    try:
        expected = _copy_file(database.file, partial) if database.file else _copy_to_sqlite(database, partial)
        with closing(sqlite3.connect(partial)) as target:
            target.execute("PRAGMA journal_mode=DELETE")
            if not is_intact(target):
                raise DamagedError
            if _VERSION.name not in expected or _row_counts(target) != expected:
                raise UserError(f"The copy does not hold all the data, so {path} was left as it was.")
        partial.replace(path)
    except sqlite3.DatabaseError as error:
        raise DamagedError if is_damage(error) else UserError(f"{path} cannot be written: {error}.") from error
    finally:
        partial.unlink(missing_ok=True)


def _row_counts(connection: sqlite3.Connection) -> dict[str, int]:
    names = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'")
    quoted = {name: name.replace('"', '""') for (name,) in names.fetchall()}
    return {name: connection.execute(f'SELECT count(*) FROM "{quoted[name]}"').fetchone()[0] for name in quoted}


def _copy_file(file: Path, path: Path) -> dict[str, int]:
    """Returns how many rows each table of the original had at that moment."""
    with closing(sqlite3.connect(file.absolute())) as source, closing(sqlite3.connect(path)) as target:
        source.execute("BEGIN")
        counts = _row_counts(source)
        source.backup(target)
        return counts


def _copy_to_sqlite(database: Database, path: Path) -> dict[str, int]:
    """Returns how many rows each table of the original had at that moment."""
    with closing(Database(sqlite_url(path))) as copy, database.read() as source, copy.write() as target:
        migrate(target, version_of(source) or SCHEMA_VERSION)
        tables = MetaData()
        tables.reflect(target, only=lambda name, _: name != _VERSION.name)
        copy_rows(source, target, tables)
        names = [*tables.tables, _VERSION.name]
        return {name: source.execute(select(func.count()).select_from(table(name))).scalar_one() for name in names}


def copy_rows(source: Connection, target: Connection, tables: MetaData = metadata) -> None:
    """Replaces every row of `target`. Both have the schema of `tables`."""
    for each in reversed(tables.sorted_tables):
        target.execute(each.delete())
    for each in tables.sorted_tables:
        for rows in source.execute(select(each), execution_options={"yield_per": 100}).mappings().partitions():
            target.execute(each.insert(), [dict(row) for row in rows])
