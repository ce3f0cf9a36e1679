"""The plots: a cycle against time, a unit's and a motor's envelope, and speed against stroke."""

from collections.abc import Mapping, Sequence

import numpy as np

from app.formats.charts import svg, timeline
from app.formats.charts.plot import Plot
from app.formats.charts.svg import Point
from app.formats.display import Display
from app.i18n import _
from app.sizing.arrays import Array
from app.sizing.motion import Motion
from app.sizing.motor import MotorVerdict, derating, most_torque_nm
from app.sizing.stepper import StepperRatings, least_torque_nm

_SERIES_COLOURS = (svg.BLUE, svg.ORANGE, svg.GREEN, svg.INK)


def _against_time(name: str, unit: str, points: list[Point], display: Display, shortened: bool = False) -> str:
    time = _("Time, with most repeats left out") if shortened else _("Time")
    title = _("{quantity} against time", quantity=name)
    plot = Plot((time, "s"), (name, unit), points, display, height=170, title=title)
    plot.curve(points)
    return plot.svg()


def speed_plot(motion: Motion, display: Display) -> str:
    return _against_time(_("Speed"), "mm/s", timeline.speeds(motion), display, timeline.leaves_runs_out(motion))


def position_plot(motion: Motion, display: Display) -> str:
    return _against_time(_("Position"), "mm", timeline.positions(motion), display)


def phase_plot(name: str, unit: str, values: Array, motion: Motion, display: Display) -> str:
    """A quantity that is constant within each phase."""
    return _against_time(name, unit, timeline.levels(values, motion), display, timeline.leaves_runs_out(motion))


def envelope_plot(
    speeds: Sequence[float], least: Sequence[float], most: Sequence[float], duty: Point, display: Display
) -> str:
    upper = list(zip(speeds, most, strict=True))
    plot = Plot(
        (_("Speed"), "mm/s"),
        (_("Payload"), "kg"),
        [*upper, (duty[0], duty[1] * 1.1)],
        display,
        title=_("Payload against speed"),
    )
    plot.area([*upper, *zip(reversed(speeds), reversed(least), strict=True)])
    plot.curve(upper)
    plot.mark(duty, _("your duty"), below=duty[1] > 0.3 * max(most))
    return plot.svg()


def motor_plot(verdict: MotorVerdict, rpm: float, peak_nm: float, rms_nm: float, display: Display) -> str:
    ratings = verdict.ratings
    if isinstance(ratings, StepperRatings):
        return _pull_out_plot(ratings, rpm, peak_nm, display)
    speeds = [0.0, *np.linspace(ratings.rated_rpm, ratings.max_rpm, 12).tolist()]
    extent = [(max(rpm, ratings.max_rpm), max(peak_nm, ratings.peak_torque_nm) * 1.12)]
    plot = Plot((_("Motor speed"), "rpm"), (_("Torque"), "N·m"), extent, display, title=_("Torque against speed"))
    limits = (ratings.peak_torque_nm, _("peak limit"), True), (ratings.rated_torque_nm, _("continuous limit"), False)
    for torque, name, dashed in limits:
        edge = [*((n, torque * derating(ratings, n)) for n in speeds), (ratings.max_rpm, 0.0)]
        if not dashed:
            plot.area([(0, 0), *edge])
        plot.curve(edge, dashed=dashed)
        plot.label((0, torque), name, svg.BLUE)
    close = peak_nm - rms_nm < extent[0][1] * 0.1
    plot.mark((rpm, rms_nm), "" if close else _("RMS"), svg.INK)
    plot.mark((rpm, peak_nm), _("peak and RMS") if close else _("peak"), below=close and peak_nm > extent[0][1] * 0.12)
    return plot.svg()


def _pull_out_plot(ratings: StepperRatings, rpm: float, peak_nm: float, display: Display) -> str:
    """The curve, what may be used of it, and the duty."""
    curve = [(0.0, ratings.pull_out[0].torque_nm), *((point.rpm, point.torque_nm) for point in ratings.pull_out)]
    top = curve[-1][0]
    speeds = np.unique([*np.linspace(0, top, 40), *(speed for speed, _torque in curve)])
    usable = list(
        zip(speeds.tolist(), (least_torque_nm(ratings, speeds) / ratings.safety_factor).tolist(), strict=True)
    )
    extent = [(max(rpm, top), max(peak_nm, most_torque_nm(ratings)) * 1.12)]
    plot = Plot((_("Motor speed"), "rpm"), (_("Torque"), "N·m"), extent, display, title=_("Torque against speed"))
    plot.area([(0, 0), *usable, (top, 0)])
    plot.curve(curve, dashed=True)
    plot.curve([*usable, (top, 0)])
    plot.label(curve[0], _("pull-out curve"), svg.BLUE)
    plot.label(usable[0], _("with the safety factor"), svg.BLUE, below=ratings.safety_factor < 1.3)
    inside = peak_nm < least_torque_nm(ratings, np.array([rpm])).item() / ratings.safety_factor
    plot.mark((rpm, peak_nm), _("your duty"), below=inside and peak_nm > extent[0][1] * 0.12)
    return plot.svg()


def stroke_speed_plot(series: Mapping[str, list[Point]], display: Display) -> str:
    """Each series lists (stroke, top speed) by rail. A stroke between two rails takes the longer one's speed."""
    extent = [(stroke, speed * 1.1) for points in series.values() for stroke, speed in points]
    plot = Plot(
        (_("Stroke"), "mm"), (_("Top speed"), "mm/s"), extent, display, height=240, title=_("Top speed against stroke")
    )
    for (name, points), colour in zip(series.items(), _SERIES_COLOURS, strict=False):
        starts = [0.0, *(point[0] for point in points)]
        plot.curve(
            [(x, speed) for start, (end, speed) in zip(starts, points, strict=False) for x in (start, end)], colour
        )
        plot.label((0, points[0][1]), name, colour)
    return plot.svg()
