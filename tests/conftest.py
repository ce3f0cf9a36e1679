import gc
import os
import shutil
import uuid
from contextlib import closing, contextmanager
from functools import lru_cache
from unittest import mock

import pytest
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, settings
from sqlalchemy import create_engine, make_url

from app import i18n
from app.catalogue.units import Catalogue
from app.services.installation import Installation
from app.settings import Settings
from app.web.app import create_app
from app.web.language import COOKIE
from tests import pseudo as pseudo_language
from tests.pages import sign_in

UNTIMED = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("seeded", derandomize=True, max_examples=150, **UNTIMED)
settings.register_profile("long", max_examples=3000, **UNTIMED)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


def pytest_collection_finish():
    """The modules and the collected tests stay to the end, so the garbage collector need not walk them."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session", autouse=True)
def shared_catalogues():
    """Installations that read the same tables share one catalogue, which never changes, and its caches."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("app.storage.catalogue.Catalogue", lru_cache(maxsize=4)(Catalogue))
        yield


def require(present, what):
    """On a user's machine a test may skip for want of a program. In CI it may not."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not available")
    return present


@pytest.fixture(scope="session")
def fresh_file(tmp_path_factory):
    """A database after its first start, to be copied."""
    path = tmp_path_factory.mktemp("fresh") / "selector.db"
    Installation.open(Settings(f"sqlite:///{path}")).close()
    return path


@pytest.fixture(scope="session")
def client(fresh_file, tmp_path_factory):
    """For the open pages and the API, which store nothing."""
    path = shutil.copy(fresh_file, tmp_path_factory.mktemp("open"))
    with TestClient(create_app(Settings(f"sqlite:///{path}"))) as client:
        yield client


@pytest.fixture(scope="session")
def catalogue(client):
    return client.app.state.installation.catalogue


@pytest.fixture
def sqlite_url(fresh_file, tmp_path):
    return f"sqlite:///{shutil.copy(fresh_file, tmp_path)}"


@contextmanager
def postgresql_database(template="template0"):
    server = make_url(require(os.environ.get("TEST_POSTGRES_URL"), "PostgreSQL (TEST_POSTGRES_URL)"))
    name = f"selector_test_{uuid.uuid4().hex}"
    engine = create_engine(server.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name} TEMPLATE {template}")
        yield server.set(database=name).render_as_string(hide_password=False)
        connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


@pytest.fixture(scope="session")
def fresh_postgresql():
    """The name of a database after its first start, to be copied."""
    with postgresql_database() as url:
        Installation.open(Settings(url)).close()
        yield make_url(url).database


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_url(request, tmp_path, monkeypatch):
    """A database with nothing in it, of each kind. For `installation` and `site` it has had its first start."""
    monkeypatch.setattr("app.storage.schema.data_folder", lambda: tmp_path)
    started = {"installation", "site"}.intersection(request.fixturenames)
    if request.param == "sqlite":
        if started:
            shutil.copy(request.getfixturevalue("fresh_file"), tmp_path / "empty.db")
        yield f"sqlite:///{tmp_path / 'empty.db'}"
        return
    with postgresql_database(request.getfixturevalue("fresh_postgresql") if started else "template0") as url:
        yield url


@pytest.fixture
def opened(empty_url, catalogue):
    """Calls what opens the database. Its catalogue is a copy of the one that has been read, so it is not read again."""

    def call(function):
        with mock.patch("app.services.installation.load_catalogue", return_value=catalogue):
            return function(Settings(empty_url))

    return call


@pytest.fixture
def installation(opened):
    with closing(opened(Installation.open)) as installation:
        yield installation


@pytest.fixture
def site(opened):
    """A browser on a new installation, not yet signed in."""
    with TestClient(opened(create_app), follow_redirects=False) as client:
        yield client


@pytest.fixture
def desk(site):
    """The same browser, signed in as an admin, with its installation and database at hand."""
    sign_in(site)
    site.installation = site.app.state.installation
    site.database = site.installation.database
    return site


@pytest.fixture
def browser(client):
    """On the open pages, with cookies of its own."""
    return TestClient(client.app)


@pytest.fixture
def pseudo(monkeypatch):
    """Adds the pseudo-language. Call the result with a client to have that client's pages in it."""
    real = i18n.translations
    monkeypatch.setitem(i18n.LANGUAGES, pseudo_language.CODE, "Ƥšéúdó")
    monkeypatch.setattr(
        i18n,
        "translations",
        lambda code: pseudo_language.translations() if code == pseudo_language.CODE else real(code),
    )
    return lambda client: monkeypatch.setitem(client.cookies, COOKIE, pseudo_language.CODE)


@pytest.fixture(autouse=True)
def quick_hashes(monkeypatch):
    from argon2 import PasswordHasher

    monkeypatch.setattr("app.services.accounts._hasher", PasswordHasher(1, 64, 1))
