"""Changes the options of an actuator in a draft. A line that is sized is then judged with its new model number."""

from collections.abc import Mapping

from app.catalogue import meanings
from app.catalogue.options import unit_for
from app.catalogue.reader import read_order_code
from app.catalogue.records import GRADES
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.i18n import _
from app.services.configurator import Choice, Option, order_options, with_choices
from app.services.quotes.draft import AxisLine, Draft, FreeLine, MachineLine


def order_code_of(draft: Draft, key: str) -> str | None:
    return next((line.order_code for line in draft.lines if line.key == key and not isinstance(line, FreeLine)), None)


def options_for(catalogue: Catalogue, order_code: str, chosen: Mapping[str, str]) -> list[Option]:
    """The strokes are the number's own, and those that are made with the chosen protection and lubricator."""
    code, unit = read_order_code(catalogue, order_code)
    wanted = with_choices(code, chosen)
    units = catalogue.units(unit.model, wanted.protection, wanted.lubricator)
    strokes = sorted({code.stroke_mm, wanted.stroke_mm, *(made.stroke.stroke_mm for made in units)})
    lengths = [Choice(str(mm), _("{stroke} mm stroke", stroke=mm)) for mm in strokes]
    return [
        Option("stroke", _("Stroke"), str(code.stroke_mm), lengths),
        Option("grade", _("Grade"), code.grade, [Choice(grade, _(meanings.GRADE_NAMES[grade])) for grade in GRADES]),
        *order_options(catalogue, code, unit.model),
    ]


def with_options(catalogue: Catalogue, draft: Draft, key: str, seen: str, chosen: Mapping[str, str]) -> Draft:
    """`seen` is the model number whose options were shown. Nothing gives way: what is not made is refused."""
    before = read_order_code(catalogue, seen)[0]
    code, current = with_choices(before, chosen), order_code_of(draft, key)
    if code == before or code.text == current:
        return draft
    if current is None:
        raise UserError(_("The line for {number} was removed meanwhile.", number=code.text))
    if current != seen:
        raise UserError(_("The model number was changed meanwhile to {number}. Check the options.", number=current))
    unit_for(catalogue, code)
    line = next(line for line in draft.lines if line.key == key)
    if isinstance(line, MachineLine):
        changed = draft.model_copy(update={"machines": _machines_with(draft, line, code.text)})
        changed.calculations(catalogue)  # Refuses an actuator that cannot stand in its place in the machine.
        return changed
    group, update = "unsized", {"order_code": code.text}
    if isinstance(line, AxisLine):
        group, update = "axes", update | {"taken_code": line.taken_code or current}
    lines = [other.model_copy(update=update) if other is line else other for other in getattr(draft, group)]
    return draft.model_copy(update={group: lines})


def _machines_with(draft: Draft, line: MachineLine, order_code: str) -> list[MachineLine]:
    """Every line of the machine gets the new design, as the axes below carry the changed one."""
    design, pin = line.design, {"order_code": order_code}
    choices, axes = list(design.choices), list(design.machine.axes)
    choices[line.index] = choices[line.index].model_copy(update=pin)
    if axes[line.index].order_code:
        axes[line.index] = axes[line.index].model_copy(update=pin)
    machine = type(design.machine).model_validate(dict(design.machine) | {"axes": axes})
    update = {
        "design": design.model_copy(update={"choices": choices, "machine": machine}),
        "taken_design": line.taken_design or design,
    }
    return [
        other.model_copy(update=update) if other.machine_id == line.machine_id else other for other in draft.machines
    ]
