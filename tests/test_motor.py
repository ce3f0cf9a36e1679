"""The motor verdict against a calculation written out here."""

import math

import pytest

from tests.pages import Page, submit

# KR3310A on the 400 mm rail: lead 10, shaft 10 mm, 470 mm long, resistance 3.4 N, starting torque 7 N·cm.
CODE = "KR3310A-0300-0-00AQ"
LIFT = {
    "orientation": "vertical",
    "stroke_mm": 300,
    "speed_mm_s": 600,
    "acceleration_m_s2": 3,
    "dwell_s": 1,
    "masses": [{"mass_kg": 5}],
}
LIFT_QUERY = "orientation=vertical&stroke_mm=300&speed_mm_s=600&acceleration_m_s2=3&dwell_s=1&mass_kg=5"
RATINGS = {
    "rated_torque_nm": 0.32,
    "peak_torque_nm": 1.1,
    "rotor_inertia_1e4_kgm2": 0.0777,
    "rated_rpm": 3000,
    "max_rpm": 6000,
}


def evaluated(client, motor, code=CODE, application=LIFT):
    return client.post(
        "/api/v1/evaluations", json={"application": application, "order_code": code, "motor": motor}
    ).json()


def test_the_verdict_matches_a_written_out_calculation(client, catalogue):
    mass = 5 + catalogue.models["KR3310A"].block.block_mass_kg
    r, screw = 0.010 / (2 * math.pi), 7850 * 0.470 * math.pi * 0.010**4 / 32
    inertia = screw + 0.0837e-4 + 0.02e-4

    def torque(a, direction):
        moving = (mass * (9.807 + a) + direction * 3.4) * r / 0.9 + inertia * a / r
        return max(moving, moving + direction * 0.07, key=abs)

    # Each way: 0.2 s and 60 mm in each ramp, 0.3 s of cruise, 1 s of dwell.
    phases = [(torque(3 * a * up, up), t) for up in (1, -1) for a, t in ((1, 0.2), (0, 0.3), (-1, 0.2))] + [
        (torque(0, 0), 2)
    ]
    scale = 3000 / 3600
    expected = {
        "motor_top_speed": (3600, 6000),
        "motor_peak_torque": (max(abs(t) for t, _ in phases), 1.1 * scale),
        "motor_rms_torque": (math.sqrt(sum(t * t * s for t, s in phases) / 3.4), 0.32 * scale),
        "motor_inertia_ratio": ((screw + 0.02e-4 + mass * r * r) / 0.0837e-4, 17),
    }
    result = evaluated(client, {"model": "HG-KR13", "coupling_inertia_1e4_kgm2": 0.02})
    assert {c["id"]: (c["value"], c["limit"]) for c in result["motor"]["checks"]} == {
        k: pytest.approx(v) for k, v in expected.items()
    }
    assert result["motor"]["fits"] and result["needs_brake"]
    assert result["holding_torque_nm"] == pytest.approx(torque(0, 0))


def test_typed_ratings_get_the_same_verdict(client):
    ratings = RATINGS | {"max_inertia_ratio": 17, "rotor_inertia_1e4_kgm2": 0.0837}
    typed = evaluated(client, {"model": "Another", "ratings": ratings})
    assert typed["motor"]["checks"] == evaluated(client, {"model": "HG-KR13"})["motor"]["checks"]


@pytest.mark.parametrize(
    "motor", [{"model": "Unheard of"}, {"model": "SGMJV-01"}, {"model": "PKA544", "ratings": RATINGS}]
)
def test_no_ratings_or_a_stepper_give_no_verdict(client, motor):
    assert evaluated(client, motor)["motor"]["fits"] is None


def test_the_smallest_motor_that_fits_is_proposed(client):
    heavy = LIFT | {"masses": [{"mass_kg": 8}]}
    assert evaluated(client, {"model": "HG-KR053"}, application=heavy)["motor"]["fits"] is False
    assert evaluated(client, None, application=heavy)["proposed_motor"]["model"] == "SGM7J-01"


def test_a_motor_that_could_overload_the_unit_is_warned_of(client):
    small = evaluated(client, {"ratings": RATINGS}, "KR1501A-0050-H0-00A0")
    assert small["torque_limit_nm"] == 0.051 and "0.051 N·m" in small["drive_warnings"][0]
    # KR3306: the bearing's 2590 N are the weakest axial rating.
    larger = evaluated(client, {"ratings": RATINGS | {"peak_torque_nm": 3}}, "KR3306A-0300-0-00A0")
    assert larger["torque_limit_nm"] == pytest.approx(2590 * 0.006 / (2 * math.pi))
    assert "could overload" in larger["drive_warnings"][0]


def test_picking_a_motor_sets_the_flange_and_another_flange_is_warned_of(client):
    response = submit(client, client.get(f"/sheet/KR3310A-0300-0-00A0?{LIFT_QUERY}"), "/sheet", motor="HG-KR13")
    assert (response.url.path, response.url.params["motor"]) == (f"/sheet/{CODE}", "HG-KR13")
    assert "mounts on AQ, but the number has AP" in submit(client, response, "/sheet", o_housing="AP").text


def test_ratings_typed_for_one_motor_do_not_pass_to_the_next(client):
    typed = {f"motor_{name}": str(value) for name, value in RATINGS.items()}
    response = submit(
        client, client.get(f"/sheet/{CODE}?{LIFT_QUERY}"), "/sheet", typed, motor="other", motor_name="Mine"
    )
    assert "Mine fits" in Page(response).text
    assert "no ratings for Yaskawa SGMJV-01" in submit(client, response, "/sheet", motor="SGMJV-01").text


def test_incomplete_ratings_are_kept_and_give_no_verdict(client):
    response = submit(
        client, client.get(f"/sheet/{CODE}?{LIFT_QUERY}"), "/sheet", motor="other", motor_peak_torque_nm="1,200"
    )
    assert Page(response).form("/sheet")["motor_peak_torque_nm"] == "1,200"
    assert "can mean" in response.text and "no verdict" in response.text


@pytest.mark.parametrize("extra", ["motor_max_inertia_ratio=15", "motor_coupling_inertia_1e4_kgm2=1,500"])
def test_unreadable_motor_figures_never_turn_the_verdict_green(client, extra):
    query = f"{LIFT_QUERY}&motor=HG-KR13&{extra}"
    assert "✗ The actuator passes, but the motor is not judged" in client.get(f"/sheet/{CODE}?{query}").text
    assert f"✗ {CODE} fails" in client.get(f"/?{query}&unit={CODE}").text


def test_a_motor_that_needs_more_than_the_torque_limit_does_not_fit(client):
    typed = "&".join(f"motor_{name}={value}" for name, value in RATINGS.items())
    query = f"stroke_mm=40&speed_mm_s=100&acceleration_m_s2=8&mass_kg=0.5&{typed}"
    assert "the motor does not fit" in client.get(f"/sheet/KR1502A-0050-H0-00A0?{query}").text


def test_the_flange_follows_the_motor_to_another_unit(client):
    assert "SKR3310A-0395-0-00AQ" in Page(client.get(f"/?{LIFT_QUERY}&motor=HG-KR13")).links
    wrong = client.get(f"/sheet/KR3310A-0300-0-00A0?{LIFT_QUERY}&motor=HG-KR13")
    assert "the motor does not fit" in wrong.text and "HG-KR13 fits" not in wrong.text
    assert submit(client, wrong, "/sheet", pick="HG-KR13").url.path == f"/sheet/{CODE}"


def test_a_name_that_is_being_typed_stays_and_typed_ratings_come_back(client, monkeypatch):
    monkeypatch.setitem(client.headers, "HX-Request", "true")
    typed = {f"motor_{name}": str(value) for name, value in RATINGS.items()} | {"motor_name": "SGM7J-01"}
    response = submit(client, client.get(f"/sheet/{CODE}?{LIFT_QUERY}"), "/sheet", typed, motor="other")
    assert Page(response).form("/sheet")["motor"] == "other"
    away = submit(client, response, "/sheet", pick="HG-KR13")
    assert "motor_rated" not in away.headers["HX-Replace-Url"]
    assert typed.items() <= Page(submit(client, away, "/sheet", motor="other")).form("/sheet").items()


@pytest.mark.parametrize(("force_n", "with_forces"), [(1500, "2.56"), (-100, "0.271"), (50, None)])
def test_the_brake_note_gives_gravity_apart_from_external_forces(client, force_n, with_forces):
    # 5 kg and the 0.4 kg block weigh 52.96 N. Each newton needs 0.010 / 2π / 0.9 N·m.
    text = Page(client.get(f"/sheet/{CODE}?{LIFT_QUERY}&forces.1.fx_n={force_n}")).text
    assert "a brake that holds at least 0.0937 N·m." in text
    assert (f"at standstill, it needs {with_forces} N·m" in text) if with_forces else "must also hold" not in text
