"""Settings from the environment, and where the packaged files are."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path

DEFAULT_ADDRESS = "http://127.0.0.1:8000"


def data_folder() -> Path:
    return user_data_path("actuator-selector", appauthor=False)


@dataclass(frozen=True)
class Settings:
    database_url: str
    public_url: str = ""
    """The address users reach the server at. Empty: take it from each request."""

    @classmethod
    def from_environment(cls) -> "Settings":
        return cls(
            database_url=os.environ.get("ACTUATOR_DATABASE_URL") or f"sqlite:///{data_folder() / 'selector.db'}",
            public_url=os.environ.get("ACTUATOR_PUBLIC_URL", "").rstrip("/"),
        )


def packaged_folder(name: str) -> Path:
    """`templates`, `static` or `migrations`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
