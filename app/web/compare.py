"""Two to four units side by side."""

from fastapi import APIRouter, Request, Response

from app.errors import UserError
from app.formats.form import Form
from app.i18n import _
from app.services.calculation import Calculation
from app.services.comparison import MAX_COMPARED, compare
from app.web.context import catalogue_of, parameter, prices_of
from app.web.guard import priced, public
from app.web.rendering import page, redirect

router = APIRouter()


@router.get("/compare")
@public
@priced
def comparison(request: Request) -> Response:
    form = Form.of_query(parameter(request, "query"))
    if form.application is None:
        return redirect(f"/?{form.query}")
    codes = list(dict.fromkeys(request.query_params.getlist("compare")))[: MAX_COMPARED + 1]
    try:
        units = [Calculation.of(catalogue_of(request), form.application, code, None, form.display) for code in codes]
        groups = compare(units)
    except UserError as error:
        return page(request, "error.html", 422, title=_("Nothing to compare"), message=str(error), query=form.query)
    codes, prices = [unit.code.text for unit in units], prices_of(request)
    tags = [prices.of(code) for code in codes] if prices else []
    price_rows = [
        (_("Price"), [(tag.price, tag.missing) for tag in tags]),
        (_("Lead time"), [(tag.lead_time or "–", "") for tag in tags]),
    ]
    return page(request, "compare.html", query=form.query, codes=codes, groups=groups, price_rows=price_rows)
