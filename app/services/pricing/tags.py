"""Words the prices of model numbers. The prices themselves are those of `PriceBook`, which also prices a draft."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from app.catalogue.reader import read_order_code
from app.errors import UserError
from app.formats import money
from app.formats.price_tag import PriceTag
from app.i18n import _, language
from app.services.prices import PriceBook, longest_lead_time
from app.services.quotes.offer import lead_time_words

_MAX_KEPT = 10_000

Part = tuple[object, int]
"""A model number, or None where no actuator is chosen, and how many are needed."""


class PriceTags:
    """Of one price list in one currency, so any two can be compared. It holds no cost."""

    def __init__(self, book: PriceBook, include_tax: bool) -> None:
        self._book, self._include_tax = book, include_tax
        self._kept: dict[tuple[str, int, str], PriceTag] = {}

    @property
    def remark(self) -> str:
        if self._include_tax:
            return _("A price is the list price of one actuator with its options and flange, with tax.")
        return _("A price is the list price of one actuator with its options and flange, without tax.")

    def of(self, code: object, quantity: int = 1) -> PriceTag:
        """Of one piece, when so many are bought."""
        key = str(code), quantity, language()
        if (tag := self._kept.get(key)) is None:
            if len(self._kept) >= _MAX_KEPT:
                self._kept.clear()
            tag = self._kept[key] = self._look_up(key[0], quantity)
        return tag

    def of_each(self, parts: Sequence[Part]) -> list[PriceTag | None]:
        """As in a draft, a quantity break counts all parts with one model number."""
        pieces: Counter[str] = Counter()
        for code, quantity in parts:
            pieces[str(code)] += quantity
        return [self.of(code, pieces[str(code)]) if code else None for code, _quantity in parts]

    def of_all(self, parts: Sequence[Part]) -> PriceTag:
        """The sum, and the longest lead time. There is no sum while any part has no price."""
        amount, days = Decimal(0), []
        for tag, (_code, quantity) in zip(self.of_each(parts), parts, strict=True):
            if tag is None or tag.amount is None:
                return self._unpriced(_("Not every actuator has a price."))
            amount += tag.amount * quantity
            days.append(tag.days)
        return self._priced(amount, longest_lead_time(days))

    def _look_up(self, text: str, quantity: int) -> PriceTag:
        try:
            costing = self._book.cost(*read_order_code(self._book.catalogue, text), quantity)
        except UserError:
            return self._unpriced(_("The catalogue does not have this model number."))
        if costing.price is None:
            return self._unpriced(costing.basis)
        return self._priced(costing.price, costing.lead_time_days)

    def _priced(self, amount: Decimal, days: int | None) -> PriceTag:
        currency, lead_time = self._book.currency, lead_time_words(days) or _("no lead time given")
        return PriceTag(amount, currency, days, money.written(amount, currency), lead_time)

    def _unpriced(self, why: str) -> PriceTag:
        return PriceTag(None, self._book.currency, None, _("no price"), "", why)
