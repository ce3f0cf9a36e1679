"""The header's choice of language, which keeps what is on screen and needs no script.

On a page with a form, each language is a button of that form. A form that only sizes is sent as usual. One that would
store something goes to its page with `keep`, and that page is drawn again with the texts, as if it had been opened.
"""

from typing import Any, NamedTuple
from urllib.parse import quote

from fastapi import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.web.context import posted_pairs, raw_query

_KEEP = "keep=typed"
_SIZING = {
    "selector.html": ("application", "/"),
    "machine.html": ("application", "/machine"),
    "sheet.html": ("configurator", "/sheet"),
}
_UPLOADS = {
    "batch.html": "/batch/columns",
    "price_preview.html": "/prices/preview",
    "motors_preview.html": "/motors/preview",
}
_SAVING = {"save.html": "/projects/save", "save_machine.html": "/projects/save-machine"}
_TYPED = {
    "account.html": "/account", "batch.html": "/batch", "company.html": "", "customer.html": "", "login.html": "/login",
    "motors_edit.html": "", "project.html": "", "project_copy.html": "", "projects.html": "", "quote_draft.html": "",
    "quote_new.html": "/quotes/new",
}  # fmt: skip
"""Pages with a form whose id is `typed`, and the path that opens each, where it may not be the request's."""
_OPENED_AT = {
    "error.html": "/", "motors.html": "/motors", "motors_preview.html": "/motors", "price_preview.html": "/prices",
    "prices.html": "/prices", "users.html": "/users",
}  # fmt: skip


class Switch(NamedTuple):
    link: str
    """Lacks only the language's code."""
    form: str = ""
    """The id of the form to send there."""
    action: str = ""


def switch_for(request: Request, template: str, context: dict[str, Any]) -> Switch | None:
    """None for the answer to a form that cannot be shown again without acting on it."""
    if template in _SIZING:
        form, path = _SIZING[template]
        return Switch(f"{path}?lang=", form)
    is_opened, path = request.method == "GET", quote(request.scope["path"])
    query = f"{raw_query(request)}&".lstrip("&") if is_opened else ""
    if template in _UPLOADS and context.get("upload"):
        return Switch(f"{_UPLOADS[template]}?lang=", "columns")
    if template in _SAVING:
        return Switch(f"{_SAVING[template]}?lang=", "typed", "search")
    if template in _TYPED:
        return Switch(f"{_TYPED[template] or path}?{query}{_KEEP}&lang=", "typed")
    if is_opened:
        return Switch(f"?{query}lang=")
    return Switch(f"{_OPENED_AT[template]}?lang=") if template in _OPENED_AT else None


class KeepTyped:
    """Turns a form that was sent with `keep` into a GET, so no route can store it. `page` fills its texts in again."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and _KEEP.encode() in (parts := scope["query_string"].split(b"&")):
            scope["query_string"] = b"&".join(part for part in parts if part != _KEEP.encode())
            if scope["method"] == "POST":
                pairs = await posted_pairs(Request(scope, receive))
                scope = {**scope, "method": "GET", "kept": dict(pairs)}
        await self.app(scope, receive, send)
