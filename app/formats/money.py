"""Money: decimal, and rounded as its currency is."""

import re
from decimal import ROUND_HALF_UP, Decimal

from app.errors import UserError
from app.formats.numerals import MAX_LENGTH, Mark, normalise, quoted, read_number, split_number

MAX_PRICE = Decimal(10) ** 10

_LOCALE = "en"
_SIGNS = {
    "€": ("EUR",), "£": ("GBP",), "¥": ("JPY", "CNY"), "円": ("JPY",), "元": ("CNY", "TWD"), "₩": ("KRW",),
    "₹": ("INR",), "$": ("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD"),
}  # fmt: skip


def read_currency(text: str) -> str:
    from babel.numbers import is_currency

    code = normalise(text[:20]).upper()
    if len(_SIGNS.get(code, ())) == 1:
        return _SIGNS[code][0]
    if not is_currency(code):
        raise UserError(
            f"{quoted(text)} is not a currency code such as EUR, USD or JPY." if text else "Enter the currency."
        )
    return code


def decimals(currency: str) -> int:
    from babel.numbers import get_currency_precision

    return get_currency_precision(currency)


def rounded(amount: Decimal, currency: str) -> Decimal:
    """Half up, to the currency's smallest unit."""
    return amount.quantize(Decimal(1).scaleb(-decimals(currency)), ROUND_HALF_UP)


def written(amount: Decimal, currency: str) -> str:
    from babel.numbers import format_currency

    return format_currency(amount, currency, locale=_LOCALE)


def read_amount(text: str, currency: str, mark: Mark = "typed") -> Decimal:
    """An amount that is not negative, with or without its currency beside it. It is not rounded."""
    clean = normalise(text[: MAX_LENGTH + 1])
    before = re.match(r"[^\d.,+(-]{0,4}", clean)
    assert before is not None
    digits, after = split_number(clean[before.end() :].strip())
    if "-" in clean[: before.end() + 1] or clean.startswith("("):
        raise UserError("A price must not be negative.")
    if not digits or "/" in digits or len(text) > MAX_LENGTH:
        raise UserError(f"{quoted(text)} is not an amount." if text else "It is empty.")
    for sign in filter(None, (before[0].strip().upper(), after.strip("- ").upper())):
        if sign != currency and currency not in _SIGNS.get(sign, ()):
            raise UserError(f"{quoted(text)} is not an amount in {currency}.")
    # Where money has no third decimal, nobody writes one: 1.250 is as doubtful as 1,250.
    amount = read_number(digits, "unknown" if mark == "typed" and decimals(currency) < 3 else mark)
    if amount >= MAX_PRICE:
        raise UserError(f"{quoted(text)} is too large.")
    return amount


def read_price(text: str, currency: str, mark: Mark = "typed") -> Decimal:
    """As `read_amount`, but a fraction of the smallest unit is refused: it is usually a misread thousands mark."""
    amount = read_amount(text, currency, mark)
    if amount != rounded(amount, currency) or (amount.as_tuple().exponent == -3 and decimals(currency) < 3):
        raise UserError(f"{quoted(text)} has more decimals than {currency} has ({decimals(currency)}).")
    return rounded(amount, currency)
