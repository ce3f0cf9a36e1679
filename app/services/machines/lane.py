"""Heavy machines take turns in one thread, so that several at once cannot fill a worker's memory."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from typing import TypeVar

from app.sizing.machines.model import Machine

HEAVY_EFFORT = 120
_lane = ThreadPoolExecutor(1, "machine")
_has_turn = ContextVar("has_turn", default=False)

Result = TypeVar("Result")


def effort(machine: Machine) -> int:
    """The moves of all axes, times the forces and one: each force adds its cases to every move."""
    return sum(len(axis.moves or ()) or 2 for axis in machine.axes) * (len(machine.forces) + 1)


def queued(work: Callable[[], Result]) -> Future[Result]:
    context = copy_context()
    context.run(_has_turn.set, True)
    return _lane.submit(context.run, work)


def in_turn(machine: Machine, work: Callable[[], Result]) -> Result:
    """For a caller that may block. Work that has the turn already goes on, as it would otherwise wait for itself."""
    if effort(machine) <= HEAVY_EFFORT or _has_turn.get():
        return work()
    return queued(work).result()
