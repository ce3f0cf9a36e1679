"""The models that pass, in order, and those that do not."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.catalogue.units import Catalogue, Model, Unit
from app.sizing.application import Application
from app.sizing.arrays import records
from app.sizing.checks import Check, CheckTable
from app.sizing.motion import Motion
from app.sizing.outcome import Outcome
from app.sizing.standings import NOT_OFFERED as NOT_OFFERED
from app.sizing.standings import Judge, Standings, standings


class Reject(NamedTuple):
    model: Model
    failed: tuple[str, ...]
    unit: Unit | None = None
    """The grade that fails fewest checks. None when the model is not offered."""
    case: int = -1


@dataclass(frozen=True)
class Ranking:
    application: Application
    motion: Motion
    candidates: list[Outcome]
    """In the order that the application asks for."""
    smallest: Outcome | None
    rejected: list[Reject]
    checks: CheckTable | None
    by_mass: Sequence[Outcome] = ()
    """The candidates in the default order."""

    def misses(self, reject: Reject) -> list[Check]:
        """The checks that a reject fails, worst first."""
        if self.checks is None or reject.unit is None:
            return []
        failed = [self.checks.check(self.checks.ids.index(name), reject.case) for name in reject.failed]
        return sorted(failed, key=lambda check: -check.utilisation)

    def all_misses(self, worded: Callable[[Check], str]) -> list[list[str]]:
        """The misses of every reject in words. The models of one size often miss by the very same figures."""
        found: list[list[str]] = [[] for _reject in self.rejected]
        if self.checks is None:
            return found
        offered = [place for place, reject in enumerate(self.rejected) if reject.unit]
        places, names, values, limits, shares = self.checks.failed([self.rejected[place].case for place in offered])
        misses = list(zip(names, values, limits, shares, strict=True))
        words = {miss: worded(Check(*miss, False)) for miss in set(misses)}
        for place, miss in zip(places, misses, strict=True):
            found[offered[place]].append(words[miss])
        return found


def rank(
    catalogue: Catalogue, application: Application, judge: Judge | None = None, motion: Motion | None = None
) -> Ranking:
    """Each model on its shortest rail that covers the stroke, in the lowest grade that passes.

    `judge` stands in for the application's own loads, as for an axis of a machine. `motion` saves planning it again.
    """
    return ranking_of(standings(catalogue, application, judge, motion))


def ranking_of(found: Standings) -> Ranking:
    models, units, (rows, failed, cases) = found.lineup.models, found.lineup.units, found.rejects
    by_mass = records(Outcome, map(units.__getitem__, found.cases), *found.results)
    order = found.asked_order()
    candidates = by_mass if order is None else [by_mass[place] for place in order]
    tried = [units[case] if case >= 0 else None for case in cases]
    rejects = records(Reject, map(models.__getitem__, rows), failed, tried, cases)
    smallest = by_mass[0] if by_mass else None
    return Ranking(found.application, found.motion, candidates, smallest, rejects, found.checks, by_mass)
