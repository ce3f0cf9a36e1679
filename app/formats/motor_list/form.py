"""One motor as the texts of a form."""

from collections.abc import Mapping

from app.catalogue.records import MotorRating, TeamMotor
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.motor_list.checks import checked_motor
from app.formats.motor_list.fields import FIELDS, flange_field
from app.formats.numerals import mark_for, plain
from app.formats.quantities import read_quantity, retyped
from app.i18n import ENGLISH, figure, language


def in_this_language(posted: Mapping[str, str]) -> dict[str, str]:
    """The page may have been drawn in another."""
    typed_in = posted.get("typed_in", ENGLISH)
    measures = {name: field.measure for name, field in FIELDS.items() if field.measure and name in posted}
    return {**posted, **{name: retyped(posted[name], measure, typed_in) for name, measure in measures.items()}}


def read_form(catalogue: Catalogue, typed: Mapping[str, str]) -> TeamMotor:
    values: dict[str, str | float] = {}
    unread = {}
    for name, field in FIELDS.items():
        if text := typed.get(name, "").strip():
            try:
                values[name] = read_quantity(text, field.measure, mark=mark_for(language())) if field.measure else text
            except UserError as error:
                unread[name] = str(error)
    flanges = {size: typed.get(flange_field(size), "") for size in catalogue.sizes}
    return checked_motor(catalogue, values, flanges, unread)


def texts_of(catalogue: Catalogue, motor: TeamMotor | MotorRating) -> dict[str, str]:
    values = {name: getattr(motor, name, None) or "" for name in FIELDS}
    codes = dict(motor.flanges) if isinstance(motor, TeamMotor) else {}
    texts = {name: value if isinstance(value, str) else figure(plain(value)) for name, value in values.items()}
    return texts | {flange_field(size): codes.get(size, "") for size in catalogue.sizes}
