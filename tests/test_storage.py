"""Migrations, loading the catalogue, backup and restore, on both databases."""

import gzip
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory
from sqlalchemy import MetaData, inspect, select
from sqlalchemy.exc import DatabaseError, IntegrityError

from app.catalogue import files
from app.catalogue.validation import CatalogueError
from app.errors import UserError
from app.services import accounts, projects
from app.services.installation import Installation
from app.services.quotes import lifecycle
from app.settings import Settings, packaged_folder
from app.storage import schema, tables
from app.storage.backup import backup, restore
from app.storage.catalogue import load_catalogue
from app.storage.database import Database
from tests.pages import PASSWORD, Page, axis, pdf_pages, ready_to_quote
from tests.support import DATA


def issued(installation, project_id):
    database, catalogue = installation.database, installation.catalogue
    quote_id = lifecycle.create_quote(database, project_id, "admin")
    lifecycle.issue(
        database,
        catalogue,
        quote_id,
        1,
        lifecycle.get_quote(database, catalogue, quote_id).offer.digest,
        False,
        "admin",
    )
    return lifecycle.get_quote(database, catalogue, quote_id)


def test_the_migrations_give_the_declared_schema(installation):
    assert ScriptDirectory(packaged_folder("migrations")).get_current_head() == tables.SCHEMA_VERSION
    with installation.database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


def test_the_database_holds_the_packaged_catalogue(installation):
    assert installation.catalogue.tables == files.read_tables()
    assert len(installation.catalogue.models) == 88


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("screws.csv", "SKR20,1,", "SKR21,1,", "screws.csv needs SKR21 in sizes.csv"),
        ("blocks.csv", "6010", "many", "blocks.csv, row .* column c_n"),
        ("bodies.csv", "SKR20,A,150,", "SKR20,A,100,", "bodies.csv lists .* 2 times"),
    ],
)
def test_broken_catalogue_data_stops_the_start_and_changes_nothing(installation, tmp_path, name, old, new, words):
    folder = shutil.copytree(files.DATA, tmp_path / "data")
    (folder / name).write_text((folder / name).read_text().replace(old, new, 1))
    with pytest.raises(CatalogueError, match=words):
        load_catalogue(installation.database, folder)
    assert load_catalogue(installation.database).tables == installation.catalogue.tables


def test_several_workers_can_start_at_once(empty_url):
    def start(_):
        with closing(Installation.open(Settings(empty_url))) as installation:
            return len(installation.catalogue.tables.strokes)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(start, range(4))) == [776] * 4


def test_an_upgrade_keeps_the_data_and_a_copy_of_it(empty_url, tmp_path):
    with closing(Database(empty_url)) as database:
        with database.write() as connection:
            schema.migrate(connection, "0001")
            strokes = [vars(row) | {"position": n} for n, row in enumerate(files.read_tables().strokes)]
            connection.execute(tables.CATALOGUE["strokes"].insert(), strokes)
        schema.upgrade(database)
        with database.read() as connection:
            assert len(connection.execute(tables.CATALOGUE["strokes"].select()).all()) == len(strokes)
            assert schema.version_of(connection) == tables.SCHEMA_VERSION
    (copy,) = tmp_path.glob("*before-upgrade-from-0001*.db")
    with closing(sqlite3.connect(copy)) as saved:
        assert saved.execute("SELECT version_num, count(*) FROM alembic_version, catalogue_strokes").fetchone() == (
            "0001",
            776,
        )


def test_a_migration_that_fails_leaves_nothing_behind(empty_url):
    with closing(Database(empty_url)) as database:
        with pytest.raises(ZeroDivisionError), database.change_schema() as connection:
            schema.migrate(connection, tables.SCHEMA_VERSION)
            raise ZeroDivisionError
        assert inspect(database.engine).get_table_names() == []


def test_a_newer_database_is_refused(installation):
    with installation.database.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(UserError, match="newer than this program"):
        Installation.open(installation.settings)


def test_sqlite_is_in_wal_mode_with_durable_commits_and_foreign_keys(sqlite_url):
    with closing(Database(sqlite_url)) as database:
        with database.read() as connection:
            assert [
                connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in ("journal_mode", "synchronous")
            ] == ["wal", 2]
        with pytest.raises(IntegrityError), database.write() as connection:
            connection.execute(tables.sessions.insert().values(token_hash="", user_id=1, expires_at=0))


def test_backup_during_a_write_and_restore(installation, tmp_path):
    database, path = installation.database, tmp_path / "saved.db"
    project_id = ready_to_quote(installation)
    first = issued(installation, project_id)
    pdf = lifecycle.issued_pdf(database, 1, first.offer)
    with database.write() as connection:
        connection.execute(tables.projects.update().values(customer="Not yet committed"))
        backup(database, path)
    issued(installation, project_id)

    safety = restore(database, path)
    assert projects.get_project(database, project_id).row["customer"] == "Buyer"
    assert [row["number"] for row in lifecycle.quote_page(database).rows] == [1]
    assert lifecycle.get_quote(database, installation.catalogue, 1).offer == first.offer
    assert lifecycle.issued_pdf(database, 1, first.offer) == pdf
    assert issued(installation, project_id).offer.number == "Q-00003"  # Q-00002 has gone out already.
    restore(database, safety)
    assert len(lifecycle.quote_page(database).rows) == 2


def test_a_damaged_backup_changes_nothing(installation, tmp_path):
    ready_to_quote(installation)
    backup(installation.database, path := tmp_path / "saved.db")
    path.write_bytes(path.read_bytes()[:50_000])
    with pytest.raises(UserError, match="damaged"):
        restore(installation.database, path)
    assert len(projects.project_page(installation.database).rows) == 1


def test_a_released_database_still_opens_whole(site, tmp_path):
    """The file was written by version 1.0.0. Never write it again: add another beside it."""
    (path := tmp_path / "released.db").write_bytes(gzip.decompress((DATA / "released-1.0.0.db.gz").read_bytes()))
    database = site.app.state.installation.database
    restore(database, path)
    site.post("/login", data={"username": "admin", "password": PASSWORD})
    infeed, lift = projects.get_project(database, 1).axes
    assert (infeed.application, infeed.motor.model, lift.quantity) == (axis().application, "HG-KR13", 2)
    assert (
        "€2,964.98" in Page(site.get("/quotes/1")).text
        and "€2,964.98" in pdf_pages(site.get("/quotes/1/quote.pdf").content)[0]
    )
    assert "Q-00001 rev. 2" in site.get("/quotes/2").text and "KR3310A-0300" in site.get("/prices").text
    assert accounts.add_user(database, "next", PASSWORD).id > 1


def test_a_revision_that_went_out_is_not_given_again_after_a_restore(installation, tmp_path):
    database, catalogue = installation.database, installation.catalogue
    issued(installation, ready_to_quote(installation))
    backup(database, tmp_path / "saved.db")
    for expected in "Q-00001 rev. 2", "Q-00001 rev. 3":
        revision = lifecycle.revise(database, 1, "admin")
        lifecycle.issue(
            database, catalogue, revision, 1, lifecycle.get_quote(database, catalogue, revision).offer.digest, False, ""
        )
        assert lifecycle.get_quote(database, catalogue, revision).offer.number == expected
        restore(database, tmp_path / "saved.db")


@pytest.mark.parametrize("offset", [0, 20 * 4096])
def test_a_damaged_database_spoils_no_backup_and_is_restored_from_one(sqlite_url, tmp_path, offset):
    with closing(Installation.open(Settings(sqlite_url))) as installation:
        ready_to_quote(installation)
        backup(installation.database, path := tmp_path / "saved.db")
    with installation.database.file.open("r+b") as file:
        file.seek(offset)
        file.write(b"\xff" * 4096)
    with closing(Database(sqlite_url)) as database:
        with pytest.raises((UserError, DatabaseError)):
            backup(database, path)
        assert restore(database, path).exists()
        assert projects.get_project(database, 1).row["customer"] == "Buyer"


def test_a_migration_can_rebuild_a_table_that_others_refer_to(installation):
    ready_to_quote(installation)
    with installation.database.change_schema() as connection:
        operations = Operations(MigrationContext.configure(connection))
        with operations.batch_alter_table("projects") as table:
            table.alter_column("address", nullable=True)
    assert len(projects.get_project(installation.database, 1).axes) == 1
    with pytest.raises(IntegrityError), installation.database.write() as connection:
        connection.execute(tables.projects.delete())


def test_the_released_projects_get_their_customers_and_issued_quotes_stay_as_they_were(empty_url, tmp_path):
    (path := tmp_path / "released.db").write_bytes(gzip.decompress((DATA / "released-1.0.0.db.gz").read_bytes()))
    with closing(Database(f"sqlite:///{path}")) as released, closing(Database(empty_url)) as database:
        with released.read() as source, database.change_schema() as target:
            schema.migrate(target, "0002")
            (old := MetaData()).reflect(source, only=lambda name, _: name != "alembic_version")
            schema.copy_rows(source, target, old)
            frozen, before = (source.execute(old.tables[name].select()).all() for name in ("issued_quotes", "projects"))
        schema.upgrade(database)
        with database.read() as connection:
            assert connection.execute(tables.issued_quotes.select()).all() == frozen
            owners = connection.execute(select(tables.customers.c.name).join(tables.projects)).scalars().all()
            first = connection.execute(tables.quotes.select().order_by("id")).mappings().first()
    assert owners == [project.customer for project in before]
    assert (first["name"], first["currency"], first["amount"]) == ("Q-00001", "EUR", "2964.98")
    assert "kr3310a-0300" in first["search"] and first["customer_id"] == 1
