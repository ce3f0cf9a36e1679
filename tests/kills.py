"""`python -m tests.kills URL COUNT` kills a writer at least COUNT times, and prints what became of the writes.

Each write is tried again and again, by a fork of this process that dies one statement later each time, until it is
stored. After each death the database must be as it was before, or hold the whole write.
"""

import gc
import itertools
import json
import os
import random
import signal
import sys
import threading
import traceback
from collections import Counter

from fastapi.testclient import TestClient
from sqlalchemy import event

from app.services import logos
from app.settings import Settings
from app.storage import tables
from app.web.app import create_app
from tests.desk_writes import round_of_writes
from tests.pages import sign_in

TABLES = [table for table in tables.metadata.sorted_tables if not table.name.startswith("catalogue_")]
KEPT_ANYWAY = {"logos": []}
"""A logo is stored ahead of the form that names it, on purpose."""


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def arm(engine, point, delay_s):
    """Dies after the statement that is number `point` of those that write, or around the commit if that is it."""
    points = itertools.count(1)

    @event.listens_for(engine, "after_cursor_execute")
    def after_statement(_connection, _cursor, statement, *_rest):
        if statement.startswith(("INSERT", "UPDATE", "DELETE")) and next(points) == point:
            die()

    @event.listens_for(engine, "commit")
    def before_commit(_connection):
        if next(points) == point:
            threading.Timer(delay_s, die).start() if delay_s else die()


def killed_while(client, write, point, delay_s):
    """The status with which the write was answered, or None."""
    database = client.app.state.installation.database
    database.close()  # A connection must not cross a fork.
    answers, answer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            signal.alarm(60)
            arm(database.engine, point, delay_s)
            os.write(answer, b"%d" % client.post(write.path, data=write.form, files=write.files).status_code)
            die()
        finally:
            traceback.print_exc()
            os._exit(1)
    os.close(answer)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGKILL, write.name
    with os.fdopen(answers) as pipe:
        return int(pipe.read() or 0) or None


def stored(database):
    """Under the write lock, which a dead writer must have let go, and so after a commit that was on its way."""
    with database.write() as connection:
        if database.file:
            assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
        return {
            table.name: connection.execute(table.select().order_by(*table.primary_key)).mappings().all()
            for table in TABLES
        }


def outcomes_of(client, write, rng):
    database = client.app.state.installation.database
    before = stored(database)
    for point in itertools.count(1):
        status = killed_while(client, write, point, rng.choice([0, rng.uniform(0, 0.002)]))
        after = stored(database)
        if status is None and after | KEPT_ANYWAY == before | KEPT_ANYWAY:
            yield "rolled back"
            continue
        assert status in (None, 303) and write.is_whole(after), (write.name, point, status)
        yield "stored and answered" if status else "stored but not answered"
        return


def main(url, count):
    logos._prove = lambda _content: None  # It writes nothing, and typst's threads do not outlive a fork.
    client = TestClient(create_app(Settings(url)), follow_redirects=False)
    sign_in(client)
    database, rng, outcomes = client.app.state.installation.database, random.Random(1), Counter()
    # The first round is not killed. It fills the caches, which makes each fork quick.
    for write in round_of_writes(client, 1, lambda: stored(database)):
        status = client.post(write.path, data=write.form, files=write.files).status_code
        assert status == 303 and write.is_whole(stored(database)), (write.name, status)
    gc.freeze()
    for number in itertools.count(2):
        for write in round_of_writes(client, number, lambda: stored(database)):
            outcomes.update(outcomes_of(client, write, rng))
        if outcomes.total() >= count:
            return outcomes


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1], int(sys.argv[2]))))
