"""Answers the requests for a ranking before FastAPI's routing, which would take up to a tenth of their time."""

from collections.abc import Awaitable, Callable
from contextlib import suppress

from fastapi import Request, Response
from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.formats.strict_json import read_json
from app.sizing.application import Application
from app.web import api, selector
from app.web.guard import guard, public

Endpoint = Callable[[Request], Awaitable[Response]]


@public
async def _select(request: Request) -> Response:
    return await api.select(request, Application.model_validate(read_json(await request.body())))


_PAGES: dict[tuple[str, str], Endpoint] = {("GET", "/"): selector.selector, ("POST", "/"): selector.update}


def _endpoint(scope: Scope) -> Endpoint | None:
    if scope["type"] != "http":
        return None
    if scope["path"] == api.SELECTIONS and scope["method"] == "POST":
        return _select if Headers(scope=scope).get("content-type") == "application/json" else None
    return _PAGES.get((scope["method"], scope["path"]))


class ShortCut:
    """These endpoints store nothing. So a request that fails here can go on to its route, which words the refusal."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if (endpoint := _endpoint(scope)) is None:
            return await self.app(scope, receive, send)
        scope["endpoint"], request = endpoint, Request(scope, receive)
        with suppress(ClientDisconnect):
            body = await request.body() if scope["method"] == "POST" else b""
            answer = await _attempt(endpoint, request) or self.app
            await answer(scope, _again(body, receive), send)


async def _attempt(endpoint: Endpoint, request: Request) -> Response | None:
    try:
        await guard(request)
        return await endpoint(request)
    except Exception:  # The route tries again. Only there are refusals worded and faults logged.
        return None
    finally:
        await request.close()


def _again(body: bytes, receive: Receive) -> Receive:
    """Hands out a body that was read already."""
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def again() -> Message:
        return unread.pop() if unread else await receive()

    return again
