"""Odd paths, files that cannot be opened, an old SQLite, a held lock and a wrong encoding."""

import errno
import sqlite3
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import Engine, event, make_url
from sqlalchemy.exc import OperationalError

from app.cli import main
from app.errors import UserError
from app.services import accounts, projects
from app.services.installation import Installation
from app.settings import Settings
from app.storage import rows, schema, tables
from app.storage.backup import backup, restore
from app.storage.database import Database
from tests.pages import PASSWORD, ready_to_quote
from tests.test_storage import issued

ODD_FOLDERS = ["Team%20Share", "what?", "~", "~nobody-here", "a#b", "file:x", "共有 @ 100%"]
on_postgresql = pytest.mark.parametrize("empty_url", ["postgresql"], indirect=True)


def customers(path):
    with closing(sqlite3.connect(path.absolute())) as saved:
        return saved.execute("SELECT customer FROM projects").fetchall()


def test_a_backup_goes_to_the_very_path_that_was_named(installation, tmp_path, monkeypatch):
    ready_to_quote(installation)
    (work := tmp_path / "work").mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("HOME", str(work / "home"))
    for folder in ODD_FOLDERS:
        backup(installation.database, path := Path(folder, "saved.db"))
        assert customers(path) == [("Buyer",)]
    assert {path.relative_to(work).as_posix() for path in work.rglob("*") if path.is_file()} == {
        f"{folder}/saved.db" for folder in ODD_FOLDERS
    }


def test_a_restore_works_in_folders_with_odd_names(installation, tmp_path, monkeypatch):
    ready_to_quote(installation)
    (odd := tmp_path / "Team%20Share?#").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(odd))
    monkeypatch.setattr("app.storage.schema.data_folder", lambda: odd)
    backup(installation.database, odd / "saved.db")
    assert customers(restore(installation.database, odd / "saved.db")) == [("Buyer",)]
    assert projects.get_project(installation.database, 1).row["customer"] == "Buyer"


@pytest.mark.parametrize("folder", ODD_FOLDERS)
def test_the_default_database_is_in_the_data_folder(tmp_path, monkeypatch, folder):
    monkeypatch.delenv("ACTUATOR_DATABASE_URL", raising=False)
    monkeypatch.setattr("app.settings.data_folder", lambda: tmp_path / folder)
    with closing(Database(Settings.from_environment().database_url)) as database:
        assert database.file == tmp_path / folder / "selector.db"


def test_a_default_database_that_the_first_release_misplaced_is_still_used(tmp_path, monkeypatch):
    monkeypatch.delenv("ACTUATOR_DATABASE_URL", raising=False)
    monkeypatch.setattr("app.settings.data_folder", lambda: tmp_path / "a%20b")
    (tmp_path / "a b").mkdir()
    (misplaced := tmp_path / "a b" / "selector.db").touch()
    with closing(Database(Settings.from_environment().database_url)) as database:
        assert database.file == misplaced


def test_an_unknown_home_folder_in_the_url_is_named():
    with pytest.raises(UserError, match="~nobody-here"):
        Database("sqlite:///~nobody-here/selector.db")


@pytest.mark.parametrize("loss", ["DELETE FROM axes", "DROP TABLE axes"])
def test_a_copy_that_lacks_something_replaces_nothing(installation, tmp_path, monkeypatch, loss):
    ready_to_quote(installation)
    backup(installation.database, path := tmp_path / "saved.db")
    good = path.read_bytes()

    def lose(copy):
        copy.executescript(loss)
        return True

    monkeypatch.setattr(schema, "is_intact", lose)
    with pytest.raises(UserError, match="does not hold all the data"):
        backup(installation.database, path)
    assert path.read_bytes() == good and not list(tmp_path.glob("*.partial*"))


def test_a_backup_that_cannot_be_read_is_not_called_damaged(installation, tmp_path, monkeypatch):
    backup(installation.database, path := tmp_path / "saved.db")

    def refuse(*_):
        raise PermissionError(errno.EACCES, "Permission denied", str(path))

    monkeypatch.setattr("shutil.copyfile", refuse)  # A file's mode would not stop root.
    with pytest.raises(UserError, match=r"saved\.db cannot be read: Permission denied"):
        restore(installation.database, path)


@pytest.mark.parametrize("in_use", [False, True])
def test_a_backup_on_a_windows_share_is_restored(installation, sqlite_url, monkeypatch, in_use):
    """Python writes a share's server as the host of a URI, which SQLite refuses. Here the first folder stands in."""
    with closing(Installation.open(Settings(sqlite_url))) as other:
        ready_to_quote(other)
        if not in_use:
            other.close()
        monkeypatch.setattr(Path, "as_uri", lambda path: f"file:/{path.as_posix()}")
        restore(installation.database, other.database.file)
    assert projects.get_project(installation.database, 1).row["customer"] == "Buyer"


def test_nothing_needs_a_sqlite_newer_than_3_34(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3.dbapi2, "sqlite_version_info", (3, 34, 1))
    statements = []

    def record(connection, cursor, statement, *_):
        statements.append(statement)

    event.listen(Engine, "before_cursor_execute", record)
    try:
        with closing(Installation.open(Settings(f"sqlite:///{tmp_path / 'old.db'}"))) as installation:
            assert accounts.add_user(installation.database, "admin", PASSWORD).id == 1
            accounts.sign_in(installation.database, "admin", PASSWORD, "")
            assert issued(installation, ready_to_quote(installation)).offer.number == "Q-00001"
            backup(installation.database, tmp_path / "saved.db")
            restore(installation.database, tmp_path / "saved.db")
    finally:
        event.remove(Engine, "before_cursor_execute", record)
    assert statements and not [text for text in statements if "RETURNING" in text or "DROP COLUMN" in text]


def test_writes_give_up_on_a_held_lock_and_reads_go_on(installation, monkeypatch):
    monkeypatch.setattr("app.storage.database.WAIT_S", 0.5)

    def write(_):
        with pytest.raises(OperationalError, match="lock"), database.write():
            pass

    with closing(Database(installation.settings.database_url)) as database:
        in_use = []
        event.listen(database.engine, "checkout", lambda *_: in_use.append(database.engine.pool.checkedout()))
        with ThreadPoolExecutor(20) as pool, installation.database.write():
            writes = pool.map(write, range(20), timeout=20)
            with database.read() as connection:
                assert rows.count_of(connection, "quote_number") == 0
            assert len(list(writes)) == 20
        assert database.file or max(in_use) <= 2  # Waiting writes leave PostgreSQL's pool to the readers.
        with database.write() as connection:
            assert rows.count_up(connection, "quote_number") == 1


@pytest.fixture(params=["SQL_ASCII", "LATIN1"])
def not_utf8_url(request, empty_url):
    name = f"selector_test_{uuid.uuid4().hex}"
    with closing(Database(empty_url)) as server, server.engine.connect() as connection:
        connection.execution_options(isolation_level="AUTOCOMMIT")
        connection.exec_driver_sql(f"CREATE DATABASE {name} ENCODING '{request.param}' LOCALE 'C' TEMPLATE template0")
        yield make_url(empty_url).set(database=name).render_as_string(hide_password=False)
        connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


@on_postgresql
def test_a_new_database_that_is_not_utf8_is_refused(not_utf8_url, monkeypatch, capsys):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", not_utf8_url)
    assert main(["user", "disable", "admin"]) == 2
    assert "createdb --encoding UTF8" in capsys.readouterr().err


@on_postgresql
@pytest.mark.parametrize("not_utf8_url", ["EUC_JP"], indirect=True)
def test_a_database_in_use_that_is_not_utf8_opens_and_names_what_it_cannot_store(not_utf8_url, tmp_path):
    with closing(Database(not_utf8_url)) as database, database.write() as connection:
        schema.migrate(connection, "0002")
    with closing(Installation.open(Settings(not_utf8_url))) as installation:
        ready_to_quote(installation)
        with pytest.raises(UserError, match="not in UTF-8"), installation.database.write() as connection:
            connection.execute(tables.projects.update().values(customer="현대"))
        backup(installation.database, tmp_path / "saved.db")
    assert customers(tmp_path / "saved.db") == [("Buyer",)]
