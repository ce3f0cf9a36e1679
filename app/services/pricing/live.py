"""The price list in memory, given only to a session that is live at this moment."""

import asyncio
import sqlite3
import threading
from contextlib import suppress
from typing import NamedTuple

from app.catalogue.units import Catalogue
from app.services.accounts import session_key
from app.services.company import read_company
from app.services.prices import PriceBook
from app.services.pricing.tags import PriceTags
from app.storage import price_versions, sales
from app.storage.database import Database


class _Kept(NamedTuple):
    versions: price_versions.Versions
    tags: PriceTags | None


class LivePrices:
    """One query checks the session and reads the versions, so no worker is ever behind a sign-out or an import."""

    def __init__(self, database: Database, catalogue: Catalogue) -> None:
        self._database, self._catalogue = database, catalogue
        self._kept: dict[str, _Kept] = {}
        self._lock = threading.Lock()
        self._file: price_versions.FileVersions | None = None

    def open(self) -> None:
        if self._database.file and self._file is None:
            self._file = price_versions.FileVersions(self._database.file)

    def close(self) -> None:
        file, self._file = self._file, None
        if file:
            file.close()

    async def current(self, token: str) -> PriceTags | None:
        """As `for_session`, for the event loop. Whatever may have to wait goes to a thread."""
        if self._file:
            with suppress(sqlite3.Error):
                versions, kept = self._file.for_session(session_key(token)), self._kept.get("")
                if versions is None:
                    return None
                if kept and kept.versions == versions:
                    return kept.tags
        return await asyncio.to_thread(self.for_session, token)

    def for_session(self, token: str, currency: str = "") -> PriceTags | None:
        """None unless the session is live and there is a price list. The usual currency is that of a new draft."""
        with self._database.engine.connect() as connection:
            versions = price_versions.for_session(connection, session_key(token))
        if versions is None:
            return None
        with self._lock:
            if currency not in self._kept or self._kept[currency].versions != versions:
                self._kept[currency] = _Kept(versions, self._read(currency))
            return self._kept[currency].tags

    def _read(self, currency: str) -> PriceTags | None:
        with self._database.read() as connection:
            company, first = read_company(connection)[0], sales.first_currency(connection)
            if first is None:
                return None
            book = PriceBook(connection, self._catalogue, currency or company.currency or first, None)
        return PriceTags(book, company.prices_include_tax)
