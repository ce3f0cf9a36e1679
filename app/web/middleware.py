"""What holds for every request: security headers, no foreign forms, no data in a crash's log, HEAD and size limits."""

import logging
import traceback
from urllib.parse import urlsplit

from fastapi import Request
from starlette.exceptions import HTTPException
from starlette.middleware.body_limit import RequestBodyLimitMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.i18n import _
from app.web.errors import failure, too_large

_POLICY = (  # not for users
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"x-frame-options", b"DENY"),
    (b"referrer-policy", b"same-origin"),
    (b"permissions-policy", b"camera=(), microphone=(), geolocation=()"),
]
_HTTPS_HEADERS = [(b"strict-transport-security", b"max-age=31536000"), (b"cross-origin-opener-policy", b"same-origin")]

_log = logging.getLogger("uvicorn.error")


class HeadAsGet:
    """Answers HEAD with the headers of GET. FastAPI's routes know only the methods that they name."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "HEAD":
            return await self.app(scope, receive, send)

        async def send_without_body(message: Message) -> None:
            await send({**message, "body": b""} if message["type"] == "http.response.body" else message)

        await self.app({**scope, "method": "GET"}, receive, send_without_body)


class BodyLimit:
    """Starlette's limit, which a route may raise for itself, with our message in place of its bare text."""

    def __init__(self, app: ASGIApp, max_bytes: int) -> None:
        self.app = RequestBodyLimitMiddleware(app, max_bytes)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refused = False

        async def send_unless_refused(message: Message) -> None:
            nonlocal refused
            if message["type"] == "http.response.start":
                refused = message["status"] == 413
            if not refused:
                await send(message)

        await self.app(scope, receive, send_unless_refused)
        if refused:
            await too_large(Request(scope))(scope, receive, send)


class Protection:
    def __init__(self, app: ASGIApp, public_url: str) -> None:
        self.app, self.public_url = app, public_url

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        started = False

        async def send_protected(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                message["headers"] = [*message.get("headers", ()), *_HEADERS]
                if scope["scheme"] == "https":
                    message["headers"] += _HTTPS_HEADERS
                state = scope.get("state", {})
                if "user" in state or state.get("prices"):
                    message["headers"].append((b"cache-control", b"no-store"))
            await send(message)

        if scope["method"] not in ("GET", "HEAD") and not scope["path"].startswith("/api/") and self._is_foreign(scope):
            refusal = failure(Request(scope), 403, _("This form was sent from another site, so it was refused."))
            return await refusal(scope, receive, send_protected)
        try:
            await self.app(scope, receive, send_protected)
        except HTTPException as error:  # From a middleware that reads a broken form, outside the app's handlers.
            await failure(Request(scope), error.status_code, error.detail)(scope, receive, send_protected)
        except Exception as error:
            # An exception's own message may quote a customer's data, so only its type and place are logged.
            place = "".join(traceback.format_tb(error.__traceback__))
            _log.error("%s in a request\n%s", type(error).__name__, place)  # not for users
            if not started:
                message = _("The selector has a fault, and could not answer. Go back: what you typed is still there.")
                await failure(Request(scope), 500, message)(scope, receive, send_protected)

    def _is_foreign(self, scope: Scope) -> bool:
        """Browsers say where a request comes from. A program says nothing, and has no one else's cookies either."""
        headers = Request(scope).headers
        if site := headers.get("sec-fetch-site"):
            return site not in ("same-origin", "none")
        origin = headers.get("origin")
        own = (headers.get("host"), urlsplit(self.public_url).netloc or None)
        return origin is not None and origin.partition("://")[2] not in own
