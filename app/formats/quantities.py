"""Reads a number with its unit. The form, the address and spreadsheets all come through here."""

import math
import re
from decimal import Decimal

from app.errors import UserError
from app.formats.measures import INCH_MM, INERTIA, LENGTH, Measure, measure_of
from app.formats.numerals import MAX_LENGTH, Mark, mark_for, normalise, plain, quoted, read_number, split_number
from app.i18n import _, figure, in_a_row, language

_SIMPLE = re.compile(r"-?\d{1,15}(?:\.\d{1,2}|\.\d{4,17})?", re.ASCII)
_SIGN = re.compile(r"(±|\+/?-|[-+])? ?")
_POWER_OF_TEN = re.compile(
    r"(?P<digits>[\d.,]*\d)(?: ?[x×х*·⋅∙•] ?| (?=10-?\^))10 ?"
    r"(?P<power>\^\(-?\d\d?\)|\^[-+]?\d\d?|-?(?:\^\d){1,2}|-\d\d?)"
    r"(?![\d^]|[.,]\d) ?(?P<unit>.*)",
    re.I,
)
_FEET_AND_INCHES = re.compile(r"(\d{1,2}) ?(?:'|ft\.?|feet|foot)[ -]*(?!\d{3})(\d.*(?:\"|''|in\.?|inch|inches))", re.I)


def read_quantity(text: str, measure: Measure, bare_factor: float = 1.0, mark: Mark = "typed") -> float:
    """The value in the measure's base unit. `bare_factor` is that of the unit in which a bare number is meant."""
    if len(text) > MAX_LENGTH:
        raise UserError(_("This is too long for a number: more than {most} characters.", most=MAX_LENGTH))
    if _SIMPLE.fullmatch(text):
        return float(text) if bare_factor == 1 else converted(Decimal(text), bare_factor)
    clean = normalise(text)
    sign = _SIGN.match(clean)
    assert sign is not None
    if sign[1] not in (None, "+", "-") and not measure.plus_minus:
        raise UserError(_("{text} is a range. Give one value, the worst case.", text=quoted(text)))
    value = _magnitude(text, clean[sign.end() :], measure, bare_factor, mark)
    if not math.isfinite(value):
        raise UserError(_("{text} is too large.", text=quoted(text)))
    return -value if sign[1] == "-" and value else value


def retyped(text: str, measure: Measure, typed_in: str) -> str:
    """A field's text from a page in another language, so that it means the same in this one, or stays in doubt."""

    def reading(code: str) -> float | None:
        try:
            return read_quantity(text.strip(), measure, mark=mark_for(code))
        except UserError:
            return None

    meant = reading(typed_in)
    if meant == reading(language()):
        return text
    return f"{text} ?" if meant is None else figure(plain(meant))


def converted(number: Decimal | float, factor: float) -> float:
    """Without the stray last digit that binary arithmetic leaves: 12 in is 304.8 mm."""
    return float(number) if factor == 1 else float(f"{float(number) * factor:.14g}")


def _magnitude(typed: str, text: str, measure: Measure, bare_factor: float, mark: Mark) -> float:
    if measure is LENGTH and (both := _FEET_AND_INCHES.fullmatch(text)):
        return converted(12 * int(both[1]) + _magnitude(typed, both[2], measure, 1, mark) / INCH_MM, INCH_MM)
    number, unit = _split_power(typed, text, measure) or split_number(text)
    if not number:
        raise UserError(_("{text} is not a number.", text=quoted(typed)) if text else _("Enter a number."))
    if unit.endswith("?"):
        raise UserError(_("{text} has two readings. Write the one you mean, without the “?”.", text=quoted(typed)))
    factor = measure.factor(unit) if unit else bare_factor
    if factor is None:
        raise UserError(_unit_problem(typed, unit, measure))
    return converted(read_number(number, mark, inches=factor == INCH_MM and measure.unit == "mm"), factor)


def _split_power(typed: str, text: str, measure: Measure) -> tuple[str, str] | None:
    """1.5×10³ N as 1.5e3 and N. Copied from a data sheet, 10⁻⁴ becomes 10-4, which elsewhere could be a subtraction."""
    match = _POWER_OF_TEN.fullmatch(text)
    if not match or ("^" not in match["power"] and measure is not INERTIA):
        return None
    if measure is INERTIA and not match["unit"]:
        raise UserError(_("{text} needs its unit after the power of ten, such as kg·m².", text=quoted(typed)))
    number = f"{match['digits']}e{re.sub(r'[()^]', '', match['power'])}"
    return (number, match["unit"]) if split_number(number) == (number, "") else None


def is_plus_minus(text: str) -> bool:
    return normalise(text).startswith(("±", "+-", "+/-"))


def _unit_problem(typed: str, unit: str, measure: Measure) -> str:
    use = _("Use {units}.", units=_(measure.examples)) if measure.examples else _("Give a plain number.")
    if re.match(r"\D{0,6}(?:-|~|to |\.\.|…|〜) ?\d", unit) and not measure_of(unit):
        return _("{text} is a range. Give one value, the worst case.", text=quoted(typed))
    if other := measure_of(unit):
        # Translators: {given} and {kind} are kinds of quantity, such as “length”.
        problem = _(
            "{unit} is a unit of {given}, not of {kind}.", unit=quoted(unit), given=_(other.noun), kind=_(measure.noun)
        )
        return in_a_row([problem, use])
    if re.match(r"[-+*/^x×(].*\d", unit):
        return _("{text} is a calculation. Give its result.", text=quoted(typed))
    problem = _("{unit} is not a known unit of {kind}.", unit=quoted(unit), kind=_(measure.noun))
    return in_a_row([problem, use])
