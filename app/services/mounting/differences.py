"""What changes for the machine when one actuator takes the place of another."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from app.catalogue.meanings import GRADE_NAMES
from app.drawings.geometry import Geometry
from app.formats.display import Display
from app.i18n import _
from app.services.mounting import words

Match = Literal["same", "different", "unknown"]


class Difference(NamedTuple):
    id: str
    label: str
    before: str
    after: str
    consequence: str = ""


def rail_holes_match(old: Geometry, new: Geometry) -> Match:
    """Measured from the rail's end at the motor."""

    def pattern(geometry: Geometry) -> set[tuple[float, ...]]:
        rail = geometry.part("rail")
        assert rail is not None
        return {(*hole.at[:2], hole.diameter_mm) for hole in rail.holes}

    return "same" if pattern(old) == pattern(new) else "different"


def table_holes_match(old: Geometry, new: Geometry) -> Match:
    """Two blocks that cannot stand as close as the old ones would miss the holes of the old plate."""

    def pattern(geometry: Geometry) -> tuple[object, ...]:
        table = geometry.table
        return table.hole_count, table.thread, table.along_pitch_mm, table.across_pitch_mm

    if old.unit.model.block.count != new.unit.model.block.count:
        return "different"
    if "table_holes" in old.unknown + new.unknown:
        return "unknown"
    return "same" if pattern(old) == pattern(new) and not _grows(_pitch(old), _pitch(new)) else "different"


def _pitch(geometry: Geometry) -> float | None:
    return geometry.position.block_pitch_mm if geometry.position else None


def _grows(before: float | None, after: float | None) -> bool:
    return before is not None and after is not None and after > before


def differences(old: Geometry, new: Geometry, show: Display) -> list[Difference]:
    """A figure that is known for neither is not listed, so the lack of a difference is no match of the holes."""
    rows = [*_travel(old, new, show), *_table(old, new, show), *_motor_end(old, new, show), *_body(old, new, show)]
    return [row for row in rows if row.before != row.after]


def _lengths(name: str, label: str, pair: list[float | None], show: Display, consequence: str = "") -> Difference:
    return Difference(name, label, words.length(pair[0], show), words.length(pair[1], show), consequence)


def _travel(old: Geometry, new: Geometry, show: Display) -> Iterator[Difference]:
    shorter = _("Check that the shorter stroke is enough.") if new.code.stroke_mm < old.code.stroke_mm else ""
    yield _lengths("stroke", _("Stroke"), [old.code.stroke_mm, new.code.stroke_mm], show, shorter)
    leads = [Display().exact(each.code.lead_mm, "mm") for each in (old, new)]
    yield Difference("lead", _("Lead"), leads[0], leads[1], _("The motor's speed and torque change with it."))
    yield Difference("grade", _("Grade"), _(GRADE_NAMES[old.code.grade]), _(GRADE_NAMES[new.code.grade]))
    if old.position and new.position:
        places, teach = (old.position, new.position), _("Teach the positions again.")
        starts = [place.centre_at_stroke_start_mm for place in places]
        if None in starts:
            stops: list[float | None] = [place.centre_at_stop_mm for place in places]
            yield _lengths("stroke_start", _("Block's centre at the stopper, from the rail's end"), stops, show, teach)
        else:
            yield _lengths("stroke_start", _("Stroke's start, from the rail's end"), starts, show, teach)


def _table(old: Geometry, new: Geometry, show: Display) -> Iterator[Difference]:
    yield _lengths("height", _("Height of the table top"), [old.unit.height_mm, new.unit.height_mm], show)
    apart = _("A plate that holds the blocks closer than this needs new holes.")
    pitches = [_pitch(old), _pitch(new)]
    yield _lengths("block_pitch", _("Least pitch of the blocks"), pitches, show, apart if _grows(*pitches) else "")
    if old.unit.protection == "bellows":
        return
    yield _lengths("table_length", _("Table length"), [old.table.table_length_mm, new.table.table_length_mm], show)
    before, after = old.table.thread_depth_mm, new.table.thread_depth_mm
    shallower = after is not None and (before is None or after < before)
    yield Difference(
        "thread",
        _("Table's threads"),
        words.thread(old.table.thread, before, show),
        words.thread(new.table.thread, after, show),
        _("The old bolts may bottom out.") if shallower else "",
    )


def _motor_end(old: Geometry, new: Geometry, show: Display) -> Iterator[Difference]:
    other_bore = old.mounting.shaft_end_diameter_mm != new.mounting.shaft_end_diameter_mm
    shafts = [words.shaft_end(each.mounting, show) for each in (old, new)]
    coupling = _("The old coupling does not fit.") if other_bore else ""
    yield Difference("shaft_end", _("Shaft end"), shafts[0], shafts[1], coupling)
    lacking = _("{size} is not made with {code}.", size=new.code.size, code=old.code.housing)
    yield Difference("housing", _("Housing or flange"), old.code.housing, new.code.housing, lacking)
    check = _("Check that the motor fits.")
    holes = [words.holes_for_motor(each, show) for each in (old, new)]
    yield Difference("motor_holes", _("Holes for the motor"), holes[0], holes[1], check)
    if old.flange and new.flange:
        yield Difference("pilot", _("Recess for the motor"), words.pilot(old.flange), words.pilot(new.flange), check)
    below: list[float | None] = [(each.flange and each.flange.below_base_mm) or 0 for each in (old, new)]
    clear = _("The base must leave room for it.") if _grows(*below) else ""
    yield _lengths("below_base", _("Flange below the rail's underside"), below, show, clear)


def _body(old: Geometry, new: Geometry, show: Display) -> Iterator[Difference]:
    yield _lengths("width", _("Width"), [old.unit.width_mm, new.unit.width_mm], show)
    yield _lengths("overall_length", _("Overall length"), [old.overall_length_mm, new.overall_length_mm], show)
    bores = [words.counterbore(each.mounting, show) for each in (old, new)]
    yield Difference("counterbore", _("Rail's counterbores"), bores[0], bores[1], _("Check the length of the bolts."))
