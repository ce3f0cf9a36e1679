"""The catalogue with the team's motors as they are now."""

import threading
from contextlib import suppress

from sqlalchemy.exc import SQLAlchemyError

from app.catalogue.units import Catalogue
from app.storage import team_motors
from app.storage.database import Database
from app.storage.watching import FileCounter, Listener


class LiveCatalogue:
    """A change makes a new Catalogue, so whatever is cached for the old one is left behind with it."""

    def __init__(self, database: Database, packaged: Catalogue) -> None:
        self._database, self._catalogue = database, packaged
        self._version: int | None = None
        self._lock = threading.Lock()
        self._watch: FileCounter | Listener | None = None

    def follow(self) -> None:
        if self._watch is None:
            file, name = self._database.file, team_motors.COUNTER
            self._watch = FileCounter(file, name) if file else Listener(self._database, name, self._notice)

    def current(self) -> Catalogue:
        """While the database cannot be read, the motors stay as they were last seen."""
        watch = self._watch
        if isinstance(watch, FileCounter) and watch.value() not in (None, self._version):
            with suppress(SQLAlchemyError):
                self.refresh()
        return self._catalogue

    def refresh(self) -> Catalogue:
        with self._lock, self._database.read() as connection:
            version = team_motors.version_of(connection)
            if version != self._version:
                motors = tuple(stored.motor for stored in team_motors.all_motors(connection).values())
                self._catalogue = self._catalogue.with_team_motors(motors)
                self._version = version
            return self._catalogue

    def _notice(self, version: int) -> None:
        if version != self._version:
            self.refresh()

    def close(self) -> None:
        watch, self._watch = self._watch, None
        if watch:
            watch.close()
