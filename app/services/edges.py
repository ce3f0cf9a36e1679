"""Finds where a verdict flips, by judging many factors in each call of the method."""

from collections.abc import Callable

import numpy as np

from app.sizing.arrays import Array, Flags
from app.sizing.assessment import Assessment
from app.sizing.motor import MotorVerdict


def passes_with(motor: MotorVerdict | None, at: Assessment) -> Flags:
    """In each case: whether the actuator passes, and the motor, if there is one, can drive it."""
    return at.passes & motor.drives(at) if motor else at.passes


def narrow(holds: Callable[[Array], Flags], start: Array, stop: Array, steps: int, rounds: int) -> tuple[Array, Array]:
    """For each search: the last factor at which `holds` is true on the way from `start` to `stop`, and the next tried.

    `holds` gets one row of factors for each search. It is taken to be true at `start`. Where it is true all the way,
    both results are `stop`.
    """
    shares = np.arange(1, steps + 1) / steps
    searches = np.arange(len(start))
    for _ in range(rounds):
        grid = start[:, None] * (stop / start)[:, None] ** shares
        grid[:, -1] = stop
        held = np.logical_and.accumulate(holds(grid), axis=1).sum(axis=1)
        padded = np.column_stack((start, grid, stop))
        start, stop = padded[searches, held], padded[searches, held + 1]
    return start, stop
