"""A machine's STEP file, read back with OpenCascade, and the ways to get it."""

import json

import pytest

from app.cli import main
from app.drawings.machine_step import machine_step
from app.formats.machine_form import machine_query
from app.services.machines.calculation import axis_calculations
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine
from tests.test_step import bore, extent, read_back, row  # noqa: F401

MOTION = {"stroke_mm": 80, "speed_mm_s": 100, "acceleration_m_s2": 1}
BASE = MOTION | {"name": "X", "along": "+X", "facing": "+Z", "order_code": "SKR3310A-0195-0-00A0"}
CROSS = BASE | {"name": "Y", "along": "+Y", "held_at": "middle", "z_mm": 10}
LIFT = MOTION | {"name": "Z", "along": "-Z", "facing": "+X", "held_at": "table", "x_mm": 70}
LIFT["order_code"] = "SKR2001A-0080-0-00A0"
UNPINNED = MOTION | {"name": "X", "along": "+X", "facing": "+Z"}


def machine(*axes, kg=1):
    return {"axes": list(axes), "masses": [{"mass_kg": kg}]}


def sized(catalogue, given):
    return size_machine(catalogue, Machine.model_validate(given))


def table_centre(size, stroke):
    return row("positions", size=size, block="A", fitting="standard")["centre_at_stroke_start_mm"] + stroke / 2


@pytest.fixture
def axes_of(catalogue, read_back):  # noqa: F811
    def axes_of(given):
        axes = {}
        for body in read_back(machine_step(catalogue, sized(catalogue, given))):
            assert body.is_valid_solid
            axes.setdefault(body.path[1], {})[body.path[-1].partition(" ")[2]] = body
        return axes

    return axes_of


def test_each_axis_of_an_xyz_machine_stands_on_the_table_before_it(axes_of):
    """SKR33: rail 300 × 60, housings 59 and 11, table 33 high. SKR20: rail 150 × 40, housings 49 and 10, table 20."""
    x, y, z = axes_of(machine(BASE, CROSS, LIFT)).values()
    off, top = table_centre("SKR33", 195) - 150, row("mounting", size="SKR33")["housing_a_top_mm"]
    assert extent(x.values()) == [-209, -30, 0, 161, 30, top]
    assert extent(y.values()) == [off - 30, -209, 43, off + 30, 161, 43 + top]
    underside, motor_end = off + 70 - 20, 43 + 33 + table_centre("SKR20", 80)
    back = underside + row("mounting", size="SKR20")["housing_a_top_mm"]
    assert extent(z.values()) == [underside, off - 20, motor_end - 160, back, off + 20, motor_end + 49]
    assert (z["Block"].high[0], *z["Block"].centre[1:]) == pytest.approx((off + 70, off, 76))


def test_a_gantry_has_both_actuators_of_its_pair(axes_of):
    given = machine(BASE, CROSS | {"held_at": "both_ends", "clamped_mm": 60})
    axes, code, mounting = axes_of(given), BASE["order_code"], row("mounting", size="SKR33")
    assert list(axes) == [f"Axis X, actuator 1: {code}", f"Axis X, actuator 2: {code}", f"Axis Y: {code}"]
    rails = [parts["Rail"] for parts in axes.values()]
    assert [rail.centre[1] for rail in rails] == pytest.approx([-120, 120, 0], abs=1e-6)
    volume = (300 * 60 - 6 * bore(mounting["hole_diameter_mm"], 1)) * mounting["rail_height_mm"]
    assert [rail.volume for rail in rails] == pytest.approx([volume] * 3, rel=1e-9)
    bodies = [body for parts in axes.values() for body in parts.values()]
    assert extent(bodies) == [-209, -209, 0, 161, 161, 43 + mounting["housing_a_top_mm"]]


def test_an_axis_has_the_flange_of_its_calculation_and_its_name_stays_text(catalogue, axes_of):
    given = machine(UNPINNED | {"name": "Ось 軸');#1=\\X2\\", "stroke_mm": 300})
    (calculation,) = axis_calculations(catalogue, sized(catalogue, given))
    ((name, parts),) = axes_of(given).items()
    assert name == f"Axis Ось 軸');#1=\\X2\\: {calculation.code}" and "Motor flange" in parts


def test_the_file_says_where_an_actuator_fails_or_its_table_is_not_known(catalogue):
    content = machine_step(catalogue, sized(catalogue, machine(BASE | {"order_code": "KR4610A-0290-0-20A0"}, kg=9000)))
    assert b"(fails its checks)" in content and b"Axis X: What is bolted to the table is placed as if" in content


def test_the_page_links_to_the_file_only_when_every_axis_has_an_actuator(client):
    whole, lacking = (
        machine_query(Machine.model_validate(given)) for given in (machine(BASE), machine(UNPINNED, kg=9000))
    )
    response = client.get(f"/machine/model.step?{whole}")
    assert response.headers["content-disposition"] == 'attachment; filename="machine.step"'
    assert response.headers["content-type"] == "model/step" and b"SKR3310A-0195-0-00A0 Rail" in response.content
    assert "/machine/model.step?" in client.get(f"/machine?{whole}").text
    refused = client.get(f"/machine/model.step?{lacking}")
    assert refused.url.path == "/machine" and "Nothing fits axis X" in refused.text and "model.step" not in refused.text


@pytest.mark.parametrize(("kg", "status"), [(1, 0), (9000, 1)])
def test_the_command_writes_the_file_or_says_why_not(sqlite_url, tmp_path, monkeypatch, capsys, kg, status):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", sqlite_url)
    (tmp_path / "m.json").write_text(json.dumps(machine(UNPINNED, kg=kg)))
    assert main(["machine", str(tmp_path / "m.json"), "-o", str(tmp_path / "m.step")]) == status
    assert (tmp_path / "m.step").exists() == (status == 0)
    assert ("has no STEP file" in capsys.readouterr().err) == (status == 1)
