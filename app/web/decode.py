"""Reads a model number, and shows what could replace the unit."""

from typing import Any

from fastapi import APIRouter, Request, Response

from app.catalogue.meanings import explain
from app.catalogue.options import OrderCodeError
from app.catalogue.reader import read_model_number
from app.formats.form import Form
from app.services import comparison
from app.services.mounting.replacements import substitutes
from app.web.context import catalogue_of, parameter
from app.web.guard import priced, public
from app.web.rendering import page

router = APIRouter()


@router.get("/decode")
@public
@priced
def decode(request: Request) -> Response:
    catalogue, text = catalogue_of(request), parameter(request, "text")
    form = Form.of_query(parameter(request, "query"))
    context: dict[str, Any] = {
        "text": text,
        "query": form.query if form.texts else "",
        "reading": None,
        "refused": None,
    }
    try:
        reading = read_model_number(catalogue, text)
    except OrderCodeError as error:
        return page(request, "decode.html", **context | {"refused": error if text.strip() else None})
    context |= {"reading": reading, "meanings": explain(catalogue, reading), "original": None}
    if original := comparison.original_of(reading):
        code = reading.completed(original)
        context |= {
            "original": code.text,
            "ratings": list(comparison.RATINGS),
            "own_cells": comparison.rating_cells(original, form.display),
            "replacements": substitutes(catalogue, code, form.display),
        }
    return page(request, "decode.html", **context)
