"""The fields of a model number in words."""

from dataclasses import dataclass

from app.catalogue.order_code import OrderCode
from app.catalogue.reader import Reading
from app.catalogue.records import PROTECTIONS, Bracket, Housing, Sensor
from app.catalogue.units import Catalogue

BLOCKS = {"A": "One long block", "B": "Two long blocks", "C": "One short block", "D": "Two short blocks"}
GRADE_NAMES = {"normal": "Normal grade", "H": "High accuracy grade (H)", "P": "Precision grade (P)"}
PROTECTION_NAMES = {"none": "No cover", "cover": "Cover", "bellows": "Bellows"}
LUBRICATOR_NAMES = {
    "none": "No lubricator",
    "QZ": "QZ on both ends of every block",
    "QZA": "QZA on the motor end of one block",
    "QZB": "QZB on the far end of one block",
    "QZAD": "QZAD on the outer ends of two blocks",
}
MOTOR_NAMES = {False: "No motor and no coupling", True: "THK mounts the motor that you specify"}
BRACKET_MOUNTINGS = {
    "single_axis": "base for a single axis",
    "rail_fixed": "fixes the upper axis by its rail",
    "block_fixed": "fixes the upper axis by its block",
}


@dataclass(frozen=True)
class Meaning:
    field: str
    code: str
    meaning: str


def sensor_name(sensor: Sensor) -> str:
    if sensor.kind in ("none", "rail_only"):
        return "No sensor" if sensor.kind == "none" else "Sensor rail only"
    parts = f"{sensor.maker} {(sensor.parts or '').replace(' ', ' + ')}"
    if sensor.kind == "photo":
        return f"3 photo sensors, {parts}"
    contacts = [(sensor.normally_open, "normally open"), (sensor.normally_closed, "normally closed")]
    return f"Proximity sensors, {', '.join(f'{count} {kind}' for count, kind in contacts if count)}, {parts}"


def housing_name(catalogue: Catalogue, housing: Housing) -> str:
    if housing.purpose != "direct":
        return "Wrap-around housing (belt drive)" if housing.purpose == "wrap" else "Housing for a separate motor"
    motors = [motor for motor in catalogue.motors[housing.size].values() if motor.code == housing.code]
    kind = "Standard housing" if housing.code == "A0" else "Housing" if housing.code.isdigit() else "Flange"
    if not motors:
        return f"{kind}, direct drive"
    outputs = sorted({motor.rated_output_w for motor in motors if motor.rated_output_w})
    power = "–".join(map(str, sorted({outputs[0], outputs[-1]}))) + " W servos" if outputs else "steppers"
    return f"{kind} for {power} such as {motors[0].model.split(',')[0]}"


def bracket_name(bracket: Bracket) -> str:
    carried, lower = (" or ".join((sizes or "").split()) for sizes in (bracket.carried_sizes, bracket.lower_axis_sizes))
    condition = f" ({bracket.condition})" if bracket.condition else ""
    return f"{bracket.code}: {BRACKET_MOUNTINGS[bracket.mounting]}; {carried}{' on ' * bool(lower)}{lower}{condition}"


def explain(catalogue: Catalogue, number: OrderCode | Reading) -> list[Meaning]:
    """Each field that the number settles, in the order it is written."""
    size = catalogue.sizes[number.size]
    rows = [Meaning("Size", size.size, f"{size.series} series, {size.width_mm:g} mm wide, {size.height_mm:g} mm high")]
    if number.lead_mm:
        rows.append(Meaning("Lead", f"{number.lead_mm:02}", f"{number.lead_mm} mm of travel per turn"))
    if number.block:
        rows.append(Meaning("Block", number.block, BLOCKS[number.block]))
    if number.lubricator:
        rows.append(Meaning("Lubricator", number.lubricator.replace("none", ""), LUBRICATOR_NAMES[number.lubricator]))
    if number.stroke_mm:
        rows.append(Meaning("Stroke", f"{number.stroke_mm:04}", f"{number.stroke_mm} mm stroke"))
    if number.grade:
        rows.append(Meaning("Grade", number.grade.replace("normal", ""), GRADE_NAMES[number.grade]))
    if number.motor is not None:
        rows.append(Meaning("Motor", f"{number.motor:d}", MOTOR_NAMES[number.motor]))
    if number.protection:
        digit = str(PROTECTIONS.index(number.protection))
        rows.append(Meaning("Protection", digit, PROTECTION_NAMES[number.protection]))
    if number.sensor:
        rows.append(Meaning("Sensors", number.sensor, sensor_name(catalogue.sensors[number.sensor])))
    if number.housing:
        housing = catalogue.housings[size.size][number.housing]
        rows.append(Meaning("Housing", housing.code, housing_name(catalogue, housing)))
    return rows
