"""The picture of a machine: its parts stand where the method has them, and nearer ones hide farther ones."""

from xml.etree import ElementTree

import numpy as np
import pytest

from app.drawings.machine_picture import machine_picture
from app.drawings.machine_units import Box, actuator_boxes, placements
from app.drawings.machine_view import View
from app.formats.display import Display
from app.sizing.machines.geometry import stack_of
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine
from tests.support import json_lines
from tests.test_step import geometries

EXAMPLES = [line["machine"] for line in json_lines("machines.jsonl")][:16]


def words_of(picture):
    return [text.text for text in ElementTree.fromstring(picture).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize("given", EXAMPLES)
def test_the_picture_has_each_actuator_where_the_method_has_it(catalogue, given):
    sized = size_machine(catalogue, Machine.model_validate(given))
    picture, placed, count = machine_picture(catalogue, sized), placements(catalogue, sized), len(given["axes"])
    assert "style" not in picture and "nan" not in picture
    assert len(placed) == count + sized.machine.count_of(0) - 1
    if all(sized.chosen):
        stack = stack_of(sized.machine, 0, [chosen.unit for chosen in sized.chosen], np.zeros((count, 1)))
        # The method has each table at the middle of its rail. The real one is a few mm from there at mid-stroke.
        tool = np.mean([p.carrying for p in placed if p.axis == count - 1], axis=0)
        assert tool == pytest.approx(stack.tool_mm[:, 0], abs=10)
        for unit in placed:
            boxes, actuator = unit.boxes, unit.geometry.unit
            body = [box for box in boxes if box.kind not in ("motor", "flange")]
            length = max(box.high[0] for box in body) - min(box.low[0] for box in body)
            assert length == pytest.approx(actuator.body.overall_length_mm)
            assert actuator.model.name in picture
            tables = np.array([box[1:] for box in unit.placed(boxes) if box.kind == "table"])
            bolted = unit.holding if sized.machine.axes[unit.axis].hold == "table" else unit.carrying
            assert (tables.mean(axis=(0, 1)) - bolted) @ unit.rotation[0] == pytest.approx(0, abs=1e-9)


def test_every_actuator_has_a_table_and_two_housings_in_the_picture_whatever_is_unknown(catalogue):
    for geometry in geometries(catalogue):
        boxes = actuator_boxes(geometry)
        kinds = [box.kind for box in boxes]
        assert "table" in kinds and kinds.count("housing") == 2
        assert all(low < high for box in boxes for low, high in zip(box.low, box.high, strict=True)), geometry.code


def test_a_small_box_on_the_far_end_of_a_long_one_is_drawn_after_it():
    boxes = [Box("table", (0, 0, 10), (10, 10, 20)), Box("rail", (0, 0, 0), (1000, 10, 10))]
    assert View(boxes, (1, -1, 1)).back_to_front() == [1, 0]
    assert View(boxes, (1, -1, -1)).back_to_front() == [0, 1]


def test_axes_that_fail_or_have_no_actuator_are_marked_and_names_stay_text(catalogue):
    lower, upper = EXAMPLES[0]["axes"]

    def picture(axes, kg):
        machine = Machine.model_validate({"axes": axes, "masses": [{"mass_kg": kg}]})
        return machine_picture(catalogue, size_machine(catalogue, machine), Display("in"))

    empty = words_of(picture([lower | {"name": "<b>&"}, upper | {"stroke_mm": 5000}], 0.45359237))
    assert {"<b>&", "not sized", "nothing fits", "1 lb"} <= set(empty)
    assert "fails its checks" in words_of(picture([lower | {"order_code": "SKR2001A-0030-0-00A0"}, upper], 10))
