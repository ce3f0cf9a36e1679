"""The kinds of text and number in the forms of projects and quotes."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, ValidationError

from app.errors import FormError, UserError
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.measures import NUMBER, PERCENT
from app.formats.numerals import Mark, plain
from app.formats.problems import message_for
from app.formats.quantities import read_quantity
from app.formats.tables.cells import tidy
from app.i18n import _

MAX_LINE = 200

Model = TypeVar("Model", bound=BaseModel)


def _filled(text: str) -> str:
    if not text:
        raise UserError(_("Fill this in."))
    return text


def _whole(value: Any) -> Any:
    number = read_quantity(value, NUMBER, mark="unknown") if isinstance(value, str) else value
    if isinstance(number, float) and not number.is_integer():
        raise UserError(_("Give a whole number."))
    return number


def _percentage(value: Any) -> Any:
    """7,125 is no thousands here, as a percentage ends at 100. So it means the same in every language."""
    if not isinstance(value, str):
        return value
    mark: Mark = "typed_comma" if "," in value else "typed"
    return Decimal(plain(read_quantity(value.strip() or "0", PERCENT, mark=mark)))


Line = Annotated[str, Field(max_length=MAX_LINE), AfterValidator(lambda text: " ".join(tidy(text).split()))]
FilledLine = Annotated[Line, AfterValidator(_filled)]
Lines = Annotated[str, Field(max_length=2000), AfterValidator(lambda text: re.sub(r"\r\n?", "\n", tidy(text)))]
Quantity = Annotated[int, Field(ge=1, le=MAX_QUANTITY), BeforeValidator(_whole)]
Days = Annotated[int, Field(ge=1, le=3650), BeforeValidator(_whole)]
Percentage = Annotated[Decimal, Field(ge=0, le=100, decimal_places=4), BeforeValidator(_percentage)]


def checked(model: type[Model], data: Mapping[str, Any]) -> Model:
    """Raises FormError with a message for each field, named as in `lines.2.quantity`."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise FormError({".".join(map(str, item["loc"])): message_for(item) for item in error.errors()}) from error


def typed_rows(texts: Mapping[str, str], group: str) -> dict[str, dict[str, str]]:
    """The fields of each row of a group, by the row's key: `axes.7.name` is the field `name` of row `7` of `axes`."""
    found: dict[str, dict[str, str]] = {}
    for name, text in texts.items():
        if name.startswith(f"{group}."):
            row, _dot, field = name.removeprefix(f"{group}.").partition(".")
            found.setdefault(row, {})[field] = text
    return found
