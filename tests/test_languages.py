"""Choosing a language, and that numbers mean the same in all of them."""

import html
import random
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.formats.address import query_for
from app.formats.charts.bars import utilisation_bars
from app.formats.charts.svg import text_width
from app.formats.columns.every_row import entries_of
from app.formats.display import number
from app.formats.fields import PULL_OUT, STEPPER_PREFIX
from app.formats.form import Form
from app.formats.machine_form import MachineForm, machine_query
from app.i18n import LANGUAGES, as_clauses, speaking
from app.services import dates
from app.services.motors import PACKAGED_SOURCES
from app.services.report import stamp_of
from app.sizing.application import Application
from app.sizing.checks import RULES, Check
from app.sizing.machines.model import Machine
from app.web.language import negotiated
from app.web.uploads import every_row_of
from tests.pages import CODE, Page, sign_in, submit
from tests.support import TRANSFER, TRANSFER_QUERY, varied_job

OTHERS = [code for code in LANGUAGES if code != "en"]
SERVO = (
    "motor=M&motor_rated_torque_nm=1.125&motor_peak_torque_nm=3.375&motor_rated_rpm=3000&motor_max_rpm=6000"
    "&motor_rotor_inertia_1e4_kgm2=1.255"
)
STEPPER = f"motor=M&{STEPPER_PREFIX}rotor_inertia_1e4_kgm2=1.255&{PULL_OUT}=0+1.125;+1200+1.025"


def typed(language, text):
    pairs = [pair.split("=") for pair in TRANSFER_QUERY.split("&")]
    return Form([*pairs, ("x_mm", text), ("typed", "mm"), ("typed_in", language)])


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("de-AT,de;q=0.9,en;q=0.8", "de"), ("zh-CN,zh;q=0.9", "zh"), ("zh-Hans-HK", "zh"),
        ("zh-TW,zh;q=0.9,ja;q=0.8", "ja"),
        ("fr,ru;q=0.2,en;q=0.5", "en"), ("ja;q=0,fr", "en"), ("", "en"), ("ru;q=nan,,;", "ru"),
    ],
)  # fmt: skip
def test_the_browsers_wishes(header, language):
    assert negotiated(header) == language


def test_the_link_wins_over_the_last_choice_and_that_over_the_browser(browser):
    def language(path):
        return browser.get(path, headers={"Accept-Language": "ru"}).text.partition('<html lang="')[2][:2]

    assert [language(path) for path in ("/", "/catalogue?lang=ja", "/", "/?lang=de&stroke_mm=1", "/?lang=xy")] == [
        "ru", "ja", "ja", "de", "de",
    ]  # fmt: skip
    refusal = browser.post(
        "/api/v1/selections?lang=de", json=TRANSFER | {"stroke_mm": 0}, headers={"Accept-Language": "de"}
    )
    assert refusal.json()["detail"][0]["msg"] == "Must be greater than zero."


def test_requests_at_the_same_time_keep_their_own_language(client):
    def page(language):
        return client.get(f"/sheet/KR3310A-0300-0-00A0?{TRANSFER_QUERY}", headers={"Accept-Language": language}).text

    alone = [page(language) for language in LANGUAGES]
    with ThreadPoolExecutor(5) as pool:
        assert list(pool.map(page, list(LANGUAGES) * 3)) == alone * 3 and len(set(alone)) == len(LANGUAGES)


@pytest.mark.parametrize(
    ("language", "texts"),
    [("en", ["1,250", "73,500", "2.07"]), ("ja", ["1250", "73,500", "2.07"]), ("de", ["1250", "73\u00a0500", "2,07"])],
)
def test_how_numbers_are_written(language, texts):
    with speaking(language):
        assert [number(value) for value in (1250, 73500, 2.07)] == texts


@pytest.mark.parametrize("language", OTHERS)
@given(value=st.floats(-99_000, 99_000).filter(lambda value: abs(value) > 1e-9), digits=st.sampled_from([3, 4, 6]))
def test_a_shown_figure_can_be_typed_back(language, value, digits):
    with speaking(language):
        assert typed(language, number(value, digits=digits)).values["x_mm"] == pytest.approx(value, rel=6 * 10**-digits)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("seed", range(4))
def test_the_form_sends_back_what_it_shows_and_a_change_of_language_changes_no_value(browser, language, seed):
    rng = random.Random(seed)
    application = Application(**varied_job(rng) | {"drag_n": 12.125, "spare_stroke_mm": rng.randint(1001, 9999) / 1000})
    response = browser.get(f"/?{query_for(application)}&lang={language}")
    assert Page(response).form("/")["drag_n"] == ("12,125" if language in ("de", "ru") else "12.125")
    for action in "units:in", "units:mm", "units:in", "":
        browser.get(f"/login?lang={rng.choice(list(LANGUAGES))}")  # As in another tab.
        response = submit(browser, response, "/", action=action)
    assert Form.of_query(response.url.query.decode()).application == application


@pytest.mark.parametrize(
    ("language", "text"), [("en", "1,250"), ("de", "1.250"), ("ru", "1,200"), ("ja", "1,250"), ("en", "12,250")]
)
def test_what_has_two_readings_is_asked_about_and_stays_in_doubt_in_every_language(browser, language, text):
    form = typed(language, text)
    assert "x_mm" in form.errors
    for other in LANGUAGES:
        reloaded = browser.get(f"/?{form.query}&lang={other}")
        assert "x_mm" in Form.of_query(submit(browser, reloaded, "/").url.query.decode()).errors


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_machine_comes_back_as_it_is_shown(browser, language):
    machine = MachineForm.of_query(submit(browser, browser.get("/machine"), "/machine").url.query.decode()).machine
    machine = machine.model_dump(mode="json")
    machine["masses"][0] |= {"mass_kg": 1.125, "x_mm": 12.25}
    machine["axes"][0]["speed_mm_s"] = 1200
    query = machine_query(Machine.model_validate(machine))
    response = browser.get(f"/machine?{query}&lang={language}")
    browser.get("/login?lang=" + ("en" if language in ("de", "ru") else "de"))
    sent = MachineForm.of_query(submit(browser, response, "/machine").url.query.decode())
    assert sent.machine == Machine.model_validate(machine)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("motor", [SERVO, STEPPER], ids=["servo", "stepper"])
def test_a_motor_comes_back_as_it_is_shown(browser, language, units, motor):
    query = f"{TRANSFER_QUERY}&{motor}&units={units}"
    response = browser.get(f"/sheet/{CODE}?{query}&lang={language}")
    browser.get("/login?lang=" + ("en" if language in ("de", "ru") else "de"))
    sent = Form.of_query(submit(browser, response, "/sheet").url.query.decode())
    assert sent.motor and sent.motor == Form.of_query(query).motor


@pytest.mark.parametrize(("language", "torque"), [("en", "1,125"), ("de", "1.125"), ("ja", "12,125")])
def test_a_curve_in_doubt_stays_in_doubt(language, torque):
    form = Form([(PULL_OUT, f"0\t{torque}\n600\t{torque}"), ("typed_in", language)])
    for other in LANGUAGES:
        with speaking(other):
            again = Form([(PULL_OUT, Form.of_query(form.query).shown(PULL_OUT)), ("typed_in", other)])
        assert PULL_OUT not in again.values


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("typed_in", "text", "kg"),
    [
        ("de", "1,125", 1.125),
        ("en", "1.125", 1.125),
        ("zh", "12,125 g", 12.125),
        ("de", "1.125", ""),
        ("en", "1,125", ""),
    ],
)
def test_what_is_typed_for_every_row_means_the_same_in_any_language(language, typed_in, text, kg):
    with speaking(language):
        entries = entries_of(every_row_of({"every:mass_kg": text, "typed_in": typed_in}))
    (mass,) = (entry for entry in entries if entry.name == "mass_kg")
    assert (mass.value, bool(mass.problem)) == (kg, not kg)


def test_a_team_motor_comes_back_as_it_is_shown(site):
    sign_in(site)
    figures = {"rated_torque_nm": "1,125", "peak_torque_nm": "3,375", "rotor_inertia_1e4_kgm2": "0,26"}
    figures |= {"model": "ZX-400", "maker": "Maker", "rated_rpm": "3000", "max_rpm": "6000", "flange_KR33": "AQ"}
    german = site.get("/motors/edit?lang=de")
    assert submit(site, german, "/motors/edit", figures | {"peak_torque_nm": "3.375"}).status_code == 422
    assert submit(site, german, "/motors/edit", figures).status_code == 303
    for language in LANGUAGES:
        response = site.get(f"/motors/edit?model=ZX-400&lang={language}")
        assert Page(response).form("/motors/edit")["rated_torque_nm"] == (
            "1,125" if language in ("de", "ru") else "1.125"
        )
        site.get("/login?lang=" + ("en" if language in ("de", "ru") else "de"))
        assert submit(site, response, "/motors/edit").status_code == 303
        (motor,) = site.app.state.installation.current_catalogue().team_motors
        assert (motor.rated_torque_nm, motor.peak_torque_nm) == (1.125, 3.375)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_checks_name_has_room_beside_its_bar(language):
    with speaking(language):
        chart = utilisation_bars([Check(name, 1, 2, 0.5, True) for name in RULES])
    names = re.findall(r'<text x="([\d.]+)"[^>]*>([^<]+)', chart)[1::2]
    assert len(names) == len(RULES) and all(text_width(words) - 0.1 <= float(x) < 250 for x, words in names)


@pytest.mark.parametrize(("language", "joined"), [("de", "a; b"), ("ja", "a／b"), ("zh", "a；b")])
def test_clauses_are_joined_with_the_languages_own_mark(language, joined):
    with speaking(language):
        assert as_clauses(["a", "b"]) == joined


@pytest.mark.parametrize("language", ["ja", "zh"])
@pytest.mark.parametrize(
    "path", ["/?{}", "/?{}&stroke_mm=1,200", f"/sheet/{CODE}?{{}}&motor=HG-KR13", "/machine", "/catalogue/KR33"]
)
def test_no_western_mark_follows_a_japanese_or_chinese_word(browser, language, path):
    job = "orientation=vertical&speed_mm_s=200&acceleration_m_s2=3&mass_kg=8"
    job += "" if "stroke_mm" in path else "&stroke_mm=250"
    response = browser.get(path.format(job), headers={"Accept-Language": language})
    text = re.sub(r"<svg.*?</svg>|<[^>]+>", "\n", html.unescape(response.text), flags=re.S)
    assert response.status_code == 200 and re.findall(r".{0,12}[ぁ-ヿ一-鿿）][,;:.](?: |$).{0,8}", text, re.M) == []


def test_the_source_of_each_packaged_motor_is_translated(catalogue):
    assert {rating.source for rating in catalogue.motor_ratings.values()} == set(PACKAGED_SOURCES)


@pytest.mark.parametrize(("language", "written"), [("en", "2031-02-03"), ("ja", "2031/02/03"), ("de", "03.02.2031")])
def test_a_report_is_dated_as_its_language_writes_it(catalogue, monkeypatch, language, written):
    monkeypatch.setattr(dates, "today", lambda: date(2031, 2, 3))
    with speaking(language):
        assert written in stamp_of(catalogue)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_failing_bar_ends_before_its_label(language):
    with speaking(language):
        chart = utilisation_bars([Check("speed", 200, 1, 200, False)])
    bar_ends = max(float(x) for x in re.findall(r"([\d.]+),", " ".join(re.findall('<polygon points="([^"]+)', chart))))
    label_ends, words = re.findall(r'<text x="([\d.]+)"[^>]*>([^<]+)', chart)[-1]
    assert "9" in words and bar_ends < float(label_ends) - text_width(html.unescape(words))


def test_two_leads_do_not_read_as_a_decimal(browser):
    assert "1; 6 mm" in Page(browser.get("/catalogue?lang=de")).text


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_no_space_stands_between_japanese_or_chinese_sentences(browser, language):
    cycle = "&".join(f"moves.{n}.distance_mm={mm}&moves.{n}.move_time_s=1" for n, mm in ((1, 90), (2, -90)))
    ranking, sheet = f"/?{TRANSFER_QUERY}", f"/sheet/{CODE}?{TRANSFER_QUERY}"
    paths = ranking, f"{ranking}&motor=HG-KR13", f"/?{cycle}", sheet, "/machine?lists=1", "/catalogue", "/batch"
    for path in (*paths, "/decode?text=KR3310A%2B150LP0-1B5H"):
        page = browser.get(path, headers={"Accept-Language": language}).text.partition("<footer")[0]
        assert re.findall(r".{0,12}。\s+[^\s<].{0,12}", page) == [], path
