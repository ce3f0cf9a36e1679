"""The price list: everyone who is signed in reads it, and admins import it."""

from decimal import Decimal
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import TypeAdapter, ValidationError

from app.errors import ConflictError, UserError
from app.formats import money
from app.formats.packing import pack, unpack
from app.formats.price_sheet import Price, PriceSheet, read_prices
from app.formats.tables.decoding import CODE_PAGES
from app.services import prices
from app.services.quotes.offer import lead_time_words
from app.web.context import (
    MAX_UPLOAD_BYTES,
    Posted,
    catalogue_of,
    database_of,
    page_number,
    parameter,
    uploaded_table,
    whole_number,
)
from app.web.errors import refusal
from app.web.guard import admin_only
from app.web.rendering import download, page, redirect

_PRICES = TypeAdapter(list[Price])
_MAX_PREVIEW_BYTES = 3_000_000
_WORDING = {"money": lambda price, currency: money.written(Decimal(price), currency), "lead_time": lead_time_words}

router = APIRouter()


def _list(request: Request, status: int = 200, **context: Any) -> Response:
    filters = {"search": parameter(request, "search")}
    found = prices.price_page(database_of(request), filters["search"], page_number(request))
    saved = parameter(request, "saved")
    return page(
        request,
        "prices.html",
        status,
        found=found,
        filters=filters,
        saved=saved,
        encodings=CODE_PAGES,
        **_WORDING,
        **context,
    )


@router.get("/prices")
def price_list(request: Request) -> Response:
    return _list(request)


@router.get("/prices/{name}.{kind}")
def price_file(request: Request, name: Literal["template", "list"], kind: Literal["csv", "xlsx"]) -> Response:
    return download(prices.price_file(database_of(request) if name == "list" else None, kind), f"price-{name}", kind)


def _preview(request: Request, status: int, sheet: PriceSheet, problem: str = "") -> Response:
    changes = prices.changes(database_of(request), sheet.prices)
    packed = pack(_PRICES.dump_json(sheet.prices).decode())
    return page(
        request, "price_preview.html", status, sheet=sheet, changes=changes, packed=packed, problem=problem, **_WORDING
    )


@router.post("/prices/preview", max_body_size=MAX_UPLOAD_BYTES)
@admin_only
async def preview(request: Request, posted: Posted) -> Response:
    try:
        _, data, encoding = await uploaded_table(request)
        sheet = await request.app.state.background.run(len(data), read_prices, catalogue_of(request), data, encoding)
    except UserError as error:
        status, context = refusal(error, posted)
        return await run_in_threadpool(_list, request, status, **context)
    return await run_in_threadpool(_preview, request, 422 if sheet.problems else 200, sheet)


@router.post("/prices")
@admin_only
def import_prices(request: Request, posted: Posted) -> Response:
    try:
        previewed = _PRICES.validate_json(unpack(posted.get("prices", ""), _MAX_PREVIEW_BYTES))
    except ValidationError as error:
        raise UserError("The preview is damaged. Upload the file again.") from error
    try:
        prices.replace_all(
            database_of(request), catalogue_of(request), previewed, whole_number(posted.get("version", ""))
        )
    except ConflictError as error:
        return _preview(request, 409, PriceSheet(previewed), str(error))
    return redirect("/prices?saved=1")
