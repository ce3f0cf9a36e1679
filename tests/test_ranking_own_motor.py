"""The ranking judges the motor that the link names."""

import csv
import io
import re
from urllib.parse import urlencode

import pytest

from app.formats.form import Form
from app.services.calculation import Calculation
from app.services.configurator import with_motor
from app.services.motor_fit import motor_fits
from app.sizing.ranking import rank
from tests.pages import Page
from tests.pseudo import english_on
from tests.support import TRANSFER_QUERY
from tests.test_ranking_page import LIFT, href, words


def stepper(curve, inertia=0.055, name="AZ4*, AR4*"):
    fields = {"motor": name, "motor_stepper_rotor_inertia_1e4_kgm2": inertia, "motor_stepper_pull_out": curve}
    return f"{TRANSFER_QUERY}&{urlencode(fields)}"


WEAK = stepper("0 0.4; 500 0.36; 1000 0.25; 2000 0.1")
SLOW = stepper("0 2; 2500 1.5", 0.3)


@pytest.mark.parametrize(
    "query",
    [
        WEAK,
        SLOW,
        stepper("0 2; 2500 1.5", 0.3, "Mine"),
        f"{LIFT}&motor=HG-KR13",
        f"{LIFT}&motor=HG-KR13&gear_ratio=2&motor_coupling_inertia_1e4_kgm2=0.5",
        f"{TRANSFER_QUERY}&motor=SGM7J-08&gear_ratio=1.2",
    ],
)
def test_each_verdict_is_that_of_the_calculation(catalogue, query):
    form = Form.of_query(query)
    fits = motor_fits(catalogue, rank(catalogue, form.application), form.motor)
    assert len(fits) > 10
    for unit, fit in fits.items():
        code = with_motor(catalogue, unit.code, form.motor.model, bool(form.application.gear_ratio))
        calculation = Calculation.of_form(catalogue, form, code.text)
        assert fit.drives == (not calculation.failures), code
        assert fit.failed == tuple(check.id for check in calculation.checks if not check.passes)


def test_the_smallest_that_the_motor_can_drive_is_offered(client):
    """400 mm/s is 4,000 rpm on a lead of 6 mm and 2,400 rpm on one of 10 mm. The curve ends at 2,500 rpm."""
    ranking = client.get(f"/?{SLOW}")
    text = Page(ranking).text
    assert "Your motor fails: top speed" in re.search(r'class="in-words">.*', ranking.text)[0]
    assert re.search(r"Smallest that your motor can drive \S+ needs \S+ N·m at 2,400 rpm", text)
    assert "No flange for your motor" in text and "Your motor fits" in text
    assert "AZ4*, AR4* fits." in Page(client.get(href(ranking, 'id="pick-motor"'))).text


def test_a_motor_that_drives_none_is_said_to(client):
    text = Page(client.get(f"/?{WEAK}")).text
    assert "Your motor can drive none" in text and "Your motor fits" not in text


@pytest.mark.parametrize("query", [f"{TRANSFER_QUERY}&motor=Mine", stepper("0 2")])
def test_a_motor_without_whole_ratings_gets_no_verdict(client, query):
    text = Page(client.get(f"/?{query}")).text
    assert "complete its ratings" in text and "Your motor fits" not in text and "can drive none" not in text


def test_without_a_chosen_motor_none_is_judged(client):
    assert "your motor" not in Page(client.get(f"/?{TRANSFER_QUERY}")).text.lower()


def test_the_verdicts_are_translated(client, pseudo):
    pseudo(client)
    for query in WEAK, SLOW:
        assert not english_on(client.get(f"/?{query}"), [])


def exported(client, query):
    rows = csv.DictReader(io.StringIO(client.get(f"/ranking.csv?{query}").content.decode("utf-8-sig")))
    return [row for row in rows if row["fits"] == "yes"]


@pytest.mark.parametrize(("job", "verdict"), [(TRANSFER_QUERY, "fits"), (LIFT, "motor_peak_torque")])
def test_the_export_has_the_verdict_that_the_calculation_gives(client, catalogue, job, verdict):
    query = f"{job}&motor=HG-KR13"
    rows = exported(client, query)
    for row in rows:
        calculation = Calculation.of_form(catalogue, Form.of_query(query), row["motor_order_code"])
        assert row["motor"] == "HG-KR13" and (row["motor_verdict"] == "fits") == (not calculation.failures)
    assert {verdict, "no_flange"} <= {word for row in rows for word in row["motor_verdict"].split(", ")}


def test_the_export_proposes_motors_again_for_a_link_from_a_ranking(client):
    rows = exported(client, f"{LIFT}&motor=HG-KR13&proposed=HG-KR13")
    assert "motor_verdict" not in rows[0] and len({row["motor"] for row in rows}) > 2


def test_the_note_on_stopping_is_about_the_users_own_motor(client, catalogue):
    query = f"{TRANSFER_QUERY}&emergency_deceleration_m_s2=40&motor=HG-KR13"
    rows = [row for row in exported(client, query) if row["motor_verdict"] == "fits"]
    noted = ["motor_cannot_stop" in row["notes"] for row in rows]
    calculations = [Calculation.of_form(catalogue, Form.of_query(query), row["motor_order_code"]) for row in rows]
    assert noted == [not each.drive.chosen.verdict.can_stop for each in calculations] and set(noted) == {True, False}
    page = client.get(f"/?{query}")
    shown = ["cannot stop that hard" in words(page, rf'<tr id="{row["model"]}".*?</tr>') for row in rows]
    assert shown == noted
