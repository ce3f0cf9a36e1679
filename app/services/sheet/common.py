"""What the parts of the sheet share: how a check is worded, and where a figure stands in the catalogue."""

from app.formats.display import METRIC, Display, number, percent
from app.formats.document import Result, Working
from app.services.calculation import Calculation
from app.sizing.checks import Check

_TABLES = {
    "resistance": ("3", "2"),
    "ratings": ("4", "3"),
    "moments": ("5", "4"),
    "speed": ("6", "5"),
    "moment factors": ("10", "9"),
    "accuracy": ("11–13", "10–12"),
    "masses": ("14", "13"),
}
"""Table numbers of edition 513C, on the SKR and on the KR pages."""


def source(calculation: Calculation, *topics: str) -> str:
    series = calculation.unit.model.size.series
    tables = ", ".join(f"table {_TABLES[topic][series == 'KR']} ({topic})" for topic in topics)
    return f"THK {calculation.catalogue.edition}, {series} {tables or 'dimension tables'}"


def figure(value: float) -> str:
    """A figure in the working. Four digits let a reader with a calculator reach the three of the result."""
    return number(value, digits=4)


def result(check: Check, display: Display = METRIC) -> Result:
    value, limit = display.sides(check)
    sense = "≥" if check.rule.sense == "at least" else "≤"
    return Result(check.rule.title, value, f"{sense} {limit}", percent(check.utilisation), check.passes)


def worked(check: Check, origin: str, *steps: tuple[str, str]) -> Working:
    return Working(check.rule.title, list(steps), origin, result(check))
