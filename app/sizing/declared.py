"""How an input is presented. It stands beside the field's type and bounds, as that field's one declaration.

The form, the link, the spreadsheet column and the calculation's list of inputs all follow from it. Its texts are only
marked, so the method itself knows no language.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from pydantic import BaseModel

Quantity = Literal[
    "", "length", "tolerance", "speed", "acceleration", "mass", "force", "moment", "time", "hours", "hours_a_year",
    "travel", "angle", "rpm", "rate", "inertia", "number", "share", "count", "text", "names", "move_numbers",
]  # fmt: skip
Group = Literal[
    "amount", "point", "moment", "label",  # within the row of a mass, a force or a move
    "mounting", "stroke", "motion", "targets", "loads", "ramps", "duty", "drive", "options", "order", "motor",
]  # fmt: skip
Way = Literal["speed", "time"]
"""How the short form gives the motion."""

GROUP_ORDER: tuple[Group, ...] = get_args(Group)


@dataclass(frozen=True, eq=False)
class Declared:
    label: str
    quantity: Quantity = ""
    """Empty for a choice."""
    group: Group = "amount"
    """The part of the form in which it stands."""
    caption: str = ""
    """Its label in the form, where that says more."""
    help: str = ""
    """A sentence under its part of the form."""
    default: str = ""
    """What the empty field shows."""
    assumed: tuple[str, str] | None = None
    """Its value and a remark, for the calculation's list of what was assumed while it is not given."""
    choices: Mapping[Any, str] = field(default_factory=dict)
    """Each value with its label."""
    ways: tuple[Way, ...] = ()
    """For a field of the short form: the ways of giving the motion in which it counts."""
    missing: str = ""
    """For a field that those ways need: the message while it is empty."""
    unless: str = ""
    """The field that may stand in for a needed one."""
    filters: bool = False
    """It only narrows or orders the ranking, so the calculation of one actuator does not list it."""


def declarations(model: type[BaseModel]) -> dict[str, Declared]:
    """Those of a model's fields, by group and then in the model's order. A list of rows has none of its own."""
    fields = model.model_fields.items()
    found = [(name, item) for name, info in fields for item in info.metadata if isinstance(item, Declared)]
    return dict(sorted(found, key=lambda pair: GROUP_ORDER.index(pair[1].group)))
