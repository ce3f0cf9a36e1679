"""What the parts of the calculation share: how a check is worded, and where a figure stands in the catalogue."""

from app.catalogue.options import joined
from app.formats.display import METRIC, Display, exact, number, percent
from app.formats.document import Result, Working
from app.i18n import N_, _
from app.services.calculation import Calculation
from app.sizing.checks import AT_LEAST, Check
from app.sizing.factors import RELIABILITY_FACTORS

_TABLES = {
    "resistance": ("3", "2", N_("table {number} (resistance)")),
    "ratings": ("4", "3", N_("table {number} (ratings)")),
    "moments": ("5", "4", N_("table {number} (moments)")),
    "speed": ("6", "5", N_("table {number} (speed)")),
    "moment_factors": ("10", "9", N_("table {number} (moment factors)")),
    "accuracy": ("11–13", "10–12", N_("table {number} (accuracy)")),
    "masses": ("14", "13", N_("table {number} (masses)")),
}
"""Table numbers of edition 513C, on the SKR and on the KR pages, and how each is cited."""


def source(calculation: Calculation, *topics: str) -> str:
    series = calculation.unit.model.size.series
    cited = []
    for topic in topics:
        skr, kr, words = _TABLES[topic.replace(" ", "_")]
        cited.append(_(words, number=kr if series == "KR" else skr))
    return f"THK {calculation.catalogue.edition}, {series} " + (joined(cited) or _("dimension tables"))


def figure(value: float) -> str:
    """A figure in the working. Four digits let a reader with a calculator reach the three of the result."""
    return number(value, digits=4)


def bracketed(value: float) -> str:
    """A figure that follows an operator."""
    return f"({figure(value)})" if value < 0 else figure(value)


def reliability_factor(calculation: Calculation) -> str:
    return exact(RELIABILITY_FACTORS[calculation.application.reliability_percent])


def result(check: Check, display: Display = METRIC) -> Result:
    value, limit = display.sides(check)
    sense = "≥" if check.rule.sense == AT_LEAST else "≤"
    return Result(_(check.rule.title), value, f"{sense} {limit}", percent(check.utilisation), check.passes)


def worked(check: Check, origin: str, *steps: tuple[str, str]) -> Working:
    return Working(_(check.rule.title), list(steps), origin, result(check))
