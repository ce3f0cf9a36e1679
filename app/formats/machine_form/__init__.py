"""A machine in a form and in a link."""

from app.formats.machine_form.form import MachineForm
from app.formats.machine_form.link import machine_pairs, machine_query

__all__ = ["MachineForm", "machine_pairs", "machine_query"]
