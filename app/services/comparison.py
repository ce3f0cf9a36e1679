"""Units side by side: ticked candidates against one application, and replacements for an existing unit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.catalogue.meanings import BLOCKS, GRADE_NAMES
from app.catalogue.reader import Reading
from app.catalogue.records import GRADES
from app.catalogue.units import Catalogue, Unit
from app.errors import UserError
from app.formats.display import Display, down, hours, percent
from app.services.calculation import Calculation
from app.sizing.checks import RULES

MAX_COMPARED = 4


class Cell(NamedTuple):
    text: str
    remark: str = ""
    fails: bool = False


@dataclass(frozen=True)
class Row:
    label: str
    cells: list[Cell]

    @property
    def differs(self) -> bool:
        return len(set(self.cells)) > 1


@dataclass(frozen=True)
class Replacement:
    unit: Unit
    cells: list[Cell]
    """For each of RATINGS: the figure, and how it differs from the original's."""


RATINGS: dict[str, tuple[Callable[[Unit], float], str]] = {
    "Stroke": (lambda unit: unit.stroke.stroke_mm, "mm"),
    "Overall length": (lambda unit: unit.body.overall_length_mm, "mm"),
    "Top speed": (lambda unit: unit.max_speed_mm_s, "mm/s"),
    "Guide C, all blocks": (lambda unit: unit.model.block.c_n * unit.model.block.count, "N"),
    "Guide C₀, all blocks": (lambda unit: unit.model.block.c0_n * unit.model.block.count, "N"),
    "Pitch moment": (lambda unit: unit.model.block.ma_nm, "N·m"),
    "Roll moment": (lambda unit: unit.model.block.mc_nm, "N·m"),
    "Screw Ca": (lambda unit: unit.screw_ca_n, "N"),
    "Screw C0a": (lambda unit: unit.screw_c0a_n, "N"),
}


def compare(calculations: Sequence[Calculation]) -> dict[str, list[Row]]:
    if not 2 <= len(calculations) <= MAX_COMPARED:
        raise UserError("Tick two to four units to compare.", "compare")
    show = calculations[0].display

    def row(label: str, text: Callable[[Calculation], str]) -> Row:
        return Row(label, [Cell(text(calculation)) for calculation in calculations])

    def rating(label: str) -> Row:
        figure, unit = RATINGS[label]
        return row(label, lambda c: show.exact(figure(c.unit), unit))

    verdicts = [Cell("Passes") if c.evaluation.passes else Cell("Fails", fails=True) for c in calculations]
    names = [name for name in RULES if any(k.id == name for c in calculations for k in c.evaluation.checks)]
    return {
        "Result": [
            Row("Verdict", verdicts),
            row("Life", lambda c: show.capacity(c.evaluation.outcome.life_km, "km")),
            row("Life in hours", lambda c: hours(c.evaluation.outcome.life_hours)),
            row("Static safety", lambda c: show.capacity(c.evaluation.outcome.static_safety)),
            row("Governing check", lambda c: RULES[c.evaluation.outcome.governing_check].title),
            row("Motor speed", lambda c: show.demand(c.evaluation.rpm, "rpm")),
            row("Peak torque", lambda c: show.demand(c.evaluation.peak_torque_nm, "N·m")),
            row("RMS torque", lambda c: show.demand(c.evaluation.rms_torque_nm, "N·m")),
        ],
        "Unit": [
            row("Lead", lambda c: f"{c.code.lead_mm} mm"),
            row("Blocks", lambda c: BLOCKS[c.code.block]),
            row("Grade", lambda c: GRADE_NAMES[c.code.grade]),
            row("Width", lambda c: show.exact(c.unit.width_mm, "mm")),
            row("Height", lambda c: show.exact(c.unit.height_mm, "mm")),
            row("Mass", lambda c: "≈ " * c.unit.mass_is_approximate + show.exact(c.unit.mass_kg, "kg")),
            row("Repeatability", lambda c: "±" + show.exact(c.unit.accuracy.repeatability_mm, "mm")),
            *map(rating, RATINGS),
        ],
        "Checks and their utilisation": [
            Row(RULES[name].title, [_check_cell(c, name) for c in calculations]) for name in names
        ],
    }


def _check_cell(calculation: Calculation, name: str) -> Cell:
    check = next((check for check in calculation.evaluation.checks if check.id == name), None)
    if check is None:
        return Cell("no limit")
    return Cell(calculation.display.sides(check)[0], percent(check.utilisation), not check.passes)


def original_of(reading: Reading) -> Unit | None:
    """The unit to replace, once the number settles its model and stroke. Open fields are taken at their plainest."""
    return reading.units[0] if reading.block and reading.stroke_mm else None


def replacements(catalogue: Catalogue, original: Unit, display: Display) -> list[Replacement]:
    """Each model of the same width and height, on its shortest rail with at least that stroke. The most alike first."""
    size, found = original.model.size, []
    for model in catalogue.models.values():
        if (model.size.width_mm, model.size.height_mm) != (size.width_mm, size.height_mm):
            continue
        made = catalogue.units(model, original.protection, original.lubricator)
        long_enough = [unit for unit in made if unit.stroke.stroke_mm >= original.stroke.stroke_mm]
        if long_enough and model is not original.model:
            found.append(min(long_enough, key=lambda unit: (unit.stroke.stroke_mm, _grade_gap(unit, original))))
    found.sort(
        key=lambda unit: (
            unit.model.block.block != original.model.block.block,
            abs(unit.model.screw.lead_mm - original.model.screw.lead_mm),
            unit.model.size is size,
            unit.mass_kg,
        )
    )
    return [Replacement(unit, rating_cells(unit, display, original)) for unit in found]


def _grade_gap(unit: Unit, original: Unit) -> tuple[bool, int]:
    gap = GRADES.index(unit.grade) - GRADES.index(original.grade)
    return gap < 0, abs(gap)


def rating_cells(unit: Unit, display: Display, original: Unit | None = None) -> list[Cell]:
    cells = []
    for label, (figure, base) in RATINGS.items():
        value, before = figure(unit), figure(original or unit)
        sign = "+" if value > before else "−"
        change = display.exact(abs(value - before), base) if base == "mm" else percent(abs(value / before - 1))
        worse = value > before if label == "Overall length" else value < before
        cells.append(Cell(display.exact(value, base, down), sign + change if value != before else "", worse))
    return cells
