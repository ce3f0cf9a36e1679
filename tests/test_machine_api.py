"""Machines through the API, the command, the calculation's page and the PDF."""

import io
import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader

from app.cli import main
from app.formats.machine_form import machine_query
from app.services.machines.layouts import LAYOUTS
from app.sizing.machines.model import Machine
from app.web import schemas
from app.web.machines import api
from tests.pseudo import english_in, english_on
from tests.support import json_lines
from tests.test_machine_calculation import CROSS_TABLE, EXAMPLES, pinned
from tests.test_pseudo_calculation import SYMBOLS
from tests.test_working import text_of

MOTION = {"stroke_mm": 300, "speed_mm_s": 300, "acceleration_m_s2": 3}
GANTRY = {
    "axes": [
        MOTION | {"along": "+X", "facing": "+Z"},
        MOTION | {"along": "+Y", "facing": "+X", "held_at": "both_ends"},
        MOTION | {"along": "-Z", "facing": "+X", "held_at": "table", "stroke_mm": 100},
    ],
    "masses": [{"mass_kg": 3, "x_mm": 30}],
    "forces": [{"fz_n": 50}],
    "emergency_deceleration_m_s2": 8,
}
TOO_HEAVY = CROSS_TABLE | {"masses": [{"mass_kg": 50_000}]}


def link(machine):
    return machine_query(Machine.model_validate(machine))


@pytest.mark.parametrize("example", json_lines("machines.jsonl"), ids=lambda example: example["name"])
def test_the_examples_through_the_api(client, example):
    answer = client.post("/api/v1/machines", json=example["machine"]).json()
    assert schemas.SizedMachine.model_validate(answer).model_dump(mode="json") == answer
    for axis, expected in zip(answer["axes"], example["axes"], strict=True):
        if expected is None:
            assert axis is None
            continue
        assert [candidate["order_code"] for candidate in axis["candidates"]] == expected["candidates"]
        if expected["chosen"] is None:
            assert axis["chosen"] is None
            continue
        figures = dict(expected["chosen"])
        assert axis["chosen"]["order_code"] == figures.pop("order_code")
        checks = {check["id"]: [check["value"], check["limit"]] for check in axis["chosen"]["checks"]}
        for name, sides in figures.pop("checks").items():
            assert checks[name] == pytest.approx(sides, rel=1e-4), name
        assert {name: axis["chosen"][name] for name in figures} == pytest.approx(figures, rel=1e-4)


def test_sizing_in_small_steps_gives_the_same_answer(client, monkeypatch):
    whole = client.post("/api/v1/machines", json=GANTRY).json()
    monkeypatch.setattr("app.sizing.machines.loading._VALUES_AT_ONCE", 300)
    assert client.post("/api/v1/machines", json=GANTRY).json() == whole


def test_a_pinned_number_is_kept_and_the_motor_has_its_own(client):
    chosen = client.post("/api/v1/machines", json=pinned("KR30H06A-0300-0-10A0")).json()["axes"][0]["chosen"]
    assert chosen["order_code"] == "KR30H06A-0300-0-10A0"
    assert chosen["motor"]["order_code"] == "KR30H06A-0300-0-10" + chosen["motor"]["housing"]
    assert chosen["motor"]["fits"] and "mounts on" in chosen["drive_warnings"][0]


@pytest.mark.parametrize("wrong", [{"order_code": "KR99"}, {"motor_makers": ["Nobody"]}, {"facing": "+Y"}])
def test_bad_input_names_its_field(client, wrong):
    machine = CROSS_TABLE | {"axes": [CROSS_TABLE["axes"][0], CROSS_TABLE["axes"][1] | wrong]}
    for route, body, place in ("machines", machine, []), ("machine-reports", {"machine": machine}, ["machine"]):
        response = client.post(f"/api/v1/{route}", json=body)
        assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, ["body", *place, "axes", 1, *wrong])


def test_heavy_machines_take_turns_and_hold_up_nobody(client, monkeypatch):
    moves = [{"distance_mm": 100 * (-1) ** n, "speed_mm_s": 100, "acceleration_m_s2": 1} for n in range(130)]
    heavy = {"axes": [{"along": "+X", "facing": "+Z", "moves": moves}]}
    entered, go, size = threading.Semaphore(0), threading.Event(), api.checked_and_sized

    def held(catalogue, machine):
        if machine.axes[0].moves:
            entered.release()
            go.wait(30)
        return size(catalogue, machine)

    monkeypatch.setattr(api, "checked_and_sized", held)
    with ThreadPoolExecutor(2) as pool:
        answers = [pool.submit(client.post, "/api/v1/machines", json=heavy) for _ in range(2)]
        assert entered.acquire(timeout=30)
        small = client.post("/api/v1/machines", json=CROSS_TABLE)
        second_began = entered.acquire(blocking=False)
        go.set()
    assert small.json()["passes"] and not second_began
    assert [answer.result().status_code for answer in answers] == [200, 200]


def test_the_page_of_a_gantrys_axes(client):
    pair, beam = (client.get(f"/machine/axes/{number}?{link(GANTRY)}").text for number in (1, 2))
    for words in "How the pair shares the load", "Motor of axis Z", "Bracket of axis Y", "Distance between the pair":
        assert words in pair
    assert "X in an emergency stop" in pair and "Z fully extended" in pair
    assert "Rail bending" in beam and "bending alone" in beam
    assert "carries up to" not in pair + beam and "not supported along its length" not in beam


def test_a_page_that_cannot_be_shown_leads_to_the_machine(client):
    for path in "axes/1?axes.1.along=up", f"axes/1?{link(TOO_HEAVY)}", f"a4.pdf?{link(pinned('KR99'))}":
        assert client.get(f"/machine/{path}", follow_redirects=False).headers["location"].startswith("/machine?")
    assert [client.get(f"/machine/axes/{n}?{link(CROSS_TABLE)}").status_code for n in (0, 3, "x")] == [404] * 3


def test_the_report_has_the_parts_a_link_and_each_axis(client):
    pdf = client.post("/api/v1/machine-reports", json={"machine": GANTRY, "language": "en"}).content
    first, text = PdfReader(io.BytesIO(pdf)).pages[0], text_of(pdf)
    for axis in client.post("/api/v1/machines", json=GANTRY).json()["axes"]:
        motor = axis["chosen"]["motor"]
        assert motor["order_code"] in first.extract_text() and motor["model"] in first.extract_text()
        assert f"Axis {axis['name']} · {motor['order_code']}" in text
    assert first.annotations[0].get_object()["/A"]["/URI"].endswith(f"/machine?{link(GANTRY)}")
    assert text.count("The case that decides each check") == 3 and "Every axis passes" in text


def test_the_report_of_a_machine_that_nothing_fits_says_so(client):
    text = text_of(client.get(f"/machine/letter.pdf?{link(TOO_HEAVY)}").content)
    assert "does not pass" in text and "No actuator fits axis Y." in text and "Axis X is not sized" in text


def test_a_table_that_is_too_long_for_the_report_is_on_the_page(client):
    moves = [{"distance_mm": 100 * (-1) ** n, "speed_mm_s": 100, "acceleration_m_s2": 1} for n in range(82)]
    query = link({"axes": [{"along": "+X", "facing": "+Z", "moves": moves}]})
    text = text_of(client.get(f"/machine/a4.pdf?{query}").content)
    assert "Phases: this table is too long" in text and "82 dwell" not in text and "Guide life" in text
    assert "82 dwell" in client.get(f"/machine/axes/1?{query}").text


def test_a_name_stays_text(client):
    name = "<b>#a_b*"
    machine = CROSS_TABLE | {"axes": [CROSS_TABLE["axes"][0], CROSS_TABLE["axes"][1] | {"name": name}]}
    assert name not in client.get(f"/machine/axes/1?{link(machine)}").text
    assert f"Motor of axis {name}" in text_of(client.get(f"/machine/a4.pdf?{link(machine)}").content)


def test_every_word_can_be_translated(client, pseudo, catalogue):
    sources = [rating.source for rating in catalogue.motor_ratings.values()]
    pseudo(client)
    for machine in GANTRY, pinned("KR2001A-0030-0-00A0") | {"pair_spacing_mm": 200, "moves_together": False}:
        for number in range(1, len(machine["axes"]) + 1):
            assert not english_on(client.get(f"/machine/axes/{number}?{link(machine)}"), sources)
    assert not english_in(
        text_of(client.get(f"/machine/a4.pdf?{link(GANTRY)}").content), ["testserver", *SYMBOLS, *sources]
    )


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", f"sqlite:///{tmp_path}/selector.db")

    def run(machine, *flags):
        (tmp_path / "machine.json").write_text(json.dumps(machine))
        return main(["machine", str(tmp_path / "machine.json"), *flags]), *capsys.readouterr()

    return run


def test_the_command_answers_as_the_api_and_writes_the_report(client, command, tmp_path):
    status, out, _ = command(CROSS_TABLE, "--json", "-o", str(tmp_path / "m.pdf"), "--units", "in")
    assert (status, json.loads(out)) == (0, client.post("/api/v1/machines", json=CROSS_TABLE).json())
    assert "Parts list" in text_of((tmp_path / "m.pdf").read_bytes())
    assert EXAMPLES[0]["axes"][1]["chosen"]["order_code"][:-2] in command(CROSS_TABLE)[1]


@pytest.mark.parametrize(
    ("machine", "flags", "status", "words"),
    [
        (TOO_HEAVY, [], 1, "No actuator fits axis Y."),
        (pinned("KR2001A-0030-0-00A0"), [], 1, "Axis X: Stroke"),
        (pinned("KR99"), [], 2, "axes.0.order_code: "),
        ([], [], 2, "machine: "),
        (CROSS_TABLE, ["-o", "machine.txt"], 2, "written as .pdf"),
    ],
)
def test_the_commands_status(command, machine, flags, status, words):
    found, out, err = command(machine, *flags)
    assert found == status and words in (err if status == 2 else out)


def test_the_command_qualifies_a_pass_as_the_page_does(command):
    lift = LAYOUTS["lift"].example.model_dump(mode="json", exclude_unset=True)
    assert command(lift)[1].startswith("The machine passes (THK catalogue 513C).")
    lift["masses"][0]["mass_kg"] = 90
    status, out, _ = command(lift)
    assert status == 0 and out.startswith("The actuators pass, but no listed motor can drive axis Z (THK")
