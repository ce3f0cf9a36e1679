"""Makes a draft in one step: from pasted model numbers, a calculation or a machine."""

from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

from app.errors import UserError
from app.formats.machine_form import MachineForm
from app.formats.number_list import read_number_list
from app.i18n import _, ngettext
from app.services import customers
from app.services.examples import has_example_loads
from app.services.projects import Axis
from app.services.quotes import starting
from app.services.saved_machines import Design
from app.services.typed import Line, checked
from app.sizing.application import Application
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import PinError
from app.web.context import Posted, address_form, catalogue_of, database_of, parameter, raw_query
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.rendering import page, redirect
from app.web.sheet import finished_calculation

router = APIRouter()


class _Buyer(BaseModel):
    customer: Line = ""


def _page(request: Request, status: int, typed: dict[str, str], **context: Any) -> Response:
    names = customers.customer_names(database_of(request))
    return page(request, "quote_new.html", status, **{"typed": typed, "names": names, "bad_lines": []} | context)


@router.get("/quotes/new")
def paste_form(request: Request) -> Response:
    return _page(request, 200, {name: parameter(request, name) for name in ("text", "customer")})


@router.post("/quotes/new")
def from_numbers(request: Request, posted: Posted) -> Response:
    """A Quote button has its model number in the link."""
    typed = {"text": parameter(request, "text")} | posted
    try:
        customer = checked(_Buyer, typed).customer
        entries, bad = read_number_list(catalogue_of(request), typed["text"])
        if not bad:
            quote_id = starting.quote_numbers(database_of(request), entries, user_of(request).name, customer)
            return redirect(f"/quotes/{quote_id}")
    except UserError as error:
        status, context = refusal(error)
        return _page(request, status, typed, **context)
    problem = ngettext(
        "{count} line cannot be read, so no draft is made yet. Correct or remove it.",
        "{count} lines cannot be read, so no draft is made yet. Correct or remove them.",
        len(bad),
    )
    return _page(request, 422, typed, problem=problem, bad_lines=bad)


@router.post("/quotes/new/sheet/{code}")
def from_calculation(request: Request, code: str) -> Response:
    form = address_form(request)
    calculation = finished_calculation(request, code, form)
    if isinstance(calculation, Response):
        return calculation
    chosen = {"order_code": calculation.code.text, "motor": form.motor, "units": form.display.system}
    axis = Axis.model_validate({"name": _("Axis"), "application": form.application} | chosen)
    return _to_draft(starting.quote_axis(database_of(request), axis, user_of(request).name), axis.application)


@router.post("/quotes/new/machine")
def from_machine(request: Request) -> Response:
    form = MachineForm.of_query(raw_query(request))
    try:
        design = Design.of(catalogue_of(request), form.machine, form.display.system) if form.machine else None
    except PinError:
        design = None
    if design is None:
        return redirect(f"/machine?{form.query}")
    return _to_draft(starting.quote_machine(database_of(request), design, user_of(request).name), design.machine)


def _to_draft(quote_id: int, job: Application | Machine) -> Response:
    return redirect(f"/quotes/{quote_id}?example=1" if has_example_loads(job) else f"/quotes/{quote_id}")
