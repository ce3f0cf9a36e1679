"""Queries for following up quotes: where each stands, and which revision of a number counts."""

from datetime import date, timedelta
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, and_, case, exists, or_, select

from app.storage import rows
from app.storage.tables import customers, quotes

EXPIRING_DAYS = 7
_CHANGES = "quote_changes"

_other = quotes.alias("other")
_went_out = and_(_other.c.number == quotes.c.number, _other.c.status != "draft")
_is_later = _other.c.revision > quotes.c.revision
_STORED_AS = {"open": "issued", "expiring": "issued", "expired": "issued"}


def _standing(today: date) -> ColumnElement[Any]:
    """Release 1.0.0 left a revision's status as it was when the next was issued, so the later one is looked for."""
    return case(
        (quotes.c.status.in_(("draft", "won", "superseded")), quotes.c.status),
        (exists().where(_went_out, _is_later), "superseded"),
        (quotes.c.status == "lost", "lost"),
        (quotes.c.valid_until < today.isoformat(), "expired"),
        (quotes.c.valid_until <= (today + timedelta(EXPIRING_DAYS)).isoformat(), "expiring"),
        else_="open",
    )


def _listed(today: date) -> Select[Any]:
    columns = (column for column in quotes.c if column.name not in ("draft", "search"))
    return select(*columns, _standing(today).label("standing"))


def page(connection: Connection, words: str, standing: str, number: int, today: date) -> rows.Page:
    """`standing` may also be `issued`, for all that are open, expiring or expired."""
    query = _listed(today)
    if standing and standing != "superseded":
        query = query.where(quotes.c.status == _STORED_AS.get(standing, standing))
    if standing:
        query = query.where(_standing(today).in_(list(_STORED_AS) if standing == "issued" else [standing]))
    return rows.page_of(connection, rows.matching(query.order_by(quotes.c.id.desc()), quotes, words), number)


def revisions(connection: Connection, number: int, today: date) -> list[rows.Row]:
    query = _listed(today).where(quotes.c.number == number).order_by(quotes.c.revision)
    return list(connection.execute(query).mappings())


def of_project(connection: Connection, project_id: int, today: date) -> list[rows.Row]:
    query = _listed(today).where(quotes.c.project_id == project_id).order_by(quotes.c.id)
    return list(connection.execute(query).mappings())


def of_customer(connection: Connection, customer_id: int, today: date) -> list[rows.Row]:
    """The latest, newest first."""
    query = _listed(today).where(quotes.c.customer_id == customer_id).order_by(quotes.c.id.desc())
    return list(connection.execute(query.limit(rows.PAGE_SIZE)).mappings())


def amounts(connection: Connection, words: str, today: date) -> list[Any]:
    """The standing, currency and amount of one revision of each number: the last that is won, or else the last."""
    is_won, other_is_won = quotes.c.status == "won", _other.c.status == "won"
    counts_instead = or_(and_(other_is_won, or_(~is_won, _is_later)), and_(~is_won, _is_later))
    query = select(_standing(today), quotes.c.currency, quotes.c.amount).where(
        quotes.c.status.in_(("issued", "won", "lost")), ~exists().where(_went_out, counts_instead)
    )
    return list(connection.execute(rows.matching(query, quotes, words)))


def changes(connection: Connection) -> int:
    """Grows whenever `amounts` may have changed."""
    return rows.count_of(connection, _CHANGES)


def note_change(connection: Connection) -> None:
    rows.count_up(connection, _CHANGES)


def name_is_taken(connection: Connection, name: str) -> bool:
    return connection.scalar(select(quotes.c.id).where(quotes.c.name == name).limit(1)) is not None


def customer_with(connection: Connection, number: str, name: str) -> int | None:
    """The id of the customer with that number, or else of the only one with that name."""
    for column, text in (customers.c.number, number), (customers.c.name, name):
        found: list[int] = list(connection.scalars(select(customers.c.id).where(column == text).limit(2)))
        if text and len(found) == 1:
            return found[0]
    return None
