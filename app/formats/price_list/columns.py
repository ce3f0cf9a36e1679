"""Settles what the columns of a price list are, taken together, and what must be asked about them."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace

from app.errors import UserError
from app.formats import money
from app.formats.columns.menus import IGNORE, Choices, Menu, answers_for, keys_of, samples_of
from app.formats.numerals import quoted
from app.formats.price_list import adjustments
from app.formats.price_list.items import begins_with_model
from app.formats.price_list.labels import Label, read_label, shared_currencies
from app.formats.price_list.meanings import Meaning, answered, meaning_of
from app.formats.price_list.values import is_bare_time, is_one_piece, without_plus
from app.formats.price_list.words import WORDS, fold
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Cell, text_of
from app.formats.tables.reader import Column, Table
from app.i18n import _


@dataclass
class Place:
    """A column and what we make of it."""

    index: int
    column: Column
    cells: list[Cell]
    """Those that are filled."""
    own: Meaning
    meaning: Meaning
    chosen: str = ""
    question: str = ""
    shown: tuple[str, ...] = ()
    """The currencies on which the signs in its cells, or else the name of its group, agree."""

    @property
    def field(self) -> str:
        return self.meaning.field

    @property
    def label(self) -> Label:
        return self.meaning.label

    @property
    def heading(self) -> str:
        return f"{self.column.heading} {self.column.unit}"

    def read_as(self, meaning: Meaning) -> None:
        if not self.chosen:
            self.own = self.meaning = meaning

    def ask(self, question: str) -> None:
        if not self.chosen:
            self.question = question
            self.read_as(Meaning("", self.label))


def label_beside(cell: Cell) -> Label:
    """What the words before and after an amount say."""
    before, _digits, after = money.split_amount(text_of(cell))
    return read_label(f"{before} {after}")


def _amount_labels(cells: list[Cell]) -> list[Label]:
    labels = []
    for cell in cells:
        with suppress(UserError):
            labels.append(label_beside(without_plus(cell)))
    return [label for label in labels if label.rest in ("", "%")]


def places_of(table: Table, choices: Choices) -> list[Place]:
    places = []
    for index, (column, answer) in enumerate(zip(table.columns, answers_for(table, choices), strict=True)):
        cells = [row.cells[index] for row in table.rows if not is_blank(row.cells[index])]
        own = meaning_of(f"{column.heading} {column.unit}")
        if own.field == "price" and read_label(column.group).names_cost and not own.label.names_price:
            own = Meaning("price", replace(own.label, names_cost=True))
        meaning = answered(own, answer)
        place = Place(index, column, cells, own, meaning or own, answer if meaning else "")
        if answer and not meaning:
            place.ask(_("{answer} is not something that a column can be. Choose again.", answer=quoted(answer)))
        places.append(place)
    _find_items(places)
    for place in places:
        if not place.chosen and not place.question:
            _check_alone(place)
    _settle_prices([place for place in places if place.field in ("price", "cost")])
    _ask_about_doubles(places)
    return places


def _find_items(places: list[Place]) -> None:
    """A distributor's own article numbers often stand beside the model numbers."""
    named = [place for place in places if place.field == "item"]
    if any(place.chosen for place in named):
        holders = [place for place in named if place.chosen]
    else:
        free = [place for place in places if place.field in ("", "item", "description") and not place.chosen]
        holders = [place for place in free if any(begins_with_model(text_of(cell)) for cell in place.cells[:200])]
        holders = [place for place in holders if place.field == "item"] or holders[:1]
    if not holders:
        return
    for place in named:
        if place not in holders:
            place.read_as(Meaning(IGNORE))
    for place in holders:
        has_rival = place.field != "item" and any(re.search(r"[^\W\d]", text_of(c)) for p in named for c in p.cells)
        place.read_as(Meaning("item"))
        if has_rival:
            place.ask(_("It holds model numbers, but another column is headed as the item. Choose which is the item."))


def _check_alone(place: Place) -> None:
    has_numbers = len(_amount_labels(place.cells[:200])) * 2 >= len(place.cells[:200]) > 0
    if place.field in ("", "pack", "tax", *adjustments.FIELDS) and not place.cells:
        place.read_as(Meaning(IGNORE))
    elif place.field == "pack":
        if all(map(is_one_piece, place.cells)):
            place.read_as(Meaning(IGNORE))
        else:
            place.ask(
                _("Is a price for this many pieces? Choose “Pieces that the price is for”, or ignore the column.")
            )
    elif place.field in adjustments.FIELDS:
        place.ask(adjustments.question_about(place.field, place.heading, place.cells[:200]))
    elif place.field == "lead_time_days" and not place.meaning.days and any(map(is_bare_time, place.cells)):
        place.ask(_("Its numbers may be days or weeks. Choose which."))
    elif not place.field:
        label, heading = place.label, fold(place.column.heading)
        if label.names_price or label.pack or label.with_tax or WORDS["doubtful"].search(heading):
            place.ask(_("It is not understood, and may change a price. Choose what it is, or ignore it."))
        elif has_numbers and (note := next(filter(adjustments.note_adjusts, map(text_of, place.cells[:200])), "")):
            place.ask(adjustments.question_about_note(note))
        elif has_numbers and not _is_running_number(place):
            place.ask(_("Its numbers are not understood, and may change a price. Choose what it is, or ignore it."))
        elif any(read_label(text).currencies and not read_label(text).rest for text in map(text_of, place.cells[:20])):
            place.ask(_("It names currencies. Choose “Currency” if they are those of the prices, or ignore it."))
        else:
            place.read_as(Meaning(IGNORE))


def _is_running_number(place: Place) -> bool:
    """A short 1, 2 further to the right may as well count pieces."""
    texts = [text_of(cell) for cell in place.cells]
    return (place.index == 0 or len(texts) > 4) and texts == [str(number) for number in range(1, len(texts) + 1)]


def _settle_prices(amounts: list[Place]) -> None:
    """Beside a selling price, a cost is the cost. A price without tax wins over the same with tax."""
    prices = [place for place in amounts if place.field == "price"]
    for place in amounts:
        signs = [label.currencies for label in _amount_labels(place.cells)]
        place.shown = shared_currencies(signs) if any(signs) else read_label(place.column.group, True).currencies
    selling = [place for place in prices if (place.chosen or not place.label.names_cost) and place.cells]
    for place in prices:
        rivals = [other for other in selling if _slot(other) == _slot(place) and not other.label.with_tax]
        if place.label.names_cost and not selling:
            place.ask(_("It looks like what you pay, not what you charge. Choose “Price” to quote it all the same."))
        elif place.label.names_cost and place.cells:
            place.read_as(Meaning("cost", place.label))
        elif (place.label.with_tax and rivals) or (selling and not place.cells):
            place.read_as(Meaning(IGNORE))
    _ask_about_costs(amounts)
    _start_open_breaks([place for place in prices if place.field == "price"])
    leader = None
    for place in (place for place in prices if place.field == "price"):
        if leader and (place.label.from_quantity or 1) > 1 and _may_share_currency(place, leader):
            _follow(place, leader)
        else:
            leader = place


def _ask_about_costs(amounts: list[Place]) -> None:
    """A column such as “5+” after a cost may go on with the cost, and a price's scale may hold for the cost too."""
    is_scaled = any(place.field == "price" and _is_scaled(place.label) for place in amounts)
    after_cost = False
    for place in amounts:
        if place.field == "cost":
            after_cost = True
            if is_scaled and not _is_scaled(place.label):
                place.ask(
                    _(
                        "The price has a scale or a pack size, and this cost has none. Choose “Cost” if it is that of "
                        "one piece as written, or ignore it."
                    )
                )
        elif place.field == "price":
            after_cost = after_cost and not place.label.names_price and (place.label.from_quantity or 1) > 1
            group = read_label(place.column.group, True)
            if (after_cost and not group.names_price) or group.names_cost:
                place.ask(_("It may be what you pay or what you charge. Choose “Cost” or “Price”."))


def _is_scaled(label: Label) -> bool:
    return (label.scale or 1) != 1 or (label.per or 1) > 1


def _start_open_breaks(prices: list[Place]) -> None:
    """“Up to 9” begins where “up to 4” ends."""
    for place in prices:
        ends = [other.label.to_quantity or 0 for other in prices if _may_share_currency(place, other)]
        earlier = [end for end in ends if end < (place.label.to_quantity or 0)]
        if place.label.has_open_start and earlier:
            place.meaning = Meaning("price", replace(place.label, from_quantity=max(earlier) + 1))
            place.read_as(place.meaning)


def _may_share_currency(one: Place, other: Place) -> bool:
    named = [place.label.currencies or place.shown for place in (one, other)]
    return not all(named) or bool(shared_currencies(named))


def _follow(place: Place, leader: Place) -> None:
    """A column such as “5+” is in the terms of the price before it."""
    own, lead = place.label, leader.label
    label = replace(
        own,
        currencies=own.currencies or lead.currencies,
        scale=own.scale or lead.scale,
        per=own.per or lead.per,
        hides_currency=own.hides_currency or lead.hides_currency,
        with_tax=lead.with_tax if own.with_tax is None else own.with_tax,
    )
    place.meaning, place.shown = Meaning("price", label), place.shown or leader.shown
    place.read_as(place.meaning)


def _slot(place: Place) -> tuple[object, ...]:
    """Two columns with the same slot say the same thing."""
    if place.field not in ("price", "cost"):
        return (place.field,)
    return place.field, place.label.currencies or place.shown, place.label.from_quantity or 1


def _ask_about_doubles(places: list[Place]) -> None:
    slots = defaultdict(list)
    for place in places:
        if place.field not in ("", IGNORE):
            slots[_slot(place)].append(place)
    for rivals in slots.values():
        chosen = [place for place in rivals if place.chosen]
        kept = chosen or (rivals[:1] if rivals[0].field == "description" else rivals)
        for place in rivals:
            if place not in kept:
                place.read_as(Meaning(IGNORE))
        for place in kept[1:]:
            place.question = _(
                "The column {column} gives the same thing. Ignore one of the two.", column=kept[0].column.name
            )


def menus_of(table: Table, places: list[Place]) -> list[Menu]:
    return [
        Menu(key, samples_of(table, place.index), place.own.words, place.chosen, place.question, place.field != IGNORE)
        for key, place in zip(keys_of(table), places, strict=True)
    ]
