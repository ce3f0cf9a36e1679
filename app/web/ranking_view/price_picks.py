"""The cheapest and the soonest of the candidates."""

from app.i18n import _
from app.web.ranking_view.picks import Pick
from app.web.ranking_view.rows import Rows


def price_picks(rows: Rows) -> list[Pick]:
    """As with the other picks, one that a motor can drive comes first. The title says so where that passes one over."""
    priced = [entry for entry in rows.priced if entry[1].amount is not None]
    if not priced:
        return []
    pool = [entry for entry in priced if rows.is_driven(entry[0])] or priced
    titles = {
        "price": (_("Cheapest"), _("Cheapest with a motor")),
        "lead_time": (_("Soonest"), _("Soonest with a motor")),
    }
    picks = []
    for order, (title, with_motor) in titles.items():
        outcome, tag = min(pool, key=lambda entry: entry[1].rank(order))
        if order == "lead_time" and tag.days is None:
            continue
        passes_over = any(other.rank(order)[0] < tag.rank(order)[0] for _outcome, other in priced)
        row = rows.candidate(outcome)
        buys = " · ".join(filter(None, (tag.price, tag.lead_time, row.lack)))
        picks.append(Pick(order, with_motor if passes_over else title, row, buys))
    return picks
