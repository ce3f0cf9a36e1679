"""Finds the listed motor behind a maker's full part number, and whether that has a brake."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from app.catalogue.records import MotorFlange
from app.catalogue.units import Catalogue

# By series: what may follow the listed model without changing its ratings or its flange. Gears and other voltage
# classes are left out on purpose. The group `brake` or `plain` matches where the number settles the brake.
_ENDINGS = {
    # Voltage, encoder, design revision, shaft, options.
    r"SGM7[JA]": r"A(?:[67F](?:A(?:[26B](?:(?P<brake>[CE])|(?P<plain>[1S]))?)?)?)?",
    r"SGM[JA]V": r"A(?:[3DA](?:A(?:[268B](?:(?P<brake>[CE])|(?P<plain>[1S]))?)?)?)?",
    r"SGMMV": r"[AE](?:2(?:A(?:[2A](?:(?P<brake>C)|(?P<plain>1))?)?)?)?",
    # Brake, oil seal, shaft.
    r"H[GF][KM][RPN]|HGAK": r"(?:(?P<brake>B)|(?P<plain>))J?[KD]?",
    # Voltage, encoder, design order, a letter for shaft, brake and oil seal, then the kind of connection.
    r"M[SH]M[FDE]": r"[12Z](?:[LGS]1(?:(?:(?P<brake>[BDTV])|(?P<plain>[ACSU]))[12]?)?)?",
    # Voltage and encoder, brake, oil seal, key.
    r"R88M": r"[HTLS](?:(?P<brake>B)|(?P<plain>))O?(?:S2)?",
}
_SEPARATORS = re.compile(r"[\s\-‐‑‒–—―−ー_]")


@dataclass(frozen=True)
class MotorNumber:
    listed: MotorFlange
    """One of THK's rows for the motor, or else one of the team's, of whichever size."""
    ending: str = ""
    """What follows the listed model."""
    understood: bool = True
    """False where the ending may make it another motor, as a gear does."""
    brake: bool | None = None
    """None where the number does not say."""


def read_motor_number(catalogue: Catalogue, text: str) -> MotorNumber | None:
    """In any case and spacing, with or without the maker's name before it. None for a motor that nobody lists.

    A motor that only the team lists goes by its whole name, as we do not know what an ending would change.
    """
    typed = _compact(text)
    number = _listed_number(catalogue.packaged, typed)
    if number and not number.ending:
        return number
    for motor in catalogue.tables.motor_flanges:
        if motor.by_team and typed.endswith(model := _compact(motor.model)):
            maker = typed.removesuffix(model)
            if maker in ("", _compact(motor.maker), _compact(motor.maker.split()[0])):
                return MotorNumber(motor, brake=number.brake if number else None)
    return number


def motor_key(name: str) -> str:
    """The same for all the spellings of one name."""
    return _compact(name)


@lru_cache(maxsize=256)
def _listed_number(catalogue: Catalogue, typed: str) -> MotorNumber | None:
    motors = {motor.model: motor for motor in catalogue.tables.motor_flanges}
    for motor in sorted(motors.values(), key=lambda motor: -len(motor.model)):
        model = _compact(motor.model)
        maker, found, ending = typed.partition(model)
        if found and maker in ("", _compact(motor.maker), _compact(motor.maker.split()[0])):
            return _with_ending(motor, ending) if ending else MotorNumber(motor)
    return None


def listing_for(catalogue: Catalogue, size: str, text: str) -> MotorFlange | None:
    """THK's or the team's row for the motor on this size."""
    number = read_motor_number(catalogue, text)
    return catalogue.motors[size].get(number.listed.model) if number and number.understood else None


def _with_ending(motor: MotorFlange, ending: str) -> MotorNumber:
    for series, pattern in _ENDINGS.items():
        if re.match(series, _compact(motor.model)) and (match := re.fullmatch(pattern, ending)):
            brake = True if match["brake"] else False if match["plain"] is not None else None
            return MotorNumber(motor, ending, brake=brake)
    return MotorNumber(motor, ending, understood=False)


@lru_cache(maxsize=1024)
def _compact(text: str) -> str:
    return _SEPARATORS.sub("", unicodedata.normalize("NFKC", text)).upper()
