"""Settings from the environment, and where the packaged files are."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_data_path

if TYPE_CHECKING:
    from sqlalchemy import URL

DEFAULT_ADDRESS = "http://127.0.0.1:8000"


def data_folder() -> Path:
    return user_data_path("actuator-selector", appauthor=False)


def sqlite_url(path: Path) -> "URL":
    """Built from its parts, because `%`, `?` and a leading `~` mean something else in the text of a URL."""
    from sqlalchemy import URL  # Not above: the batch's process reads the templates, and has no database.

    return URL.create("sqlite", database=str(path.absolute()))


def _default_database_url() -> str:
    from sqlalchemy import make_url

    path = data_folder() / "selector.db"
    # Release 1.0.0 read this path as a URL. Where that led it to another file, the data is in that one.
    misread = Path(make_url(f"sqlite:///{path}").database or path)
    return sqlite_url(misread if misread.is_file() and not path.exists() else path).render_as_string()


@dataclass(frozen=True)
class Settings:
    database_url: str
    public_url: str = ""
    """The address users reach the server at. Empty: take it from each request."""

    @classmethod
    def from_environment(cls) -> "Settings":
        return cls(
            database_url=os.environ.get("ACTUATOR_DATABASE_URL") or _default_database_url(),
            public_url=os.environ.get("ACTUATOR_PUBLIC_URL", "").rstrip("/"),
        )


def packaged_folder(name: str) -> Path:
    """`templates`, `static` or `migrations`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
