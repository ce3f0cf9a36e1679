"""The team's motors: the pages, and that every process sizes with them."""

import asyncio
import time
from types import SimpleNamespace

from fastapi.testclient import TestClient
from sqlalchemy import event

from app.catalogue.motor_numbers import motor_key
from app.commands import sizing
from app.services.background import SMALL_BYTES
from app.services.team_motors.editing import save_motor
from app.settings import Settings
from app.sizing.application import Application
from app.sizing.proposal import makers_of, rated_motors
from app.storage import team_motors
from app.storage.backup import backup, restore
from app.web.app import create_app
from tests.pages import Page, sign_in, submit
from tests.pseudo import english_on
from tests.support import TRANSFER, TRANSFER_QUERY
from tests.test_motor_lists import HEAD, OWN

LISTED = "HG-KR13,,,0.32,1.0,3000,6000,0.08,"
SHEET = f"/sheet/KR3310A-0300-0-00AQ?{TRANSFER_QUERY}&motor=AC-100"


def preview(client, *rows):
    return submit(client, client.get("/motors"), "/motors/preview", pasted="\n".join([HEAD, *rows]))


def imported(client, *rows):
    assert submit(client, preview(client, *rows), "/motors").status_code == 303


def ratings(client):
    return client.app.state.installation.current_catalogue().motor_ratings


def models(client):
    return [motor.model for motor in client.app.state.installation.current_catalogue().team_motors]


def comes_to_see(client, expected):
    """With SQLite at once. PostgreSQL's notification reaches a thread, for which this waits."""
    for _ in range(0 if client.app.state.installation.database.file else 1000):
        if models(client) != expected:
            time.sleep(0.02)
    return models(client) == expected


def test_another_worker_follows_an_import_and_a_restore(desk, empty_url, tmp_path, monkeypatch):
    monkeypatch.setattr("app.storage.watching.POLL_S", 3600)
    database = desk.app.state.installation.database
    with TestClient(create_app(Settings(empty_url))) as other:
        backup(database, tmp_path / "none.db")
        assert "own figures" not in other.get(SHEET).text
        imported(desk, OWN)
        assert comes_to_see(other, ["AC-100"]) and "Acme AC-100" in Page(other.get(SHEET)).text
        backup(database, tmp_path / "one.db")
        imported(desk, LISTED)
        assert comes_to_see(other, ["AC-100", "HG-KR13"])
        for name, expected in ("none.db", []), ("one.db", ["AC-100"]):
            restore(database, tmp_path / name)
            assert comes_to_see(other, expected)
        queries = []
        event.listen(
            other.app.state.installation.database.engine, "before_cursor_execute", lambda *a: queries.append(a)
        )
        assert other.get("/").status_code == 200 and queries == []


def test_a_busy_worker_reads_seldom_and_yet_has_a_change_once_it_is_saved(tmp_path, monkeypatch):
    """The clock stands still, but for whoever sleeps."""
    slept = [0]
    monkeypatch.setattr(
        "app.storage.watching.time", SimpleNamespace(perf_counter=lambda: sum(slept), sleep=slept.append)
    )
    monkeypatch.setattr("app.storage.watching.FRESH_S", 1)
    with TestClient(create_app(Settings(f"sqlite:///{tmp_path}/a.db")), follow_redirects=False) as worker:
        database = worker.app.state.installation.database
        backup(database, tmp_path / "none.db")
        sign_in(worker)
        imported(worker, OWN)
        motor = worker.app.state.installation.current_catalogue().team_motors[0]
        restore(database, tmp_path / "none.db")
        assert models(worker) == []
        save_motor(database, motor, "", 0)
        assert models(worker) == ["AC-100"]
        with database.write() as connection:
            team_motors.change(connection, [], [motor_key("AC-100")])
        assert models(worker) == ["AC-100"]
        slept.append(1)
        assert models(worker) == []


def test_a_worker_catches_up_after_losing_its_connection(desk, empty_url):
    database = desk.app.state.installation.database
    with TestClient(create_app(Settings(empty_url))) as other:
        imported(desk, OWN)
        assert comes_to_see(other, ["AC-100"])
        if not database.file:
            with database.read() as connection:
                connection.exec_driver_sql(
                    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                    "WHERE datname = current_database() AND pid <> pg_backend_pid()"
                )
        assert "Acme AC-100" in Page(other.get(SHEET)).text
        imported(desk, LISTED)
        assert comes_to_see(other, ["AC-100", "HG-KR13"])


def test_the_second_process_and_the_command_have_them(desk, empty_url, monkeypatch):
    def makers():
        state = desk.app.state
        return asyncio.run(state.background.run(SMALL_BYTES + 1, makers_of, state.installation.current_catalogue()))

    assert "Acme" not in makers()
    imported(desk, OWN)
    assert "Acme" in makers()
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", empty_url)
    assert sizing.open_catalogue().motor_ratings["AC-100"].by_team


def test_a_teams_motor_is_tried_with_its_flange(desk):
    imported(desk, OWN)
    catalogue = desk.app.state.installation.current_catalogue()
    only_acme = Application.model_validate(TRANSFER | {"motor_makers": ("Acme",)})
    tried = {size: rated_motors(catalogue, size, only_acme) for size in catalogue.sizes}
    assert [(size, row.code, rating.by_team) for size in tried for row, rating in tried[size]] == [("KR33", "AQ", True)]


def test_removing_brings_back_the_packaged_ratings(desk):
    form = desk.get("/motors/edit?model=HG-KR13")
    assert submit(desk, form, "/motors/edit", peak_torque_nm="90 N·cm").status_code == 303
    assert (ratings(desk)["HG-KR13"].peak_torque_nm, ratings(desk)["HG-KR13"].by_team) == (0.9, True)
    assert submit(desk, desk.get("/motors/edit?model=HG-KR13"), "/motors/remove").status_code == 303
    assert (ratings(desk)["HG-KR13"].peak_torque_nm, ratings(desk)["HG-KR13"].by_team) == (1.1, False)


def test_the_form_keeps_what_was_typed_and_notices_a_second_editor(desk):
    imported(desk, OWN, LISTED)
    form = desk.get("/motors/edit?model=AC-100")
    refused = submit(desk, form, "/motors/edit", peak_torque_nm="0.1", flange_KR15="AN")
    kept = Page(refused).form("/motors/edit")
    assert refused.status_code == 422 and (kept["peak_torque_nm"], kept["flange_KR15"]) == ("0.1", "AN")
    taken = submit(desk, form, "/motors/edit", model="HG-KR13", maker="")
    assert taken.status_code == 422 and "already has a motor" in taken.text
    assert submit(desk, form, "/motors/edit", peak_torque_nm="0.8").status_code == 303
    assert submit(desk, form, "/motors/remove").status_code == 409
    late = submit(desk, form, "/motors/edit", peak_torque_nm="0.7", model="AC-100X")
    assert late.status_code == 409 and "Saved meanwhile: 0.8" in late.text
    assert submit(desk, late, "/motors/edit").status_code == 303
    assert models(desk) == ["AC-100X", "HG-KR13"] and ratings(desk)["AC-100X"].peak_torque_nm == 0.7
    gone = submit(desk, form, "/motors/edit")
    assert gone.status_code == 409 and submit(desk, gone, "/motors/edit").status_code == 303


def test_an_import_removes_only_on_request_and_notices_another(desk):
    stale = preview(desk, LISTED)
    imported(desk, OWN)
    again = submit(desk, stale, "/motors")
    assert again.status_code == 409 and submit(desk, again, "/motors").status_code == 303
    bad = preview(desk, LISTED, OWN.replace("0.96", "0.1"))
    assert bad.status_code == 422
    submit(desk, submit(desk, bad, "/motors/preview", leave_out="on", remove_others="on"), "/motors")
    assert models(desk) == ["AC-100", "HG-KR13"]
    removing = submit(desk, preview(desk, OWN.replace("0.96", "0.9")), "/motors/preview", remove_others="on")
    assert "0 new, 1 changed, 1 removed" in removing.text and "0.96 → 0.9" in Page(removing).text
    submit(desk, removing, "/motors")
    assert models(desk) == ["AC-100"]


def test_a_member_only_reads(desk):
    imported(desk, OWN)
    sign_in(desk, "member", is_admin=False)
    listing = desk.get("/motors")
    assert "AC-100" in listing.text and "/motors/edit" not in listing.text
    assert "AC-100" in desk.get("/motors/list.csv").text and "AC-100" not in desk.get("/motors/template.csv").text
    for path in "/motors", "/motors/preview", "/motors/edit", "/motors/remove":
        assert desk.post(path).status_code == 403


def test_the_pages_are_translated(desk, pseudo, catalogue):
    imported(desk, OWN)
    pseudo(desk)
    data = [f"{row.maker} {row.model}" for row in catalogue.tables.motor_flanges]
    typed = [HEAD, OWN, "admin", *data, *(row.source for row in catalogue.tables.motor_ratings)]
    form = desk.get("/motors/edit?model=AC-100")
    for response in (
        desk.get("/motors?saved=1"),
        form,
        submit(desk, form, "/motors/edit", peak_torque_nm="0.1", rotor_inertia_1e4_kgm2="900", maker=""),
        preview(desk, LISTED),
        preview(desk, LISTED, OWN.replace("AQ", "40")),
    ):
        assert english_on(response, typed) == []


def test_the_ranking_marks_a_motor_of_the_team(desk):
    assert "your team's motor" not in Page(desk.get(f"/?{TRANSFER_QUERY}")).text
    imported(desk, OWN)
    maker = OWN.split(",")[1]
    assert "your team's motor" in Page(desk.get(f"/?{TRANSFER_QUERY}&motor_makers={maker}")).text
