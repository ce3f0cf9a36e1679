"""Answers a sound request for a ranking before FastAPI's routing, which would take a tenth of the time."""

from contextlib import suppress

from fastapi import HTTPException, Request, Response
from pydantic import ValidationError
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.errors import UserError
from app.formats.strict_json import read_json
from app.sizing.application import Application
from app.web.api import SELECTIONS, select


class ShortCut:
    """Whatever must be refused goes on to the route, which words the refusal."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not _asks_for_ranking(scope):
            return await self.app(scope, receive, send)
        request = Request(scope, receive)
        with suppress(ClientDisconnect):
            body = await request.body()
            if response := await _ranking(request, body):
                return await response(scope, receive, send)
            await self.app(scope, _again(body, receive), send)


def _asks_for_ranking(scope: Scope) -> bool:
    is_there = scope["type"] == "http" and scope["path"] == SELECTIONS and scope["method"] == "POST"
    return is_there and (b"content-type", b"application/json") in scope["headers"]


async def _ranking(request: Request, body: bytes) -> Response | None:
    try:
        return await select(request, Application.model_validate(read_json(body)))
    except (UserError, ValidationError, HTTPException):
        return None


def _again(body: bytes, receive: Receive) -> Receive:
    """Hands out a body that was read already."""
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def again() -> Message:
        return unread.pop() if unread else await receive()

    return again
