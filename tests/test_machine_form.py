"""Every field of a machine survives its link. A new field is tested unasked."""

import pytest
from pydantic import ValidationError

from app.formats.machine_form import MachineForm, machine_query
from app.formats.machine_form.names import OF_MACHINE, ROWS
from app.sizing.machines.model import Machine, MachineAxis, MachineForce, MachineMass
from app.sizing.rows import Move
from tests.test_inputs import PROFILES, values_for

MODELS = {"": Machine, "axes": MachineAxis, "masses": MachineMass, "forces": MachineForce, "moves": Move}
PLACES = [(group, name) for group, model in MODELS.items() for name in model.model_fields if name not in MODELS]
X = {"along": "+X", "facing": "+Z", "stroke_mm": 100, "speed_mm_s": 200, "acceleration_m_s2": 2}
LINK = "axes.1.along=%2BX&axes.1.facing=%2BZ&axes.1.stroke_mm=100&axes.1.speed_mm_s=200&axes.1.acceleration_m_s2=2"


def jobs_with(group, name):
    field = (ROWS[group] if group else OF_MACHINE)[name]
    for value in ["KR2001A-0080-0-00A0"] if name == "order_code" else values_for(field):
        for profile in PROFILES:
            upper = {"along": "+Y", "facing": "+Z", "held_at": "middle"}
            job = {"axes": [X, upper | {"stroke_mm": 50} | profile], "masses": [{"mass_kg": 2}]}
            if group == "moves":
                own = [{name: value * sign if name == "distance_mm" else value} for sign in (1, -1)]
                moves = [profile | {"distance_mm": 50} | own[0], profile | {"distance_mm": -50} | own[1]]
                yield job | {"axes": [X, upper | {"moves": moves}]}
            elif group == "axes":
                yield job | {"axes": [X, job["axes"][1] | {name: value}]}
            elif group:
                yield job | {group: [{"masses": {"mass_kg": 2}, "forces": {"fx_n": 5}}[group] | {name: value}]}
            else:
                yield job | {name: value}


def example(group, name):
    for job in jobs_with(group, name):
        try:
            return Machine.model_validate(job)
        except ValidationError:
            continue
    raise AssertionError(f"No valid example has {group} {name}")


@pytest.mark.parametrize(("group", "name"), PLACES)
@pytest.mark.parametrize("system", ["mm", "in"])
def test_a_field_survives_the_link(group, name, system):
    machine = example(group, name)
    form = MachineForm.of_query(machine_query(machine, system))
    assert (form.machine, form.display.system) == (machine, system)
    assert MachineForm.of_query(form.query).machine == machine


def test_loads_of_zero_survive_the_link():
    machine = Machine.model_validate({"axes": [X], "masses": [{}, {"x_mm": 5}], "forces": [{"name": "Later"}]})
    assert MachineForm.of_query(machine_query(machine)).machine == machine


def test_only_the_page_types_in_inches():
    assert MachineForm.of_query(f"{LINK}&units=in").machine.axes[0].stroke_mm == 100
    assert MachineForm.of_query(f"{LINK}&units=in&typed=in").machine.axes[0].stroke_mm == 2540


def test_where_to_save_is_carried():
    form = MachineForm.of_query(f"{LINK}&machine=4&project=7")
    assert form.machine
    assert MachineForm.of_query(form.query).carried == [("machine", "4"), ("project", "7")]


@pytest.mark.parametrize(
    ("more", "name", "words"),
    [
        ("mass_kg=5", "mass_kg", "a machine does not"),
        ("axes.1.incline_deg=5", "axes.1.incline_deg", "a machine does not"),
        ("masses.1.moves.1.repeat=5", "masses.1.moves.1.repeat", "a machine does not"),
        ("axes.1.stroke_mm=5", "axes.1.stroke_mm", "two values"),
        ("axes.4.stroke_mm=5", "axes.4.stroke_mm", "more than 3"),
        ("axes.4.moves.1.repeat=5", "axes.4.moves.1.repeat", "more than 3"),
        ("forces.11.fx_n=5", "forces.11.fx_n", "more than 10"),
        ("axes.2.along=-X", "axes.2.stroke_mm", "Enter the stroke."),
        ("masses.3.mass_kg=-1", "masses.3.mass_kg", "negative"),
        ("masses.2.x_mm=1", "masses.2.mass_kg", "Enter the mass"),
        ("forces.1.x_mm=1", "forces.1.fx_n", "Enter a force"),
        ("axes.1.x_mm=1", "axes.1.x_mm", "stands on the base"),
        ("axes.1.series=", "axes.1.series", "at least one"),
        ("axes.1.motion=cycle", "axes.1.moves", "two moves"),
        ("axes.1.motion=cycle&axes.1.moves.1.distance_mm=x", "axes.1.moves.1.distance_mm", "x"),
    ],
)
def test_bad_input_is_named_and_stays_in_the_link(more, name, words):
    form = MachineForm.of_query(f"{LINK}&{more}")
    assert form.machine is None
    assert words in form.errors[name]
    assert name in MachineForm.of_query(form.query).errors
