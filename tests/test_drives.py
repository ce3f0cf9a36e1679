"""Ramps, repeats, stops, counterweights, gears, steppers and the proposed motor."""

import math
import random

import pytest
import ruckig
from pydantic import ValidationError

from app.services.calculation import Calculation
from app.sizing import servo
from app.sizing.application import Application
from app.sizing.assessment import assess
from app.sizing.fleet import Fleet
from app.sizing.motion import plan
from app.sizing.motor import MotorChoice
from app.sizing.ranking import rank
from tests.pages import CODE
from tests.support import TRANSFER, plain_job, varied_job

LIFT = {
    "orientation": "vertical",
    "stroke_mm": 300,
    "speed_mm_s": 400,
    "acceleration_m_s2": 3,
    "masses": [{"mass_kg": 20}],
}
CURVE = [{"rpm": rpm, "torque_nm": nm} for rpm, nm in ((100, 1.0), (600, 0.3), (1000, 0.8), (3000, 0.4))]


def summary(catalogue, job):
    ranking = rank(catalogue, Application.model_validate(job))
    return {o.unit.code.text: (o.life_hours, o.static_safety, o.proposal.motor) for o in ranking.candidates}


def test_yaskawas_published_load_inertia(catalogue):
    """250 kg on a 20 mm screw of 1 m and 10 mm lead, behind a gear of 2 with 0.40 kg·cm²."""
    job = TRANSFER | {"masses": [{"mass_kg": 250}], "include_carriage_mass": False}
    application = Application.model_validate(job | {"gear_ratio": 2, "gear_inertia_1e4_kgm2": 0.40})
    fleet = Fleet.of([Calculation.of(catalogue, application, CODE).unit])
    fleet.ratings.shaft_diameter_mm[:], fleet.ratings.overall_length_mm[:] = 20, 1000
    assert servo.duty_of(assess(application, fleet)).load_inertia_kgm2 == pytest.approx(2.29e-4, abs=5e-7)


@pytest.mark.parametrize("seed", range(20))
def test_the_time_of_an_s_curve_agrees_with_ruckig(seed):
    rng = random.Random(seed)
    speed, ramp = rng.uniform(0.1, 1), rng.uniform(1, 10)
    jerk_time = rng.uniform(0.1, 0.9) * speed / ramp
    distance = speed * (speed / ramp + jerk_time) * rng.uniform(1.1, 4)
    move, trajectory = ruckig.InputParameter(1), ruckig.Trajectory(1)
    move.target_position, move.max_velocity = [distance], [speed]
    move.max_acceleration, move.max_jerk = [ramp], [ramp / jerk_time]
    ruckig.Ruckig(1).calculate(move, trajectory)
    ours = Application(
        stroke_mm=distance * 1000, speed_mm_s=speed * 1000, acceleration_m_s2=ramp, jerk_time_s=jerk_time
    )
    assert plan(ours.cycle, None).period_s.item() / 2 == pytest.approx(trajectory.duration)


def test_a_ramp_time_gives_the_speed_and_the_ramps():
    by_speed = plan(Application(stroke_mm=300, speed_mm_s=400, ramp_time_s=0.2).cycle, None)
    assert by_speed.acceleration_m_s2[:3, 0].tolist() == pytest.approx([2, 0, -2])
    # 1.1 s less 0.1 s of S-curve and 0.25 s of ramp leave 0.75 s for 300 mm: 400 mm/s, reached in 0.25 s.
    timed = plan(Application(stroke_mm=300, move_time_s=1.1, ramp_time_s=0.25, jerk_time_s=0.1).cycle, None)
    assert [timed.peak_speed_mm_s.item(), timed.steepest_m_s2.item(), timed.period_s.item()] == pytest.approx(
        [400, 1.6, 2.2]
    )


@pytest.mark.parametrize("seed", range(15))
def test_a_repeated_move_equals_the_same_moves_written_out(catalogue, seed):
    rng, job = random.Random(seed), plain_job(random.Random(seed))
    profile = {name: job.pop(name) for name in ("speed_mm_s", "acceleration_m_s2")} | {
        "jerk_time_s": rng.choice([0, 0.05])
    }
    count = rng.randint(2, 30)
    step = profile | {"distance_mm": job.pop("stroke_mm") // count, "dwell_s": rng.random()}
    back = profile | {"distance_mm": -step["distance_mm"] * count}
    job["emergency_deceleration_m_s2"] = 12
    written, repeated = (
        summary(catalogue, job | {"moves": [*out, back]}) for out in ([step] * count, [step | {"repeat": count}])
    )
    assert list(repeated) == list(written) != []
    assert all(
        repeated[code] == (pytest.approx(hours), pytest.approx(safety), motor)
        for code, (hours, safety, motor) in written.items()
    )


@pytest.mark.parametrize("seed", range(30))
def test_an_emergency_stop_never_adds_a_candidate(catalogue, seed):
    rng = random.Random(seed)
    job = varied_job(rng)
    stopped = job | {"emergency_deceleration_m_s2": rng.choice([0.5, 10, 80])}
    with_stop, without = (
        {o.unit.model for o in rank(catalogue, Application(**one)).candidates} for one in (stopped, job)
    )
    assert with_stop <= without


def test_an_emergency_stop_counts_in_the_static_checks_but_not_in_life_or_peak_torque(catalogue):
    plain, stopped = (
        Calculation.of(catalogue, Application(**LIFT | more), CODE).evaluation
        for more in ({}, {"emergency_deceleration_m_s2": 30})
    )
    mass = 20 + stopped.unit.carriage_mass_kg
    assert stopped.axial_max_n == pytest.approx(mass * (9.807 + 30) - 3.4)  # Stopping on the way down; friction helps.
    assert (stopped.outcome.life_km, stopped.peak_torque_nm) == (plain.outcome.life_km, plain.peak_torque_nm)
    assert [phase.kind for phase in stopped.phases[3:6]] == ["dwell", "stop", "accelerate"]


def test_a_note_says_where_the_proposed_motor_could_not_brake_that_hard(catalogue):
    def notes(stop):
        return rank(catalogue, Application(**TRANSFER, emergency_deceleration_m_s2=stop)).smallest.notes

    assert "motor_cannot_stop" in notes(40) and "motor_cannot_stop" not in notes(4)


@pytest.mark.parametrize(("mounting", "uphill"), [({}, 1), ({"orientation": "horizontal", "incline_deg": -30}, -1)])
def test_a_counterweight_offsets_the_weight_and_adds_to_the_inertia(catalogue, mounting, uphill):
    job = LIFT | mounting | {"counterweight_kg": 15, "include_carriage_mass": False}
    evaluation = Calculation.of(catalogue, Application(**job), CODE).evaluation
    net = uphill * 9.807 * (15 - 20 * (0.5 if mounting else 1))
    assert [evaluation.phases[n].force_n[0] for n in (0, 3)] == pytest.approx([net - 35 * 3, net])
    assert evaluation.gravity_torque_nm == pytest.approx(abs(net) * 0.010 / (2 * math.pi) / 0.9)


@pytest.mark.parametrize("seed", range(25))
def test_a_proposed_motor_passes_when_it_is_chosen(catalogue, seed):
    rng = random.Random(seed)
    application = Application(
        **varied_job(rng) | rng.choice([{}, {}, {"gear_ratio": 2, "gear_inertia_1e4_kgm2": 0.05}])
    )
    for outcome in rank(catalogue, application).candidates[::5]:
        motor = outcome.proposal.motor
        choice = motor and MotorChoice(model=motor.model)
        calculation = Calculation.of(catalogue, application, outcome.code_with_motor.text, choice)
        assert calculation.failures == []
        assert (calculation.drive.proposed and calculation.drive.proposed.model) == (motor and motor.model)


def test_only_the_chosen_makers_motors_are_proposed(catalogue):
    ranking = rank(catalogue, Application(**TRANSFER, motor_makers=["mitsubishi"]))
    assert {o.proposal.motor.maker for o in ranking.candidates if o.proposal.motor} == {"Mitsubishi Electric"}


def test_a_motor_that_is_too_weak_is_told_apart_from_one_without_ratings(catalogue):
    def lack(model, **job):
        return next(
            o for o in rank(catalogue, Application(**job)).candidates if o.unit.model.name == model
        ).proposal.lack

    # KR15 takes servos of 10 to 30 W, of which none is rated. 150 W, the most that KR33 takes, cannot hold 40 kg.
    assert lack("KR1502A", stroke_mm=50, speed_mm_s=50, acceleration_m_s2=0.5, masses=[{"mass_kg": 0.3}]) == "unrated"
    assert lack("KR3310B", **LIFT | {"masses": [{"mass_kg": 40}], "min_life_km": 100}) == "too_weak"


def test_a_gear_divides_the_load_and_multiplies_the_rotor(catalogue):
    job = LIFT | {"gear_ratio": 2, "gear_efficiency": 0.8, "gear_inertia_1e4_kgm2": 0.1}
    found = Calculation.of(catalogue, Application(**job), CODE, MotorChoice(model="HG-KR23"))
    r, screw = 0.010 / (2 * math.pi), 7850 * 0.470 * math.pi * 0.010**4 / 32
    thrust = (20 + found.unit.carriage_mass_kg) * (9.807 + 3) + 3.4
    peak = (thrust * r / 0.9 + 0.07 + screw * 3 / r) / (2 * 0.8) + (0.243e-4 + 0.1e-4) * 2 * 3 / r
    verdict = found.drive.chosen.verdict
    assert [verdict.check(name).value for name in ("motor_top_speed", "motor_peak_torque")] == pytest.approx(
        [4800, peak]
    )
    assert found.drive.limit.torque_nm == pytest.approx(2590 * r / 2) and found.drive.conflicts == []


@pytest.mark.parametrize(("speed", "least"), [(10, 1.0), (50, 0.72), (200, 0.3)])
def test_a_stepper_has_the_least_torque_on_the_way_to_its_speed(catalogue, speed, least):
    motor = MotorChoice(stepper={"rotor_inertia_1e4_kgm2": 0.3, "pull_out": CURVE})
    verdict = Calculation.of(
        catalogue, Application(**TRANSFER | {"speed_mm_s": speed}), CODE, motor
    ).drive.chosen.verdict
    limits = {"motor_top_speed": 3000, "motor_peak_torque": least / 2, "motor_inertia_ratio": 10}
    assert {check.id: check.limit for check in verdict.checks} == pytest.approx(limits)


@pytest.mark.parametrize(
    ("job", "field", "words"),
    [
        ({"stroke_mm": 9, "move_time_s": 1, "jerk_time_s": 0.2, "ramp_time_s": 0.45}, "ramp_time_s", "0.4 s"),
        ({"stroke_mm": 9, "move_time_s": 1, "jerk_time_s": 1}, "jerk_time_s", "shorter than the move time"),
        (TRANSFER | {"ramp_time_s": 0.1}, "ramp_time_s", "not both"),
        (TRANSFER | {"counterweight_kg": 5}, "counterweight_kg", "level"),
        (LIFT | {"counterweight_kg": 5, "acceleration_m_s2": 10}, "counterweight_kg", "slack"),
        (
            {"moves": [{"distance_mm": d, "move_time_s": 1, "repeat": n} for d, n in ((9, 2), (-9, 1))]},
            "moves",
            "+9 mm",
        ),
    ],
)
def test_what_cannot_be_is_laid_at_its_field(job, field, words):
    with pytest.raises(ValidationError) as refusal:
        Application(**job)
    ((where, message),) = [(error["loc"], error["msg"]) for error in refusal.value.errors()]
    assert where == (field,) and words in message


def test_a_curve_must_rise_in_speed():
    with pytest.raises(ValidationError, match="point 2 is not faster"):
        MotorChoice(stepper={"rotor_inertia_1e4_kgm2": 0.3, "pull_out": CURVE[::-1]})
