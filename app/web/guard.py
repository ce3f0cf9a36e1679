"""Every route needs sign-in unless it is marked `@public`. The guard is a dependency of the whole app."""

import hmac
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from fastapi import HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from sqlalchemy.exc import SQLAlchemyError

from app.formats.address import Pairs
from app.i18n import _
from app.services import accounts
from app.web.context import csrf_token, database_of, posted_pairs, session_token

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])

PUBLIC: set[object] = set()
ADMIN_ONLY: set[object] = set()
PRICED: set[object] = set()


class HeldError(Exception):
    """The request must wait for sign-in, or for the user to confirm it. `pairs` are what a form had sent."""

    def __init__(self, signed_in: bool, pairs: Pairs) -> None:
        self.signed_in = signed_in
        self.pairs = [(name, text) for name, text in pairs if name != "csrf" and "password" not in name]


def public(endpoint: Endpoint) -> Endpoint:
    PUBLIC.add(endpoint)
    return endpoint


def priced(endpoint: Endpoint) -> Endpoint:
    """An open route that shows prices to those who are signed in."""
    PRICED.add(endpoint)
    return endpoint


def admin_only(endpoint: Endpoint) -> Endpoint:
    ADMIN_ONLY.add(endpoint)
    return endpoint


async def guard(request: Request) -> None:
    endpoint = request.scope["endpoint"]
    if endpoint in PRICED and (token := session_token(request)):
        with suppress(SQLAlchemyError):  # Sizing needs no database, so it goes on without prices.
            request.state.prices = await request.app.state.prices.current(token)
    if endpoint in PUBLIC:
        return
    token = session_token(request)
    user = await run_in_threadpool(accounts.user_of_session, database_of(request), token) if token else None
    writes = request.method not in ("GET", "HEAD")
    pairs = await posted_pairs(request) if writes else []
    if user is None:
        raise HeldError(False, pairs)
    request.state.user = user
    if endpoint in ADMIN_ONLY and not user.is_admin:
        raise HTTPException(403, _("Only an admin can do this."))
    if writes and not hmac.compare_digest(dict(pairs).get("csrf", "").encode(), csrf_token(request).encode()):
        raise HeldError(True, pairs)


def user_of(request: Request) -> accounts.User:
    user: accounts.User = request.state.user
    return user
