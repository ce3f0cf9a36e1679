"""Every figure on the engineering pages is written the language's way, and nothing else is."""

import html
import re

import pytest

from app import i18n
from app.formats.display import METRIC
from app.formats.measures import RPM
from app.formats.numerals import mark_for
from app.formats.quantities import read_quantity
from app.i18n import LANGUAGES, numbers, speaking
from tests.pages import CODE
from tests.support import TRANSFER_QUERY

CODE_OF_ITS_OWN = "xy"
"""So that no text of these tests is cached as German."""
JOB = f"{TRANSFER_QUERY}&drag_n=2.5&spare_stroke_mm=1.5&dwell_s=0.25"
SERVO = "motor=M&motor_rated_torque_nm=0.64&motor_peak_torque_nm=1.9&motor_rated_rpm=3000&motor_max_rpm=6000"
LINKS = [
    f"/?{JOB}", f"/?{JOB}&units=in", f"/?{JOB}&cycles_per_minute=999.5", "/machine", "/catalogue", "/catalogue/KR33",
    "/catalogue/SKR20", f"/decode?text={CODE}", "/decode?text=KR2001A%2B100L",
    f"/sheet/{CODE}?{JOB}&{SERVO}&motor_rotor_inertia_1e4_kgm2=0.26&gear_ratio=1.5",
    f"/sheet/SKR4620A-0490-0-00A0?{JOB}&units=in&jerk_time_s=0.05",
    f"/compare?{JOB}&compare={CODE}&compare=SKR4620A-0490-0-00A0",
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
