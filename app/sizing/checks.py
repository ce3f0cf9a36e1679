"""The checks, and how a value and its limit become a utilisation and a verdict."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from app.i18n.marks import N_
from app.sizing.arrays import TOLERANCE, Array, Flags, Indices

Sense = Literal["at least", "at most"]  # not for users
AT_LEAST: Sense = "at least"  # not for users
AT_MOST: Sense = "at most"  # not for users

Lever = Literal["speed", "ramp", "mass", "offset", "life", "force"]
"""A field of `Scaling`: something in the application that a suggestion can turn down."""

MOTION: tuple[Lever, ...] = ("speed", "ramp")
THRUST: tuple[Lever, ...] = (*MOTION, "mass", "force")
LOADS: tuple[Lever, ...] = (*THRUST, "offset")


@dataclass(frozen=True)
class Rule:
    title: str
    unit: str
    sense: Sense
    governs: bool = False
    """Whether it can be the governing check."""
    kind: Literal["static", "life", "other"] = "other"
    """The headline's static safety is the least of the static checks, and its life the least of the life checks."""
    levers: tuple[Lever, ...] = ()
    """Those that can ease it."""
    shorter_rail: bool = False
    """Whether a shorter travel, on the same rail or a shorter one, can ease it."""
    failure: str = ""
    """What to say when it fails, where its value and limit would not explain."""
    short_title: str = ""
    """For a list in which it is plain what is being checked."""


def _static(title: str, levers: tuple[Lever, ...]) -> Rule:
    return Rule(title, "", AT_LEAST, governs=True, kind="static", levers=levers)


def _life(title: str, levers: tuple[Lever, ...]) -> Rule:
    return Rule(title, "km", AT_LEAST, governs=True, kind="life", levers=(*levers, "life"))


RULES = {
    "stroke": Rule(N_("Stroke"), "mm", AT_LEAST, shorter_rail=True),
    "speed": Rule(N_("Speed"), "mm/s", AT_MOST, governs=True, levers=MOTION, shorter_rail=True),
    "guide_static": _static(N_("Guide static safety"), LOADS),
    "screw_static": _static(N_("Screw static safety"), THRUST),
    "bearing_static": _static(N_("Bearing static safety"), THRUST),
    "moment_static": _static(N_("Moment safety"), LOADS),
    "guide_life": _life(N_("Guide life"), LOADS),
    "screw_life": _life(N_("Screw life"), THRUST),
    "bearing_life": _life(N_("Bearing life"), THRUST),
    "buckling": Rule(N_("Screw buckling"), "N", AT_MOST, governs=True, levers=THRUST, shorter_rail=True),
    "screw_strength": Rule(N_("Screw strength"), "N", AT_MOST, governs=True, levers=THRUST),
    "input_torque": Rule(N_("Input torque"), "N·m", AT_MOST, governs=True, levers=THRUST, shorter_rail=True),
    "repeatability": Rule(N_("Repeatability"), "mm", AT_MOST),
    "positioning_accuracy": Rule(N_("Positioning accuracy"), "mm", AT_MOST, shorter_rail=True),
    "overall_length": Rule(N_("Overall length"), "mm", AT_MOST, shorter_rail=True),
    "motor_speed": Rule(N_("Motor speed"), "rpm", AT_MOST, levers=MOTION),
    "bellows_orientation": Rule(
        N_("Tilt with bellows"), "°", AT_MOST, failure=N_("Bellows of this size need a level, horizontal mounting")
    ),
    "rail_bending": Rule(N_("Rail bending"), "mm", AT_MOST, governs=True, levers=LOADS, shorter_rail=True),
    "pair_spacing": Rule(N_("Distance between the pair"), "mm", AT_LEAST),
    "motor_top_speed": Rule(N_("Motor top speed"), "rpm", AT_MOST, levers=MOTION, short_title=N_("top speed")),
    "motor_peak_torque": Rule(
        N_("Motor peak torque"), "N·m", AT_MOST, levers=THRUST, shorter_rail=True, short_title=N_("peak torque")
    ),
    "motor_rms_torque": Rule(
        N_("Motor RMS torque"), "N·m", AT_MOST, levers=THRUST, shorter_rail=True, short_title=N_("RMS torque")
    ),
    "motor_inertia_ratio": Rule(
        N_("Inertia ratio"), "", AT_MOST, levers=("mass",), shorter_rail=True, short_title=N_("inertia ratio")
    ),
}
STATIC_CHECKS = tuple(name for name, rule in RULES.items() if rule.kind == "static")
LIFE_CHECKS = tuple(name for name, rule in RULES.items() if rule.kind == "life")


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


@lru_cache(maxsize=64)
def _kinds(ids: tuple[str, ...]) -> tuple[Flags, Flags, Flags]:
    """As columns: whether each check is an "at least", whether it is a life, and whether it can govern."""
    kinds = np.array([[[RULES[name].sense == AT_LEAST], [name in LIFE_CHECKS], [RULES[name].governs]] for name in ids])
    return kinds[:, 0], kinds[:, 1], kinds[:, 2]


@lru_cache(maxsize=64)
def _rows_of(ids: tuple[str, ...], wanted: tuple[str, ...]) -> tuple[Indices, bool]:
    """With whether all of them are an "at least"."""
    return np.array([ids.index(name) for name in wanted]), all(RULES[name].sense == AT_LEAST for name in wanted)


def _utilisations(demands: Array, capacities: Array, is_life: Flags) -> Array:
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        shares = np.where(demands == 0, 0.0, demands / capacities)
    # Life goes with the cube of the load, so the cube root compares with the other checks.
    np.cbrt(shares, out=shares, where=is_life)
    return shares


class CheckTable:
    """Every check for every case, as arrays with one row for each check."""

    def __init__(self, rows: dict[str, tuple[Array | float, Array | float]]) -> None:
        self.ids = tuple(rows)
        cases = np.broadcast(*(side for row in rows.values() for side in row)).size
        self._at_least, self._is_life, self._can_govern = _kinds(self.ids)
        self._demands, self._capacities = np.empty((2, len(rows), cases))
        for index, (name, (value, limit)) in enumerate(rows.items()):
            at_least = RULES[name].sense == AT_LEAST
            self._demands[index], self._capacities[index] = (limit, value) if at_least else (value, limit)
        # Written so that a NaN, should one ever arise, fails.
        self.passes: Flags = self._demands <= self._capacities * (1 + TOLERANCE)

    @cached_property
    def values(self) -> Array:
        return np.where(self._at_least, self._capacities, self._demands)

    @cached_property
    def limits(self) -> Array:
        return np.where(self._at_least, self._demands, self._capacities)

    @cached_property
    def utilisations(self) -> Array:
        return _utilisations(self._demands, self._capacities, self._is_life)

    @property
    def failures(self) -> Indices:
        """For each case, how many checks it fails."""
        failures: Indices = (~self.passes).sum(axis=0)
        return failures

    @cached_property
    def life_km(self) -> Array:
        """The shortest of guide, screw and bearing."""
        return self.smallest(LIFE_CHECKS)

    def smallest(self, ids: tuple[str, ...]) -> Array:
        rows, are_capacities = _rows_of(self.ids, ids)
        smallest: Array = (self._capacities if are_capacities else self.values).take(rows, axis=0).min(axis=0)
        return smallest

    def governing(self) -> list[int]:
        """For each case, the row of the highest utilisation among the checks that can govern."""
        return self.governing_with_utilisation(np.arange(self.passes.shape[1]))[0]

    def governing_with_utilisation(self, cases: Indices) -> tuple[list[int], list[float]]:
        shares = _utilisations(self._demands.take(cases, axis=1), self._capacities.take(cases, axis=1), self._is_life)
        shares = np.where(self._can_govern, shares, -1)
        return shares.argmax(axis=0).tolist(), shares.max(axis=0).tolist()

    def failed(self, cases: list[int]) -> tuple[list[int], list[str], list[float], list[float], list[float]]:
        """The checks that `cases` fail, worst first, as columns: place in `cases`, id, value, limit and utilisation."""
        rows, places = (~self.passes.take(cases, axis=1)).nonzero()
        at = rows, np.array(cases, dtype=np.intp)[places]
        demands, capacities, at_least = self._demands[at], self._capacities[at], self._at_least[rows, 0]
        shares = _utilisations(demands, capacities, self._is_life[rows, 0])
        figures = np.array([np.where(at_least, capacities, demands), np.where(at_least, demands, capacities), shares])
        order = (-shares).argsort(kind="stable")
        values, limits, shares_in_order = figures[:, order].tolist()
        return places[order].tolist(), [self.ids[row] for row in rows[order].tolist()], values, limits, shares_in_order

    def check(self, row: int, case: int) -> Check:
        at = (row, case)
        return Check(
            self.ids[row], self.values.item(at), self.limits.item(at), self.utilisations.item(at), self.passes.item(at)
        )

    def of_case(self, case: int) -> tuple[Check, ...]:
        """The checks of one case, less those for which the catalogue sets no limit."""
        checks = (self.check(row, case) for row in range(len(self.ids)))
        return tuple(check for check in checks if not math.isinf(check.limit))
