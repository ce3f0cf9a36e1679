"""Headroom is the edge, the envelope agrees with the method, and every suggestion passes."""

import random

import pytest
from pydantic import ValidationError

from app.formats.display import Display
from app.services.calculation import Calculation
from app.services.headroom import envelope, headroom
from app.services.suggestions import nearest_misses, suggest
from app.sizing.application import Application
from app.sizing.evaluation import evaluate
from app.sizing.motor import MotorChoice
from app.sizing.ranking import rank
from tests.pages import CODE, Page
from tests.real_jobs import STEPPER, real_job
from tests.support import TRANSFER, TRANSFER_QUERY, plain_job, varied_job


def heavier(application, factor):
    return application.changed(masses=[m | {"mass_kg": m["mass_kg"] * factor} for m in application.given()["masses"]])


def transfer(catalogue, code=CODE, **changes):
    return Calculation.of(catalogue, Application.model_validate(TRANSFER | changes), code)


@pytest.mark.parametrize("seed", range(40))
def test_just_inside_the_headroom_passes_and_just_outside_fails(catalogue, seed):
    rng = random.Random(seed)
    while not (ranking := rank(catalogue, Application.model_validate(varied_job(rng)))).candidates:
        pass
    application, unit = ranking.application, rng.choice(ranking.candidates).unit
    room = headroom(evaluate(application, unit))
    for share in 0, 0.5, 1:
        assert evaluate(heavier(application, 1 + (room.mass_factor - 1) * share), unit).passes
    assert not evaluate(heavier(application, room.mass_factor * 1.00001), unit).passes
    if room.speed_mm_s:
        assert evaluate(application.changed(speed_mm_s=room.speed_mm_s), unit).passes
        assert not evaluate(application.changed(speed_mm_s=room.speed_mm_s * 1.00001), unit).passes
    elif application.speed_mm_s:
        assert evaluate(application.changed(speed_mm_s=1e5), unit).passes


def test_the_speed_headroom_is_the_tables_round_figure(catalogue):
    assert transfer(catalogue, "KR30H06C-0320-0-00A0").headroom.speed_mm_s == 470


def test_there_is_no_headroom_for_a_failing_unit_or_without_a_mass(catalogue):
    failing = transfer(catalogue, speed_mm_s=900).headroom
    assert (failing.mass_factor, failing.speed_mm_s) == (None, None)
    assert transfer(catalogue, masses=[]).headroom.mass_factor is None


@pytest.mark.parametrize("seed", range(8))
def test_the_envelope_never_shades_a_point_that_fails(catalogue, seed):
    ranking = rank(catalogue, Application.model_validate(plain_job(random.Random(seed))))
    application, unit = ranking.application, ranking.smallest.unit
    edge = envelope(evaluate(application, unit))
    for speed, most in zip(edge.speeds_mm_s, edge.most_kg, strict=True):
        at_speed = application.changed(speed_mm_s=speed)
        assert evaluate(heavier(at_speed, most / edge.payload_kg), unit).passes == bool(most)
        assert not evaluate(heavier(at_speed, most * 1.01 / edge.payload_kg), unit).passes


@pytest.mark.parametrize("system", ["mm", "in"])
def test_every_suggestion_passes_and_changes_one_thing(catalogue, system):
    fields = {
        "speed": {"speed_mm_s", "move_time_s", "moves"}, "ramp": {"acceleration_m_s2", "moves"}, "mass": {"masses"},
        "offset": {"masses", "forces"}, "life": {"min_life_km", "min_life_hours"}, "stroke": {"stroke_mm", "moves"},
        "force": {"forces"},
    }  # fmt: skip
    levers = set()
    for seed in range(25):
        ranking = rank(catalogue, Application.model_validate(varied_job(random.Random(seed))))
        for reject in [r for r in ranking.rejected if r.unit][::4]:
            for suggestion in suggest(catalogue, evaluate(ranking.application, reject.unit), Display(system)):
                assert reject.model in [c.unit.model for c in rank(catalogue, suggestion.application).candidates]
                assert evaluate(suggestion.application, suggestion.unit).passes
                changed = {
                    name for name, value in suggestion.application if getattr(ranking.application, name) != value
                }
                assert changed and changed <= fields[suggestion.lever]
                levers.add(suggestion.lever)
    assert levers == set(fields)


def test_a_suggestion_is_the_smallest_change(catalogue):
    texts = [s.text for s in transfer(catalogue, "KR30H06C-0320-0-00A0", speed_mm_s=500).suggestions]
    assert texts[0] == "Lower the speed from 500 mm/s to 470 mm/s"


def test_when_nothing_fits_the_nearest_misses_show_a_way_forward(catalogue):
    ranking = rank(catalogue, Application.model_validate(TRANSFER | {"stroke_mm": 5000}))
    longest = max(stroke.stroke_mm for stroke in catalogue.tables.strokes)
    assert not ranking.candidates
    assert nearest_misses(catalogue, ranking)[0].suggestions[0].application.stroke_mm == longest


SERVO = {"rated_torque_nm": 0.64, "peak_torque_nm": 1.9, "rotor_inertia_1e4_kgm2": 0.26, "rated_rpm": 3000}
MOTORS = [
    None,
    MotorChoice(ratings=SERVO | {"max_rpm": 5000}, coupling_inertia_1e4_kgm2=0.05),
    MotorChoice(stepper=STEPPER),
]


def works(catalogue, application, unit, motor):
    return not Calculation.of(catalogue, application, unit.code.text, motor).failures


@pytest.mark.parametrize("seed", range(30))
def test_the_headroom_and_envelope_of_a_real_job_count_its_motor(catalogue, seed):
    rng, motor, units = random.Random(seed), MOTORS[seed % 3], []
    while not units:
        application = Application.model_validate(real_job(rng))
        units = [
            c.unit for c in rank(catalogue, application).candidates[:3] if works(catalogue, application, c.unit, motor)
        ]
    unit = rng.choice(units)
    calculation = Calculation.of(catalogue, application, unit.code.text, motor)
    room = calculation.headroom
    assert works(catalogue, heavier(application, room.mass_factor), unit, motor)
    assert not works(catalogue, heavier(application, room.mass_factor * 1.00001), unit, motor)
    if room.speed_mm_s:
        assert works(catalogue, application.changed(speed_mm_s=room.speed_mm_s), unit, motor)
        try:
            assert not works(catalogue, application.changed(speed_mm_s=room.speed_mm_s * 1.00001), unit, motor)
        except ValidationError as refusal:
            assert "slack" in str(refusal)
    edge = envelope(calculation.evaluation, calculation.counted_motor)
    own = edge.speeds_mm_s.index(edge.speed_mm_s)
    assert edge.most_kg[own] == pytest.approx(room.mass_factor * edge.payload_kg, rel=0.01)
    assert works(catalogue, heavier(application, edge.least_kg[own] / edge.payload_kg), unit, motor)


def test_every_suggestion_for_a_real_job_passes_with_its_motor(catalogue):
    levers, motor_alone = set(), 0
    for seed in range(45):
        rng, motor = random.Random(seed), MOTORS[seed % 3]
        application = Application.model_validate(real_job(rng))
        ranking = rank(catalogue, application)
        for unit in [r.unit for r in ranking.rejected if r.unit][::8] + [c.unit for c in ranking.candidates[:1]]:
            calculation = Calculation.of(catalogue, application, unit.code.text, motor)
            for suggestion in calculation.suggestions:
                assert calculation.failures and works(catalogue, suggestion.application, suggestion.unit, motor)
                assert suggestion.application.counterweight_kg == application.counterweight_kg
                levers.add(suggestion.lever)
                motor_alone += calculation.evaluation.passes
    assert levers >= {"speed", "ramp", "mass", "offset", "force", "life", "stop"} and motor_alone


@pytest.mark.parametrize(
    ("times", "text"),
    [
        ({"ramp_time_s": 0.1, "jerk_time_s": 0.05}, "from 0.6 s to 0.789 s"),  # 300/470 + 0.1 + 0.05 = 0.7883
        ({"jerk_time_s": 0.1}, "from 0.6 s to 1.06 s"),  # 1.5 × 300/470 + 0.1 = 1.0574
    ],
)
def test_a_longer_move_time_keeps_the_ramp_time_and_the_s_curve(catalogue, times, text):
    application = Application(stroke_mm=300, move_time_s=0.6, **times)
    suggestions = Calculation.of(catalogue, application, "KR30H06C-0320-0-00A0").suggestions
    assert f"Lengthen the move time {text}" in [suggestion.text for suggestion in suggestions]


def test_a_ramp_time_is_lengthened_where_an_acceleration_would_be_lowered(catalogue):
    job = {"acceleration_m_s2": None, "ramp_time_s": 0.002}
    (ramp,) = (s for s in transfer(catalogue, **job).suggestions if s.lever == "ramp")
    assert ramp.text.startswith("Lengthen the ramp time from 0.002 s")
    assert not evaluate(ramp.application.changed(ramp_time_s=ramp.application.ramp_time_s * 0.98), ramp.unit).passes


def test_the_page_suggests_a_change_when_only_the_motor_fails(client):
    """2000 rpm on a 10 mm lead is 333.3 mm/s."""
    motor = "&".join(f"motor_{name}={value}" for name, value in (SERVO | {"rated_rpm": 2000, "max_rpm": 2000}).items())
    page = Page(client.get(f"/sheet/{CODE}?{TRANSFER_QUERY}&{motor}"))
    assert "Passes every check" in client.get(page.links["Lower the speed from 400 mm/s to 333 mm/s"]).text
