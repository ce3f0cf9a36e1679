"""A ranking as the texts that the selector page shows. `rows`, `groups` and `picks` serve any page with a ranking."""

from functools import lru_cache
from typing import Any

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.address import write_query
from app.formats.display import LONG_LIFE_HOURS, LONG_LIFE_REMARK
from app.formats.form import PROPOSED, Form
from app.formats.price_tag import ORDERS, RANK_BY
from app.i18n import _, as_clauses
from app.services.calculation import Calculation
from app.services.editing import with_saved_options
from app.services.examples import has_example_loads
from app.services.flange_length import length_with_flange_mm
from app.services.motor_fit import own_motor
from app.services.mounting.notes import overhang
from app.services.pricing.tags import PriceTags
from app.services.suggestions import nearest_misses
from app.services.untimed_force import untimed_force
from app.sizing.ranking import Ranking
from app.web.ranking_view.groups import listing
from app.web.ranking_view.picks import other_picks
from app.web.ranking_view.price_picks import price_picks
from app.web.ranking_view.rows import CandidateRow as CandidateRow
from app.web.ranking_view.rows import Rows


def ranking_view(catalogue: Catalogue, ranking: Ranking, form: Form, prices: PriceTags | None = None) -> dict[str, Any]:
    show, smallest, query = form.display, ranking.smallest, form.query
    own = own_motor(catalogue, ranking, form)
    chosen, fits = (own.name, own.fits) if own else (None, {})

    pinned = _pinned(catalogue, form)
    saved = pinned[0] if pinned and form.settings.get("axis") else ""
    keeps = bool(saved)

    def link(code: str, motor: str, page: str = "/sheet") -> str:
        """While a saved axis is edited, its options go along to another actuator, and no motor is added."""
        if saved and page == "/sheet":
            return f"{page}/{with_saved_options(Calculation.of_form(catalogue, form, code), saved)}?{query}"
        return f"{page}/{code}?{query}{_motor_part(motor)}"

    rows = Rows(catalogue, ranking, show, link, chosen, fits, prices)
    rejects = rows.rejects()  # First, as it needs NumPy, whose code the processor still holds from the ranking.
    order = price_order(form, prices)
    best = rows.candidate(smallest, all_notes=True) if smallest else None
    misses = [
        (
            rows.code(miss.unit),
            as_clauses(map(show.miss, miss.failed)),
            [(s.text, form.query_with(s.application)) for s in miss.suggestions],
        )
        for miss in ([] if smallest else nearest_misses(catalogue, ranking, show))
    ]
    long_lived = any(outcome.life_hours > LONG_LIFE_HOURS for outcome in ranking.candidates)
    listed = listing(rows, order)
    return {
        "smallest": best,
        "save": link(best.code, best.motor, "/projects/swap" if keeps else "/projects/save") if best else "",
        "keeps": keeps,
        "is_example": has_example_loads(ranking.application),
        **_flange_of_pick(rows),
        "untimed_force": untimed_force(ranking.application),
        "picks": other_picks(rows),
        "price_picks": price_picks(rows),
        "unpriced": sum(tag.amount is None for _outcome, tag in rows.priced),
        "candidates": listed.flat or [row for group in listed.sizes + listed.larger for row in group.rows],
        "listing": listed,
        "lacks": {outcome.proposal.lack for outcome in ranking.candidates} if chosen is None else set(),
        "geared": ranking.application.gear_ratio is not None,
        "rejects": rejects,
        "misses": misses,
        "motor": None if chosen is None else (chosen, write_query(form.pairs(motor=False))),
        "motor_judged": any(fit.judged for fit in fits.values()),
        "motor_drives": any(fit.drives for fit in fits.values()),
        "sort": order or ranking.application.sort,
        "long_life": _(LONG_LIFE_REMARK) if long_lived else "",
        "pinned": pinned,
    }


def price_order(form: Form, prices: PriceTags | None) -> str:
    """The order that the link asks of the price list. For those who see no prices there is none."""
    order = form.settings.get(RANK_BY, "")
    return order if prices and order in ORDERS else ""


def _flange_of_pick(rows: Rows) -> dict[str, Any]:
    """What the motor's flange means for the first pick: the length with it, and whether it hangs below the rail."""
    catalogue, show, smallest = rows.catalogue, rows.show, rows.ranking.smallest
    if smallest is None:
        return {}
    code, unit = rows.shown_code(smallest), smallest.unit
    length_mm = length_with_flange_mm(catalogue, unit, code)
    added = length_mm > unit.body.overall_length_mm
    whole = _("{length} with the flange", length=show.exact(length_mm, "mm"))
    return {"with_flange": whole if added else "", "overhang": overhang(catalogue, code, show)}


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
