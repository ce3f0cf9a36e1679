"""One motor as the texts of a form."""

from collections.abc import Mapping

from app.catalogue.records import MotorRating, TeamMotor
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.motor_list.checks import checked_motor
from app.formats.motor_list.fields import FIELDS, flange_field
from app.formats.numerals import plain
from app.formats.quantities import read_quantity


def read_form(catalogue: Catalogue, typed: Mapping[str, str]) -> TeamMotor:
    values: dict[str, str | float] = {}
    unread = {}
    for name, field in FIELDS.items():
        if text := typed.get(name, "").strip():
            try:
                values[name] = read_quantity(text, field.measure) if field.measure else text
            except UserError as error:
                unread[name] = str(error)
    flanges = {size: typed.get(flange_field(size), "") for size in catalogue.sizes}
    return checked_motor(catalogue, values, flanges, unread)


def texts_of(catalogue: Catalogue, motor: TeamMotor | MotorRating) -> dict[str, str]:
    values = {name: getattr(motor, name, None) or "" for name in FIELDS}
    codes = dict(motor.flanges) if isinstance(motor, TeamMotor) else {}
    texts = {name: value if isinstance(value, str) else plain(value) for name, value in values.items()}
    return texts | {flange_field(size): codes.get(size, "") for size in catalogue.sizes}
