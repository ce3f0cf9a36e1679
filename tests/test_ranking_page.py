"""The ranking as the selector shows it, and the form's fields for ramps and drives."""

import csv
import html
import io
import re

import pytest

from app.formats.address import parse_query
from app.formats.form import Form
from app.formats.form_edits import edited
from app.web.ranking_view.groups import Listing
from app.web.ranking_view.rows import CandidateRow, RejectRow
from app.web.templating import templates
from tests.pages import Page, sign_in, submit
from tests.support import TRANSFER, TRANSFER_QUERY

LIFT = "orientation=vertical&stroke_mm=400&speed_mm_s=500&acceleration_m_s2=5&mass_kg=25&z_mm=60"


def models(response):
    return re.findall(r'<tr id="(\w+)"', response.text)


def href(response, after):
    return html.unescape(re.search(after + r'.*?href="([^"]+)"', response.text)[1])


def words(response, pattern):
    return html.unescape(" ".join(re.sub("<[^>]+>", " ", re.search(pattern, response.text, re.S)[0]).split()))


def test_the_pick_is_told_in_words_with_its_motor(client):
    """400 mm/s on a 6 mm lead is 4,000 rpm."""
    text = Page(client.get("/")).text
    assert "KR30H06C-0320-0-00AQ" in text
    assert "60 × 30 mm · 6 mm lead · One short block · with SGM7J-A5, 50 W at 4,000 rpm" in text
    assert "Smallest with a motor" not in text and "×10" not in text and "> 1,000,000 km" in text


def test_the_section_is_that_of_the_actuator_as_ordered(client, catalogue):
    size = catalogue.sizes["KR33"]
    summary = words(client.get(f"/?{TRANSFER_QUERY}&protection=cover"), r"<b>KR33</b>.*?</span>")
    assert summary == f"KR33 {size.cover_width_mm:g} × {size.cover_height_mm:g} mm"


@pytest.mark.parametrize("sort", ["mass", "life", "safety", "length"])
def test_every_candidate_is_listed_once_and_other_sorts_run_across_sizes(client, sort):
    ranked = [
        c["model"] for c in client.post("/api/v1/selections", json=TRANSFER | {"sort": sort}).json()["candidates"]
    ]
    response = client.get(f"/?{TRANSFER_QUERY}&sort={sort}")
    if sort == "mass":
        assert sorted(models(response)) == sorted(ranked) and "Larger sizes 42 more fit" in Page(response).text
    else:
        assert models(response) == ranked


def test_a_pick_without_a_motor_says_what_it_needs_and_names_one_that_has(client):
    response = client.get(f"/?{LIFT}")
    assert re.search(r"No listed motor can drive it · needs [\d.]+ N·m at 5,000 rpm", Page(response).text)
    assert "motor=" not in href(response, 'id="open-best"')
    calculation = Page(client.get(href(response, 'id="pick-motor"'))).text
    assert "Passes every check" in calculation and "MSMF04 fits" in calculation


def test_motors_without_ratings_are_told_apart(client):
    text = Page(client.get(f"/?{TRANSFER_QUERY}&motor_makers=Omron")).text
    assert "Listed motors lack ratings · needs" in text


@pytest.mark.parametrize("more", ["", "&gear_ratio=1", "&units=in"])
def test_a_row_opens_its_calculation_with_flange_and_motor(client, more):
    link = href(client.get(f"/?{TRANSFER_QUERY}{more}"), '<tr id="KR30H10A"')
    motor = dict(parse_query(link.partition("?")[2]))["motor"]
    text = Page(client.get(link)).text
    assert link.startswith(f"/sheet/KR30H10A-0300-0-00{'A0' if 'gear' in more else 'AQ'}?")
    assert "Passes every check" in text and f"{motor} fits" in text


def test_saving_the_pick_keeps_its_motor(site):
    sign_in(site)
    form = site.get(href(site.get("/"), 'id="save-best"'))
    saved = submit(site, form, "/projects/save", action="save", customer="Buyer", name="X", adopt="1")
    project = site.get(saved.headers["location"]).text
    assert "KR30H06C-0320-0-00AQ" in project and "motor=SGM7J-A5" in project


@pytest.mark.parametrize("motor", ["motor=HG-KR13", "motor_rated_torque_nm=0.3"])
def test_no_motor_is_proposed_beside_the_users_own(client, motor):
    response = client.get(f"/?{TRANSFER_QUERY}&{motor}")
    assert "SGM7J" not in response.text and href(response, 'id="open-best"').endswith(motor)


def test_the_export_adds_the_motor_after_the_released_columns(client):
    rows = list(csv.reader(io.StringIO(client.get(f"/ranking.csv?{TRANSFER_QUERY}").content.decode("utf-8-sig"))))
    first, last = (dict(zip(rows[0], row, strict=True)) for row in (rows[1], rows[-1]))
    assert rows[0][13:15] == ["notes", "motor"] and last["notes"] and not last["motor"]
    assert (first["order_code"], first["motor_order_code"]) == ("KR30H06C-0320-0-00A0", "KR30H06C-0320-0-00AQ")
    assert (first["motor"], float(first["motor_rpm"])) == ("SGM7J-A5", 4000)


def test_an_unknown_maker_is_refused(client):
    job = TRANSFER | {"motor_makers": ["yaskawa", "Yaskava"]}
    for path, body, place in (
        ("selections", job, ["body"]),
        ("evaluations", {"application": job, "order_code": "KR3310A-0300-0-00A0"}, ["body", "application"]),
    ):
        response = client.post(f"/api/v1/{path}", json=body)
        problem = response.json()["detail"][0]
        assert (response.status_code, problem["loc"]) == (422, [*place, "motor_makers"]) and "Yaskava" in problem["msg"]
    response = client.get(f"/?{TRANSFER_QUERY}&motor_makers=Yaskava")
    assert "not a known motor maker" in response.text and not models(response)


def test_a_ramp_time_asks_for_the_acceleration_to_be_emptied(client):
    note = r'<small[^>]*id="acceleration_m_s2-note">.*?</small>'
    assert words(client.get(f"/?{TRANSFER_QUERY}&ramp_time_s=0.1"), note) == "Empty this to use the ramp time."
    assert words(client.get("/?stroke_mm=300&speed_mm_s=400&mass_kg=8&ramp_time_s=0.1"), note) == "From the ramp time"


def test_ramps_follow_into_the_cycle_and_a_new_move_is_not_repeated():
    form = edited(Form.of_query("stroke_mm=300&speed_mm_s=400&ramp_time_s=0.1&jerk_time_s=0.02"), "motion:cycle")[0]
    assert [(move.ramp_time_s, move.jerk_time_s) for move in form.application.moves] == [(0.1, 0.02)] * 2
    form = Form([*form.texts.items(), ("moves.2.repeat", "5"), ("motion", "cycle")])
    form = edited(edited(edited(form, "motion:speed")[0], "motion:cycle")[0], "add:moves")[0]
    assert form.row("moves", 2)["repeat"] == 5
    assert form.row("moves", 3) == {"speed_mm_s": 400, "ramp_time_s": 0.1, "jerk_time_s": 0.02}


def test_a_batch_shows_and_saves_the_proposed_motor_with_its_flange(site):
    sign_in(site)
    rows = "name,stroke_mm,speed_mm_s,acceleration_m_s2,mass_kg,y_mm,z_mm\nX,300,400,3,8,20,60"
    result = site.post("/batch", data={"pasted": rows})
    assert "KR30H06C-0320-0-00AQ with SGM7J-A5" in Page(result).text
    assert submit(site, result, "/batch/download", format="csv").text.strip().endswith(",SGM7J-A5,KR30H06C-0320-0-00AQ")
    saved = submit(site, submit(site, result, "/projects/save"), "/projects/save", action="save", customer="Buyer")
    project = site.get(saved.headers["location"]).text
    assert "KR30H06C-0320-0-00AQ" in project and "motor=SGM7J-A5" in project


@pytest.mark.parametrize("name", ['<i a="1">', '<i\0a="1">'])
def test_the_texts_of_a_row_stay_text(name):
    row = CandidateRow(*[name] * len(CandidateRow._fields))
    page = templates.get_template("_ranking.html").module
    drawn = page.candidates(Listing([], [], [row]), name) + page.rejects([RejectRow(name, name, name)])
    assert "<i" not in drawn.replace("<input", "") and '"1"' not in drawn and "&lt;i" in drawn


def test_only_a_motor_that_the_user_chose_comes_back_from_the_calculation(client):
    def comes_back(calculation):
        return "Go on without it" in client.get(Page(calculation).links["← Ranking and inputs"]).text

    proposed = client.get(href(client.get(f"/?{TRANSFER_QUERY}"), 'id="open-best"'))
    motor = Page(proposed).form("/sheet")["motor"]
    assert motor
    assert not comes_back(proposed)
    assert not comes_back(submit(client, proposed, "/sheet", o_sensor="6"))
    other = submit(client, proposed, "/sheet", motor="other", motor_name="Mine")
    assert comes_back(other)
    assert comes_back(submit(client, other, "/sheet", motor=motor))


def test_behind_a_gear_a_chosen_motor_sets_no_flange(client):
    def flanges(more):
        return set(re.findall(r'name="compare" value="[^"]+(..)"', client.get(f"/?{LIFT}&motor=HG-KR13{more}").text))

    assert "AQ" in flanges("")
    assert flanges("&gear_ratio=2") == {"A0"}


def test_the_length_is_said_to_leave_out_the_flange(client):
    ranking, sentence = client.get(f"/?{TRANSFER_QUERY}"), "The overall length leaves out the motor and its flange."
    assert f'title="{sentence}">Length</th>' in ranking.text
    assert Page(ranking).text.count(sentence) == 1


@pytest.mark.parametrize(("limit_mm", "cautioned"), [(475, True), (480, False)])
def test_a_row_says_when_its_flange_takes_it_over_the_length_limit(client, limit_mm, cautioned):
    """KR30H on a 400 mm rail is 470 mm long, and flange AQ adds 10 mm."""
    response = client.get(f"/?{TRANSFER_QUERY}&max_overall_length_mm={limit_mm}")
    for part in (r'<section class="card best".*?</section>', r'<tr id="KR30H10A".*?</tr>'):
        assert ("too long with its flange: 480 mm" in words(response, part)) == cautioned
    assert ("flange: 480\N{NO-BREAK SPACE}mm" in response.text) == cautioned
