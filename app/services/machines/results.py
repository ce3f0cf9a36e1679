"""A machine sized for the API and the command, and their common answer."""

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.results import Json, figures_json, ranking_structs, with_dicts
from app.services.machines.calculation import AxisCalculation, axis_calculation
from app.services.makers import check_makers
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import SizedMachine, size_machine


def checked_and_sized(catalogue: Catalogue, machine: Machine) -> SizedMachine:
    """Raises UserError, with a field such as `axes.0.order_code`, for what only the catalogue can tell to be wrong."""
    for index, axis in enumerate(machine.axes):
        try:
            if axis.motor_makers:
                check_makers(catalogue, axis.alone())
        except UserError as error:
            raise UserError(str(error), f"axes.{index}.{error.field}") from error
    return size_machine(catalogue, machine)


def machine_json(catalogue: Catalogue, sized: SizedMachine) -> Json:
    return with_dicts(machine_structs(catalogue, sized))


def machine_structs(catalogue: Catalogue, sized: SizedMachine) -> Json:
    axes = [_axis_json(catalogue, sized, index) for index in range(len(sized.axes))]
    return {"catalogue_edition": catalogue.edition, "passes": sized.passes, "mass_kg": sized.mass_kg, "axes": axes}


def _axis_json(catalogue: Catalogue, sized: SizedMachine, index: int) -> Json | None:
    axis = sized.axes[index]
    if axis is None:
        return None
    ranking, calculation = ranking_structs(catalogue, axis.ranking), axis_calculation(catalogue, sized, index)
    return {
        "name": sized.machine.name_of(index),
        "count": sized.machine.count_of(index),
        "candidates": ranking["candidates"],
        "rejected": ranking["rejected"],
        "chosen": _chosen_json(calculation) if calculation else None,
    }


def _chosen_json(calculation: AxisCalculation) -> Json:
    """Its number is the pinned one, or else the candidate's own. The motor has the number with its flange."""
    axis = calculation.sized.axes[calculation.index]
    assert axis is not None and axis.code is not None
    drive = calculation.drive_json(calculation.drive_with(every_motor=False))
    return (
        figures_json(calculation.evaluation)
        | drive
        | {
            "catalogue_edition": calculation.catalogue.edition,
            "order_code": axis.code.text,
            "notes": calculation.sized.notes_of(calculation.index),
            "motor": drive["proposed_motor"],
        }
    )
