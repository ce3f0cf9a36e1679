"""What a designer would otherwise find out too late. Each note appears only where it applies."""

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue
from app.drawings.geometry import Geometry
from app.formats.display import Display
from app.formats.document import Facts
from app.i18n import _
from app.services.flange_length import flange_of
from app.services.mounting import words

TWO_SENSOR_RAILS_UNDER_MM = 70
KR33_COVER_BOLTS_MM = 0.2


def overhang(catalogue: Catalogue, code: OrderCode, show: Display) -> list[str]:
    """One sentence for a flange that reaches below the rail, and otherwise none."""
    flange = flange_of(catalogue, code)
    if not flange or not flange.below_base_mm:
        return []
    sentence = _(
        "Flange {code} reaches {depth} below the rail's underside. Let it overhang the base, or raise the rail.",
        code=flange.code,
        depth=words.length(flange.below_base_mm, show),
    )
    return [sentence]


def facts(geometry: Geometry, show: Display) -> Facts:
    """The figures that the base, the user's plate, the coupling and the motor must suit."""
    unit, mounting, table, flange = geometry.unit, geometry.mounting, geometry.table, geometry.flange
    rail = geometry.part("rail")
    assert rail is not None
    if flange and flange.added_length_mm:
        adds = _("without motor; {length} of it is the flange", length=words.length(flange.added_length_mm, show))
    else:
        adds = _("without motor")
    section = f"{words.length(unit.width_mm, show)} × {words.length(unit.height_mm, show)}"
    rows = [
        (_("Overall length"), words.length(geometry.overall_length_mm, show), adds),
        (_("Width and height"), section, _("to the table top")),
        (
            _("Rail holes"),
            f"{len(rail.holes)} × {words.diameter(mounting.hole_diameter_mm)}",
            words.pitches(mounting.hole_pitch_mm, mounting.row_spacing_mm, show),
        ),
    ]
    if unit.protection == "bellows":
        rows.append((_("Table holes"), _("see THK's drawing"), ""))
    else:
        holes = f"{table.hole_count} × {words.thread(table.thread, table.thread_depth_mm, show)}"
        label = _("Holes of each table") if unit.model.block.count > 1 else _("Table holes")
        rows.append((label, holes, words.table_pitches(table, show)))
    rows.append((_("Shaft end"), words.shaft_end(mounting, show), "" if geometry.wrap else _("for the coupling")))
    if flange:
        rows.append((_("Recess for the motor"), words.pilot(flange), ""))
    rows.append((_("Holes for the motor"), words.holes_for_motor(geometry, show), ""))
    return Facts(rows)


def design_notes(catalogue: Catalogue, geometry: Geometry, show: Display, short_travel: bool = False) -> list[str]:
    """`short_travel` says that the application moves the table only a short way."""
    code, notes = geometry.code, overhang(catalogue, geometry.code, show)
    if geometry.unit.model.block.count > 1:
        notes.append(_("Of the two blocks only the one at the motor is driven, so your plate must join them."))
    if geometry.wrap:
        notes.append(_("Housing {code} is bare: you build the belt drive or the motor's bracket.", code=code.housing))
    if code.size == "KR15":
        notes.append(_("The rail of KR15 takes M3 button-head screws."))
    if code.size == "KR33" and code.protection == "cover":
        proud = words.length(KR33_COVER_BOLTS_MM, show)
        notes.append(
            _("The cover's bolts stand {height} above the sub-table. Your plate must clear them.", height=proud)
        )
    if code.stroke_mm < TWO_SENSOR_RAILS_UNDER_MM and catalogue.sensors[code.sensor].kind != "none":
        limit = words.length(TWO_SENSOR_RAILS_UNDER_MM, show)
        notes.append(_("With a stroke under {stroke} the actuator has two sensor rails and two flags.", stroke=limit))
    if short_travel:
        notes.append(_("The travel is short. Move the table by one block's length now and then, to spread the grease."))
    return notes
