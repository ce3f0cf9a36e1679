"""The list of projects, and one project with its axes and machines."""

from typing import Any

from fastapi import APIRouter, Request, Response

from app.errors import ConflictError, UserError
from app.formats.address import write_query
from app.formats.machine_form import machine_pairs
from app.services import projects
from app.services.customers import customer_names
from app.services.projects import Details, Edit, Project, SavedAxis
from app.services.quotes.lifecycle import create_quote, quote_name
from app.services.saved_machines import SavedMachine
from app.services.typed import checked, typed_rows
from app.web.context import Posted, catalogue_of, database_of, page_number, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.project_prices import project_prices
from app.web.rendering import page, redirect

router = APIRouter()


def _list(request: Request, status: int = 200, **context: Any) -> Response:
    filters = {name: parameter(request, name) for name in ("search", "archived")}
    found = projects.project_page(
        database_of(request), filters["search"], bool(filters["archived"]), page_number(request)
    )
    context["customer_names"] = customer_names(database_of(request))
    return page(request, "projects.html", status, found=found, filters=filters, **context)


@router.get("/projects")
def project_list(request: Request) -> Response:
    return _list(request)


@router.post("/projects")
def create(request: Request, posted: Posted) -> Response:
    try:
        project_id = projects.save_axes(database_of(request), checked(Details, posted), [], user_of(request).name)
    except UserError as error:
        status, context = refusal(error, posted)
        return _list(request, status, **context)
    return redirect(f"/projects/{project_id}")


def _texts(project: Project) -> dict[str, str]:
    texts = {name: str(project.row[name]) for name in (*Details.model_fields, "version")}
    for group, items in ("axes", project.axes), ("machines", project.machines):
        for item in items:
            texts |= {f"{group}.{item.id}.name": item.name, f"{group}.{item.id}.quantity": str(item.quantity)}
    return texts


def _axis_row(request: Request, axis: SavedAxis) -> dict[str, Any]:
    calculation = axis.calculation(catalogue_of(request))
    pairs = [*axis.pairs(), ("axis", f"{axis.id}.{axis.version}")]
    pinned = [("unit", calculation.code.text)] if calculation else []
    return {"axis": axis, "calculation": calculation, "query": write_query(pairs + pinned)}


def _machine_row(request: Request, saved: SavedMachine) -> dict[str, Any]:
    catalogue, design = catalogue_of(request), saved.design
    machine, kept = design.pinned(), design.reopened(catalogue)[1]
    return {
        "saved": saved,
        "calculations": design.calculations(catalogue),
        "query": write_query([*machine_pairs(machine, design.units), ("machine", f"{saved.id}.{saved.version}")]),
        "kept": [machine.name_of(index) for index in kept],
    }


def _project(request: Request, status: int, project: Project, **context: Any) -> Response:
    axes = [_axis_row(request, axis) for axis in project.axes]
    context |= project_prices(request, project)
    context["machines"] = [_machine_row(request, machine) for machine in project.machines]
    context["customer_names"] = customer_names(database_of(request))
    saved = parameter(request, "saved")
    return page(
        request, "project.html", status, project=project, axes=axes, quote_name=quote_name, saved=saved, **context
    )


@router.get("/projects/{project_id}")
def show(request: Request, project_id: int) -> Response:
    project = projects.get_project(database_of(request), project_id)
    return _project(request, 200, project, typed=_texts(project))


@router.post("/projects/{project_id}")
def edit(request: Request, project_id: int, posted: Posted) -> Response:
    """Every button of the page saves what was typed before it does its own job."""
    database, by, action = database_of(request), user_of(request).name, posted.get("action", "")
    try:
        changes = checked(Edit, posted | {group: typed_rows(posted, group) for group in ("axes", "machines")})
        projects.edit_project(database, project_id, whole_number(posted.get("version", "")), changes, action, by)
    except UserError as error:
        project = projects.get_project(database, project_id)
        stored = _texts(project)
        status, context = refusal(error, stored | posted, stored if isinstance(error, ConflictError) else None)
        return _project(request, status, project, **context)
    if action == "quote":
        return redirect(f"/quotes/{create_quote(database, project_id, by)}")
    if action == "ask-copy":
        return redirect(f"/projects/{project_id}/copy")
    if action == "duplicate":
        return redirect(f"/projects/{projects.duplicate_project(database, project_id, by)}?saved=1")
    if action == "add-machine":
        return redirect(f"/machine?project={project_id}")
    return redirect(f"/?project={project_id}" if action == "add" else f"/projects/{project_id}?saved=1")


def _copy_page(request: Request, status: int, project_id: int, **context: Any) -> Response:
    database = database_of(request)
    context |= {"project": projects.get_project(database, project_id), "customer_names": customer_names(database)}
    return page(request, "project_copy.html", status, **context)


@router.get("/projects/{project_id}/copy")
def copy_form(request: Request, project_id: int) -> Response:
    return _copy_page(request, 200, project_id)


@router.post("/projects/{project_id}/copy")
def copy(request: Request, project_id: int, posted: Posted) -> Response:
    try:
        details = checked(Details, posted)
        copy_id = projects.duplicate_project(database_of(request), project_id, user_of(request).name, details)
    except UserError as error:
        status, context = refusal(error, posted)
        return _copy_page(request, status, project_id, **context)
    return redirect(f"/projects/{copy_id}?saved=1")
