"""The ways into a draft that need no project: model numbers, a calculation or a machine."""

from collections.abc import Sequence

from app.errors import UserError
from app.formats.number_list import Entry
from app.i18n import _
from app.services import customers
from app.services.machines.layouts import LAYOUTS
from app.services.presets import PRESETS, translated
from app.services.projects import Axis, SavedAxis
from app.services.quotes.draft import Draft, UnsizedLine
from app.services.quotes.lifecycle import insert_draft, usual_terms
from app.services.saved_machines import Design, SavedMachine
from app.services.typed import MAX_LINE
from app.sizing.application import Application
from app.storage.database import Database

_DUTY = {"stroke_mm", "speed_mm_s", "acceleration_m_s2", "moves", "orientation", "masses", "forces"}
_UNSAVED = {"id": 0, "project_id": 0, "version": 0}


def quote_numbers(database: Database, entries: Sequence[Entry], by: str, customer: str = "") -> int:
    """Returns the draft's id. A customer who is in the list brings their terms."""
    lines = [UnsizedLine(order_code=each.order_code, quantity=each.quantity, name=_name(each)) for each in entries]
    with database.write() as connection:
        known = customers.customer_named(connection, customer)
        terms = usual_terms(connection) | (customers.draft_defaults(known) if known else {"customer": customer})
        return insert_draft(connection, Draft.model_validate(terms).with_lines(*lines), by)


def _name(entry: Entry) -> str:
    return _("Today's number for {old}", old=entry.older_number)[:MAX_LINE] if entry.older_number else ""


def _duty(application: Application) -> dict[str, object]:
    """The motion and the loads. A changed filter or target does not make an example the customer's."""
    return application.model_dump(include=_DUTY)


def quote_axis(database: Database, axis: Axis, by: str) -> int:
    """An example's data is not the customer's, so its actuator is quoted as not sized."""
    if _duty(axis.application) in [_duty(translated(preset)) for preset in PRESETS.values()]:
        return quote_numbers(database, [Entry(axis.order_code or "", axis.quantity)], by)
    with database.write() as connection:
        saved = SavedAxis.model_validate(dict(axis) | _UNSAVED)
        return insert_draft(connection, Draft.model_validate(usual_terms(connection)).with_axes([saved]), by)


def quote_machine(database: Database, design: Design, by: str) -> int:
    """A line for each axis. Those of a layout's example are quoted as not sized."""
    machine, codes = design.machine, [choice.order_code or "" for choice in design.choices]
    if not any(codes):
        raise UserError(_("No axis of this machine has an actuator, so there is nothing to quote."))
    unpinned = tuple(axis.model_copy(update={"order_code": None}) for axis in machine.axes)
    if all(codes) and machine.model_copy(update={"axes": unpinned}) in (each.example for each in LAYOUTS.values()):
        return quote_numbers(database, [Entry(code, machine.count_of(n)) for n, code in enumerate(codes)], by)
    with database.write() as connection:
        saved = SavedMachine.model_validate({"name": _("Machine"), "design": design} | _UNSAVED)
        return insert_draft(connection, Draft.model_validate(usual_terms(connection)).with_machines([saved]), by)
