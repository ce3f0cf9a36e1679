"""One's own account, and for admins the users and the company's details."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from starlette.datastructures import UploadFile

from app.errors import ConflictError, UserError
from app.formats.fields import token
from app.i18n import _, figure
from app.services import accounts
from app.services.company import Company, get_company, save_company
from app.services.dates import today
from app.services.logos import MAX_LOGO_BYTES, MAX_LOGO_KB, logo_of, store_logo
from app.services.quotes.numbering import numbered
from app.services.typed import checked
from app.web.context import MAX_FORM_BYTES, Posted, database_of, form_data, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import admin_only, user_of
from app.web.login import start_session, with_session
from app.web.rendering import page, redirect

_ACCESS = {
    "disable": {"disabled": True}, "enable": {"disabled": False}, "promote": {"is_admin": True},
    "demote": {"is_admin": False},
}  # fmt: skip

router = APIRouter()


def _account_page(request: Request, status: int = 200, /, **context: Any) -> Response:
    user = user_of(request)
    usual = {"saved": "", "of_contact": False, "typed": {"phone": user.phone, "email": user.email}}
    return page(request, "account.html", status, **usual | context)


@router.get("/account")
def account(request: Request) -> Response:
    saved = parameter(request, "saved")
    return _account_page(request, saved=saved, of_contact=saved == "contact")


@router.post("/account/contact")
def change_contact(request: Request, posted: Posted) -> Response:
    try:
        accounts.set_contact(database_of(request), user_of(request).id, checked(accounts.Contact, posted))
    except UserError as error:
        status, context = refusal(error, posted)
        return _account_page(request, status, of_contact=True, **context)
    return redirect("/account?saved=contact")


@router.post("/account")
def change_password(request: Request, posted: Posted) -> Response:
    database, username, password = database_of(request), user_of(request).username, posted.get("password", "")
    try:
        accounts.sign_out(database, start_session(request, username, posted.get("old_password", "")))
    except UserError as error:
        message = str(error) if isinstance(error, accounts.ThrottledError) else _("The current password is wrong.")
        return _account_page(request, 422, problem=message, errors={"old_password": message})
    try:
        accounts.set_password(database, username, password)
    except UserError as error:
        return _account_page(request, 422, **refusal(error)[1])
    return with_session(request, redirect("/account?saved=1"), start_session(request, username, password))


@router.get("/users")
@admin_only
def users(request: Request) -> Response:
    return page(
        request, "users.html", users=accounts.all_users(database_of(request)), saved=parameter(request, "saved")
    )


@router.post("/users")
@admin_only
def change_users(request: Request, posted: Posted) -> Response:
    database, action = database_of(request), posted.get("action", "")
    try:
        if action in _ACCESS:
            accounts.set_access(database, posted.get("member", ""), **_ACCESS[action])
        elif action == "reset":
            accounts.set_password(database, posted.get("member", ""), posted.get("new_password", ""))
        else:
            username, password, name = (posted.get(name, "") for name in ("username", "password", "name"))
            accounts.add_user(database, username, password, name, posted.get("role") == "admin")
    except UserError as error:
        context = refusal(error)[1] | ({"errors": {"new_password": str(error)}} if action == "reset" else {})
        return page(request, "users.html", 422, users=accounts.all_users(database), saved="", typed=posted, **context)
    return redirect("/users?saved=1")


def _company_texts(request: Request) -> dict[str, str]:
    company, version = get_company(database_of(request))
    texts = {name: token(value) for name, value in company}
    return texts | {"version": str(version), "tax_percent": figure(company.tax_percent)}


def _company_page(request: Request, status: int, **context: Any) -> Response:
    company = get_company(database_of(request))[0]
    context |= {"example_number": numbered(company.number_pattern, 42, today()), "max_logo_kb": MAX_LOGO_KB}
    return page(request, "company.html", status, **context)


@router.get("/company")
@admin_only
def company(request: Request) -> Response:
    return _company_page(request, 200, typed=_company_texts(request), saved=parameter(request, "saved"))


async def _uploaded_logo(request: Request) -> bytes | None:
    file = (await form_data(request)).get("file")
    return await file.read(MAX_LOGO_BYTES + 1) if isinstance(file, UploadFile) and file.filename else None


@router.post("/company", max_body_size=MAX_FORM_BYTES)
@admin_only
def change_company(
    request: Request, posted: Posted, logo: Annotated[bytes | None, Depends(_uploaded_logo)] = None
) -> Response:
    """A new logo is stored first and named in the form, so that it outlasts a mistake in another field."""
    database, stored = database_of(request), _company_texts(request)
    typed = stored | {"version": ""} | posted
    if posted.get("remove_logo"):
        typed["logo"] = ""
    try:
        if logo is not None:
            typed["logo"] = store_logo(database, logo)
        save_company(database, checked(Company, typed), whole_number(typed["version"]))
    except UserError as error:
        status, context = refusal(error, typed, stored if isinstance(error, ConflictError) else None)
        return _company_page(request, status, saved="", **context)
    return redirect("/company?saved=1")


@router.get("/company/logo/{digest}")
def show_logo(request: Request, digest: str) -> Response:
    logo = logo_of(database_of(request), digest) if digest.isalnum() else None
    if logo is None:
        raise HTTPException(404)
    return Response(logo.content, media_type=logo.media_type)
