"""The selector hands its axis to the machine page."""

import pytest

from app.formats.display import METRIC
from app.services.machines.lone_axis import as_machine, left_behind
from app.sizing.application import Application
from app.sizing.machines.model import NOT_IN_A_MACHINE
from app.sizing.machines.selection import size_machine
from app.sizing.ranking import rank
from tests.pages import Page, submit
from tests.support import TRANSFER_QUERY
from tests.test_machine_page import form_of

JOB = {"stroke_mm": 200, "speed_mm_s": 300, "acceleration_m_s2": 3}
POINT = {"x_mm": 20, "y_mm": -35, "z_mm": 50}
LOST = {
    "incline_deg": ({"incline_deg": 20}, "incline of 20°"),
    "counterweight_kg": ({"orientation": "vertical", "counterweight_kg": 3}, "counterweight of 3 kg"),
    "offsets_from": ({"offsets_from": "screw_axis"}, "screw axis"),
    "include_carriage_mass": ({"include_carriage_mass": False}, "carriage's own mass"),
    "masses": ({"masses": [{"mass_kg": 1}, {"mass_kg": 1, "moves": [1]}]}, "Mass 2 was present in some moves"),
    "forces": ({"forces": [{"fx_n": 1, "moves": [2]}]}, "Force 1 acted in a part"),
    "forces together": ({"forces": [{"fx_n": 1, "when": "dwell"}] * 2}, "one at a time"),
    "many forces": ({"forces": [{"fx_n": 1}] * 11}, "after force 10 are left out"),
}


@pytest.mark.parametrize("orientation", ["horizontal", "vertical", "wall", "inverted"])
def test_the_loads_are_turned_into_the_machines_frame(catalogue, orientation):
    """So each actuator has the same static safety on both pages."""
    force = POINT | {"fx_n": 40, "fy_n": 70, "fz_n": -90, "mx_nm": 3, "my_nm": -2, "mz_nm": 4}
    loads = {"masses": [POINT | {"mass_kg": 4}], "forces": [force], "orientation": orientation}
    application = Application.model_validate(JOB | loads)
    lone = {outcome.unit: outcome.static_safety for outcome in rank(catalogue, application).candidates}
    held = size_machine(catalogue, as_machine(application)).axes[0].ranking.candidates
    shared = [outcome for outcome in held if outcome.unit in lone]
    assert len(shared) > 10
    # A machine also tries the forces without the payload, which can only be worse.
    assert all(outcome.static_safety <= lone[outcome.unit] * (1 + 1e-9) for outcome in shared)
    assert any(outcome.static_safety == pytest.approx(lone[outcome.unit]) for outcome in shared)
    assert list(left_behind(application, METRIC)) == []


def test_on_a_wall_y_is_up_and_the_table_faces_the_front():
    machine = as_machine(Application.model_validate(JOB | {"orientation": "wall", "masses": [POINT]}))
    assert (machine.axes[0].facing, machine.masses[0].point) == ("-Y", (20, -50, -35))


@pytest.mark.parametrize("name", LOST)
def test_what_cannot_be_taken_along_is_said(name):
    more, words = LOST[name]
    assert words in " ".join(left_behind(Application.model_validate(JOB | more), METRIC))


def test_no_field_that_a_machine_lacks_goes_unsaid():
    assert set(NOT_IN_A_MACHINE) - set(LOST) == {"orientation", "sort"}


def test_the_button_takes_what_is_typed_along(client):
    selector = client.get(f"/?{TRANSFER_QUERY}&units=in&motor=HG-KR13")
    response = submit(client, selector, "/", {"stroke_mm": "10", "incline_deg": "5"}, action="machine")
    form = form_of(response)
    assert (form.machine.axes[0].stroke_mm, form.display.system) == (254, "in")
    assert "The incline of 5° is left out" in Page(response).text
    assert "Your motor is left out." in response.text
    assert "Enter the stroke." in submit(client, selector, "/", {"stroke_mm": ""}, action="machine").text
