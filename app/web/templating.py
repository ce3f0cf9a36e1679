"""The template environment and its filters."""

import re
from collections.abc import MutableMapping, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from types import FunctionType, MethodType
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.runtime import Context, Macro
from markupsafe import Markup, escape

from app import __version__
from app.catalogue.options import joined
from app.i18n import LANGUAGES, _, figure, in_a_row, language, ngettext, pgettext, unit_name
from app.settings import packaged_folder
from app.web.assets import static_url

_SUBSCRIPT = re.compile(r"_([A-Za-z0-9]+)")
_EXPONENT = re.compile(r"\^\(([^)]*)\)")


@lru_cache(maxsize=512)
def _formula(text: str) -> Markup:
    lowered = _SUBSCRIPT.sub(lambda found: f"<sub>{found[1]}</sub>", str(escape(text)))
    return Markup(_EXPONENT.sub(lambda found: f"<sup>{found[1]}</sup>", lowered))


def _markup(message: str, /, **values: object) -> Markup:
    """A sentence that holds tags, such as a link. Its values are escaped."""
    return Markup(_(message)).format(**values)


def _escaped_rows(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Each text as HTML. One call for a table takes a fraction of the time that a template takes for its cells."""
    cells = str(escape("\0".join(chain.from_iterable(rows)))).split("\0")
    if len(cells) != sum(map(len, rows)):
        return [[str(escape(text)) for text in row] for row in rows]
    return [cells[end - len(row) : end] for row, end in zip(rows, accumulate(map(len, rows)), strict=True)]


class _Context(Context):
    """Calls our functions and macros directly. None asks for Jinja's context, and a page makes hundreds of calls."""

    def call(self, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
        if type(function) is Macro:
            arguments = (self.eval_ctx, *arguments)
        elif type(function) not in (FunctionType, MethodType):
            return super().call(function, *arguments, **keywords)
        keywords.pop("_block_vars", None)
        keywords.pop("_loop_vars", None)
        return function(*arguments, **keywords)


class _Environment(Environment):
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain dict. Jinja's ChainMap is copied key by key for each include and import."""
        return {**self.globals, **(d or {})}


templates = _Environment(
    loader=FileSystemLoader(packaged_folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
templates.globals.update(static=static_url, version=__version__, languages=LANGUAGES)
# These look up the request's language at each call, so one environment serves every language.
templates.globals.update(_=_, ngettext=ngettext, pgettext=pgettext, markup=_markup, language=language)
templates.filters.update(figure=figure, formula=_formula, joined=joined)
templates.filters.update(escaped_rows=_escaped_rows, unit_name=unit_name, in_a_row=in_a_row)
