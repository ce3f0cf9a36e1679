"""Mangled input to the readers and forms of machines, motors and quotes gets an answer or a message, never a crash."""

import math
import random
import shutil
from urllib.parse import parse_qsl, urlencode

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st

from app.catalogue.reader import read_order_code
from app.errors import UserError
from app.formats.machine_form import MachineForm, machine_query, names
from app.formats.motor_list.sheet import motor_file, read_motors
from app.formats.number_list import read_number_list
from app.formats.pull_out import read_curve, write_curve
from app.i18n import LANGUAGES, speaking
from app.services import projects
from app.services.company import get_company
from app.services.logos import logo_of
from app.services.quotes import editing, lifecycle
from app.services.saved_machines import Design, NamedMachine
from app.settings import Settings
from app.sizing.machines.model import Machine
from app.web.app import create_app
from app.web.language import negotiated
from tests.pages import CODE, Page, axis, ready_to_quote, sign_in, submit
from tests.sample_pictures import jpeg, png
from tests.support import TRANSFER, json_lines
from tests.test_motor_lists import HEAD, OWN

MACHINES = [Machine.model_validate(line["machine"]) for line in json_lines("machines.jsonl")]
ODD = [
    "", " ", "0", "-1", "1", "2", "50", "0.001", "1,5", "1.200", "99999", "1e308", "1e-320", "9" * 40, "nan", "inf",
    "²", "٣", "１２", "\0", "\n", "\t", ";", '"', "<b>", "{x}", "%s", "\u202e", "株式会社", "😀", "true", "false",
]  # fmt: skip
MACHINE_WORDS = [
    "+X", "-Y", "+Z", "-Z", "table", "both_ends", "far_end", "cycle", "time", "in", "always", "dwell", "bellows", "QZ",
    "SKR", "P", "HG-KR13", CODE, "KR1501A-0025-0-00A0",
]  # fmt: skip
MACHINE_NAMES = [
    "units", "typed_in", "project", "machine", "lists", "axes.4.along", "axes.2.motion", "option.1.grade",
    *names.OF_MACHINE,
    *(name for group in ("axes", "masses", "forces", "axes.1.moves") for number in (1, 2)
      for name in names.names_of(group, number).values()),
]  # fmt: skip
MACHINE_ACTIONS = [
    "", f"pin:axes.1:{CODE}", "add:axes:first",
    "add:axes", "add:masses", "add:forces", "add:axes.1.moves", "remove:axes:1", "remove:axes:9", "remove:masses:1",
    "remove:axes:²", "options:axes.1", "units:in", "layout:cross_table", "layout:", "motion:axes.1:cycle", "add:", ":",
]  # fmt: skip

seeds, languages = st.integers(0, 2**32), st.sampled_from(list(LANGUAGES))
odd_texts = st.sampled_from(ODD) | st.text(max_size=8)
machine_changes = st.dictionaries(
    st.sampled_from(MACHINE_NAMES), st.sampled_from(MACHINE_WORDS) | odd_texts, max_size=3
)
slow = settings(max_examples=settings.default.max_examples // 10)
"""For what draws a page or a PDF each time."""


def mangled(seed, original):
    rng, content = random.Random(seed), bytearray(original)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(content) + 1)
        content[at : at + rng.choice([0, 1, 1, 4])] = rng.choice([rng.choice(ODD).encode(), rng.randbytes(1)])
    return bytes(content)


def mangled_text(seed, original):
    return mangled(seed, original.encode()).decode(errors="replace")


@pytest.fixture(scope="module")
def team(fresh_file, tmp_path_factory):
    """Signed in, with a project to quote. It is shared, as a fuzzer cannot have a new one for each example."""
    path = shutil.copy(fresh_file, tmp_path_factory.mktemp("desk"))
    with TestClient(create_app(Settings(f"sqlite:///{path}")), follow_redirects=False) as client:
        sign_in(client)
        installation = client.app.state.installation
        client.database = installation.database
        ready_to_quote(installation)
        machine = NamedMachine(name="Loader", design=Design.of(installation.catalogue, MACHINES[0], "mm"))
        buyer, axes = projects.Details(customer="Buyer"), [axis(motor={"model": "HG-KR13"})]
        client.project = projects.save_axes(client.database, buyer, axes, "admin", [machine])
        yield client


@given(seeds, languages, st.sampled_from(["mm", "in"]), st.sampled_from(["\n", "; "]), st.booleans())
def test_a_pull_out_curve(seed, language, system, between, has_headings):
    lines = ["Speed (rpm)\tTorque (N·cm)"] if has_headings else []
    text = between.join([*lines, "0 1.2", "600\t0.85", "1200 rpm 0.4 N·m"][: 3 + seed % 2])
    try:
        with speaking(language):
            points = read_curve(mangled_text(seed, text), system)
    except UserError as error:
        assert str(error)
    else:
        assert all(0 <= value < math.inf for point in points for value in point.values())
        assert len(read_curve(write_curve(points))) == len(points)


@given(seeds, languages)
def test_pasted_model_numbers(catalogue, seed, language):
    text = mangled_text(seed, f"3 x {CODE}\nKR3310A+400L0-0000\t2 pcs\nSKR3310A-QZA-0180-P1-1EAQ (数量: 4)")
    with speaking(language):
        entries, bad = read_number_list(catalogue, text)
    assert all(line.reason for line in bad) and len(entries) + len(bad) <= len(text.splitlines())
    for entry in entries:
        assert entry.quantity >= 1 and read_order_code(catalogue, entry.order_code)[0].text == entry.order_code


@given(seeds, languages, st.sampled_from(["heading", "row", "xlsx"]))
def test_a_list_of_motors(catalogue, seed, language, part):
    head, row = HEAD.encode(), OWN.encode()
    if part == "xlsx":
        data = mangled(seed, motor_file(catalogue, read_motors(catalogue, head + b"\n" + row).motors, "xlsx"))
    else:
        data = b"\n".join([mangled(seed, head), row] if part == "heading" else [head, mangled(seed, row)])
    try:
        with speaking(language):
            sheet = read_motors(catalogue, data)
    except UserError as error:
        assert str(error)
    else:
        assert sheet.motors or sheet.problems
        assert all(0 < motor.rated_torque_nm <= motor.peak_torque_nm < math.inf for motor in sheet.motors)


@given(seeds, st.sampled_from(MACHINES), machine_changes, languages)
def test_a_machines_link_is_refused_or_reads_back(seed, machine, changes, language):
    query = urlencode(dict(parse_qsl(machine_query(machine))) | changes)
    with speaking(language):
        try:
            form = MachineForm.of_query(mangled_text(seed, query) if seed % 2 else query)
        except UserError as error:
            assert str(error)
            return
        if form.machine:
            assert MachineForm.of_query(form.query).machine == form.machine


@slow
@given(st.sampled_from(MACHINES), machine_changes, st.sampled_from(MACHINE_ACTIONS), languages, st.data())
def test_a_machines_pages(client, machine, changes, action, language, data):
    form, headers = dict(parse_qsl(machine_query(machine))) | changes, {"Accept-Language": language}
    path = data.draw(st.sampled_from(["/machine", "/machine/axes/1", "/machine/model.step"]))
    assert client.get(path, params=form, headers=headers).status_code in (200, 422)
    assert client.post("/machine", data=form | {"action": action}, headers=headers).status_code in (200, 422)


@settings(max_examples=settings.default.max_examples // 30)
@given(odd_texts, languages, st.sampled_from(["mm", "in"]), st.sampled_from(["a4", "letter"]), st.booleans())
def test_a_report_in_any_language_with_any_name(client, name, language, units, paper, of_machine):
    """Few of the bodies that schemathesis makes are whole enough to be typeset."""
    loads, body = {"masses": [{"mass_kg": 8, "name": name}]}, {"language": language, "units": units, "paper": paper}
    if of_machine:
        response = client.post("/api/v1/machine-reports", json=body | {"machine": MACHINES[0].given() | loads})
    else:
        response = client.post("/api/v1/reports", json=body | {"application": TRANSFER | loads, "order_code": CODE})
    assert response.content.startswith(b"%PDF") or response.json()["detail"][0]["loc"][-1] == "name"


@slow
@given(st.data(), languages, st.sampled_from(["save", "issue", "lines", "customer", "refresh", "options:", "motor:"]))
def test_a_drafts_form(team, data, language, action):
    quote_id = lifecycle.create_quote(team.database, team.project, "admin")
    path, headers = f"/quotes/{quote_id}", {"Accept-Language": language}
    form, before = Page(team.get(path, headers=headers)).form(path), editing.stored_draft(team.database, quote_id)[1]
    keys = [line.key for line in before.lines]
    free = [f"extras.a.{name}" for name in ("name", "quantity", "price", "cost", "discount_percent")]
    fields = [*keys_of(form), *free, "options.line", "options.code", "options.grade"]
    texts = odd_texts | st.sampled_from([CODE, "JPY", "ja", "-5", *keys])
    changes = data.draw(st.dictionaries(st.sampled_from(fields), texts, max_size=3))
    if action.endswith(":"):
        action += data.draw(texts)
    response = team.post(path, data=form | changes | {"action": action}, headers=headers)
    assert response.status_code in (303, 409, 422)
    if response.status_code == 303:
        assert team.get(response.headers["location"], headers=headers).status_code == 200
    elif action != "issue":
        assert editing.stored_draft(team.database, quote_id)[1] == before


def keys_of(form):
    """Without the token, and the empty line, whose id is random."""
    return [name for name in form if name != "csrf" and not name.startswith("extras.")]


@slow
@given(seeds, st.sampled_from([png(), png(1, 1), jpeg()]))
def test_a_logo_is_refused_or_stored_as_it_came(team, seed, picture):
    content, before = mangled(seed, picture), get_company(team.database)[0]
    response = team.post("/company", data=Page(team.get("/company")).form("/company"), files={"file": ("a", content)})
    after = get_company(team.database)[0]
    if response.status_code == 303:
        assert logo_of(team.database, after.logo).content == content
    else:
        assert (response.status_code, after) == (422, before)


@slow
@given(st.data(), st.sampled_from(["/customers/new", "/motors/edit", "/quotes/new"]))
def test_the_other_forms_of_the_desk(team, data, path):
    page = team.get(path, params={"model": "HG-KR13", "text": CODE})
    changes = data.draw(st.dictionaries(st.sampled_from(keys_of(Page(page).form(path))), odd_texts, max_size=3))
    assert submit(team, page, path, {"name": "Acme"} | changes).status_code in (303, 409, 422)


@given(seeds, st.sampled_from(["de-AT,de;q=0.9,en;q=0.8", "zh-Hant-TW, zh;q=0.5, *;q=0", "ja"]))
def test_any_wish_for_a_language_gets_one_of_ours(client, seed, wish):
    header = mangled(seed, wish.encode())
    assert negotiated(header.decode("latin-1")) in LANGUAGES
    if seed % 10 == 0:
        response = client.get("/decode", headers={"Accept-Language": header, "Cookie": b"selector_language=" + header})
        assert any(f'<html lang="{code}' in response.text for code in LANGUAGES)
