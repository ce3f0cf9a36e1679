"""What each drawing and CAD file says about itself: where it comes from, and what the catalogue leaves open."""

from app.drawings.geometry import Geometry, PartId, Unknown
from app.i18n import N_, _

_UNKNOWN: dict[Unknown, str] = {
    "table_holes": N_("Table holes: see THK's drawing."),
    "more_table_holes": N_("The sub-table has four more holes, M5: see THK's drawing."),
    "table_position": N_("The table is not drawn, as its place along the rail is not known: see THK's drawing."),
    "stroke_start": N_("The table is drawn against its stoppers. Where the stroke begins: see THK's drawing."),
    "block_width": N_("The block is drawn as an envelope. Its width: see THK's drawing."),
    "housing_length": N_("Length of the motor's housing, and the shaft end: see THK's drawing. Neither is drawn."),
    "motor_holes": N_("Motor holes: see THK's drawing."),
}
_ENVELOPES: dict[PartId, str] = {
    "housing_b": N_("The far housing is drawn as an envelope. Leave a few mm beyond it for screw heads."),
    "cover": N_("The cover is drawn as an envelope."),
    "bellows": N_("The bellows are drawn as an envelope."),
}


def disclaimer(edition: str) -> str:
    return _(
        "Simplified, from THK's catalogue {edition}. Confirm against THK's own drawing before cutting.", edition=edition
    )


def open_points(geometry: Geometry) -> list[str]:
    """A line for each thing that is left out, and for each part that is only an envelope."""
    lines = [_UNKNOWN[name] for name in geometry.unknown]
    if geometry.flange and geometry.flange.hole_layout == "circle":
        lines.append(N_("The motor holes are drawn on the diagonals. Their angle on the circle: see THK's drawing."))
    lines += [line for name, line in _ENVELOPES.items() if geometry.part(name)]
    return [_(line) for line in lines]
