"""Queries on customers and logos."""

from sqlalchemy import Connection, select

from app.storage.rows import Page, Row, matching, page_of, searchable
from app.storage.tables import customers, logos, projects


def customer_page(connection: Connection, words: str, number: int) -> Page:
    """By name, with which the search text begins."""
    query = select(customers).order_by(customers.c.search, customers.c.id)
    return page_of(connection, matching(query, customers, words), number)


def customer_with(connection: Connection, column: str, text: str) -> Row | None:
    """The one whose `name` or `number` this is, whatever its case and the width of its letters."""
    wanted = searchable(text)
    query = select(customers).where(customers.c.search.contains(wanted, autoescape=True)).order_by(customers.c.id)
    found = connection.execute(query).mappings().all() if wanted else []
    return next((row for row in found if searchable(row[column]) == wanted), None)


def projects_of(connection: Connection, customer_id: int) -> list[Row]:
    query = select(projects).where(projects.c.customer_id == customer_id)
    return list(connection.execute(query.order_by(projects.c.updated_at.desc(), projects.c.id.desc())).mappings())


def logo(connection: Connection, digest: str) -> Row | None:
    return connection.execute(select(logos).where(logos.c.digest == digest)).mappings().first()


def keep_logo(connection: Connection, digest: str, media_type: str, content: bytes) -> None:
    if logo(connection, digest) is None:
        connection.execute(logos.insert().values(digest=digest, media_type=media_type, content=content))


def latest_names(connection: Connection, most: int) -> list[str]:
    return list(connection.scalars(select(customers.c.name).order_by(customers.c.updated_at.desc()).limit(most)))
