"""The catalogue joined into models and units."""

import copy
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from app.catalogue.order_code import OrderCode
from app.catalogue.records import (
    Accuracy,
    Block,
    Body,
    Fitting,
    Grade,
    Lubricator,
    Protection,
    Screw,
    Size,
    Stroke,
    Tables,
    TeamFlange,
    TeamMotor,
    TeamRating,
)
from app.i18n import N_

TEAM_SOURCE = N_("your team's own figures")


@dataclass(frozen=True, eq=False)
class Model:
    """A size, a lead and a block type."""

    size: Size
    screw: Screw
    block: Block

    @cached_property
    def name(self) -> str:
        return f"{self.size.size}{self.screw.lead_mm:02}{self.block.block}"


@dataclass(frozen=True, eq=False)
class Unit:
    """A model on one rail, in one grade, with one fitting: all that the sizing method needs to know."""

    model: Model
    protection: Protection
    lubricator: Lubricator
    stroke: Stroke
    body: Body
    accuracy: Accuracy
    max_speed_mm_s: float
    single_block_stroke_mm: float
    """The standard mechanical stroke of one block of this length on this rail."""

    @property
    def grade(self) -> Grade:
        return self.accuracy.grade

    @property
    def has_sub_table(self) -> bool:
        return self.protection != "none"

    @property
    def mass_kg(self) -> float:
        return self.body.cover_mass_kg if self.has_sub_table else self.body.mass_kg

    @property
    def mass_is_approximate(self) -> bool:
        """THK gives no mass with bellows or QZ."""
        return self.stroke.fitting != "standard"

    @property
    def height_mm(self) -> float:
        return self.model.size.cover_height_mm if self.has_sub_table else self.model.size.height_mm

    @property
    def width_mm(self) -> float:
        size = self.model.size
        return {"none": size.width_mm, "cover": size.cover_width_mm, "bellows": size.bellows_width_mm}[self.protection]

    @property
    def table_above_screw_mm(self) -> float:
        return self.height_mm - self.model.size.screw_axis_height_mm

    @property
    def carriage_mass_kg(self) -> float:
        block = self.model.block
        return block.block_mass_kg + (block.sub_table_mass_kg if self.has_sub_table else 0)

    @property
    def screw_ca_n(self) -> float:
        return self.model.screw.ca_grade_p_n if self.grade == "P" else self.model.screw.ca_n

    @property
    def screw_c0a_n(self) -> float:
        return self.model.screw.c0a_grade_p_n if self.grade == "P" else self.model.screw.c0a_n

    @cached_property
    def code(self) -> OrderCode:
        """The model number with no motor, no sensor and housing A0."""
        model = self.model
        return OrderCode(
            model.size.size,
            model.screw.lead_mm,
            model.block.block,
            self.lubricator,
            self.stroke.stroke_mm,
            self.grade,
            False,
            self.protection,
        )

    def code_with(self, housing: str | None) -> OrderCode:
        """The same with another housing or flange, where one is given."""
        return _with_housing(self, housing) if housing else self.code


@lru_cache(maxsize=4096)
def _with_housing(unit: Unit, housing: str) -> OrderCode:
    return replace(unit.code, housing=housing)


def fitting_of(protection: Protection, lubricator: Lubricator) -> Fitting | None:
    """The stroke table that applies. None for bellows with QZ, which exclude each other."""
    if lubricator == "none":
        return "bellows" if protection == "bellows" else "standard"
    return None if protection == "bellows" else lubricator


class Catalogue:
    """One edition, read once and never changed."""

    def __init__(self, edition: str, tables: Tables) -> None:
        self.edition = edition
        self.packaged = self
        """The catalogue without the team's motors."""
        self.team_motors: tuple[TeamMotor, ...] = ()
        self.sizes = {row.size: row for row in tables.sizes}
        self.sensors = {row.code: row for row in tables.sensors}
        self.housings = {size: {row.code: row for row in tables.housings if row.size == size} for size in self.sizes}
        self.flanges = {(row.size, row.code): row for row in tables.flanges}
        self._take(tables)
        self._speeds = {(row.size, row.lead_mm, row.block_length, row.rail_length_mm): row for row in tables.speeds}
        self._bodies = {(row.size, row.block, row.rail_length_mm): row for row in tables.bodies}
        self._accuracy = {(row.size, row.rail_length_mm, row.grade): row for row in tables.accuracy}
        strokes = defaultdict(list)
        for stroke in sorted(tables.strokes, key=lambda row: row.stroke_mm):
            strokes[stroke.size, stroke.block, stroke.fitting].append(stroke)
        self._strokes = dict(strokes)
        made = {key[:3] for key in self._speeds}
        models = (
            Model(self.sizes[screw.size], screw, block)
            for screw in tables.screws
            for block in tables.blocks
            if block.size == screw.size and (screw.size, screw.lead_mm, block.block_length) in made
        )
        self.models = {model.name: model for model in models}
        self._units: dict[tuple[str, Protection, Lubricator], tuple[Unit, ...]] = {}

    def _take(self, tables: Tables) -> None:
        self.tables = tables
        self.motor_ratings = {row.model: row for row in tables.motor_ratings}
        self.motors = {
            size: {row.model: row for row in tables.motor_flanges if row.size == size} for size in self.sizes
        }

    def with_team_motors(self, motors: tuple[TeamMotor, ...]) -> "Catalogue":
        """Another catalogue with the same actuators. The team's ratings win over ours, and THK's flanges over its."""
        packaged = self.packaged
        if not motors:
            return packaged
        flanges, ratings = list(packaged.tables.motor_flanges), dict(packaged.motor_ratings)
        for motor in motors:
            ratings[motor.model] = TeamRating(
                motor.model,
                motor.rated_torque_nm,
                motor.peak_torque_nm,
                motor.rotor_inertia_1e4_kgm2,
                motor.max_inertia_ratio,
                motor.rated_rpm,
                motor.max_rpm,
                TEAM_SOURCE,
                motor.brake_rotor_inertia_1e4_kgm2,
            )
            flanges += [
                TeamFlange(motor.maker, motor.model, "servo", motor.rated_output_w, size, code)
                for size, code in motor.flanges
                if code in self.direct_codes(size) and motor.model not in packaged.motors[size]
            ]
        merged = copy.copy(packaged)
        merged.team_motors = motors
        merged._take(replace(packaged.tables, motor_flanges=tuple(flanges), motor_ratings=tuple(ratings.values())))
        return merged

    def direct_codes(self, size: str) -> list[str]:
        """The housings and flanges that take a motor in line with the screw."""
        return [code for code, row in self.housings.get(size, {}).items() if row.purpose == "direct"]

    def models_of(self, size: str) -> list[Model]:
        return [model for model in self.models.values() if model.size.size == size]

    def strokes(self, model: Model, fitting: Fitting | None) -> list[Stroke]:
        """Shortest first."""
        rows = self._strokes.get((model.size.size, model.block.block, fitting), []) if fitting else []
        return [row for row in rows if row.holds_for(model.screw.lead_mm)]

    def units(self, model: Model, protection: Protection = "none", lubricator: Lubricator = "none") -> tuple[Unit, ...]:
        """All that is made of a model with this fitting, by stroke and then by grade."""
        key = (model.name, protection, lubricator)
        if key not in self._units:
            self._units[key] = tuple(
                unit
                for stroke in self.strokes(model, fitting_of(protection, lubricator))
                for unit in self._grades_of(model, stroke, protection, lubricator)
            )
        return self._units[key]

    def _grades_of(self, model: Model, stroke: Stroke, protection: Protection, lubricator: Lubricator) -> list[Unit]:
        size, rail, length = model.size.size, stroke.rail_length_mm, model.block.block_length
        speeds = self._speeds.get((size, model.screw.lead_mm, length, rail))
        if speeds is None:
            return []
        single = self._strokes[size, "A" if length == "long" else "C", "standard"]
        travel = next(row.mechanical_stroke_mm for row in single if row.rail_length_mm == rail)
        body = self._bodies[size, model.block.block, rail]
        return [
            Unit(model, protection, lubricator, stroke, body, self._accuracy[size, rail, grade], speed, travel)
            for grade, speed in speeds.by_grade().items()
        ]
