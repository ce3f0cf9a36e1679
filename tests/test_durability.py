"""Real servers: issuing at the same moment through two workers, and being killed while writing."""

import json
import os
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import pytest

from app.services import accounts
from app.services.installation import Installation
from app.services.quotes.lifecycle import create_quote
from app.settings import Settings
from app.storage import rows, tables
from tests.pages import PASSWORD, Page, ready_to_quote, submit
from tests.support import Server

KILLS = int(os.environ.get("TEST_KILLS", "1"))
"""The least number for each database. A round of all the writes is always finished."""


def cookies_for(installation):
    accounts.add_user(installation.database, "admin", PASSWORD)
    return {"selector_session": accounts.sign_in(installation.database, "admin", PASSWORD, "")}


def browser(server, cookies):
    """The server speaks plain HTTP, and loading the certificates would take longer than a request."""
    return httpx.Client(base_url=server.url, cookies=cookies, trust_env=False, timeout=60, verify=False)


def stored(installation, table):
    with installation.database.read() as connection:
        return connection.execute(table.select()).mappings().all()


def test_twenty_concurrent_issuings_get_consecutive_numbers(installation, tmp_path):
    project_id, cookies = ready_to_quote(installation), cookies_for(installation)
    paths = [f"/quotes/{create_quote(installation.database, project_id, 'admin')}" for _ in range(20)]
    together = threading.Barrier(20, timeout=90)

    def issue(path):
        with browser(server, cookies) as client:
            form = Page(client.get(path)).form(path, action="issue")
        with browser(server, cookies) as client:
            together.wait()
            return client.post(path, data=form).status_code

    with Server(installation.settings.database_url, tmp_path / "log", "--workers", "2") as server:
        server.wait_for_workers(2)
        with ThreadPoolExecutor(20) as pool:
            assert list(pool.map(issue, paths)) == [303] * 20
    assert sorted(row["number"] for row in stored(installation, tables.quotes)) == list(range(1, 21))


def test_killing_the_server_loses_no_acknowledged_save_and_leaves_no_half_quote(empty_url, tmp_path):
    with closing(Installation.open(Settings(empty_url))) as installation:
        project, cookies = f"/projects/{ready_to_quote(installation)}", cookies_for(installation)
    rng, customers, issued = random.Random(1), [], []

    def save(client):
        name = f"Customer {len(customers)} {rng.random()}"
        assert submit(client, client.get("/projects"), "/projects", customer=name).status_code == 303
        customers.append(name)

    def issue(client):
        path = submit(client, client.get(project), project, action="quote").headers["location"]
        assert submit(client, client.get(path), path, action="issue").status_code == 303
        issued.append(int(path.rpartition("/")[2]))

    def until_killed(server, write, writing):
        with browser(server, cookies) as client, pytest.raises(httpx.TransportError):
            while True:
                write(client)
                writing.set()

    for _ in range(2 + KILLS // 20):
        with Server(empty_url, tmp_path / "log") as server, ThreadPoolExecutor(2) as pool:
            started = [threading.Event(), threading.Event()]
            writers = [pool.submit(until_killed, server, *job) for job in zip((save, issue), started, strict=True)]
            both_wrote = all(event.wait(30) for event in started)
            threading.Event().wait(rng.uniform(0, 0.15))
            server.kill()
            assert [writer.result() for writer in writers] == [None, None] and both_wrote

    with closing(Installation.open(Settings(empty_url))) as installation:
        assert set(customers) <= {row["customer"] for row in stored(installation, tables.projects)}
        numbered = {
            row["id"]: row["number"]
            for row in stored(installation, tables.quotes)
            if row["status"] != "draft" or row["number"]
        }
        frozen = {row["quote_id"]: row["document"]["number"] for row in stored(installation, tables.issued_quotes)}
        assert set(issued) <= set(numbered) and frozen == {key: f"Q-{number:05}" for key, number in numbered.items()}
        with installation.database.read() as connection:
            assert sorted(numbered.values()) == list(range(1, rows.count_of(connection, "quote_number") + 1))
            if installation.database.file:
                assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="The writer is a fork.")
def test_a_write_that_is_killed_at_any_statement_is_stored_whole_or_not_at_all(empty_url):
    done = subprocess.run([sys.executable, "-m", "tests.kills", empty_url, str(KILLS)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    print(outcomes := json.loads(done.stdout))
    assert sum(outcomes.values()) >= KILLS and outcomes["rolled back"] and outcomes["stored and answered"]
