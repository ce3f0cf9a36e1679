"""Gives an axis of a machine its options. They pin its actuator, and its filters follow them."""

from collections.abc import Mapping
from dataclasses import replace

from app.formats.machine_form import MachineForm
from app.formats.machine_form.edits import texts_of
from app.i18n import _
from app.services.configurator import carry_options, configure
from app.services.machines.calculation import AxisCalculation
from app.sizing.arrays import TOLERANCE
from app.sizing.machines.selection import rank_axis


def with_options(
    form: MachineForm, calculation: AxisCalculation, chosen: Mapping[str, str]
) -> tuple[MachineForm, list[str]]:
    """With sentences on what had to give way. A model that the fitting leaves too short gives way to one that fits."""
    code, notices = configure(calculation, chosen)
    old, axis = calculation.code, f"axes.{calculation.index + 1}"
    fitting = {name: getattr(code, name) for name in ("protection", "lubricator")}
    filters = {f"{axis}.{name}": value for name, value in fitting.items() if value != getattr(old, name)}
    if filters and code.stroke_mm * (1 + TOLERANCE) < calculation.evaluation.check("stroke").limit:
        application = calculation.loading.application.model_copy(update=fitting)
        smallest = rank_axis(calculation.catalogue, replace(calculation.loading, application=application)).smallest
        words = {"model": calculation.unit.model.name, "stroke": form.display.exact(code.stroke_mm, "mm")}
        notices = [_("With this fitting, {model} has a stroke of at most {stroke}, which is too short.", **words)]
        if smallest is None:
            notices.append(_("No other actuator fits with it either."))
        else:
            has_proposed_flange = code.housing == calculation.evaluation.outcome.code_with_motor.housing
            code = carry_options(calculation.catalogue, code, smallest.unit)
            if has_proposed_flange:
                code = replace(code, housing=smallest.code_with_motor.housing)
            notices.append(_("The smallest actuator that fits with it, {code}, is pinned instead.", code=code.text))
    return MachineForm((texts_of(form) | filters | {f"{axis}.order_code": code.text}).items()), notices
