"""Expected figures are those of THK's catalogue 513C."""

import pytest

from app.catalogue.reader import read_order_code
from app.formats.display import METRIC
from app.services.mounting.replacements import substitutes

SAME_RAIL_HOLES = [
    {"KR15"},
    {"SKR20", "KR20"},
    {"SKR26", "KR26"},
    {"SKR33", "KR33", "KR30H"},
    {"SKR46", "KR46", "KR45H"},
    {"SKR55", "KR55"},
    {"SKR65", "KR65"},
]


def found_for(catalogue, text):
    return substitutes(catalogue, read_order_code(catalogue, text)[0], METRIC)


def from_kr_to_skr(catalogue, model, protection="none"):
    code = catalogue.units(catalogue.models[model], protection)[0].code
    return next(each for each in substitutes(catalogue, code, METRIC) if each.code.model == f"S{model}")


def changes(substitute):
    return {row.id: (row.before, row.after) for row in substitute.differences}


def test_the_one_that_bolts_on_leads_though_its_stroke_is_shorter(catalogue):
    found = found_for(catalogue, "KR3310A-0200-P0-0BAQ")
    assert (found[0].code.text, found[0].fit) == ("SKR3310A-0195-P0-0BAQ", "in_place")
    assert changes(found[0]) == {
        "stroke": ("200 mm", "195 mm"),
        "stroke_start": ("52 mm", "54 mm"),
        "thread": ("M5, 8 mm deep", "M5, 6 mm deep"),
        "shaft_end": ("Ø6 mm h7, 9 mm long", "Ø8 mm h7, 9 mm long"),
    }
    longer = next(each for each in found if each.code.text == "SKR3310A-0295-P0-0BAQ")
    assert (longer.fit, longer.rail_holes, longer.table_holes) == ("other", "different", "same")
    assert len({each.code for each in found}) == len(found)


@pytest.mark.parametrize(
    ("model", "thread", "before", "after"),
    [
        ("KR2001A", "M3", 4.5, 3),
        ("KR2602A", "M4", 6.5, 4),
        ("KR3306A", "M5", 8, 6),
        ("KR4610A", "M6", 12, 9),
        ("KR5520A", "M8", 15, 12),
        ("KR6525A", "M10", 20, 15),
    ],
)
def test_skr_has_shallower_threads(catalogue, model, thread, before, after):
    other = from_kr_to_skr(catalogue, model)
    row = next(row for row in other.differences if row.id == "thread")
    assert other.fit == "in_place"
    assert row[2:] == (f"{thread}, {before} mm deep", f"{thread}, {after} mm deep", "The old bolts may bottom out.")


@pytest.mark.parametrize(
    ("model", "protection", "name", "change"),
    [
        ("KR2602B", "none", "block_pitch", ("64 mm", "64.2 mm")),
        ("KR3306A", "cover", "thread", ("M5, through", "M5, 10 mm deep")),
        ("KR4610A", "cover", "thread", ("M6, through", "M6, 12 mm deep")),
        ("KR4610A", "none", "shaft_end", ("Ø8 mm h7, 18 mm long", "Ø10 mm h7, 18 mm long")),
        ("KR4610C", "none", "table_length", ("43.5 mm", "48 mm")),
        ("KR4610D", "none", "block_pitch", ("72.5 mm", "77 mm")),
        ("KR5520A", "none", "counterbore", ("Ø14 mm, 8.6 mm deep", "Ø14 mm, 8 mm deep")),
        ("KR6525A", "none", "counterbore", ("Ø17.5 mm, 10.8 mm deep", "Ø17.5 mm, 9.5 mm deep")),
    ],
)
def test_what_else_differs(catalogue, model, protection, name, change):
    assert changes(from_kr_to_skr(catalogue, model, protection))[name] == change


@pytest.mark.parametrize("model", ["KR2602B", "KR4610D"])
def test_blocks_that_stand_further_apart_do_not_bolt_on(catalogue, model):
    other = from_kr_to_skr(catalogue, model)
    assert (other.fit, other.table_holes) == ("same_base", "different")


def test_another_height_does_not_bolt_on(catalogue):
    other = next(each for each in found_for(catalogue, "KR3310A-0200-0-00AT") if each.code.model == "KR30H10A")
    assert other.fit == "same_base"
    assert (changes(other)["height"], changes(other)["below_base"]) == (("33 mm", "30 mm"), ("5.2 mm", "6.9 mm"))


def test_a_flange_that_is_not_made_is_named(catalogue):
    other = found_for(catalogue, "SKR4610A-0190-0-00AV")[0]
    assert (other.code.text, changes(other)["housing"]) == ("KR4610A-0190-0-00A0", ("AV", "A0"))
    assert changes(other)["overall_length"] == ("450.5 mm", "440.5 mm")


@pytest.mark.parametrize("protection", ["none", "cover", "bellows"])
def test_holes_match_only_within_a_group_and_where_they_are_known(catalogue, protection):
    unknown = {"none": {"KR15", "KR45H"}, "cover": {"KR30H", "KR45H", "KR65", "SKR65"}, "bellows": set(catalogue.sizes)}
    for model in catalogue.models.values():
        for unit in catalogue.units(model, protection)[:1]:
            for other in substitutes(catalogue, unit.code, METRIC):
                sizes = {unit.code.size, other.code.size}
                assert other.rail_holes != "same" or any(sizes <= group for group in SAME_RAIL_HOLES)
                if sizes & unknown[protection]:
                    assert other.table_holes != "same" and other.fit != "in_place"


def test_the_page_leads_with_what_bolts_on(client):
    text = client.get("/decode?text=KR3310A-0200").text
    assert text.index("Bolts on in place") < text.index("SKR3310A-0195") < text.index("SKR3310A-0295")
    assert "The old coupling does not fit." in text
