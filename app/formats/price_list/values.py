"""The cells beside a price: a quantity break, a pack size, a discount and a lead time."""

import math
import re
from decimal import Decimal

from app.errors import UserError
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.display import exact
from app.formats.measures import PIECES
from app.formats.numerals import Mark, normalise, quoted, read_number, split_number
from app.formats.price_list.labels import read_label
from app.formats.price_list.words import CELLS, COUNTS, WORDS, fold, split_days, without
from app.formats.tables.amounts import is_blank, read_cell
from app.formats.tables.cells import Cell, error_text, text_of
from app.i18n import _

MAX_DAYS = 3650
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d|\d\d?([./])\d\d?\1\d\d|\d\d?月\d\d?日|\d\d?-[A-Za-z]{3}$|[A-Za-z]{3}-\d\d$")
_CALENDAR_WEEK = re.compile(r"(?:kw|cw|w|wk|week|woche|неделя|第) ?\d")


class UnknownLeadTimeError(UserError):
    """The cell gives no length of time, which is no reason to lose the price beside it."""


def says(name: str, cell: Cell) -> bool:
    return isinstance(cell, str) and bool(CELLS[name].fullmatch(fold(cell)))


def refuse_date(cell: Cell) -> None:
    if isinstance(cell, str) and _DATE.match(cell):
        raise UserError(
            _("{text} is a date. The spreadsheet may have turned a number or a range into one.", text=quoted(cell))
        )


def refuse_error(cell: Cell) -> None:
    if isinstance(cell, str) and cell.startswith("#"):
        raise UserError(
            _(
                "The spreadsheet has no value here, only {text}. Open it, recalculate and save it.",
                text=quoted(error_text(cell)),
            )
        )


def _count(cell: Cell, mark: Mark) -> int:
    if isinstance(cell, str):
        cell = WORDS["piece"].sub("", normalise(cell).lower()).strip(". ") or "1"
    count = read_cell(cell, PIECES, 1, mark)
    if not (float(count).is_integer() and 1 <= count <= MAX_QUANTITY):
        raise UserError(_("Give a whole number from 1 to {most}.", most=exact(MAX_QUANTITY)))
    return int(count)


def read_break(cell: Cell, mark: Mark) -> int:
    """The lower end of a break such as 10-49, 50+ or “ab 5”."""
    if is_blank(cell):
        return 1
    refuse_date(cell)
    label = read_label(text_of(cell))
    return _count(float(label.from_quantity) if label.from_quantity and not label.rest else cell, mark)


def read_pack(cell: Cell, mark: Mark) -> int:
    if is_blank(cell):
        return 1
    refuse_date(cell)
    text = without(WORDS["piece"], fold(text_of(cell)))
    unit = text.removeprefix("per ").strip("/ ")
    if count := next((count for count, pattern in COUNTS.items() if pattern.fullmatch(unit)), None):
        return int(count)
    if WORDS["container"].search(unit) and (inside := without(WORDS["container"], unit).strip("/- ")).isdecimal():
        return _count(inside, mark)
    match = WORDS["per"].fullmatch(text) or WORDS["pack"].fullmatch(text)
    return _count(next(filter(None, match.groups())) if match else cell, mark)


def is_one_piece(cell: Cell) -> bool:
    try:
        return read_pack(cell, "unknown") == 1
    except UserError:
        return False


def read_percentage(text: str, mark: Mark) -> Decimal:
    digits, unit = split_number(normalise(text[:40]))
    if not digits or unit not in ("", "%") or (percent := read_number(digits, mark)) >= 100:
        raise UserError(_("{text} is not a percentage from 0 to under 100.", text=quoted(text)))
    if 0 < percent < 1 and not unit:
        raise UserError(_("{text} may be a fraction or a percentage. Write it with a % sign.", text=quoted(text)))
    return percent


def read_discount(cell: Cell, mark: Mark) -> Decimal:
    if is_blank(cell):
        return Decimal(0)
    return read_percentage(text_of(cell).removeprefix("-"), mark if isinstance(cell, str) else ".")


def without_plus(cell: Cell) -> Cell:
    """A surcharge may be written as +45 or € +45."""
    return re.sub(r"^(\D*?)[+＋]\s*", r"\1", cell) if isinstance(cell, str) else cell


def is_bare_time(cell: Cell) -> bool:
    """A number or a range that does not say whether it counts days or weeks."""
    return bool(re.fullmatch(r"(?=.*[1-9])\d+(?:[.,]\d+)?(?: ?[-~] ?\d+)?", fold(text_of(cell))))


def read_lead_time(cell: Cell, unit_days: Decimal | None, mark: Mark) -> int | None:
    """In calendar days. Of a range, the longer end."""
    if is_blank(cell) or says("on_request", cell) or says("no_lead_time", cell):
        return None
    if says("stock", cell):
        return 0
    if isinstance(cell, str) and (_DATE.match(cell) or _CALENDAR_WEEK.match(fold(cell))):
        raise UnknownLeadTimeError(_("The lead time is a date or a calendar week. The price is kept without it."))
    text, own_days = split_days(fold(text_of(cell)))
    longest = re.sub(r"^\d{1,3} ?(?:-|~|to|bis) ?(?=\d)", "", text)
    digits, rest = split_number(without(WORDS["approximately"], longest))
    if (not digits or rest) and re.search(r"[^\W\d]", text):
        raise UnknownLeadTimeError(
            _("The lead time is not one such as 10 days, 4-6 weeks or stock. The price is kept without it.")
        )
    if not digits or rest:
        raise UserError(_("{text} is not a lead time such as 10 days, 4-6 weeks or stock.", text=quoted(text_of(cell))))
    count, factor = read_number(digits, mark if isinstance(cell, str) else "."), own_days or unit_days
    if count and factor is None:
        raise UserError(
            _("{text} may be days or weeks. Choose which in the column's menu.", text=quoted(text_of(cell)))
        )
    days = count * (factor or 1)
    if days > MAX_DAYS:
        raise UserError(_("Give a lead time from 0 to {most} days.", most=exact(MAX_DAYS)))
    return math.ceil(days)
