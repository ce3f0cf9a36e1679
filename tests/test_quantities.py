"""What people type, and how numbers are shown. Expected values come from the definitions of the units."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.errors import UserError
from app.formats import display
from app.formats.fields import field_named
from app.formats.form import Form
from app.formats.measures import INERTIA, PHYSICAL
from app.formats.numerals import plain
from app.formats.quantities import read_quantity
from app.sizing.checks import Check
from tests.support import csv_rows

BASE = {"stroke_mm": "300", "speed_mm_s": "400", "acceleration_m_s2": "3", "mass_kg": "8"}
MORE = """
stroke_mm|1½ in|38.1; stroke_mm|1-1/2"|38.1; stroke_mm|3/4″|19.05; stroke_mm|2 ft|609.6; stroke_mm|1' 6"|457.2
stroke_mm|12''|304.8; stroke_mm|.5 m|500; stroke_mm|300㎜|300; stroke_mm|1\u202f200,5|1200.5; stroke_mm|1’200|1200
stroke_mm|1.250|1.25; stroke_mm|0.500 m|500; stroke_mm|+300|300; stroke_mm|٣٠٠|300; stroke_mm|1,2e3|1200
stroke_mm|1,200 in|ask; stroke_mm|1.200|ask; stroke_mm|1000,000|ask; mass_kg|2,500 kg|ask; min_life_km|12.500|ask
min_life_km|1,000,000|1e6; min_life_km|1.000.000|1e6; min_life_km|1,00,000|1e5; min_life_km|100 miles|160.9344
stroke_mm|10³|error; stroke_mm|1 2|error; stroke_mm|1,20,0|error; stroke_mm|1.2.3|error; stroke_mm|200/300|error
stroke_mm|2x150|error; stroke_mm|200 to 300|error; stroke_mm|200–300|error; stroke_mm|~300|error; stroke_mm|±5|error
stroke_mm|inf|error; stroke_mm|1_000|error; stroke_mm|0x10|error; stroke_mm|--5|error; stroke_mm|300 mm 5|error
stroke_mm|1e-999|error; stroke_mm|200 m|error; stroke_mm||error; min_life_km|20k|error; min_life_hours|5 years|error
y_mm|– 40|-40; y_mm|-1 1/2 in|-38.1; y_mm|－４０|-40; speed_mm_s|0.5 m·s⁻¹|500; speed_mm_s|600 ipm|254
speed_mm_s|1 m/с|1000; speed_mm_s|30 м/мин|500; speed_mm_s|3000 rpm|error; speed_mm_s|500 mm|error
acceleration_m_s2|100 in/s2|2.54; acceleration_m_s2|3 m/s/s|3; acceleration_m_s2|3 m/s|error
mass_kg|16 oz|0.45359237; mass_kg|0,02 t|20; mass_kg|1 ton|error; mass_kg|80 N|error; drag_n|0.1 kN|100
drag_n|2 kg|error; dwell_s|0.5 min|30; max_repeatability_mm|+/- 5 um|0.005; max_repeatability_mm|5 μm|0.005
incline_deg|30°|30; cycles_per_minute|600/h|10; forces.1.mx_nm|10 in-lb|1.12985; forces.1.mx_nm|5 MNm|error
max_positioning_accuracy_mm|±0.1|0.1; max_positioning_accuracy_mm|+/-20 µm|0.02; drag_n|1.5×10³ N|1500
drag_n|1,5 x 10^2|150; mass_kg|2x10-4|error; mass_kg|2x104|error; mass_kg|2×10^1.5|error; mass_kg|1.2.3×10²|error
forces.1.mx_nm|2.6 kg·cm|0.254973; forces.1.mx_nm|11 ounce·inch|0.077677; forces.1.mx_nm|2 Н·м|2
forces.1.mx_nm|1 foot-pound|1.355818; forces.1.mx_nm|2 N・m|2; max_motor_rpm|314 rad/s|2998.48
max_motor_rpm|3000 转/分|3000; max_motor_rpm|50 U/s|3000; speed_mm_s|300 mm/秒|300
speed_mm_s|3 метра в минуту|50
acceleration_m_s2|3 м/с²|3; stroke_mm|300 밀리미터|300; cycles_per_minute|20 회/분|20
cycles_per_minute|20 Zyklen/min|20
cycles_per_minute|600 Takte pro Stunde|10; min_life_hours|900 Stunden|900; min_life_hours|900 시간|900
hours_per_year|4000 時間/年|4000; speed_mm_s|30 米每分钟|500
"""
CASES = [tuple(row.values()) for row in csv_rows("typed_quantities.csv")]
CASES += [tuple(case.split("|")) for line in MORE.strip().split("\n") for case in line.split("; ")]


@pytest.mark.parametrize(("field", "typed", "expected"), CASES)
def test_what_people_type(field, typed, expected):
    form = Form((BASE | {field: typed}).items())
    if expected in ("ask", "error"):
        assert form.application is None
        assert ("can mean" in form.errors[field]) == (expected == "ask")
    else:
        assert not form.errors
        assert form.values[field] == pytest.approx(float(expected), rel=1e-4)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1,200", "1200 or 1.2"), ("300 kg", "unit of mass"), ("200-300", "range"), ("2**8", "calculation"),
        ("nan", "not a number"), ("1e999", "too large"), ("0", "greater than zero"), ("", "Enter the stroke"),
    ],
)  # fmt: skip
def test_a_message_names_the_cause(typed, cause):
    assert cause in Form((BASE | {"stroke_mm": typed}).items()).errors["stroke_mm"]


@pytest.mark.parametrize(
    ("typed", "kg_cm2"),
    [
        ("0.0659×10-4 kg·m²", 0.0659), ("0.0659 x 10⁻⁴ kgm2", 0.0659), ("6,59*10^-6 kg m^2", 0.0659),
        ("0.0659 10^-4 kg·m²", 0.0659), ("0.00093 oz-in-s2", 0.06567), ("0.36 oz-in2", 0.06584),
        ("0.001 in-lb-sec²", 1.12985), ("1 gf·cm·s²", 0.980665), ("66 g·cm²", 0.066),
    ],
)  # fmt: skip
def test_inertia_as_data_sheets_give_it(typed, kg_cm2):
    assert read_quantity(typed, INERTIA) == pytest.approx(kg_cm2, rel=1e-4)


@pytest.mark.parametrize("typed", ["0.0659×10-4", "0.26 kgf·cm²"])
def test_an_inertia_with_two_readings_is_refused(typed):
    with pytest.raises(UserError, match="unit"):
        read_quantity(typed, INERTIA)


def test_plus_minus_accuracy_says_which_reading_was_taken():
    name = "max_positioning_accuracy_mm"
    form = Form((BASE | {name: "±0.1"}).items())
    assert form.echo(name, form.shown(name)).startswith("Taken as 0.1 mm, the stricter reading. Type 0.2 mm")


def test_a_converted_value_is_echoed_and_a_plain_one_is_not():
    form = Form((BASE | {"stroke_mm": "12 in"}).items())
    assert (form.echo("stroke_mm", "12 in"), form.echo("mass_kg", "8")) == ("= 304.8 mm", "")


@given(
    st.one_of(st.text(max_size=30), st.text("0123456789.,' -+e/\"mkgins²½−^", max_size=14)), st.sampled_from(PHYSICAL)
)
def test_any_text_gives_a_finite_number_or_a_message(text, measure):
    try:
        assert math.isfinite(read_quantity(text, measure))
    except UserError as error:
        assert str(error)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_written_number_reads_back_exactly(value):
    assert read_quantity(plain(value), field_named("x_mm").measure) == value


def test_capacities_round_down_and_demands_up():
    show = display.METRIC
    assert (show.capacity(73_589, "km"), show.demand(376.2, "N"), show.capacity(0.3)) == ("73,500 km", "377 N", "0.3")
    assert (display.percent(1.001), display.percent(1), display.hours(100_001)) == ("101 %", "100 %", "> 100,000 h")
    assert display.Display("in").capacity(10, "kg") == "22 lb"


def test_rounding_never_contradicts_the_verdict():
    assert display.METRIC.sides(Check("buckling", 376.2, 376.9, 0.998, True)) == ("376.2 N", "376.9 N")
    assert display.METRIC.sides(Check("guide_life", 4999.9, 5000, 1.00001, False)) == ("4,990 km", "5,000 km")
