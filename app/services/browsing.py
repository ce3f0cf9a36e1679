"""The catalogue laid out for reading: an overview, and the tables of one size."""

from collections.abc import Callable, Iterable

from app.catalogue import meanings
from app.catalogue.options import grade_word, joined, listed
from app.catalogue.records import GRADES, Size
from app.catalogue.units import Catalogue
from app.formats.charts.curves import stroke_speed_plot
from app.formats.display import Display, down, exact
from app.formats.document import Block, Facts, Figures, Notes, Section, Table
from app.i18n import N_, _, labelled, parted, pgettext
from app.services.configurator import brackets_for
from app.services.mounting.tables import dimensions

OVERVIEW_HEAD = [
    N_("Width"),
    N_("Height"),
    N_("Leads"),
    N_("Blocks"),
    N_("Longest stroke"),
    N_("Top speed"),
    N_("Guide C, one long block"),
]


def overview(catalogue: Catalogue, size: Size, show: Display) -> list[str]:
    models = catalogue.models_of(size.size)
    units = [unit for model in models for unit in catalogue.units(model)]
    return [
        show.exact(size.width_mm, "mm"),
        show.exact(size.height_mm, "mm"),
        parted(joined(dict.fromkeys(model.screw.lead_mm for model in models))) + " mm",
        " ".join(sorted({model.block.block for model in models})),
        show.exact(max(unit.stroke.stroke_mm for unit in units), "mm", down),
        show.exact(max(unit.max_speed_mm_s for unit in units), "mm/s", down),
        show.exact(max(model.block.c_n for model in models), "N", down),
    ]


def size_sections(catalogue: Catalogue, size: Size, show: Display) -> list[Section]:
    def cells(unit: str, *values: float | None) -> list[str]:
        return ["–" if value is None else show.exact(value, unit) for value in values]

    parts = (
        ("ratings", _("Ratings"), _ratings),
        ("strokes", _("Strokes"), _strokes),
        ("speeds", _("Speeds"), _speeds),
        ("accuracy", _("Accuracy"), _accuracy),
        ("options", _("Options"), _options),
        ("dimensions", _("Dimensions"), _dimensions),
    )
    return [Section(name, title, blocks(catalogue, size, cells, show)) for name, title, blocks in parts]


Cells = Callable[..., list[str]]


def _block_title(block: str) -> str:
    return labelled(block, _(meanings.BLOCKS[block]))


def _stroke_heading(fitting: str, only_leads: str | None) -> str:
    leads = listed((only_leads or "").split(), "or")
    if fitting == "standard":
        return _("Stroke, lead {leads}", leads=leads) if leads else _("Stroke")
    if fitting == "bellows":
        return _("With bellows, lead {leads}", leads=leads) if leads else _("With bellows")
    if leads:
        return _("With {lubricator}, lead {leads}", lubricator=fitting, leads=leads)
    return _("With {lubricator}", lubricator=fitting)


def _rail_range(ends: list[str]) -> str:
    return _("{shortest} to {longest}", shortest=ends[0], longest=ends[1]) if len(ends) > 1 else ends[0]


def _ratings(catalogue: Catalogue, size: Size, cells: Cells, _show: Display) -> list[Block]:
    tables = catalogue.tables
    blocks = [
        [
            _block_title(b.block),
            *cells("N", b.c_n, b.c0_n),
            *cells("N·m", b.ma_nm, b.mb_nm, b.mc_nm),
            *cells("mm", b.length_mm),
            *cells("kg", b.block_mass_kg),
        ]
        for b in tables.blocks
        if b.size == size.size
    ]
    screws = [
        [
            f"{s.lead_mm} mm",
            *cells("N", s.ca_n, s.c0a_n, s.ca_grade_p_n, s.c0a_grade_p_n),
            *cells("mm", s.shaft_diameter_mm, s.root_diameter_mm),
            *cells("N·m", s.max_input_torque_nm),
        ]
        for s in tables.screws
        if s.size == size.size
    ]
    dynamic, static = cells("N", size.bearing_ca_n, size.bearing_p0a_n)
    facts = [
        (_("Width and height"), " × ".join(cells("mm", size.width_mm, size.height_mm)), _("to the table top")),
        (_("With a cover"), " × ".join(cells("mm", size.cover_width_mm, size.cover_height_mm)), ""),
        (_("With bellows"), " × ".join(cells("mm", size.bellows_width_mm, size.cover_height_mm)), ""),
        (_("Fixed-side bearing"), _("dynamic {dynamic}, static {static}", dynamic=dynamic, static=static), ""),
        (_("Sliding resistance"), *cells("N", size.resistance_per_block_n), _("for each block")),
        (_("Grease"), size.grease, _("nipple {nipple}", nipple=size.grease_nipple) if size.grease_nipple else ""),
    ]
    return [
        Facts([(row[0], row[1], row[2]) for row in facts]),
        Table(
            _("Guide: load ratings for each block, static moments for the whole carriage"),
            [
                _("Block"),
                _("Dynamic C"),
                _("Static C_0"),
                _("Pitch M_A"),
                _("Yaw M_B"),
                _("Roll M_C"),
                _("Block length"),
                _("Moving mass"),
            ],
            blocks,
        ),
        Table(
            _("Ball screw"),
            [
                _("Lead"),
                _("Dynamic C_a"),
                _("Static C_0a"),
                _("C_a, grade P"),
                _("C_0a, grade P"),
                _("Shaft"),
                pgettext("diameter of a screw", "Root"),
                _("Input torque"),
            ],
            screws,
        ),
    ]


def _strokes(catalogue: Catalogue, size: Size, cells: Cells, _show: Display) -> list[Block]:
    strokes = [row for row in catalogue.tables.strokes if row.size == size.size]
    tables: list[Block] = []
    for block in dict.fromkeys(row.block for row in strokes):
        own = [row for row in strokes if row.block == block]
        columns = list(dict.fromkeys((row.fitting, row.only_leads_mm) for row in own))
        found = {(row.fitting, row.only_leads_mm, row.rail_length_mm): row.stroke_mm for row in own}
        rows = [
            [
                *cells(
                    "mm",
                    body.rail_length_mm,
                    body.overall_length_mm,
                    *(found.get((*column, body.rail_length_mm)) for column in columns),
                ),
                *cells("kg", body.mass_kg, body.cover_mass_kg),
            ]
            for body in catalogue.tables.bodies
            if (body.size, body.block) == (size.size, block)
        ]
        names = [_stroke_heading(fitting, leads) for fitting, leads in columns]
        tables.append(
            Table(_block_title(block), [_("Rail"), _("Overall length"), *names, _("Mass"), _("With cover")], rows)
        )
    return tables


def _speeds(catalogue: Catalogue, size: Size, cells: Cells, show: Display) -> list[Block]:
    singles = [model for model in catalogue.models_of(size.size) if model.block.count == 1]
    series = {
        _("lead {lead} mm", lead=model.screw.lead_mm): [
            (float(u.stroke.stroke_mm), u.max_speed_mm_s) for u in catalogue.units(model) if u.grade == "H"
        ]
        for model in singles
        if model.block.block == "A"
    }
    blocks: list[Block] = [Figures([(stroke_speed_plot(series, show), _("One long block, normal grade and grade H."))])]
    for length in dict.fromkeys(model.block.block_length for model in singles):
        speeds = [row for row in catalogue.tables.speeds if (row.size, row.block_length) == (size.size, length)]
        found = {(row.lead_mm, grade, row.rail_length_mm): v for row in speeds for grade, v in row.by_grade().items()}
        columns = sorted({key[:2] for key in found}, key=lambda key: (key[0], GRADES.index(key[1])))
        rows = [
            [*cells("mm", rail), *cells("mm/s", *(found.get((*column, rail)) for column in columns))]
            for rail in sorted({key[2] for key in found})
        ]
        head = [_("Rail"), *(_("Lead {lead}, {grade}", lead=lead, grade=grade_word(grade)) for lead, grade in columns)]
        if length == "long":
            title = _("Top speed with long blocks. A dash: not offered")
        else:
            title = _("Top speed with short blocks. A dash: not offered")
        blocks.append(Table(title, head, rows))
    return blocks


def _accuracy(catalogue: Catalogue, size: Size, cells: Cells, _show: Display) -> list[Block]:
    bands: dict[tuple[str, ...], list[int]] = {}
    for row in sorted(catalogue.tables.accuracy, key=lambda row: GRADES.index(row.grade)):
        if row.size == size.size:
            figures = cells(
                "mm", row.repeatability_mm, row.positioning_accuracy_mm, row.parallelism_mm, row.backlash_mm
            )
            bands.setdefault((row.grade, *figures, f"{exact(row.starting_torque_ncm)} N·cm"), []).append(
                row.rail_length_mm
            )
    rows = [
        [grade_word(grade), _rail_range(cells("mm", *sorted({min(rails), max(rails)}))), *figures]
        for (grade, *figures), rails in bands.items()
    ]
    head = [
        _("Grade"),
        _("Rail"),
        _("Repeatability ±"),
        _("Positioning accuracy"),
        _("Parallelism"),
        _("Backlash"),
        _("Starting torque"),
    ]
    return [Table(_("A dash: THK sets no figure"), head, rows, text_columns=2)]


def _dimensions(catalogue: Catalogue, size: Size, _cells: Cells, show: Display) -> list[Block]:
    return dimensions(catalogue, size, show)


def _options(catalogue: Catalogue, size: Size, *_unused: object) -> list[Block]:
    def motors(code: str) -> Iterable[str]:
        return (motor.model for motor in catalogue.packaged.motors[size.size].values() if motor.code == code)

    housings = [
        [code, meanings.housing_name(catalogue, row), joined(motors(code))]
        for code, row in catalogue.housings[size.size].items()
    ]
    sensors = [
        [code, meanings.sensor_name(sensor)] for code, sensor in catalogue.sensors.items() if sensor.fits(size.size)
    ]
    brackets = [meanings.bracket_name(bracket) for bracket in brackets_for(catalogue, size.size)]
    notes = [_("Bellows need a level, horizontal mounting.")] if size.bellows_horizontal_only else []
    notes.append(
        _("A cover or bellows raises the table top. An actuator ordered without a motor comes without a coupling.")
    )
    return [
        Table(_("Housings and flanges"), [_("Code"), _("Kind"), _("Listed motors")], housings, text_columns=3),
        Table(_("Sensors"), [_("Code"), _("Kind")], sensors, text_columns=2),
        Notes(brackets, _("XY brackets")),
        Notes(notes),
    ]
