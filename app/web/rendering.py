"""The few kinds of response that pages give."""

import re
import unicodedata
from typing import Any
from urllib.parse import quote

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response

from app.formats.tables.writer import XLSX_TYPE
from app.web.context import csrf_token, installation_of, prices_of
from app.web.language_switch import switch_for
from app.web.templating import templates

MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": XLSX_TYPE,
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "dxf": "image/vnd.dxf",
    "step": "model/step",
}


def page_context(request: Request) -> dict[str, Any]:
    """What the frame of every page needs. It runs no query: an open page only asks whether there is a cookie."""
    return {
        "path": request.scope["path"],
        "edition": installation_of(request).catalogue.edition,
        "csrf": csrf_token(request),
        "user": request.scope.get("state", {}).get("user"),
        "prices": prices_of(request),
        "query": "",
        "typed": {},
        "errors": {},
        "problem": "",
        "switch": None,
    }


def page(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    context["switch"] = switch_for(request, template, context)
    if "kept" in request.scope:
        context["typed"] = request.scope["kept"]
    return HTMLResponse(templates.get_template(template).render(page_context(request) | context), status)


def redirect(address: str) -> RedirectResponse:
    return RedirectResponse(address, 303)


def download(content: bytes, name: str, kind: str) -> Response:
    """A name in another script goes in `filename*`, with an ASCII one for programs that do not read it (RFC 6266)."""
    full = _file_stem(name)
    plain = _file_stem(full.encode("ascii", "replace").decode())
    disposition = "inline" if kind in ("pdf", "svg") else "attachment"
    header = f'{disposition}; filename="{plain}.{kind}"'
    if full != plain:
        header += f"; filename*=UTF-8''{quote(full)}.{kind}"
    return Response(content, 200, {"Content-Disposition": header}, MEDIA_TYPES[kind])


def _file_stem(name: str) -> str:
    """Keeps letters, their marks, digits and dots, which are safe in a header and on any disk."""
    characters = unicodedata.normalize("NFC", name)
    kept = "".join(each if each == "." or unicodedata.category(each)[0] in "LMN" else "-" for each in characters)
    return re.sub("-+", "-", kept).strip("-.")[:80] or "download"
