"""A change of layout keeps the meaning of what was typed."""

import pytest

from app.sizing.machines.selection import size_machine
from tests.test_machine_page import form_of, press

MOTION = "stroke_mm=250&speed_mm_s=200&acceleration_m_s2=2"
LOADS = (
    "mass_kg=12&x_mm=20&y_mm=-35&z_mm=150&forces.1.fx_n=40&forces.1.fy_n=70&forces.1.fz_n=-90&forces.1.mx_nm=3"
    "&forces.1.my_nm=-2&forces.1.mz_nm=4&forces.1.y_mm=15&forces.1.z_mm=45"
)
PRESS = "&".join(
    f"moves.{number}.distance_mm={mm}&moves.{number}.move_time_s=2" for number, mm in enumerate((-110, -10, 120), 1)
)


def handed_over(client, query):
    return client.get(f"/machine/from-selector?{query}")


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("layout", ["lift", "cantilever", "gantry"])
def test_a_press_still_goes_down_first(client, layout, units):
    lone = handed_over(client, f"orientation=vertical&mass_kg=4&{PRESS}&units={units}")
    assert "A positive distance moves the load up." in lone.text
    response = press(client, lone, f"layout:{layout}")
    axis = form_of(response).machine.axes[-1]
    assert (axis.along, [move.distance_mm for move in axis.moves]) == ("-Z", [110, 10, -120])
    assert "A positive distance moves the load down." in response.text
    assert "Its distances have changed sign" in response.text


@pytest.mark.parametrize(
    ("orientation", "layouts"),
    [
        ("vertical", ["lift"]),
        ("vertical", ["gantry"]),
        ("vertical", ["cantilever"]),
        ("vertical", ["lift", "gantry", "cantilever", "lift"]),
        ("wall", ["posts"]),
        ("inverted", ["pair"]),
    ],
)
def test_the_axis_with_the_payload_keeps_its_guide_loads(client, catalogue, orientation, layouts):
    def alone(response):
        machine = form_of(response).machine
        on_base = {"held_at": None, "x_mm": 0, "y_mm": 0, "z_mm": 0, "bracket_kg": 0}
        axes = (machine.axes[-1].model_copy(update=on_base),)
        outcome = size_machine(catalogue, machine.model_copy(update={"axes": axes, "pair_spacing_mm": None})).chosen[0]
        return outcome.outcome.life_km, outcome.outcome.static_safety

    response = handed_over(client, f"orientation={orientation}&{MOTION}&{LOADS}&unit=SKR4610A-0390-0-00A0")
    before = alone(response)
    for layout in layouts:
        response = press(client, response, f"layout:{layout}")
    assert alone(response) == pytest.approx(before)


def test_new_axes_have_the_users_targets(client):
    lone = handed_over(client, f"orientation=vertical&mass_kg=12&{MOTION}&min_life_hours=20000&min_static_safety=5")
    axes = form_of(press(client, lone, "layout:gantry")).machine.axes
    assert [(axis.min_life_hours, axis.min_static_safety) for axis in axes] == [(20000, 5)] * 3
    assert form_of(press(client, lone, "add:axes")).values["axes.2.min_life_hours"] == 20000
