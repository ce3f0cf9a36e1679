"""A machine in a project and in a quote, on both databases."""

import gzip

import pytest

from app.catalogue.records import TeamMotor
from app.formats.axis_sheet import MAX_QUANTITY
from app.formats.machine_form import MachineForm, machine_query
from app.services import projects
from app.services.quotes.lifecycle import get_quote
from app.services.quotes.papers import _statement
from app.services.saved_machines import Choice, Design, NamedMachine
from app.sizing.machines.model import Machine
from app.storage.backup import backup, restore
from tests.pages import Page, pdf_pages, ready_to_quote, submit
from tests.pseudo import english_on
from tests.support import DATA, json_lines

EXAMPLES = json_lines("machines.jsonl")
CROSS, GANTRY = (Machine.model_validate(EXAMPLES[number]["machine"]) for number in (0, 3))
SAVE, PROJECT, QUOTE = "/projects/save-machine", "/projects/1", "/quotes/1"


@pytest.fixture
def desk(desk):
    ready_to_quote(desk.installation)
    return desk


def changed(machine, index, **fields):
    given = machine.given()
    given["axes"][index] |= fields
    return Machine.model_validate(given)


def save(desk, machine, **typed):
    form = desk.get(f"{SAVE}?{machine_query(machine)}&project=1")
    return submit(desk, form, SAVE, **{"action": "add", "name": "Loader", "adopt": "1"} | typed)


def press(desk, path, action, changes=None, **more):
    return submit(desk, desk.get(path), path, changes, action=action, **more)


def quote(desk):
    return get_quote(desk.database, desk.installation.catalogue, 1)


def reopened(desk):
    path, query = Page(desk.get(PROJECT)).links["Edit"].split("?")
    assert path == "/machine"
    return MachineForm.of_query(query)


def priced(desk):
    prices = {f"{line.key}.price": "100" for line in quote(desk).draft.machines}
    press(desk, QUOTE, "save", prices)


def test_a_machine_is_reopened_with_its_actuators_and_a_second_editor_is_told(desk):
    assert "Fill this in" in save(desk, GANTRY, name="").text
    assert save(desk, GANTRY).status_code == 303
    form = reopened(desk)
    design = projects.get_machine(desk.database, 1).design
    assert design.machine == GANTRY and form.machine.given() == design.pinned().given()
    assert "pinned" not in desk.get(PROJECT).text
    first, second = (desk.get(f"{SAVE}?{form.query}") for _ in range(2))
    assert submit(desk, first, SAVE, action="replace", quantity="2").status_code == 303
    refused = submit(desk, second, SAVE, action="replace", quantity="5")
    assert refused.status_code == 409 and "It is now “Loader”, 2 ×" in Page(refused).text
    submit(desk, refused, SAVE, action="add")
    assert [machine.quantity for machine in projects.get_project(desk.database, 1).machines] == [2, 5]


def test_bad_input_saves_nothing(desk):
    for query in "axes.1.stroke_mm=long", f"{machine_query(CROSS)}&axes.1.order_code=KR99":
        assert desk.get(f"{SAVE}?{query}").headers["location"].startswith("/machine?")
    assert save(desk, CROSS, design="cut").status_code == 422
    assert "A machine with a pair" in save(desk, GANTRY, quantity=str(MAX_QUANTITY)).text
    assert not projects.get_project(desk.database, 1).machines


def test_rename_duplicate_remove_and_search(desk):
    save(desk, CROSS)
    press(desk, PROJECT, "copy-machine:1", {"machines.1.name": "Täble", "machines.1.quantity": "3"})
    press(desk, PROJECT, "remove-machine:1")
    press(desk, PROJECT, "duplicate")
    copy = projects.get_project(desk.database, 2)
    assert [(machine.name, machine.quantity) for machine in copy.machines] == [("Täble (copy)", 3)]
    assert len(copy.axes) == 1
    for words, count in ("TÄBLE", 2), ("kr30h06a-0300", 2), ("Loader", 0):
        assert len(projects.project_page(desk.database, words).rows) == count


def keep(desk, *codes):
    """Saves the cross table as if an earlier catalogue had chosen these."""
    design = Design(machine=CROSS, choices=[Choice(order_code=code) for code in codes])
    projects.save_axes(desk.database, 1, [], "admin", [NamedMachine(name="Old", design=design)])


def test_the_saved_actuator_stays_when_another_would_be_chosen_and_the_pin_is_announced(desk):
    upper = Design.of(desk.installation.catalogue, CROSS).choices[1].order_code
    keep(desk, "KR4610A-0390-0-00A0", upper)
    assert "Edit opens with axis X pinned" in Page(desk.get(PROJECT)).text
    assert [axis.order_code for axis in reopened(desk).machine.axes] == ["KR4610A-0390-0-00A0", upper]
    press(desk, PROJECT, "quote")
    assert [line.order_code for line in quote(desk).offer.lines[:2]] == ["KR4610A-0390-0-00A0", upper]


@pytest.mark.parametrize("upper", [None, "KR9910A-0300-0-00A0"])
def test_nothing_takes_the_place_of_a_missing_actuator_and_its_carrier_is_not_judged(desk, upper):
    keep(desk, "KR4610A-0390-0-00A0", upper)
    text = Page(desk.get(PROJECT)).text
    assert "X KR4610A-0390-0-00A0 ✗ Not sized" in text and f"Y {upper or '–'} ✗ No actuator" in text
    press(desk, PROJECT, "quote")
    priced(desk)
    assert "“Old · Y” has no actuator" in press(desk, QUOTE, "issue").text and quote(desk).row["status"] == "draft"


def test_a_quote_has_a_line_and_an_annex_for_each_axis_and_two_actuators_for_a_pair(desk):
    save(desk, GANTRY, quantity="3")
    press(desk, PROJECT, "quote")
    priced(desk)
    assert not quote(desk).project_differs
    assert press(desk, QUOTE, "issue").status_code == 303
    offer = quote(desk).offer
    assert [(line.name, line.quantity) for line in offer.lines] == [
        ("Loader · X", 6), ("Loader · Y", 3), ("Loader · Z", 3), ("X", 1),
    ]  # fmt: skip
    assert offer.totals.subtotal == 12 * 100 + 800
    for line, axis in zip(offer.lines, EXAMPLES[3]["axes"], strict=False):
        assert line.order_code[:-2] == axis["chosen"]["order_code"][:-2]
        assert offer.results[line.key]["static_safety"] == pytest.approx(axis["chosen"]["static_safety"], rel=1e-4)
    text = " ".join(pdf_pages(desk.get(f"{QUOTE}/quote.pdf").content))
    assert all(f"Annex to position {n}: {line.name}" in text for n, line in enumerate(offer.lines, 1))
    assert "Brackets and their bolts" in text
    machine_alone = offer.model_copy(update={"lines": offer.lines[:3]})
    assert ["Deflection of a rail that" in _statement(each, True) for each in (offer, machine_alone)] == [True, False]
    assert ["<svg" in str(annex["blocks"][0]) for annex in offer.annexes] == [True, False, False, False]


def test_a_failing_axis_needs_the_tick(desk):
    save(desk, changed(CROSS, 0, order_code="SKR2001A-0030-0-00A0"))
    assert "X SKR2001A-0030-0-00A0 ✗ Stroke" in Page(desk.get(PROJECT)).text
    press(desk, PROJECT, "quote")
    priced(desk)
    assert "Tick the box" in press(desk, QUOTE, "issue").text
    assert press(desk, QUOTE, "issue", accept_failing="on").status_code == 303


def test_a_draft_follows_the_machine_only_when_asked_and_keeps_what_was_typed(desk):
    save(desk, CROSS)
    press(desk, PROJECT, "quote")
    press(desk, QUOTE, "remove:machines.1-2", {"machines.1-1.name": "Base", "machines.1-1.price": "7"})
    press(desk, PROJECT, "save", {"machines.1.quantity": "4"})
    assert quote(desk).project_differs and [line.quantity for line in quote(desk).draft.machines] == [1]
    press(desk, QUOTE, "refresh")
    lines = [(line.name, line.quantity, line.price) for line in quote(desk).draft.machines]
    assert lines == [("Base", 4, 7), ("Loader · Y", 4, None)]


def test_a_released_database_takes_machines_and_a_backup_brings_them_back(installation, tmp_path):
    (released := tmp_path / "released.db").write_bytes(gzip.decompress((DATA / "released-1.0.0.db.gz").read_bytes()))
    database = installation.database
    restore(database, released)
    machine = NamedMachine(name="Loader", design=Design.of(installation.catalogue, GANTRY, "in"))
    projects.save_axes(database, 1, [], "admin", [machine])
    backup(database, path := tmp_path / "saved.db")
    restore(database, released)
    assert not projects.get_project(database, 1).machines
    restore(database, path)
    projects.save_axes(database, 1, [], "admin", [machine])
    project = projects.get_project(database, 1)
    assert [saved.stored() for saved in project.machines] == [machine.stored()] * 2 and len(project.axes) == 2


def test_its_pages_are_marked_for_translation(desk, pseudo):
    keep(desk, "KR4610A-0390-0-00A0", "SKR2001A-0030-0-00A0")
    pseudo(desk)
    typed = ["Buyer", "Old", "admin"]
    for path in PROJECT, f"{SAVE}?{machine_query(CROSS)}":
        assert not english_on(desk.get(path), typed)


def test_the_saved_motor_stays_and_fails_when_the_team_lowers_its_ratings(catalogue):
    design = Design.of(catalogue, CROSS)
    saved = design.choices[0]
    # The lower axis needs 0.127 N·m at its peak.
    later = catalogue.with_team_motors((TeamMotor(saved.motor.model, "Maker", 50, 0.01, 0.03, 0.05, 3000, 6000),))
    assert Design.of(later, CROSS).choices[0].motor != saved.motor
    lower = design.calculations(later)[0]
    assert (lower.code.text, lower.motor) == (saved.order_code, saved.motor) and lower.failures


def test_options_changed_in_a_draft_reach_the_axes_below(desk):
    save(desk, CROSS)
    press(desk, PROJECT, "quote")
    before = quote(desk).draft
    upper = before.machines[1]
    opened = desk.get(press(desk, QUOTE, f"options:{upper.key}").headers["location"])
    assert submit(desk, opened, QUOTE, {"options.protection": "cover"}).status_code == 303
    press(desk, QUOTE, "refresh")
    after = quote(desk)
    covered = upper.order_code[:-4] + "1" + upper.order_code[-3:]
    assert covered != upper.order_code and after.offer.lines[1].order_code == covered and not after.project_differs
    lives = [
        d.calculations(desk.installation.catalogue)[0].evaluation.check("guide_life") for d in (before, after.draft)
    ]
    assert lives[1].value < lives[0].value
