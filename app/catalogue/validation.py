"""Checks that the catalogue tables agree with each other."""

from collections import Counter
from collections.abc import Iterable
from operator import attrgetter

from app.catalogue.dimension_checks import broken_sums
from app.catalogue.records import Tables
from app.errors import UserError

KEYS = {
    "sizes": ("size",),
    "blocks": ("size", "block"),
    "screws": ("size", "lead_mm"),
    "speeds": ("size", "lead_mm", "block_length", "rail_length_mm"),
    "bodies": ("size", "block", "rail_length_mm"),
    "strokes": ("size", "block", "fitting", "only_leads_mm", "rail_length_mm"),
    "accuracy": ("size", "rail_length_mm", "grade"),
    "housings": ("size", "code"),
    "motor_flanges": ("model", "size"),
    "motor_ratings": ("model",),
    "sensors": ("code",),
    "brackets": ("code",),
    "mounting": ("size",),
    "rail_holes": ("size", "rail_length_mm"),
    "table_holes": ("size", "block_length", "cover"),
    "positions": ("size", "block", "fitting", "only_leads_mm"),
    "flanges": ("size", "code"),
    "wraps": ("size", "code"),
    "bracket_dimensions": ("code",),
}

REFERENCES = (
    ("blocks", "sizes", ("size",)),
    ("screws", "sizes", ("size",)),
    ("housings", "sizes", ("size",)),
    ("sizes", "blocks", ("size",)),
    ("sizes", "screws", ("size",)),
    ("screws", "speeds", ("size", "lead_mm")),
    ("speeds", "screws", ("size", "lead_mm")),
    ("speeds", "blocks", ("size", "block_length")),
    ("speeds", "bodies", ("size", "rail_length_mm")),
    ("blocks", "bodies", ("size", "block")),
    ("bodies", "blocks", ("size", "block")),
    ("strokes", "bodies", ("size", "block", "rail_length_mm")),
    ("accuracy", "bodies", ("size", "rail_length_mm")),
    ("motor_flanges", "housings", ("size", "code")),
    ("motor_ratings", "motor_flanges", ("model",)),
    ("sizes", "mounting", ("size",)),
    ("mounting", "sizes", ("size",)),
    ("bodies", "rail_holes", ("size", "rail_length_mm")),
    ("rail_holes", "bodies", ("size", "rail_length_mm")),
    ("table_holes", "blocks", ("size", "block_length")),
    ("positions", "strokes", ("size", "block", "fitting", "only_leads_mm")),
    ("flanges", "housings", ("size", "code")),
    ("wraps", "sizes", ("size",)),
    ("bracket_dimensions", "brackets", ("code",)),
)


class CatalogueError(UserError):
    def __init__(self, message: str) -> None:
        super().__init__(f"The catalogue data cannot be used. {message}")


def validate(tables: Tables) -> None:
    def keys(name: str, columns: tuple[str, ...]) -> list[object]:
        return list(map(attrgetter(*columns), getattr(tables, name)))

    for name, columns in KEYS.items():
        for key, count in Counter(keys(name, columns)).items():
            if count > 1:
                raise CatalogueError(f"{name}.csv lists {key} {count} times.")
    for source, target, columns in REFERENCES:
        _require(source, keys(source, columns), target, keys(target, columns))

    sizes = keys("sizes", KEYS["sizes"])
    _require("brackets", (size for row in tables.brackets for size in row.sizes), "sizes", sizes)
    _require("sensors", (size for row in tables.sensors for size in (row.not_for_sizes or "").split()), "sizes", sizes)
    _require("sizes", ((size, "A0") for size in sizes), "housings", keys("housings", KEYS["housings"]))
    graded = ((row.size, row.rail_length_mm, grade) for row in tables.speeds for grade in row.by_grade())
    _require("speeds", graded, "accuracy", keys("accuracy", KEYS["accuracy"]))
    leads = ((row.size, lead) for row in tables.strokes for lead in (row.only_leads_mm or "").split())
    _require("strokes", leads, "screws", ((row.size, str(row.lead_mm)) for row in tables.screws))

    # Every body needs its own standard stroke and that of one block, which sets the screw's free length.
    single = {"B": "A", "D": "C"}
    bodies = (
        (row.size, block, "standard", row.rail_length_mm)
        for row in tables.bodies
        for block in (row.block, single.get(row.block, row.block))
    )
    _require("bodies", bodies, "strokes", keys("strokes", ("size", "block", "fitting", "rail_length_mm")))
    for row in tables.strokes:
        if not row.stroke_mm <= row.mechanical_stroke_mm < row.rail_length_mm:
            raise CatalogueError(f"strokes.csv has a stroke that does not fit its rail: {row}.")

    surfaces = ((row.size, row.block_length, cover) for row in tables.blocks for cover in (False, True))
    _require("blocks", surfaces, "table_holes", keys("table_holes", KEYS["table_holes"]))
    faces = keys("flanges", KEYS["flanges"]) + keys("wraps", KEYS["wraps"])
    _require("housings", keys("housings", KEYS["housings"]), "flanges.csv or wraps", faces)
    for name, record, identity in broken_sums(tables):
        raise CatalogueError(f"{name}.csv has a row for which “{identity}” does not hold: {record}.")


def _require(source: str, wanted: Iterable[object], target: str, present: Iterable[object]) -> None:
    known = set(present)
    for key in wanted:
        if key not in known:
            raise CatalogueError(f"{source}.csv needs {key} in {target}.csv, which has no such row.")
