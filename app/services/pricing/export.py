"""A ranking's spreadsheet with prices."""

from app.catalogue.units import Catalogue
from app.services.batch import Export, ranking_table
from app.services.motor_fit import OwnMotor
from app.services.pricing.tags import PriceTags
from app.sizing.ranking import Ranking


def priced_ranking_table(
    catalogue: Catalogue, ranking: Ranking, prices: PriceTags, order: str, own: OwnMotor | None
) -> Export:
    """A price is that of `motor_order_code` where the row has one, and else of `order_code`."""
    tags = [prices.of(own.code(each.unit) if own else each.code_with_motor) for each in ranking.candidates]
    table = ranking_table(ranking, own, catalogue).with_prices(tags)
    if order:
        pairs = sorted(zip(tags, table.rows[1:], strict=False), key=lambda pair: pair[0].rank(order))
        table.rows[1 : len(tags) + 1] = [row for _tag, row in pairs]
    return table
