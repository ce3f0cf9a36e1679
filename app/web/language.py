"""Which language a request is answered in."""

from fastapi import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.i18n import ENGLISH, LANGUAGES, speaking

COOKIE = "selector_language"


def language_of(scope: Scope) -> str:
    """The API answers in English, whatever the browser asks for."""
    if len(LANGUAGES) == 1 or scope["type"] != "http" or scope["path"].startswith("/api/"):
        return ENGLISH
    chosen = Request(scope).cookies.get(COOKIE, "")
    return chosen if chosen in LANGUAGES else ENGLISH


class Language:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with speaking(language_of(scope)):
            await self.app(scope, receive, send)
