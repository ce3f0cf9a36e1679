"""A model number in today's form, and how it is written."""

from dataclasses import dataclass
from functools import cached_property

from app.catalogue.records import PROTECTIONS, BlockType, Grade, Lubricator, Protection


@dataclass(frozen=True)
class OrderCode:
    """The fields of a model number. `options.unit_for` says whether it can be ordered."""

    size: str
    lead_mm: int
    block: BlockType
    lubricator: Lubricator
    stroke_mm: int
    grade: Grade
    motor: bool
    protection: Protection
    sensor: str = "0"
    housing: str = "A0"

    @property
    def model(self) -> str:
        return f"{self.size}{self.lead_mm:02}{self.block}"

    @cached_property
    def text(self) -> str:
        lubricator = "" if self.lubricator == "none" else f"-{self.lubricator}"
        grade = "" if self.grade == "normal" else self.grade
        return (
            f"{self.model}{lubricator}-{self.stroke_mm:04}-{grade}{self.motor:d}"
            f"-{PROTECTIONS.index(self.protection)}{self.sensor}{self.housing}"
        )

    def __str__(self) -> str:
        return self.text


def with_housing(text: str, housing: str | None) -> str:
    """A model number's text with another housing or flange, where one is given. That is its last two characters."""
    return text[:-2] + housing if housing else text
