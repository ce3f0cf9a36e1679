"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event, func, make_url, select
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, OperationalError

from app.errors import UserError
from app.i18n import _

WAIT_S = 30
"""How long a write waits for another to finish."""
_WRITE_LOCK = 0x534B52
_UNTRANSLATABLE_CHARACTER = "22P05"


class Database:
    """Writes take turns: each holds one lock for the whole database, so a check and its change cannot be split."""

    def __init__(self, url: str | URL) -> None:
        try:
            address = make_url(url)
        except (ArgumentError, ValueError) as error:
            raise UserError("ACTUATOR_DATABASE_URL is not a URL such as sqlite:///selector.db.") from error
        self.file: Path | None = None
        self._turn = threading.Lock()
        if address.get_backend_name() == "sqlite" and address.database not in (None, "", ":memory:"):
            try:
                self.file = Path(str(address.database)).expanduser()
            except RuntimeError as error:
                raise UserError(f"The home folder in ACTUATOR_DATABASE_URL is unknown: {address.database}.") from error
            self.file.parent.mkdir(parents=True, exist_ok=True)
            if not self.file.exists():
                self.file.touch(0o600)
            address = address.set(database=str(self.file))
            self.engine = create_engine(
                address, hide_parameters=True, max_overflow=-1, connect_args={"timeout": WAIT_S}
            )
            event.listen(self.engine, "connect", _prepare_sqlite)
        elif address.get_backend_name() in ("postgresql", "postgres"):
            address = address.set(drivername="postgresql+psycopg")
            try:
                self.engine = create_engine(address, hide_parameters=True, pool_pre_ping=True, client_encoding="utf8")
            except ImportError as error:
                raise UserError('PostgreSQL needs the extra: pip install ".[postgres]" in a clone.') from error
            event.listen(self.engine, "handle_error", _explain_encoding)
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
        if self.file:
            with self.engine.begin() as connection:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
            return
        # Writes queue here, without a connection, so that they cannot use up the pool that readers need.
        deadline = time.monotonic() + WAIT_S
        if not self._turn.acquire(timeout=WAIT_S):
            raise OperationalError(None, None, TimeoutError("another write holds the lock"))
        try:
            with self.engine.begin() as connection:
                left_ms = max(1, round((deadline - time.monotonic()) * 1000))
                connection.execute(select(func.set_config("lock_timeout", str(left_ms), True)))
                connection.execute(select(func.pg_advisory_xact_lock(_WRITE_LOCK)))
                yield connection
        finally:
            self._turn.release()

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


def _explain_encoding(context: ExceptionContext) -> None:
    if getattr(context.original_exception, "sqlstate", None) == _UNTRANSLATABLE_CHARACTER:
        raise UserError(
            _(
                "The PostgreSQL database is not in UTF-8, so it cannot hold some of the characters. "
                "Make one with `createdb --encoding UTF8 --template template0`, and move any data to it with a backup."
            )
        )


def _prepare_sqlite(connection: sqlite3.Connection, _record: Any) -> None:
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
