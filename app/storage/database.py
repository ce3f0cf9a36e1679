"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, create_engine, event, func, make_url, select
from sqlalchemy.exc import ArgumentError

from app.errors import UserError

WAIT_S = 30
"""How long a write waits for another to finish."""
_WRITE_LOCK = 0x534B52


class Database:
    """Writes take turns: each holds one lock for the whole database, so a check and its change cannot be split."""

    def __init__(self, url: str) -> None:
        try:
            address = make_url(url.replace("postgres://", "postgresql://", 1))
        except (ArgumentError, ValueError) as error:
            raise UserError("ACTUATOR_DATABASE_URL is not a URL such as sqlite:///selector.db.") from error
        self.file: Path | None = None
        if address.get_backend_name() == "sqlite" and address.database not in (None, "", ":memory:"):
            self.file = Path(str(address.database)).expanduser()
            self.file.parent.mkdir(parents=True, exist_ok=True)
            if not self.file.exists():
                self.file.touch(0o600)
            address = address.set(database=str(self.file))
            self.engine = create_engine(
                address, hide_parameters=True, max_overflow=-1, connect_args={"timeout": WAIT_S}
            )
            event.listen(self.engine, "connect", _prepare_sqlite)
        elif address.get_backend_name() == "postgresql":
            address = address.set(drivername="postgresql+psycopg")
            try:
                self.engine = create_engine(address, hide_parameters=True, pool_pre_ping=True)
            except ImportError as error:
                raise UserError('PostgreSQL needs the extra: pip install ".[postgres]" in a clone.') from error
        else:
            raise UserError("ACTUATOR_DATABASE_URL must name a SQLite file or a PostgreSQL database.")

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """One consistent view, whatever is written meanwhile."""
        with self.engine.connect() as connection:
            if self.file:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """All of it is stored, durably, or none of it."""
        with self.engine.begin() as connection:
            if self.file:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.execute(select(func.pg_advisory_xact_lock(_WRITE_LOCK)))
            yield connection

    @contextmanager
    def change_schema(self) -> Iterator[Connection]:
        """A write in which SQLite may rebuild a table that others refer to. Foreign keys are checked at the end."""
        if not self.file:
            with self.write() as connection:
                yield connection
            return
        with self.engine.begin() as connection:
            connection.detach()  # It must not go back to the pool with its foreign keys off.
            connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise UserError("The upgrade would leave a broken reference in the database, so it was not made.")

    def close(self) -> None:
        self.engine.dispose()


def _prepare_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    # The driver would begin transactions late, and not at all for a schema change. `read` and `write` begin them.
    connection.isolation_level = None
    deadline = time.monotonic() + WAIT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            break
        except sqlite3.OperationalError as error:
            # Switching a new file to WAL does not wait for other workers as other statements do.
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA synchronous=FULL")
    connection.execute("PRAGMA foreign_keys=ON")


def now() -> int:
    return int(time.time())
