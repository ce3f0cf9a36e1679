"""The calculation cut down to about a page, for the annex of a quote."""

from app.formats.document import Block, Facts, Notes, Table, Text
from app.i18n import _, labelled
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.sheet import cases, drive, inputs, remarks
from app.services.sheet.common import figure, result
from app.services.sheet.registry import WORKINGS, checks_in_order
from app.sizing.checks import Check


def brief(calculation: Calculation) -> list[Block]:
    evaluation = calculation.evaluation
    checks = checks_in_order(calculation)
    table = Table(
        _("Checks"),
        [_("Check"), _("Formula"), _("Numbers"), _("Value"), _("Limit"), ""],
        [_row(calculation, check) for check in checks],
        text_columns=3,
        formulas=True,
        failing_rows=[index for index, check in enumerate(checks) if not check.passes],
    )
    loads = _(
        "Guide load: P_max = {guide_max} N, mean P_m = {guide_mean} N. "
        "Thrust: F_max = {thrust_max} N, mean F_m = {thrust_mean} N.",
        guide_max=figure(evaluation.guide_max_n),
        guide_mean=figure(evaluation.guide_mean_n),
        thrust_max=figure(evaluation.axial_max_n),
        thrust_mean=figure(evaluation.axial_mean_n),
    )
    data = [_in_a_row(facts) for facts in (inputs.given(calculation), inputs.assumed(calculation))]
    return [
        Facts(data),
        *inputs.load_tables(calculation),
        *drive.pull_out_table(calculation),
        table,
        *([cases.deciding_table(calculation)] if isinstance(calculation, AxisCalculation) else []),
        Text(loads),
        Facts([_in_a_row(drive.demands(calculation))]),
        Notes(remarks.with_drive_warnings(calculation), warning=True),
    ]


def _row(calculation: Calculation, check: Check) -> list[str]:
    entry, outcome = WORKINGS[check.id], result(check)
    step = entry.write(calculation, check).steps[entry.main_step]
    return [outcome.title, *step, outcome.value, outcome.limit, _("passes") if check.passes else _("FAILS")]


def _in_a_row(facts: Facts) -> tuple[str, str, str]:
    return facts.title, " · ".join(labelled(label, value) for label, value, _remark in facts.rows), ""
