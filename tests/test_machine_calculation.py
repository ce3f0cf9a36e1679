"""The calculation of a machine's axis tells what the axis carries, and its printed numbers give their results."""

import pytest

from app.formats.document import Facts, Table, Working
from app.services import sheet
from app.services.machines.calculation import axis_calculations
from app.services.sheet import summary
from app.services.sheet.brief import brief
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine
from tests import arithmetic
from tests.support import json_lines
from tests.test_working import lines_of

EXAMPLES = json_lines("machines.jsonl")
CROSS_TABLE = EXAMPLES[0]["machine"]


def calculations(catalogue, machine):
    return axis_calculations(catalogue, size_machine(catalogue, Machine.model_validate(machine)))


def pinned(code):
    return CROSS_TABLE | {"axes": [CROSS_TABLE["axes"][0] | {"order_code": code}, CROSS_TABLE["axes"][1]]}


def table(blocks, title):
    return next(block for block in blocks if isinstance(block, Table) and block.title.startswith(title))


def test_each_printed_line_gives_its_result_for_every_hold(catalogue):
    holds = set()
    for example in EXAMPLES:
        for calculation in filter(None, calculations(catalogue, example["machine"])):
            assert bool(calculation.failures) is not calculation.evaluation.passes
            assert len(table(brief(calculation), "Checks").rows) == len(calculation.checks)
            for block in (block for section in sheet.working(calculation) for block in section.blocks):
                for line in lines_of(block) if isinstance(block, Working) else ():
                    assert arithmetic.holds(line), (example["name"], block.title, line)
                    if block.title == "Rail bending":
                        holds.add(calculation.axis.hold)
    assert holds == {"middle", "motor_end", "far_end", "both_ends", "table"}


def test_the_annex_lists_what_the_axis_carries_and_what_was_assumed(catalogue):
    lower, upper = calculations(catalogue, CROSS_TABLE)
    blocks = brief(lower)
    rows = {row[0]: row[1:] for row in table(blocks, "What it carries").rows}
    assert rows["Bracket of axis Y"] == ["0.3 kg", "0 mm", "0 mm", "10 mm", "X"]
    assert rows["Payload"] == ["10 kg", "0 mm", "0 mm", "76 mm", "X, Y"]  # 10 + the SKR26's height of 26 + 40
    total = 10 + 0.3 + 0.54 + upper.unit.mass_kg + lower.unit.carriage_mass_kg
    assert float(rows["In all"][0].removesuffix(" kg")) == pytest.approx(total)
    assert isinstance(blocks[0], Facts) and "Motor of axis Y: 0.54 kg" in blocks[0].rows[1][1]
    cases = table(blocks, "The case")
    assert "Y braking at its motor's end" in cases.rows[0][1]  # Where its motor and its payload roll X the same way.


def test_nothing_of_a_lone_axis_is_offered(catalogue):
    lower, _ = calculations(catalogue, pinned("KR2001A-0030-0-00A0"))
    assert lower.failures and summary.verdict(lower).startswith("Fails")
    assert (lower.suggestions, summary.headroom_words(lower), len(summary.pictures(lower).items)) == ([], "", 1)


def test_a_free_axis_takes_its_motors_flange_and_a_pinned_one_keeps_its_number(catalogue):
    free, _ = calculations(catalogue, CROSS_TABLE)
    assert free.code.housing == free.drive.chosen.listing.code != "A0"
    kept, _ = calculations(catalogue, pinned("KR30H06A-0300-0-00A0"))
    assert (kept.code.text, kept.failures) == ("KR30H06A-0300-0-00A0", [])
    assert f"{free.drive.chosen.name}, mounts on {free.code.housing}" in kept.drive.warnings[0]
    assert calculations(catalogue, pinned(free.code.text))[0].drive.chosen.name == free.drive.chosen.name
