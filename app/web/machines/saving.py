"""Saves a machine to a project."""

from contextlib import suppress
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import ValidationError

from app.catalogue.reader import read_order_code
from app.errors import ConflictError, NotFoundError, UserError
from app.formats.machine_form import MachineForm
from app.formats.packing import pack, unpack
from app.i18n import _
from app.services import editing, projects
from app.services.projects import Label
from app.services.saved_machines import Design, NamedMachine, SavedMachine
from app.services.typed import checked
from app.sizing.machines.selection import PinError
from app.web.context import Posted, catalogue_of, database_of, raw_query, whole_number
from app.web.editing import project_title
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.rendering import page, redirect
from app.web.save_target import (
    MAX_PACKED_BYTES,
    example_mark,
    is_search,
    offer_again,
    require_adoption,
    target_context,
    target_of,
)

router = APIRouter()


@router.get("/projects/save-machine")
def save_machine_form(request: Request) -> Response:
    return _machine_form(request, keep_motors=True)


@router.get("/projects/save-machine/proposed-motors")
def save_machine_with_proposed_motors(request: Request) -> Response:
    return _machine_form(request, keep_motors=False)


def _machine_form(request: Request, keep_motors: bool) -> Response:
    form, design = MachineForm.of_query(raw_query(request)), None
    if form.machine:
        with suppress(PinError):
            design = Design.of(catalogue_of(request), form.machine, form.display.system)
    if design is None:
        return redirect(f"/machine?{form.query}")
    typed = {"quantity": "1", "project": form.settings.get("project", "")}
    typed["machine"], _dot, typed["version"] = form.settings.get("machine", "").partition(".")
    if original := _original_machine(request, typed):
        typed |= {"name": original.name, "quantity": str(original.quantity), "project": str(original.project_id)}
        as_shown, design = design, editing.as_edit_of(original.design, design, keep_motors)
        if design.choices != as_shown.choices:
            typed["proposed"] = form.query
    typed |= example_mark(design.machine, original.design.machine if original else None)
    return _machine_page(request, 200, design, typed | {"design": pack(design.model_dump_json())})


@router.post("/projects/save-machine")
def save_machine(request: Request, posted: Posted) -> Response:
    """Saves the actuators that the page showed, whatever would be chosen by now."""
    database, by = database_of(request), user_of(request).name
    try:
        design = Design.model_validate_json(unpack(posted.get("design", ""), MAX_PACKED_BYTES))
    except ValidationError as error:
        raise UserError(_("The machine did not arrive whole. Go back and save it again.")) from error
    for choice in design.choices:
        if choice.order_code is not None:
            choice.order_code = read_order_code(catalogue_of(request), choice.order_code)[0].text
    if is_search(posted):
        return _machine_page(request, 200, design, posted)
    try:
        require_adoption(posted)
        machine = NamedMachine(**dict(checked(Label, posted)), design=design)
        if posted.get("action") == "replace":
            machine_id, version = (whole_number(posted.get(name, "")) for name in ("machine", "version"))
            project_id = projects.replace_machine(database, machine_id, version, machine, by)
        else:
            project_id = projects.save_axes(database, target_of(posted), [], by, [machine])
    except UserError as error:
        status, context = refusal(error)
        if isinstance(error, ConflictError) and (original := _original_machine(request, posted)):
            theirs = _(
                "It is now “{name}”, {quantity} × {numbers}. Yours is kept below: "
                "replace theirs, or save yours as a new machine.",
                name=original.name,
                quantity=original.quantity,
                numbers=" + ".join(choice.order_code or "–" for choice in original.design.choices),
            )
            offer_again(posted, context, original.version, theirs)
        return _machine_page(request, status, design, posted, **context)
    return redirect(f"/projects/{project_id}?saved=1")


def _original_machine(request: Request, typed: dict[str, str]) -> SavedMachine | None:
    with suppress(NotFoundError):
        return projects.get_machine(database_of(request), whole_number(typed.get("machine", "")))
    return None


def _machine_page(request: Request, status: int, design: Design, typed: dict[str, str], **context: Any) -> Response:
    calculations = design.calculations(catalogue_of(request))
    if original := _original_machine(request, typed):
        proposed = _("Take the proposed motors"), f"/projects/save-machine/proposed-motors?{typed.get('proposed')}"
        context |= {
            "original_project": project_title(request, original.project_id),
            "changes": editing.machine_changes(catalogue_of(request), original.design, design),
            "other_ways": [proposed] if typed.get("proposed") else [],
        }
    return page(
        request,
        "save_machine.html",
        status,
        design=design,
        calculations=calculations,
        passes=all(found and not found.failures for found in calculations),
        original=original,
        numbers=[choice.order_code for choice in design.choices if choice.order_code],
        **target_context(request, typed),
        **context,
    )
