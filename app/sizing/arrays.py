"""The array conventions of the method.

The last axis of every array counts cases. A ranking has one duty and many units; a search for headroom has one unit
and many duties; a calculation sheet has one of each. Broadcasting makes them the same call. Where an array has a
value for each phase, phases are the axis before the cases.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import repeat
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

Record = TypeVar("Record", bound=tuple[Any, ...])

G_M_S2 = 9.807
TOLERANCE = 1e-9
"""A value this close to its limit, relatively, meets it."""

_BITS = 1 << np.arange(62)


def cubic_mean(load_n: Array, distance_mm: Array) -> Array:
    """(Σ load³·distance / Σ distance)^⅓ over the phases."""
    mean: Array = np.cbrt((load_n * load_n * load_n * distance_mm).sum(axis=-2) / distance_mm.sum(axis=-2))
    return mean


def larger(first: Array, second: Array) -> Array:
    """Whichever is larger in size, with its sign."""
    return np.where(np.abs(first) >= np.abs(second), first, second)


def largest_case(values: Array) -> Array:
    """For each phase, the value of largest size, where a first axis holds the highest and the lowest of its cases."""
    return larger(*values) if values.ndim == 3 else values


def records(kind: type[Record], *columns: Iterable[Any]) -> list[Record]:
    """Named tuples from a column for each of their fields, in half the time that calling `kind` for each takes."""
    return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=True)))


def named(names: tuple[str, ...], flags: Flags) -> list[tuple[str, ...]]:
    """For each case, the names whose rows of `flags` are set. Most cases share one of a few patterns."""
    patterns = (_BITS[: len(names)] @ flags).tolist()
    known = {pattern: _names_of(names, pattern) for pattern in set(patterns)}
    return list(map(known.__getitem__, patterns))


@lru_cache(maxsize=1024)
def _names_of(names: tuple[str, ...], pattern: int) -> tuple[str, ...]:
    return tuple(name for bit, name in enumerate(names) if pattern >> bit & 1)
