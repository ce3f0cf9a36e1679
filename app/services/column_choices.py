"""The answers that a team gave about a spreadsheet's columns, kept for the next one with the same headings.

They hold for that whole set of headings only. In another customer's file, “Stroke” may be in another unit, and a
column that was rightly ignored in this one may be a load.
"""

import hashlib
import json
from collections.abc import Iterable

from sqlalchemy import select

from app.formats.columns.menus import Choices
from app.storage.database import Database
from app.storage.tables import column_choices


def _digest(kind: str, keys: Iterable[str]) -> str:
    return hashlib.sha256(json.dumps([kind, *sorted(keys)]).encode()).hexdigest()


def recall(database: Database, kind: str, keys: Iterable[str]) -> dict[str, str]:
    """`kind` says what the spreadsheet lists, such as axes or prices."""
    query = select(column_choices.c.choices).where(column_choices.c.headings == _digest(kind, keys))
    with database.read() as connection:
        return dict(connection.scalar(query) or {})


def remember(database: Database, kind: str, keys: Iterable[str], choices: Choices) -> None:
    headings = _digest(kind, keys)
    with database.write() as connection:
        connection.execute(column_choices.delete().where(column_choices.c.headings == headings))
        if choices:
            connection.execute(column_choices.insert().values(headings=headings, choices=dict(choices)))
