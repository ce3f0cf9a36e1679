"""The ways into a draft that need no project: model numbers, a calculation or a machine."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict

from app.catalogue.reader import read_model_number
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.number_list import Entry
from app.i18n import _
from app.services import customers
from app.services.examples import has_example_loads
from app.services.projects import Axis, SavedAxis
from app.services.quotes.default_names import axis_name, machine_name, successor_name
from app.services.quotes.draft import Draft, UnsizedLine
from app.services.quotes.lifecycle import insert_draft, usual_terms
from app.services.saved_machines import Design, SavedMachine
from app.storage.database import Database

_UNSAVED = {"id": 0, "project_id": 0, "version": 0}


def quote_numbers(database: Database, entries: Sequence[Entry], by: str, customer: str = "") -> int:
    """Returns the draft's id. A customer who is in the list brings their terms."""
    with database.write() as connection:
        known = customers.customer_named(connection, customer)
        terms = usual_terms(connection) | (customers.draft_defaults(known) if known else {"customer": customer})
        draft = Draft.model_validate(terms)
        lines = [UnsizedLine(**asdict(one), name=successor_name(one.older_number, draft.language)) for one in entries]
        return insert_draft(connection, draft.with_lines(*lines), by)


def older_number_notes(catalogue: Catalogue, draft: Draft) -> dict[str, list[str]]:
    """What the nameplate reader says of each older number that was pasted, such as a flange that must be confirmed."""
    notes = {}
    for older in dict.fromkeys(line.older_number for line in draft.unsized if line.older_number):
        with suppress(UserError):
            notes[older] = read_model_number(catalogue, older).notes
    return {older: found for older, found in notes.items() if found}


def quote_axis(database: Database, axis: Axis, by: str) -> int:
    """It is named in the quote's language. An example's data is not the customer's, so that is quoted as not sized."""
    if has_example_loads(axis.application):
        return quote_numbers(database, [Entry(axis.order_code or "", axis.quantity)], by)
    with database.write() as connection:
        draft = Draft.model_validate(usual_terms(connection))
        saved = SavedAxis.model_validate(dict(axis) | _UNSAVED | {"name": axis_name(draft.language)})
        return insert_draft(connection, draft.with_axes([saved]), by)


def quote_machine(database: Database, design: Design, by: str) -> int:
    """A line for each axis. Those of a layout's example are quoted as not sized."""
    machine, codes = design.machine, [choice.order_code or "" for choice in design.choices]
    if not all(codes):
        raise UserError(_("An axis of this machine has no actuator. Go back and choose one, then make the quote."))
    if has_example_loads(machine):
        return quote_numbers(database, [Entry(code, machine.count_of(n)) for n, code in enumerate(codes)], by)
    with database.write() as connection:
        draft = Draft.model_validate(usual_terms(connection))
        saved = SavedMachine.model_validate({"name": machine_name(draft.language), "design": design} | _UNSAVED)
        return insert_draft(connection, draft.with_machines([saved]), by)
