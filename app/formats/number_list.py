"""Reads pasted model numbers with their quantities, one on each line. Whatever else a line holds is refused."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

from app.catalogue.options import OrderCodeError, joined
from app.catalogue.reader import read_model_number, read_order_code
from app.catalogue.scanner import MAX_TEXT, scan
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.display import exact
from app.i18n import _

MAX_LINES = 500

# An AI model listed these words.
_PIECES = r"(?:pcs?|pieces?|units?|off|ea|stk|stck|stück|st|шт|штуки?|个|個|台|本|件|개)\.?"  # not for users
_LABEL = r"(?:qty|quantity|menge|anzahl|кол-во|количество|数量|수량)\.? ?[:=]? ?"  # not for users
_TIMES = "[x×*х]"
_COUNT = r"(?P<count>0|[1-9][0-9]{0,8})"
_MARK = rf"(?P<mark> ?(?:{_PIECES}|{_TIMES}))?"
_START = r"(?:THK[ ,;-]*)?(?:S ?)?[KК] ?R"  # not for users
_BEFORE = re.compile(rf"(?P<label>{_LABEL}|{_TIMES} ?)?{_COUNT}{_MARK}[ ,;]*(?={_START})", re.I)
_AFTER = re.compile(rf"(?:[ ,;:(]*(?:{_LABEL}|{_TIMES} ?)|[ ,;:(、]+){_COUNT}{_MARK}\)?$", re.I)


@dataclass(frozen=True)
class Entry:
    order_code: str
    quantity: int
    older_number: str = ""
    """As it was written, if that was the older form."""


@dataclass(frozen=True)
class BadLine:
    number: int
    text: str
    reason: str


def read_number_list(catalogue: Catalogue, text: str) -> tuple[list[Entry], list[BadLine]]:
    """Raises UserError for a text with no lines, or too many."""
    lines = {number: line for number, line in enumerate(text.splitlines(), 1) if _tidy(line)}
    if not lines:
        raise UserError(_("Paste at least one model number."), "text")
    if len(lines) > MAX_LINES:
        raise UserError(_("Paste at most {most} lines at a time.", most=MAX_LINES), "text")
    entries, bad = [], []
    numbered = _look_numbered([_tidy(line) for line in lines.values()])
    for number, line in lines.items():
        try:
            entries.append(_entry(catalogue, _tidy(line), numbered))
        except UserError as error:
            bad.append(BadLine(number, line.strip()[:120], str(error)))
    return entries, bad


def _tidy(line: str) -> str:
    shown = (each for each in unicodedata.normalize("NFKC", line) if unicodedata.category(each) != "Cf")
    return " ".join("".join(shown).replace('"', " ").split()).strip(" ,;")


def _look_numbered(lines: list[str]) -> bool:
    """Whether the bare numbers in front count up as an order's positions do: 1, 2, 3 or 10, 20, 30."""
    found = filter(None, map(_BEFORE.match, lines))
    counts = [int(match["count"]) for match in found if not match["mark"] and not match["label"]]
    return len(counts) > 1 and {after - before for before, after in pairwise(counts)} in ({1}, {10})


def _entry(catalogue: Catalogue, line: str, numbered: bool) -> Entry:
    if len(line) > MAX_TEXT // 10:
        raise UserError(_("This line is too long for a model number and a quantity."))
    before = _BEFORE.match(line)
    rest = line[before.end() :] if before else line
    after = _AFTER.search(rest)
    written = rest[: after.start()] if after else rest
    if before and after:
        raise UserError(_("There is a number both before and after the model number. Keep only the quantity."))
    if before and numbered and not before["mark"] and not before["label"]:
        raise UserError(
            _("{count} may be a position. Remove it, or write “{count} x” for a quantity.", count=before["count"])
        )
    reading = read_model_number(catalogue, written)
    if reading.code is None:
        raise OrderCodeError(
            _("The model number is not complete. It leaves open: {fields}.", fields=joined(reading.open_fields)),
            [reading.completed(reading.units[0]).text],
        )
    if scan(written).rest or not re.match(_START, written, re.I):
        raise UserError(_("Write only one model number and a whole quantity, as in “3 x {code}”.", code=reading.code))
    quantity = int(counted["count"]) if (counted := before or after) else 1
    if not 1 <= quantity <= MAX_QUANTITY:
        raise UserError(_("The quantity must be from 1 to {most}.", most=exact(MAX_QUANTITY)))
    code = read_order_code(catalogue, reading.code.text)[0]
    return Entry(code.text, quantity, written if reading.older_form else "")
