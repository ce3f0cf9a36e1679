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
from app.i18n import N_, _
from app.services.calculation import Calculation
from app.services.flange_length import added_length_mm
from app.services.motors import demand_of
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


def _overall_length_mm(unit: Unit) -> float:
    """The one rating of which less is better."""
    return unit.body.overall_length_mm


RATINGS: dict[str, tuple[Callable[[Unit], float], str]] = {
    N_("Stroke"): (lambda unit: unit.stroke.stroke_mm, "mm"),
    N_("Overall length"): (_overall_length_mm, "mm"),
    N_("Top speed"): (lambda unit: unit.max_speed_mm_s, "mm/s"),
    N_("Guide C, all blocks"): (lambda unit: unit.model.block.c_n * unit.model.block.count, "N"),
    N_("Guide C₀, all blocks"): (lambda unit: unit.model.block.c0_n * unit.model.block.count, "N"),
    N_("Pitch moment"): (lambda unit: unit.model.block.ma_nm, "N·m"),
    N_("Roll moment"): (lambda unit: unit.model.block.mc_nm, "N·m"),
    N_("Screw Ca"): (lambda unit: unit.screw_ca_n, "N"),
    N_("Screw C0a"): (lambda unit: unit.screw_c0a_n, "N"),
}


def compare(calculations: Sequence[Calculation]) -> dict[str, list[Row]]:
    if not 2 <= len(calculations) <= MAX_COMPARED:
        raise UserError(_("Tick two to four actuators to compare."), "compare")
    show = calculations[0].display

    def row(label: str, text: Callable[[Calculation], str]) -> Row:
        return Row(label, [Cell(text(calculation)) for calculation in calculations])

    def rating(label: str) -> Row:
        figure, unit = RATINGS[label]
        return row(_(label), lambda c: show.exact(figure(c.unit), unit))

    verdicts = [Cell(_("Passes")) if c.evaluation.passes else Cell(_("Fails"), fails=True) for c in calculations]
    names = [name for name in RULES if any(k.id == name for c in calculations for k in c.evaluation.checks)]
    return {
        _("Result"): [
            Row(_("Verdict"), verdicts),
            row(_("Life"), lambda c: show.capacity(c.evaluation.outcome.life_km, "km")),
            row(_("Life in hours"), lambda c: hours(c.evaluation.outcome.life_hours)),
            row(_("Static safety"), lambda c: show.capacity(c.evaluation.outcome.static_safety)),
            row(_("Governing check"), lambda c: _(RULES[c.evaluation.outcome.governing_check].title)),
            row(_("Motor speed"), lambda c: show.demand(c.evaluation.motor_rpm, "rpm")),
            row(_("Peak torque"), lambda c: show.demand(demand_of(c.evaluation).peak_nm, "N·m")),
            row(_("RMS torque"), lambda c: show.demand(demand_of(c.evaluation).rms_nm, "N·m")),
        ],
        _("Actuator"): [
            row(_("Lead"), lambda c: f"{c.code.lead_mm} mm"),
            row(_("Blocks"), lambda c: _(BLOCKS[c.code.block])),
            row(_("Grade"), lambda c: _(GRADE_NAMES[c.code.grade])),
            row(_("Width"), lambda c: show.exact(c.unit.width_mm, "mm")),
            row(_("Height"), lambda c: show.exact(c.unit.height_mm, "mm")),
            row(_("Mass"), lambda c: ("≈ " if c.unit.mass_is_approximate else "") + show.exact(c.unit.mass_kg, "kg")),
            row(_("Repeatability"), lambda c: "±" + show.exact(c.unit.accuracy.repeatability_mm, "mm")),
            *map(rating, RATINGS),
            row(_("Added by the flange"), lambda c: show.exact(added_length_mm(c.catalogue, c.code), "mm")),
        ],
        _("Checks and their utilisation"): [
            Row(_(RULES[name].title), [_check_cell(c, name) for c in calculations]) for name in names
        ],
    }


def _check_cell(calculation: Calculation, name: str) -> Cell:
    check = next((check for check in calculation.evaluation.checks if check.id == name), None)
    if check is None:
        return Cell(_("no limit"))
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
            found.append(min(long_enough, key=lambda unit: (unit.stroke.stroke_mm, grade_gap(unit, original))))
    found.sort(
        key=lambda unit: (
            unit.model.block.block != original.model.block.block,
            abs(unit.model.screw.lead_mm - original.model.screw.lead_mm),
            unit.model.size is size,
            unit.mass_kg,
        )
    )
    return [Replacement(unit, rating_cells(unit, display, original)) for unit in found]


def grade_gap(unit: Unit, original: Unit) -> tuple[bool, int]:
    """Least for the same grade, then for a better one."""
    gap = GRADES.index(unit.grade) - GRADES.index(original.grade)
    return gap < 0, abs(gap)


def rating_cells(unit: Unit, display: Display, original: Unit | None = None) -> list[Cell]:
    cells = []
    for figure, base in RATINGS.values():
        value, before = figure(unit), figure(original or unit)
        sign = "+" if value > before else "−"
        change = display.exact(abs(value - before), base) if base == "mm" else percent(abs(value / before - 1))
        worse = value > before if figure is _overall_length_mm else value < before
        cells.append(Cell(display.exact(value, base, down), sign + change if value != before else "", worse))
    return cells
