"""The dimensions of one size, as tables for its page of the catalogue."""

from app.catalogue.dimensions import Wrap
from app.catalogue.records import Size
from app.catalogue.units import Catalogue
from app.formats.display import Display
from app.formats.document import Block, Facts, Notes, Table
from app.i18n import _
from app.services.configurator import brackets_for
from app.services.mounting import words


def _cells(show: Display, *lengths: float | None) -> list[str]:
    return ["–" if mm is None else show.exact(mm, "mm") for mm in lengths]


def dimensions(catalogue: Catalogue, size: Size, show: Display) -> list[Block]:
    tables = catalogue.tables
    mounting = next(row for row in tables.mounting if row.size == size.size)
    pattern = words.pitches(mounting.hole_pitch_mm, mounting.row_spacing_mm, show)
    facts = [
        (_("Rail holes"), words.diameter(mounting.hole_diameter_mm), pattern),
        (_("Rail's counterbores"), words.counterbore(mounting, show), ""),
        (_("Height of the screw"), words.length(size.screw_axis_height_mm, show), _("above the rail's underside")),
        (_("Housing at the motor"), words.length(mounting.housing_a_length_mm, show), _("length of A0")),
        (_("Housing at the far end"), words.length(mounting.housing_b_length_mm, show), ""),
        (_("Shaft end"), words.shaft_end(mounting, show), _("for the coupling")),
    ]
    rails = [
        [*_cells(show, row.rail_length_mm, row.first_hole_mm), str(row.holes_per_row)]
        for row in tables.rail_holes
        if row.size == size.size
    ]
    names = {
        ("long", False): _("Long block"),
        ("long", True): _("Long block's sub-table"),
        ("short", False): _("Short block"),
        ("short", True): _("Short block's sub-table"),
    }
    surfaces = [
        [
            names[row.block_length, row.cover],
            f"{row.hole_count} × {words.thread(row.thread, row.thread_depth_mm, show)}",
            words.table_pitches(row, show),
            *_cells(show, row.table_length_mm, row.table_width_mm if row.cover else None),
        ]
        for row in tables.table_holes
        if row.size == size.size
    ]
    flanges = [
        [
            row.code,
            words.pilot(row),
            words.motor_holes(row, show),
            *_cells(show, row.width_mm, row.height_mm, row.added_length_mm, row.below_base_mm),
        ]
        for row in tables.flanges
        if row.size == size.size
    ]
    flange_head = [_("Code"), _("Recess for the motor"), _("Holes for the motor"), _("Width"), _("Height")]
    return [
        Facts(facts),
        Table(_("Rail holes, in two rows"), [_("Rail"), _("First hole from the rail's end"), _("Holes a row")], rails),
        Table(_("Table holes"), [_("Part"), _("Holes"), _("Pitch of the holes"), _("Length"), _("Width")], surfaces, 3),
        Table(_("Direct drive"), [*flange_head, _("Added length"), _("Below the rail")], flanges, 3),
        *_wraps([row for row in tables.wraps if row.size == size.size], show),
        *_brackets(catalogue, size, show),
        Notes([_("A dash: not known, or not applicable. Confirm each figure against THK's drawing before cutting.")]),
    ]


def _wraps(wraps: list[Wrap], show: Display) -> list[Block]:
    title = _("Wrap housings")
    if any(row.availability == "on_request" for row in wraps):
        return [Notes([_("THK makes this size with a 1:1 belt drive, which is in another catalogue. Ask THK.")], title)]
    rows = [
        [
            row.code,
            _("Belt drive") if row.purpose == "wrap" else _("Separate motor"),
            words.motor_holes(row, show),
            *_cells(show, row.housing_length_mm, row.housing_width_mm, row.housing_top_mm),
            *_cells(show, row.shaft_tip_from_rail_mm, row.boss_diameter_mm),
        ]
        for row in wraps
        if row.code
    ]
    if not rows:
        return [Notes([_("The catalogue lists none for this size.")], title)]
    head = [_("Code"), _("Kind"), _("Holes"), _("Length"), _("Width"), _("Height")]
    return [
        Table(title, [*head, _("Shaft's tip from the rail"), _("Boss diameter")], rows, 3),
        Notes([_("These housings are bare: you build the belt drive or the motor's bracket.")]),
    ]


def _brackets(catalogue: Catalogue, size: Size, show: Display) -> list[Block]:
    codes = {bracket.code for bracket in brackets_for(catalogue, size.size)}
    blocks: list[Block] = []
    for row in (row for row in catalogue.tables.bracket_dimensions if row.code in codes):
        hole = row.unit_thread or words.diameter(row.unit_hole_diameter_mm or 0)
        outline = " × ".join(words.length(mm, show) for mm in (row.foot_mm, row.upright_mm, row.breadth_mm))
        base = " × ".join(
            words.length(mm, show) for mm in (row.base_pitch_on_foot_mm, row.base_pitch_on_breadth_mm) if mm
        )
        rows = [
            (_("Outline"), outline, _("foot × upright × breadth")),
            (
                _("Holes in the foot"),
                f"{row.base_hole_count} × {words.diameter(row.base_hole_diameter_mm)}",
                _("{pitch} apart", pitch=base),
            ),
            (
                _("Counterbores"),
                words.recess(row.base_counterbore_diameter_mm, row.base_counterbore_depth_mm, show),
                "",
            ),
            (
                _("Holes for the actuator"),
                f"{row.unit_hole_count} × {hole}",
                words.pitches(row.unit_along_pitch_mm, row.unit_across_pitch_mm, show),
            ),
        ]
        blocks.append(Facts(rows, _("XY bracket {code}", code=row.code)))
    if any(bracket.lower_axis_sizes for bracket in brackets_for(catalogue, size.size)):
        cover = _(
            "The foot of a bracket for two axes has the holes of size 46's sub-table, "
            "so the lower axis most likely needs a cover. Confirm this with THK."
        )
        blocks.append(Notes([cover]))
    return blocks
