"""Which language a request is answered in: `?lang=`, then the user's last choice, then the browser's wishes."""

import re
from functools import lru_cache

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.i18n import ENGLISH, LANGUAGES, speaking

COOKIE = "selector_language"
_A_YEAR_S = 365 * 24 * 3600
_ASKED = re.compile(rb"(?:^|&)lang=([^&]*)")
_TRADITIONAL_CHINESE = {"tw", "hk", "mo", "hant"}
_NEVER_TRANSLATED = ("/api/", "/static/", "/healthz")


def known(tag: str) -> str | None:
    """Ours for a tag such as de-AT or zh-Hans-CN. Simplified Chinese is no answer to a wish for traditional."""
    code, *rest = tag.strip().lower().replace("_", "-").split("-")
    if code == "zh" and "hans" not in rest and _TRADITIONAL_CHINESE.intersection(rest):
        return None
    return code if code in LANGUAGES else None


@lru_cache(maxsize=256)
def negotiated(accept_language: str) -> str:
    wishes = []
    for part in accept_language.split(",")[:20]:
        tag, _, weight = part.replace(" ", "").partition(";q=")
        wishes.append((float(weight) if re.fullmatch(r"[01](?:\.\d{0,3})?", weight) else 1.0, tag))
    tags = [tag for weight, tag in sorted(wishes, key=lambda wish: -wish[0]) if weight]
    # A browser set to zh-TW adds a bare zh by itself.
    traditional = any(tag.lower().startswith("zh-") and not known(tag) for tag in tags)
    found = (known(tag) for tag in tags if not (traditional and tag.lower() == "zh"))
    return next(filter(None, found), ENGLISH)


class Language:
    """The API answers in English, whatever the browser asks for."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"].startswith(_NEVER_TRANSLATED):
            return await self.app(scope, receive, send)
        request, asked = Request(scope), None
        if found := _ASKED.search(scope["query_string"]):
            # The language is no part of a job, so no page needs to know of it in its link.
            asked = known(found[1].decode("latin-1"))
            scope["query_string"] = _ASKED.sub(b"", scope["query_string"]).lstrip(b"&")
        code = (
            asked
            or known(request.cookies.get(COOKIE, ""))
            or negotiated(request.headers.get("accept-language", "")[:200])
        )

        async def send_with_language(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.append("vary", "Accept-Language, Cookie")
                if asked:
                    headers.append("set-cookie", f"{COOKIE}={asked}; Max-Age={_A_YEAR_S}; Path=/; SameSite=Lax")
            await send(message)

        with speaking(code):
            await self.app(scope, receive, send_with_language)
