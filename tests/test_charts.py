"""Each chart is read back as a person would read it, by its own scale, and compared with a separate calculation."""

from xml.etree import ElementTree

import numpy as np
import pytest

from app.catalogue.reader import read_order_code
from app.formats.charts import curves, svg
from app.formats.charts.bars import utilisation_bars
from app.formats.charts.outline import outline
from app.formats.charts.plot import ticks
from app.formats.charts.sketch import sketch
from app.formats.display import METRIC, Display
from app.sizing.application import Application
from app.sizing.checks import Check
from app.sizing.motion import plan
from app.sizing.motor import MotorVerdict, ServoRatings
from app.sizing.stepper import StepperRatings
from tests.support import TRANSFER

RAMP_S, CRUISE_S = 0.4 / 2, 300 / 400 - 0.4 / 2
MOVE_S = 2 * RAMP_S + CRUISE_S
"""300 mm at 400 mm/s and 2 m/s²."""


class Picture:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)

    def find(self, tag, **wanted):
        return [each for each in self.root.iterfind(f".//{{*}}{tag}") if wanted.items() <= each.attrib.items()]

    def shapes(self, tag, **wanted):
        points = (each.get("points").split() for each in self.find(tag, **wanted))
        return [np.array([pair.split(",") for pair in pairs], float) for pairs in points]

    def dots(self):
        return np.array([(each.get("cx"), each.get("cy")) for each in self.find("circle")], float)


class Chart(Picture):
    """Gives what is drawn in the figures that stand at the grid's lines."""

    def read(self, points):
        grid = self.shapes("polyline", **{"stroke-width": "1"})
        read = []
        for axis, anchor in enumerate(("middle", "end")):
            places = [line[0, axis] for line in grid if line[0, axis] == line[1, axis]]
            labels = self.find("text", fill=svg.MUTED, **{"text-anchor": anchor})
            figures = [float(label.text.replace(",", "").replace("−", "-")) for label in labels]
            read.append(np.polyval(np.polyfit(places, figures, 1), points[:, axis]))
        return np.array(read).T

    def curves(self):
        return [self.read(line) for line in self.shapes("polyline", **{"stroke-width": "1.8"})]

    def marks(self):
        return self.read(self.dots())


def assert_near(points, expected):
    """To half a percent of each axis, as coordinates are rounded to a tenth of a pixel."""
    expected = np.array(expected, float)
    span = abs(expected).max(axis=0)
    assert points / span == pytest.approx(expected / span, abs=0.005)


@pytest.fixture
def motion():
    move = {"speed_mm_s": 400, "acceleration_m_s2": 2, "dwell_s": 0.5}
    moves = [move | {"distance_mm": 300}, move | {"distance_mm": -300}]
    return plan(Application.model_validate({"moves": moves, "masses": [{"mass_kg": 1}]}).cycle, None)


@pytest.mark.parametrize(
    ("values", "expected"),
    [([7, 93], [0, 20, 40, 60, 80, 100]), ([-4, 4.5], [-4, -2, 0, 2, 4, 6]), ([-0.3], [-0.3, -0.2, -0.1, 0])],
)
def test_ticks_are_round_and_span_zero_and_the_values(values, expected):
    assert ticks(values, 5) == pytest.approx(expected)


@pytest.mark.parametrize(("system", "mm"), [("mm", 1), ("in", 25.4)])
def test_speed_is_a_trapezoid_out_and_back_in_either_system(motion, system, mm):
    (curve,) = Chart(curves.speed_plot(motion, Display(system))).curves()
    out = [(0, 0), (RAMP_S, 400 / mm), (RAMP_S + CRUISE_S, 400 / mm), (MOVE_S, 0)]
    assert_near(curve, [*out, *((MOVE_S + 0.5 + t, -v) for t, v in out), (2 * MOVE_S + 1, 0)])


def test_position_is_a_parabola_on_the_ramp_and_comes_home(motion):
    (curve,) = Chart(curves.position_plot(motion, METRIC)).curves()
    times = [RAMP_S / 2, RAMP_S, MOVE_S / 2, MOVE_S + 0.25, 2 * MOVE_S + 0.75]
    expected = [2000 * (RAMP_S / 2) ** 2 / 2, 2000 * RAMP_S**2 / 2, 150, 300, 0]
    assert np.interp(times, *curve.T) == pytest.approx(expected, abs=1)


def test_a_quantity_holds_its_level_through_each_phase(motion):
    levels, seconds = np.array([5.0, 1, -3, 0, -5, -1, 3, 0]), np.tile([RAMP_S, CRUISE_S, RAMP_S, 0.5], 2)
    (curve,) = Chart(curves.phase_plot("Force", "N", levels, motion, METRIC)).curves()
    assert np.interp(np.cumsum(seconds) - seconds / 2, *curve.T) == pytest.approx(levels, abs=0.03)


def test_the_envelope_lies_between_the_least_and_the_most_payload():
    chart = Chart(curves.envelope_plot([100, 400, 800], [0, 1, 2], [30, 20, 5], (300, 12), METRIC))
    (area,) = chart.shapes("polygon")
    assert_near(chart.read(area), [(100, 30), (400, 20), (800, 5), (800, 2), (400, 1), (100, 0)])
    assert_near(chart.marks(), [(300, 12)])


def test_a_servo_keeps_its_power_above_the_rated_speed():
    ratings = ServoRatings(
        rated_torque_nm=0.4, peak_torque_nm=1.2, rotor_inertia_1e4_kgm2=0.1, rated_rpm=3000, max_rpm=6000
    )
    chart = Chart(curves.motor_plot(MotorVerdict(ratings, (), 1, np.zeros(1)), 2400, 0.9, 0.3, METRIC))
    for curve, torque in zip(chart.curves(), (1.2, 0.4), strict=True):
        found = np.interp([1000, 3000, 4000, 5900], *curve[:-1].T)
        assert found == pytest.approx(torque * np.array([1, 1, 3 / 4, 30 / 59]), abs=0.004)
        assert curve[-1, 0] == pytest.approx(6000, abs=5) and curve[-1, 1] == pytest.approx(0, abs=0.004)
    assert_near(chart.marks(), [(2400, 0.3), (2400, 0.9)])


def test_a_steppers_usable_torque_never_rises_again_after_a_dip():
    points = [(100, 1.0), (500, 0.6), (1000, 0.8), (2000, 0.2)]
    pull_out = [{"rpm": rpm, "torque_nm": torque} for rpm, torque in points]
    ratings = StepperRatings(rotor_inertia_1e4_kgm2=0.1, pull_out=pull_out, safety_factor=2)
    chart = Chart(curves.motor_plot(MotorVerdict(ratings, (), 1, np.zeros(1)), 900, 0.25, 0.1, METRIC))
    published, usable = chart.curves()
    assert_near(published, [(0, 1), *points])
    assert np.interp([50, 300, 1000, 1500], *usable[:-1].T) == pytest.approx([0.5, 0.4, 0.3, 0.25], abs=0.004)
    assert_near(chart.marks(), [(900, 0.25)])


def test_a_stroke_between_two_rails_has_the_longer_rails_speed():
    (curve,) = Chart(curves.stroke_speed_plot({"Lead 10": [(200, 800), (500, 450)]}, METRIC)).curves()
    assert_near(curve, [(0, 800), (200, 800), (200, 450), (500, 450)])


def test_a_bar_is_its_share_of_the_way_to_the_limit_and_a_large_overrun_is_cut():
    checks = [Check("stroke", 1, 1, share, share <= 1) for share in (0.25, 1, 1.1, 40)]
    picture = Picture(utilisation_bars(checks))
    limit = picture.shapes("polyline")[0][0, 0]

    def shares(colour):
        return [np.ptp(bar[:, 0]) / (limit - bar[0, 0]) for bar in picture.shapes("polygon", fill=colour)]

    assert shares(svg.BLUE) == pytest.approx([0.25, 1]) and shares(svg.RED) == pytest.approx([1.1, 1.15])


def test_the_side_view_has_rail_stroke_and_payload_to_one_scale(catalogue):
    """A KR33 is 33 mm high, and its stroke of 300 mm takes a rail of 400."""
    unit = read_order_code(catalogue, "KR3310A-0300-0-00A0")[1]
    job = Application.model_validate(TRANSFER | {"masses": [{"mass_kg": 8, "x_mm": -70, "z_mm": 60}]})
    picture = Picture(outline(unit, job, METRIC))
    (rail,), (table,) = (picture.shapes("polygon", fill=fill) for fill in ("#eef1f5", svg.PALE_BLUE))
    scale = np.ptp(rail[:, 0]) / 400
    start, end = (ghost[:, 0].mean() for ghost in picture.shapes("polygon", fill="none"))
    ((x, y),) = picture.dots()
    floor = rail[:, 1].max()
    drawn = np.array([end - start, floor - table[:, 1].min(), x - table[:, 0].mean(), floor - y])
    assert drawn / scale == pytest.approx([300, 33, -70, 33 + 60], abs=0.3)


@pytest.mark.parametrize(
    ("orientation", "incline", "up"),
    [
        ("horizontal", 0, (0, 0, 50)),
        ("horizontal", 30, (25, 0, 25 * 3**0.5)),
        ("inverted", 0, (0, 0, -50)),
        ("wall", 0, (0, 50, 0)),
        ("vertical", 0, (50, 0, 0)),
    ],
)
def test_a_mass_above_the_table_is_sketched_straight_above_it(orientation, incline, up):
    table, mass = (Picture(sketch(orientation, incline, [offset])).dots()[0] for offset in ((0, 0, 0), up))
    assert mass[0] == pytest.approx(table[0], abs=0.1) and mass[1] < table[1] - 40


def test_a_force_that_presses_down_is_an_arrow_that_ends_at_its_point_from_above():
    point = (40, 20, 10)
    picture = Picture(sketch("horizontal", 0, [point], [(point, (0, 0, -100))]))
    (shaft,), (head,) = picture.shapes("polyline", stroke=svg.GREEN), picture.shapes("polygon", fill=svg.GREEN)
    assert head[0] == pytest.approx(picture.dots()[0])
    assert shaft[0, 0] == pytest.approx(head[0, 0]) and shaft[0, 1] < head[0, 1]
