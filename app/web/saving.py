"""Saves an axis from the selector, a whole batch or a machine to a project."""

from contextlib import suppress
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import TypeAdapter, ValidationError

from app.catalogue.reader import read_order_code
from app.errors import ConflictError, NotFoundError, UserError
from app.formats.machine_form import MachineForm
from app.formats.packing import pack, unpack
from app.i18n import _
from app.services import projects
from app.services.projects import Axis, Details, Label, SavedAxis
from app.services.saved_machines import Design, NamedMachine, SavedMachine
from app.services.typed import checked
from app.sizing.machines.selection import PinError
from app.web.context import Posted, address_form, catalogue_of, database_of, raw_query, whole_number
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.rendering import page, redirect
from app.web.sheet import finished_calculation

_AXES = TypeAdapter(list[Axis])
_MAX_AXES_BYTES = 2_000_000

router = APIRouter()


@router.get("/projects/save/{code}")
def save_form(request: Request, code: str) -> Response:
    form = address_form(request)
    calculation = finished_calculation(request, code, form)
    if isinstance(calculation, Response):
        return calculation
    axis = Axis.model_validate(
        {
            "name": _("Axis"),
            "application": form.application,
            "order_code": calculation.code.text,
            "motor": form.motor,
            "units": form.display.system,
        }
    )
    typed = {
        "axes": pack(_AXES.dump_json([axis]).decode()),
        "quantity": "1",
        "project": form.settings.get("project", ""),
    }
    typed["axis"], _dot, typed["version"] = form.settings.get("axis", "").partition(".")
    if original := _original(request, typed):
        typed |= {"name": original.name, "quantity": str(original.quantity), "project": str(original.project_id)}
    return _page(request, 200, [axis], typed, query=form.query)


@router.post("/projects/save")
def save(request: Request, posted: Posted) -> Response:
    axes, database, by = _unpacked(request, posted), database_of(request), user_of(request).name
    if "action" not in posted:
        return _page(request, 200, axes, posted | {"name": axes[0].name, "quantity": str(axes[0].quantity)})
    try:
        if len(axes) == 1:
            axes = [axes[0].model_copy(update=dict(checked(Label, posted)))]
        if posted["action"] == "replace":
            axis_id, version = (whole_number(posted.get(name, "")) for name in ("axis", "version"))
            project_id = projects.replace_axis(database, axis_id, version, axes[0], by)
        else:
            project_id = projects.save_axes(database, _target(posted), axes, by)
    except UserError as error:
        status, context = refusal(error)
        if isinstance(error, ConflictError) and (original := _original(request, posted)):
            posted["version"] = str(original.version)
            context["problem"] += " " + _(
                "It is now “{name}”, {quantity} × {number}. Yours is kept below: "
                "replace theirs, or save yours as a new axis.",
                name=original.name,
                quantity=original.quantity,
                number=original.order_code or "–",
            )
        return _page(request, status, axes, posted, **context)
    return redirect(f"/projects/{project_id}?saved=1")


def _target(posted: dict[str, str]) -> int | Details:
    """The chosen project's id, or the details of a new one."""
    target = whole_number(posted.get("project", ""))
    if target and posted.get("customer", "").strip():
        raise UserError(_("Choose “A new project” for a new customer, or empty this field."), "customer")
    return target or checked(Details, posted)


def _unpacked(request: Request, posted: dict[str, str]) -> list[Axis]:
    try:
        axes = _AXES.validate_json(unpack(posted.get("axes", ""), _MAX_AXES_BYTES))
    except ValidationError:
        axes = []
    if not axes:
        raise UserError(_("The axes did not arrive whole. Go back and save them again."))
    for axis in axes:
        if axis.order_code is not None:
            axis.order_code = read_order_code(catalogue_of(request), axis.order_code)[0].text
    return axes


def _original(request: Request, typed: dict[str, str]) -> SavedAxis | None:
    """The saved axis that was opened for editing, unless it has been removed since."""
    with suppress(NotFoundError):
        return projects.get_axis(database_of(request), whole_number(typed.get("axis", "")))
    return None


def _project_menu(request: Request, typed: dict[str, str]) -> dict[str, str]:
    database = database_of(request)
    recent = projects.project_page(database).rows
    with suppress(NotFoundError):
        recent = [projects.get_project(database, whole_number(typed.get("project", ""))).row, *recent]
    choices = {str(row["id"]): " · ".join(filter(None, (row["customer"], row["reference"]))) for row in recent}
    return {"": _("A new project")} | choices


def _page(request: Request, status: int, axes: list[Axis], typed: dict[str, str], **context: Any) -> Response:
    calculation = axes[0].calculation(catalogue_of(request)) if len(axes) == 1 else None
    return page(
        request,
        "save.html",
        status,
        axes=axes,
        typed=typed,
        projects=_project_menu(request, typed),
        original=_original(request, typed),
        failures=calculation.failures if calculation else [],
        **context,
    )


@router.get("/projects/save-machine")
def save_machine_form(request: Request) -> Response:
    form, design = MachineForm.of_query(raw_query(request)), None
    if form.machine:
        with suppress(PinError):
            design = Design.of(catalogue_of(request), form.machine, form.display.system)
    if design is None:
        return redirect(f"/machine?{form.query}")
    typed = {"design": pack(design.model_dump_json()), "quantity": "1", "project": form.settings.get("project", "")}
    typed["machine"], _dot, typed["version"] = form.settings.get("machine", "").partition(".")
    if original := _original_machine(request, typed):
        typed |= {"name": original.name, "quantity": str(original.quantity), "project": str(original.project_id)}
    return _machine_page(request, 200, design, typed)


@router.post("/projects/save-machine")
def save_machine(request: Request, posted: Posted) -> Response:
    """Saves the actuators that the page showed, whatever would be chosen by now."""
    database, by = database_of(request), user_of(request).name
    try:
        design = Design.model_validate_json(unpack(posted.get("design", ""), _MAX_AXES_BYTES))
    except ValidationError as error:
        raise UserError(_("The machine did not arrive whole. Go back and save it again.")) from error
    for choice in design.choices:
        if choice.order_code is not None:
            choice.order_code = read_order_code(catalogue_of(request), choice.order_code)[0].text
    try:
        machine = NamedMachine(**dict(checked(Label, posted)), design=design)
        if posted.get("action") == "replace":
            machine_id, version = (whole_number(posted.get(name, "")) for name in ("machine", "version"))
            project_id = projects.replace_machine(database, machine_id, version, machine, by)
        else:
            project_id = projects.save_axes(database, _target(posted), [], by, [machine])
    except UserError as error:
        status, context = refusal(error)
        if isinstance(error, ConflictError) and (original := _original_machine(request, posted)):
            posted["version"] = str(original.version)
            context["problem"] += " " + _(
                "It is now “{name}”, {quantity} × {numbers}. Yours is kept below: "
                "replace theirs, or save yours as a new machine.",
                name=original.name,
                quantity=original.quantity,
                numbers=" + ".join(choice.order_code or "–" for choice in original.design.choices),
            )
        return _machine_page(request, status, design, posted, **context)
    return redirect(f"/projects/{project_id}?saved=1")


def _original_machine(request: Request, typed: dict[str, str]) -> SavedMachine | None:
    with suppress(NotFoundError):
        return projects.get_machine(database_of(request), whole_number(typed.get("machine", "")))
    return None


def _machine_page(request: Request, status: int, design: Design, typed: dict[str, str], **context: Any) -> Response:
    calculations = design.calculations(catalogue_of(request))
    return page(
        request,
        "save_machine.html",
        status,
        design=design,
        calculations=calculations,
        passes=all(found and not found.failures for found in calculations),
        typed=typed,
        projects=_project_menu(request, typed),
        original=_original_machine(request, typed),
        **context,
    )
