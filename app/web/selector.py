"""The selector page. The form is posted, as the largest cycle is too long for a plain address; the answer holds it."""

from types import SimpleNamespace
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.address import pairs_for, parse_query, write_query
from app.formats.charts.curves import position_plot, speed_plot
from app.formats.fields import MOTOR
from app.formats.form import Form
from app.formats.form_edits import edited
from app.i18n import _, cached_by_language
from app.services.batch import ranking_table
from app.services.makers import check_makers
from app.services.motor_fit import own_motor
from app.services.presets import EXAMPLE, PRESET_UNITS, PRESETS, translated
from app.services.pricing.export import priced_ranking_table
from app.sizing.proposal import makers_of
from app.sizing.ranking import rank
from app.web.api import is_quick
from app.web.context import catalogue_of, form_without_proposed_motor, posted_pairs, prices_of, raw_query
from app.web.editing import being_edited
from app.web.form_view import FormView
from app.web.guard import priced, public
from app.web.ranking_view import price_order, ranking_view
from app.web.rendering import download, page, redirect

router = APIRouter()


@router.get("/")
@public
@priced
async def selector(request: Request) -> Response:
    form = form_without_proposed_motor(request)
    if not form.texts and not form.strays:
        form = Form([*pairs_for(EXAMPLE), *parse_query(raw_query(request))])
    return await _answer(request, "selector.html", form)


@router.post("/")
@public
@priced
async def update(request: Request) -> Response:
    pairs = await posted_pairs(request)
    form, focus = Form(pair for pair in pairs if pair[0] != "action"), ""
    action = dict(pairs).get("action")
    if action == "machine" and form.application:
        link = f"/machine/from-selector?{form.query}"
        return Response(headers={"HX-Redirect": link}) if "hx-request" in request.headers else redirect(link)
    if action == "machine":
        focus = next(iter(form.errors))
    elif action:
        form, focus = edited(form, action)
    if "hx-request" not in request.headers:
        return await _answer(request, "selector.html", form, focus) if action else redirect(f"/?{form.query}")
    response = await _answer(request, "selector/_update.html", form, focus)
    response.headers["HX-Replace-Url"] = f"/?{form.query}"
    return response


@router.get("/ranking.{kind}")
@public
@priced
def export(request: Request, kind: Literal["csv", "xlsx"]) -> Response:
    form, prices = form_without_proposed_motor(request), prices_of(request)
    application = form.application
    if application is None:
        raise UserError(_("The link does not hold a whole application. Export the ranking from the selector."))
    catalogue = catalogue_of(request)
    check_makers(catalogue, application)
    ranking = rank(catalogue, application)
    own = own_motor(catalogue, ranking, form)
    if prices:
        table = priced_ranking_table(catalogue, ranking, prices, price_order(form, prices), own)
    else:
        table = ranking_table(ranking, own, catalogue)
    return download(table.file(kind), "ranking", kind)


async def _answer(request: Request, template: str, form: Form, focus: str = "") -> Response:
    if not is_quick(form):
        return await run_in_threadpool(_render, request, template, form, focus)
    return _render(request, template, form, focus)


def _render(request: Request, template: str, form: Form, focus: str) -> Response:
    catalogue, results, plots = catalogue_of(request), None, []
    _refuse_unknown_makers(catalogue, form)
    if form.application:
        ranking = rank(catalogue, form.application)
        results = ranking_view(catalogue, ranking, form, prices_of(request))
        if form.motion == "cycle":
            plots = [plot(ranking.motion, form.display) for plot in (position_plot, speed_plot)]
    kept = [(name, form.shown(name)) for name in form.texts if name in MOTOR or not form.is_active(name)]
    context: dict[str, Any] = {
        "form": form,
        "view": FormView(form, makers_of(catalogue)),
        "results": results and SimpleNamespace(**results),
        "plots": plots,
        "focus": focus,
        "editing": being_edited(request, form),
    }
    presets = _presets(form.display.system, tuple(pair for pair in form.carried if pair[0] != "unit"))
    return page(request, template, query=form.query, hidden=kept + form.carried, presets=presets, **context)


def _refuse_unknown_makers(catalogue: Catalogue, form: Form) -> None:
    try:
        if form.application:
            check_makers(catalogue, form.application)
    except UserError as error:
        form.errors["motor_makers"], form.application = str(error), None


def _presets(system: str, carried: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    extra = f"&{write_query(carried)}" if carried else ""
    return tuple((name, query + extra) for name, query in _preset_queries(system))


@cached_by_language(32)
def _preset_queries(system: str) -> list[tuple[str, str]]:
    return [
        (
            name,
            write_query(
                pairs_for(translated(application), None, system)
                + ([("unit", PRESET_UNITS[name])] if name in PRESET_UNITS else [])
            ),
        )
        for name, application in PRESETS.items()
    ]
