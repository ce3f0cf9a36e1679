"""Every figure on the engineering pages is written the language's way, and nothing else is."""

import html
import re
from urllib.parse import quote

import pytest

from app import i18n
from app.formats.display import METRIC, unbroken
from app.formats.measures import RPM
from app.formats.numerals import mark_for
from app.formats.quantities import read_quantity
from app.i18n import LANGUAGES, numbers, speaking
from tests.pages import CODE, sign_in
from tests.support import TRANSFER_QUERY
from tests.test_languages import STEPPER

CODE_OF_ITS_OWN = "xy"
"""So that no text of these tests is cached as German."""
JOB = f"{TRANSFER_QUERY}&drag_n=2.5&spare_stroke_mm=1.5&dwell_s=0.25"
SERVO = "motor=M&motor_rated_torque_nm=0.64&motor_peak_torque_nm=1.9&motor_rated_rpm=3000&motor_max_rpm=6000"
CYCLE = "mass_kg=2.5&" + "&".join(
    f"moves.{n}.distance_mm={mm}&moves.{n}.speed_mm_s=900.5&moves.{n}.acceleration_m_s2=1.5"
    for n, mm in ((1, 100.5), (2, -100.5))
)
LINKS = [
    f"/?{JOB}", f"/?{JOB}&units=in", f"/?{JOB}&cycles_per_minute=999.5", "/machine", "/catalogue", "/catalogue/KR33",
    "/catalogue/SKR20", f"/decode?text={CODE}", "/decode?text=KR2001A%2B100L",
    f"/sheet/{CODE}?{JOB}&{SERVO}&motor_rotor_inertia_1e4_kgm2=0.26&gear_ratio=1.5",
    f"/sheet/SKR4620A-0490-0-00A0?{JOB}&units=in&jerk_time_s=0.05",
    f"/compare?query={quote(JOB)}&compare={CODE}&compare=SKR4620A-0490-0-00A0",
    f"/sheet/{CODE}?{JOB}&{STEPPER}&emergency_deceleration_m_s2=12.5", f"/sheet/{CODE}?{CYCLE}", f"/?{CYCLE}",
    f"/?{JOB}&min_static_safety=99.5&max_repeatability_mm=0.0015", "/catalogue/KR65", "/catalogue/KR15",
]  # fmt: skip
ENGLISH_WAY = re.compile(r".{0,30}(?:(?<![\w.-])\d+\.\d|\d,000\b|(?:min|max)\([^()]*, |\d rpm).{0,30}")


@pytest.fixture
def german_numbers(monkeypatch):
    """With English words, whose own figures are the translator's, taken out."""
    monkeypatch.setattr("app.i18n.translations", lambda _code: WithoutFigures())
    monkeypatch.setitem(LANGUAGES, CODE_OF_ITS_OWN, "")
    monkeypatch.setitem(numbers._GROUPING, CODE_OF_ITS_OWN, " ")
    monkeypatch.setitem(i18n._RPM, CODE_OF_ITS_OWN, "1/min")
    for module in i18n, numbers:
        monkeypatch.setattr(module, "DECIMAL_COMMA", (CODE_OF_ITS_OWN,))
    return {"Cookie": f"selector_language={CODE_OF_ITS_OWN}"}


class WithoutFigures:
    def gettext(self, message):
        return re.sub(r"\d[.,]\d+|(?<!{)\brpm\b", "#", message)

    def ngettext(self, one, _many, _count):
        return self.gettext(one)

    def pgettext(self, _context, message):
        return self.gettext(message)


def english_figures(response):
    assert response.status_code == 200
    page = re.sub(r"(?s)<footer.*</footer>", "", response.text)
    shown = re.findall(r'\b(?:placeholder|title|aria-label)="([^"]*)"', page)
    text = re.sub(r"<[^>]*>", "\n", re.sub(r"</?sub>", "", page))
    return ENGLISH_WAY.findall(html.unescape("\n".join([text, *shown])))


@pytest.mark.parametrize("link", LINKS, ids=range(len(LINKS)))
def test_no_figure_is_left_in_the_english_way(client, german_numbers, link):
    assert english_figures(client.get(link, headers=german_numbers)) == []


def test_nor_in_a_batch_or_the_motors(site, german_numbers):
    sign_in(site)
    site.cookies["selector_language"] = CODE_OF_ITS_OWN
    rows = "orientation,stroke_mm,mass_kg,speed_mm_s,acceleration_m_s2\nwall,300,1,200,2\nwall,300,900,200,2"
    for response in site.post("/batch", data={"pasted": rows}), site.get("/motors"):
        assert english_figures(response) == []


def test_nor_in_a_machines_calculation(client, german_numbers):
    links = set(re.findall(r'href="(/machine/[^"?]*\d[^".?]*\?[^"#]*)', client.get("/machine").text))
    assert links
    for link in links:
        assert english_figures(client.get(html.unescape(link), headers=german_numbers)) == []


@pytest.mark.parametrize("link", [f"/?{JOB}", f"/sheet/{CODE}?{JOB}", "/machine"], ids=range(3))
def test_links_and_meters_are_the_same_in_russian(client, link):
    english, russian = (client.get(link, headers={"Accept-Language": code}).text for code in ("en", "ru"))
    for pattern in r'href="(/sheet/[^"]*)"', r'<meter[^>]* value="([^"]*)"':
        assert re.findall(pattern, english) == re.findall(pattern, russian)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_motors_speed_can_be_typed_back_with_its_unit(language):
    with speaking(language):
        assert read_quantity(METRIC.exact(1250.5, "rpm"), RPM, mark=mark_for(language)) == 1250.5


def test_a_figure_keeps_its_unit_on_its_line():
    text = "59 % of 0,2 kg at 3 m/s², 320 mm和 2 N·m, for 2 New axes in 3 moves"
    assert (
        unbroken(text).replace("\u00a0", "~") == "59~% of 0,2~kg at 3~m/s², 320~mm和 2~N·m, for 2 New axes in 3 moves"
    )
