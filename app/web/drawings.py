"""The drawing and the CAD files of a model number, in the API. The pages link to them."""

from typing import Annotated, Literal, get_args

from fastapi import APIRouter, HTTPException, Path, Request, Response

from app.catalogue.reader import read_order_code
from app.errors import UserError
from app.formats.display import Display
from app.i18n import LanguageCode, speaking
from app.services.drawings import Kind, drawing_file
from app.web.context import catalogue_of
from app.web.guard import public
from app.web.rendering import MEDIA_TYPES, download

router = APIRouter()


@router.get(
    "/api/v1/drawings/{order_code}.{kind}",
    response_class=Response,
    responses={200: {"content": {MEDIA_TYPES[kind]: {} for kind in get_args(Kind)}}},
    summary="Get an actuator's drawing or CAD file",
)
@public
def drawing(
    request: Request,
    order_code: Annotated[str, Path(examples=["SKR3310A-0195-0-00AQ"])],
    kind: Kind,
    units: Literal["mm", "in"] = "mm",
    language: LanguageCode = "en",
) -> Response:
    """Simplified, from the catalogue. A number that is incomplete or cannot be ordered gets 422 with the reason.

    `units` counts for the SVG alone. DXF and STEP are always in mm.
    """
    catalogue = catalogue_of(request)
    try:
        code = read_order_code(catalogue, order_code)[0]
    except UserError as error:
        raise HTTPException(422, [{"type": "value_error", "loc": ["path", "order_code"], "msg": str(error)}]) from error
    with speaking(language):
        return download(drawing_file(catalogue, code, kind, Display(units)), code.text, kind)
