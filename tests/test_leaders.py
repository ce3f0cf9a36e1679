"""Rows that are sized together get what each would get from a ranking of its own."""

import random

import pytest

from app.sizing.application import Application
from app.sizing.leaders import leaders
from app.sizing.ranking import rank
from tests.real_jobs import real_job
from tests.support import plain_job, varied_job

SHARED = [
    {},
    {"cycles_per_minute": 0.5, "min_life_hours": 40000, "spare_stroke_mm": 30},
    {"emergency_deceleration_m_s2": 9, "gear_ratio": 2, "max_motor_rpm": 3000},
    {"orientation": "vertical", "incline_deg": 0, "counterweight_kg": 6},
    {"min_life_km": 3e6, "max_repeatability_mm": 0.005},
    {"series": ["SKR"], "blocks": ["C"], "grades": ["P"]},
    {"sort": "life"},
]


def assert_as_ranked(catalogue, applications, count):
    for application, (best, others) in zip(applications, leaders(catalogue, applications, count), strict=True):
        expected = rank(catalogue, application).candidates[:count]
        assert ([best.unit, *others] if best else []) == [outcome.unit for outcome in expected]
        for figure, alone in zip(best or (), expected[0] if best else (), strict=True):
            assert figure == (pytest.approx(alone, rel=1e-12) if isinstance(alone, float) else alone)


@pytest.mark.parametrize("seed", range(len(SHARED)))
def test_rows_that_share_their_targets(catalogue, seed):
    rng = random.Random(seed)
    jobs = [plain_job(rng) for _ in range(30)]
    for job in jobs[:12]:
        job["forces"] = [{"fx_n": rng.randint(-3000, 3000), "z_mm": 40, "when": rng.choice(["always", "dwell"])}]
        job["dwell_s"] = rng.choice([0, 1])
    assert_as_ranked(catalogue, [Application(**job | SHARED[seed]) for job in jobs], rng.randint(1, 5))


def test_rows_of_every_kind(catalogue):
    rng = random.Random(1)
    assert_as_ranked(catalogue, [Application(**job(rng)) for job in (varied_job, real_job) * 60], 4)


def test_rows_with_rates_of_their_own(catalogue):
    job = plain_job(random.Random(2)) | {"min_life_hours": 90000}
    assert_as_ranked(catalogue, [Application(**job, cycles_per_minute=rate) for rate in (0.1, 1, 3)], 4)


def test_rows_for_which_nothing_fits(catalogue):
    job = plain_job(random.Random(3))
    jobs = [job | {"stroke_mm": 9000}, job, job | {"masses": [{"mass_kg": 90000}]}]
    assert [bool(first.best) for first in leaders(catalogue, [Application(**job) for job in jobs], 4)] == [0, 1, 0]
