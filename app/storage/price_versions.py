"""Tells whether prices that are kept in memory are still those of the database."""

from sqlalchemy import Connection, bindparam, select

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
