"""Pydantic's errors in the user's words."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from app.formats.display import Display
from app.formats.fields import Field
from app.i18n import N_, _, ngettext
from app.sizing.application import SMALLEST

_PLAIN = {
    "missing": N_("Enter a value."),
    "extra_forbidden": N_("This is not a known field."),
    "too_short": N_("Choose at least one."),
    "int_type": N_("Give a whole number."),
}


def message_for(error: Mapping[str, Any], field: Field | None = None, system: str = "mm") -> str:
    """`field` gives a bound its unit."""
    kind, context = error["type"], error.get("ctx", {})
    unit = field.measure.unit if field and field.measure else ""
    if kind == "inconsistent":
        return _(context["why"])
    if kind == "greater_than_equal":
        if context["ge"] == SMALLEST and error["input"] <= 0:
            return _("Must be greater than zero.")
        if float(context["ge"]) == 0:
            return _("Must not be negative.")
        return _("Must be at least {least}.", least=Display(system).exact(float(context["ge"]), unit))
    if kind == "less_than_equal":
        return _("Must be at most {most}.", most=Display(system).exact(float(context["le"]), unit))
    if kind == "too_long":
        return ngettext(
            "At most {count} entry is allowed.", "At most {count} entries are allowed.", context["max_length"]
        )
    if kind == "string_too_long":
        return ngettext(
            "At most {count} character is allowed.", "At most {count} characters are allowed.", context["max_length"]
        )
    if kind == "decimal_max_places":
        return ngettext(
            "At most {count} decimal is allowed.", "At most {count} decimals are allowed.", context["decimal_places"]
        )
    if kind == "literal_error":
        return _("Must be one of these: {choices}.", choices=context["expected"].replace(" or ", ", "))
    if kind == "value_error" and "error" in context:
        return str(context["error"])
    return _(_PLAIN[kind]) if kind in _PLAIN else str(error["msg"]).rstrip(".") + "."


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
