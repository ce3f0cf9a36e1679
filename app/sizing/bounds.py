"""The bounds of every input, and the base of the models that hold them."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

MAX_MOVES = 200
MAX_LOADS = 50
MAX_NAME = 100
MAX_MASS_KG = 1e5
MAX_SPEED_MM_S = 1e5
SMALLEST = 1e-6
"""The least that counts as positive. It keeps every quotient of the method finite."""

Problem = tuple[tuple[str | int, ...], str]


def between(low: float, high: float) -> Any:
    """A finite number. Strict, so that neither `true` nor "1.200" is taken for one."""
    return Field(ge=low, le=high, strict=True, allow_inf_nan=False)


def _printable(name: str) -> str:
    return " ".join("".join(c if c >= " " and c not in "\ufffe\uffff" else " " for c in name).split())


Length = Annotated[float, between(SMALLEST, 1e5)]
Offset = Annotated[float, between(-1e5, 1e5)]
Speed = Annotated[float, between(SMALLEST, MAX_SPEED_MM_S)]
Ramp = Annotated[float, between(SMALLEST, 1e3)]
Newtons = Annotated[float, between(-1e6, 1e6)]
NewtonMetres = Annotated[float, between(-1e6, 1e6)]
Name = Annotated[str, Field(max_length=MAX_NAME), AfterValidator(_printable)]
MoveNumbers = Annotated[
    tuple[Annotated[int, Field(ge=1, le=MAX_MOVES, strict=True)], ...], Field(min_length=1, max_length=MAX_MOVES)
]


class Input(BaseModel):
    """Frozen, closed to unknown fields, and able to lay a contradiction at the door of one field."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)

    def problems(self) -> Iterable[Problem]:
        return ()

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        errors = [
            InitErrorDetails(type=PydanticCustomError("inconsistent", "{why}", {"why": why}), loc=where, input=None)
            for where, why in self.problems()
        ]
        if errors:
            raise ValidationError.from_exception_data(type(self).__name__, errors)
        return self
