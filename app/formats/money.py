"""Money: decimal, and rounded as its currency is."""

import re
import tomllib
from decimal import ROUND_HALF_UP, Decimal
from importlib.resources import files

from app.errors import UserError
from app.formats.numerals import MAX_LENGTH, Mark, normalise, quoted, read_number, split_number
from app.i18n import ENGLISH, _, figure, language
from app.i18n.numbers import DECIMAL_COMMA

MAX_PRICE = Decimal(10) ** 10

_DATA = tomllib.loads(files("app.formats").joinpath("currencies.toml").read_text(encoding="utf-8"))
_DECIMALS = {code: int(count) for count, codes in _DATA["decimals"].items() for code in codes.split()}
SIGNS: dict[str, tuple[str, ...]] = {
    sign: tuple(codes.split()) for codes, signs in _DATA["signs"].items() for sign in signs
}
"""The currencies that each sign or word can mean."""

_OWN_SIGNS = {("ja", "JPY"): "円", ("de", "EUR"): "€", ("ru", "EUR"): "€", ("ru", "RUB"): "₽"}
_COMMA_AND_SPACE = str.maketrans(",.", "\u00a0,")
_TYPED_MARKS: dict[Mark, Mark] = {"typed": ".", "typed_east": ".", "typed_comma": ","}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def currencies_of(text: str) -> tuple[str, ...]:
    """What a code, a sign or a word can mean. Empty if it is none of these."""
    from babel.numbers import is_currency

    sign = normalise(text[:20]).replace(".", "").strip()
    return SIGNS.get(sign.casefold()) or ((sign.upper(),) if is_currency(sign.upper()) else ())


def read_currency(text: str) -> str:
    found = currencies_of(text)
    if len(found) != 1:
        raise UserError(
            _("{text} is not a currency code such as EUR, USD or JPY.", text=quoted(text))
            if text
            else _("Enter the currency.")
        )
    return found[0]


def decimals(currency: str) -> int:
    """By ISO 4217. Babel's figures follow cash in use, and change between its versions."""
    return _DECIMALS.get(currency, 2)


def rounded(amount: Decimal, currency: str) -> Decimal:
    """Half up, to the currency's smallest unit."""
    return amount.quantize(Decimal(1).scaleb(-decimals(currency)), ROUND_HALF_UP)


def number_format(places: int) -> str:
    """As Babel and spreadsheets both write it."""
    return f"{'#,##0.':0<{6 + places}}".rstrip(".")


def written(amount: Decimal, currency: str, places: int | None = None) -> str:
    """As the language writes it. Outside English a currency goes by its code, unless it has a sign of its own there.

    Thousands are always grouped: the currency's decimals leave such an amount one reading.
    """
    from babel.numbers import format_currency, format_decimal

    pattern = number_format(decimals(currency) if places is None else places)
    code = language()
    if code not in (*DECIMAL_COMMA, "ja", "zh"):
        return format_currency(amount, currency, f"¤{pattern}", locale=ENGLISH, currency_digits=False)
    digits, sign = format_decimal(amount, pattern, locale=ENGLISH), _OWN_SIGNS.get((code, currency))
    if code in DECIMAL_COMMA:
        return f"{digits.translate(_COMMA_AND_SPACE)}\u00a0{sign or currency}"
    return f"{digits}{sign}" if sign else f"{digits}\u00a0{currency}"


def editable(amount: Decimal) -> str:
    """For a form's field. 250.000 would look like a quarter of a million."""
    return figure(f"{amount.normalize():f}" if amount.as_tuple().exponent == -3 else amount)


def split_amount(text: str) -> tuple[str, str, str]:
    """What stands before the number, the number, and what stands after it. A negative amount is refused."""
    clean = normalise(text[: MAX_LENGTH + 1])
    start = re.search(r"(?<![^\W\d])[.,]\d|\d", clean)
    if not start or len(text) > MAX_LENGTH:
        raise UserError(_("{text} is not an amount.", text=quoted(text)) if text else _("It is empty."))
    before, (digits, after) = clean[: start.start()].strip(), split_number(clean[start.start() :])
    if re.search("[-▲△]", before) or ("(" in before and ")" not in before):
        raise UserError(_("A price must not be negative."))
    if not digits or "/" in digits or "+" in before:
        raise UserError(_("{text} is not an amount.", text=quoted(text)))
    return before, digits, after.strip("- ")


def other_currency(text: str, shown: tuple[str, ...], currency: str) -> UserError:
    return UserError(
        _(
            "{text} is not an amount in {currency}. It is marked as {marked}.",
            text=quoted(text),
            currency=currency,
            marked="/".join(shown),
        )
    )


def read_amount(text: str, currency: str, mark: Mark = "typed") -> Decimal:
    """An amount that is not negative, with or without its currency beside it. It is not rounded."""
    before, digits, after = split_amount(text)
    for sign in filter(None, (before, after)):
        if not (shown := currencies_of(sign)):
            raise UserError(_("{text} is not an amount in {currency}.", text=quoted(text), currency=currency))
        if currency not in shown:
            raise other_currency(text, shown, currency)
    places = decimals(currency)
    typed_mark = _TYPED_MARKS.get(mark)
    if not places and (typed_mark or mark == "unknown") and _THOUSANDS.fullmatch(digits):
        mark = "." if "," in digits else ","
    elif typed_mark and places < 3:
        mark = "unknown"  # Where money has no third decimal, nobody writes one: 1.250 is as doubtful as 1,250.
    elif typed_mark:
        mark = typed_mark if set(re.findall("[.,]", digits)) <= {typed_mark} else "unknown"
    amount = read_number(digits, mark)
    if amount >= MAX_PRICE:
        raise UserError(_("{text} is too large.", text=quoted(text)))
    return amount


def read_price(text: str, currency: str, mark: Mark = "typed") -> Decimal:
    """As `read_amount`, but a fraction of the smallest unit is refused: it is usually a misread thousands mark."""
    amount = read_amount(text, currency, mark)
    if amount != rounded(amount, currency) or (amount.as_tuple().exponent == -3 and decimals(currency) < 3):
        raise UserError(
            _(
                "{text} has more decimals than {currency} has ({decimals}).",
                text=quoted(text),
                currency=currency,
                decimals=decimals(currency),
            )
        )
    return rounded(amount, currency)
