"""Properties that the method must have, on seeded random applications, and its edges."""

import math
import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.formats.results import ranking_json
from app.services import sheet
from app.services.calculation import Calculation
from app.services.sheet import summary
from app.sizing.application import Application
from app.sizing.evaluation import evaluate
from app.sizing.ranking import rank
from tests.pages import CODE
from tests.support import TRANSFER, varied_job

SEEDS = range(40)


def ranked(catalogue, job):
    return rank(catalogue, Application.model_validate(job))


def judged(catalogue, code=CODE, **changes):
    return Calculation.of(catalogue, Application.model_validate(TRANSFER | changes), code).evaluation


def scaled(loads, factor, *names):
    return [load | {name: load[name] * factor for name in names} for load in loads]


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_changes_nothing_except_on_a_wall(catalogue, seed):
    job = varied_job(random.Random(seed))
    job["orientation"] = job["orientation"].replace("wall", "inverted")
    mirrored = job | {
        "masses": scaled(job["masses"], -1, "y_mm"),
        "forces": scaled(job["forces"], -1, "y_mm", "fy_n", "mx_nm", "mz_nm"),
    }
    one, other = ranked(catalogue, job), ranked(catalogue, mirrored)
    assert [c.unit for c in one.candidates] == [c.unit for c in other.candidates]
    assert one.checks.values == pytest.approx(other.checks.values, rel=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_doubling_every_load_cuts_the_guide_life_to_an_eighth(catalogue, seed):
    job = varied_job(random.Random(seed)) | {"include_carriage_mass": False}
    forces = scaled(job["forces"], 2, "fx_n", "fy_n", "fz_n", "mx_nm", "my_nm", "mz_nm")
    one, other = (
        ranked(catalogue, j).checks
        for j in (job, job | {"masses": scaled(job["masses"], 2, "mass_kg"), "forces": forces})
    )
    row = one.ids.index("guide_life")
    assert other.values[row] == pytest.approx(one.values[row] / 8)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_stricter_target_never_adds_a_candidate(catalogue, seed):
    job = varied_job(random.Random(seed))
    before = {c.unit.model for c in ranked(catalogue, job).candidates}
    stricter = {
        "min_life_km": 50_000, "min_static_safety": 9, "reliability_percent": 99, "load_factor": 3.5,
        "max_repeatability_mm": 0.004, "max_positioning_accuracy_mm": 0.05, "max_overall_length_mm": 600,
        "max_motor_rpm": 2000, "spare_stroke_mm": 80,
    }  # fmt: skip
    for name, value in stricter.items():
        assert {c.unit.model for c in ranked(catalogue, job | {name: value}).candidates} <= before, name


@pytest.mark.parametrize("seed", SEEDS)
def test_every_model_appears_once_and_its_own_evaluation_agrees(catalogue, seed):
    ranking = ranked(catalogue, varied_job(random.Random(seed)))
    names = [c.unit.model.name for c in ranking.candidates] + [r.model.name for r in ranking.rejected]
    assert len(names) == len(set(names)) == 88
    for candidate in ranking.candidates[::7]:
        alone = evaluate(ranking.application, candidate.unit)
        assert alone.passes and alone.outcome.life_km == pytest.approx(candidate.life_km)
    for reject in [r for r in ranking.rejected if r.unit][::7]:
        assert {check.id for check in evaluate(ranking.application, reject.unit).failed} == set(reject.failed)


def extreme(low, high):
    return st.one_of(st.sampled_from([low, high]), st.floats(low, high))


OFFSETS = {f"{axis}_mm": extreme(-1e5, 1e5) for axis in "xyz"}
EXTREME_JOBS = st.fixed_dictionaries(
    {"stroke_mm": extreme(1e-6, 1e5)},
    optional={
        "orientation": st.sampled_from(["horizontal", "wall", "inverted"]),
        "incline_deg": extreme(-90, 90),
        "dwell_s": extreme(0, 1e6),
        "include_carriage_mass": st.booleans(),
        "min_life_hours": extreme(1e-6, 1e12),
        "masses": st.lists(st.fixed_dictionaries({"mass_kg": extreme(0, 1e5)}, optional=OFFSETS), max_size=2),
        "forces": st.lists(
            st.fixed_dictionaries({}, optional=OFFSETS | dict.fromkeys(["fx_n", "fy_n", "mz_nm"], extreme(-1e6, 1e6))),
            max_size=2,
        ),
    },
)
EXTREME_MOTIONS = st.one_of(
    st.fixed_dictionaries({"move_time_s": extreme(1e-6, 1e6)}),
    st.fixed_dictionaries({"speed_mm_s": extreme(1e-6, 1e5), "acceleration_m_s2": extreme(1e-6, 1e3)}),
)


@given(EXTREME_JOBS, EXTREME_MOTIONS, st.sampled_from([CODE, "KR1501A-0050-H0-00A0"]))
def test_no_valid_application_yields_nan(catalogue, job, motion, code):
    ranking = ranked(catalogue, job | motion)
    calculation = Calculation.of(catalogue, ranking.application, code)
    shown = [
        summary.pictures(calculation),
        summary.results(calculation),
        sheet.working(calculation),
        calculation.failures,
    ]
    everything = repr(
        [ranking_json(catalogue, ranking), calculation.json(), shown, [s.text for s in calculation.suggestions]]
    )
    assert not re.search(r"\b(nan|inf)\b", everything)


def test_a_timed_move_is_equal_thirds(catalogue):
    phases = judged(catalogue, speed_mm_s=None, acceleration_m_s2=None, move_time_s=0.9).phases[:3]
    assert [(p.time_s, p.distance_mm) for p in phases] == [pytest.approx((0.3, mm)) for mm in (75, 150, 75)]


def test_a_short_move_has_no_cruise_and_says_so(catalogue):
    evaluation = judged(catalogue, stroke_mm=30)
    assert evaluation.peak_speed_mm_s == pytest.approx(math.sqrt(30 * 3000))
    assert [p.kind for p in evaluation.phases[:3]] == ["accelerate", "decelerate", "dwell"]
    assert evaluation.outcome.notes == ("short_stroke", "speed_not_reached")


@pytest.mark.parametrize(
    ("speed", "factor"), [(250, 1.2), (250.01, 1.5), (1000, 1.5), (1001, 2), (2000, 2), (2001, 3.5)]
)
def test_the_load_factor_is_the_top_of_the_band(catalogue, speed, factor):
    assert judged(catalogue, speed_mm_s=speed, acceleration_m_s2=50).assessment.load_factor == factor


@pytest.mark.parametrize(("stroke", "passes"), [(300, True), (300 + 1e-8, True), (300.001, False)])
def test_a_value_at_its_limit_meets_it(catalogue, stroke, passes):
    assert judged(catalogue, stroke_mm=stroke).passes is passes


@pytest.mark.parametrize(
    ("code", "changes", "note"),
    [
        (CODE, {"incline_deg": -5}, "brake"),
        (CODE, {"load_factor": 1.1}, "low_load_factor"),
        ("KR1501A-0050-H0-00A0", {}, "torque_limit"),
        ("SKR3310A-0395-0-00A0", {"forces": [{"fx_n": 2700 / 4}]}, "high_thrust"),
    ],
)
def test_notes(catalogue, code, changes, note):
    assert note in judged(catalogue, code, **changes).outcome.notes
    assert note not in judged(catalogue).outcome.notes


@pytest.mark.parametrize("mounting", [{"orientation": "wall"}, {"orientation": "inverted"}, {"incline_deg": 1}])
def test_large_bellows_must_lie_level(catalogue, mounting):
    rejected = ranked(catalogue, TRANSFER | mounting | {"protection": "bellows"}).rejected
    sizes = {r.model.size.size for r in rejected if "bellows_orientation" in r.failed}
    assert sizes == {"SKR55", "SKR65", "KR55", "KR65"}
