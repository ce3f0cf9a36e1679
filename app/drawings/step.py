"""An actuator as a STEP file: one named solid for each part of its geometry."""

from collections.abc import Sequence

from app.drawings.geometry import Geometry, Part, PartId
from app.drawings.notes import disclaimer, open_points
from app.drawings.step_assembly import Assembly, Placed, Solid, step_file
from app.i18n import N_, _

_NAMES: dict[PartId, str] = {
    "rail": N_("Rail"),
    "housing_a": N_("Housing A"),
    "housing_b": N_("Housing B"),
    "flange": N_("Motor flange"),
    "shaft_end": N_("Shaft end"),
    "block": N_("Block"),
    "sub_table": N_("Sub-table"),
    "cover": N_("Cover"),
    "bellows": N_("Bellows"),
}
_STEEL, _DARK, _BLUE = (0.76, 0.8, 0.84), (0.53, 0.58, 0.64), (0.45, 0.63, 0.89)
_COLOURS = {"rail": _STEEL, "cover": _STEEL, "block": _BLUE, "sub_table": _BLUE}
_AROUND_OTHERS = ("cover", "bellows", "housing_a")
"""These are drawn see-through, as the table or the shaft's end lies inside them."""


def drawing_step(geometry: Geometry, edition: str) -> bytes:
    """With the carriage at both ends of its travel."""
    members = [
        *solids(geometry, geometry.fixed),
        *solids(geometry, geometry.carriage),
        *solids(geometry, geometry.carriage_at(1), far=True),
    ]
    notes = (*general_notes(edition), *open_points(geometry))
    return step_file(Assembly(geometry.code.text, notes, tuple(members)))


def general_notes(edition: str) -> tuple[str, ...]:
    plain = _(
        "Lengths are in mm. The rail and the housings are solid, without counterbores or the recess for the motor's "
        "pilot. A tapped hole has its thread's nominal diameter."
    )
    return disclaimer(edition), plain


def solids(geometry: Geometry, parts: Sequence[Part], far: bool = False) -> list[Placed]:
    """Names begin with the model number, since CAD programs take two parts of one name for the same part."""
    found = []
    for index, part in enumerate(parts):
        name, kinds = _(_NAMES[part.id]), [other.id for other in parts]
        if kinds.count(part.id) > 1:
            name = f"{name} {kinds[: index + 1].count(part.id)}"
        if far:
            # Translators: the name of a solid in a CAD file, such as "Block 2", at the far end of the stroke.
            name = _("{part} (far position)", part=name)
        if part.envelope:
            # Translators: the name of a solid in a CAD file that only shows the room which the part takes.
            name = _("{part} (envelope)", part=name)
        name = f"{geometry.code} {name}"
        transparency = 0.6 if far or part.id in _AROUND_OTHERS else 0
        found.append(Placed(name, Solid(name, part, _COLOURS.get(part.id, _DARK), transparency)))
    return found
