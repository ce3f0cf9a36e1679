"""A ranking as the texts that the selector page shows. `rows`, `groups` and `picks` serve any page with a ranking."""

from functools import lru_cache
from typing import Any

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.address import write_query
from app.formats.display import LONG_LIFE_HOURS, LONG_LIFE_REMARK
from app.formats.fields import MOTOR
from app.formats.form import PROPOSED, Form
from app.i18n import _
from app.services.calculation import Calculation
from app.services.suggestions import nearest_misses
from app.sizing.ranking import Ranking
from app.web.ranking_view.groups import listing
from app.web.ranking_view.picks import other_picks
from app.web.ranking_view.rows import CandidateRow as CandidateRow
from app.web.ranking_view.rows import Rows


def ranking_view(catalogue: Catalogue, ranking: Ranking, form: Form) -> dict[str, Any]:
    show, smallest, query = form.display, ranking.smallest, form.query
    chosen = form.texts.get("motor", "") if any(map(form.texts.get, MOTOR)) else None

    def link(code: str, motor: str, page: str = "/sheet") -> str:
        return f"{page}/{code}?{query}{_motor_part(motor)}"

    rows = Rows(catalogue, ranking, show, link, chosen)
    best = rows.candidate(smallest, all_notes=True) if smallest else None
    misses = [
        (
            rows.code(miss.unit),
            "; ".join(map(show.miss, miss.failed)),
            [(s.text, form.query_with(s.application)) for s in miss.suggestions],
        )
        for miss in ([] if smallest else nearest_misses(catalogue, ranking, show))
    ]
    long_lived = any(outcome.life_hours > LONG_LIFE_HOURS for outcome in ranking.candidates)
    listed = listing(rows)
    return {
        "smallest": best,
        "save": link(best.code, best.motor, "/projects/save") if best else "",
        "picks": other_picks(rows),
        "candidates": listed.flat or [row for group in listed.sizes + listed.larger for row in group.rows],
        "listing": listed,
        "lacks": {outcome.proposal.lack for outcome in ranking.candidates} if chosen is None else set(),
        "geared": ranking.application.gear_ratio is not None,
        "rejects": rows.rejects(),
        "misses": misses,
        "motor": None if chosen is None else (chosen, write_query(form.pairs(motor=False))),
        "sort": ranking.application.sort,
        "long_life": _(LONG_LIFE_REMARK) if long_lived else "",
        "pinned": _pinned(catalogue, form),
    }


@lru_cache(maxsize=256)
def _motor_part(motor: str) -> str:
    return f"&{write_query([('motor', motor), (PROPOSED, motor)])}" if motor else ""


def _pinned(catalogue: Catalogue, form: Form) -> tuple[str, list[str]] | None:
    """The actuator that the user asked to have checked, and what it fails."""
    if not (text := form.settings.get("unit")):
        return None
    try:
        calculation = Calculation.of_form(catalogue, form, text)
    except UserError as error:
        return "", [str(error)]
    return calculation.code.text, calculation.failures
