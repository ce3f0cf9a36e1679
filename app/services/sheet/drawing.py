"""The actuator's drawing, the figures that its neighbours must suit, and what to design for."""

from app.drawings.geometry import geometry_of
from app.drawings.svg_drawing import drawing_svg
from app.formats.document import Block, Drawing, Notes, Section
from app.i18n import _
from app.services.calculation import Calculation
from app.services.mounting import notes


def section(calculation: Calculation) -> Section:
    catalogue, show = calculation.catalogue, calculation.display
    geometry = geometry_of(catalogue, calculation.code)
    short_travel = "short_stroke" in calculation.evaluation.outcome.notes
    blocks: list[Block] = [
        Drawing(drawing_svg(geometry, catalogue.edition, show), calculation.code.text),
        notes.facts(geometry, show),
        Notes(notes.design_notes(catalogue, geometry, show, short_travel), _("For your design")),
    ]
    return Section("drawing", _("Drawing and mounting"), blocks)
