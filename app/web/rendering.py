"""Templates, and the few kinds of response that pages give."""

import re
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app import __version__
from app.formats import display
from app.formats.tables.writer import XLSX_TYPE
from app.settings import packaged_folder
from app.web.assets import static_url
from app.web.context import csrf_token, installation_of

_MEDIA_TYPES = {"csv": "text/csv", "xlsx": XLSX_TYPE, "pdf": "application/pdf"}


@lru_cache(maxsize=512)
def _formula(text: str) -> Markup:
    lowered = re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", str(escape(text)))
    return Markup(re.sub(r"\^\(([^)]*)\)", r"<sup>\1</sup>", lowered))


def _day(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).astimezone().date().isoformat()


templates = Environment(
    loader=FileSystemLoader(packaged_folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
templates.globals.update(static=static_url, version=__version__, down=display.down)
templates.filters.update(formula=_formula, day=_day, exact=display.exact)


def page_context(request: Request) -> dict[str, Any]:
    """What the frame of every page needs. It runs no query: an open page only asks whether there is a cookie."""
    return {
        "path": request.scope["path"],
        "edition": installation_of(request).catalogue.edition,
        "csrf": csrf_token(request),
        "user": request.scope.get("state", {}).get("user"),
        "query": "",
        "typed": {},
        "errors": {},
        "problem": "",
    }


def page(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    return HTMLResponse(templates.get_template(template).render(page_context(request) | context), status)


def redirect(address: str) -> RedirectResponse:
    return RedirectResponse(address, 303)


def download(content: bytes, name: str, kind: str) -> Response:
    """The file's name is cut down to what is safe in a header."""
    safe = re.sub(r"[^A-Za-z0-9.]+", "-", name).strip("-.")[:80] or "download"
    disposition = "inline" if kind == "pdf" else "attachment"
    return Response(
        content, 200, {"Content-Disposition": f'{disposition}; filename="{safe}.{kind}"'}, _MEDIA_TYPES[kind]
    )
