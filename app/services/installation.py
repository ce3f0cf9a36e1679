"""Opens an installation: its database, migrated, and its catalogue."""

from dataclasses import dataclass

from app.catalogue.units import Catalogue
from app.settings import Settings
from app.storage import schema
from app.storage.catalogue import load_catalogue
from app.storage.database import Database


@dataclass(frozen=True)
class Installation:
    settings: Settings
    database: Database
    catalogue: Catalogue

    @classmethod
    def open(cls, settings: Settings) -> "Installation":
        database = Database(settings.database_url)
        try:
            schema.upgrade(database)
            return cls(settings, database, load_catalogue(database))
        except Exception:
            database.close()
            raise

    def close(self) -> None:
        self.database.close()
