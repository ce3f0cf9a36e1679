"""The team's motors: everyone who is signed in reads them, and admins import and edit them."""

from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import TypeAdapter, ValidationError

from app.catalogue.records import TeamMotor
from app.catalogue.units import Catalogue
from app.errors import ConflictError, UserError
from app.formats.display import exact
from app.formats.motor_list.fields import FIELDS, flange_field
from app.formats.motor_list.form import in_this_language, read_form, texts_of
from app.formats.motor_list.sheet import MotorSheet, motor_file, read_motors
from app.formats.packing import pack, unpack
from app.formats.tables.decoding import CODE_PAGES
from app.i18n import _
from app.services.team_motors import editing
from app.web.context import MAX_FORM_BYTES, Posted, catalogue_of, database_of, installation_of, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import admin_only
from app.web.rendering import download, page, redirect
from app.web.uploads import read_upload

_MOTORS = TypeAdapter(list[TeamMotor])
_MAX_PREVIEW_BYTES = 2_000_000

router = APIRouter()


def _page(request: Request, template: str, status: int, **context: Any) -> Response:
    packaged = catalogue_of(request).packaged
    listed = {row.model: row for row in packaged.tables.motor_flanges if row.kind == "servo"}
    return page(request, template, status, packaged=packaged, listed=listed, fields=FIELDS, exact=exact, **context)


def _stored(request: Request) -> Catalogue:
    return installation_of(request).refreshed_catalogue()


def _done(request: Request, what: str) -> Response:
    """This worker has the change before it answers."""
    _stored(request)
    return redirect(f"/motors?{what}=1")


def _list(request: Request, status: int = 200, **context: Any) -> Response:
    catalogue = _stored(request)
    return _page(
        request,
        "motors.html",
        status,
        motors=catalogue.team_motors,
        others=[rating for rating in catalogue.motor_ratings.values() if not rating.by_team],
        saved=parameter(request, "saved"),
        removed=parameter(request, "removed"),
        encodings=CODE_PAGES,
        **context,
    )


@router.get("/motors")
def motor_list(request: Request) -> Response:
    return _list(request)


@router.get("/motors/{name}.{kind}")
def motor_list_file(request: Request, name: Literal["template", "list"], kind: Literal["csv", "xlsx"]) -> Response:
    catalogue = _stored(request)
    return download(motor_file(catalogue, catalogue.team_motors if name == "list" else (), kind), f"motor-{name}", kind)


def _preview(request: Request, status: int, sheet: MotorSheet, posted: dict[str, str], **context: Any) -> Response:
    """The motors go into the page only when they may be imported. A row that is left out never removes its motor."""
    leave_out = "leave_out" in posted
    is_ready = not sheet.problems or (leave_out and bool(sheet.bad_rows and sheet.motors))
    is_update = "hx-request" in request.headers
    return _page(
        request,
        "motors_update.html" if is_update else "motors_preview.html",
        200 if is_update else status if is_ready else 422,
        sheet=sheet,
        changes=editing.changes(database_of(request), sheet.motors),
        packed=pack(_MOTORS.dump_json(sheet.motors).decode()) if is_ready else "",
        leave_out=leave_out,
        remove_others="remove_others" in posted and not sheet.problems,
        **context,
    )


@router.post("/motors/preview", max_body_size=MAX_FORM_BYTES)
@admin_only
async def preview(request: Request, posted: Posted) -> Response:
    try:
        upload, sheet = await read_upload(request, "motors", read_motors, catalogue_of(request))
    except UserError as error:
        status, context = refusal(error, posted)
        return await run_in_threadpool(_list, request, status, **context)
    return await run_in_threadpool(_preview, request, 200, sheet, posted, upload=upload)


@router.post("/motors", max_body_size=MAX_FORM_BYTES)
@admin_only
def import_motors(request: Request, posted: Posted) -> Response:
    try:
        motors = _MOTORS.validate_json(unpack(posted.get("motors", ""), _MAX_PREVIEW_BYTES))
    except ValidationError as error:
        raise UserError(_("The preview is damaged. Upload the file again.")) from error
    version = whole_number(posted.get("version", ""))
    try:
        editing.import_motors(database_of(request), catalogue_of(request), motors, version, "remove_others" in posted)
    except ConflictError as error:
        return _preview(request, 409, MotorSheet(motors), posted, upload=None, problem=str(error))
    return _done(request, "saved")


def _form(request: Request, status: int, **context: Any) -> Response:
    return _page(request, "motors_edit.html", status, flange_field=flange_field, **context)


def _texts(request: Request, model: str) -> dict[str, str]:
    """The form for a motor: with the team's figures, or else with the packaged ones to start from."""
    catalogue = catalogue_of(request).packaged
    if stored := editing.stored_motor(database_of(request), model):
        return texts_of(catalogue, stored.motor) | {"was": stored.motor.model, "version": str(stored.version)}
    rating = catalogue.motor_ratings.get(model)
    return (texts_of(catalogue, rating) | {"source": ""} if rating else {"model": model}) | {"version": "0"}


@router.get("/motors/edit")
@admin_only
def motor_form(request: Request) -> Response:
    if "kept" in request.scope:
        request.scope["kept"] = in_this_language(request.scope["kept"])
    return _form(request, 200, typed=_texts(request, parameter(request, "model")))


@router.post("/motors/edit")
@admin_only
def save_motor(request: Request, posted: Posted) -> Response:
    posted = in_this_language(posted)
    model = was = posted.get("was", "")
    try:
        motor = read_form(catalogue_of(request), posted)
        model = was or motor.model
        editing.save_motor(database_of(request), motor, was, whole_number(posted.get("version", "")))
    except UserError as error:
        stored = _texts(request, model) if isinstance(error, ConflictError) else None
        if stored and "was" not in stored:
            stored = {"version": "0"}
        status, context = refusal(error, posted, stored)
        return _form(request, status, **context)
    return _done(request, "saved")


@router.post("/motors/remove")
@admin_only
def remove_motor(request: Request, posted: Posted) -> Response:
    model = posted.get("was", "")
    try:
        editing.remove_motor(database_of(request), model, whole_number(posted.get("version", "")))
    except ConflictError:
        problem = _("Someone else changed this motor meanwhile, so it was not removed. Here it is as they saved it.")
        return _form(request, 409, typed=_texts(request, model), problem=problem)
    return _done(request, "removed")
