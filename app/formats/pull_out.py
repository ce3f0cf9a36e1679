"""A stepper's pull-out curve as text: two columns from a spreadsheet, or pairs of speed and torque."""

import re
from collections.abc import Mapping, Sequence

from app.errors import UserError
from app.formats.display import Display
from app.formats.measures import MOMENT, RPM, Measure
from app.formats.numerals import Mark, decimal_mark, normalise, plain, quoted, unit_after
from app.formats.quantities import converted, read_quantity
from app.i18n import N_, _, ngettext
from app.sizing.stepper import MAX_POINTS

Points = Sequence[Mapping[str, float]]

_MAX_TEXT = 5000
_NUMBER_START = r"(?=[-+]?[.,]?\d)"
_PULSES = re.compile(r"k?hz|k?pps|(?:pulses?|steps?) ?/ ?s(?:ec)?", re.I)
_PLAIN_HEADINGS = {RPM.unit: (N_("Speed"), N_("Motor speed")), MOMENT.unit: (N_("Torque"), N_("Pull-out torque"))}


def read_curve(text: str, system: str = "mm", page: Mark = "typed") -> list[dict[str, float]]:
    """A point on each line, or all on one line with semicolons between. A first line of headings may give the units.

    `system` says what a bare torque is in, and `page` is the mark of the page that it was typed on. Nothing that has
    two readings is guessed.
    """
    if len(text) > _MAX_TEXT:
        raise UserError(_("This is too long for a curve. Give at most {most} points.", most=MAX_POINTS))
    lines = text.strip().splitlines()
    lines = [line for part in (lines if len(lines) > 1 else text.split(";")) if (line := part.strip().strip(";"))]
    speed_unit, torque_unit = 1.0, MOMENT.factor_in(system)
    if lines and not re.match(_NUMBER_START, normalise(lines[0])):
        speed_unit, torque_unit = _units_of(lines.pop(0), torque_unit)
    rows = [_cells(line, "." in text) for line in lines]
    if not 2 <= len(rows) <= MAX_POINTS:
        raise UserError(_("Give 2 to {most} points, each on a line of its own.", most=MAX_POINTS))
    # No page makes thousands of a torque's comma.
    mark = decimal_mark((cell for row in rows for cell in row), "typed" if page == "typed_east" else page)
    speeds = _column([row[0] for row in rows], RPM, speed_unit, mark)
    torques = _column([row[1] for row in rows], MOMENT, torque_unit, mark)
    return [{"rpm": rpm, "torque_nm": torque} for rpm, torque in zip(speeds, torques, strict=True)]


def _cells(line: str, has_points: bool) -> list[str]:
    """A bare comma parts the two only in a text with decimal points. Elsewhere it could be a decimal comma."""
    if "\t" in line or ";" in line:
        cells = [normalise(cell) for cell in re.split("[\t;]", line) if cell.strip()]
    else:
        clean = normalise(line)
        cells = re.split(rf"(?:, | ?: ?|(?<![,:]) ){_NUMBER_START}", clean)
        if len(cells) == 1 and has_points:
            cells = clean.split(",")
    if len(cells) != 2:
        raise UserError(
            _("{text} is not one speed and one torque. Write each point like this: 600 0.85", text=quoted(line))
        )
    return cells


def _units_of(line: str, bare_torque: float) -> tuple[float, float]:
    for separator in "[\t;]", ", ?", r"(?<=[)\]]) +", " +":
        if len(headings := [cell for cell in re.split(separator, line) if cell.strip()]) == 2:
            return _unit_of(headings[0], RPM, 1.0), _unit_of(headings[1], MOMENT, bare_torque)
    raise _unclear_heading(line)


def _unit_of(heading: str, measure: Measure, bare: float) -> float:
    """The unit is the heading's end or stands in brackets. Other words must not hide a multiplier or part of a unit."""
    clean = normalise(heading)
    known = [words for name in _PLAIN_HEADINGS[measure.unit] for words in (name, _(name))]
    if bracket := re.fullmatch(r"[^\d(\[]*[(\[](.+)[)\]]", clean):
        unit = bracket[1].strip()
    else:
        unit = re.sub(rf"^(?:{'|'.join(map(re.escape, known))})(?: in |[ ,/_]+|$)", "", clean, flags=re.I)
    _refuse_pulses(unit)
    factor = measure.factor(unit) if unit else bare
    if factor is None:
        raise _unclear_heading(heading)
    return factor


def _unclear_heading(text: str) -> UserError:
    return UserError(
        _(
            "The heading {text} is not clear. Put the speed first and the units in brackets: Speed (rpm), Torque (N·m)",
            text=quoted(text),
        )
    )


def _refuse_pulses(unit: str) -> None:
    if _PULSES.fullmatch(unit):
        raise UserError(
            _(
                "{unit} can be a pulse rate, which depends on the step angle. Give the speed in rpm or rev/s.",
                unit=quoted(unit),
            )
        )


def _column(cells: list[str], measure: Measure, bare: float, mark: Mark) -> list[float]:
    values = []
    for number, cell in enumerate(cells, 1):
        # A torque is never taken for thousands on the word of the other cells: that would overrate the motor.
        own: Mark = "unknown" if measure is MOMENT and mark in (".", ",") and mark not in cell else mark
        try:
            _refuse_pulses(unit_after(cell))
            values.append(read_quantity(cell, measure, bare, own))
            if values[-1] < 0:
                raise UserError(_("Must not be negative."))
        except UserError as error:
            raise UserError(_("Point {number}: {problem}", number=number, problem=str(error))) from error
    other_unit = next((cell for cell in cells if unit_after(cell) and measure.factor(unit_after(cell)) != bare), "")
    without = next((cell for cell, value in zip(cells, values, strict=True) if value and not unit_after(cell)), "")
    if other_unit and without:
        raise UserError(
            _(
                "{first} has a unit, but {second} has none. Give the unit with every point, or in a heading.",
                first=quoted(other_unit),
                second=quoted(without),
            )
        )
    return values


def write_curve(points: Points, system: str = "mm", between: str = "; ") -> str:
    """Text that reads back exactly. With inches each torque has its unit, so that it means the same everywhere."""
    return between.join(f"{plain(point['rpm'])} {_torque_text(point['torque_nm'], system)}" for point in points)


def _torque_text(torque_nm: float, system: str) -> str:
    if system == "mm":
        return plain(torque_nm)
    factor = MOMENT.factor_in(system)
    inch = float(f"{torque_nm / factor:.7g}")
    if converted(inch, factor) == torque_nm:
        return f"{plain(inch)} {MOMENT.inch_unit}"
    return f"{plain(torque_nm)} {MOMENT.unit}"


def described(points: Points, display: Display) -> str:
    """How a curve was read."""
    first, last = points[0], points[-1]
    return ngettext(
        "Read as {count} point, from {torque} at {speed} to {last_torque} at {last_speed}.",
        "Read as {count} points, from {torque} at {speed} to {last_torque} at {last_speed}.",
        len(points),
        torque=display.about(first["torque_nm"], "N·m", digits=4),
        speed=display.exact(first["rpm"], "rpm"),
        last_torque=display.about(last["torque_nm"], "N·m", digits=4),
        last_speed=display.exact(last["rpm"], "rpm"),
    )
