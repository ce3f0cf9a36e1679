"""The motor's fields on the calculation sheet."""

from dataclasses import dataclass

from app.catalogue.units import Catalogue
from app.formats.address import parse_query, write_query
from app.formats.fields import MOTOR, MOTOR_RATINGS, MOTOR_STEPPER, PULL_OUT
from app.formats.form import Form
from app.i18n import ENGLISH
from app.services.motors import UNNAMED as UNNAMED
from app.services.motors import mountable

OTHER = "other"

_FIGURES = (*MOTOR_RATINGS, *MOTOR_STEPPER)
_OF_ONE_MOTOR = ("motor_name", *_FIGURES)


@dataclass(frozen=True)
class MotorFields:
    form: Form
    picked: str
    """The entry of the motor list."""
    name: str
    """Of a motor that is not on the list."""
    parked: str = ""
    """Ratings that were typed for another entry. They do not count, but come back with it."""
    newly_picked: bool = False
    curve: str = ""
    """As it is being typed, with the line break or space that was typed last."""

    @classmethod
    def of_address(cls, catalogue: Catalogue, size: str, form: Form) -> "MotorFields":
        name = form.texts.get("motor", "")
        geared = bool(form.application and form.application.gear_ratio)
        listed = (model for model in mountable(catalogue, size, geared) if model.lower() == name.lower())
        picked = next(listed, OTHER if name or any(map(form.texts.get, _FIGURES)) else "")
        return cls(form, picked, name if picked == OTHER and name != UNNAMED else "")

    @classmethod
    def of_posted(cls, posted: dict[str, str], system: str) -> "MotorFields":
        picked, was = posted.get("pick") or posted.get("motor", ""), posted.get("was", "")
        own, parked = {name: posted.get(name, "") for name in _OF_ONE_MOTOR}, posted.get("parked", "")
        if not was and picked in ("", OTHER) and any(map(str.strip, own.values())):
            picked = OTHER
        elif picked != was:
            earlier = dict(parse_query(parked))
            parked = write_query([("for", was or OTHER), *own.items()]) if any(own.values()) else parked
            own = {name: earlier.get(name, "") if earlier.get("for") == picked else "" for name in own}
        name = own.pop("motor_name")
        texts = {field: posted.get(field, "") for field in (*MOTOR, "exact")} | own
        texts |= {"motor": (name.strip() or UNNAMED) if picked == OTHER else picked, "typed": system, "units": system}
        texts["typed_in"] = posted.get("typed_in", ENGLISH)
        return cls(Form(texts.items()), picked, name, parked, picked != was or "pick" in posted, own[PULL_OUT])
