"""One's own account, and for admins the users and the company's details."""

from fastapi import APIRouter, Request, Response

from app.errors import ConflictError, UserError
from app.i18n import _
from app.services import accounts
from app.services.company import Company, get_company, save_company
from app.services.typed import checked
from app.web.context import Posted, database_of, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import admin_only, user_of
from app.web.login import start_session, with_session
from app.web.rendering import page, redirect

_ACCESS = {
    "disable": {"disabled": True}, "enable": {"disabled": False}, "promote": {"is_admin": True},
    "demote": {"is_admin": False},
}  # fmt: skip

router = APIRouter()


@router.get("/account")
def account(request: Request) -> Response:
    return page(request, "account.html", saved=parameter(request, "saved"))


@router.post("/account")
def change_password(request: Request, posted: Posted) -> Response:
    database, username, password = database_of(request), user_of(request).username, posted.get("password", "")
    try:
        accounts.sign_out(database, start_session(request, username, posted.get("old_password", "")))
    except UserError as error:
        message = str(error) if isinstance(error, accounts.ThrottledError) else _("The current password is wrong.")
        return page(request, "account.html", 422, saved="", problem=message, errors={"old_password": message})
    try:
        accounts.set_password(database, username, password)
    except UserError as error:
        return page(request, "account.html", 422, saved="", **refusal(error)[1])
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
    return {name: str(value) for name, value in company} | {"version": str(version)}


@router.get("/company")
@admin_only
def company(request: Request) -> Response:
    return page(request, "company.html", typed=_company_texts(request), saved=parameter(request, "saved"))


@router.post("/company")
@admin_only
def change_company(request: Request, posted: Posted) -> Response:
    try:
        save_company(database_of(request), checked(Company, posted), whole_number(posted.get("version", "")))
    except UserError as error:
        status, context = refusal(error, posted, _company_texts(request) if isinstance(error, ConflictError) else None)
        return page(request, "company.html", status, saved="", **context)
    return redirect("/company?saved=1")
