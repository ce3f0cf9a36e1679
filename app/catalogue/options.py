"""What can be ordered. Each rule returns why a choice is not made, or None when it is."""

from collections.abc import Iterable, Sequence

from app.catalogue.order_code import OrderCode
from app.catalogue.records import GRADES, LUBRICATORS, Grade, Lubricator, Protection
from app.catalogue.units import Catalogue, Model, Unit
from app.errors import UserError

BELLOWS_EXCLUDE_QZ = "Bellows and a QZ lubricator exclude each other."


class OrderCodeError(UserError):
    """A model number that cannot be read or cannot be ordered."""

    def __init__(self, message: str, nearest: Sequence[str] = ()) -> None:
        super().__init__(f"{message} Nearest: {listed(nearest, 'or')}." if nearest else message, "order_code")
        self.reason = message
        self.nearest = tuple(nearest)


def listed(items: Iterable[object], last: str = "and") -> str:
    """“a, b and c”, without repeats."""
    words = list(dict.fromkeys(map(str, items)))
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def lubricator_problem(catalogue: Catalogue, model: Model, lubricator: str) -> str | None:
    made = [kind for kind in LUBRICATORS if catalogue.units(model, "none", kind)]
    if lubricator in made:
        return None
    if made == ["none"]:
        return f"{model.size.size} is not made with a QZ lubricator."
    if lubricator not in LUBRICATORS:
        return f"{lubricator} is not a lubricator code; {model.name} takes {listed(made[1:], 'or')}."
    blocks = "two blocks (types B and D)" if lubricator == "QZAD" else "one block (types A and C)"
    return f"{lubricator} is for {blocks}; {model.name} takes {listed(made[1:], 'or')}."


def fitting_problem(catalogue: Catalogue, model: Model, protection: Protection, lubricator: Lubricator) -> str | None:
    if problem := lubricator_problem(catalogue, model, lubricator):
        return problem
    if protection == "bellows" and lubricator != "none":
        return BELLOWS_EXCLUDE_QZ
    return None if catalogue.units(model, protection, lubricator) else f"{model.name} is not made with {protection}."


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
    fitted = f" with {fittings.pop()}" if len(fittings) == 1 and "standard" not in fittings else ""
    near = neighbours(stroke_mm, strokes)
    return (
        f"{units[0].model.name}{fitted} has no {stroke_mm} mm stroke; the closest "
        f"{'are' if len(near) > 1 else 'is'} {listed(near)} mm."
    )


def grade_problem(units: Sequence[Unit], stroke_mm: int, grade: Grade) -> str | None:
    strokes = [unit.stroke.stroke_mm for unit in units if unit.grade == grade]
    if stroke_mm in strokes:
        return None
    if strokes:
        return f"Grade {grade} of {units[0].model.name} ends at a stroke of {max(strokes)} mm."
    made = {unit.grade for unit in units}
    return f"{units[0].model.size.size} is made in grades {listed(g for g in GRADES if g in made)} only."


def sensor_problem(catalogue: Catalogue, size: str, code: str) -> str | None:
    sensor = catalogue.sensors.get(code)
    if sensor is None:
        made = (row.code for row in catalogue.sensors.values() if row.fits(size))
        return f"{code} is not a sensor code; {size} takes {listed(made, 'or')}."
    if sensor.fits(size):
        return None
    return f"{size} takes no photo sensor." if sensor.kind == "photo" else f"{size} takes no {sensor.maker} sensor."


def housing_problem(catalogue: Catalogue, size: str, code: str) -> str | None:
    if code in catalogue.housings[size]:
        return None
    return f"{size} has no housing or flange {code}; it takes {listed(catalogue.housings[size], 'or')}."


def unit_for(catalogue: Catalogue, code: OrderCode) -> Unit:
    """The unit that `code` orders. Every number that the product shows passes through here or comes from a unit."""
    model = catalogue.models.get(code.model)
    if model is None:
        raise OrderCodeError(f"There is no model {code.model}.")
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
