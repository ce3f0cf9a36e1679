"""The template environment and its filters."""

import re
from collections.abc import Callable, Hashable
from datetime import UTC, datetime
from functools import lru_cache
from importlib import import_module

from jinja2 import FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app import __version__
from app.catalogue.options import joined
from app.formats.display import unbroken
from app.i18n import (
    LANGUAGES,
    _,
    as_clauses,
    cached_by_language,
    figure,
    in_a_row,
    labelled,
    language,
    ngettext,
    pgettext,
    space,
    unit_name,
)
from app.services.dates import short_date
from app.settings import packaged_folder
from app.web.assets import static_url
from app.web.quick_jinja import QuickEnvironment, escaped_rows

_SUBSCRIPT = re.compile(r"_([A-Za-z0-9]+)")
_EXPONENT = re.compile(r"\^\(([^)]*)\)")


@lru_cache(maxsize=512)
def _formula(text: str) -> Markup:
    lowered = _SUBSCRIPT.sub(lambda found: f"<sub>{found[1]}</sub>", str(escape(text)))
    return Markup(_EXPONENT.sub(lambda found: f"<sup>{found[1]}</sup>", lowered))


def _day(seconds: int) -> str:
    return short_date(datetime.fromtimestamp(seconds, UTC).astimezone().date().isoformat())


def _of_quotes(module: str, name: str) -> Callable[..., str]:
    """Imported at its first use, so that the batch's process, which renders rows too, need not load the sales desk."""
    return lambda *values: getattr(import_module(f"app.services.quotes.{module}"), name)(*values)


def _markup(message: str, /, **values: object) -> Markup:
    """A sentence that holds tags, such as a link. Its values are escaped."""
    return Markup(_(message)).format(**values)


def _drawn(name: str, /, **values: object) -> Markup:
    return Markup(templates.get_template(name).render(values))


_drawn_once = cached_by_language(256)(_drawn)


def _cached(name: str, /, unless: object = False, **values: Hashable) -> Markup:
    """A part that most requests have in common. Unlike an include it sees only `values`, so it cannot go stale.

    With `unless` it is drawn afresh and not kept. That is for values that may hold a user's text.
    """
    return _drawn(name, **values) if unless else _drawn_once(name, **values)


templates = QuickEnvironment(
    loader=FileSystemLoader(packaged_folder("templates")),
    autoescape=lambda name: name != "_rows.unescaped.html",
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
templates.globals.update(static=static_url, version=__version__, languages=LANGUAGES)
# These look up the request's language at each call, so one environment serves every language.
templates.globals.update(_=_, ngettext=ngettext, pgettext=pgettext, markup=_markup, language=language, cached=_cached)
templates.globals.update(colon=lambda: labelled("", ""), comma=lambda: joined(["", ""]), space=space)
templates.filters.update(as_clauses=as_clauses, unbroken=unbroken, day=_day, short_date=short_date)
templates.filters.update(figure=figure, formula=_formula, joined=joined, tuple=tuple)
templates.filters.update(escaped_rows=escaped_rows, unit_name=unit_name, in_a_row=in_a_row)
templates.filters.update(
    status_word=_of_quotes("lifecycle", "status_word"), written_total=_of_quotes("follow_up", "written_total")
)
