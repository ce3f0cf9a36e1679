"""What can be ordered. Each rule returns why a choice is not made, or None when it is."""

from collections.abc import Iterable, Sequence

from app.catalogue.order_code import OrderCode
from app.catalogue.records import GRADES, LUBRICATORS, Grade, Lubricator, Protection
from app.catalogue.units import Catalogue, Model, Unit
from app.errors import UserError
from app.i18n import N_, _, ngettext, pgettext

BELLOWS_EXCLUDE_QZ = N_("Bellows and a QZ lubricator exclude each other.")


class OrderCodeError(UserError):
    """A model number that cannot be read or cannot be ordered."""

    def __init__(self, message: str, nearest: Sequence[str] = ()) -> None:
        text = message
        if nearest:
            # Translators: {reason} is a whole sentence, and {numbers} a list of model numbers.
            text = _("{reason} Nearest: {numbers}.", reason=message, numbers=listed(nearest, "or"))
        super().__init__(text, "order_code")
        self.reason = message
        self.nearest = tuple(nearest)


def joined(items: Iterable[object]) -> str:
    """“a, b, c”."""
    return pgettext("between the items of a list", ", ").join(map(str, items))


def listed(items: Iterable[object], last: str = "and") -> str:
    """“a, b and c”, without repeats. `last` is `and` or `or` in every language; any other word stands as it is."""
    words = list(dict.fromkeys(map(str, items)))
    if len(words) < 2:
        return "".join(words)
    others = joined(words[:-1])
    if last == "and":
        # Translators: the end of a list, as in “a, b and c”.
        return _("{others} and {last}", others=others, last=words[-1])
    if last == "or":
        # Translators: the end of a list, as in “a, b or c”.
        return _("{others} or {last}", others=others, last=words[-1])
    return f"{others} {last} {words[-1]}"


def grade_word(grade: str) -> str:
    """As it stands in a list of grades: normal, H or P."""
    return pgettext("accuracy grade", "normal") if grade == "normal" else grade


def lubricator_problem(catalogue: Catalogue, model: Model, lubricator: str) -> str | None:
    made = [kind for kind in LUBRICATORS if catalogue.units(model, "none", kind)]
    if lubricator in made:
        return None
    if made == ["none"]:
        return _("{size} is not made with a QZ lubricator.", size=model.size.size)
    values = {"code": lubricator, "model": model.name, "codes": listed(made[1:], "or")}
    if lubricator not in LUBRICATORS:
        return _("{code} is not a lubricator code; {model} takes {codes}.", **values)
    if lubricator == "QZAD":
        return _("{code} is for two blocks (types B and D); {model} takes {codes}.", **values)
    return _("{code} is for one block (types A and C); {model} takes {codes}.", **values)


def fitting_problem(catalogue: Catalogue, model: Model, protection: Protection, lubricator: Lubricator) -> str | None:
    if problem := lubricator_problem(catalogue, model, lubricator):
        return problem
    if protection == "bellows" and lubricator != "none":
        return _(BELLOWS_EXCLUDE_QZ)
    if catalogue.units(model, protection, lubricator):
        return None
    if protection == "bellows":
        return _("{model} is not made with bellows.", model=model.name)
    if protection == "cover":
        return _("{model} is not made with cover.", model=model.name)
    return _("{model} is not made without a cover.", model=model.name)


def neighbours(wanted: int, made: Iterable[int]) -> list[int]:
    """The next smaller and the next larger, where they exist."""
    ordered = sorted(set(made))
    return [*[n for n in ordered if n < wanted][-1:], *[n for n in ordered if n > wanted][:1]]


def stroke_problem(units: Sequence[Unit], stroke_mm: int) -> str | None:
    """`units` are those of one model that the other fields leave."""
    strokes = [unit.stroke.stroke_mm for unit in units]
    if stroke_mm in strokes:
        return None
    fittings = {unit.stroke.fitting for unit in units}
    near = neighbours(stroke_mm, strokes)
    values = {"model": units[0].model.name, "stroke": stroke_mm, "closest": listed(near)}
    if fittings == {"bellows"}:
        return ngettext(
            "{model} with bellows has no {stroke} mm stroke; the closest is {closest} mm.",
            "{model} with bellows has no {stroke} mm stroke; the closest are {closest} mm.",
            len(near),
            **values,
        )
    if len(fittings) == 1 and "standard" not in fittings:
        return ngettext(
            "{model} with {lubricator} has no {stroke} mm stroke; the closest is {closest} mm.",
            "{model} with {lubricator} has no {stroke} mm stroke; the closest are {closest} mm.",
            len(near),
            lubricator=fittings.pop(),
            **values,
        )
    return ngettext(
        "{model} has no {stroke} mm stroke; the closest is {closest} mm.",
        "{model} has no {stroke} mm stroke; the closest are {closest} mm.",
        len(near),
        **values,
    )


def grade_problem(units: Sequence[Unit], stroke_mm: int, grade: Grade) -> str | None:
    strokes = [unit.stroke.stroke_mm for unit in units if unit.grade == grade]
    if stroke_mm in strokes:
        return None
    if strokes:
        return _(
            "Grade {grade} of {model} ends at a stroke of {stroke} mm.",
            grade=grade_word(grade),
            model=units[0].model.name,
            stroke=max(strokes),
        )
    made = {unit.grade for unit in units}
    return _(
        "{size} is made in grades {grades} only.",
        size=units[0].model.size.size,
        grades=listed(grade_word(g) for g in GRADES if g in made),
    )


def sensor_problem(catalogue: Catalogue, size: str, code: str) -> str | None:
    sensor = catalogue.sensors.get(code)
    if sensor is None:
        made = (row.code for row in catalogue.sensors.values() if row.fits(size))
        return _("{code} is not a sensor code; {size} takes {codes}.", code=code, size=size, codes=listed(made, "or"))
    if sensor.fits(size):
        return None
    if sensor.kind == "photo":
        return _("{size} takes no photo sensor.", size=size)
    return _("{size} takes no {maker} sensor.", size=size, maker=sensor.maker)


def housing_problem(catalogue: Catalogue, size: str, code: str) -> str | None:
    if code in catalogue.housings[size]:
        return None
    return _(
        "{size} has no housing or flange {code}; it takes {codes}.",
        size=size,
        code=code,
        codes=listed(catalogue.housings[size], "or"),
    )


def unit_for(catalogue: Catalogue, code: OrderCode) -> Unit:
    """The unit that `code` orders. Every number that the product shows passes through here or comes from a unit."""
    model = catalogue.models.get(code.model)
    if model is None:
        raise OrderCodeError(_("There is no model {model}.", model=code.model))
    units = catalogue.units(model, code.protection, code.lubricator)
    problem = (
        fitting_problem(catalogue, model, code.protection, code.lubricator)
        or stroke_problem(units, code.stroke_mm)
        or grade_problem(units, code.stroke_mm, code.grade)
        or sensor_problem(catalogue, code.size, code.sensor)
        or housing_problem(catalogue, code.size, code.housing)
    )
    if problem:
        raise OrderCodeError(problem)
    return next(unit for unit in units if unit.stroke.stroke_mm == code.stroke_mm and unit.grade == code.grade)
