"""A ranking as the texts that the selector page shows."""

from typing import Any, NamedTuple

from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.formats.address import write_query
from app.formats.display import LONG_LIFE_HOURS, LONG_LIFE_REMARK, Display, down, hours, percent
from app.formats.form import Form
from app.i18n import _, cached_by_language
from app.services.calculation import Calculation
from app.services.configurator import with_motor
from app.services.sheet.remarks import NOTE_TITLES
from app.services.suggestions import nearest_misses
from app.sizing.checks import RULES
from app.sizing.outcome import Outcome
from app.sizing.ranking import Ranking


class CandidateRow(NamedTuple):
    model: str
    code: str
    stroke: str
    length: str
    mass: str
    life: str
    hours: str
    safety: str
    check: str
    share: str
    used: str
    notes: str


@cached_by_language(4096)
def _dimensions(unit: Unit, show: Display) -> tuple[str, str, str]:
    mass = ("≈ " if unit.mass_is_approximate else "") + show.about(unit.mass_kg, "kg")
    return show.exact(unit.stroke.stroke_mm, "mm", down), show.exact(unit.body.overall_length_mm, "mm"), mass


def _row(outcome: Outcome, code: str, show: Display, notes: tuple[str, ...]) -> CandidateRow:
    unit = outcome.unit
    return CandidateRow(
        unit.model.name,
        code,
        *_dimensions(unit, show),
        show.capacity(outcome.life_km, "km"),
        hours(outcome.life_hours),
        show.capacity(outcome.static_safety),
        _(RULES[outcome.governing_check].title),
        f"{outcome.utilisation:.2f}",
        percent(outcome.utilisation),
        ", ".join([_(NOTE_TITLES[note]) for note in notes]),
    )


def ranking_view(catalogue: Catalogue, ranking: Ranking, form: Form) -> dict[str, Any]:
    show, smallest = form.display, ranking.smallest
    motor = form.texts.get("motor", "")

    def code(unit: Unit) -> str:
        return (with_motor(catalogue, unit.code, motor) if motor else unit.code).text

    # A note that every candidate has is said once, with the smallest.
    shared = set(NOTE_TITLES).intersection(*(outcome.notes for outcome in ranking.candidates))
    rejects = [
        (reject.model.name, code(reject.unit) if reject.unit else "", "; ".join(map(show.miss, ranking.misses(reject))))
        for reject in ranking.rejected
    ]
    misses = [
        (
            code(miss.unit),
            "; ".join(map(show.miss, miss.failed)),
            [(s.text, form.query_with(s.application)) for s in miss.suggestions],
        )
        for miss in ([] if smallest else nearest_misses(catalogue, ranking, show))
    ]
    long_lived = any(outcome.life_hours > LONG_LIFE_HOURS for outcome in ranking.candidates)
    return {
        "smallest": _row(smallest, code(smallest.unit), show, smallest.notes) if smallest else None,
        "candidates": [
            _row(o, code(o.unit), show, tuple(n for n in o.notes if n not in shared)) for o in ranking.candidates
        ],
        "rejects": rejects,
        "misses": misses,
        "motor": motor and (motor, write_query(form.pairs(motor=False))),
        "sort": ranking.application.sort,
        "long_life": _(LONG_LIFE_REMARK) if long_lived else "",
        "pinned": _pinned(catalogue, form),
    }


def _pinned(catalogue: Catalogue, form: Form) -> tuple[str, list[str]] | None:
    """The unit that the user asked to have checked, and what it fails."""
    if not (text := form.settings.get("unit")):
        return None
    try:
        calculation = Calculation.of_form(catalogue, form, text)
    except UserError as error:
        return "", [str(error)]
    return calculation.code.text, calculation.failures
