"""The price list: everyone who is signed in reads it, and admins import it."""

from dataclasses import fields
from decimal import Decimal
from functools import partial
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import TypeAdapter, ValidationError

from app.catalogue.price_items import is_free_item
from app.errors import ConflictError, UserError
from app.formats import money
from app.formats.packing import pack, unpack
from app.formats.price_list.records import SCALES
from app.formats.price_sheet import Price, PriceSheet, Settings, read_prices
from app.formats.tables.decoding import CODE_PAGES
from app.i18n import _
from app.services import prices
from app.services.quotes.offer import lead_time_words
from app.web.context import MAX_FORM_BYTES, Posted, catalogue_of, database_of, page_number, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import admin_only
from app.web.rendering import download, page, redirect
from app.web.uploads import read_upload

_PRICES = TypeAdapter(list[Price])
_MAX_PREVIEW_BYTES = 20_000_000


def _has_costs(entries: list[Any]) -> bool:
    """An entry is a stored row, a price, or a price before and after."""
    prices = (price for entry in entries for price in (entry if isinstance(entry, tuple) else (entry,)))
    return any(dict(price)["cost"] for price in prices)


_WORDING = {
    "has_costs": _has_costs,
    "money": lambda price, currency: money.written(Decimal(price), currency),
    "lead_time": lead_time_words,
    "is_free_item": is_free_item,
}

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


def _preview(request: Request, status: int, sheet: PriceSheet, leave_out: bool = False, **context: Any) -> Response:
    """The prices go into the page only when they may be imported."""
    is_ready = not sheet.problems or (leave_out and bool(sheet.bad_rows and sheet.prices))
    is_update = "hx-request" in request.headers
    return page(
        request,
        "price_update.html" if is_update else "price_preview.html",
        200 if is_update else status if is_ready else 422,
        sheet=sheet,
        changes=prices.changes(database_of(request), sheet.prices),
        packed=pack(_PRICES.dump_json(sheet.prices).decode()) if is_ready else "",
        leave_out=leave_out,
        scales={scale: _(words) for scale, words in SCALES.items()},
        errors=sheet.asked,
        **_WORDING,
        **context,
    )


@router.post("/prices/preview", max_body_size=MAX_FORM_BYTES)
@admin_only
async def preview(request: Request, posted: Posted) -> Response:
    typed = {field.name: posted.get(field.name, "") for field in fields(Settings)}
    try:
        read = partial(read_prices, settings=Settings(**typed))
        upload, sheet = await read_upload(request, "prices", read, catalogue_of(request))
    except UserError as error:
        status, context = refusal(error, posted)
        return await run_in_threadpool(_list, request, status, **context)
    return await run_in_threadpool(_preview, request, 200, sheet, "leave_out" in posted, upload=upload, typed=typed)


@router.post("/prices", max_body_size=MAX_FORM_BYTES)
@admin_only
def import_prices(request: Request, posted: Posted) -> Response:
    try:
        previewed = _PRICES.validate_json(unpack(posted.get("prices", ""), _MAX_PREVIEW_BYTES))
    except ValidationError as error:
        raise UserError(_("The preview is damaged. Upload the file again.")) from error
    try:
        prices.replace_all(
            database_of(request), catalogue_of(request), previewed, whole_number(posted.get("version", ""))
        )
    except ConflictError as error:
        return _preview(request, 409, PriceSheet(previewed), upload=None, problem=str(error))
    return redirect("/prices?saved=1")
