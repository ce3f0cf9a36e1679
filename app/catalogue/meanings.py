"""The fields of a model number in words."""

from dataclasses import dataclass

from app.catalogue.options import listed
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import Reading
from app.catalogue.records import PROTECTIONS, Bracket, Housing, Protection, Sensor, Size
from app.catalogue.units import Catalogue
from app.i18n import N_, _, figure

BLOCKS = {
    "A": N_("One long block"),
    "B": N_("Two long blocks"),
    "C": N_("One short block"),
    "D": N_("Two short blocks"),
}
GRADE_NAMES = {"normal": N_("Normal grade"), "H": N_("High accuracy grade (H)"), "P": N_("Precision grade (P)")}
PROTECTION_NAMES = {"none": N_("No cover"), "cover": N_("Cover"), "bellows": N_("Bellows")}
LUBRICATOR_NAMES = {
    "none": N_("No lubricator"),
    "QZ": N_("QZ on both ends of every block"),
    "QZA": N_("QZA on the motor end of one block"),
    "QZB": N_("QZB on the far end of one block"),
    "QZAD": N_("QZAD on the outer ends of two blocks"),
}
MOTOR_NAMES = {False: N_("No motor and no coupling"), True: N_("THK mounts the motor that you specify")}
BRACKET_MOUNTINGS = {
    "single_axis": N_("base for a single axis"),
    "rail_fixed": N_("fixes the upper axis by its rail"),
    "block_fixed": N_("fixes the upper axis by its block"),
}
_BRACKET_CONDITIONS = (N_("SKR33 with cover"), N_("SKR33 without cover"))
"""As the catalogue's data words them. They stand here to be found for translation."""
_DIRECT_HOUSINGS = {
    "standard": (
        N_("Standard housing, direct drive"),
        N_("Standard housing for {power} W servos such as {motor}"),
        N_("Standard housing for steppers such as {motor}"),
    ),
    "housing": (
        N_("Housing, direct drive"),
        N_("Housing for {power} W servos such as {motor}"),
        N_("Housing for steppers such as {motor}"),
    ),
    "flange": (
        N_("Flange, direct drive"),
        N_("Flange for {power} W servos such as {motor}"),
        N_("Flange for steppers such as {motor}"),
    ),
}


@dataclass(frozen=True)
class Meaning:
    field: str
    code: str
    meaning: str
    id: str = ""
    """Names the field in every language. `field` is its label."""


def sensor_name(sensor: Sensor) -> str:
    if sensor.kind in ("none", "rail_only"):
        return _("No sensor") if sensor.kind == "none" else _("Sensor rail only")
    parts = f"{sensor.maker} {(sensor.parts or '').replace(' ', ' + ')}"
    if sensor.kind == "photo":
        return _("3 photo sensors, {parts}", parts=parts)
    values = {"open": sensor.normally_open, "closed": sensor.normally_closed, "parts": parts}
    if sensor.normally_open and sensor.normally_closed:
        return _("Proximity sensors, {open} normally open, {closed} normally closed, {parts}", **values)
    if sensor.normally_open:
        return _("Proximity sensors, {open} normally open, {parts}", **values)
    return _("Proximity sensors, {closed} normally closed, {parts}", **values)


def housing_name(catalogue: Catalogue, housing: Housing) -> str:
    if housing.purpose != "direct":
        return _("Wrap-around housing (belt drive)") if housing.purpose == "wrap" else _("Housing for a separate motor")
    motors = [motor for motor in catalogue.packaged.motors[housing.size].values() if motor.code == housing.code]
    kind = "standard" if housing.code == "A0" else "housing" if housing.code.isdigit() else "flange"
    plain, for_servos, for_steppers = _DIRECT_HOUSINGS[kind]
    if not motors:
        return _(plain)
    example = motors[0].model.split(",")[0]
    outputs = sorted({motor.rated_output_w for motor in motors if motor.rated_output_w})
    if not outputs:
        return _(for_steppers, motor=example)
    return _(for_servos, power="–".join(map(str, sorted({outputs[0], outputs[-1]}))), motor=example)


def bracket_name(bracket: Bracket) -> str:
    sizes = listed(bracket.carried_sizes.split(), "or")
    if bracket.lower_axis_sizes:
        # Translators: the sizes that a bracket carries, and those of the axis under it.
        sizes = _("{upper} on {lower}", upper=sizes, lower=listed(bracket.lower_axis_sizes.split(), "or"))
    values = {"code": bracket.code, "purpose": _(BRACKET_MOUNTINGS[bracket.mounting]), "sizes": sizes}
    if bracket.condition:
        return _("{code}: {purpose}; {sizes} ({condition})", condition=_(bracket.condition), **values)
    return _("{code}: {purpose}; {sizes}", **values)


def _section(size: Size, protection: Protection | None) -> str:
    """Width and height as ordered, to the table top."""
    widths = {"cover": size.cover_width_mm, "bellows": size.bellows_width_mm}
    width, height = size.width_mm, size.height_mm
    if protection in widths:
        width, height = widths[protection], size.cover_height_mm
    values = {"series": size.series, "width": figure(f"{width:g}"), "height": figure(f"{height:g}")}
    if protection is None:
        return _("{series} series, {width} mm wide, {height} mm high without a cover", **values)
    return _("{series} series, {width} mm wide, {height} mm high", **values)


def explain(catalogue: Catalogue, number: OrderCode | Reading) -> list[Meaning]:
    """Each field that the number settles, in the order it is written."""
    size = catalogue.sizes[number.size]
    rows = [Meaning(_("Size"), size.size, _section(size, number.protection), "size")]
    if number.lead_mm:
        travel = _("{lead} mm of travel per turn", lead=number.lead_mm)
        rows.append(Meaning(_("Lead"), f"{number.lead_mm:02}", travel, "lead"))
    if number.block:
        rows.append(Meaning(_("Block"), number.block, _(BLOCKS[number.block]), "block"))
    if number.lubricator:
        code = "" if number.lubricator == "none" else number.lubricator
        rows.append(Meaning(_("Lubricator"), code, _(LUBRICATOR_NAMES[number.lubricator]), "lubricator"))
    if number.stroke_mm:
        stroke = _("{stroke} mm stroke", stroke=number.stroke_mm)
        rows.append(Meaning(_("Stroke"), f"{number.stroke_mm:04}", stroke, "stroke"))
    if number.grade:
        letter = "" if number.grade == "normal" else number.grade
        rows.append(Meaning(_("Grade"), letter, _(GRADE_NAMES[number.grade]), "grade"))
    if number.motor is not None:
        rows.append(Meaning(_("Motor"), f"{number.motor:d}", _(MOTOR_NAMES[number.motor]), "motor"))
    if number.protection:
        digit = str(PROTECTIONS.index(number.protection))
        rows.append(Meaning(_("Protection"), digit, _(PROTECTION_NAMES[number.protection]), "protection"))
    if number.sensor:
        rows.append(Meaning(_("Sensors"), number.sensor, sensor_name(catalogue.sensors[number.sensor]), "sensor"))
    if number.housing:
        housing = catalogue.housings[size.size][number.housing]
        rows.append(Meaning(_("Housing"), housing.code, housing_name(catalogue, housing), "housing"))
    return rows
