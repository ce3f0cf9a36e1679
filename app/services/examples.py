"""Recognises the loads of the examples that the pages open with, so that none is taken for a customer's data."""

from collections.abc import Iterable
from typing import Any

from app.services.machines.layouts import LAYOUTS
from app.services.presets import PRESETS
from app.sizing.application import Application
from app.sizing.machines.model import Machine


def has_example_loads(job: Application | Machine) -> bool:
    """A changed stroke, speed or filter does not make the loads the customer's."""
    examples: Iterable[Application | Machine] = (
        [layout.example for layout in LAYOUTS.values()] if isinstance(job, Machine) else PRESETS.values()
    )
    return _loads(job) in map(_loads, examples)


def _loads(job: Application | Machine) -> list[list[dict[str, Any]]]:
    """Without their names, which are in the user's language."""
    return [[load.model_dump(exclude={"name"}) for load in group] for group in (job.masses, job.forces)]
