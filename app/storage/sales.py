"""Queries on projects, their axes and machines, prices and quotes."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import Connection, select

from app.storage.rows import Page, Row, matching, page_of
from app.storage.tables import axes, issued_quotes, machines, prices, projects, quotes

_QUOTE_LIST = select(*(column for column in quotes.c if column.name not in ("draft", "search")))


def project_page(connection: Connection, words: str, archived: bool, number: int) -> Page:
    query = select(projects).where(projects.c.archived == archived)
    newest_first = query.order_by(projects.c.updated_at.desc(), projects.c.id.desc())
    return page_of(connection, matching(newest_first, projects, words), number)


def axes_of(connection: Connection, project_id: int) -> list[Row]:
    return list(connection.execute(select(axes).where(axes.c.project_id == project_id).order_by(axes.c.id)).mappings())


def machines_of(connection: Connection, project_id: int) -> list[Row]:
    query = select(machines).where(machines.c.project_id == project_id).order_by(machines.c.id)
    return list(connection.execute(query).mappings())


def all_prices(connection: Connection) -> list[Row]:
    return list(connection.execute(select(prices).order_by(prices.c.id)).mappings())


def price_page(connection: Connection, words: str, number: int) -> Page:
    text = prices.c.item + " " + prices.c.description
    found = (text.icontains(word, autoescape=True) for word in words.split()[:8])
    return page_of(connection, select(prices).where(*found).order_by(prices.c.id), number)


def prices_of(connection: Connection, items: Iterable[str], currency: str) -> list[Row]:
    query = select(prices).where(prices.c.item.in_(set(items)), prices.c.currency == currency)
    return list(connection.execute(query).mappings())


def prices_in(connection: Connection, currency: str) -> list[Row]:
    return list(connection.execute(select(prices).where(prices.c.currency == currency)).mappings())


def items_in(connection: Connection, currency: str) -> list[str]:
    query = select(prices.c.item).where(prices.c.currency == currency).distinct().order_by(prices.c.item)
    return list(connection.scalars(query))


def first_currency(connection: Connection) -> str | None:
    currency: str | None = connection.scalar(select(prices.c.currency).order_by(prices.c.id).limit(1))
    return currency


def replace_prices(connection: Connection, rows: list[dict[str, Any]]) -> None:
    connection.execute(prices.delete())
    connection.execute(prices.insert(), rows)


def quote_page(connection: Connection, words: str, status: str, number: int) -> Page:
    query = _QUOTE_LIST.where(quotes.c.status == status) if status else _QUOTE_LIST
    return page_of(connection, matching(query.order_by(quotes.c.id.desc()), quotes, words), number)


def quotes_of(connection: Connection, project_id: int) -> list[Row]:
    return list(
        connection.execute(_QUOTE_LIST.where(quotes.c.project_id == project_id).order_by(quotes.c.id)).mappings()
    )


def revisions_of(connection: Connection, number: int) -> list[Row]:
    return list(connection.execute(_QUOTE_LIST.where(quotes.c.number == number).order_by(quotes.c.revision)).mappings())


def freeze(connection: Connection, quote_id: int, document: dict[str, Any]) -> None:
    connection.execute(issued_quotes.insert().values(quote_id=quote_id, document=document))


def frozen(connection: Connection, quote_id: int, part: str) -> Any:
    """The `document` or the `pdf` of an issued quote."""
    return connection.scalar(select(issued_quotes.c[part]).where(issued_quotes.c.quote_id == quote_id))


def keep_pdf(connection: Connection, quote_id: int, pdf: bytes) -> None:
    """The first one stays."""
    unprinted = (issued_quotes.c.quote_id == quote_id) & issued_quotes.c.pdf.is_(None)
    connection.execute(issued_quotes.update().where(unprinted).values(pdf=pdf))
