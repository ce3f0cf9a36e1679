"""A ranking as the texts that the selector page shows."""

from functools import lru_cache
from typing import Any, NamedTuple

from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.formats.display import LONG_LIFE_HOURS, LONG_LIFE_REMARK, Display, down, hours, percent
from app.formats.form import Form
from app.services.calculation import Calculation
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


@lru_cache(maxsize=4096)
def _dimensions(unit: Unit, show: Display) -> tuple[str, str, str]:
    mass = "≈ " * unit.mass_is_approximate + show.about(unit.mass_kg, "kg")
    return show.exact(unit.stroke.stroke_mm, "mm", down), show.exact(unit.body.overall_length_mm, "mm"), mass


def _row(outcome: Outcome, show: Display, notes: tuple[str, ...]) -> CandidateRow:
    unit = outcome.unit
    return CandidateRow(
        unit.model.name,
        unit.code.text,
        *_dimensions(unit, show),
        show.capacity(outcome.life_km, "km"),
        hours(outcome.life_hours),
        show.capacity(outcome.static_safety),
        RULES[outcome.governing_check].title,
        f"{outcome.utilisation:.2f}",
        percent(outcome.utilisation),
        ", ".join([NOTE_TITLES[note] for note in notes]),
    )


def ranking_view(catalogue: Catalogue, ranking: Ranking, form: Form) -> dict[str, Any]:
    show, smallest = form.display, ranking.smallest
    # A note that every candidate has is said once, with the smallest.
    shared = set(NOTE_TITLES).intersection(*(outcome.notes for outcome in ranking.candidates))
    rejects = [
        (
            reject.model.name,
            reject.unit.code.text if reject.unit else "",
            "; ".join(map(show.miss, ranking.misses(reject))),
        )
        for reject in ranking.rejected
    ]
    misses = [
        (
            miss.unit.code.text,
            "; ".join(map(show.miss, miss.failed)),
            [(s.text, form.query_with(s.application)) for s in miss.suggestions],
        )
        for miss in ([] if smallest else nearest_misses(catalogue, ranking, show))
    ]
    return {
        "smallest": _row(smallest, show, smallest.notes) if smallest else None,
        "candidates": [_row(o, show, tuple(n for n in o.notes if n not in shared)) for o in ranking.candidates],
        "rejects": rejects,
        "misses": misses,
        "sort": ranking.application.sort,
        "long_life": LONG_LIFE_REMARK * any(outcome.life_hours > LONG_LIFE_HOURS for outcome in ranking.candidates),
        "pinned": _pinned(catalogue, ranking, form),
    }


def _pinned(catalogue: Catalogue, ranking: Ranking, form: Form) -> tuple[str, list[str]] | None:
    """The unit that the user asked to have checked, and what it fails."""
    if not (text := form.settings.get("unit")):
        return None
    try:
        calculation = Calculation.of(catalogue, ranking.application, text, form.motor, form.display)
    except UserError as error:
        return "", [str(error)]
    return calculation.code.text, calculation.failures
