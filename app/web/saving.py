"""Saves an axis from the selector, or a whole batch, to a project."""

from contextlib import suppress
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import TypeAdapter, ValidationError

from app.catalogue.reader import read_order_code
from app.errors import ConflictError, NotFoundError, UserError
from app.formats.address import write_query
from app.formats.packing import pack, unpack
from app.i18n import _
from app.services import editing, projects
from app.services.calculation import Calculation
from app.services.projects import Axis, Label, SavedAxis
from app.services.typed import checked
from app.web.context import Posted, address_form, catalogue_of, database_of, form_without_proposed_motor, whole_number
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
from app.web.sheet import finished_calculation

_AXES = TypeAdapter(list[Axis])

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
    typed |= example_mark(axis.application, original.application if original else None)
    return _page(request, 200, [axis], typed, query=form.query)


@router.get("/projects/swap/{code}")
def swap(request: Request, code: str) -> Response:
    """Gives the axis that is being edited another actuator. Its options go along, and no motor is added."""
    form = form_without_proposed_motor(request)
    calculation = finished_calculation(request, code, form)
    if isinstance(calculation, Response):
        return calculation
    original = _original(request, {"axis": form.settings.get("axis", "").partition(".")[0]})
    number = editing.with_saved_options(calculation, original.order_code if original else None)
    return redirect(f"/projects/save/{number}?{form.query}")


@router.post("/projects/save")
def save(request: Request, posted: Posted) -> Response:
    axes, database, by = _unpacked(request, posted), database_of(request), user_of(request).name
    if "action" not in posted:
        return _page(request, 200, axes, posted | {"name": axes[0].name, "quantity": str(axes[0].quantity)})
    if is_search(posted):
        return _page(request, 200, axes, posted)
    try:
        require_adoption(posted)
        if len(axes) == 1:
            axes = [axes[0].model_copy(update=dict(checked(Label, posted)))]
        if posted["action"] == "replace":
            axis_id, version = (whole_number(posted.get(name, "")) for name in ("axis", "version"))
            project_id = projects.replace_axis(database, axis_id, version, axes[0], by)
        else:
            project_id = projects.save_axes(database, target_of(posted), axes, by)
    except UserError as error:
        status, context = refusal(error)
        if isinstance(error, ConflictError) and (original := _original(request, posted)):
            theirs = _(
                "It is now “{name}”, {quantity} × {number}. Yours is kept below: "
                "replace theirs, or save yours as a new axis.",
                name=original.name,
                quantity=original.quantity,
                number=original.order_code or "–",
            )
            offer_again(posted, context, original.version, theirs)
        return _page(request, status, axes, posted, **context)
    return redirect(f"/projects/{project_id}?saved=1")


def _unpacked(request: Request, posted: dict[str, str]) -> list[Axis]:
    try:
        axes = _AXES.validate_json(unpack(posted.get("axes", ""), MAX_PACKED_BYTES))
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


def _other_ways(
    original: SavedAxis, axis: Axis, calculation: Calculation | None, version: str
) -> list[tuple[str, str]]:
    """Links that undo a change of actuator, or that take the saved options along to another model."""
    if calculation is None or not original.order_code or original.order_code == axis.order_code:
        return []
    edited = [("axis", f"{original.id}.{version}"), ("unit", original.order_code)]
    kept = write_query([*axis.model_copy(update={"motor": original.motor}).pairs(), *edited])
    ways = [(_("Keep {number}", number=original.order_code), f"/projects/save/{original.order_code}?{kept}")]
    carried = editing.with_saved_options(calculation, original.order_code)
    if carried not in (axis.order_code, original.order_code):
        link = f"/projects/save/{carried}?{write_query([*axis.pairs(), *edited])}"
        ways.append((_("With the saved options: {number}", number=carried), link))
    return ways


def _page(request: Request, status: int, axes: list[Axis], typed: dict[str, str], **context: Any) -> Response:
    calculation = axes[0].calculation(catalogue_of(request)) if len(axes) == 1 else None
    if original := _original(request, typed):
        context |= {
            "original_project": project_title(request, original.project_id),
            "changes": editing.axis_changes(catalogue_of(request), original, axes[0]),
            "other_ways": _other_ways(original, axes[0], calculation, typed.get("version", "")),
        }
    return page(
        request,
        "save.html",
        status,
        axes=axes,
        original=original,
        numbers=[axis.order_code for axis in axes if axis.order_code],
        **target_context(request, typed),
        failures=calculation.failures if calculation else [],
        **context,
    )
