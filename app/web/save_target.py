"""The end of a form that saves to a project: which project, and whether an example's loads are adopted."""

from contextlib import suppress
from typing import Any

from fastapi import Request

from app.errors import NotFoundError, UserError
from app.i18n import _, in_a_row
from app.services import projects
from app.services.customers import customer_names
from app.services.examples import has_example_loads
from app.services.projects import Details
from app.services.typed import checked
from app.sizing.application import Application
from app.sizing.machines.model import Machine
from app.web.context import database_of, whole_number

MAX_PACKED_BYTES = 2_000_000
"""Of what is being saved, which travels in the form."""


def target_of(posted: dict[str, str]) -> int | Details:
    """The chosen project's id, or the details of a new one."""
    target = whole_number(posted.get("project", ""))
    if target and posted.get("customer", "").strip():
        raise UserError(_("Choose “A new project” for a new customer, or empty this field."), "customer")
    return target or checked(Details, posted)


def offer_again(posted: dict[str, str], context: dict[str, Any], version: int, theirs: str) -> None:
    """After a conflict the form comes back with the other edit's version, so that saving again replaces it."""
    posted["version"], context["problem"] = str(version), in_a_row([context["problem"], theirs])


def is_search(posted: dict[str, str]) -> bool:
    """Enter in the search field presses a button that saves, so new words count as a search whatever was pressed."""
    return posted.get("action") == "search" or posted.get("search", "").strip() not in (
        "",
        posted.get("searched", "").strip(),
    )


def target_context(request: Request, typed: dict[str, str]) -> dict[str, Any]:
    """A search chooses its first hit."""
    database, words = database_of(request), typed.get("search", "").strip()
    found = projects.project_page(database, words)
    if words and is_search(typed) and found.rows:
        typed = typed | {"project": str(found.rows[0]["id"])}
    listed = found.rows
    with suppress(NotFoundError):
        listed = [projects.project_row(database, whole_number(typed.get("project", ""))), *listed]
    return {
        "typed": typed,
        "projects": {"": _("A new project")} | {str(row["id"]): projects.title_of(row) for row in listed},
        "none_found": not found.rows,
        "has_more": found.has_more,
        "customer_names": customer_names(database),
    }


def example_mark(job: Application | Machine, saved: Application | Machine | None) -> dict[str, str]:
    """The field that makes the form ask. Loads that were saved before have been adopted already."""
    adopted = saved is not None and (saved.masses, saved.forces) == (job.masses, job.forces)
    return {"example": "1"} if has_example_loads(job) and not adopted else {}


def require_adoption(posted: dict[str, str]) -> None:
    if posted.get("example") and not posted.get("adopt"):
        raise UserError(_("Confirm that these are your customer's loads, or go back and enter theirs."), "adopt")
