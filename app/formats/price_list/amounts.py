"""Works out a price or a cost from its cell: for one piece, without tax, in a known currency."""

from collections.abc import Callable
from decimal import Decimal

from app.catalogue.options import joined
from app.catalogue.price_items import is_free_item, is_surcharge
from app.errors import UserError
from app.formats import money
from app.formats.columns.menus import IGNORE
from app.formats.display import exact
from app.formats.numerals import Mark, quoted, read_number
from app.formats.price_list import adjustments, values
from app.formats.price_list.cells import CellReader
from app.formats.price_list.columns import Place, label_beside
from app.formats.price_list.costs import cost_currency
from app.formats.price_list.labels import Label, read_label, shared_currencies
from app.formats.price_list.records import OpenSettingError, Price
from app.formats.price_list.terms import Terms
from app.formats.price_list.words import WORDS, fold
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Amount, Cell, divisor_of, text_of
from app.formats.tables.reader import Row
from app.i18n import _

_MAX_QUOTED = 300
_MAX_ROUNDING = Decimal("0.01")
"""Of a price that is worked out from that of a pack."""


class AmountReader:
    def __init__(self, cells: CellReader, places: list[Place], terms: Terms) -> None:
        self.cells, self.terms = cells, terms
        self.texts = [place for place in places if place.field in (IGNORE, "description") and not place.chosen]
        self.marks_tax = any(
            map(_marks_tax, [place for place in places if place.field in ("price", "cost", "tax")] + self.texts)
        )
        """Whether some prices are marked as including tax, so that the others do not."""

    def price(self, cell: Cell, row: Row, place: Place, item: str) -> tuple[Decimal, str]:
        values.refuse_date(cell)
        if is_surcharge(item) or is_free_item(item):
            if values.says("included", cell):
                self.cells.remark(row, _("An item that is included, or free of charge, is priced at 0."))
                currency = self._currency(cell, Label(), row, place)
                return money.rounded(Decimal(0), currency), currency
            cell = values.without_plus(cell)
        beside = label_beside(cell)
        currency = self._currency(cell, beside, row, place)
        remarks = self._remarks_beside(row, item)
        amount, is_share = self._amount(cell, beside, row, place, currency, remarks)
        amount *= self._multiplier(row, item)
        amount /= 1 + self._tax_percent(beside, row, place, remarks) / 100
        if amount >= money.MAX_PRICE:
            raise UserError(_("{text} is too large.", text=quoted(text_of(cell))))
        price = money.rounded(amount, currency)
        if is_share and abs(price - amount) > amount * _MAX_ROUNDING:
            raise UserError(_("The price of one piece is too small to be written in {currency}.", currency=currency))
        if not price and not is_surcharge(item) and not is_free_item(item):
            raise UserError(_("An actuator's price cannot be zero. Write “on request” if there is no price."))
        if price != amount:
            self.cells.remark(row, _("The price was rounded to the currency's smallest unit."))
        return price, currency

    def cost(self, cell: Cell, row: Row, place: Place, item: str, prices: list[Price]) -> tuple[Decimal, str]:
        """No discount or surcharge changes a cost, and it has tax in it only where it says so itself."""
        values.refuse_date(cell)
        beside = label_beside(cell)
        currency = cost_currency(place, beside, self.cells.field(row, "currency", _read_currency), prices)
        remarks = self._remarks_beside(row, item)
        amount = self._amount(cell, beside, row, place, currency, remarks)[0]
        if beside.with_tax or place.label.with_tax:
            amount /= 1 + self._tax_percent(beside, row, place, remarks) / 100
        if amount >= money.MAX_PRICE:
            raise UserError(_("{text} is too large.", text=quoted(text_of(cell))))
        return money.rounded(amount, currency), currency

    def _amount(
        self, cell: Cell, beside: Label, row: Row, place: Place, currency: str, remarks: dict[int, Label]
    ) -> tuple[Decimal, bool]:
        """For one piece, and whether that is a share of what is written."""
        if beside.rest or beside.pack or beside.from_quantity or beside.names_cost:
            raise UserError(_("{text} is not an amount in {currency}.", text=quoted(text_of(cell)), currency=currency))
        digits = money.split_amount(text_of(cell))[1]
        scale = self._scale(cell, beside, row, place, remarks)
        pieces = self._pieces(beside, row, place, remarks)
        mark: Mark = self.terms.mark if isinstance(cell, str) else "."
        if scale != 1 or pieces != 1:
            amount = read_number(digits, "unknown" if mark == "typed" else mark) * scale / pieces
            return amount, pieces > 1 or scale < 1
        read = money.read_price if isinstance(cell, str) else money.read_amount
        return read(digits, currency, mark), False

    def _multiplier(self, row: Row, item: str) -> Decimal:
        """Of the row's discounts and surcharges, and then those of the whole list."""
        for place in self._notes_on(item):
            if adjustments.note_adjusts(note := text_of(row.cells[place.index])[:500]) and not place.question:
                place.question = adjustments.question_about_note(note)
        if self.terms.adjusting_text and self.terms.change_percent is None:
            raise OpenSettingError(
                _(
                    "The list says “{text}”. Enter the discount or surcharge to apply to every price, such as -25 or "
                    "+8, or 0 to take the prices as they stand.",
                    text=self.terms.adjusting_text[:_MAX_QUOTED],
                ),
                "change_percent",
            )
        if self.terms.change_percent:
            percent = exact(float(self.terms.change_percent))
            self.cells.remark(row, _("The price was changed by {percent} %.", percent=percent))
        multiplier = 1 + (self.terms.change_percent or Decimal(0)) / 100
        for name in adjustments.FIELDS:
            if name in self.cells.fields:
                heading = self.cells.fields[name].heading
                multiplier *= self.cells.field(row, name, adjustments.read_multiplier, name, heading, self.terms.mark)
        return multiplier

    def _notes_on(self, item: str) -> list[Place]:
        """A free item may well be a pack, a tax or a surcharge, so its description is no note."""
        return [place for place in self.texts if place.field == IGNORE or not is_free_item(item)]

    def _remarks_beside(self, row: Row, item: str) -> dict[int, Label]:
        """By the index of their column."""
        cells = {place.index: row.cells[place.index] for place in self._notes_on(item)}
        return {at: read_label(cell[:500], True) for at, cell in cells.items() if cell and isinstance(cell, str)}

    def _currency(self, cell: Cell, beside: Label, row: Row, place: Place) -> str:
        in_row = self.cells.field(row, "currency", _read_currency)
        own = in_row.currencies
        if own and place.label.currencies and not shared_currencies([own, place.label.currencies]):
            raise UserError(
                _(
                    "The heading says {headed}, but the row says {own}.",
                    headed="/".join(place.label.currencies),
                    own="/".join(own),
                )
            )
        stated = shared_currencies([own, place.label.currencies])
        possible = shared_currencies([stated, beside.currencies])
        if stated and not possible:
            raise money.other_currency(text_of(cell), beside.currencies, "/".join(stated))
        if len(possible) == 1:
            return possible[0]
        if chosen := self.terms.currency:
            if possible and chosen not in possible:
                raise money.other_currency(text_of(cell), possible, chosen)
            return chosen
        hints = [possible, place.shown, self.terms.title.currencies]
        is_hidden = any(label.hides_currency for label in (beside, in_row, place.label, self.terms.title))
        if not is_hidden and len(hinted := shared_currencies(hints)) == 1:
            self.cells.remark(
                row, _("The currency, {currency}, was taken from the title or from the other rows.", currency=hinted[0])
            )
            return hinted[0]
        if possible:
            raise OpenSettingError(
                _("The currency may be any of {currencies}. Enter its code.", currencies=joined(possible)), "currency"
            )
        raise OpenSettingError(_("The list does not give the currency of every price. Enter its code."), "currency")

    def _scale(self, cell: Cell, beside: Label, row: Row, place: Place, remarks: dict[int, Label]) -> Decimal:
        """A number format can show 98000 as “98 千円”, and 98 as well, so its words settle nothing."""
        if beside.scale and not isinstance(cell, Amount):
            return beside.scale * self._share_by_title(beside, place)
        stated = self.cells.field(row, "currency", _read_currency).scale or place.label.scale
        if stated and (place.chosen or beside.scale in (None, stated)):
            return _still_to_apply(stated, cell) * self._share_by_title(beside, place)
        title = self.terms.title
        if place.label.per and not (title.scale or beside.scale) and self.terms.scale is None:
            return Decimal(1)
        in_title = title.scale or self._only_title_counts(beside, place)
        if self.terms.scale is None and (in_title or beside.scale):
            raise OpenSettingError(
                _(
                    "The title, a note or a number format speaks of thousands, cents or packs. Choose how the "
                    "amounts are written."
                ),
                "scale",
            )
        self._ask_about_remarks(remarks, lambda label: bool(label.scale))
        return _still_to_apply(self.terms.scale or Decimal(1), cell)

    def _only_title_counts(self, beside: Label, place: Place) -> bool:
        """Whether the title speaks of several pieces, and nothing nearer says how many the price is for."""
        title = self.terms.title
        return (title.pack or (title.per or 1) > 1) and not (
            beside.per or place.label.per or "per" in self.cells.fields
        )

    def _share_by_title(self, beside: Label, place: Place) -> Decimal:
        """For an amount with a scale of its own, which says nothing about the “per 100” of a title."""
        if not self._only_title_counts(beside, place):
            return Decimal(1)
        if self.terms.scale is None or self.terms.scale > 1:
            raise OpenSettingError(
                _(
                    "The amounts have a scale of their own, which is applied, but the title or a note also speaks of "
                    "several pieces. Choose how many pieces the amounts are for, or “as written” for one."
                ),
                "scale",
            )
        return self.terms.scale

    def _pieces(self, beside: Label, row: Row, place: Place, remarks: dict[int, Label]) -> int:
        own = self.cells.field(row, "per", values.read_pack, self.terms.mark)
        counts = {count for count in (beside.per, place.label.per, own) if count and count > 1}
        if len(counts) > 1:
            raise UserError(_("The row and the heading disagree on how many pieces the price is for."))
        if not counts:
            self._ask_about_remarks(remarks, lambda label: label.pack or (label.per or 1) > 1)
        return max(counts, default=1)

    def _ask_about_remarks(self, remarks: dict[int, Label], is_doubtful: Callable[[Label], bool]) -> None:
        for place in self.texts:
            if place.index in remarks and is_doubtful(remarks[place.index]):
                place.question = _(
                    "A cell speaks of a pack or a scale, so its price may not be that of one piece. Choose "
                    "what this column is, or ignore it to take the prices as they stand."
                )

    def _tax_percent(self, beside: Label, row: Row, place: Place, remarks: dict[int, Label]) -> Decimal:
        """The tax to take out. What stands nearest to the amount counts."""
        said = [beside.with_tax, self.cells.field(row, "tax", _has_tax)]
        if place.label.with_tax is False and said[1] and not self.cells.field(row, "tax", _names_tax):
            said[1] = None  # A rate beside a price that is headed as without tax.
        said += [*(label.with_tax for label in remarks.values()), place.label.with_tax]
        nearest = next((answer for answer in said if answer is not None), None)
        if nearest is False:
            return Decimal(0)
        if self.terms.tax_percent is None and (nearest or self.terms.title.with_tax):
            raise OpenSettingError(
                _(
                    "The list speaks of tax, and a quote adds tax itself. Enter the rate that the prices "
                    "include, or 0 if they include none."
                ),
                "tax_percent",
            )
        if not nearest and self.marks_tax and not self.terms.title.with_tax:
            return Decimal(0)
        if self.terms.tax_percent:
            self.cells.remark(row, _("Tax of {percent} % was taken out.", percent=exact(float(self.terms.tax_percent))))
        return self.terms.tax_percent or Decimal(0)


def _still_to_apply(scale: Decimal, cell: Cell) -> Decimal:
    """Under “in thousands”, a cell that holds 98000 and shows 98 is not multiplied again."""
    divisor = divisor_of(cell)
    if divisor == 1 or scale <= 1:
        return scale
    if scale != divisor:
        raise UserError(_("Its number format and the list give different scales. Write the amount in full."))
    return Decimal(1)


def _read_currency(cell: Cell) -> Label:
    """With its scale, as in TEUR."""
    if is_blank(cell):
        return Label()
    label = read_label(text_of(cell))
    if label == Label(hides_currency=True) or (label.currencies and label == Label(label.currencies, label.scale)):
        return label
    return Label((money.read_currency(text_of(cell)),))


def _has_tax(cell: Cell) -> bool | None:
    if is_blank(cell):
        return None
    return not WORDS["no"].fullmatch(fold(text_of(cell))) and read_label(text_of(cell)).with_tax is not False


def _marks_tax(place: Place) -> bool:
    if place.field == "tax":
        return any(map(_has_tax, place.cells))
    texts = (text_of(cell)[:500] for cell in place.cells if not isinstance(cell, float))
    return bool(place.label.with_tax) or any(
        WORDS["tax"].search(fold(t)) and read_label(t, True).with_tax for t in texts
    )


def _names_tax(cell: Cell) -> bool:
    return not text_of(cell)[:1].isdigit()
