"""Makes a motor of what was read from a row or a form, if its figures are plausible and its flanges exist."""

import math
import re
from collections.abc import Mapping
from typing import Any

from app.catalogue.motor_numbers import motor_key, read_motor_number
from app.catalogue.options import joined
from app.catalogue.records import TeamMotor
from app.catalogue.units import Catalogue
from app.errors import FormError
from app.formats.display import exact, number
from app.formats.motor_list.fields import FIELDS, flange_field
from app.formats.numerals import normalise, quoted
from app.i18n import _
from app.sizing.proposal import is_by

MAX_MOTORS = 500
"""A ranking tries each of them on each candidate."""
OUTPUT_TOLERANCE = 0.15
MAX_PEAK_FACTOR = 10
MAX_BRAKE_FACTOR = 20
ACCELERATIONS_RAD_S2 = (100, 2e6)
"""Rated torque over rotor inertia. The packaged motors have 15,000 to 67,000, so a wrong unit falls outside."""

_LENGTHS = {"model": 60, "maker": 60, "source": 200}
_TORQUES, _SPEEDS, _INERTIAS = (1e-3, 1e4), (10, 1e5), (1e-5, 1e5)
_BOUNDS = {
    "rated_output_w": (1, 1e6),
    "rated_torque_nm": _TORQUES,
    "peak_torque_nm": _TORQUES,
    "rated_rpm": _SPEEDS,
    "max_rpm": _SPEEDS,
    "rotor_inertia_1e4_kgm2": _INERTIAS,
    "brake_rotor_inertia_1e4_kgm2": _INERTIAS,
    "max_inertia_ratio": (1, 1000),
}

Errors = dict[str, str]


def checked_motor(
    catalogue: Catalogue, given: Mapping[str, Any], flanges: Mapping[str, str], unread: Errors | None = None
) -> TeamMotor:
    """`given` is by field, in base units. Raises FormError, which includes the fields that could not be read."""
    values: dict[str, Any] = {name: given.get(name) for name in FIELDS}
    values |= {name: " ".join((values[name] or "").split()) for name in _LENGTHS}
    errors = _single_errors(values) | (unread or {})
    if errors:
        raise FormError(errors)
    own_flanges = _identify(catalogue.packaged, values, flanges, errors)
    errors = _contradictions(values) | errors
    if errors:
        raise FormError(errors)
    values["rated_output_w"] = max(1, round(values["rated_output_w"] or _shaft_output_w(values)))
    return TeamMotor(**values, flanges=own_flanges)


def _single_errors(values: dict[str, Any]) -> Errors:
    errors = {}
    for name, field in FIELDS.items():
        value = values[name]
        if value in (None, ""):
            if field.required:
                errors[name] = _("This is needed.")
        elif field.measure:
            least, most = _BOUNDS[name]
            if not least <= value <= most:
                highest = f"{exact(most)} {field.measure.unit}".strip()
                errors[name] = _("Give a value from {least} to {most}.", least=exact(least), most=highest)
        elif len(value) > _LENGTHS[name] or not value.isprintable():
            errors[name] = _("Give plain text of at most {most} characters.", most=_LENGTHS[name])
    model = motor_key(values["model"])
    if values["model"] and (len(model) < 3 or model in ("OTHER", "OTHERMOTOR") or re.match(r"S?KR\d\d", model)):
        errors["model"] = _("{name} cannot be a motor's name. Give the maker's model.", name=quoted(values["model"]))
    return errors


def _identify(
    packaged: Catalogue, values: dict[str, Any], flanges: Mapping[str, str], errors: Errors
) -> tuple[tuple[str, str], ...]:
    """Fills in what THK's list says of the motor, and returns the flanges that the list does not have."""
    codes = {size: normalise(flanges.get(size, "")).upper() for size in packaged.sizes}
    found = read_motor_number(packaged, values["model"])
    makers = {row.maker for row in packaged.tables.motor_flanges}
    values["maker"] = next((maker for maker in makers if is_by(maker, [values["maker"]])), values["maker"])
    if found and found.understood:
        listed = found.listed
        if listed.kind == "stepper":
            errors["model"] = _("{model} is a stepper. Only servo motors are kept here.", model=listed.model)
        if values["maker"] and not is_by(listed.maker, values["maker"].split()[:1]):
            errors["maker"] = _("THK lists {model} as a motor of {maker}.", model=listed.model, maker=listed.maker)
        if values["rated_output_w"] not in (None, listed.rated_output_w) and listed.rated_output_w:
            errors["rated_output_w"] = _(
                "THK lists {model} with {output} W.", model=listed.model, output=exact(listed.rated_output_w)
            )
        values |= {"maker": listed.maker, "rated_output_w": listed.rated_output_w}
        for size, motors in packaged.motors.items():
            if row := motors.get(listed.model):
                if codes[size] not in ("", row.code):
                    errors[flange_field(size)] = _(
                        "THK lists {model} on {size} with {code}.", model=row.model, size=size, code=row.code
                    )
                # A full part number is a motor of its own, so that its figures do not pass for the plain motor's.
                codes[size] = row.code if found.ending else ""
        if not found.ending:
            values["model"] = listed.model
    else:
        if not any(codes.values()):
            errors["model"] = _(
                "THK does not list {model}. Give its flange for at least one size.", model=quoted(values["model"])
            )
        if not values["maker"]:
            errors["maker"] = _("Give the maker of a motor that THK does not list.")
    for size, code in codes.items():
        if code and code not in packaged.direct_codes(size):
            errors[flange_field(size)] = _(
                "{code} is not a direct-drive code of {size}. Use one of {codes}.",
                code=quoted(code),
                size=size,
                codes=joined(packaged.direct_codes(size)),
            )
    return tuple((size, code) for size, code in codes.items() if code)


def _shaft_output_w(values: dict[str, Any]) -> float:
    return float(values["rated_torque_nm"] * values["rated_rpm"] * math.pi / 30)


def _contradictions(values: dict[str, Any]) -> Errors:
    errors = {}
    rated, rotor = values["rated_torque_nm"], values["rotor_inertia_1e4_kgm2"]
    if values["peak_torque_nm"] < rated:
        errors["peak_torque_nm"] = _("The peak torque cannot be below the rated torque.")
    elif values["peak_torque_nm"] > MAX_PEAK_FACTOR * rated:
        errors["peak_torque_nm"] = _(
            "The peak torque is more than {factor} times the rated torque. Check its unit.", factor=MAX_PEAK_FACTOR
        )
    if values["max_rpm"] < values["rated_rpm"]:
        errors["max_rpm"] = _("The top speed cannot be below the rated speed.")
    output, shaft = values["rated_output_w"], _shaft_output_w(values)
    if output and abs(shaft - output) > max(OUTPUT_TOLERANCE * output, 1):
        errors["rated_torque_nm"] = _(
            "The rated torque at the rated speed gives {shaft} W, but the rated output is {output} W.",
            shaft=number(shaft),
            output=exact(output),
        )
    slowest, fastest = ACCELERATIONS_RAD_S2
    if not slowest <= rated / (rotor * 1e-4) <= fastest:
        errors["rotor_inertia_1e4_kgm2"] = _(
            "A rotor of {inertia} kg·cm² is not plausible with a rated torque of {torque} N·m. Check the units.",
            inertia=exact(rotor),
            torque=exact(rated),
        )
    with_brake = values["brake_rotor_inertia_1e4_kgm2"]
    if with_brake and not rotor <= with_brake <= MAX_BRAKE_FACTOR * rotor:
        errors["brake_rotor_inertia_1e4_kgm2"] = _(
            "Give the inertia of rotor and brake together: from 1 to {factor} times the rotor's.",
            factor=MAX_BRAKE_FACTOR,
        )
    return errors
