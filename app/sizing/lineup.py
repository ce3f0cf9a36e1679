"""Which units a ranking tries: every model that the filters leave, on its shortest rail that covers the stroke."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from app.catalogue.records import GRADES, BlockType, Grade, Lubricator, Protection, Series
from app.catalogue.units import Catalogue, Model, Unit, fitting_of
from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE, Array, Indices
from app.sizing.fleet import Fleet

LINEUPS_KEPT = 96


@dataclass(frozen=True, eq=False)
class Lineup:
    """Each model in each grade is one case."""

    models: list[Model]
    units: list[Unit]
    fleet: Fleet
    case_at: Indices
    """By model and grade: the place in `units`, or −1 where it is not made."""

    @cached_property
    def order_keys(self) -> Array:
        """For each case, as rows: its mass, its grade's place, and its name's place in the alphabet."""
        alphabet = {name: place for place, name in enumerate(sorted(self.names))}
        keys = [(unit.mass_kg, GRADES.index(unit.grade), alphabet[unit.model.name]) for unit in self.units]
        return np.array(keys).T.copy()

    @cached_property
    def by_mass(self) -> Indices:
        """The cases, lightest first. A model's grades stay in their order."""
        return self.fleet.ratings.mass_kg.argsort(kind="stable")

    @cached_property
    def names(self) -> list[str]:
        return [unit.model.name for unit in self.units]

    @cached_property
    def sizes(self) -> list[str]:
        return [unit.model.size.size for unit in self.units]


@dataclass(frozen=True, eq=False)
class _Range:
    """Every unit with one fitting, laid out by model, rail and grade."""

    models: list[Model]
    units: list[Unit]
    fleet: Fleet
    covers_mm: Array
    """By model and rail. The longest rail counts as infinite, so that it is taken when none covers the need."""
    unit_at: Indices
    """By model, rail and grade: the place in `units`, or −1 where it is not made."""

    @cached_property
    def steps_mm(self) -> list[float]:
        """All strokes between two steps have the same lineup."""
        return sorted({*self.covers_mm.ravel().tolist(), np.inf})


def lineup_for(catalogue: Catalogue, application: Application, stroke_needed_mm: float) -> Lineup:
    filters = application.series, application.blocks, application.grades
    made = _wanted(catalogue.packaged, application.protection, application.lubricator, *filters)
    return _lineup(made, made.steps_mm[bisect_left(made.steps_mm, stroke_needed_mm)])


@lru_cache(maxsize=32)
def _range(catalogue: Catalogue, protection: Protection, lubricator: Lubricator) -> _Range:
    models = list(catalogue.models.values())
    strokes = [catalogue.strokes(model, fitting_of(protection, lubricator)) for model in models]
    strokes_mm = np.full((len(models), max(1, *map(len, strokes))), np.inf)
    unit_at = np.full((*strokes_mm.shape, len(GRADES)), -1, dtype=np.intp)
    units: list[Unit] = []
    for row, model in enumerate(models):
        shorter = [stroke.stroke_mm for stroke in strokes[row][:-1]]
        strokes_mm[row, : len(shorter)] = shorter
        for unit in catalogue.units(model, protection, lubricator):
            unit_at[row, strokes[row].index(unit.stroke), GRADES.index(unit.grade)] = len(units)
            units.append(unit)
    return _Range(models, units, Fleet.of(units), strokes_mm * (1 + TOLERANCE), unit_at)


@lru_cache(maxsize=64)
def _wanted(
    catalogue: Catalogue,
    protection: Protection,
    lubricator: Lubricator,
    series: tuple[Series, ...],
    blocks: tuple[BlockType, ...],
    grades: tuple[Grade, ...],
) -> _Range:
    """The part of the range that the filters leave."""
    made = _range(catalogue, protection, lubricator)
    rows = [row for row, model in enumerate(made.models) if model.size.series in series and model.block.block in blocks]
    unit_at = np.where([grade in grades for grade in GRADES], made.unit_at[rows], -1)
    return _Range([made.models[row] for row in rows], made.units, made.fleet, made.covers_mm[rows], unit_at)


@lru_cache(maxsize=LINEUPS_KEPT)
def _lineup(made: _Range, stroke_mm: float) -> Lineup:
    rails = (made.covers_mm >= stroke_mm).argmax(axis=1)
    unit_at = made.unit_at[np.arange(len(rails)), rails]
    offered = unit_at >= 0
    tried = unit_at[offered]
    case_at = np.where(offered, offered.cumsum().reshape(offered.shape) - 1, -1)
    return Lineup(made.models, [made.units[place] for place in tried.tolist()], made.fleet.take(tried), case_at)
