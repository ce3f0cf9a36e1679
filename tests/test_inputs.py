"""Every field of the application survives every way in, and shows in the calculation. A new field is tested unasked."""

import re
from pathlib import Path

import pytest
from pydantic import ValidationError

from app.formats.address import query_for, text_of
from app.formats.axis_sheet import read_axes
from app.formats.columns.axis_answers import axis_options
from app.formats.fields import GROUPS, SCALARS
from app.formats.form import Form
from app.services import projects
from app.services.calculation import Calculation
from app.services.sheet import brief, inputs
from app.sizing.application import Application, Force, Mass, Move
from app.sizing.factors import DEFAULT_LIFE_KM, DEFAULT_STATIC_SAFETY, RELIABILITY_FACTORS
from app.storage.database import Database
from tests.pages import CODE, axis, submit

ROWS = {"masses": Mass, "forces": Force, "moves": Move}
FIELDS = [name for name in Application.model_fields if name not in ROWS]
ROW_FIELDS = [f"{group}.{name}" for group, model in ROWS.items() for name in model.model_fields]
PROFILES = [{"speed_mm_s": 200, "acceleration_m_s2": 2}, {"move_time_s": 3}, {"speed_mm_s": 200}]
SETTINGS = [{}, {"orientation": "vertical"}]
"""A field that is valid with none of these needs one more."""


def values_for(field):
    if field.choices:
        return [[value] if field.kind == "many" else value for value in field.choices if value != field.default]
    return {"text": ["Gripper 7"], "move_numbers": [[2]], "many": [["Mitsubishi Electric"]]}.get(
        field.kind, [1.75, 0.75, 7]
    )


def jobs_with(place):
    """Jobs in which the field has a value of its own, each with the same job without it."""
    group, _, name = place.rpartition(".")
    for value in values_for(GROUPS[group][name] if group else SCALARS[name]):
        for profile in PROFILES:
            for setting in SETTINGS:
                job = {"masses": [{"mass_kg": 2}], "stroke_mm": 100, **profile, **setting}
                if not group:
                    yield job | {name: value}, job
                elif group == "moves":
                    del job["stroke_mm"]
                    job = {key: one for key, one in job.items() if key not in profile}
                    plain = [profile | {"distance_mm": distance} for distance in (100, -100)]
                    own = [
                        move | {name: value * sign if name == "distance_mm" else value}
                        for move, sign in zip(plain, (1, -1), strict=True)
                    ]
                    yield job | {"moves": own}, job | {"moves": plain}
                else:
                    row = {"masses": {"mass_kg": 2}, "forces": {"fx_n": 5}}[group]
                    yield job | {group: [row | {name: value}]}, job | {group: [row]}


def example(place):
    for job, without in jobs_with(place):
        try:
            return Application.model_validate(job), without
        except ValidationError:
            continue
    raise AssertionError(f"No valid example has {place}")


def test_every_field_has_a_declaration():
    assert sorted(SCALARS) == sorted(FIELDS)
    assert sorted(f"{group}.{name}" for group, names in GROUPS.items() for name in names) == sorted(ROW_FIELDS)


@pytest.mark.parametrize("place", FIELDS + ROW_FIELDS)
def test_a_field_survives_the_link_and_the_update_button(client, place):
    application = example(place)[0]
    for system in "mm", "in":
        assert Form.of_query(query_for(application, None, system)).application == application
    updated = submit(client, client.get(f"/?{query_for(application)}"), "/")
    assert Form.of_query(updated.url.query.decode()).application == application


@pytest.mark.parametrize("name", FIELDS)
def test_a_field_is_a_column_of_a_spreadsheet_and_on_its_menu(name):
    application = example(name)[0]
    cells = {key: text_of(SCALARS[key], value) for key, value in application.given().items() if key != "masses"}
    text = "\n".join(",".join(line) for line in ([*cells, "mass_kg"], [*cells.values(), "2"]))
    assert Application.model_validate(read_axes(text.encode()).axes[0].application) == application
    assert name in {answer.partition(":")[0] for answers in axis_options().values() for answer in answers}


def test_every_field_survives_in_a_saved_axis(sqlite_url):
    applications, database = [example(place)[0] for place in FIELDS + ROW_FIELDS], Database(sqlite_url)
    saved = projects.save_axes(
        database, projects.Details(customer="A"), [axis(application=a) for a in applications], ""
    )
    assert [Form(one.pairs()).application for one in projects.get_project(database, saved).axes] == applications
    database.close()


@pytest.mark.parametrize("place", [name for name in FIELDS if not SCALARS[name].declared.filters] + ROW_FIELDS)
def test_a_field_is_listed_in_the_calculation_and_in_a_quotes_annex(catalogue, place):
    application, without = example(place)
    calculation = Calculation.of(catalogue, application, CODE)
    listed = [inputs.given(calculation), *inputs.load_tables(calculation)]
    assert all(block in inputs.section(calculation).blocks for block in listed)
    annex = brief.brief(calculation)
    assert all(table in annex for table in listed[1:])
    assert all(f"{label}: {value}" in annex[0].rows[0][1] for label, value, _ in listed[0].rows)
    try:
        other = Calculation.of(catalogue, Application.model_validate(without), CODE)
    except ValidationError:  # The field stands in for another, so the job is not whole without it.
        group, _, name = place.rpartition(".")
        assert (GROUPS[group] if group else SCALARS)[name].label in str(listed)
    else:
        assert listed != [inputs.given(other), *inputs.load_tables(other)]


def test_the_manual_names_every_field():
    manual = (Path(__file__).parent.parent / "docs" / "interfaces.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`(\w+)`", manual.partition("## The application")[2].partition("\n## ")[0]))
    assert {place.rpartition(".")[2] for place in FIELDS + ROW_FIELDS} - named == set()


def test_the_defaults_that_are_shown_are_the_methods():
    assert float(SCALARS["min_life_km"].declared.default) == DEFAULT_LIFE_KM
    safety = SCALARS["min_static_safety"].declared
    assert float(safety.default) == float(safety.assumed[0]) == DEFAULT_STATIC_SAFETY
    assert list(SCALARS["reliability_percent"].choices) == list(RELIABILITY_FACTORS)
