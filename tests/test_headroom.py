"""Headroom is the edge, the envelope agrees with the method, and every suggestion passes."""

import random

import pytest

from app.formats.display import Display
from app.services.calculation import Calculation
from app.services.headroom import envelope, headroom
from app.services.suggestions import nearest_misses, suggest
from app.sizing.application import Application
from app.sizing.evaluation import evaluate
from app.sizing.ranking import rank
from tests.pages import CODE
from tests.support import TRANSFER, plain_job, varied_job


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
