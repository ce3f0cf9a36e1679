"""Pydantic's errors in the user's words."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from app.formats.display import Display
from app.formats.fields import Field
from app.sizing.application import SMALLEST


def message_for(error: Mapping[str, Any], field: Field | None = None, system: str = "mm") -> str:
    """`field` gives a bound its unit."""
    kind, context = error["type"], error.get("ctx", {})
    unit = field.measure.unit if field and field.measure else ""
    if kind == "greater_than_equal":
        if context["ge"] == SMALLEST and error["input"] <= 0:
            return "Must be greater than zero."
        least = Display(system).exact(context["ge"], unit)
        return "Must not be negative." if context["ge"] == 0 else f"Must be at least {least}."
    if kind == "less_than_equal":
        return f"Must be at most {Display(system).exact(context['le'], unit)}."
    if kind == "missing":
        return "Enter a value."
    if kind == "extra_forbidden":
        return "This is not a known field."
    if kind == "too_short":
        return "Choose at least one."
    if kind in ("too_long", "string_too_long"):
        return f"At most {context['max_length']:,} {'entries' if kind == 'too_long' else 'characters'} are allowed."
    return str(error["msg"]).removeprefix("Value error, ").rstrip(".") + "."


def real_errors(errors: list[Any]) -> list[Any]:
    """Without the complaint that a list is too short, when that is only because its entries were refused."""
    parents = {tuple(error["loc"][:depth]) for error in errors for depth in range(len(error["loc"]))}
    return [error for error in errors if error["type"] != "too_short" or tuple(error["loc"]) not in parents]


def described(error: ValidationError) -> str:
    """One line for each problem, with the path of its field."""
    return "\n".join(
        f"{'.'.join(map(str, item['loc'])) or 'application'}: {message_for(item)}"
        for item in real_errors(error.errors())[:20]
    )
