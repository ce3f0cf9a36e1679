"""Asks Linux to lay out a worker's memory well. Elsewhere, or where it declines, the worker runs all the same."""

import ctypes
import sys
import threading
from contextlib import suppress
from pathlib import Path

_M_ARENA_MAX = -8
_MADV_COLLAPSE = 25
_AFTER_S = 1
"""Moving holds the process up for a tenth of a second in all, which the first answer need not wait for."""
_HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")


def share_one_heap() -> None:
    """glibc gives each thread a heap of its own, and what one thread frees is of no use to the others."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        set_option(_M_ARENA_MAX, 1)


def use_huge_pages() -> None:
    """For what start-up has made. A request reads a little of it everywhere, which is slow across many small pages."""
    with suppress(OSError):
        if sys.platform == "linux" and "[never]" not in _HUGE_PAGES.read_text():
            later = threading.Timer(_AFTER_S, _collapse, [heaps(Path("/proc/self/maps").read_bytes())])
            later.daemon = True
            later.start()


def _collapse(spans: list[tuple[int, int]]) -> None:
    for start, end in spans:
        ctypes.CDLL(None).madvise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), _MADV_COLLAPSE)


def heaps(maps: bytes) -> list[tuple[int, int]]:
    """Start and end of each private, writable mapping that is no file and no main stack."""
    rows = (line.split() for line in maps.splitlines())
    spans = (row[0].split(b"-") for row in rows if row[1] == b"rw-p" and row[5:] in ([], [b"[heap]"]))
    return [(int(start, 16), int(end, 16)) for start, end in spans]
