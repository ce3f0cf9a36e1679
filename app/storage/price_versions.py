"""Tells whether prices that are kept in memory are still those of the database."""

import sqlite3
import threading
from pathlib import Path

from sqlalchemy import Connection, bindparam, select
from sqlalchemy.dialects import sqlite

from app.storage.database import now
from app.storage.tables import company, counters, sessions, users

COUNTER = "price_list"

Versions = tuple[int | None, int | None]
"""Of the price list, and of the company, which sets the currency."""

_FOR_SESSION = (
    select(
        select(counters.c.value).where(counters.c.name == COUNTER).scalar_subquery(),
        select(company.c.version).scalar_subquery(),
    )
    .select_from(sessions.join(users))
    .where(sessions.c.token_hash == bindparam("key"), sessions.c.expires_at > bindparam("now"), ~users.c.disabled)
)


def for_session(connection: Connection, token_hash: str) -> Versions | None:
    """None unless the session is live."""
    row = connection.execute(_FOR_SESSION, {"key": token_hash, "now": now()}).first()
    return None if row is None else (row[0], row[1])


class FileVersions:
    """As `for_session` on a SQLite file, in a few microseconds. Raises sqlite3.Error rather than wait."""

    def __init__(self, file: Path) -> None:
        compiled = _FOR_SESSION.params(key="", now=0).compile(dialect=sqlite.dialect(paramstyle="named"))
        self._query, self._values, self._lock = str(compiled), dict(compiled.params), threading.Lock()
        self._connection = sqlite3.connect(file, timeout=0, isolation_level=None, check_same_thread=False)

    def for_session(self, token_hash: str) -> Versions | None:
        with self._lock:
            found = self._connection.execute(self._query, self._values | {"key": token_hash, "now": now()}).fetchall()
        return found[0] if found else None

    def close(self) -> None:
        with self._lock:
            self._connection.close()
