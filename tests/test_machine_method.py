"""Machines against a separate, model-written reading of the method, and against a few independent lines of statics."""

import random

import numpy as np
import pytest
from pydantic import ValidationError

from app.formats.problems import real_errors
from app.sizing.application import Application
from app.sizing.evaluation import evaluate
from app.sizing.machines.deciding import deciding_cases
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine
from app.sizing.ranking import rank
from tests.support import json_lines, plain_job
from tests.test_examples import close

EXAMPLES = json_lines("machines.jsonl")
each_example = pytest.mark.parametrize("case", EXAMPLES, ids=lambda case: case["name"])
MOTION = {"stroke_mm": 200, "speed_mm_s": 300, "acceleration_m_s2": 3}
X, Y = MOTION | {"along": "+X", "facing": "+Z"}, MOTION | {"along": "+Y", "facing": "+Z", "held_at": "middle"}
Z = MOTION | {"along": "-Z", "facing": "+X", "held_at": "table"}


def summary(axis):
    if axis is None:
        return None
    chosen = axis.chosen
    names = ("guide_mean_n", "guide_max_n", "axial_mean_n", "axial_max_n", "peak_torque_nm", "rms_torque_nm")
    figures = chosen and {
        "order_code": axis.code.text,
        **{name: getattr(chosen.outcome, name) for name in ("life_km", "life_hours", "static_safety")},
        **{name: getattr(chosen, name) for name in names},
        "checks": {c.id: [None if np.isinf(c.value) else c.value, c.limit] for c in chosen.checks},
    }
    return {"candidates": [outcome.unit.code.text for outcome in axis.ranking.candidates], "chosen": figures}


def sized(catalogue, data):
    return size_machine(catalogue, Machine.model_validate(data))


@each_example
def test_example(catalogue, case):
    assert [summary(axis) for axis in sized(catalogue, case["machine"]).axes] == close(case["axes"])


@pytest.mark.parametrize("seed", range(15))
def test_one_supported_axis_has_the_selectors_static_safety_and_no_longer_life(catalogue, seed):
    job = plain_job(random.Random(seed))
    application, (mass,) = Application(**job), job.pop("masses")
    way = job.pop("orientation")
    along, facing = {
        "horizontal": ("+X", "+Z"),
        "inverted": ("+X", "-Z"),
        "wall": ("+X", "-Y"),
        "vertical": ("+Z", "+X"),
    }[way]
    y, z = mass["y_mm"], mass["z_mm"]
    point = {"horizontal": (0, y, z), "inverted": (0, -y, -z), "wall": (0, -z, y), "vertical": (z, -y, 0)}[way]
    unit = rank(catalogue, application).smallest.unit
    axis = job | {"along": along, "facing": facing, "order_code": unit.code.text}
    masses = [{"mass_kg": mass["mass_kg"], **dict(zip(("x_mm", "y_mm", "z_mm"), point, strict=True))}]
    ours, alone = (
        sized(catalogue, {"axes": [axis], "masses": masses}).chosen[0].outcome,
        evaluate(application, unit).outcome,
    )
    assert ours.static_safety == pytest.approx(alone.static_safety) and ours.life_km <= alone.life_km * (1 + 1e-9)


def turned(data):
    """A quarter turn about Z."""
    turn = {"+X": "+Y", "+Y": "-X", "-X": "-Y", "-Y": "+X", "+Z": "+Z", "-Z": "-Z"}

    def row(before):
        after = before | {name: turn[before[name]] for name in ("along", "facing") if name in before}
        for x, y in ("x_mm", "y_mm"), ("fx_n", "fy_n"), ("mx_nm", "my_nm"):
            if x in before or y in before:
                after |= {x: -before.get(y, 0), y: before.get(x, 0)}
        return after

    return data | {group: [row(one) for one in data.get(group, [])] for group in ("axes", "masses", "forces")}


@each_example
def test_turning_a_machine_about_z_changes_nothing(catalogue, case):
    assert [summary(axis) for axis in sized(catalogue, turned(case["machine"])).axes] == close(case["axes"])


def guide_load(machine, units, index, rng):
    """The hardest-loaded point of one guide, in a random pose and with random accelerations, from first principles."""
    here, field, loads = np.zeros(3), np.array([0, 0, -9.807]), []
    for n, (axis, unit) in enumerate(zip(machine.axes, units, strict=True)):
        ex, ez = (np.eye(3)["XYZ".index(d[1])] * float(d[0] + "1") for d in (axis.along, axis.facing))
        rail, size, top = unit.stroke.rail_length_mm, unit.model.size, unit.height_mm
        steepest = max(
            max(
                m.acceleration_m_s2 or 4.5e-3 * abs(m.distance_mm) / (m.move_time_s - m.jerk_time_s) ** 2,
                m.deceleration_m_s2 or 0,
            )
            for m in axis.alone().cycle
        )
        q, moved = rng.uniform(-0.5, 0.5) * unit.stroke.stroke_mm, field - ex * rng.uniform(-1, 1) * steepest
        here, table = here + axis.point, axis.hold == "table"
        shift = {"motor_end": 1, "far_end": -1}.get(axis.hold, 0) * (rail - min(axis.clamped_mm, rail / 2)) / 2
        base = here - top * ez + q * ex if table else here + shift * ex
        body = base + size.screw_axis_height_mm * ez
        origin = body - q * ex if table else body + q * ex
        motor_kg = (
            axis.motor_kg
            if axis.motor_kg is not None
            else 0.54
            if size.width_mm < 60
            else 0.74
            if size.width_mm < 80
            else 1.8
            if size.width_mm < 100
            else 3.8
        )
        motor = body - (unit.body.overall_length_mm - rail / 2 + size.width_mm) * ex
        rail_parts = [(unit.mass_kg - unit.carriage_mass_kg, body), (motor_kg, motor)]
        moving, still = (rail_parts, [(unit.carriage_mass_kg, origin)])[:: 1 if table else -1]
        if n == index:
            frame, centre, block, sign, loads = (
                np.array([ex, np.cross(ez, ex), ez]),
                origin,
                unit.model.block,
                -1 if table else 1,
                [],
            )
        else:
            loads += [(kg * field, at) for kg, at in [*still, (axis.bracket_kg, here)]]
        loads += [(kg * moved, at) for kg, at in moving]
        here, field = base + (rail / 2 * ex if table else q * ex + top * ez), moved
    share = rng.random()
    loads += [(share * mass.mass_kg * field, here + mass.point) for mass in machine.masses]
    acting = [f for f in machine.forces if f.when == "always"] + [f for f in machine.forces if f.when == "sometimes"][
        :1
    ]
    loads += [(np.array([f.fx_n, f.fy_n, f.fz_n]), here + f.point) for f in acting]
    pure = sum((1000 * np.array([f.mx_nm, f.my_nm, f.mz_nm]) for f in acting), np.zeros(3))
    _, fy, fz = sign * frame @ sum(force for force, _ in loads)
    mx, my, mz = sign * frame @ (sum(np.cross(at - centre, force) for force, at in loads) + pure)
    n, ends = block.count, [(e, s) for e in (1, -1) for s in (1, -1)]
    return (
        max(
            abs(-fz / n + e * block.ka_per_mm * my - s * block.kc_per_mm * mx / n)
            + max(0, s * e * block.kb_per_mm * mz)
            for e, s in ends
        )
        + abs(fy) / n
    )


@each_example
def test_no_pose_or_acceleration_loads_a_guide_more_than_the_peak(catalogue, case):
    result, rng = (
        sized(catalogue, case["machine"] | {"moves_together": True, "cycles_per_minute": None}),
        random.Random(1),
    )
    machine = result.machine
    units = [chosen.unit if chosen else catalogue.units(catalogue.models["KR6525A"])[0] for chosen in result.chosen]
    for index, chosen in enumerate(result.chosen):
        if chosen and machine.count_of(index) == 1:
            drawn = max(guide_load(machine, units, index, rng) for _ in range(40))
            assert 0.1 * chosen.guide_max_n < drawn <= chosen.guide_max_n * (1 + 1e-9)


@each_example
def test_the_deciding_cases_give_the_checks_own_figures(catalogue, case):
    for axis in filter(lambda axis: axis and axis.chosen, sized(catalogue, case["machine"]).axes):
        found, chosen = deciding_cases(axis.loading, axis.chosen), axis.chosen
        assert [found["guide_static"].size, found["buckling"].size] == pytest.approx(
            [chosen.guide_max_n, chosen.axial_max_n]
        )
        if "rail_bending" in found:
            assert np.hypot(*found["rail_bending"].bent.deflections_mm) == pytest.approx(
                chosen.check("rail_bending").value
            )


@pytest.mark.parametrize(
    ("machine", "where", "words"),
    [
        ({"axes": [X | {"facing": "-X"}]}, ("axes", 0, "facing"), "cannot face"),
        ({"axes": [X | {"speed_mm_s": None}]}, ("axes", 0, "speed_mm_s"), "Give a speed"),
        ({"axes": [X | {"bracket_kg": 1}]}, ("axes", 0, "bracket_kg"), "stands on the base"),
        ({"axes": [X | {"max_bending_mm": 1}]}, ("axes", 0, "max_bending_mm"), "does not bend"),
        ({"axes": [X, Y | {"held_at": None}]}, ("axes", 1, "held_at"), "Say how"),
        ({"axes": [X, Z | {"name": "Y"}, Z | {"name": "Z"}]}, ("axes", 2, "along"), "Y and Z cannot both run upwards"),
        ({"axes": [X, Y, Z | {"held_at": "both_ends"}]}, ("axes", 2, "held_at"), "third axis"),
        ({"axes": [X, Z | {"held_at": "both_ends"}]}, ("axes", 1, "held_at"), "run across"),
        (
            {"axes": [X, Y | {"held_at": "both_ends"}], "pair_spacing_mm": 200},
            ("axes", 1, "held_at"),
            "sets the distance",
        ),
        ({"axes": [X | {"held_at": "table"}], "pair_spacing_mm": 200}, ("axes", 0, "held_at"), "pair"),
        # Each axis moves for 2 × (200/300 + 0.1) = 1.533 s.
        ({"axes": [X, Y], "cycles_per_minute": 40}, ("cycles_per_minute",), "at most 39.13"),
        ({"axes": [X, Y], "cycles_per_minute": 30, "moves_together": False}, ("cycles_per_minute",), "at most 19.56"),
    ],
)
def test_what_cannot_be_built_is_laid_at_its_field(machine, where, words):
    with pytest.raises(ValidationError) as refusal:
        Machine.model_validate(machine)
    (error,) = real_errors(refusal.value.errors())
    assert error["loc"] == where and words in error["msg"]
