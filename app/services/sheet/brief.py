"""The sheet cut down to about a page, for the annex of a quote."""

from app.formats.document import Block, Facts, Notes, Table, Text, Working
from app.services.calculation import Calculation
from app.services.sheet import drive, guide, inputs, remarks, screw
from app.services.sheet.common import figure


def brief(calculation: Calculation) -> list[Block]:
    evaluation = calculation.evaluation
    sections = (guide.section, screw.section, remarks.size_section, drive.section)
    rows = [
        [
            block.title,
            *_main_step(block),
            block.result.value,
            block.result.limit,
            "passes" if block.result.passes else "FAILS",
        ]
        for section in sections
        for block in section(calculation).blocks
        if isinstance(block, Working) and block.result
    ]
    loads = (
        f"Guide load: P_max = {figure(evaluation.guide_max_n)} N, mean P_m = {figure(evaluation.guide_mean_n)} N. "
        f"Thrust: F_max = {figure(evaluation.axial_max_n)} N, mean F_m = {figure(evaluation.axial_mean_n)} N."
    )
    data = [_in_a_row(facts) for facts in (inputs.given(calculation), inputs.assumed(calculation))]
    return [
        Facts(data),
        *inputs.load_tables(calculation),
        Table("Checks", ["Check", "Formula", "Numbers", "Value", "Limit", ""], rows, text_columns=3, formulas=True),
        Text(loads),
        Facts([_in_a_row(drive.demands(calculation))]),
        Notes(remarks.warnings(calculation) + calculation.drive.warnings, warning=True),
    ]


def _main_step(working: Working) -> tuple[str, str]:
    """The last step, unless an earlier one states the limit."""
    return next((step for step in working.steps if "≤" in step[0]), working.steps[-1])


def _in_a_row(facts: Facts) -> tuple[str, str, str]:
    return facts.title, " · ".join(f"{label}: {value}" for label, value, _ in facts.rows), ""
