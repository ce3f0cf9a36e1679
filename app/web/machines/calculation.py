"""The calculation of each axis of a machine, and the machine's PDF and STEP file."""

from collections.abc import Callable

from fastapi import APIRouter, HTTPException, Request, Response

from app.drawings.machine_step import machine_step
from app.errors import UserError
from app.formats.address import write_query
from app.formats.machine_form import MachineForm
from app.formats.pdf import Paper
from app.i18n import _
from app.services import sheet
from app.services.machines.calculation import axis_calculation
from app.services.machines.report import machine_pdf
from app.services.machines.results import checked_and_sized
from app.services.sheet import remarks, summary
from app.sizing.machines.selection import SizedMachine
from app.web.context import catalogue_of, raw_query, site_of, whole_number
from app.web.guard import priced, public
from app.web.machines.running import run_for
from app.web.rendering import download, page, redirect

router = APIRouter()


def _to_machine(form: MachineForm) -> Response:
    """Its page shows what is missing or wrong, and why an axis has no actuator."""
    return redirect(f"/machine?{form.query}")


async def _answer(request: Request, respond: Callable[[MachineForm, SizedMachine], Response]) -> Response:
    form = MachineForm.of_query(raw_query(request))
    machine = form.machine
    if machine is None:
        return _to_machine(form)

    def work() -> Response:
        try:
            sized = checked_and_sized(catalogue_of(request), machine)
        except UserError:
            return _to_machine(form)
        return respond(form, sized)

    return await run_for(machine, work)


@router.get("/machine/axes/{number}")
@public
@priced
async def show_axis(request: Request, number: str) -> Response:
    def respond(form: MachineForm, sized: SizedMachine) -> Response:
        index = whole_number(number) - 1
        if not 0 <= index < len(sized.axes):
            raise HTTPException(404)
        calculation = axis_calculation(catalogue_of(request), sized, index, form.display)
        if calculation is None:
            return _to_machine(form)
        other_units = [pair for pair in form.pairs() if pair[0] != "units"]
        if form.display.system == "mm":
            other_units.append(("units", "in"))
        return page(
            request,
            "machine/calculation.html",
            link=form.query,
            machine_query=form.query,
            other_units=write_query(other_units),
            calculation=calculation,
            axes=[(n + 1, sized.machine.name_of(n)) for n, chosen in enumerate(sized.chosen) if chosen],
            summary=summary,
            warnings=remarks.with_drive_warnings(calculation),
            sections=sheet.working(calculation),
            disclaimer=_(remarks.DISCLAIMER),
        )

    return await _answer(request, respond)


@router.get("/machine/{paper}.pdf")
@public
async def report(request: Request, paper: Paper) -> Response:
    def respond(form: MachineForm, sized: SizedMachine) -> Response:
        pdf = machine_pdf(catalogue_of(request), sized, site_of(request), paper, form.display)
        return download(pdf, "machine", "pdf")

    return await _answer(request, respond)


@router.get("/machine/model.step")
@public
async def model(request: Request) -> Response:
    def respond(form: MachineForm, sized: SizedMachine) -> Response:
        if not all(sized.chosen):
            return _to_machine(form)
        return download(machine_step(catalogue_of(request), sized), "machine", "step")

    return await _answer(request, respond)
