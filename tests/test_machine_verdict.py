"""The machine page says what is still open, and offers changes that work."""

import re

import pytest

from tests.pages import Page, submit
from tests.test_machine_page import code_of, form_of, press

PASSES = "Every axis passes."


def typed_into(client, layout, changes):
    return submit(client, press(client, client.get("/machine"), f"layout:{layout}"), "/machine", changes)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("protection", "bellows", "The pinned actuator's protection is"),
        ("series", "KR", "leaves out the pinned actuator's series, SKR."),
        ("blocks", "B", "leaves out the pinned actuator's block type, A."),
    ],
)
def test_a_pin_that_breaks_a_filter_is_flagged(client, name, value, words):
    query = form_of(press(client, client.get("/machine"), "pin:axes.2:SKR3310A-0295-0-00A0")).query
    text = Page(client.get(f"/machine?{query}&axes.2.{name}={value}")).text
    assert words in text
    assert "the one pinned on axis Y does not match its filters." in text
    assert PASSES not in text


def test_bellows_keep_the_stroke_and_set_the_filter(client):
    response = press(client, client.get("/machine"), "options:axes.2", {"option.2.protection": "bellows"})
    _model, stroke, _grade, options = code_of(response, 2).split("-")
    assert int(stroke) >= 200
    assert options[0] == "2"
    assert form_of(response).machine.axes[1].protection == "bellows"
    assert "is pinned instead." in response.text
    assert PASSES in response.text


def test_an_axis_that_no_motor_can_drive_is_in_the_headline(client):
    response = typed_into(client, "lift", {"masses.1.mass_kg": "90"})
    assert 'class="caution">⚠ The actuators pass, but no listed motor can drive axis Z.' in response.text
    assert PASSES not in response.text


def test_the_axis_with_least_margin_is_called_nearest_a_limit(client):
    assert "Nearest a limit" in typed_into(client, "gantry", {}).text


def test_a_gantry_refuses_a_distance_beside_that_field(client):
    response = typed_into(client, "gantry", {"pair_spacing_mm": "900"})
    assert "leave that distance empty" in re.search(r'id="pair_spacing_mm-note">([^<]*)', response.text)[1]


def test_the_first_remedy_is_a_payload_that_works(client):
    response = typed_into(client, "gantry", {"masses.1.mass_kg": "150"})
    kg = float(re.search(r"<ul><li>With a payload of ([\d.]+)\skg", response.text)[1])
    assert "Nothing fits" not in submit(client, response, "/machine", {"masses.1.mass_kg": str(kg)}).text
    assert "Nothing fits" in submit(client, response, "/machine", {"masses.1.mass_kg": str(kg * 1.05)}).text


def test_a_gentler_ramp_is_offered_and_works(client):
    steep = {"masses.1.mass_kg": "100", "axes.1.acceleration_m_s2": "200"}
    response = typed_into(client, "posts", steep)
    ramp = re.search(r"deceleration above ([\d.]+)", response.text)[1]
    assert "Nothing fits" not in submit(client, response, "/machine", {"axes.1.acceleration_m_s2": ramp}).text
