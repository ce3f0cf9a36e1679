"""STEP files, read back with OpenCascade and held against figures worked out from the catalogue's CSV files."""

import csv
import math
from dataclasses import replace
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations, product

import pytest

from app.catalogue import files
from app.catalogue.reader import read_order_code
from app.drawings.geometry import geometry_of
from app.drawings.step import drawing_step
from app.drawings.step_text import real, string
from tests.conftest import require


@cache
def table(name):
    with (files.DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def row(name, **cells):
    found = next(each for each in table(name) if all(each[key] == str(value) for key, value in cells.items()))
    return {key: float(text) if text.replace(".", "").isdecimal() else text for key, text in found.items()}


def bore(diameter, depth):
    return math.pi * diameter**2 / 4 * depth


def extent(bodies):
    lows, highs = zip(*(body.low for body in bodies), strict=True), zip(*(body.high for body in bodies), strict=True)
    return pytest.approx([*map(min, lows), *map(max, highs)], abs=1e-5)


def step_of(catalogue, text):
    return drawing_step(geometry_of(catalogue, read_order_code(catalogue, text)[0]), catalogue.edition)


def named(bodies):
    return {body.path[-1].partition(" ")[2]: body for body in bodies}


@pytest.fixture
def read_back(tmp_path):
    require(find_spec("OCP"), "OpenCascade")

    def read_back(content):
        (tmp_path / "file.step").write_bytes(content)
        return import_module("tests.cad").bodies_of(tmp_path / "file.step")

    return read_back


@pytest.mark.parametrize("name", [each["size"] for each in table("sizes")])
def test_each_size_reads_back_as_valid_solids_of_the_catalogues_size(catalogue, read_back, name):
    size, mounting = row("sizes", size=name), row("mounting", size=name)
    stroke = row("strokes", size=name, block="A", fitting="standard")
    length, flange = stroke["rail_length_mm"], row("flanges", size=name, kind="flange")
    units = (
        unit
        for model in catalogue.models.values()
        if model.name.startswith(name) and model.name.endswith("A")
        for unit in catalogue.units(model, "none", "none")
    )
    code = next(unit.code for unit in units if unit.stroke.stroke_mm == stroke["stroke_mm"])
    bodies = read_back(step_of(catalogue, replace(code, housing=flange["code"]).text))
    parts = {key.removesuffix(" (envelope)"): body for key, body in named(bodies).items()}
    assert len(parts) == len(bodies) == 7 and all(body.is_valid_solid for body in bodies)

    half = max(size["width_mm"], flange["width_mm"], mounting["housing_a_width_mm"]) / 2
    top = max(size["height_mm"], mounting["housing_a_top_mm"], size["screw_axis_height_mm"] + flange["height_mm"] / 2)
    first, last = -mounting["housing_a_length_mm"] - flange["added_length_mm"], length + mounting["housing_b_length_mm"]
    assert extent(bodies) == [first, -half, -flange["below_base_mm"], last, half, top]

    holes = 2 * row("rail_holes", size=name, rail_length_mm=f"{length:g}")["holes_per_row"]
    area = length * size["width_mm"] - holes * bore(mounting["hole_diameter_mm"], 1)
    assert parts["Rail"].volume == pytest.approx(area * mounting["rail_height_mm"], rel=1e-9)
    shaft = bore(mounting["shaft_end_diameter_mm"], mounting["shaft_end_length_mm"])
    assert parts["Shaft end"].volume == pytest.approx(shaft, rel=1e-9)

    block = row("table_holes", size=name, block_length="long", cover="false")
    height = size["height_mm"] - size["screw_axis_height_mm"]
    volume = block["table_length_mm"] * (block["table_width_mm"] or size["width_mm"]) * height
    if block["pattern_known"] == "true":
        volume -= 4 * bore(float(block["thread"][1:]), min(block["thread_depth_mm"], height))
    start = row("positions", size=name, block="A", fitting="standard")["centre_at_stroke_start_mm"]
    for part, centre in ("Block", start), ("Block (far position)", start + stroke["stroke_mm"]):
        assert (parts[part].volume, parts[part].centre[0]) == pytest.approx((volume, centre), rel=1e-9)


def test_a_covered_actuator_with_two_blocks_names_each_part_and_its_envelopes(catalogue, read_back):
    """SKR20's sub-table is 33.2 × 52 × 12 with 4 M4 through. Flange AM is 5 × 39.5 × 28 with 4 M2.6 through."""
    bodies = read_back(step_of(catalogue, "SKR2001B-0035-0-10AM"))
    moving = [f"{part} {n}{end}" for part, n, end in product(("Block", "Sub-table"), "12", ("", " (far position)"))]
    fixed = ["Rail", "Housing A", "Housing B (envelope)", "Cover (envelope)", "Motor flange", "Shaft end"]
    parts = named(bodies)
    assert sorted(parts) == sorted(fixed + moving) and all(body.is_valid_solid for body in bodies)
    assert parts["Sub-table 2"].volume == pytest.approx(33.2 * 52 * 12 - 4 * bore(4, 12), rel=1e-9)
    assert parts["Motor flange"].volume == pytest.approx(5 * 39.5 * 28 - 4 * bore(2.6, 5), rel=1e-9)


def test_blind_holes_along_the_rail(catalogue, read_back):
    """KR46's wrap housing 60 is 23 × 83, with 4 M5 10 deep."""
    housing, mounting = (
        named(read_back(step_of(catalogue, "KR4610A-0290-0-0060")))["Housing A"],
        row("mounting", size="KR46"),
    )
    height = mounting["housing_a_top_mm"] - mounting["housing_a_underside_mm"]
    assert housing.is_valid_solid and housing.volume == pytest.approx(23 * 83 * height - 4 * bore(5, 10), rel=1e-9)


def test_the_reader_does_not_heal_a_reversed_face(catalogue, read_back):
    lines = step_of(catalogue, "SKR2001A-0030-0-00A0").splitlines()
    first = next(n for n, line in enumerate(lines) if b"ADVANCED_FACE" in line and line.endswith(b".T.);"))
    lines[first] = lines[first].replace(b".T.", b".F.")
    assert not all(body.is_valid_solid for body in read_back(b"\n".join(lines)))


def geometries(catalogue):
    """One for each body and fitting, and one for each housing."""
    codes = {}
    fittings = product(catalogue.models.values(), ("none", "cover", "bellows"), ("none", "QZ", "QZA", "QZB", "QZAD"))
    for model, protection, lubricator in fittings:
        codes |= {(unit.stroke, protection): unit.code for unit in catalogue.units(model, protection, lubricator)}
    by_size = {code.size: code for code in codes.values()}
    housed = [replace(code, housing=name) for size, code in by_size.items() for name in catalogue.housings[size]]
    return [geometry_of(catalogue, code) for code in (*codes.values(), *housed)]


def test_every_body_fitting_and_housing_gives_a_small_file_of_sound_parts(catalogue):
    """A hole that broke through an edge, or ran into another, would not make a solid."""
    strokes, written = set(), set()
    for geometry in geometries(catalogue):
        strokes.add(geometry.unit.stroke)
        for part in geometry.fixed + geometry.carriage:
            assert all(low < high for low, high in zip(part.low, part.high, strict=True))
            for hole in part.holes:
                axes, radius = (1, 2) if hole.axis == "x" else (0, 1), hole.diameter_mm / 2
                assert all(part.low[n] + radius < hole.at[n] < part.high[n] - radius for n in axes), geometry.code
            assert all(math.dist(a.at, b.at) > a.diameter_mm for a, b in combinations(part.holes, 2))
        code, unit = geometry.code, geometry.unit
        traits = {unit.body, (code.size, code.block, unit.stroke.fitting, code.protection), (code.size, code.housing)}
        if not traits <= written:
            written |= traits
            assert 10_000 < len(drawing_step(geometry, "513C")) < 300_000
    assert len(strokes) == len(table("strokes"))


def test_the_header_says_what_the_file_is_and_what_it_leaves_out(catalogue):
    header = step_of(catalogue, "KR1501A-0050-H0-00AM").decode("ascii").partition("DATA;")[0]
    assert "Simplified, from THK''s catalogue 513C." in header and "Table holes: see THK''s drawing." in header
    assert "AUTOMOTIVE_DESIGN" in header


def test_values_are_written_as_the_standard_asks():
    assert string("O'Neil \\ Ж×\n😀") == "'O''Neil \\\\ \\X2\\041600D7\\X0\\ \\X4\\0001F600\\X0\\'"
    assert [real(value) for value in (100, -0.0, -1e-14, 0.1 + 0.2)] == ["100.", "0.", "0.", "0.3"]
