"""Numbers as they are shown: three significant digits, capacities rounded down and demands rounded up."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from app.formats.measures import BY_UNIT
from app.i18n import N_, _, figure, language, unit_name
from app.i18n.numbers import one_number
from app.sizing.checks import AT_LEAST, Check

LONG_LIFE_HOURS = 100_000
LONG_LIFE_KM = 1_000_000
LONG_LIFE_REMARK = N_("Past 100,000 h, grease and wear will decide the life, not fatigue.")
UNBOUNDED = N_("unbounded")

Rounding = Callable[[float], int]

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NOISE = 1e-9
_BEFORE_A_UNIT = re.compile(r" (?<=\d )(?=%|(?:kg|km|mm|m/s|N|W|rpm|lbf?)(?![A-Za-z]))")
_LONG_HOURS, _LONG_KM = f"> {LONG_LIFE_HOURS:,}", f"> {LONG_LIFE_KM:,} km"


class _Word(str):
    """Stands in place of a figure, and takes no unit."""


def down(value: float) -> int:
    return math.floor(value + _NOISE)


def up(value: float) -> int:
    return math.ceil(value - _NOISE)


def significant(value: float, rounding: Rounding = round, digits: int = 3) -> float:
    """`value` is positive and finite."""
    return float("{}e{}".format(*_rounded(value, rounding, digits)))


def _rounded(value: float, rounding: Rounding, digits: int) -> tuple[int, int]:
    """The significant digits as a whole number, and their power of ten."""
    exponent = math.floor(math.log10(value)) - digits + 1
    return rounding(value / 10.0**exponent), exponent


def number(value: float, rounding: Rounding = round, digits: int = 3) -> str:
    """The rounding acts on the magnitude."""
    size = abs(value)
    if size == math.inf:
        return _Word(_(UNBOUNDED))
    if size < 1e-12:
        return "0"
    whole, exponent = _rounded(size, rounding, digits)
    text = _written(whole, exponent, digits, language())
    return f"−{text}" if value < 0 else text


@lru_cache(maxsize=8192)
def _written(whole: int, exponent: int, digits: int, code: str) -> str:
    """A page has hundreds of figures, and there are only so many of three digits."""
    return one_number(_in_english(whole, exponent, digits), code)


def _in_english(whole: int, exponent: int, digits: int) -> str:
    if 0 <= exponent <= 7 and (full := whole * 10**exponent) < 10**7:
        return f"{full:,}"
    size = whole / 10**-exponent if -20 < exponent < 0 else float(f"{whole}e{exponent}")
    if 1e-4 <= size < 1e7:
        return f"{size:,.12g}"
    mantissa, power = f"{size:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.12g}×10{str(int(power)).translate(_SUPERSCRIPTS)}"


def exact(value: float) -> str:
    """A catalogue figure or an input, which is not rounded to three digits."""
    return number(value, digits=6)


def percent(utilisation: float) -> str:
    """Rounded up, so that 100 % is never shown for a check that fails."""
    if utilisation >= 100:
        return figure("> 9,999 %")
    share = up(utilisation * 100 - 1e-7)
    return f"{share} %" if share < 1000 else figure(f"{share:,} %")


def with_unit(text: str, unit: str) -> str:
    if not unit or isinstance(text, _Word) or text == UNBOUNDED:
        return text
    return text + unit if unit == "°" else f"{text} {unit_name(unit)}"


@lru_cache(maxsize=2048)
def _quantity(value: float, unit: str, rounding: Rounding, digits: int, _language: str) -> str:
    """Most are the catalogue's figures, or an input that is set against one model after another."""
    return with_unit(number(value, rounding, digits), unit)


def unbroken(text: str) -> str:
    """With a no-break space between each figure and its unit, for text that is set in lines."""
    return _BEFORE_A_UNIT.sub("\u00a0", text)


def hours_figure(life_hours: float) -> str:
    return figure(_LONG_HOURS) if life_hours > LONG_LIFE_HOURS else number(life_hours, down)


def hours(life_hours: float) -> str:
    return f"{hours_figure(life_hours)} h"


def life_in_list(life_km: float) -> str:
    """A longer life than the cap says nothing more in a list. The calculation has the figure."""
    return figure(_LONG_KM) if life_km > LONG_LIFE_KM else f"{number(life_km, down)} km"


@dataclass(frozen=True)
class Display:
    """Shows quantities, given in their metric unit, in the system that the user chose: `mm` or `in`."""

    system: str = "mm"

    def unit(self, unit: str) -> str:
        return BY_UNIT[unit].unit_in(self.system) if unit in BY_UNIT else unit

    def convert(self, value: float, unit: str) -> float:
        return value / BY_UNIT[unit].factor_in("in") if self.system == "in" and unit in BY_UNIT else value

    def about(self, value: float, unit: str = "", rounding: Rounding = round, digits: int = 3) -> str:
        if self.system != "mm":
            value, unit = self.convert(value, unit), self.unit(unit)
        return _quantity(value, unit, rounding, digits, language())

    def capacity(self, value: float, unit: str = "") -> str:
        return self.about(value, unit, down)

    def demand(self, value: float, unit: str = "") -> str:
        return self.about(value, unit, up)

    def exact(self, value: float, unit: str = "", rounding: Rounding = round) -> str:
        return self.about(value, unit, rounding, 6 if self.unit(unit) == unit else 4)

    def both(self, value: float, unit: str = "") -> str:
        """An input in the metric unit of the working, after the user's own unit where that differs."""
        metric = with_unit(exact(value), unit)
        return metric if self.unit(unit) == unit or not value else f"{self.exact(value, unit)} ({metric})"

    def sides(self, check: Check) -> tuple[str, str]:
        """Value and limit. Digits are added where three would make the two contradict the verdict."""
        unit, at_least = check.rule.unit, check.rule.sense == AT_LEAST
        if math.isinf(check.value) and not at_least:
            return _("no figure"), self.exact(check.limit, unit)
        demand, capacity = (check.limit, check.value) if at_least else (check.value, check.limit)
        digits = 3
        if unit in ("mm", "mm/s") and self.system == "mm" and any(n >= 1000 and n % 1 == 0 for n in (demand, capacity)):
            digits = 4
        while check.passes and digits < 7 and 0 < demand <= capacity < math.inf:
            needed, able = self.convert(demand, unit), self.convert(capacity, unit)
            if demand == capacity:
                return self.exact(demand, unit), self.exact(capacity, unit)
            if needed < 1e-12 or significant(needed, up, digits) <= significant(able, down, digits):
                break
            digits += 1
        shown = self.about(demand, unit, up, digits), self.about(capacity, unit, down, digits)
        return (shown[1], shown[0]) if at_least else shown

    def miss(self, check: Check) -> str:
        """Why a check fails, and by how much."""
        if check.rule.failure:
            return _(check.rule.failure)
        title = _(check.rule.title)
        value, limit = self.sides(check)
        if math.isinf(check.value):
            return _("{check}: THK gives no figure for this grade", check=title)
        share = check.value / check.limit
        if check.rule.sense == AT_LEAST:
            gap = percent(min(1 - share, 0.99))
            return _("{check} {value}, needs {limit} ({gap} short)", check=title, value=value, limit=limit, gap=gap)
        gap = percent(share - 1)
        return _("{check} {value}, limit {limit} ({gap} over)", check=title, value=value, limit=limit, gap=gap)


METRIC = Display()
