"""Where the work on a machine runs, so that a large one neither holds up other users nor fills a worker's memory."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from fastapi.concurrency import run_in_threadpool

from app.services.machines.lane import HEAVY_EFFORT as HEAVY_EFFORT
from app.services.machines.lane import effort as effort
from app.services.machines.lane import queued
from app.sizing.machines.model import Machine

QUICK_EFFORT = 16
"""Sizing up to this is over too soon to be worth a thread."""

Result = TypeVar("Result")


async def run_for(machine: Machine, work: Callable[[], Result], brief: bool = False) -> Result:
    """`brief` work does little more than size the machine. Heavy work holds no thread while it waits its turn."""
    if effort(machine) > HEAVY_EFFORT:
        return await asyncio.wrap_future(queued(work))
    return work() if brief and effort(machine) <= QUICK_EFFORT else await run_in_threadpool(work)
