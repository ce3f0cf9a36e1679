"""Names, on the open pages, the saved axis or machine that is being edited. Only the team is told."""

from typing import Any

from fastapi import Request

from app.errors import NotFoundError
from app.formats.base_form import BaseForm
from app.services import accounts, projects
from app.web.context import database_of, session_token, whole_number


def being_edited(request: Request, form: BaseForm) -> dict[str, Any] | None:
    """It runs no query unless the link names an axis or a machine."""
    axis, machine = (whole_number(form.settings.get(name, "").partition(".")[0]) for name in ("axis", "machine"))
    if not (axis or machine):
        return None
    database, token = database_of(request), session_token(request)
    if not token or not accounts.user_of_session(database, token):
        return None
    try:
        saved = projects.get_axis(database, axis) if axis else projects.get_machine(database, machine)
    except NotFoundError:
        return None
    return {"name": saved.name, "project_id": saved.project_id, "project": project_title(request, saved.project_id)}


def project_title(request: Request, project_id: int) -> str:
    return projects.title_of(projects.project_row(database_of(request), project_id))
