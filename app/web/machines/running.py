"""Where the work on a machine runs, so that a large one neither holds up other users nor fills a worker's memory."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

from fastapi.concurrency import run_in_threadpool

from app.sizing.machines.model import Machine

QUICK_EFFORT = 16
"""Sizing up to this is over too soon to be worth a thread."""
HEAVY_EFFORT = 120
_heavy_lane = ThreadPoolExecutor(1, "machine")
"""Heavy machines take turns, and hold none of the threads that other requests need while they wait."""

Result = TypeVar("Result")


def effort(machine: Machine) -> int:
    """The moves of all axes, times the forces and one: each force adds its cases to every move."""
    return sum(len(axis.moves or ()) or 2 for axis in machine.axes) * (len(machine.forces) + 1)


async def run_for(machine: Machine, work: Callable[[], Result], brief: bool = False) -> Result:
    """`brief` work does little more than size the machine."""
    if effort(machine) > HEAVY_EFFORT:
        return await asyncio.wrap_future(_heavy_lane.submit(copy_context().run, work))
    return work() if brief and effort(machine) <= QUICK_EFFORT else await run_in_threadpool(work)
