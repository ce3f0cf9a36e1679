"""What can take the place of an actuator, those that bolt on in place first."""

from dataclasses import dataclass
from typing import Literal, get_args

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue, Unit
from app.drawings.geometry import Geometry, geometry_of
from app.formats.display import Display
from app.i18n import _
from app.services import comparison
from app.services.configurator import carry_options
from app.services.mounting.differences import Difference, Match, differences, rail_holes_match, table_holes_match

Fit = Literal["in_place", "same_base", "other"]
"""`in_place`: the same holes in rail and table, and the same height. `same_base`: the same rail and block type."""


@dataclass(frozen=True)
class Substitute:
    code: OrderCode
    """With the options of the original, as far as its size has them."""
    fit: Fit
    rail_holes: Match
    table_holes: Match
    differences: list[Difference]
    cautions: list[str]
    """What could not be compared."""
    cells: list[comparison.Cell]


def substitutes(catalogue: Catalogue, code: OrderCode, show: Display) -> list[Substitute]:
    """Those on the same rail holes, whatever their stroke, then those of the same section with at least the stroke."""
    old = geometry_of(catalogue, code)

    def substitute(unit: Unit) -> Substitute:
        new = geometry_of(catalogue, carry_options(catalogue, code, unit))
        rail, table = rail_holes_match(old, new), table_holes_match(old, new)
        fit: Fit = "other"
        if rail == "same" and new.code.block == code.block and _rail_mm(unit) == _rail_mm(old.unit):
            fit = "in_place" if table == "same" and unit.height_mm == old.unit.height_mm else "same_base"
        cells = comparison.rating_cells(unit, show, old.unit)
        return Substitute(new.code, fit, rail, table, differences(old, new, show), _cautions(old, new), cells)

    on_base = [each for each in map(substitute, _on_the_same_rail(catalogue, old.unit)) if each.fit != "other"]
    on_base.sort(key=lambda each: get_args(Fit).index(each.fit))
    listed = {(each.code.model, each.code.stroke_mm) for each in on_base}
    longer = [other.unit for other in comparison.replacements(catalogue, old.unit, show)]
    return on_base + [substitute(unit) for unit in longer if (unit.model.name, unit.stroke.stroke_mm) not in listed]


def _rail_mm(unit: Unit) -> int:
    return unit.stroke.rail_length_mm


def _on_the_same_rail(catalogue: Catalogue, original: Unit) -> list[Unit]:
    """Each other model with these blocks on a rail of this length, in its nearest grade. The most alike first."""
    found = []
    for model in catalogue.models.values():
        if model is original.model or model.block.block != original.model.block.block:
            continue
        made = catalogue.units(model, original.protection, original.lubricator)
        if on_rail := [unit for unit in made if _rail_mm(unit) == _rail_mm(original)]:
            found.append(min(on_rail, key=lambda unit: comparison.grade_gap(unit, original)))
    return sorted(
        found,
        key=lambda unit: (
            abs(unit.model.screw.lead_mm - original.model.screw.lead_mm),
            abs(unit.height_mm - original.height_mm),
            unit.model.size is original.model.size,
        ),
    )


def _cautions(old: Geometry, new: Geometry) -> list[str]:
    unknown = old.unknown + new.unknown
    texts = {
        "table_holes": _("The pattern of the table's holes is not known. Compare THK's drawings."),
        "more_table_holes": _("The sub-table has four more M5 holes, which are not compared."),
        "table_position": _("Where the stroke begins is not known."),
        "motor_holes": _("The holes for the motor are not compared, as their pattern is not known."),
    }
    return [text for name, text in texts.items() if name in unknown]
