"""The candidates by size, and which sizes are folded away."""

from typing import NamedTuple

from app.sizing.outcome import Outcome
from app.web.ranking_view.rows import CandidateRow, Rows

ROWS_IN_VIEW = 5
"""Sizes are open, smallest first, until they show this many rows."""
FOLDED_IN_VIEW = 2
"""How many further sizes are named before the rest share one fold."""


class SizeGroup(NamedTuple):
    size: str
    rows: list[CandidateRow]
    """Lightest first."""
    driven: int
    """How many have a proposed motor, or can be driven by the user's own."""
    is_open: bool
    own_motor: bool = False
    """Whether the user's own motor was judged."""


class Listing(NamedTuple):
    """Sizes, then larger sizes. A sort by anything but mass runs across the sizes, and so is one flat list instead."""

    sizes: list[SizeGroup]
    larger: list[SizeGroup]
    flat: list[CandidateRow]

    @property
    def larger_count(self) -> int:
        return sum(len(group.rows) for group in self.larger)


def listing(rows: Rows, order: str = "") -> Listing:
    """`order` is one that needs the price list."""
    ranking = rows.ranking
    if order:
        return Listing([], [], [rows.candidate(outcome) for outcome, _tag in rows.by_price_list(order)])
    if ranking.application.sort != "mass":
        return Listing([], [], rows.candidates(ranking.candidates))
    by_size: dict[str, list[Outcome]] = {}
    for outcome in ranking.candidates:
        by_size.setdefault(outcome.unit.model.size.size, []).append(outcome)
    groups, before = [], 0
    for size, outcomes in by_size.items():
        own = rows.candidates(outcomes)
        driven = sum(1 for row in own if row.motor or row.fits)
        judged = bool(rows.motor_fits and (own[0].fits or own[0].lack))
        groups.append(SizeGroup(size, own, driven, before < ROWS_IN_VIEW, judged))
        before += len(own)
    named = sum(group.is_open for group in groups) + FOLDED_IN_VIEW
    if len(groups) <= named + 1:
        return Listing(groups, [], [])
    return Listing(groups[:named], groups[named:], [])
