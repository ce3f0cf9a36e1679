"""The date on reports and quotes."""

from datetime import UTC, date, datetime


def today() -> date:
    """In the server's time zone."""
    return datetime.now(UTC).astimezone().date()
