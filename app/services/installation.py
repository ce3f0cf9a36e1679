"""Opens an installation: its database, migrated, and its catalogue."""

from dataclasses import dataclass

from app.catalogue.units import Catalogue
from app.services.team_motors.live import LiveCatalogue
from app.settings import Settings
from app.storage import schema
from app.storage.catalogue import load_catalogue
from app.storage.database import Database


@dataclass(frozen=True)
class Installation:
    settings: Settings
    database: Database
    catalogue: Catalogue
    """With the team's motors as they were at the opening. What runs for long asks `current_catalogue`."""
    live: LiveCatalogue | None = None

    @classmethod
    def open(cls, settings: Settings) -> "Installation":
        database = Database(settings.database_url)
        try:
            schema.upgrade(database)
            live = LiveCatalogue(database, load_catalogue(database))
            return cls(settings, database, live.refresh(), live)
        except Exception:
            database.close()
            raise

    def current_catalogue(self) -> Catalogue:
        """Never waits for the database, so the event loop may call it."""
        return self.live.current() if self.live else self.catalogue

    def refreshed_catalogue(self) -> Catalogue:
        """Asks the database, and waits for it."""
        return self.live.refresh() if self.live else self.catalogue

    def follow_changes(self) -> None:
        """From now on `current_catalogue` follows what other processes do to the team's motors."""
        if self.live:
            self.live.follow()

    def close(self) -> None:
        if self.live:
            self.live.close()
        self.database.close()
