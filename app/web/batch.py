"""The batch page. It stores no row: a result travels in the page, and comes back to be downloaded or saved."""

import asyncio
from collections.abc import AsyncIterator
from dataclasses import replace
from functools import partial

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, StreamingResponse

from app.errors import UserError
from app.formats.axis_sheet import AxisSheet, survey_axes
from app.formats.columns.axis_answers import axis_options
from app.formats.display import exact
from app.formats.packing import unpack
from app.formats.price_tag import PriceTag
from app.formats.tables.decoding import CODE_PAGES
from app.i18n import _
from app.services import batch
from app.services.background import Background
from app.services.pricing.tags import PriceTags
from app.services.projects import MAX_AXES
from app.web.batch_result import result_file, result_html
from app.web.context import MAX_FORM_BYTES, MAX_UPLOAD_BYTES, Posted, catalogue_of
from app.web.errors import refusal
from app.web.guard import priced, public
from app.web.language_switch import switch_for
from app.web.rendering import download, page, page_context
from app.web.templating import templates
from app.web.uploads import every_row_of, read_upload

_MAX_RESULT_BYTES = 20 * 1024 * 1024
_ROW_BYTES = 400
"""Stands for the work of sizing one row, against that of reading a byte."""
_PROGRESS = "<!--progress-->"

router = APIRouter()


@router.get("/batch")
@public
async def upload_form(request: Request) -> Response:
    return page(request, "batch.html", encodings=CODE_PAGES, working=False)


@router.get("/batch/template.{kind}")
@public
def template(kind: batch.Format) -> Response:
    return download(batch.template_table().file(kind, _("Axes")), "axes", kind)


@router.post("/batch", max_body_size=MAX_UPLOAD_BYTES)
@router.post("/batch/columns", max_body_size=MAX_FORM_BYTES)
@public
@priced
async def size_sheet(request: Request, posted: Posted) -> Response:
    try:
        upload, sheet = await read_upload(request, "axes", partial(survey_axes, every_row=every_row_of(posted)))
    except UserError as error:
        status, context = refusal(error)
        return page(request, "batch.html", status, encodings=CODE_PAGES, working=False, typed=posted, **context)
    sheet = replace(sheet, seen=posted.get("seen") == sheet.mentions_mark)
    frame = page_context(request) | {"typed": posted, "encodings": CODE_PAGES, "working": True}
    frame |= {"upload": upload, "sheet": sheet, "options": axis_options()}
    frame["switch"] = switch_for(request, "batch.html", frame)
    live = "hx-request" in request.headers
    template = templates.get_template("batch/_update.html" if live else "batch.html")
    top, _marker, bottom = template.render(frame).partition(_PROGRESS)
    if sheet.obstacles:
        return HTMLResponse(top + bottom, 200 if live else 422)

    async def stream() -> AsyncIterator[str]:
        """The page arrives as the work goes on, so progress shows without a script and stops if the user leaves."""
        yield top
        background: Background = request.app.state.background
        results: list[batch.Sized] = []
        work, progress = len(sheet.axes) * _ROW_BYTES, templates.get_template("batch/_progress.html")
        try:
            for axes in batch.chunks(sheet.axes):
                yield progress.render(done=len(results), exact=exact, count=len(sheet.axes), problem="")
                results += await background.run(work, batch.size_axes, catalogue_of(request), axes)
            tags = await asyncio.to_thread(_price_tags, frame["prices"], sheet, results)
            yield await background.run(work, result_html, sheet, results, upload.name, frame["csrf"], MAX_AXES, tags)
        except UserError as error:
            yield progress.render(problem=str(error))
        yield bottom

    return StreamingResponse(stream(), media_type="text/html", headers={"X-Accel-Buffering": "no"})


def _price_tags(prices: PriceTags | None, sheet: AxisSheet, results: list[batch.Sized]) -> list[PriceTag | None]:
    if prices is None:
        return []
    rows = zip(sheet.axes, results, strict=True)
    return prices.of_each([(sized.motor_order_code or sized.order_code, axis.quantity) for axis, sized in rows])


@router.post("/batch/download", max_body_size=MAX_FORM_BYTES)
@public
async def download_result(request: Request, posted: Posted) -> Response:
    kind: batch.Format = "csv" if posted.get("format") == "csv" else "xlsx"
    text = await asyncio.to_thread(unpack, posted.get("result", ""), _MAX_RESULT_BYTES)
    content = await request.app.state.background.run(len(text), result_file, text, kind)
    return download(content, f"{posted.get('name', '')}-result", kind)
