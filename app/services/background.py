"""A second process, of low priority, for long jobs. In a thread they would hold the interpreter and stall rankings."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from app.catalogue.records import Tables, TeamMotor
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.i18n import _, language, speaking

SMALL_BYTES = 16_000
"""A job with no more input than this is over before a process could start."""

Result = TypeVar("Result")

_catalogue: Catalogue
"""Set in the second process only."""


class _SentCatalogue(NamedTuple):
    """Stands for the catalogue on the way to the second process, which has the rest of it."""

    team_motors: tuple[TeamMotor, ...]


class Background:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue.packaged
        self._pool: ProcessPoolExecutor | None = None

    async def run(self, size_bytes: int, job: Callable[..., Result], *arguments: Any) -> Result:
        """Calls `job`, a module's function, with the arguments. One that is the catalogue is not sent each time."""
        if size_bytes <= SMALL_BYTES:
            return await asyncio.to_thread(job, *arguments)
        if self._pool is None:
            start = (self._catalogue.edition, self._catalogue.tables)
            self._pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start, start)
        sent = [self._sent(argument) for argument in arguments]
        try:
            return await asyncio.wrap_future(self._pool.submit(_call, job, sent, language()))
        except BrokenProcessPool as error:
            self.close()
            raise UserError(_("The work on this file was stopped. Try again, or split the file."), "file") from error

    def _sent(self, argument: Any) -> Any:
        is_ours = isinstance(argument, Catalogue) and argument.packaged is self._catalogue
        return _SentCatalogue(argument.team_motors) if is_ours else argument

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None


def _start(edition: str, tables: Tables) -> None:
    global _catalogue
    _catalogue = Catalogue(edition, tables)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(15)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


@lru_cache(maxsize=2)
def _received(sent: _SentCatalogue) -> Catalogue:
    return _catalogue.with_team_motors(sent.team_motors)


def _call(job: Callable[..., Result], arguments: list[Any], code: str) -> Result:
    with speaking(code):
        return job(*(_received(each) if isinstance(each, _SentCatalogue) else each for each in arguments))
