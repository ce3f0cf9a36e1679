"""The checks, and how a value and its limit become a utilisation and a verdict."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from app.sizing.arrays import TOLERANCE, Array, Flags


@dataclass(frozen=True)
class Rule:
    title: str
    unit: str
    sense: Literal["at least", "at most"]
    governs: bool = False
    """Whether it can be the governing check."""


RULES = {
    "stroke": Rule("Stroke", "mm", "at least"),
    "speed": Rule("Speed", "mm/s", "at most", governs=True),
    "guide_static": Rule("Guide static safety", "", "at least", governs=True),
    "screw_static": Rule("Screw static safety", "", "at least", governs=True),
    "bearing_static": Rule("Bearing static safety", "", "at least", governs=True),
    "moment_static": Rule("Moment safety", "", "at least", governs=True),
    "guide_life": Rule("Guide life", "km", "at least", governs=True),
    "screw_life": Rule("Screw life", "km", "at least", governs=True),
    "bearing_life": Rule("Bearing life", "km", "at least", governs=True),
    "buckling": Rule("Screw buckling", "N", "at most", governs=True),
    "screw_strength": Rule("Screw strength", "N", "at most", governs=True),
    "input_torque": Rule("Input torque", "N·m", "at most", governs=True),
    "repeatability": Rule("Repeatability", "mm", "at most"),
    "positioning_accuracy": Rule("Positioning accuracy", "mm", "at most"),
    "overall_length": Rule("Overall length", "mm", "at most"),
    "motor_speed": Rule("Motor speed", "rpm", "at most"),
    "bellows_orientation": Rule("Tilt with bellows", "°", "at most"),
    "motor_top_speed": Rule("Motor top speed", "rpm", "at most"),
    "motor_peak_torque": Rule("Motor peak torque", "N·m", "at most"),
    "motor_rms_torque": Rule("Motor RMS torque", "N·m", "at most"),
    "motor_inertia_ratio": Rule("Inertia ratio", "", "at most"),
}
STATIC_CHECKS = ("guide_static", "screw_static", "bearing_static", "moment_static")
LIFE_CHECKS = ("guide_life", "screw_life", "bearing_life")


@dataclass(frozen=True, slots=True)
class Check:
    """One check of one unit. An unbounded value is infinite."""

    id: str
    value: float
    limit: float
    utilisation: float
    passes: bool

    @property
    def rule(self) -> Rule:
        return RULES[self.id]


class CheckTable:
    """Every check for every case, as arrays with one row for each check."""

    def __init__(self, rows: dict[str, tuple[Array | float, Array | float]]) -> None:
        self.ids = tuple(rows)
        cases = np.broadcast(*(side for row in rows.values() for side in row)).size
        self.values, self.limits = np.empty((2, len(rows), cases))
        for index, (value, limit) in enumerate(rows.values()):
            self.values[index], self.limits[index] = value, limit
        at_least = np.array([[RULES[name].sense == "at least"] for name in rows])
        demand = np.where(at_least, self.limits, self.values)
        capacity = np.where(at_least, self.values, self.limits)
        # Written so that a NaN, should one ever arise, fails.
        self.passes: Flags = demand <= capacity * (1 + TOLERANCE)
        with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
            self.utilisations = np.where(demand == 0, 0.0, demand / capacity)
        for index, name in enumerate(rows):
            if name in LIFE_CHECKS:
                # Life goes with the cube of the load, so the cube root compares with the other checks.
                self.utilisations[index] = np.cbrt(self.utilisations[index])

    def smallest(self, ids: tuple[str, ...]) -> Array:
        smallest: Array = self.values[[self.ids.index(name) for name in ids]].min(axis=0)
        return smallest

    def governing(self) -> list[int]:
        """For each case, the row of the highest utilisation among the checks that can govern."""
        can_govern = np.array([[RULES[name].governs] for name in self.ids])
        rows: list[int] = np.where(can_govern, self.utilisations, -1).argmax(axis=0).tolist()
        return rows

    def check(self, row: int, case: int) -> Check:
        at = (row, case)
        return Check(
            self.ids[row], self.values.item(at), self.limits.item(at), self.utilisations.item(at), self.passes.item(at)
        )

    def of_case(self, case: int) -> tuple[Check, ...]:
        """The checks of one case, less those for which the catalogue sets no limit."""
        checks = (self.check(row, case) for row in range(len(self.ids)))
        return tuple(check for check in checks if not math.isinf(check.limit))
