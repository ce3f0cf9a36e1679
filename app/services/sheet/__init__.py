"""The calculation: every figure with its formula, its numbers and its source. The working is in metric units."""

from app.formats.document import Section
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.sheet import bending, cases, drawing, drive, guide, inputs, phases, remarks, screw, size


def working(calculation: Calculation) -> list[Section]:
    """All that follows the summary."""
    return [
        inputs.section(calculation),
        *([cases.section(calculation)] if isinstance(calculation, AxisCalculation) else []),
        phases.section(calculation),
        guide.section(calculation),
        screw.section(calculation),
        *bending.sections(calculation),
        remarks.life_section(calculation),
        size.section(calculation),
        drawing.section(calculation),
        drive.section(calculation),
        remarks.notes_section(calculation),
    ]
