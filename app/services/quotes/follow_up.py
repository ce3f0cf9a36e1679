"""The list of quotes by where they stand, with totals for each currency."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from app.formats import money
from app.services import dates
from app.storage import quote_list, rows
from app.storage.database import Database

SUMMED = ("open", "expiring", "expired", "won", "lost")
STANDINGS = ("draft", "issued", *SUMMED, "superseded")


@dataclass(frozen=True)
class Total:
    standing: str
    count: int
    amounts: dict[str, Decimal]
    """By currency. Currencies are never converted."""

    @property
    def written(self) -> list[str]:
        return [money.written(amount, currency) for currency, amount in sorted(self.amounts.items())]


def written_total(row: rows.Row) -> str:
    """With the decimals that it was issued with. A draft has none."""
    if not row["amount"]:
        return str(row["total"] or "")
    return money.written(Decimal(row["amount"]), row["currency"], len(row["amount"].partition(".")[2]))


_kept: WeakKeyDictionary[Database, tuple[tuple[int, date], list[Total]]] = WeakKeyDictionary()


def quote_list_page(database: Database, words: str, standing: str, number: int) -> tuple[rows.Page, list[Total]]:
    """The totals are those of all quotes that match `words`."""
    today = dates.today()
    with database.read() as connection:
        page = quote_list.page(connection, words, standing, number, today)
        return page, _totals(connection, words, today) if words.strip() else _all_totals(database, connection, today)


def _all_totals(database: Database, connection: Connection, today: date) -> list[Total]:
    """Added up once a day and after each change, so that the list costs the same however long it is."""
    state, kept = (quote_list.changes(connection), today), _kept.get(database)
    if kept is None or kept[0] != state:
        kept = _kept[database] = state, _totals(connection, "", today)
    return kept[1]


def _totals(connection: Connection, words: str, today: date) -> list[Total]:
    counts: Counter[str] = Counter()
    sums: dict[str, dict[str, Decimal]] = {standing: defaultdict(Decimal) for standing in SUMMED}
    for standing, currency, amount in quote_list.amounts(connection, words, today):
        counts[standing] += 1
        sums[standing][currency] += Decimal(amount)
    return [Total(standing, counts[standing], dict(sums[standing])) for standing in SUMMED]
