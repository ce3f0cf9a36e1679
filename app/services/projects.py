"""Projects: a customer, a reference and named axes and machines."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic import BaseModel
from sqlalchemy import Connection

from app.catalogue.units import Catalogue
from app.errors import ConflictError, UserError
from app.formats.address import Pairs, pairs_for
from app.formats.display import Display
from app.i18n import N_, _, speaking
from app.services import dates
from app.services.calculation import Calculation
from app.services.company import read_company
from app.services.customers import find_or_add
from app.services.saved_machines import NamedMachine, SavedMachine
from app.services.typed import MAX_LINE, FilledLine, Line, Lines, Quantity
from app.sizing.application import Application
from app.sizing.motor import MotorChoice
from app.storage import quote_list, rows, sales, tables
from app.storage.database import Database, now

MAX_AXES = 500
MAX_MACHINES = 50
_CONFLICTS = {
    "project": N_("{user} changed this project while you were editing."),
    "quote": N_("{user} changed this quote while you were editing."),
}
_OTHER_CONFLICT = N_("{user} changed this {noun} while you were editing.")


class Details(BaseModel):
    customer: FilledLine
    reference: Line = ""
    address: Lines = ""


class Label(BaseModel):
    name: FilledLine
    quantity: Quantity = 1


class Edit(Details):
    axes: dict[int, Label] = {}
    """By the axis's id."""
    machines: dict[int, Label] = {}


class Axis(Label):
    application: Application
    order_code: str | None = None
    motor: MotorChoice | None = None
    units: Literal["mm", "in"] = "mm"
    remarks: Lines = ""
    """From its row in the customer's spreadsheet."""

    def stored(self) -> dict[str, Any]:
        """Every default is written out, so that a saved axis keeps its meaning."""
        return self.model_dump(mode="json", include=set(Axis.model_fields))

    def pairs(self) -> Pairs:
        return pairs_for(self.application, self.motor, self.units)

    def calculation(self, catalogue: Catalogue) -> Calculation | None:
        """None where no actuator is chosen, or the catalogue no longer has it."""
        try:
            return Calculation.of(catalogue, self.application, self.order_code or "", self.motor, Display(self.units))
        except UserError:
            return None


class SavedAxis(Axis):
    id: int
    project_id: int
    version: int


@dataclass(frozen=True)
class Project:
    row: rows.Row
    axes: list[SavedAxis]
    quotes: list[rows.Row]
    machines: list[SavedMachine] = field(default_factory=list)


def conflict(row: rows.Row, noun: str) -> ConflictError:
    user = row["updated_by"]
    return ConflictError(_(_CONFLICTS.get(noun, _OTHER_CONFLICT), user=user, noun=noun))


def project_page(database: Database, words: str = "", archived: bool = False, number: int = 1) -> rows.Page:
    with database.read() as connection:
        return sales.project_page(connection, words, archived, number)


def read_project(connection: Connection, project_id: int) -> Project:
    row = rows.get(connection, tables.projects, project_id, "project")
    axes = [SavedAxis.model_validate(dict(axis)) for axis in sales.axes_of(connection, project_id)]
    machines = [SavedMachine.model_validate(dict(machine)) for machine in sales.machines_of(connection, project_id)]
    return Project(row, axes, quote_list.of_project(connection, project_id, dates.today()), machines)


def get_project(database: Database, project_id: int) -> Project:
    with database.read() as connection:
        return read_project(connection, project_id)


def project_row(database: Database, project_id: int) -> rows.Row:
    with database.read() as connection:
        return rows.get(connection, tables.projects, project_id, "project")


def title_of(row: rows.Row) -> str:
    return " · ".join(filter(None, (row["customer"], row["reference"])))


def get_axis(database: Database, axis_id: int) -> SavedAxis:
    with database.read() as connection:
        return SavedAxis.model_validate(dict(rows.get(connection, tables.axes, axis_id, "axis")))


def get_machine(database: Database, machine_id: int) -> SavedMachine:
    with database.read() as connection:
        return SavedMachine.model_validate(dict(rows.get(connection, tables.machines, machine_id, "machine")))


def _touch(connection: Connection, project_id: int, by: str, **changes: Any) -> None:
    """Every change to a project, its axes or its machines ends here."""
    row = {**rows.get(connection, tables.projects, project_id, "project"), **changes}
    axes = sales.axes_of(connection, project_id)
    if len(axes) > MAX_AXES:
        raise UserError(_("A project holds at most {most} axes.", most=MAX_AXES))
    machines = sales.machines_of(connection, project_id)
    if len(machines) > MAX_MACHINES:
        raise UserError(_("A project holds at most {most} machines.", most=MAX_MACHINES))
    words = [f"{axis['name']} {axis['order_code'] or ''}" for axis in axes]
    for machine in machines:
        words += machine["name"], *(choice["order_code"] or "" for choice in machine["design"]["choices"])
    changes["customer_id"] = find_or_add(connection, row["customer"], by, row["address"]).id
    search = rows.searchable(row["customer"], row["reference"], *words)
    rows.update(connection, tables.projects, project_id, search=search, updated_at=now(), updated_by=by, **changes)


def save_axes(
    database: Database, project: int | Details, axes: Sequence[Axis], by: str, machines: Sequence[NamedMachine] = ()
) -> int:
    """Adds to the project with that id, or to a new one. Returns its id."""
    with database.write() as connection:
        if isinstance(project, Details):
            blank = {"search": "", "archived": False, "version": 0, "updated_at": 0, "updated_by": ""}
            project = rows.insert(connection, tables.projects, **project.model_dump(), **blank)
        rows.get(connection, tables.projects, project, "project")
        for axis in axes[: MAX_AXES + 1]:
            rows.insert(connection, tables.axes, project_id=project, version=1, **axis.stored())
        for machine in machines:
            machine.check_quantity("quantity")
            rows.insert(connection, tables.machines, project_id=project, version=1, **machine.stored())
        _touch(connection, project, by)
        return project


def replace_axis(database: Database, axis_id: int, version: int, axis: Axis, by: str) -> int:
    """Returns the project's id."""
    with database.write() as connection:
        row = rows.get(connection, tables.axes, axis_id, "axis")
        if row["version"] != version:
            raise ConflictError(_("Someone else changed this axis after you opened it."))
        rows.update(connection, tables.axes, axis_id, **axis.stored() | {"remarks": axis.remarks or row["remarks"]})
        _touch(connection, row["project_id"], by)
        return int(row["project_id"])


def replace_machine(database: Database, machine_id: int, version: int, machine: NamedMachine, by: str) -> int:
    """Returns the project's id."""
    machine.check_quantity("quantity")
    with database.write() as connection:
        row = rows.get(connection, tables.machines, machine_id, "machine")
        if row["version"] != version:
            raise ConflictError(_("Someone else changed this machine after you opened it."))
        rows.update(connection, tables.machines, machine_id, **machine.stored())
        _touch(connection, row["project_id"], by)
        return int(row["project_id"])


def edit_project(database: Database, project_id: int, version: int, edit: Edit, action: str, by: str) -> None:
    """Saves the page, then does `action`: `archive`, `restore`, `copy:<axis id>` or `remove:<axis id>`.

    A machine has `copy-machine:<id>` and `remove-machine:<id>`.
    """
    verb, _colon, target = action.partition(":")
    with database.write() as connection:
        project = read_project(connection, project_id)
        if project.row["version"] != version:
            raise conflict(project.row, "project")
        for axis in project.axes:
            label = edit.axes.get(axis.id, axis)
            if (label.name, label.quantity) != (axis.name, axis.quantity):
                rows.update(connection, tables.axes, axis.id, name=label.name, quantity=label.quantity)
            if (verb, target) == ("remove", str(axis.id)):
                rows.delete(connection, tables.axes, axis.id)
            elif (verb, target) == ("copy", str(axis.id)):
                copy = axis.stored() | {"name": _copied(connection, label.name), "quantity": label.quantity}
                rows.insert(connection, tables.axes, project_id=project_id, version=1, **copy)
        for machine in project.machines:
            _edit_machine(connection, machine, edit.machines.get(machine.id), action)
        archived = {"archive": True, "restore": False}.get(verb, project.row["archived"])
        _touch(connection, project_id, by, archived=archived, **edit.model_dump(exclude={"axes", "machines"}))


def _edit_machine(connection: Connection, saved: SavedMachine, label: Label | None, action: str) -> None:
    machine = saved.model_copy(update=dict(label or {}))
    if (machine.name, machine.quantity) != (saved.name, saved.quantity):
        machine.check_quantity(f"machines.{saved.id}.quantity")
        rows.update(connection, tables.machines, saved.id, name=machine.name, quantity=machine.quantity)
    if action == f"remove-machine:{saved.id}":
        rows.delete(connection, tables.machines, saved.id)
    elif action == f"copy-machine:{saved.id}":
        copy = machine.stored() | {"name": _copied(connection, machine.name)}
        rows.insert(connection, tables.machines, project_id=saved.project_id, version=1, **copy)


def duplicate_project(database: Database, project_id: int, by: str, details: Details | None = None) -> int:
    """With its axes and machines, but not its quotes. Without `details`, it is for the same customer."""
    project = get_project(database, project_id)
    with database.read() as connection:
        reference = _copied(connection, project.row["reference"])
    details = details or Details.model_validate({**project.row, "reference": reference})
    return save_axes(database, details, project.axes, by, project.machines)


def _copied(connection: Connection, name: str) -> str:
    """It is stored and may reach a quote, so it is in the company's language, whoever makes the copy."""
    with speaking(read_company(connection)[0].language):
        room = MAX_LINE - len(_("{name} (copy)", name=""))
        return _("{name} (copy)", name=name[:room])
