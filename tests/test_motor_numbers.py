"""Motors by their full part number, and those that THK lists only for other sizes."""

import pytest

from app.catalogue.motor_numbers import read_motor_number
from tests.pages import Page, pdf_pages, submit
from tests.test_motor import CODE, LIFT, LIFT_QUERY, evaluated

LEVEL = LIFT | {"orientation": "horizontal"}


@pytest.mark.parametrize(
    ("typed", "model", "brake"),
    [
        ("HG-KR13B", "HG-KR13", True), ("hg kr 053 bj", "HG-KR053", True), ("Mitsubishi HG-KR43K", "HG-KR43", False),
        ("SGM7J-01A", "SGM7J-01", None), ("sgm7j-01a7a21", "SGM7J-01", False), ("SGM7J-A5AFA6E", "SGM7J-A5", True),
        ("MSMF012L1V2", "MSMF01", True), ("MSMF5AZL1A2", "MSMF5A", False), ("R88M-K10030H-BS2", "R88M-K10030", True),
        ("HG-KR13", "HG-KR13", None),
    ],
)  # fmt: skip
def test_a_part_number_gives_the_motor_and_its_brake(catalogue, typed, model, brake):
    number = read_motor_number(catalogue, typed)
    assert (number.listed.model, number.brake, number.understood) == (model, brake, True)


@pytest.mark.parametrize("typed", ["HG-KR13BG1", "HG-KR13G7 1/5", "SGM7J-01A7AH121", "SGM7J-02D7F61", "HG-KR134"])
def test_an_unknown_ending_is_not_taken_for_the_plain_motor(client, typed):
    result = evaluated(client, {"model": typed})
    assert (result["motor"]["fits"], result["motor"]["housing"]) == (None, None)
    assert any("not an ending known here" in warning for warning in result["drive_warnings"])


@pytest.mark.parametrize(
    ("typed", "application", "rotor", "words"),
    [
        ("HG-KR13", LEVEL, 0.0777, "data sheet"),
        ("HG-KR13B", LEVEL, 0.0837, "with a brake is used"),
        ("SGM7J-01A", LIFT, 0.0739, "with a brake is used"),
        ("sgm7j-01a7a21", LEVEL, 0.0659, "manual"),
        ("MSMF012L1V2", LEVEL, 0.048, "without a brake is used"),
    ],
)
def test_the_brake_counts_in_the_rotor_inertia(client, typed, application, rotor, words):
    result = evaluated(client, {"model": typed}, application=application)
    ratio = next(check["value"] for check in result["motor"]["checks"] if check["id"] == "motor_inertia_ratio")
    assert ratio == pytest.approx(result["load_inertia_kgm2"] / (rotor * 1e-4))
    assert result["motor"]["housing"] and words in result["motor"]["ratings_source"]


def test_a_motor_without_a_brake_on_a_lift_is_warned_of(client):
    assert "has no brake" in evaluated(client, {"model": "SGM7J-01A7A21"})["drive_warnings"][-1]


def test_a_part_number_sets_the_flange(client):
    assert "SKR3310A-0395-0-00AQ" in Page(client.get(f"/?{LIFT_QUERY}&motor=hg-kr13b")).links
    start = client.get(f"/sheet/KR3310A-0300-0-00A0?{LIFT_QUERY}")
    response = submit(client, start, "/sheet", motor="other", motor_name="hg-kr13b")
    assert response.url.path == f"/sheet/{CODE}"
    assert "HG-KR13B fits" in Page(response).text and "with a brake is used: 0.0837" in response.text
    assert submit(client, response, "/sheet", o_housing="AP").url.path.endswith("AP")


@pytest.mark.parametrize("motor", ["HG-KR73", "hg-kr73b", "SGMJV-08"])
def test_a_motor_for_other_sizes_is_never_green(client, motor):
    assert evaluated(client, {"model": motor})["motor"]["fits"] is False
    page = client.get(f"/sheet/{CODE}?{LIFT_QUERY}&motor={motor}").text
    assert "the motor does not fit" in page and "box good" not in page


def test_the_report_says_that_a_motor_is_for_other_sizes(client):
    pages = pdf_pages(client.get(f"/sheet/{CODE}/a4.pdf?{LIFT_QUERY}&motor=HG-KR73").content)
    assert "the motor does not fit" in pages[0] and "No flange is listed" in pages[0]
