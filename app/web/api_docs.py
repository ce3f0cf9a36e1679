"""The API's documentation, drawn from its OpenAPI description. It needs no script and no internet."""

import json
from typing import Any

from fastapi import APIRouter, Request, Response

from app.services.presets import EXAMPLE
from app.web.context import site_of
from app.web.guard import public
from app.web.rendering import page

router = APIRouter()

Schema = dict[str, Any]


def _type_of(schema: Schema) -> tuple[str, str]:
    """In words, and the schema that it refers to, if any."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return name, name
    if "anyOf" in schema:
        parts = [_type_of(part) for part in schema["anyOf"]]
        return " or ".join(words for words, _ in parts), parts[0][1]
    if "enum" in schema:
        return " | ".join(map(str, schema["enum"])), ""
    if "items" in schema:
        words, link = _type_of(schema["items"])
        return f"list of {words}", link
    bounds = f" from {schema['minimum']:g} to {schema['maximum']:g}" if "maximum" in schema else ""
    return str(schema.get("type", "any")) + bounds, ""


def _fields(schema: Schema) -> list[tuple[str, tuple[str, str], str, str]]:
    return [
        (
            name,
            _type_of(field),
            "required" if name in schema.get("required", ()) else json.dumps(field.get("default")),
            field.get("description", ""),
        )
        for name, field in schema.get("properties", {}).items()
    ]


@router.get("/docs")
@public
def documentation(request: Request) -> Response:
    description = request.app.openapi()
    schemas = description["components"]["schemas"]
    return page(
        request,
        "api_docs.html",
        paths=description["paths"],
        type_of=_type_of,
        site=site_of(request),
        schemas=[(name, schema.get("description", ""), _fields(schema)) for name, schema in schemas.items()],
        example=json.dumps(EXAMPLE.given()),
    )
