"""Discounts, surcharges and multipliers: where a list speaks of one, and what it does to a price."""

import re
from decimal import Decimal

from app.errors import UserError
from app.formats.numerals import Mark, normalise, quoted, read_number, split_number
from app.formats.price_list.labels import read_label
from app.formats.price_list.values import read_discount, read_percentage
from app.formats.price_list.words import WORDS, fold
from app.formats.tables.amounts import is_blank
from app.formats.tables.cells import Cell, text_of
from app.i18n import _

FIELDS = ("discount", "markup", "factor")

_PERCENTAGE = re.compile(r"(?<![\d.,])(\d+(?:[.,]\d+)?) ?(?:%|percent|per cent|prozent)")
_TAX_RATE = re.compile(
    rf"(?:(?:{WORDS['raising'].pattern}) )?{_PERCENTAGE.pattern} ?(?:gesetzl\w* )?(?:{WORDS['tax'].pattern})"
    rf"|(?:(?:{WORDS['raising'].pattern}) )?(?:{WORDS['tax'].pattern}) ?(?:at |of |von )?{_PERCENTAGE.pattern}"
)
_TENTHS = re.compile(r"(?<![\d.])([1-9])\.?(\d)? ?(?:折|掛け?)")
"""7折 and 7掛 are 70 % of the price, and 85折 is 85 %."""
_MAX_FACTOR = 3
"""A larger bare number may be tenths or a percentage."""


def _named_in(text: str) -> set[str]:
    """The fields of which a note speaks. The rate of a tax is none of them."""
    folded = fold(text)
    named = {name for name in FIELDS if WORDS[name].search(folded)}
    if _TENTHS.search(folded):
        return {"factor"}
    rest = _TAX_RATE.sub(" ", folded)
    if _PERCENTAGE.search(rest):
        if WORDS["lowering"].search(rest) or re.search(r"(?<!\d)[-▲]\d[\d.,]* ?%", rest):
            named.add("discount")
        if WORDS["raising"].search(rest) or re.search(r"\+ ?\d[\d.,]* ?%", rest):
            named.add("markup")
    return named


def note_adjusts(text: str) -> bool:
    """Whether a cell beside a price speaks of a discount, a surcharge or a multiplier."""
    return bool(_named_in(text))


def title_adjusts(text: str) -> bool:
    """In a title or a footnote, any percentage counts but that of a tax."""
    tax_rates = 0 if read_label(text, True).with_tax is None else 1
    return bool(_named_in(text)) or len(_PERCENTAGE.findall(fold(text))) > tax_rates


def question_about(field: str, heading: str, cells: list[Cell]) -> str:
    """It advises an answer only where the heading and the cells agree on it."""
    texts, heading = [fold(text_of(cell)) for cell in cells], fold(heading)
    if read_label(heading, True).currencies:
        return _("It holds amounts, not percentages. Choose “Price” if they are prices, or ignore the column.")
    has_tenths = any(map(_TENTHS.search, texts))
    if has_tenths or (field == "factor" and not WORDS["discount"].search(heading)):
        return _("Is the price still to be multiplied by this? Choose “Multiply the price by”, or ignore the column.")
    has_fractions = "%" not in heading and any(re.fullmatch(r"[01][.,]\d+", text) for text in texts)
    if field == "factor" or has_fractions or WORDS["either_way"].search(heading):
        return _(
            "This may be the share of the price that is paid, or a change to the price. Choose “Multiply the price "
            "by”, “Discount to take off” or “Surcharge to add”, or ignore the column."
        )
    if field == "markup":
        return _("Is this still to be added to the price? Choose “Surcharge to add”, or ignore the column.")
    return _("Is this still to be taken off the price? Choose “Discount to take off”, or ignore the column.")


def question_about_note(note: str) -> str:
    return _(
        "A cell says {text}. If that is still to be applied to its row, choose “Discount to take off”, "
        "“Surcharge to add” or “Multiply the price by”. If not, ignore the column.",
        text=quoted(note),
    )


def read_change(text: str) -> Decimal:
    """The percentage that the user typed for the whole list. Only its sign tells a discount from a surcharge."""
    clean = normalise(text).strip()
    sign = {"-": -1, "+": 1}.get(clean[:1], 0)
    percent = read_percentage(clean[1:].strip() if sign else clean, "typed")
    if percent and not sign:
        raise UserError(_("Give the percentage a sign: -25 for a discount, or +8 for a surcharge."))
    return sign * percent


def read_multiplier(cell: Cell, field: str, heading: str, mark: Mark) -> Decimal:
    """What a cell in a column of one of FIELDS multiplies the price by."""
    if is_blank(cell):
        return Decimal(1)
    text = normalise(text_of(cell))
    if isinstance(cell, str) and re.search(r"[^\W\d]", text.removeprefix("x")):
        if _is_other_note(text):
            return Decimal(1)
        text = _figure_in_note(text, field)
    elif "%" in heading and "%" not in text:
        text += "%"
    if "%" not in text and read_label(heading, True).currencies:
        raise UserError(_("{text} is an amount, not a percentage.", text=quoted(text)))
    mark = mark if isinstance(cell, str) else "."
    if field == "factor":
        return _read_factor(text, mark)
    if field == "markup":
        return 1 + read_percentage(text.removeprefix("+"), mark) / 100
    return 1 - read_discount(text, mark) / 100


def _is_other_note(text: str) -> bool:
    """Whether it has no figure, and says nothing else that changes the price."""
    label = read_label(text, True)
    return not (re.search(r"\d", text) or _named_in(text) or label.with_tax or label.scale or label.pack)


def _figure_in_note(text: str, field: str) -> str:
    """A second number may be a condition, as in “10 % off from 5 pieces”."""
    folded, named = fold(text), _named_in(text)
    numbers = re.findall(r"\d+(?:[.,]\d+)?", folded)
    if len(numbers) == 1 and named == {field} and not read_label(text, True).with_tax:
        if tenths := _TENTHS.search(folded):
            return f"{tenths[1]}{tenths[2] or 0}%"
        if _PERCENTAGE.search(folded):
            return f"{numbers[0]}%"
        if field == "factor":
            return str(numbers[0])
    raise UserError(
        _(
            "{text} is not plainly what the column's menu says. Choose again, or leave only the figure in the cell.",
            text=quoted(text),
        )
    )


def _read_factor(text: str, mark: Mark) -> Decimal:
    digits, unit = split_number(text[:40].lstrip("x×* "))
    if digits and unit in ("", "%"):
        factor = read_number(digits, mark) / (100 if unit else 1)
        if 0 < factor <= _MAX_FACTOR:
            return factor
    raise UserError(_("{text} is not a multiplier such as 0.65 or 70%.", text=quoted(text)))
