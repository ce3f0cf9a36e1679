"""The batch page. It stores nothing: a result travels in the page, and comes back to be downloaded or saved."""

import asyncio
import json
from collections.abc import AsyncIterator, Sequence
from pathlib import PurePath

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import ValidationError

from app.errors import UserError
from app.formats import display
from app.formats.axis_sheet import AxisSheet, read_axes
from app.formats.packing import pack, unpack
from app.formats.tables.cells import MAX_CELLS
from app.formats.tables.decoding import CODE_PAGES
from app.services import batch
from app.services.background import Background
from app.services.projects import MAX_AXES
from app.sizing.checks import RULES
from app.web.context import MAX_FORM_BYTES, MAX_UPLOAD_BYTES, Posted, catalogue_of, uploaded_table
from app.web.errors import refusal
from app.web.guard import public
from app.web.rendering import download, page, page_context, templates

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
    return download(batch.Export(rows=batch.TEMPLATE).file(kind), "axes", kind)


@router.post("/batch", max_body_size=MAX_UPLOAD_BYTES)
@public
async def size_sheet(request: Request, posted: Posted) -> Response:
    background: Background = request.app.state.background
    try:
        name, data, encoding = await uploaded_table(request)
        sheet = await background.run(len(data), read_axes, data, encoding)
    except UserError as error:
        status, context = refusal(error)
        return page(request, "batch.html", status, encodings=CODE_PAGES, working=False, typed=posted, **context)
    frame = page_context(request) | {"typed": posted, "encodings": CODE_PAGES, "working": True}
    top, _, bottom = templates.get_template("batch.html").render(frame).partition(_PROGRESS)

    async def stream() -> AsyncIterator[str]:
        """The page arrives as the work goes on, so progress shows without a script and stops if the user leaves."""
        yield top
        results: list[batch.Sized] = []
        work, progress = len(sheet.axes) * _ROW_BYTES, templates.get_template("batch/_progress.html")
        try:
            for axes in batch.chunks(sheet.axes):
                yield progress.render(done=len(results), count=len(sheet.axes), problem="")
                results += await background.run(work, batch.size_axes, catalogue_of(request), axes)
            yield await background.run(work, _result_html, sheet, results, name, frame["csrf"])
        except UserError as error:
            yield progress.render(problem=str(error))
        yield bottom

    return StreamingResponse(stream(), media_type="text/html", headers={"X-Accel-Buffering": "no"})


def _result_html(sheet: AxisSheet, results: Sequence[batch.Sized], name: str, csrf: str) -> str:
    rows = list(zip(sheet.axes, results, strict=True))
    savable = [
        {
            "name": axis.name[:200] or f"Row {axis.number}",
            "quantity": axis.quantity,
            "application": axis.application,
            "order_code": sized.order_code or None,
        }
        for axis, sized in rows
        if axis.application
    ]
    return templates.get_template("batch/_result.html").render(
        sheet=sheet,
        rows=rows,
        name=PurePath(name).stem or "axes",
        csrf=csrf,
        display=display,
        rules=RULES,
        sized=sum(bool(sized.order_code) for sized in results),
        savable=len(savable),
        max_axes=MAX_AXES,
        result=pack(batch.result_table(sheet, results).model_dump_json()),
        axes=pack(json.dumps(savable)) if 0 < len(savable) <= MAX_AXES else "",
    )


@router.post("/batch/download", max_body_size=MAX_FORM_BYTES)
@public
async def download_result(request: Request, posted: Posted) -> Response:
    kind: batch.Format = "csv" if posted.get("format") == "csv" else "xlsx"
    text = await asyncio.to_thread(unpack, posted.get("result", ""), _MAX_RESULT_BYTES)
    content = await request.app.state.background.run(len(text), _result_file, text, kind)
    return download(content, f"{posted.get('name', '')}-result", kind)


def _result_file(text: str, kind: batch.Format) -> bytes:
    try:
        if text.count(",") > 2 * MAX_CELLS:
            raise UserError("The result is too large to download. Split the file.")
        return batch.Export.model_validate_json(text).file(kind)
    except ValidationError as error:
        raise UserError("The result is damaged. Upload the file again.") from error
