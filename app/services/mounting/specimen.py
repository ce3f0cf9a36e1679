"""The actuator that a size's page of the catalogue draws, and the choices that lead to another."""

from collections.abc import Mapping
from dataclasses import replace

from app.catalogue import meanings
from app.catalogue.options import joined
from app.catalogue.order_code import OrderCode
from app.catalogue.records import Size
from app.catalogue.units import Catalogue, Unit
from app.drawings.geometry import geometry_of
from app.drawings.svg_drawing import drawing_svg
from app.errors import NotFoundError
from app.formats.display import Display, down
from app.formats.document import Block, Drawing, Notes, Section
from app.i18n import _
from app.services.configurator import Choice, Option
from app.services.mounting.notes import design_notes

CHOICES = ("body", "protection", "housing")


def choose(
    catalogue: Catalogue, size: Size, chosen: Mapping[str, str], show: Display
) -> tuple[OrderCode, list[Option]]:
    """`chosen` goes by CHOICES. Lead and grade do not show in a drawing, so they are the first that are made."""
    protection = _option(
        "protection", _("Protection"), chosen, {p: _(meanings.PROTECTION_NAMES[p]) for p in ("none", "cover")}
    )
    bodies: dict[str, Unit] = {}
    for model in catalogue.models_of(size.size):
        for unit in catalogue.units(model, "cover" if protection.selected == "cover" else "none"):
            bodies.setdefault(f"{model.block.block}-{unit.stroke.stroke_mm}", unit)
    labels = {
        name: joined([_(meanings.BLOCKS[unit.code.block]), show.exact(unit.stroke.stroke_mm, "mm", down)])
        for name, unit in sorted(bodies.items(), key=lambda item: (item[1].code.block, item[1].stroke.stroke_mm))
    }
    body = _option("body", _("Block and stroke"), chosen, labels)
    codes = sorted(catalogue.housings[size.size], key=lambda code: code != "A0")
    housing = _option("housing", _("Housing or flange"), chosen, {code: code for code in codes})
    return replace(bodies[body.selected].code, housing=housing.selected), [body, protection, housing]


def _option(name: str, label: str, chosen: Mapping[str, str], labels: Mapping[str, str]) -> Option:
    selected = chosen.get(name, next(iter(labels)))
    if selected not in labels:
        raise NotFoundError(_("{field}: this size is not made with “{value}”.", field=label, value=selected[:20]))
    return Option(name, label, selected, [Choice(value, text) for value, text in labels.items()])


def section(catalogue: Catalogue, code: OrderCode, show: Display) -> Section:
    geometry = geometry_of(catalogue, code)
    blocks: list[Block] = [
        Drawing(drawing_svg(geometry, catalogue.edition, show), code.text),
        Notes(design_notes(catalogue, geometry, show), _("For your design")),
    ]
    return Section("drawing", _("Drawing"), blocks)
