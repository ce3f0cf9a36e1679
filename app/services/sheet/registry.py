"""The working of each check, by its id. The calculation's sections and a quote's annex both come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, get_args

from app.formats.document import Working
from app.services.calculation import Calculation
from app.sizing.checks import Check

Part = Literal["guide", "screw", "rail", "size", "drive", "motor"]
"""Where in the calculation a working stands."""
Writer = Callable[[Calculation, Check], Working]


@dataclass(frozen=True)
class Entry:
    part: Part
    write: Writer
    main_step: int
    """The one step that a quote's annex shows."""


WORKINGS: dict[str, Entry] = {}


def working_of(check_id: str, part: Part, main_step: int = -1) -> Callable[[Writer], Writer]:
    """Registers a function as a check's working. Within a part, workings stand in the order of their registering."""

    def register(write: Writer) -> Writer:
        if check_id in WORKINGS or part not in get_args(Part):
            raise ValueError(f"{check_id} needs one working, in one of {get_args(Part)}")  # not for users
        WORKINGS[check_id] = Entry(part, write, main_step)
        return write

    return register


def checks_in_order(calculation: Calculation) -> list[Check]:
    """Every check of the verdict. One without a working raises KeyError, so it is never left out in silence."""
    places = {name: (get_args(Part).index(entry.part), index) for index, (name, entry) in enumerate(WORKINGS.items())}
    return sorted(calculation.checks, key=lambda check: places[check.id])


def workings(calculation: Calculation, part: Part) -> list[Working]:
    checks = [check for check in checks_in_order(calculation) if WORKINGS[check.id].part == part]
    return [WORKINGS[check.id].write(calculation, check) for check in checks]
