"""The machine page, as a browser without JavaScript uses it."""

import html
import json
import re
import threading

import pytest

from app.formats.machine_form import MachineForm, machine_query
from app.formats.machine_form.names import MAX_ROWS
from app.services.machines.layouts import EXAMPLE, LAYOUTS
from app.sizing.machines.model import Machine
from app.web.machines import page as machine_page
from tests.pages import Page, submit
from tests.pseudo import english_on
from tests.support import DATA
from tests.test_machine_form import PLACES, example

PUBLISHED = {job["name"]: job for job in map(json.loads, (DATA / "machines.jsonl").read_text().splitlines()[:6])}
MANY_MOVES = Machine.model_validate(
    {
        "axes": [
            {"along": "+X", "facing": "+Z", "moves": [{"distance_mm": mm, "move_time_s": 1} for mm in (50, -50) * 20]}
        ]
    }
)
CROSS = machine_query(EXAMPLE)


def opened(client, machine, system="mm"):
    return client.get(f"/machine?{machine_query(machine, system)}")


def press(client, response, action, changes=None):
    return submit(client, response, "/machine", changes, action=action)


def form_of(response):
    """What the page's own link holds."""
    return MachineForm.of_query(Page(response).links["Machine"].partition("?")[2])


def code_of(response, number):
    return re.search(rf'id="axis-{number}-code">([^<]+)', response.text)[1]


def changed(machine, **fields):
    return Machine.model_validate(machine.given() | fields)


@pytest.mark.parametrize(("group", "name"), PLACES)
def test_a_field_survives_the_update_button(client, group, name):
    machine = example(group, name)
    assert form_of(submit(client, opened(client, machine), "/machine")).machine == machine


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_replaces_the_untouched_example_and_passes_in_either_unit(client, layout):
    picked = press(client, client.get("/machine"), f"layout:{layout}")
    assert "Every axis passes." in picked.text
    assert f'value="layout:{layout}" aria-pressed="true"' in picked.text
    inches = press(client, picked, "units:in")
    for response in picked, inches, press(client, inches, "units:mm"):
        assert form_of(response).machine == LAYOUTS[layout].example


@pytest.mark.parametrize("name", PUBLISHED)
def test_each_axis_shows_the_first_candidate_of_the_worked_example(client, name):
    job = PUBLISHED[name]
    folded = opened(client, Machine.model_validate(job["machine"]))
    response = submit(client, submit(client, folded, "/machine", lists="1"), "/machine")
    assert '<tr id="axis-' not in folded.text
    for number, axis in enumerate(job["axes"], 1):
        assert code_of(response, number)[:-2] == axis["candidates"][0][:-2]  # The last two are the motor's flange.
        assert len(re.findall(rf'<tr id="axis-{number}-', response.text)) == len(axis["candidates"])


def test_a_layout_keeps_what_was_typed_and_says_what_it_has_no_place_for(client):
    typed = {"masses.1.mass_kg": "7 kg", "axes.2.stroke_mm": "4", "axes.2.bracket_kg": "2 kg"}
    gantry = press(client, client.get("/machine?units=in"), "layout:gantry", typed)
    machine = form_of(gantry).machine
    assert machine.is_gantry
    assert (machine.masses[0].mass_kg, machine.axes[1].stroke_mm, machine.axes[1].bracket_kg) == (7, 101.6, 2)
    assert [move.distance_mm for move in machine.axes[2].moves] == [150, -150, 150, -150]
    posts = press(client, gantry, "layout:posts")
    assert "This layout has no axis Y, so its inputs are left out." in posts.text
    assert form_of(client.get(Page(posts).links["Undo"])).machine == machine


def test_a_pin_holds_failing_or_not_and_the_axis_under_it_is_sized_again(client):
    free = client.get("/machine")
    heavy = press(client, free, "pin:axes.2:KR6525A-0790-0-00A0")
    assert code_of(heavy, 2) == "KR6525A-0790-0-00A0"
    assert code_of(heavy, 1) != code_of(free, 1)
    assert "The pinned actuator of axis X fails." in press(client, free, "pin:axes.1:KR2001A-0080-0-00A0").text
    assert form_of(press(client, heavy, "pin:axes.2:")).machine == EXAMPLE


def test_options_go_into_the_pinned_number(client):
    options = {"option.2.protection": "cover", "option.2.sensor": "6"}
    free = client.get("/machine")
    response = press(client, free, "options:axes.2", options)
    assert re.fullmatch(rf"{code_of(free, 2).split('-')[0]}-\d{{4}}-0-16..", code_of(response, 2))
    assert form_of(response).machine.axes[1].order_code == code_of(response, 2)
    assert form_of(submit(client, free, "/machine", options)).machine == EXAMPLE


def test_a_row_links_to_its_calculation_pinned(client):
    response = client.get(f"/machine?{CROSS}&axes.2.order_code=KR3310A-0300-0-00A0")
    response = submit(client, response, "/machine", lists="1")
    link, code = re.search(r'<tr id="axis-2-.*?href="([^"]+)">([^<]+)', response.text).groups()
    path, query = html.unescape(link).split("?")
    assert (path, MachineForm.of_query(query).machine.axes[1].order_code) == ("/machine/axes/2", code)
    assert code in client.get(html.unescape(link)).text
    assert client.get(Page(response).links["PDF, A4"]).content.startswith(b"%PDF")


def test_rows_axes_and_ways_of_moving_are_edited(client):
    cycle = press(client, client.get("/machine"), "motion:axes.2:cycle")
    assert [move.distance_mm for move in form_of(cycle).machine.axes[1].moves] == [200, -200]
    swapped = press(client, cycle, "up:axes.2.moves:2")
    assert [move.distance_mm for move in form_of(swapped).machine.axes[1].moves] == [-200, 200]
    assert form_of(press(client, cycle, "motion:axes.2:speed")).machine == EXAMPLE
    under = press(client, swapped, "add:axes:first")
    assert "Axis 1, Runs: Enter a value." in Page(under).text.replace(" :", ":")
    assert form_of(press(client, under, "remove:axes:1")).machine == form_of(swapped).machine
    forced = submit(client, press(client, cycle, "add:forces"), "/machine", {"forces.1.fz_n": "-50"})
    assert form_of(forced).machine.forces[0].fz_n == -50


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("axes.2.along", "-X", "Axes 1 and 2 cannot both run along X."),
        ("axes.2.facing", "+Y", "The table cannot face the way that the axis runs."),
        ("axes.2.facing", "sideways", "is not one of"),
        ("axes.2.held_at", "", "Say how this axis is held"),
        ("axes.2.stroke_mm", "", "Enter the stroke."),
        ("axes.2.order_code", "KR99", "KR99"),
        ("axes.1.motor_makers", "Nobody", "is not a known motor maker"),
        ("masses.1.mass_kg", "", "Enter the mass"),
        ("cycles_per_minute", "900", "fit in a minute"),
    ],
)
def test_bad_input_has_its_message_beside_the_field_and_outlasts_update(client, name, text, message):
    response = submit(client, client.get("/machine"), "/machine", {name: text})
    for shown in response, submit(client, response, "/machine"):
        assert message in re.search(rf'id="{name}-note">([^<]*)', shown.text)[1]
        assert 'id="verdict"' not in shown.text


@pytest.mark.parametrize("action", ["layout:x", "remove:axes:9", "up:axes.3.moves:1", "options:axes.7", "pin", ":::"])
def test_an_unknown_button_changes_nothing(client, action):
    assert form_of(press(client, client.get("/machine"), action)).machine == EXAMPLE


def test_the_load_that_nothing_can_bear_is_named(client):
    forces = [{"fz_n": -10}, {"name": "Press", "fz_n": -500_000}]
    text = Page(opened(client, changed(EXAMPLE, forces=forces))).text
    assert "Nothing fits axis Y." in text
    assert "Without “Press”" in text
    assert "Without force 1" not in text
    assert "Without the payload" not in text
    assert "No load is to blame" in submit(client, client.get("/machine"), "/machine", {"axes.1.stroke_mm": 9000}).text


@pytest.mark.parametrize(
    ("lower", "upper", "held", "bracket"),
    [
        ("SKR4610A-0390-0-00A0", "SKR3310A-0295-0-00A0", "middle", ["KR-003XS"]),
        ("SKR4610A-0390-0-00A0", "SKR3310A-0295-0-10A0", "middle", []),
        ("SKR4610A-0390-0-00A0", "SKR3310A-0295-0-10A0", "table", ["KR-002XS"]),
        ("SKR4610A-0390-0-00A0", "SKR4610A-0390-0-00A0", "motor_end", ["KR-003XL"]),
        ("SKR4610A-0390-0-00A0", "KR3310A-0300-0-00A0", "middle", []),
        ("SKR3310A-0395-0-00A0", "SKR3310A-0295-0-00A0", "middle", []),
    ],
)
def test_an_xy_bracket_is_named_where_thk_has_one(client, lower, upper, held, bracket):
    typed = {"axes.1.order_code": lower, "axes.2.order_code": upper, "axes.2.held_at": held}
    response = submit(client, client.get("/machine"), "/machine", typed)
    assert code_of(response, 1) == lower
    assert re.findall(r"KR-00\dX[SL]", response.text) == bracket


def test_the_largest_machine_can_be_posted(client):
    moves = [{"distance_mm": 10 * (-1) ** n, "move_time_s": 1} for n in range(MAX_ROWS["moves"])]
    axes = [
        {name: axis[name] for name in ("along", "facing", "held_at") if name in axis} | {"moves": moves}
        for axis in LAYOUTS["gantry"].example.given()["axes"]
    ]
    loads = {"masses": [{"mass_kg": 0.1}] * MAX_ROWS["masses"], "forces": [{"fz_n": 1}] * MAX_ROWS["forces"]}
    machine = Machine.model_validate({"axes": axes} | loads)
    assert form_of(submit(client, opened(client, machine), "/machine")).machine == machine


def test_others_are_served_while_a_heavy_machine_is_sized(site, monkeypatch):
    started, served, size = threading.Event(), threading.Event(), machine_page.size_machine

    def waiting(catalogue, machine):
        if machine.forces:
            started.set()
            served.wait(30)
        return size(catalogue, machine)

    monkeypatch.setattr(machine_page, "size_machine", waiting)
    heavy = threading.Thread(target=opened, args=(site, changed(MANY_MOVES, forces=[{"fz_n": 1}] * 10)))
    heavy.start()
    assert started.wait(30)
    assert "Every axis passes." in site.get("/machine").text
    assert heavy.is_alive()
    served.set()
    heavy.join()


@pytest.mark.parametrize(
    "query",
    [
        f"machine?{machine_query(LAYOUTS['gantry'].example)}&masses.2.mass_kg=1&forces.1.fz_n=5",
        f"machine?{CROSS}&forces.1.fz_n=500000",
        f"machine?{CROSS}&axes.1.order_code=KR2001A-0080-0-00A0",
        f"machine?{CROSS}&axes.3.along=%2BX",
        "machine/from-selector?stroke_mm=100&move_time_s=1&mass_kg=1&incline_deg=5&masses.1.moves=1",
    ],
)
def test_the_page_is_wholly_translated(client, pseudo, query):
    pseudo(client)
    assert not english_on(client.get(f"/{query}"))
