"""The three views of an actuator and their dimensions. Only a figure that the catalogue establishes is dimensioned."""

from app.drawings import key
from app.drawings.dimensioning import LANE, Measure
from app.drawings.geometry import Geometry, Part, motor_holes
from app.drawings.shapes import Layer, Line, figure
from app.drawings.view import View
from app.i18n import _


def _layer(part: Part) -> Layer:
    if part.envelope:
        return "ENVELOPES"
    return "TABLE" if part.id in ("block", "sub_table") else "OUTLINE"


def _tables(geometry: Geometry, share: float = 0) -> list[Part]:
    """The surfaces that the user bolts to."""
    name = "sub_table" if geometry.unit.has_sub_table else "block"
    return [part for part in geometry.carriage_at(share) if part.id == name]


def _middle(part: Part) -> float:
    return (part.low[0] + part.high[0]) / 2


def _across(x: float, width: float) -> Measure:
    return Measure((x, -width / 2), (x, width / 2))


def _along(first: float, last: float, at: float) -> Measure:
    return Measure((first, at), (last, at))


def _after(measure: Measure) -> Measure:
    return measure._replace(spills="after")


def _shaft_layer(geometry: Geometry) -> Layer:
    return "OUTLINE" if geometry.wrap else "HIDDEN"


def draw_top(view: View, geometry: Geometry) -> None:
    rail, mounting, tables = geometry.part("rail"), geometry.mounting, _tables(geometry)
    assert rail
    for part in (*geometry.fixed, *tables):
        view.box(_shaft_layer(geometry) if part.id == "shaft_end" else _layer(part), part.low[:2], part.high[:2])
    for part in _tables(geometry, 1):
        view.box("FAR_POSITION", part.low[:2], part.high[:2])
        for hole in part.holes:
            view.circle("FAR_POSITION", hole.at[:2], hole.diameter_mm)
    view.axis(0)
    view.break_lines(-geometry.unit.width_mm / 2, geometry.unit.width_mm / 2)
    for hole in rail.holes:
        if view.shows(hole.at[0]):
            covered = any(part.low[0] < hole.at[0] < part.high[0] for part in tables)
            view.circle("RAIL_HOLES", hole.at[:2], hole.diameter_mm, covered)
            view.circle("COUNTERBORES", hole.at[:2], mounting.counterbore_diameter_mm, covered)
            view.centre_mark(hole.at[:2], mounting.counterbore_diameter_mm)
    for part in tables:
        view.line("CENTRE_LINES", (_middle(part), part.low[1]), (_middle(part), part.high[1]))
        for hole in part.holes:
            view.circle("TABLE_HOLES", hole.at[:2], hole.diameter_mm)
            view.centre_mark(hole.at[:2], hole.diameter_mm)

    _dimension_rail(view, geometry, rail)
    last = rail.holes[-1]
    above = view.edges["above"] + LANE
    view.balloon(key.RAIL, last.at[:2], mounting.counterbore_diameter_mm, (view.on_paper(last.at[:2])[0] + 24, above))
    if tables:
        _dimension_tables(view, geometry, tables)
        corner = tables[-1].high[:2]
        target, diameter = (
            (tables[-1].holes[-1].at[:2], tables[-1].holes[-1].diameter_mm) if tables[-1].holes else (corner, 0)
        )
        view.balloon(key.TABLE, target, diameter, (view.on_paper(corner)[0] + 16, above))
    view.caption(_("Top view"))


def _dimension_rail(view: View, geometry: Geometry, rail: Part) -> None:
    first, last, length = rail.holes[0].at[:2], rail.holes[-2].at[:2], rail.high[0]
    pitches, pitch = len(rail.holes) // 2 - 1, figure(view.display.convert(geometry.mounting.hole_pitch_mm, "mm"))
    chain = [Measure((0, rail.low[1]), first), _after(Measure(last, (length, rail.low[1]), "({})".format))]
    if pitches:
        chain.append(Measure(first, last, f"{pitches} × {pitch} = {{}}".format if pitches > 1 else str))
    view.dimension("below", chain)
    rows, width = _across(last[0], geometry.mounting.row_spacing_mm), _across(length, 2 * rail.high[1])
    view.dimension(
        "right", [_after(rows)], [width], [_across(length, geometry.unit.width_mm)] if geometry.part("bellows") else []
    )


def _dimension_tables(view: View, geometry: Geometry, tables: list[Part]) -> None:
    first, edge = tables[0], tables[0].high[1]
    along, across = [], []
    if first.holes:
        across = [Measure(first.holes[0].at[:2], first.holes[1].at[:2])]
        if geometry.table.along_pitch_mm:
            along = [Measure(first.holes[1].at[:2], first.holes[-1].at[:2])]
    centres = [Measure((0, geometry.unit.model.size.width_mm / 2), (_middle(first), edge))]
    if len(tables) > 1:
        # Translators: the least distance between two blocks, on a drawing.
        pitch = Measure((_middle(first), edge), (_middle(tables[1]), edge), lambda mm: _("min. {length}", length=mm))
        centres.append(_after(pitch))
    view.dimension("above", along, [_along(first.low[0], first.high[0], edge)], centres)
    view.dimension("left", across, [_across(first.low[0], 2 * edge)] if first.id == "sub_table" else [])


def draw_side(view: View, geometry: Geometry) -> None:
    unit, rail_top = geometry.unit, geometry.mounting.rail_height_mm
    axis, length = unit.model.size.screw_axis_height_mm, unit.stroke.rail_length_mm
    for part in geometry.fixed:
        view.box(_shaft_layer(geometry) if part.id == "shaft_end" else _layer(part), part.low[::2], part.high[::2])
    for share in (0, 1):
        for part in geometry.carriage_at(share):
            view.box(
                "FAR_POSITION" if share else _layer(part), (part.low[0], max(part.low[2], rail_top)), part.high[::2]
            )
    view.axis(axis)
    view.break_lines(0, unit.height_mm if unit.has_sub_table else rail_top)

    start = min(part.low[0] for part in geometry.fixed)
    front = next(part for part in geometry.fixed if part.low[0] == start)
    end = length + geometry.mounting.housing_b_length_mm
    chain = [_along(0, length, 0), _after(_along(length, end, 0))]
    if housing := geometry.part("housing_a"):
        chain.append(Measure(housing.low[::2], (0, 0)))
    if flange := geometry.part("flange"):
        chain.append(_along(flange.low[0], flange.high[0], flange.low[2]))
    if housing and front.id == "shaft_end":
        chain.append(Measure(front.low[::2], housing.low[::2]))
    overall = Measure(front.low[::2], (end, 0), lambda mm: _("Overall length {length}", length=mm))
    view.dimension("below", chain, [overall] if geometry.overall_length_mm else [])
    far = _tables(geometry, 1)
    top = far[-1].high[0] if far else length, unit.height_mm
    view.dimension("right", [_after(Measure((end, 0), top))])
    if far:
        _dimension_travel(view, geometry, _middle(_tables(geometry)[0]))
    if shaft := geometry.part("shaft_end"):
        target = _middle(shaft), shaft.high[2]
        view.balloon(key.SHAFT, target, 0, (view.on_paper(target)[0] - 16, view.edges["above"] + LANE))
    view.caption(_("Side view"))


def _dimension_travel(view: View, geometry: Geometry, start: float) -> None:
    position, top, end = geometry.position, geometry.unit.height_mm, start + geometry.travel_mm
    assert position
    before, beyond = position.overrun_motor_side_mm or 0, position.overrun_far_side_mm or 0
    overruns = [_along(start - before, start, top)] if before else []
    if beyond:
        overruns.append(_after(_along(end, end + beyond, top)))
    stroke = Measure((start, top), (end, top), lambda mm: _("Stroke {length}", length=mm), "after")
    stoppers = Measure(
        (start - before, top), (end + beyond, top), lambda mm: _("Between stoppers {length}", length=mm), "after"
    )
    view.dimension("above", overruns, [] if "stroke_start" in geometry.unknown else [stroke], [stoppers])


def draw_motor_face(view: View, geometry: Geometry) -> None:
    """Seen from the motor, so +y is to the left. Every part is symmetric about y = 0."""
    unit, flange, wrap = geometry.unit, geometry.flange, geometry.wrap
    axis, half_rail = unit.model.size.screw_axis_height_mm, unit.model.size.width_mm / 2
    housing, plate, centre = geometry.part("housing_a"), geometry.part("flange"), (0, axis)
    if plate:
        view.box("OUTLINE", plate.low[1:], plate.high[1:])
    if housing:
        behind = plate and plate.high[1] >= housing.high[1] and plate.high[2] >= housing.high[2]
        view.box("HIDDEN" if behind else "THIN" if plate else "OUTLINE", housing.low[1:], housing.high[1:])
    else:
        view.box("ENVELOPES", (-half_rail, 0), (half_rail, geometry.mounting.rail_height_mm))
    pilot = flange.pilot_diameter_mm if flange else wrap.boss_diameter_mm if wrap else None
    if pilot:
        view.circle("OUTLINE", centre, pilot)
    if geometry.part("shaft_end"):
        view.circle("OUTLINE", centre, geometry.mounting.shaft_end_diameter_mm)
    holes = motor_holes(unit, flange, wrap, 0)
    on_circle = flange.bolt_circle_mm if flange and flange.hole_layout == "circle" else None
    if on_circle:
        view.circle("CENTRE_LINES", centre, on_circle)
    for hole in holes:
        view.circle("HOLES", hole.at[1:], hole.diameter_mm)
        if not on_circle:
            view.centre_mark(hole.at[1:], hole.diameter_mm)
    edges = view.edges
    view.axis(axis)
    view.shapes.append(Line("CENTRE_LINES", ((0, edges["below"] - 4), (0, edges["above"] + 4))))
    view.shapes.append(Line("NOTES", ((edges["left"] - 5, 0), (edges["right"] + 5, 0))))

    square = [Measure(holes[1].at[1:], holes[3].at[1:])] if holes and not on_circle else []
    view.dimension("above", square, [_along(plate.low[1], plate.high[1], plate.high[2])] if plate else [])
    heights = [[Measure((half_rail, 0), (half_rail, axis))]]
    if housing:
        view.dimension("below", [_along(housing.low[1], housing.high[1], housing.low[2])])
        heights.append([Measure((half_rail, 0), housing.high[1:])])
    view.dimension("right", *heights)
    if plate:
        below = [Measure(plate.low[1:], (-half_rail, 0), spills="after")] if flange and flange.below_base_mm else []
        view.dimension("left", below, [Measure(plate.low[1:], (plate.low[1], plate.high[2]))])
    if pilot:
        view.balloon(key.PILOT, centre, pilot, (edges["left"] - 16, edges["above"] + LANE + 8))
    if holes:
        view.balloon(key.MOTOR, holes[3].at[1:], holes[3].diameter_mm, (edges["right"] + 16, edges["above"] + LANE + 8))
    view.caption(_("Motor face"))
