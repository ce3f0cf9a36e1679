"""What the calculation says and draws of ramps, repeats, emergency stops, counterweights and gears."""

import math

import numpy as np
import pytest

from app.formats.charts import timeline
from app.formats.charts.curves import speed_plot
from app.formats.display import METRIC
from app.services.calculation import Calculation
from app.services.configurator import with_motor
from app.services.motors import demand_of
from app.services.report import duty, report_pdf, sheet_path
from app.services.sheet import inputs, remarks
from app.sizing.application import Application
from app.sizing.motion import plan
from app.sizing.motor import MotorChoice
from tests.pages import CODE, Page, pdf_pages, submit
from tests.support import TRANSFER

FAST = {"speed_mm_s": 200, "acceleration_m_s2": 2}
SCAN = {"moves": [FAST | {"distance_mm": 0.002, "repeat": 100_000}, FAST | {"distance_mm": -200}]}
LIFT = TRANSFER | {"orientation": "vertical", "include_carriage_mass": False}
NM_PER_KG = 9.807 * 0.01 / (2 * math.pi) / 0.9


def calculated(catalogue, job, motor=None):
    return Calculation.of(catalogue, Application.model_validate(job), CODE, motor and MotorChoice(model=motor))


def motion_of(job):
    application = Application.model_validate(job)
    return plan(application.cycle, application.cycles_per_minute)


def test_equal_thirds_and_gear_efficiency_are_assumed_only_where_they_are(catalogue):
    def assumed(**more):
        rows = inputs.assumed(calculated(catalogue, {"stroke_mm": 200, "move_time_s": 1} | more)).rows
        return {label: value for label, value, _ in rows}

    assert assumed()["Timed moves"] == "equal thirds" and "Gear efficiency" not in assumed()
    assert "equal thirds" not in assumed(ramp_time_s=0.1).values()
    assert assumed(gear_ratio=2)["Gear efficiency"] == "0.9"
    assert "Gear efficiency" not in assumed(gear_ratio=2, gear_efficiency=0.8)


def test_an_emergency_stop_is_shown_and_no_longer_unchecked(client, catalogue):
    plain, stopped = (calculated(catalogue, TRANSFER | more) for more in ({}, {"emergency_deceleration_m_s2": 20}))
    assert "Emergency stops, where none was given" in Page(client.get(sheet_path(plain))).text
    for text in (
        Page(client.get(sheet_path(stopped))).text,
        " ".join(pdf_pages(report_pdf(stopped, "http://testserver"))),
    ):
        assert "2 emergency stop" in text and "where none was given" not in text


def test_the_note_on_stopping_is_about_the_chosen_motor_or_else_the_proposed(catalogue):
    job = TRANSFER | {"emergency_deceleration_m_s2": 150}
    unchosen = calculated(catalogue, job)
    name, model = unchosen.drive.proposed.name, unchosen.drive.proposed.model
    assert any(note.startswith(f"{name} could not brake") for note in remarks.warnings(unchosen))
    chosen = calculated(catalogue, job, model)
    assert sum("could not brake" in note for note in remarks.warnings(chosen) + chosen.drive.warnings) == 1
    gentle = calculated(catalogue, TRANSFER | {"emergency_deceleration_m_s2": 3}, model)
    assert not any("could not brake" in note for note in remarks.warnings(gentle) + gentle.drive.warnings)


def test_the_brake_holds_what_the_counterweight_leaves_and_the_note_gives_the_load_without_it(catalogue):
    (note,) = remarks.warnings(calculated(catalogue, LIFT | {"counterweight_kg": 6}))
    assert f"at least {math.ceil(2 * NM_PER_KG * 1e4) / 1e4} N·m" in note
    assert f"without the rope, it needs {math.ceil(8 * NM_PER_KG * 1e3) / 1e3} N·m" in note


def test_behind_a_gear_the_demands_are_at_the_motor(catalogue):
    demand = demand_of(calculated(catalogue, LIFT | {"gear_ratio": 2, "gear_efficiency": 0.8}).evaluation)
    assert demand.rpm == pytest.approx(400 / 10 * 60 * 2)
    assert demand.gravity_nm == pytest.approx(8 * NM_PER_KG / 1.6) == demand.holding_nm


def test_behind_a_gear_no_flange_is_set_or_demanded(client, catalogue):
    geared = calculated(catalogue, TRANSFER | {"gear_ratio": 1})
    other = next(motor.model for motor in geared.drive.rated if motor.model not in catalogue.motors["KR33"])
    listed = next(model for model, row in catalogue.motors["KR33"].items() if row.code != "A0")
    assert with_motor(catalogue, geared.code, listed, geared=True) == geared.code
    for model in listed, other:
        answer = submit(client, client.get(sheet_path(geared)), "/sheet", pick=model)
        page = Page(answer)
        assert answer.url.path == f"/sheet/{CODE}" and page.form("/sheet")["motor"] == model
        assert "no flange" not in page.text and "mounts on" not in page.text


@pytest.mark.parametrize("gear", [{}, {"gear_ratio": 1}])
def test_the_apis_proposed_motor_has_its_model_number(client, gear):
    body = {"application": TRANSFER | gear, "order_code": CODE}
    motor = client.post("/api/v1/evaluations", json=body).json()["proposed_motor"]
    assert motor["order_code"] == (CODE if gear else CODE[:-2] + motor["housing"])


def test_a_report_counts_every_run(catalogue):
    assert dict(duty(calculated(catalogue, SCAN)))["Travel"] == "200 mm in 100,001 moves"


def test_an_s_curve_is_drawn_rounded():
    """Within t_j of the start, v = a·t² / 2t_j. The move takes d/v + v/a + t_j."""
    motion = motion_of(FAST | {"stroke_mm": 100, "jerk_time_s": 0.06})
    times, speeds = np.array(timeline.speeds(motion)).T
    assert np.interp([0.03, 0.06, 0.3, 0.66], times, speeds) == pytest.approx([15, 60, 200, 0], abs=0.1)
    assert np.interp([0.33, 0.66, 1.32], *np.array(timeline.positions(motion)).T) == pytest.approx(
        [50, 100, 0], abs=0.01
    )


def test_a_few_repeats_are_drawn_as_the_moves_written_out():
    step, back = FAST | {"distance_mm": 30, "dwell_s": 0.2}, FAST | {"distance_mm": -10, "dwell_s": 0.1}
    repeated, written = (
        motion_of({"moves": moves, "cycles_per_minute": 10})
        for moves in ([step, back | {"repeat": 3}], [step, back, back, back])
    )
    for draw in timeline.speeds, timeline.positions, lambda motion: timeline.levels(motion.acceleration_m_s2, motion):
        assert np.array(draw(repeated)) == pytest.approx(np.array(draw(written)), abs=1e-9)
        assert draw(repeated)[-1][0] == pytest.approx(6)


def test_many_repeats_are_left_out_and_the_plot_says_so():
    motion = motion_of(SCAN)
    places = timeline.positions(motion)
    assert len(places) < 200 and max(place for _, place in places) == pytest.approx(200)
    assert len(timeline.speeds(motion)) < 30 and "most repeats left out" in speed_plot(motion, METRIC)
