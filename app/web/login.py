"""Signing in and out, and the one-time link that makes the first admin."""

import re

from fastapi import APIRouter, Request, Response
from pydantic import TypeAdapter, ValidationError

from app.errors import NotFoundError, UserError
from app.formats.address import Pairs
from app.formats.packing import unpack
from app.i18n import _
from app.services import accounts
from app.web.context import SESSION_COOKIE, Posted, csrf_token_for, database_of, parameter, session_token, site_of
from app.web.errors import refusal
from app.web.guard import public
from app.web.rendering import page, redirect

_HOME = "/projects"
_MAX_HELD_BYTES = 1_000_000
_HELD = TypeAdapter(Pairs)

router = APIRouter()


def _local(address: str) -> str:
    """Only an address on this server."""
    return address if re.fullmatch(r"/(?![/\\])[!-\[\]-~]*", address) else _HOME


def start_session(request: Request, username: str, password: str) -> str:
    return accounts.sign_in(database_of(request), username, password, request.client.host if request.client else "")


def with_session(request: Request, response: Response, token: str) -> Response:
    secure = request.url.scheme == "https" or site_of(request).startswith("https:")
    response.set_cookie(SESSION_COOKIE, token, accounts.SESSION_S, httponly=True, samesite="lax", secure=secure)
    return response


def _login_page(request: Request, status: int, typed: dict[str, str], **context: object) -> Response:
    return page(
        request, "login.html", status, typed=typed, no_users=not accounts.all_users(database_of(request)), **context
    )


@router.get("/login")
@public
def login_form(request: Request) -> Response:
    return _login_page(request, 200, {"next": parameter(request, "next")})


@router.post("/login")
@public
def login(request: Request, posted: Posted) -> Response:
    try:
        token = start_session(request, posted.get("username", ""), posted.get("password", ""))
    except UserError as error:
        return _login_page(
            request, 429 if isinstance(error, accounts.ThrottledError) else 401, posted, problem=str(error)
        )
    accounts.sign_out(database_of(request), session_token(request))
    address = _local(posted.get("next", ""))
    try:
        held = _HELD.validate_json(unpack(posted.get("held", ""), _MAX_HELD_BYTES))
    except (UserError, ValidationError):
        return with_session(request, redirect(address), token)
    resend = page(request, "resend.html", action=address, pairs=held, automatic=True, csrf=csrf_token_for(token))
    return with_session(request, resend, token)


@router.post("/logout")
@public
def logout(request: Request) -> Response:
    accounts.sign_out(database_of(request), session_token(request))
    response = redirect("/login")
    response.delete_cookie(SESSION_COOKIE)
    return response


def _require_link(request: Request, token: str) -> None:
    if not accounts.is_setup_token(database_of(request), token):
        raise NotFoundError(_("This set-up link has been used, or is not complete. If there is an account, sign in."))


@router.get("/setup")
@public
def setup_form(request: Request) -> Response:
    _require_link(request, parameter(request, "token"))
    return page(request, "setup.html", typed={"token": parameter(request, "token")})


@router.post("/setup")
@public
def setup(request: Request, posted: Posted) -> Response:
    token, username, password = (posted.get(name, "") for name in ("token", "username", "password"))
    _require_link(request, token)
    try:
        accounts.add_user(database_of(request), username, password, posted.get("name", ""), True, token)
    except UserError as error:
        status, context = refusal(error)
        return page(request, "setup.html", status, typed=posted, **context)
    return with_session(request, redirect("/company"), start_session(request, username, password))
