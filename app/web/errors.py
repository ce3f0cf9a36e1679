"""How a refusal or a failure is answered: a page for people, FastAPI's `detail` list for the API."""

import json
from typing import Any
from urllib.parse import quote

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from app.errors import ConflictError, FormError, NotFoundError, UserError
from app.formats.packing import pack
from app.formats.problems import message_for, real_errors
from app.i18n import N_, _
from app.web.context import raw_query
from app.web.guard import HeldError
from app.web.rendering import page, redirect

_MAX_DETAILS = 100
_TITLES = {
    403: N_("Not allowed"),
    404: N_("Not found"),
    413: N_("Too large"),
    500: N_("Something went wrong"),
    503: N_("Not available"),
}
_MESSAGES = {
    404: N_("There is no page at this link. It may be mistyped or cut short."),
    405: N_("This link cannot be opened directly. Go back, and use its button again."),
    413: N_("This is too large. A spreadsheet may have up to 5 MB, and anything else up to 1 MB."),
}


def _is_api(request: Request) -> bool:
    return bool(request.scope["path"].startswith("/api/"))


def _json(status: int, detail: Any, headers: Any = None) -> Response:
    return Response(json.dumps({"detail": detail}), status, headers, "application/json")


def failure(request: Request, status: int, message: str) -> Response:
    if _is_api(request):
        return _json(status, message)
    title = _(_TITLES[status]) if status in _TITLES else _("That did not work")
    return page(request, "error.html", status, title=title, message=message)


def too_large(request: Request) -> Response:
    if _is_api(request):
        return _json(413, "The body is too large. It may have up to 1 MB.")  # not for users
    return failure(request, 413, _(_MESSAGES[413]))


def refusal(
    error: UserError, typed: dict[str, str] | None = None, stored: dict[str, str] | None = None
) -> tuple[int, dict[str, Any]]:
    """The status and the template's values for showing a form again, with what was typed and what is wrong.

    After a conflict, `stored` holds the other person's texts. They are shown beside the fields that differ, and the
    form takes their version, so that saving again is a knowing choice.
    """
    errors = error.errors if isinstance(error, FormError) else {error.field: str(error)} if error.field else {}
    context: dict[str, Any] = {"problem": str(error), "errors": errors} | ({"typed": typed} if typed else {})
    if stored and typed:
        context["typed"] = typed | {"version": stored["version"]}
        context["errors"] = {
            name: _("Saved meanwhile: {text}", text=text) if text else _("Saved meanwhile: (empty)")
            for name, text in stored.items()
            if name != "version" and typed.get(name, text).split() != text.split()
        }
        context["problem"] += " " + _("Nothing of yours is saved yet, and all of it is kept below.")
    return 409 if isinstance(error, ConflictError) else 422, context


def _user_error(request: Request, error: UserError) -> Response:
    if _is_api(request):
        where = ["query", "text"] if request.method == "GET" else ["body", error.field]
        return _json(422, [{"type": "value_error", "loc": where, "msg": str(error)}])
    return failure(request, 404 if isinstance(error, NotFoundError) else refusal(error)[0], str(error))


def _invalid(request: Request, error: RequestValidationError) -> Response:
    if not _is_api(request):
        return failure(request, 404, _(_MESSAGES[404]))
    # The input is not echoed: it may be large, and NaN cannot be written as JSON.
    items = real_errors(list(error.errors()))[:_MAX_DETAILS]
    return _json(422, [{"type": item["type"], "loc": item["loc"], "msg": message_for(item)} for item in items])


def _http_error(request: Request, error: HTTPException) -> Response:
    if _is_api(request):
        return _json(error.status_code, error.detail, error.headers)
    message = _(_MESSAGES[error.status_code]) if error.status_code in _MESSAGES else error.detail
    response = failure(request, error.status_code, message)
    response.headers.update(error.headers or {})
    return response


def _held(request: Request, error: HeldError) -> Response:
    path = quote(request.scope["path"])
    if error.signed_in:
        return page(request, "resend.html", 403, action=path, pairs=error.pairs, automatic=False)
    if request.method == "GET":
        return redirect(f"/login?next={quote(f'{path}?{raw_query(request)}'.rstrip('?'), safe='/')}")
    return page(request, "login.html", 401, typed={"next": path, "held": pack(json.dumps(error.pairs))}, no_users=False)


def _database_error(request: Request, _error: Exception) -> Response:
    return failure(
        request, 503, _("The database does not answer, so nothing was saved. Reload in a moment to try again.")
    )


def install(app: FastAPI) -> None:
    handlers: dict[type[Exception], Any] = {
        UserError: _user_error,
        RequestValidationError: _invalid,
        HTTPException: _http_error,
        HeldError: _held,
        OperationalError: _database_error,
        PoolTimeoutError: _database_error,
        ClientDisconnect: lambda _request, _error: Response(status_code=400),
    }
    for kind, handler in handlers.items():
        app.add_exception_handler(kind, handler)
