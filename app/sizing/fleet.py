"""Catalogue units as columns of numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import NamedTuple, Self, TypeVar

import numpy as np

from app.catalogue.units import Unit
from app.sizing.arrays import Array, Indices


class _CarriageColumns(NamedTuple):
    blocks: Array
    mass_kg: Array
    table_above_screw_mm: Array
    resistance_per_block_n: Array
    ka_per_mm: Array
    kb_per_mm: Array
    kc_per_mm: Array
    c_n: Array
    c0_n: Array
    ma_nm: Array
    mb_nm: Array
    mc_nm: Array


class Carriages(_CarriageColumns):
    """What the loads depend on. Many units share a carriage, so loads are worked out once for each."""


class _RatingColumns(NamedTuple):
    stroke_mm: Array
    max_speed_mm_s: Array
    overall_length_mm: Array
    mass_kg: Array
    block_length_mm: Array
    single_block_stroke_mm: Array
    lead_mm: Array
    screw_ca_n: Array
    screw_c0a_n: Array
    bearing_ca_n: Array
    bearing_p0a_n: Array
    shaft_diameter_mm: Array
    root_diameter_mm: Array
    starting_torque_nm: Array
    max_input_torque_nm: Array
    repeatability_mm: Array
    positioning_accuracy_mm: Array
    max_tilt_deg: Array


class Ratings(_RatingColumns):
    """What differs from unit to unit. A limit that the catalogue does not set is infinite."""


Columns = TypeVar("Columns", Carriages, Ratings)
Figure = TypeVar("Figure")


def of_ratings_alone(formula: Callable[[Columns], Figure]) -> Callable[[Columns], Figure]:
    """For a figure that no application changes. It is worked out once, and kept with the ratings or carriages."""

    @wraps(formula)
    def kept(columns: Columns) -> Figure:
        known: dict[str, Figure] = vars(columns)
        if formula.__name__ not in known:
            known[formula.__name__] = formula(columns)
        return known[formula.__name__]

    return kept


def _carriage(unit: Unit) -> tuple[float, ...]:
    block = unit.model.block
    return (
        block.count,
        unit.carriage_mass_kg,
        unit.table_above_screw_mm,
        unit.model.size.resistance_per_block_n,
        block.ka_per_mm,
        block.kb_per_mm,
        block.kc_per_mm,
        block.c_n,
        block.c0_n,
        block.ma_nm,
        block.mb_nm,
        block.mc_nm,
    )


def _ratings(unit: Unit) -> tuple[float, ...]:
    size, screw, accuracy = unit.model.size, unit.model.screw, unit.accuracy
    return (
        unit.stroke.stroke_mm,
        unit.max_speed_mm_s,
        unit.body.overall_length_mm,
        unit.mass_kg,
        unit.model.block.length_mm,
        unit.single_block_stroke_mm,
        screw.lead_mm,
        unit.screw_ca_n,
        unit.screw_c0a_n,
        size.bearing_ca_n,
        size.bearing_p0a_n,
        screw.shaft_diameter_mm,
        screw.root_diameter_mm,
        accuracy.starting_torque_ncm / 100,
        screw.max_input_torque_nm or np.inf,
        accuracy.repeatability_mm,
        accuracy.positioning_accuracy_mm or np.inf,
        0 if unit.protection == "bellows" and size.bellows_horizontal_only else np.inf,
    )


@dataclass(frozen=True)
class Fleet:
    carriages: Carriages
    carriage_of: Indices
    """For each unit, its place among the carriages."""
    table: Array
    """One row for each field of Ratings."""

    @classmethod
    def of(cls, units: Sequence[Unit]) -> "Fleet":
        places: dict[tuple[float, ...], int] = {}
        carriage_of = [places.setdefault(_carriage(unit), len(places)) for unit in units]
        carriages = np.array(list(places), dtype=float).reshape(-1, len(Carriages._fields)).T.copy()
        table = np.array([_ratings(unit) for unit in units], dtype=float).reshape(-1, len(Ratings._fields)).T.copy()
        return cls(Carriages(*carriages), np.array(carriage_of, dtype=np.intp), table)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Of parts of one fleet. Each unit gets a carriage of its own, so that each can have its own duty."""
        carriage_of = np.concatenate([part.carriage_of for part in parts])
        carriages = Carriages(*np.array(parts[0].carriages).take(carriage_of, axis=1))
        return cls(carriages, np.arange(len(carriage_of)), np.concatenate([part.table for part in parts], axis=1))

    @cached_property
    def ratings(self) -> Ratings:
        return Ratings(*self.table)

    def take(self, units: Indices) -> "Fleet":
        return Fleet(self.carriages, self.carriage_of[units], self.table.take(units, axis=1))

    def per_unit(self, per_carriage: Array) -> Array:
        """Spreads values over the units. With one carriage, the last axis may count duties instead."""
        return per_carriage if len(self.carriages.blocks) == 1 else per_carriage.take(self.carriage_of, axis=-1)
