"""What an edit of a saved axis or machine keeps, and what it changes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from app.catalogue.options import OrderCodeError
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue
from app.formats.address import text_of
from app.formats.fields import label_of
from app.formats.form import Form
from app.formats.machine_form import MachineForm, machine_pairs
from app.i18n import _
from app.services.calculation import Calculation
from app.services.configurator import carry_options, configure, order_options
from app.services.projects import Axis
from app.services.saved_machines import Choice, Design
from app.services.sheet.inputs import shown

_NONE = "–"


class Change(NamedTuple):
    label: str
    old: str
    new: str


def axis_changes(catalogue: Catalogue, old: Axis, new: Axis) -> list[Change]:
    return [
        *_actuator_changes(catalogue, _("Actuator"), old.order_code, new.order_code),
        *_input_changes(Form(old.pairs()), Form(new.pairs())),
    ]


def machine_changes(catalogue: Catalogue, old: Design, new: Design) -> list[Change]:
    changes: list[Change] = []
    for index in range(max(len(old.choices), len(new.choices))):
        before, after = (each.choices[index] if index < len(each.choices) else Choice() for each in (old, new))
        name = (new if index < len(new.choices) else old).machine.name_of(index)
        changes += _actuator_changes(catalogue, _("Axis {name}", name=name), before.order_code, after.order_code)
        if before.motor != after.motor:
            motors = (each.motor.model if each.motor else _NONE for each in (before, after))
            changes.append(Change(_("Motor of axis {name}", name=name), *motors))
    forms = (MachineForm(machine_pairs(each.machine, each.units)) for each in (old, new))
    return [*changes, *_input_changes(*forms)]


def _actuator_changes(catalogue: Catalogue, label: str, old: str | None, new: str | None) -> Iterator[Change]:
    if old == new:
        return
    yield Change(label, old or _NONE, new or _NONE)
    before, after = _options(catalogue, old), _options(catalogue, new)
    for name in before if after else ():
        if before[name] != after[name]:
            yield Change(before[name][0], before[name][1], after[name][1])


def _options(catalogue: Catalogue, number: str | None) -> dict[str, tuple[str, str]]:
    """The label and the choice of each option. Empty for a number that cannot be ordered."""
    try:
        code, unit = read_order_code(catalogue, number or "")
    except OrderCodeError:
        return {}
    return {
        option.name: (option.label, next((c.label for c in option.choices if c.value == option.selected), _NONE))
        for option in order_options(catalogue, code, unit.model)
    }


def _input_changes(old: Form | MachineForm, new: Form | MachineForm) -> Iterator[Change]:
    def text(form: Form | MachineForm, name: str) -> str:
        field = form.field(name)
        value = form.values.get(name, field.default)
        if value is None or value in ("", ()):
            return _NONE
        if field.kind in ("one", "text") or field.choices:
            return shown(field, value, new.display)
        return text_of(field, value, new.display.system)

    for name in new.values | old.values:
        is_pin = name.endswith(".order_code")
        if old.values.get(name) != new.values.get(name) and not is_pin:
            form = new if name in new.values else old
            label = form.label_of(name) if isinstance(form, MachineForm) else label_of(name)
            yield Change(label, text(old, name), text(new, name))


def with_saved_options(calculation: Calculation, saved_number: str | None) -> str:
    """The number of another actuator, with the options of the saved one as far as it can have them."""
    catalogue, code = calculation.catalogue, calculation.code
    try:
        saved = read_order_code(catalogue, saved_number or "")[0]
    except OrderCodeError:
        return code.text
    fitting = {name: getattr(saved, name) for name in ("protection", "lubricator") if getattr(code, name) == "none"}
    unit = read_order_code(catalogue, configure(calculation, fitting)[0].text)[1]
    carried = carry_options(catalogue, saved, unit)
    keeps_flange = saved.size == code.size or calculation.motor is None or calculation.application.gear_ratio
    return (carried if keeps_flange else replace(carried, housing=code.housing)).text


def as_edit_of(old: Design, new: Design, keep_motors: bool = True) -> Design:
    """An axis that still has its saved actuator keeps its motor, and loses the pin that only the edit gave it."""
    axes, choices = list(new.machine.axes), list(new.choices)
    for index, (before, choice) in enumerate(zip(old.machine.axes, old.choices, strict=True)):
        if index >= len(axes) or choices[index].order_code != choice.order_code:
            continue
        if before.order_code is None:
            axes[index] = axes[index].model_copy(update={"order_code": None})
        if keep_motors and before.motor_makers == axes[index].motor_makers:
            choices[index] = choice
    return new.model_copy(update={"machine": new.machine.model_copy(update={"axes": tuple(axes)}), "choices": choices})
