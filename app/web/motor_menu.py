"""The calculation's menu of the motors that are listed for a size."""

from app.catalogue.records import MotorFlange
from app.catalogue.units import Catalogue
from app.i18n import _, cached_by_language
from app.services.motors import listed_motors


@cached_by_language(80)
def motor_menu(catalogue: Catalogue, size: str, geared: bool) -> list[tuple[str, list[tuple[str, str]]]]:
    """Each maker with its motors' models and labels."""
    makers = listed_motors(catalogue, size, geared).items()
    return [(maker, [(motor.model, _menu_label(motor, geared)) for motor in motors]) for maker, motors in makers]


def _menu_label(motor: MotorFlange, geared: bool) -> str:
    """Behind a gear the motor sets no flange."""
    words = {"motor": motor.model, "output": motor.rated_output_w, "flange": motor.code}
    if motor.rated_output_w:
        return _("{motor}, {output} W", **words) if geared else _("{motor}, {output} W, flange {flange}", **words)
    if motor.kind == "stepper":
        return _("{motor}, stepper", **words) if geared else _("{motor}, stepper, flange {flange}", **words)
    return motor.model if geared else _("{motor}, servo, flange {flange}", **words)
