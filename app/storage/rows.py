"""Queries that every stored thing shares."""

import unicodedata
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, RowMapping, Select, Table, select

from app.errors import NotFoundError
from app.i18n import N_, _
from app.storage.tables import counters

PAGE_SIZE = 50
MAX_ID = 2**31 - 1
_MISSING = {
    "axis": N_("There is no such axis. It may have been removed."),
    "customer": N_("There is no such customer."),
    "machine": N_("There is no such machine. It may have been removed."),
    "project": N_("There is no such project. It may have been removed."),
    "quote": N_("There is no such quote. It may have been removed."),
    "user": N_("There is no such user. It may have been removed."),
}
_MISSING_OTHER = N_("There is no such {noun}. It may have been removed.")

Row = RowMapping


@dataclass(frozen=True)
class Page:
    """Lists are never counted, so that a page costs the same however long the list is."""

    rows: list[Row]
    number: int
    has_more: bool


def page_of(connection: Connection, query: Select[Any], number: int) -> Page:
    rows = connection.execute(query.limit(PAGE_SIZE + 1).offset((number - 1) * PAGE_SIZE)).mappings().all()
    return Page(list(rows[:PAGE_SIZE]), number, len(rows) > PAGE_SIZE)


def searchable(*texts: str) -> str:
    return unicodedata.normalize("NFKC", " ".join(texts)).casefold()


def matching(query: Select[Any], table: Table, words: str) -> Select[Any]:
    return query.where(*(table.c.search.contains(word, autoescape=True) for word in searchable(words).split()[:8]))


def get(connection: Connection, table: Table, row_id: int, noun: str) -> Row:
    query = select(table).where(table.c.id == row_id)
    row = connection.execute(query).mappings().first() if 0 < row_id <= MAX_ID else None
    if row is None:
        raise NotFoundError(_(_MISSING.get(noun, _MISSING_OTHER), noun=noun))
    return row


def insert(connection: Connection, table: Table, **values: object) -> int:
    """Leaves it to SQLAlchemy how the new id is found: SQLite has RETURNING only from 3.35."""
    key = connection.execute(table.insert().values(values)).inserted_primary_key
    assert key is not None
    row_id: int = key[0]
    return row_id


def update(connection: Connection, table: Table, row_id: int, **values: object) -> None:
    """Counts the change, in a table that has a version."""
    counted = {"version": table.c.version + 1} if "version" in table.c else {}
    connection.execute(table.update().where(table.c.id == row_id).values(values | counted))


def delete(connection: Connection, table: Table, row_id: int) -> None:
    connection.execute(table.delete().where(table.c.id == row_id))


def count_of(connection: Connection, name: str) -> int:
    return connection.scalar(select(counters.c.value).where(counters.c.name == name)) or 0


def set_count(connection: Connection, name: str, value: int) -> None:
    connection.execute(counters.delete().where(counters.c.name == name))
    connection.execute(counters.insert().values(name=name, value=value))


def count_up(connection: Connection, name: str, at_least: int = 1) -> int:
    """Part of the transaction, so a write that fails leaves no gap."""
    value = max(count_of(connection, name) + 1, at_least)
    set_count(connection, name, value)
    return value
