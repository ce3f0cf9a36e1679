"""What a motor's flange adds to an actuator's length. The check of the overall length leaves it out."""

from app.catalogue.dimensions import Flange
from app.catalogue.options import joined
from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue, Unit
from app.formats.display import METRIC, Display
from app.i18n import _
from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE
from app.sizing.ranking import Ranking

TOO_LONG = "too_long_with_flange"
"""The note's id in a spreadsheet."""


def flange_of(catalogue: Catalogue, code: OrderCode) -> Flange | None:
    """None for a housing that is not for direct drive."""
    return catalogue.flanges.get((code.size, code.housing))


def added_length_mm(catalogue: Catalogue, code: OrderCode) -> float:
    """What a flange adds to the catalogue's overall length, which is that with housing A0."""
    flange = flange_of(catalogue, code)
    return (flange and flange.added_length_mm) or 0


def length_with_flange_mm(catalogue: Catalogue, unit: Unit, code: OrderCode) -> float:
    return unit.body.overall_length_mm + added_length_mm(catalogue, code)


def length_over_limit_mm(catalogue: Catalogue, application: Application, unit: Unit, code: OrderCode) -> float | None:
    """The length with the flange, where only the flange takes it over the application's limit."""
    if not application.max_overall_length_mm:
        return None
    limit, whole = application.max_overall_length_mm * (1 + TOLERANCE), length_with_flange_mm(catalogue, unit, code)
    return whole if unit.body.overall_length_mm <= limit < whole else None


def too_long_note(length_mm: float | None, show: Display = METRIC) -> str:
    return _("too long with its flange: {length}", length=show.exact(length_mm, "mm")) if length_mm else ""


def too_long_with_flanges(catalogue: Catalogue, ranking: Ranking) -> list[str]:
    """One sentence that names the candidates whose proposed motor's flange takes them over the limit, or none."""
    application = ranking.application
    if not application.max_overall_length_mm:
        return []
    coded = ((outcome.unit, outcome.code_with_motor) for outcome in ranking.candidates)
    codes = [code.text for unit, code in coded if length_over_limit_mm(catalogue, application, unit, code)]
    if not codes:
        return []
    sentence = _(
        "The check of the overall length leaves the flange out. With it, these are too long: {numbers}.",
        numbers=joined(codes),
    )
    return [sentence]
