"""Notices that another process has moved a counter, on a connection of its own and without holding up a request."""

import logging
import selectors
import socket
import sqlite3
import threading
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

from app.storage.database import Database

POLL_S = 5.0
"""PostgreSQL is also asked this often, as a connection pooler may swallow notifications."""
RETRY_S = 1.0
FRESH_S = 0.02
"""A busy worker reads a SQLite file's counter only this often."""

_log = logging.getLogger(__name__)


def wait_until_seen() -> None:
    """For whoever has committed a change: after this, no `FileCounter` gives a reading from before it."""
    time.sleep(FRESH_S)


class FileCounter:
    """Reads a counter of a SQLite file, without waiting for a writer."""

    def __init__(self, file: Path, name: str) -> None:
        self._name, self._lock = name, threading.Lock()
        self._connection = sqlite3.connect(file, timeout=0, isolation_level=None, check_same_thread=False)
        self._value, self._fresh_until = 0, time.perf_counter()

    def value(self) -> int | None:
        """None where the file cannot be read at once."""
        try:
            with self._lock:
                # The clock comes first, so that a change that the reading misses was committed after `now`.
                if (now := time.perf_counter()) >= self._fresh_until:
                    self._value, self._fresh_until = self._read(), now + FRESH_S
                return self._value
        except sqlite3.Error:
            return None

    def _read(self) -> int:
        found = self._connection.execute("SELECT value FROM counters WHERE name = ?", (self._name,)).fetchall()
        return found[0][0] if found else 0

    def close(self) -> None:
        with self._lock:
            self._connection.close()


class Listener:
    """A thread that calls `report` with a PostgreSQL counter whenever the channel of the same name is notified."""

    def __init__(self, database: Database, name: str, report: Callable[[int], None]) -> None:
        self._database, self._name, self._report = database, name, report
        self._stopped, self._notified = threading.Event(), threading.Event()
        self._bell, self._bell_push = socket.socketpair()
        self._is_failing = False
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._stopped.set()
        self._bell_push.close()
        self._thread.join(RETRY_S)

    def _run(self) -> None:
        with self._bell:
            while not self._stopped.is_set():
                try:
                    self._listen()
                except Exception as error:  # Whatever went wrong, the thread must outlive it.
                    if not self._is_failing:
                        _log.warning("Cannot follow %s for now: %s", self._name, type(error).__name__)  # not for users
                    self._is_failing = True
                    self._stopped.wait(RETRY_S)

    def _listen(self) -> None:
        pooled = self._database.engine.raw_connection()
        connection: Any = pooled.driver_connection
        pooled.detach()
        with closing(connection), selectors.DefaultSelector() as waiting:
            connection.autocommit = True
            connection.add_notify_handler(lambda _notice: self._notified.set())
            connection.execute(f"LISTEN {self._name}")
            waiting.register(connection.fileno(), selectors.EVENT_READ)
            waiting.register(self._bell, selectors.EVENT_READ)
            while not self._stopped.is_set():
                self._notified.clear()
                query = "SELECT value FROM counters WHERE name = %s"
                found = connection.execute(query, (self._name,), prepare=False).fetchone()
                self._report(found[0] if found else 0)
                self._is_failing = False
                # A notification that came in with the answer may be of a later change than the answer shows.
                if not self._notified.is_set():
                    waiting.select(POLL_S)
