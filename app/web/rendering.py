"""The few kinds of response that pages give."""

import re
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response

from app.formats.tables.writer import XLSX_TYPE
from app.web.context import csrf_token, installation_of
from app.web.templating import templates

_MEDIA_TYPES = {"csv": "text/csv", "xlsx": XLSX_TYPE, "pdf": "application/pdf"}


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
