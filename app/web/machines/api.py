"""Machines in the JSON API."""

from typing import Any

from fastapi import APIRouter, HTTPException, Request, Response

from app.errors import UserError
from app.formats.display import Display
from app.i18n import speaking
from app.services.machines.report import machine_pdf
from app.services.machines.results import checked_and_sized, machine_structs
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import SizedMachine
from app.web import api, schemas
from app.web.context import catalogue_of, site_of
from app.web.guard import public
from app.web.machines.running import run_for
from app.web.rendering import download

router = APIRouter(route_class=api.router.route_class)

TOO_LARGE: dict[int | str, dict[str, Any]] = {
    413: {"model": schemas.Refusal, "description": "The body is over 1 MB."}  # not for users
}


def _sized(request: Request, machine: Machine, *place: str) -> SizedMachine:
    """`place` is where the machine stands in the body."""
    try:
        return checked_and_sized(catalogue_of(request), machine)
    except UserError as error:
        path = [int(part) if part.isdecimal() else part for part in error.field.split(".")]
        raise HTTPException(
            422, [{"type": "value_error", "loc": ["body", *place, *path], "msg": str(error)}]
        ) from error


@router.post("/api/v1/machines", response_model=schemas.SizedMachine, responses=TOO_LARGE, summary="Size a machine")
@public
async def size(request: Request, machine: Machine) -> Response:
    """For each of up to three axes that carry one another: its ranking, and the actuator that is taken."""

    def answer() -> Response:
        return api.json_response(machine_structs(catalogue_of(request), _sized(request, machine)))

    return await run_for(machine, answer, brief=True)


@router.post(
    "/api/v1/machine-reports",
    response_class=Response,
    responses={200: {"content": {"application/pdf": {}}}, **TOO_LARGE},
    summary="Make a machine's report",
)
@public
async def machine_report(request: Request, body: schemas.MachineReportRequest) -> Response:
    """A PDF with the machine's picture and parts list, and then the calculation of each axis."""

    def answer() -> Response:
        sized = _sized(request, body.machine, "machine")
        with speaking(body.language):
            pdf = machine_pdf(catalogue_of(request), sized, site_of(request), body.paper, Display(body.units))
        return download(pdf, "machine", "pdf")

    return await run_for(body.machine, answer)
