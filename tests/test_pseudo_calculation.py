"""The ranking, the calculation, the comparison and the report hold no text that was not marked."""

import io
import re
from urllib.parse import urlencode

import pytest
from pypdf import PdfReader

from tests.pages import pdf_pages
from tests.pseudo import english_in, english_on
from tests.support import TRANSFER_QUERY

FITS, SMALL = "KR30H06C-0320-0-00A0", "KR1501A-0050-H0-00A0"
HEAVY = TRANSFER_QUERY.replace("mass_kg=8", "mass_kg=9000")
LIMITS = "&max_repeatability_mm=0.001&max_positioning_accuracy_mm=0.1&max_overall_length_mm=200&max_motor_rpm=3000"
DEMANDING = f"{TRANSFER_QUERY}{LIMITS}&orientation=vertical&protection=bellows&load_factor=1&min_life_hours=9000"
RATINGS = (
    "&motor=Other+motor&motor_rated_torque_nm=0.1&motor_peak_torque_nm=3&motor_rotor_inertia_1e4_kgm2=0.05"
    "&motor_rated_rpm=3000&motor_max_rpm=6000"
)
SYMBOLS = [
    "Fexternal Mexternal Fmax Pmax Tmax Tpeak Trms Trated Tlimit Flimit Jload Jcoupling Jrotor Nrated vset vmax",
    "Tmotor Nmotor tramp",
]
"""A PDF's text runs a symbol and its subscript together."""
CALCULATIONS = {
    "passing": (FITS, TRANSFER_QUERY),
    "with suggestions": (FITS, f"{TRANSFER_QUERY}&min_life_km=900000&incline_deg=10&units=in"),
    "failing": (SMALL, DEMANDING),
    "timed": (FITS, "stroke_mm=300&move_time_s=2&mass_kg=1&cycles_per_minute=5&hours_per_year=2000"),
    "short of its speed": (FITS, TRANSFER_QUERY.replace("stroke_mm=300", "stroke_mm=10")),
    "typed motor": (FITS, TRANSFER_QUERY + RATINGS),
    "listed motor": (FITS, f"{TRANSFER_QUERY}&orientation=vertical&motor=SGM7J-01"),
    "stepper": (FITS, f"{TRANSFER_QUERY}&motor=PKA544"),
    "real": (
        FITS,
        "orientation=vertical&counterweight_kg=6&mass_kg=8&gear_ratio=1.5&emergency_deceleration_m_s2=9"
        "&moves.1.distance_mm=5&moves.1.repeat=40&moves.1.speed_mm_s=50&moves.1.ramp_time_s=0.03"
        "&moves.2.distance_mm=-200&moves.2.move_time_s=1.5&moves.2.jerk_time_s=0.15"
        "&motor_stepper_pull_out=0+5;3000+0.1&motor_stepper_rotor_inertia_1e4_kgm2=3",
    ),
}


@pytest.fixture
def data(catalogue):
    """Words of the catalogue, which are shown as their makers write them."""
    sources = [rating.source for rating in catalogue.motor_ratings.values()]
    return [
        *sources,
        *(size.grease for size in catalogue.sizes.values()),
        *(s.maker or "" for s in catalogue.sensors.values()),
    ]


@pytest.mark.parametrize(
    "path",
    [
        f"/?{TRANSFER_QUERY}",
        f"/?{TRANSFER_QUERY}&orientation=vertical&motor=SGM7J-01&unit={SMALL}",
        f"/?{HEAVY}",
        f"/?{DEMANDING}",
        "/?stroke_mm=300",
        "/compare?" + urlencode({"query": DEMANDING, "compare": [FITS, SMALL]}, doseq=True),
        f"/sheet/{FITS}?{TRANSFER_QUERY}&motor_rated_rpm=3000",
    ],
)
def test_a_page(client, pseudo, data, path):
    pseudo(client)
    assert english_on(client.get(path), data) == []


@pytest.mark.parametrize("case", CALCULATIONS)
def test_a_calculation(client, pseudo, data, case):
    pseudo(client)
    response = client.get("/sheet/{}?{}".format(*CALCULATIONS[case]))
    assert 'id="working"' in response.text
    assert english_on(response, data) == []


@pytest.mark.parametrize("case", ["with suggestions", "failing", "typed motor", "real"])
def test_a_report(client, pseudo, case):
    pseudo(client)
    report = client.get("/sheet/{}/a4.pdf?{}".format(*CALCULATIONS[case])).content
    assert PdfReader(io.BytesIO(report)).root_object["/Lang"] == "xx"
    assert english_in("\n".join(pdf_pages(report)), SYMBOLS) == []


def test_a_comparison_of_too_few(client, pseudo):
    pseudo(client)
    page = client.get("/compare", params={"query": TRANSFER_QUERY, "compare": FITS}).text
    title, message = re.search(r'<h1>(.+?)</h1><p role="alert">(.+?)</p>', page).groups()
    assert english_in(f"{title} {message}") == []
