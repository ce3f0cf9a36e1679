"""The date on reports and quotes."""

from datetime import UTC, date, datetime

from app.i18n import language

_SHORT_DATES = {"ja": "%Y/%m/%d", "de": "%d.%m.%Y", "ru": "%d.%m.%Y"}


def today() -> date:
    """In the server's time zone."""
    return datetime.now(UTC).astimezone().date()


def short_date(iso: str) -> str:
    """For a list or a footer, as the language writes it."""
    return date.fromisoformat(iso).strftime(_SHORT_DATES.get(language(), "%Y-%m-%d"))
