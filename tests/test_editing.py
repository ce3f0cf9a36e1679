"""An edit changes only what the user changed, and an example reaches a project only when it is adopted."""

import pytest

from app.formats.address import write_query
from app.formats.machine_form import machine_pairs
from app.services import projects
from app.services.machines.layouts import LAYOUTS
from app.services.saved_machines import Design, NamedMachine
from app.sizing.motor import MotorChoice
from tests.pages import CODE, Page, axis, sign_in, submit
from tests.support import TRANSFER

KEPT, SAVE, SAVE_MACHINE = "KR30H06C-0420-0-16AQ", "/projects/save", "/projects/save-machine"
OWN = TRANSFER | {"speed_mm_s": 200, "masses": [{"mass_kg": 10, "z_mm": 30}]}


@pytest.fixture
def database(site):
    sign_in(site)
    site.follow_redirects = True
    return site.app.state.installation.database


def follow(site, response, words):
    return site.get(Page(response).links[words])


def opened_axis(site, database, motor=None):
    saved = axis("Infeed", KEPT, application=OWN, motor=motor)
    projects.save_axes(database, projects.Details(customer="Buyer", reference="Line 4"), [saved], "admin")
    return follow(site, site.get("/projects/1"), "Edit")


@pytest.mark.parametrize("motor", [None, MotorChoice(model="HG-KR13")])
def test_an_edit_keeps_actuator_options_and_motor(site, database, motor):
    selector = opened_axis(site, database, motor)
    assert "You are editing Infeed of the project Buyer · Line 4" in Page(selector).text
    review = follow(site, submit(site, selector, "/", mass_kg="11"), "Save to a project")
    assert "After saving Payload 10 kg 11 kg Update" in Page(review).text
    submit(site, review, SAVE, action="replace")
    saved = projects.get_axis(database, 1)
    assert (saved.order_code, saved.motor, saved.application.payload_kg) == (KEPT, motor, 11)
    site.cookies.clear()
    assert "Buyer" not in site.get(selector.url).text


def test_a_kept_actuator_that_fails_is_named_and_another_takes_its_options(site, database):
    heavy = submit(site, opened_axis(site, database), "/", mass_kg="150", z_mm="200")
    assert "is kept, but it fails" in follow(site, heavy, "Save to a project").text
    review = follow(site, heavy, "Use this one instead")
    assert f"Actuator {KEPT}" in Page(review).text and f"Keep {KEPT}" in Page(review).links
    submit(site, review, SAVE, action="replace")
    saved = projects.get_axis(database, 1)
    assert saved.order_code != KEPT and saved.order_code[-4:-2] == "16" and saved.motor is None


@pytest.mark.parametrize("row", ["KR30H10C-0320-0-00AQ", "KR3310A-0300-0-00AQ"])
def test_another_row_of_the_ranking_takes_the_saved_options(site, database, row):
    calculation = follow(site, opened_axis(site, database), row)
    submit(site, follow(site, calculation, "Save to a project"), SAVE, action="replace")
    saved = projects.get_axis(database, 1)
    assert (saved.order_code, saved.motor) == (row.replace("-00AQ", "-16AQ"), None)


def test_an_edited_machine_keeps_its_actuators_and_motors(site, database, catalogue):
    design = Design.of(catalogue, LAYOUTS["cross_table"].example)
    machine = NamedMachine(name="Table", design=design)
    projects.save_axes(database, projects.Details(customer="Buyer"), [], "admin", [machine])
    opened = follow(site, site.get("/projects/1"), "Edit")
    assert "You are editing Table of the project Buyer" in Page(opened).text
    review = follow(site, submit(site, opened, "/machine", {"masses.1.mass_kg": "200"}), "Save to a project")
    assert "Payload 10 kg 200 kg" in Page(review).text and "The machine fails" in review.text
    submit(site, review, SAVE_MACHINE, action="replace")
    saved = projects.get_machine(database, 1).design
    assert saved.choices == design.choices and saved.machine.axes == design.machine.axes


WAYS_TO_AN_EXAMPLE = {
    "first screen": ["/"],
    "calculation with no inputs": [f"/sheet/{CODE}", "See its calculation"],
    "nameplate": [f"/decode?text={CODE}", "Check this actuator against my application", "See its calculation"],
    "catalogue": ["/catalogue/KR33", "Select"],
    "another stroke": ["/?stroke_mm=100&speed_mm_s=50&acceleration_m_s2=3&mass_kg=8&y_mm=20&z_mm=60"],
    "machine": ["/machine"],
    "layout": [f"/machine?{write_query(machine_pairs(LAYOUTS['lift'].example))}"],
}


@pytest.mark.parametrize("way", WAYS_TO_AN_EXAMPLE)
def test_an_example_is_saved_only_when_it_is_adopted(site, database, way):
    start, *clicks = WAYS_TO_AN_EXAMPLE[way]
    shown = site.get(start)
    for words in [*clicks, "Save to a project"]:
        shown = follow(site, shown, words)
    assert Page(shown).links["Quote it as a spare part, without sizing"].startswith("/quotes/new?text=")
    address = SAVE_MACHINE if start.startswith("/machine") else SAVE
    refused = submit(site, shown, address, action="add", name="X", customer="Buyer")
    assert refused.status_code == 422 and not projects.project_page(database).rows
    submit(site, refused, address, action="add", adopt="1")
    assert len(projects.project_page(database).rows) == 1


def test_an_old_project_is_found_while_saving_and_a_search_saves_nothing(site, database):
    for number in range(52):
        projects.save_axes(database, projects.Details(customer="Oldest" if number == 0 else "Later"), [], "admin")
    form = site.get(f"{SAVE}/{CODE}?stroke_mm=100&speed_mm_s=50&acceleration_m_s2=3&mass_kg=1")
    assert "only the latest" in form.text
    found = submit(site, form, SAVE, action="add", name="Mine", search="oldest")
    assert Page(found).form(SAVE)["project"] == "1" and not projects.get_project(database, 1).axes
    submit(site, found, SAVE, action="add")
    assert [each.name for each in projects.get_project(database, 1).axes] == ["Mine"]
