"""What a price can be for: a whole model number, a base unit, or an option's surcharge."""

import re

from app.catalogue.options import OrderCodeError
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import read_model_number
from app.catalogue.scanner import scan
from app.catalogue.units import Catalogue, Unit
from app.i18n import _

_OPTION = re.compile(
    r"(?:(S?KR ?\d\dH?)[ :]+)?((?:GRADE|SENSOR|HOUSING|FLANGE) ?\w{1,2}|COVER|BELLOWS|MOTOR|QZ\w{0,2})"
)


def base_item(catalogue: Catalogue, unit: Unit) -> str:
    """The model with the standard stroke of its rail, as in KR3310A-0200. Bellows or QZ are a surcharge on it."""
    rail = unit.stroke.rail_length_mm
    standard = next(s for s in catalogue.strokes(unit.model, "standard") if s.rail_length_mm == rail)
    return f"{unit.model.name}-{standard.stroke_mm:04}"


def surcharges(code: OrderCode) -> list[str]:
    """The options that set a number apart from its base unit."""
    options = {
        f"grade {code.grade}": code.grade != "normal",
        code.protection: code.protection != "none",
        code.lubricator: code.lubricator != "none",
        f"sensor {code.sensor}": code.sensor != "0",
        f"housing {code.housing}": code.housing != "A0",
        "motor": code.motor,
    }
    return [name for name, chosen in options.items() if chosen]


def is_surcharge(item: str) -> bool:
    return "-" not in item


def is_free_item(item: str) -> bool:
    """Whether it has the form of neither a model number nor an option, as a motor or freight has not."""
    return not (_OPTION.fullmatch(item.upper()) or re.match(r"S?KR\d\dH?\d\d", item))


def read_item(catalogue: Catalogue, text: str) -> str:
    """The item in its one spelling. A surcharge may begin with a size, and then holds for that size only."""
    option = _OPTION.fullmatch(" ".join(text.upper().split()))
    if option:
        return _surcharge(catalogue, (option[1] or "").replace(" ", ""), option[2].replace("FLANGE", "HOUSING"))
    if not re.search("K ?R", text, re.I):
        raise OrderCodeError(
            _("This is neither a model number nor an option such as “cover”, “grade H” or “sensor 6”.")
        )
    reading, scanned = read_model_number(catalogue, text), scan(text)
    if scanned.others or re.search(r"\w", scanned.rest) or not re.match(r"\W*(?:THK\W*)?S? ?K ?R", text, re.I):
        raise OrderCodeError(_("Give one model number and no other words, so that it is clear what the price is for."))
    if reading.code:
        return reading.code.text
    if (
        reading.stroke_mm
        and reading.lubricator == "none"
        and reading.grade is None
        and (reading.older_form or not reading.notes)
    ):
        plain = [unit for unit in reading.units if unit.protection == "none"]
        if plain:
            return base_item(catalogue, plain[0])
    raise OrderCodeError(_("Give a whole model number, or a model with a standard stroke, such as KR3310A-0200."))


def _surcharge(catalogue: Catalogue, size: str, option: str) -> str:
    if size and size not in catalogue.sizes:
        raise OrderCodeError(_("There is no size {size}.", size=size))
    housings = {row.code for row in catalogue.tables.housings if row.size == size or not size}
    names = [
        "grade H", "grade P", "cover", "bellows", "motor", "QZ", "QZA", "QZB", "QZAD",
        *(f"sensor {code}" for code in catalogue.sensors if code != "0"),
        *(f"housing {code}" for code in housings if code != "A0"),
    ]  # fmt: skip
    for name in names:
        if name.upper().replace(" ", "") == option.replace(" ", ""):
            return f"{size} {name}".strip()
    if size:
        raise OrderCodeError(_("{size} has no such option, or it is part of the base actuator.", size=size))
    raise OrderCodeError(_("The catalogue has no such option, or it is part of the base actuator."))
