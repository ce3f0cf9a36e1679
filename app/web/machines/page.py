"""The machine page. As on the selector, the form is posted and the answer holds the link."""

from dataclasses import dataclass, field, replace
from functools import partial

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.address import parse_query
from app.formats.machine_form import MachineForm, machine_pairs
from app.formats.machine_form.edits import edited
from app.formats.machine_form.names import MAX_ROWS
from app.i18n import _
from app.services.machines.calculation import axis_calculation
from app.services.machines.layouts import EXAMPLE, LAYOUTS
from app.services.machines.lone_axis import as_machine, left_behind
from app.services.machines.options import with_options
from app.services.machines.rearranging import layout_of, rearranged
from app.services.makers import check_makers
from app.sizing.machines.selection import PinError, SizedMachine, size_machine
from app.sizing.proposal import makers_of
from app.web.context import address_form, catalogue_of, posted_pairs, prices_of, raw_query
from app.web.editing import being_edited
from app.web.guard import priced, public
from app.web.machines.page_form import MachineView
from app.web.machines.page_results import results_of
from app.web.machines.running import run_for
from app.web.rendering import page, redirect

router = APIRouter()

_OPTION = "option."
"""Starts the names of the lists of options, which count only when their button is pressed."""
_LISTS = "lists"
"""Asks for each axis's ranking and rejects. They are four fifths of the page, and are sent once one is unfolded."""


@dataclass
class _Step:
    """A form, and what the last button did to it."""

    form: MachineForm
    focus: str = ""
    notices: list[str] = field(default_factory=list)
    undo: str = ""
    """The link from before, where the button has left something out."""
    options: tuple[int, dict[str, str]] | None = None
    """The number of an axis, and the options that it is still to be given."""
    option_notices: dict[int, list[str]] = field(default_factory=dict)
    left_behind: list[str] = field(default_factory=list)
    lists: bool = False


@router.get("/machine")
@public
@priced
async def machine(request: Request) -> Response:
    pairs = parse_query(raw_query(request))
    form = MachineForm(pairs)
    if not form.texts and not form.strays:
        form = MachineForm([*machine_pairs(EXAMPLE), *pairs])
    return await _answer(request, "machine.html", _Step(form))


@router.get("/machine/from-selector")
@public
@priced
async def from_selector(request: Request) -> Response:
    """Takes a selector's link."""
    lone = address_form(request)
    if lone.application is None:
        return redirect(f"/?{lone.query}")
    pairs = machine_pairs(as_machine(lone.application), lone.display.system)
    renamed = {"project": "project", "unit": "axes.1.order_code"}
    pairs += [(renamed[name], text) for name, text in lone.carried if name in renamed]
    left = list(left_behind(lone.application, lone.display))
    if lone.motor or lone.errors:
        left.append(_("Your motor is left out. Each axis of a machine gets a proposed motor."))
    hint = _("This is your axis from the selector. Pick a layout, or say how it is held and add axes.")
    return await _answer(request, "machine.html", _Step(MachineForm(pairs), notices=[hint], left_behind=left))


@router.post("/machine")
@public
@priced
async def update(request: Request) -> Response:
    pairs = await posted_pairs(request)
    form = MachineForm(pair for pair in pairs if pair[0] not in ("action", _LISTS) and not pair[0].startswith(_OPTION))
    posted, is_live = dict(pairs), "hx-request" in request.headers
    if not is_live and not posted.get("action") and _LISTS not in posted:
        return redirect(f"/machine?{form.query}")
    step = replace(_acted(form, posted), lists=_LISTS in posted)
    return await _answer(request, "machine/_update.html" if is_live else "machine.html", step)


async def _answer(request: Request, template: str, step: _Step) -> Response:
    work, machine = partial(_render, request, template, step), step.form.machine
    return await (run_for(machine, work) if machine else run_in_threadpool(work))


def _acted(form: MachineForm, posted: dict[str, str]) -> _Step:
    action = posted.get("action", "")
    verb, _colon, subject = action.partition(":")
    numbers = {f"axes.{number}": number for number in form.motions}
    if verb == "layout" and subject in LAYOUTS:
        changed, notices = rearranged(form, subject)
        return _Step(changed, f"layout-{subject}", notices, form.query if notices else "")
    if verb == "options" and subject in numbers:
        prefix = f"{_OPTION}{numbers[subject]}."
        chosen = {name.removeprefix(prefix): text for name, text in posted.items() if name.startswith(prefix)}
        return _Step(form, f"options-{subject}", options=(numbers[subject], chosen))
    if action.startswith("remove:axes:"):
        return _Step(*edited(form, action), [_("The axis and its inputs are removed.")], form.query)
    return _Step(*edited(form, action)) if action else _Step(form)


def _with_options(catalogue: Catalogue, step: _Step, number: int, chosen: dict[str, str]) -> _Step:
    """Pins the axis's actuator, with the options that were chosen for it."""
    sized = _sized(catalogue, step.form)
    calculation = axis_calculation(catalogue, sized, number - 1, step.form.display) if sized else None
    if calculation is None:
        return step
    form, notices = with_options(step.form, calculation, chosen)
    return _Step(form, step.focus, option_notices={number: notices}, lists=step.lists)


def _sized(catalogue: Catalogue, form: MachineForm) -> SizedMachine | None:
    """What only the catalogue can refuse becomes an error of the form."""
    if form.machine is None:
        return None
    for index, axis in enumerate(form.machine.axes):
        try:
            if axis.motor_makers:
                check_makers(catalogue, axis.alone())
        except UserError as error:
            form.errors[f"axes.{index + 1}.motor_makers"] = str(error)
    try:
        return None if form.errors else size_machine(catalogue, form.machine)
    except PinError as error:
        form.errors[f"axes.{error.index + 1}.order_code"] = str(error)
        return None


def _render(request: Request, template: str, step: _Step) -> Response:
    catalogue = catalogue_of(request)
    if step.options:
        step = _with_options(catalogue, step, *step.options)
    form = step.form
    sized = _sized(catalogue, form)
    response = page(
        request,
        template,
        step=step,
        editing=being_edited(request, form),
        form=form,
        view=MachineView(form, makers_of(catalogue)),
        results=results_of(catalogue, sized, form, step.lists, prices_of(request)) if sized else None,
        machine_query=form.query,
        hidden=[(name, form.shown(name)) for name in form.texts if not form.is_active(name)] + form.carried,
        layouts=LAYOUTS,
        current_layout=layout_of(form),
        max_rows=MAX_ROWS,
    )
    if "hx-request" in request.headers:
        response.headers["HX-Replace-Url"] = f"/machine?{form.query}"
    return response
