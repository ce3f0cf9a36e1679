"""The few candidates that are worth a look beside the smallest, each with what it buys."""

from typing import NamedTuple

from app.catalogue.options import joined
from app.formats.display import percent
from app.i18n import _
from app.web.ranking_view.rows import CandidateRow, Rows

WORTH_MENTION = 0.9
"""A pick must bring its figure down to this share of the smallest's."""


class Pick(NamedTuple):
    id: str
    title: str
    row: CandidateRow
    buys: str


def other_picks(rows: Rows) -> list[Pick]:
    """No candidate is named twice. Where any has a motor, only those that have one are picked."""
    first = rows.ranking.smallest
    if first is None:
        return []
    pool = rows.ranking.by_mass or rows.ranking.candidates
    pool = list(filter(rows.is_driven, pool)) or pool
    picks = []
    if pool[0] is not first:
        row = rows.candidate(pool[0])
        if row.fits:
            picks.append(Pick("motor", _("Smallest that your motor can drive"), row, row.drive))
        else:
            picks.append(Pick("motor", _("Smallest with a motor"), row, joined([row.motor, row.drive])))

    same_size = (outcome for outcome in pool if outcome.unit.model.size is first.unit.model.size)
    safest = min(same_size, key=lambda outcome: outcome.utilisation, default=first)
    if safest.utilisation < first.utilisation * WORTH_MENTION:
        row = rows.candidate(safest)
        buys = _("uses {share} of its limit, not {other}", share=row.used, other=percent(first.utilisation))
        picks.append(Pick("reserve", _("Most reserve for the size"), row, buys))

    shortest = min(pool, key=lambda outcome: outcome.unit.body.overall_length_mm)
    length_mm = first.unit.body.overall_length_mm
    if shortest.unit.body.overall_length_mm < length_mm * WORTH_MENTION:
        row = rows.candidate(shortest)
        buys = _("{length} long, not {other}", length=row.length, other=rows.show.exact(length_mm, "mm"))
        picks.append(Pick("length", _("Shortest"), row, buys))

    once: dict[str, Pick] = {}
    for pick in picks:
        once.setdefault(pick.row.model, pick)
    return list(once.values())
