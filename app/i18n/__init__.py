"""Text in the user's language, through gettext. A placeholder is written `{name}`, so a bare % is plain text.

The language belongs to the request, and is held in a context variable: it follows the work into threads, and two
requests never share it. Text that is made before there is a request, or by the method, is only marked: see `marks`.
"""

import gettext
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache, wraps
from pathlib import Path
from typing import Literal, ParamSpec, TypeVar

from app.i18n.marks import N_ as N_
from app.i18n.marks import Message as Message
from app.i18n.numbers import DECIMAL_COMMA, localised

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "ja": "日本語", "zh": "简体中文", "de": "Deutsch", "ru": "Русский"}
"""Each language by its code, with its name in itself."""
LanguageCode = Literal["en", "ja", "zh", "de", "ru"]
FOLDER = Path(__file__).parent / "locales"

_language = ContextVar("language", default=ENGLISH)
_FIGURE = re.compile(r"[-+]?\d+\.\d+(?:e[-+]\d+)?")
_RPM = {"ja": "min⁻¹", "zh": "r/min", "de": "min⁻¹", "ru": "об/мин"}

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def language() -> str:
    return _language.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


class _Translations(gettext.GNUTranslations):
    """A page looks up hundreds of texts, and a cache answers without a call in Python."""

    def __init__(self, compiled: io.BytesIO) -> None:
        super().__init__(compiled)
        vars(self)["gettext"] = lru_cache(maxsize=2048)(self.gettext)
        vars(self)["ngettext"] = lru_cache(maxsize=512)(self.ngettext)


@cache
def translations(code: str) -> gettext.NullTranslations:
    """Compiled from its .po file when it is first needed, so no checkout or wheel can hold a stale one."""
    if code == ENGLISH:
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    with (FOLDER / f"{code}.po").open("rb") as source:
        write_mo(compiled := io.BytesIO(), read_po(source))
    return _Translations(io.BytesIO(compiled.getvalue()))


def figure(english: object) -> str:
    """A number that is written as in English, as the request's language writes it."""
    return localised(str(english), _language.get())


def parted(formula: str) -> str:
    """A formula or a list of numbers that is parted by “, ”. Beside decimal commas, semicolons part it."""
    return formula.replace(", ", "; ") if _language.get() in DECIMAL_COMMA else formula


def unit_name(unit: str) -> str:
    """A unit's symbol is the same everywhere, but rpm is English. Each of these can be typed back."""
    return _RPM.get(_language.get(), unit) if unit == "rpm" else unit


def space() -> str:
    """What stands between two sentences. Japanese and Chinese have no space after a full stop."""
    return "" if _language.get() in ("ja", "zh") else " "


def in_a_row(sentences: Iterable[str]) -> str:
    """Empty ones are left out."""
    return space().join(filter(None, sentences))


def as_clauses(clauses: Iterable[str]) -> str:
    """Items that may hold commas themselves, in one sentence."""
    return {"ja": "／", "zh": "；"}.get(_language.get(), "; ").join(clauses)


def labelled(label: object, value: object) -> str:
    """“Label: value”, with the wide colon of Japanese and Chinese."""
    return f"{label}：{value}" if _language.get() in ("ja", "zh") else f"{label}: {value}"


def _(message: str, /, **values: object) -> str:
    """A whole sentence or label, translated and filled in. `message` is a literal, or was marked with `N_`."""
    if isinstance(message, Message):
        figures = {name: figure(value) for name, value in message.values.items() if _FIGURE.fullmatch(str(value))}
        values, message = message.values | figures, message.template
    code = _language.get()
    text = message if code == ENGLISH or not message else translations(code).gettext(message)
    return text.format_map(values) if values else text


def ngettext(one: str, many: str, count: int, /, **values: object) -> str:
    """As `_`, in the form that the language has for `count`, which fills `{count}` unless `values` does."""
    return translations(_language.get()).ngettext(one, many, count).format_map({"count": figure(f"{count:,}")} | values)


def pgettext(context: str, message: str, /, **values: object) -> str:
    """As `_`, for a short English word that has two meanings."""
    text = translations(_language.get()).pgettext(context, message)
    return text.format_map(values) if values else text


def cached_by_language(size: int) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """`lru_cache` for a function whose result holds text."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        remembered: Callable[..., Result] = lru_cache(size)(
            lambda _language, /, *arguments, **keywords: function(*arguments, **keywords)
        )

        @wraps(function)
        def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            return remembered(_language.get(), *arguments, **keywords)

        return call

    return decorate
