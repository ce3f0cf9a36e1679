"""Every check has its working everywhere, and every printed line of numbers gives its printed result."""

import html
import io
import random
import re
from dataclasses import asdict, replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from app.formats.document import Table, Working
from app.formats.pdf import typeset
from app.services import sheet
from app.services.calculation import Calculation
from app.services.report import report_pdf, sheet_path
from app.services.sheet.brief import brief
from app.services.sheet.registry import WORKINGS
from app.sizing.application import Application
from app.sizing.checks import RULES
from app.sizing.motor import MotorChoice
from tests import arithmetic
from tests.pages import pdf_pages
from tests.real_jobs import STEPPER, real_job
from tests.support import TRANSFER, json_lines, varied_job

LIMITS = {
    "max_repeatability_mm": 0.01,
    "max_positioning_accuracy_mm": 0.1,
    "max_overall_length_mm": 900,
    "max_motor_rpm": 3000,
}
RATINGS = {
    "rated_torque_nm": 0.32,
    "peak_torque_nm": 1.1,
    "rotor_inertia_1e4_kgm2": 0.066,
    "rated_rpm": 3000,
    "max_rpm": 6000,
}
MOTOR = MotorChoice(ratings=RATINGS, coupling_inertia_1e4_kgm2=0.02)


def squeezed(text):
    return re.sub(r"[\s_\u200b]|\^\(.*?\)|1/3", "", text)


def text_of(pdf):
    return "".join(pdf_pages(pdf))


def annex_pdf(blocks):
    annex = {"heading": "Annex", "code": "KR", "passes": False, "verdict": "", "blocks": blocks}
    return typeset("annexes", {"footer": "", "place": "Annex", "annexes": [annex]})


@pytest.fixture(scope="module")
def printed(client, catalogue):
    """Calculations that between them have every check, each with its page, its report and its annex."""
    bellows = catalogue.units(catalogue.models["KR5520A"], "bellows", "none")[0].code.text
    application, found = Application.model_validate(TRANSFER | LIMITS), []
    for code in "KR1501A-0050-H0-00A0", bellows:
        calculation = Calculation.of(catalogue, application, code, MOTOR)
        page = html.unescape(re.sub(r"<[^>]*>", "", client.get(sheet_path(calculation)).text))
        found.append((calculation, page, text_of(report_pdf(calculation, "http://testserver")), brief(calculation)))
    return found


def test_the_rules_and_the_workings_are_the_same_checks():
    assert set(WORKINGS) == set(RULES)


@pytest.mark.parametrize("name", [name for name in RULES if WORKINGS[name].part != "rail"])
def test_a_check_has_its_working_everywhere(printed, name):
    """Those of a machine's rail are in test_machine_calculation.py."""
    having = [(each, check) for each in printed for check in each[0].checks if check.id == name]
    assert having, "Give `printed` a calculation that has this check."
    (calculation, page, report, annex), check = having[0]
    working = WORKINGS[name].write(calculation, check)
    assert working.title == RULES[name].title and working.steps and working.source
    assert working in [block for section in sheet.working(calculation) for block in section.blocks]
    for formula, numbers in working.steps:
        assert squeezed(formula + numbers) in squeezed(page)
        assert squeezed(numbers) in squeezed(report)
    (table,) = (block for block in annex if isinstance(block, Table) and block.formulas)
    (row,) = (row for row in table.rows if row[0] == working.title)
    assert tuple(row[1:3]) in working.steps
    assert (table.rows.index(row) in table.failing_rows) is not check.passes
    assert f"`{name}`" in (Path(__file__).parent.parent / "docs/method.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("write", [sheet.working, brief])
def test_a_check_without_a_working_is_not_left_out_in_silence(printed, monkeypatch, write):
    monkeypatch.delitem(WORKINGS, "buckling")
    with pytest.raises(KeyError, match="buckling"):
        write(printed[0][0])


def test_an_annex_frozen_by_the_release_is_typeset_as_a_new_one(printed):
    (table,) = (block for block in printed[0][3] if isinstance(block, Table) and block.formulas)
    frozen = asdict(table)
    del frozen["failing_rows"]

    def drawn(block):
        return PdfReader(io.BytesIO(annex_pdf([block]))).pages[0].get_contents().get_data()

    assert drawn(frozen) == drawn(table) != drawn(replace(table, failing_rows=[]))


@pytest.mark.parametrize(
    ("line", "true"),
    [
        ("0.81 × 1,000 / 4 = 202.5", True),
        ("0.8 × 1,000 / 4 = 202.5", False),
        ("0.006 / 2π = 0.0009549 m", True),
        ("1 / 2×10⁻⁵ = 50,000", True),
        ("max(0, (−1)(−1) × 3²) + |(−8)|/2 = 13 N", True),
        ("min(4 / 0, √(9)) = 3.01", False),
        ("4 / 0 = unbounded", True),
        ("4 / 1 = unbounded", False),
    ],
)
def test_the_calculator(line, true):
    assert arithmetic.has_arithmetic(line) and arithmetic.holds(line) is true


@pytest.mark.parametrize("line", ["2 × F = 4", "2 × 2 = about 4", "sin(2) × 2 = 1.819", "2 ÷ 2 = 1"])
def test_the_calculator_refuses_what_it_cannot_read(line):
    assert arithmetic.has_arithmetic(line)
    with pytest.raises(ValueError, match="Cannot"):
        arithmetic.holds(line)


def lines_of(working):
    """A step that gives no result of its own is put into the later steps that use its symbol."""
    earlier = {}
    for formula, numbers in working.steps:
        for symbol, expression in earlier.items():
            numbers = numbers.replace(symbol, f"({expression})")
        if arithmetic.has_arithmetic(numbers):
            if "=" in numbers:
                yield numbers
            else:
                earlier[formula.split(" = ")[0]] = numbers.split(", with ")[0]


def test_each_printed_line_of_numbers_gives_its_printed_result(catalogue):
    rng, worked = random.Random(11), set()
    cases = [(case["application"], case["order_code"]) for case in json_lines("evaluations.jsonl")]
    cases += [(varied_job(rng) | LIMITS, code) for _, code in cases]
    cases.append((TRANSFER | {"masses": [], "include_carriage_mass": False}, cases[0][1]))
    cases += [(real_job(rng) | LIMITS, code) for _, code in cases]
    cases.append((TRANSFER | {"gear_ratio": 3, "emergency_deceleration_m_s2": 20}, "KR1501A-0050-H0-00A0"))
    for job, code in cases:
        motor = rng.choice([MOTOR, MOTOR, MotorChoice(stepper=STEPPER)])
        calculation = Calculation.of(catalogue, Application.model_validate(job), code, motor)
        for block in (block for section in sheet.working(calculation) for block in section.blocks):
            for line in lines_of(block) if isinstance(block, Working) else ():
                assert arithmetic.holds(line), (block.title, line, job, code)
                worked.add(block.title)
    assert worked >= {"Torque", "Stroke", "Speed", "Screw buckling", "Guide life", "Moment safety", "Inertia ratio"}
    assert worked >= {
        "Through the gear or belt",
        "The motor in an emergency stop",
        "Loads in each phase",
        "Motor speed",
    }
