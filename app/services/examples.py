"""Recognises the loads of the examples that the pages open with, so that none is taken for a customer's data."""

from functools import cache
from typing import Any

from app.services.machines.layouts import LAYOUTS
from app.services.presets import PRESETS
from app.sizing.application import Application
from app.sizing.machines.model import Machine

_Loads = list[list[dict[str, Any]]]


def has_example_loads(job: Application | Machine) -> bool:
    """A changed stroke, speed or filter does not make the loads the customer's."""
    return _loads(job) in _loads_of_examples(isinstance(job, Machine))


@cache
def _loads_of_examples(of_machines: bool) -> list[_Loads]:
    return [_loads(job) for job in ([one.example for one in LAYOUTS.values()] if of_machines else PRESETS.values())]


def _loads(job: Application | Machine) -> _Loads:
    """Without their names, which are in the user's language."""
    return [[vars(load) | {"name": ""} for load in group] for group in (job.masses, job.forces)]
