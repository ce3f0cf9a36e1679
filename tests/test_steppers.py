"""A stepper's curve: how it is read, and that it survives the page, the link, a saved axis and a quote."""

import pytest

from app.errors import UserError
from app.formats.address import query_for
from app.formats.fields import PULL_OUT
from app.formats.form import Form
from app.formats.pull_out import read_curve
from app.services.quotes.lifecycle import create_quote
from app.sizing.application import Application
from app.sizing.motor import MotorChoice
from tests.pages import CODE, Page, axis, pdf_pages, ready_to_quote, sign_in, submit
from tests.real_jobs import STEPPER
from tests.support import TRANSFER, TRANSFER_QUERY

ROTOR = "motor_stepper_rotor_inertia_1e4_kgm2"
PAGE = f"/sheet/{CODE}?{TRANSFER_QUERY}"


@pytest.mark.parametrize(
    "text",
    [
        "60 1.5\n1200 0.5",
        "60 1.5; 1200 0.5;",
        "60\t1,5\r\n\r\n1.200\t0,5\r\n",
        "60\t1.5\n1,200\t0.5",
        "60;1,5\n1 200;0,5",
        "60,1.5\n1200,0.5",
        "60, 1,5\n1200, 0,5",
        "60 rpm 1.5 Nm\n20 rev/s: 50 N·cm",
        "Speed (rev/s)\tTorque [N·cm]\n1\t150\n20\t50",
        "Drehzahl (rpm) Moment (Ncm)\n60 150\n1200 50",
        "rpm Ncm\n60 150\n1200 50",
        "speed,torque\n60,1.5\n1200,0.5",
    ],
)
def test_a_curve_is_read_as_people_write_it(text):
    assert read_curve(text) == [{"rpm": 60, "torque_nm": 1.5}, {"rpm": 1200, "torque_nm": 0.5}]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("60 1.5", "Give 2 to 30 points"),
        ("60 2\n1,200 1", "can mean 1200 or 1.2"),
        ("60 1,250\n600 0.5", "can mean 1250 or 1.25"),
        ("60 1.5\n1 200 0.5", "not one speed and one torque"),
        ("1,2\n2,5", "not one speed and one torque"),
        ("60 150 Ncm\n600 90", "has a unit, but “90” has none"),
        ("Speed (pps)\tTorque\n60\t2\n600\t1", "pulse rate"),
        ("60 Hz 2\n600 Hz 1", "pulse rate"),
        ("Torque\tSpeed\n1\t600\n2\t60", "is not clear"),
        ("Speed\tTorque x0.1 (Nm)\n60\t2\n600\t1", "is not clear"),
        ("60 2\n600 -1", "Point 2: Must not be negative"),
    ],
)
def test_doubt_is_asked_about(text, words):
    with pytest.raises(UserError, match=words):
        read_curve(text)


@pytest.mark.parametrize("system", ["mm", "in"])
def test_a_stepper_survives_the_link_and_the_page(client, system):
    curve = read_curve("0 10 lbf-in\n1.125 1.125 Nm\n2500 0.1 Nm")
    motor = MotorChoice(
        model="Mine", stepper=STEPPER | {"pull_out": curve, "safety_factor": 1.5, "max_inertia_ratio": 30}
    )
    query = query_for(Application.model_validate(TRANSFER), motor, system)
    assert Form.of_query(query).motor == motor
    link = submit(client, client.get(f"/sheet/{CODE}?{query}"), "/sheet").url
    assert Form.of_query(link.query.decode()).motor == motor
    assert Form(Page(client.get(f"/?{query}")).forms["/"]).motor == motor


def test_a_bare_torque_is_in_the_unit_that_the_page_shows():
    assert read_curve("0 10\n600 5", "in")[0]["torque_nm"] == pytest.approx(1.12985, rel=1e-5)


def test_a_listed_stepper_has_a_verdict_once_it_has_a_curve(client, catalogue):
    model = next(row.model for row in catalogue.motors["KR33"].values() if row.kind == "stepper")
    picked = submit(client, client.get(PAGE), "/sheet", motor=model)
    assert "no verdict until you enter its pull-out curve" in picked.text
    for torque, verdict in (2, "fits."), (0.1, "does not fit."):
        typed = {PULL_OUT: f"0\t3\n1500\t{torque}\n3000\t{torque}", ROTOR: "300 g·cm²"}
        assert f"{model} {verdict}" in submit(client, picked, "/sheet", typed).text


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({PULL_OUT: "600 1\n60 2", ROTOR: "0.3"}, PULL_OUT, "point 2 is not faster"),
        ({PULL_OUT: "60 2\n600 much", ROTOR: "0.3"}, PULL_OUT, "not one speed and one torque"),
        ({PULL_OUT: "60 2\n600 1"}, ROTOR, "Enter a value."),
        ({ROTOR: "0.3"}, PULL_OUT, "Enter a value."),
    ],
)
def test_a_fault_is_shown_beside_its_field_and_nothing_is_lost(client, typed, field, words):
    answer = submit(client, client.get(PAGE), "/sheet", typed)
    assert words in answer.text.split(f'id="{field}-note">')[1].split("</small>")[0]
    assert typed.items() <= Page(answer).form("/sheet").items()
    assert "the motor is not judged" in answer.text


def test_a_saved_stepper_reopens_and_its_curve_is_in_the_quote(site):
    sign_in(site)
    installation, motor = site.app.state.installation, MotorChoice(model="Mine", stepper=STEPPER)
    project = ready_to_quote(installation, [axis(motor=motor)])
    links = [link for link in Page(site.get(f"/projects/{project}")).links.values() if PULL_OUT in link]
    assert links and all(Form.of_query(link.partition("?")[2]).motor == motor for link in links)
    create_quote(installation.database, project, "admin")
    link = submit(site, site.get("/quotes/1"), "/quotes/1", action="request").headers["location"]
    text = " ".join(pdf_pages(site.get(link).content))
    assert "Pull-out curve" in text and "3,000 0.25" in text
