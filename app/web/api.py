"""The JSON API. It stores nothing and needs no sign-in."""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute
from msgspec.json import Encoder

from app.catalogue.reader import read_model_number
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.display import Display
from app.formats.form import Form
from app.formats.results import plain_value, reading_json, standings_structs
from app.formats.strict_json import read_json
from app.i18n import speaking
from app.services.calculation import Calculation
from app.services.flange_length import too_long_with_flanges
from app.services.makers import check_makers
from app.services.report import report_pdf
from app.services.untimed_force import untimed_force
from app.sizing.application import Application
from app.sizing.ranking import ranking_of
from app.sizing.standings import standings
from app.web import schemas
from app.web.context import catalogue_of, site_of
from app.web.guard import public
from app.web.rendering import download

SELECTIONS = "/api/v1/selections"
QUICK_MOVES = 20
"""A ranking of up to this many moves is over sooner than it could be handed to a thread."""

_TOO_LARGE: dict[int | str, dict[str, Any]] = {
    413: {"model": schemas.Refusal, "description": "The body is over 1 MB."}  # not for users
}


def is_quick(form: Form, most_rows: int = QUICK_MOVES) -> bool:
    """Whether its page needs no thread: it has few rows, and no saved axis to fetch from the database."""
    return sum(form.rows.values()) <= most_rows and "axis" not in form.settings


class _StrictRequest(Request):
    async def json(self) -> Any:
        try:
            return read_json(await self.body())
        except UserError as error:
            where = ["body", error.field] if error.field else ["body"]
            raise HTTPException(422, [{"type": "json_invalid", "loc": where, "msg": str(error)}]) from error


class _StrictRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def strictly(request: Request) -> Response:
            return await handler(_StrictRequest(request.scope, request.receive))

        return strictly


router = APIRouter(route_class=_StrictRoute)
_encoder = Encoder(enc_hook=plain_value)


def json_response(data: object) -> Response:
    """The data has the shape of the route's response model, which tests hold it to. Checking it here would be slow."""
    return Response(_encoder.encode(data), media_type="application/json")


def _catalogue_for(request: Request, application: Application, *place: str) -> Catalogue:
    """Refuses what only the catalogue can tell to be wrong. `place` is where the application stands in the body."""
    catalogue = catalogue_of(request)
    try:
        check_makers(catalogue, application)
    except UserError as error:
        where = ["body", *place, error.field]
        raise HTTPException(422, [{"type": "value_error", "loc": where, "msg": str(error)}]) from error
    return catalogue


@router.get("/healthz", response_model=schemas.Health, summary="Check that the server is up")
@public
async def health() -> Response:
    return json_response({"status": "ok"})


@router.post(SELECTIONS, response_model=schemas.Selection, responses=_TOO_LARGE, summary="Rank every model")
@public
async def select(request: Request, application: Application) -> Response:
    """Every model that passes, smallest first, and the checks that each of the others fails."""
    catalogue = _catalogue_for(request, application)
    quick = len(application.moves or ()) <= QUICK_MOVES
    found = standings(catalogue, application) if quick else await run_in_threadpool(standings, catalogue, application)
    warnings = untimed_force(application)
    if application.max_overall_length_mm:
        warnings += too_long_with_flanges(catalogue, ranking_of(found))
    return json_response(standings_structs(catalogue, found, warnings))


@router.post(
    "/api/v1/evaluations", response_model=schemas.Evaluation, responses=_TOO_LARGE, summary="Judge one actuator"
)
@public
def evaluate(request: Request, body: schemas.EvaluationRequest) -> Response:
    """Every check, the loads of each phase, headroom and the drive, whether the actuator passes or not."""
    catalogue = _catalogue_for(request, body.application, "application")
    return json_response(Calculation.of(catalogue, body.application, body.order_code, body.motor).json())


@router.post(
    "/api/v1/reports",
    response_class=Response,
    responses={200: {"content": {"application/pdf": {}}}, **_TOO_LARGE},
    summary="Make the calculation report",
)
@public
def report(request: Request, body: schemas.ReportRequest) -> Response:
    """A PDF with a summary page and the working."""
    catalogue = _catalogue_for(request, body.application, "application")
    calculation = Calculation.of(catalogue, body.application, body.order_code, body.motor, Display(body.units))
    with speaking(body.language):
        return download(report_pdf(calculation, site_of(request), body.paper), calculation.code.text, "pdf")


@router.get("/api/v1/order-codes", response_model=schemas.ModelNumber, summary="Read a model number")
@public
async def order_code(request: Request, text: Annotated[str, Query(examples=["KR3310A+150LP0-1B5H"])]) -> Response:
    """In the current or the older form, whole or cut short. One that cannot be ordered gets 422 with the reason."""
    catalogue = catalogue_of(request)
    return json_response(reading_json(catalogue, read_model_number(catalogue, text)))
