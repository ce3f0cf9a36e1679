"""Reading and building model numbers."""

import random
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalogue.options import OrderCodeError
from app.catalogue.order_code import with_housing
from app.catalogue.reader import read_model_number, read_order_code
from app.catalogue.records import LUBRICATORS, PROTECTIONS
from app.formats.display import METRIC
from app.services.calculation import Calculation
from app.services.comparison import replacements
from app.services.configurator import configure, options_of
from app.services.presets import EXAMPLE
from tests.pages import CODE, Page
from tests.support import csv_rows

MORE = [
    ("Pos. 3: 2 pcs kr33 10 a-0300-0-00a0, urgent", CODE),
    ("ＫＲ３３１０Ａ－０３００－０－００Ａ０", CODE),
    ("KR3310A-0300-O-OOAO", CODE),
    ("KR3310A0300000A0", CODE),
    ("kr33 10 a + 150 l p 0 - 1 b 5h", "KR3310A-0050-P0-1BAQ"),
    ("SKR3310A+300LP0-0500", "incomplete"),
    ("KR3310A-0300-0-0", "incomplete"),
    ("KR3310A-0300-0-0 is broken", "incomplete"),
    ("KR3310A-0300 2 pcs", "incomplete"),
    ("KR3310A-0300-0-00A0X", "error"),
    ("KR3310A-0300-2-00A0", "error"),
    ("KR3310A-0300-0-30A0", "error"),
    ("KR3320A", "error"),
    ("SKR15", "error"),
    (f"KR33 series, part {CODE}", CODE),
    (f"Order KR-2024-118: {CODE}", CODE),
    (f"2x{CODE}", CODE),
    ("", "error"),
]


@pytest.mark.parametrize(
    ("typed", "expected"), [(row["typed"], row["expected"]) for row in csv_rows("model_numbers.csv")] + MORE
)
def test_numbers_as_people_write_them(client, typed, expected):
    response = client.get("/api/v1/order-codes", params={"text": typed})
    if expected == "error":
        assert response.status_code == 422 and response.json()["detail"][0]["loc"] == ["query", "text"]
    else:
        complete = expected != "incomplete"
        assert (response.json()["complete"], response.json()["order_code"]) == (
            complete,
            expected if complete else None,
        )


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("KR3310A-0210-0-00A0", ["200 and 300", "KR3310A-0200-0-00A0", CODE]),
        ("KR5520A-1200-P0-00A0", ["ends at a stroke of 1000 mm", "KR5520A-1200-H0-00A0"]),
        ("KR1501A-0050-0-00A0", ["grades H and P only"]),
        ("HG-KR43", ["motor"]),
        ("KR3310A+150LP0-1B5H", ["KR3310A-0050-P0-1BAQ", "by the motors that it fits"]),
        ("SKR3310A+300LP0-0500", ["no successor"]),
    ],
)
def test_the_page_says_what_is_wrong_and_what_is_nearest(client, typed, words):
    text = Page(client.get("/decode", params={"text": typed})).text
    assert [word for word in words if word not in text] == []


def test_an_older_number_cut_short_gives_rail_and_stroke(client):
    found = client.get("/api/v1/order-codes", params={"text": "KR2606A-250L"}).json()
    assert (found["rail_length_mm"], found["stroke_mm"], found["grade"]) == (250, 160, None)


def every_unit(catalogue):
    return [
        u for m, p, q in product(catalogue.models.values(), PROTECTIONS, LUBRICATORS) for u in catalogue.units(m, p, q)
    ]


def test_every_orderable_combination_survives_a_write_and_read(catalogue):
    rng, units = random.Random(1), every_unit(catalogue)
    assert len({unit.code.text for unit in units}) == len(units) > 5000
    for unit in units:
        sensors = [name for name, sensor in catalogue.sensors.items() if sensor.fits(unit.code.size)]
        code = replace(
            unit.code,
            motor=rng.random() < 0.5,
            sensor=rng.choice(sensors),
            housing=rng.choice(list(catalogue.housings[unit.code.size])),
        )
        assert read_order_code(catalogue, code.text) == (code, unit)


def assert_the_configurator_offers(catalogue, text):
    for option in options_of(Calculation.of(catalogue, EXAMPLE, text)):
        assert [choice.problem for choice in option.choices if choice.value == option.selected] == [None], text


def read_anything(catalogue, text):
    try:
        code = read_model_number(catalogue, text).code
    except OrderCodeError as error:
        return error.nearest
    return [code.text] if code else []


@given(st.one_of(st.text(), st.text("SKR0123456789ABCDHPLQZO+- ", max_size=24).map("KR".__add__)))
def test_the_reader_never_raises_on_arbitrary_text(catalogue, text):
    assert all("KR" in found for found in read_anything(catalogue, text))


def test_the_reader_accepts_and_suggests_only_what_the_configurator_can_build(catalogue):
    rng, units, accepted = random.Random(2), every_unit(catalogue), 0
    for _ in range(1500):
        letters = list(rng.choice(units).code.text)
        at = rng.randrange(len(letters))
        letters[at : at + rng.choice([0, 1, 1, 1])] = rng.choice([*"0120125679ABCDHPQZL+-", ""])
        for found in read_anything(catalogue, "".join(letters)):
            if "-" in found:
                accepted += 1
                assert_the_configurator_offers(catalogue, found)
    assert accepted > 300


def test_no_choice_leads_the_configurator_to_a_number_that_cannot_be_ordered(catalogue):
    rng = random.Random(3)
    for unit in rng.sample(every_unit(catalogue), 300):
        calculation = Calculation(catalogue, EXAMPLE, unit.code, unit)
        chosen = {
            option.name: rng.choice([c.value for c in option.choices] + ["?"]) for option in options_of(calculation)
        }
        code = configure(calculation, chosen)[0]
        assert read_order_code(catalogue, code.text)[0] == code


def test_bellows_take_a_longer_rail_and_give_it_back(catalogue):
    application = EXAMPLE.changed(stroke_mm=280)
    plain = Calculation.of(catalogue, application, "KR4610A-0290-0-00A0")
    code, notices = configure(plain, {"protection": "bellows"})
    fitted = Calculation.of(catalogue, application, code.text)
    assert (plain.unit.stroke.rail_length_mm, fitted.unit.stroke.rail_length_mm) == (440, 540)
    assert "540 mm rail" in notices[0]
    assert configure(fitted, {"protection": "none"})[0] == plain.code


def test_replacements_have_the_same_section_and_at_least_the_stroke(catalogue):
    original = read_order_code(catalogue, "KR3310A-0200-P0-1BAQ")[1]
    found = [other.unit for other in replacements(catalogue, original, METRIC)]
    assert found[0].code.text == "SKR3310A-0295-P0-10A0"
    assert {unit.code.size for unit in found} == {"KR33", "SKR33"}
    assert min(unit.stroke.stroke_mm for unit in found) >= 200


@pytest.mark.parametrize("after", ["1200 EUR", "12000 EUR", "10 weeks", "2 pcs"])
def test_a_figure_after_the_number_is_not_taken_for_its_options(catalogue, after):
    reading = read_model_number(catalogue, f"KR3310A+300L {after}")
    assert (reading.stroke_mm, reading.motor, reading.protection) == (200, None, None)


@pytest.mark.parametrize(
    ("typed", "known"),
    [
        ("KR26-0110", ("KR26", None, None, 110)),
        ("kr26 0110", ("KR26", None, None, 110)),
        ("KR26-110", ("KR26", None, None, 110)),
        ("KR2602-0110", ("KR26", 2, None, 110)),
        ("THK KR20A 200mm", ("KR20", None, "A", None)),
        ("KR20A-0080", ("KR20", None, "A", 80)),
        ("KR30HA", ("KR30H", None, "A", None)),
        ("KR33A+400L", ("KR33", None, "A", None)),
    ],
)
def test_a_number_with_gaps_gives_what_is_known_and_guesses_no_model(client, catalogue, typed, known):
    reading = read_model_number(catalogue, typed)
    assert (reading.size, reading.lead_mm, reading.block, reading.stroke_mm) == known
    text = Page(client.get("/decode", params={"text": typed})).text
    assert "Left open" in text and "It can be" in text and "plainest" not in text
    assert client.get("/api/v1/order-codes", params={"text": typed}).json()["complete"] is False


@pytest.mark.parametrize(("typed", "cause"), [("KR26-0111", "111 mm stroke"), ("KR20C", "KR20 has no block type C")])
def test_a_number_with_gaps_must_still_be_made(catalogue, typed, cause):
    with pytest.raises(OrderCodeError, match=cause):
        read_model_number(catalogue, typed)


def test_a_housing_can_be_changed_in_the_text_of_a_number(catalogue):
    for model in catalogue.models.values():
        unit = catalogue.units(model, "cover")[-1]
        for housing in None, *catalogue.housings[model.size.size]:
            assert with_housing(unit.code.text, housing) == replace(unit.code, housing=housing or "A0").text
