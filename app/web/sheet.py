"""The calculation sheet of one unit, with its configurator and its PDF."""

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

from app.catalogue.meanings import bracket_name
from app.catalogue.motor_numbers import listing_for
from app.catalogue.reader import read_order_code
from app.formats.address import write_query
from app.formats.fields import MOTOR, MOTOR_RATINGS, MOTOR_STEPPER, PULL_OUT
from app.formats.form import Form
from app.formats.pdf import Paper
from app.i18n import ENGLISH, _, language
from app.services import configurator, sheet
from app.services.calculation import Calculation
from app.services.examples import has_example_loads
from app.services.motors import mountable
from app.services.report import report_pdf
from app.services.sheet import drive, remarks, summary
from app.web.api import is_quick
from app.web.context import Posted, address_form, catalogue_of, site_of
from app.web.editing import being_edited
from app.web.form_view import FormView
from app.web.guard import priced, public
from app.web.motor_fields import MotorFields
from app.web.motor_menu import motor_menu
from app.web.rendering import download, page, redirect

_QUICK_ROWS = 6
"""With more, the page takes long enough to hold up other requests."""

router = APIRouter()


def calculation_of(request: Request, code: str, form: Form) -> Calculation | None:
    """None where the address holds no whole application."""
    return Calculation.of_form(catalogue_of(request), form, code) if form.application else None


def to_selector(request: Request, code: str, form: Form) -> Response:
    """The selector shows what is missing or wrong, and checks the unit once it is put right."""
    unit = read_order_code(catalogue_of(request), code)[0].text
    return redirect(f"/?{write_query([*(pair for pair in form.pairs() if pair[0] != 'unit'), ('unit', unit)])}")


def finished_calculation(request: Request, code: str, form: Form) -> Calculation | Response:
    """For printing or saving. While any field is in error, the page that shows it instead."""
    calculation = calculation_of(request, code, form)
    if calculation is None:
        return to_selector(request, code, form)
    return redirect(f"/sheet/{calculation.code}?{form.query}#motor-choice") if form.errors else calculation


def other_units_query(form: Form) -> str:
    """The same application in the other system of units."""
    pairs = [pair for pair in form.pairs() if pair[0] != "units"]
    if form.display.system == "mm":
        pairs.append(("units", "in"))
    return write_query(pairs)


@router.get("/sheet/{code}", name="show")
@public
@priced
async def open_calculation(request: Request, code: str) -> Response:
    form = address_form(request)
    if is_quick(form, _QUICK_ROWS):
        return _show(request, code, form)
    return await run_in_threadpool(_show, request, code, form)


def show(request: Request, code: str) -> Response:
    """The same page, for a caller that is not async."""
    return _show(request, code, address_form(request))


def _show(request: Request, code: str, form: Form) -> Response:
    calculation = calculation_of(request, code, form)
    return _sheet(request, "sheet.html", calculation, form, []) if calculation else to_selector(request, code, form)


@router.get("/sheet/{code}/{paper}.pdf")
@public
def report(request: Request, code: str, paper: Paper) -> Response:
    form = address_form(request)
    calculation = finished_calculation(request, code, form)
    if isinstance(calculation, Response):
        return calculation
    return download(report_pdf(calculation, site_of(request), paper), calculation.code.text, "pdf")


@router.post("/sheet")
@public
@priced
def configure(request: Request, posted: Posted) -> Response:
    before = Form.of_query(posted.get("query", ""))
    calculation = calculation_of(request, posted.get("code", ""), before)
    if calculation is None:
        return to_selector(request, posted.get("code", ""), before)
    chosen = {name.removeprefix("o_"): text for name, text in posted.items() if name.startswith("o_")}
    code, notices = configurator.configure(calculation, chosen)
    motor = MotorFields.of_posted(posted, before.display.system)
    catalogue, name = calculation.catalogue, motor.form.texts["motor"]
    listed_before = listing_for(catalogue, code.size, before.texts.get("motor", ""))
    if motor.newly_picked or listing_for(catalogue, code.size, name) != listed_before:
        code = configurator.with_motor(catalogue, code, name, bool(calculation.application.gear_ratio))
    kept = before.pairs(motor=False)
    if "axis" in before.settings and before.settings.get("unit") == calculation.code.text:
        # The saved axis's actuator takes its new options back to the selector.
        kept = [(name, code.text if name == "unit" else text) for name, text in kept]
    form = Form([*kept, *(pair for pair in motor.form.pairs() if pair[0] in MOTOR)])
    address = f"/sheet/{code}?{form.query}"
    changed = calculation_of(request, code.text, form)
    if "hx-request" not in request.headers or changed is None:
        return redirect(address)
    response = _sheet(request, "sheet/_body.html", changed, form, notices, motor)
    response.headers["HX-Replace-Url"] = address
    return response


def _sheet(
    request: Request,
    template: str,
    calculation: Calculation,
    form: Form,
    notices: list[str],
    typed: MotorFields | None = None,
) -> Response:
    """`typed` holds the motor's fields as they are being typed."""
    catalogue, code = calculation.catalogue, calculation.code
    motor = typed or MotorFields.of_address(catalogue, code.size, form)
    view = FormView(motor.form)
    controls = {name: view[name] for name in MOTOR if name != "motor"}
    if typed:
        controls = {name: control._replace(text=motor.form.texts.get(name, "")) for name, control in controls.items()}
        controls[PULL_OUT] = controls[PULL_OUT]._replace(text=typed.curve)
    geared = bool(calculation.application.gear_ratio)
    picked = mountable(catalogue, code.size, geared).get(motor.picked)
    fixes = [
        (s.text, f"/sheet/{configurator.carry_options(catalogue, code, s.unit)}?{form.query_with(s.application)}")
        for s in calculation.suggestions
    ]
    return page(
        request,
        template,
        query=form.query,
        other_units=other_units_query(form),
        form=form,
        editing=being_edited(request, form),
        is_example=has_example_loads(calculation.application),
        calculation=calculation,
        code=code.text,
        summary=summary,
        drive=drive,
        warnings=remarks.warnings(calculation),
        disclaimer=_(remarks.DISCLAIMER),
        fixes=fixes,
        sections=sheet.working(calculation),
        options=configurator.options_of(calculation),
        notices=notices,
        motors=motor_menu(catalogue, code.size, geared),
        picked_stepper=picked is not None and picked.kind == "stepper",
        picked=motor.picked,
        parked=motor.parked,
        motor_name=motor.name,
        servo_controls=[controls[name] for name in MOTOR_RATINGS],
        stepper_controls=[controls[name] for name in MOTOR_STEPPER if name != PULL_OUT],
        curve=controls[PULL_OUT],
        coupling=controls["motor_coupling_inertia_1e4_kgm2"],
        exact=motor.form.settings["exact"] if typed else form.exact,
        typed_in=motor.form.settings.get("typed_in", ENGLISH) if typed else language(),
        brackets=[bracket_name(bracket) for bracket in configurator.brackets_for(catalogue, code.size)],
    )
