"""The catalogue laid out for reading: an overview, and the tables of one size."""

from collections.abc import Callable, Iterable

from app.catalogue import meanings
from app.catalogue.records import GRADES, Size
from app.catalogue.units import Catalogue
from app.formats.charts.curves import stroke_speed_plot
from app.formats.display import Display, down, exact
from app.formats.document import Block, Facts, Figures, Notes, Section, Table
from app.services.configurator import brackets_for

OVERVIEW_HEAD = ["Width", "Height", "Leads", "Blocks", "Longest stroke", "Top speed", "Guide C, one long block"]


def overview(catalogue: Catalogue, size: Size, show: Display) -> list[str]:
    models = catalogue.models_of(size.size)
    units = [unit for model in models for unit in catalogue.units(model)]
    return [
        show.exact(size.width_mm, "mm"),
        show.exact(size.height_mm, "mm"),
        ", ".join(dict.fromkeys(str(model.screw.lead_mm) for model in models)) + " mm",
        " ".join(sorted({model.block.block for model in models})),
        show.exact(max(unit.stroke.stroke_mm for unit in units), "mm", down),
        show.exact(max(unit.max_speed_mm_s for unit in units), "mm/s", down),
        show.exact(max(model.block.c_n for model in models), "N", down),
    ]


def size_sections(catalogue: Catalogue, size: Size, show: Display) -> list[Section]:
    def cells(unit: str, *values: float | None) -> list[str]:
        return ["–" if value is None else show.exact(value, unit) for value in values]

    parts = (
        ("Ratings", _ratings),
        ("Strokes", _strokes),
        ("Speeds", _speeds),
        ("Accuracy", _accuracy),
        ("Options", _options),
    )
    return [Section(title.lower(), title, blocks(catalogue, size, cells, show)) for title, blocks in parts]


Cells = Callable[..., list[str]]


def _ratings(catalogue: Catalogue, size: Size, cells: Cells, _: Display) -> list[Block]:
    tables = catalogue.tables
    blocks = [
        [
            f"{b.block}: {meanings.BLOCKS[b.block]}",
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
    facts = [
        ("Width and height", " × ".join(cells("mm", size.width_mm, size.height_mm)), "to the table top"),
        ("With a cover", " × ".join(cells("mm", size.cover_width_mm, size.cover_height_mm)), ""),
        ("Fixed-side bearing", "dynamic {}, static {}".format(*cells("N", size.bearing_ca_n, size.bearing_p0a_n)), ""),
        ("Sliding resistance", *cells("N", size.resistance_per_block_n), "for each block"),
        ("Grease", size.grease, f"nipple {size.grease_nipple}" if size.grease_nipple else ""),
    ]
    return [
        Facts([(row[0], row[1], row[2]) for row in facts]),
        Table(
            "Guide: load ratings for each block, static moments for the whole carriage",
            ["Block", "Dynamic C", "Static C_0", "Pitch M_A", "Yaw M_B", "Roll M_C", "Block length", "Moving mass"],
            blocks,
        ),
        Table(
            "Ball screw",
            ["Lead", "Dynamic C_a", "Static C_0a", "C_a, grade P", "C_0a, grade P", "Shaft", "Root", "Input torque"],
            screws,
        ),
    ]


def _strokes(catalogue: Catalogue, size: Size, cells: Cells, _: Display) -> list[Block]:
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
        names = [
            ("Stroke" if fitting == "standard" else f"With {fitting}")
            + (f", lead {leads.replace(' ', ' or ')}" if leads else "")
            for fitting, leads in columns
        ]
        tables.append(
            Table(f"{block}: {meanings.BLOCKS[block]}", ["Rail", "Overall length", *names, "Mass", "With cover"], rows)
        )
    return tables


def _speeds(catalogue: Catalogue, size: Size, cells: Cells, show: Display) -> list[Block]:
    singles = [model for model in catalogue.models_of(size.size) if model.block.count == 1]
    series = {
        f"lead {model.screw.lead_mm} mm": [
            (float(u.stroke.stroke_mm), u.max_speed_mm_s) for u in catalogue.units(model) if u.grade == "H"
        ]
        for model in singles
        if model.block.block == "A"
    }
    blocks: list[Block] = [Figures([(stroke_speed_plot(series, show), "One long block, normal grade and grade H.")])]
    for length in dict.fromkeys(model.block.block_length for model in singles):
        speeds = [row for row in catalogue.tables.speeds if (row.size, row.block_length) == (size.size, length)]
        found = {(row.lead_mm, grade, row.rail_length_mm): v for row in speeds for grade, v in row.by_grade().items()}
        columns = sorted({key[:2] for key in found}, key=lambda key: (key[0], GRADES.index(key[1])))
        rows = [
            [*cells("mm", rail), *cells("mm/s", *(found.get((*column, rail)) for column in columns))]
            for rail in sorted({key[2] for key in found})
        ]
        head = ["Rail", *(f"Lead {lead}, {grade}" for lead, grade in columns)]
        blocks.append(Table(f"Top speed with {length} blocks. A dash: not offered", head, rows))
    return blocks


def _accuracy(catalogue: Catalogue, size: Size, cells: Cells, _: Display) -> list[Block]:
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
        [grade, " to ".join(cells("mm", *sorted({min(rails), max(rails)}))), *figures]
        for (grade, *figures), rails in bands.items()
    ]
    head = ["Grade", "Rail", "Repeatability ±", "Positioning accuracy", "Parallelism", "Backlash", "Starting torque"]
    return [Table("A dash: THK sets no figure", head, rows, text_columns=2)]


def _options(catalogue: Catalogue, size: Size, *_: object) -> list[Block]:
    def motors(code: str) -> Iterable[str]:
        return (motor.model for motor in catalogue.motors[size.size].values() if motor.code == code)

    housings = [
        [code, meanings.housing_name(catalogue, row), ", ".join(motors(code))]
        for code, row in catalogue.housings[size.size].items()
    ]
    sensors = [
        [code, meanings.sensor_name(sensor)] for code, sensor in catalogue.sensors.items() if sensor.fits(size.size)
    ]
    brackets = [meanings.bracket_name(bracket) for bracket in brackets_for(catalogue, size.size)]
    level = ["Bellows need a level, horizontal mounting."] * size.bellows_horizontal_only
    return [
        Table("Housings and flanges", ["Code", "Kind", "Listed motors"], housings, text_columns=3),
        Table("Sensors", ["Code", "Kind"], sensors, text_columns=2),
        Notes(brackets, "XY brackets"),
        Notes(
            [
                *level,
                "A cover or bellows raises the table top. A unit ordered without a motor comes without a coupling.",
            ]
        ),
    ]
