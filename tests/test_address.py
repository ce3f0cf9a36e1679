"""The address holds the whole application, and nothing in it is misread in silence."""

import io
import random
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from app.formats import fields
from app.formats.address import query_for
from app.formats.form import Form
from app.formats.form_edits import edited
from app.services.presets import PRESETS
from app.sizing.application import Application
from app.sizing.motor import MotorChoice
from tests.pages import Page, submit
from tests.support import TRANSFER, TRANSFER_QUERY, cycle, json_lines, varied_job


@pytest.mark.parametrize("system", ["mm", "in"])
def test_an_application_survives_its_address(system):
    for application in [
        *PRESETS.values(),
        *(Application.model_validate(varied_job(random.Random(n))) for n in range(60)),
    ]:
        form = Form.of_query(query_for(application, None, system))
        assert form.application == Form.of_query(form.query).application == application


def test_a_motor_survives_its_address():
    ratings = {
        "rated_torque_nm": 0.32,
        "peak_torque_nm": 1.1,
        "rotor_inertia_1e4_kgm2": 0.05,
        "rated_rpm": 3000,
        "max_rpm": 5000,
    }
    motor = MotorChoice(model="A&B #1", ratings=ratings, coupling_inertia_1e4_kgm2=0.01)
    assert Form.of_query(query_for(Application.model_validate(TRANSFER), motor, "in")).motor == motor


@pytest.mark.parametrize("seed", range(12))
def test_the_page_sends_back_the_application_that_it_shows_also_through_inches(client, seed):
    application = Application.model_validate(varied_job(random.Random(seed)))
    response = client.get(f"/?{query_for(application)}")
    for action in "units:in", "sort:mass", "units:mm", "units:in", "":
        response = submit(client, response, "/", action=action)
    assert Form.of_query(response.url.query.decode()).application == application


def test_a_bare_number_is_inches_only_when_typed_in_the_inch_display(client):
    assert Form.of_query(f"{TRANSFER_QUERY}&units=in").application.stroke_mm == 300
    response = submit(client, client.get(f"/?{TRANSFER_QUERY}&units=in"), "/", stroke_mm="12", mass_kg="22")
    assert (response.url.params["stroke_mm"], response.url.params["mass_kg"]) == ("12 in", "22 lb")


def test_the_largest_cycle_works(client):
    rng = random.Random(1)
    loads = [
        {"name": f"Load {n} " + "é" * 80, "z_mm": rng.random(), "moves": list(range(1 + n % 2, 201, 2))}
        for n in range(50)
    ]
    job = {
        "moves": cycle(rng, 200),
        "masses": [load | {"mass_kg": rng.random() / 5} for load in loads],
        "forces": [load | {"fz_n": 1} for load in loads],
    }
    query = query_for(application := Application.model_validate(job))
    assert query.startswith("z=") and len(query) < 16_000
    response = submit(client, client.get(f"/?{query}"), "/")
    assert Form.of_query(response.url.query.decode()).application == application
    assert "Passes every check" in client.get(Page(response).links["Calculation and options"]).text


@pytest.mark.parametrize(
    ("extra", "field"),
    [
        ("mas_kg=80", "mas_kg"), ("mass_kg=80", "mass_kg"), ("masses.1.mass_kg=80", "mass_kg"),
        ("move_time_s=1", "move_time_s"), ("series=", "series"),
        ("orientation=sideways", "orientation"), ("orientation=vertical&incline_deg=5", "incline_deg"),
        ("masses.2.z_mm=50", "masses.2.mass_kg"), ("masses.51.mass_kg=1", "masses.51.mass_kg"), ("units=feet", "units"),
        ("forces.1.fx_n=5&forces.1.moves=3", "forces.1.moves"), ("forces.1.z_mm=5", "forces.1.fx_n"),
        ("cycles_per_minute=100", "cycles_per_minute"), ("protection=bellows&lubricator=QZ", "lubricator"),
    ],
)  # fmt: skip
def test_a_doubtful_address_gives_no_ranking_and_stays_so_on_reload(client, extra, field):
    form = Form.of_query(f"{TRANSFER_QUERY}&{extra}")
    assert form.application is None and field in form.errors
    assert Form.of_query(form.query).application is None
    text = Page(client.get(f"/?{TRANSFER_QUERY}&{extra}")).text
    assert form.errors[field] in text and "Smallest that fits" not in text


def test_a_link_that_was_cut_short_says_so(client):
    query = query_for(Application(moves=cycle(random.Random(1), 100)))
    assert "cut short" in client.get(f"/?{query[:-20]}").text


def test_loads_follow_their_moves_when_the_cycle_is_edited():
    form = Form.of_query(query_for(PRESETS["Pick and place"]))
    moved = edited(form, "up:moves:2")[0].application
    assert [move.distance_mm for move in moved.moves] == [-200, 350, -150]
    assert moved.masses[1].moves == (1, 3)
    assert edited(form, "remove:moves:1")[0].texts["masses.2.moves"] == "1-2"


def test_a_force_that_loses_its_only_move_is_flagged():
    form, _ = edited(Form.of_query(query_for(PRESETS["Pressing"])), "remove:moves:2")
    assert "forces.1.moves" in form.errors


def test_switching_the_way_of_giving_the_motion_keeps_what_was_typed(client):
    response = submit(client, client.get("/"), "/", action="motion:cycle", stroke_mm="250")
    assert Page(response).form("/")["moves.2.distance_mm"] == "-250"
    assert Page(submit(client, response, "/", action="motion:speed")).form("/")["speed_mm_s"] == "400"


NAMES = [
    *fields.SCALARS,
    *fields.PAYLOAD,
    *fields.MOTOR,
    "z",
    "unit",
    "units",
    "typed",
    "motion",
    "exact",
    "axis",
    "action",
]
NAMES += [f"{group}.{n}.{name}" for group, names in fields.GROUPS.items() for name in names for n in (1, 2)]
TEXTS = [
    "",
    "0",
    "-1",
    "1e5",
    "1e308",
    "1e-320",
    "in",
    "cycle",
    "time",
    "1,2",
    "mm:1e308",
    "add:moves",
    "remove:masses:1",
    "HG-KR13",
]


@given(st.dictionaries(st.sampled_from(NAMES), st.one_of(st.sampled_from(TEXTS), st.text(max_size=8)), max_size=4))
def test_any_address_or_form_gets_a_page(client, changes):
    data = dict(pair.split("=") for pair in TRANSFER_QUERY.split("&")) | changes
    for response in (
        client.get(f"/?{urlencode(data)}"),
        client.get(f"/sheet/KR3310A-0300-0-00A0?{urlencode(data)}"),
        client.post("/", data=data),
    ):
        assert response.status_code in (200, 422)


@pytest.mark.parametrize("link", json_lines("released_links.jsonl"), ids=lambda link: link["name"])
def test_a_released_link_still_opens(client, link):
    assert Form.of_query(link["link"].partition("?")[2]).application == Application.model_validate(link["application"])
    # The pick is the same actuator, and now has its motor's flange in place of A0.
    shows = link["shows"].removesuffix("A0") if link["shows"].startswith("Smallest") else link["shows"]
    assert shows in Page(client.get(link["link"])).text


def test_a_doubtful_number_stays_doubtful_when_the_units_change(client):
    in_inches = submit(client, client.get("/"), "/", action="units:in", stroke_mm="1.200")
    assert "can mean 1200 or 1.2" in submit(client, in_inches, "/").text


def test_a_cycle_that_was_never_edited_follows_the_short_form(client):
    back = submit(client, submit(client, client.get("/"), "/", action="motion:cycle"), "/", action="motion:speed")
    again = submit(client, back, "/", action="motion:cycle", stroke_mm="600")
    assert Page(again).form("/")["moves.1.distance_mm"] == "600"


def test_the_report_of_the_largest_cycle_has_every_phase_and_its_whole_link(client):
    rng = random.Random(2)
    moves = [move | {"speed_mm_s": rng.uniform(50, 400), "dwell_s": rng.random()} for move in cycle(rng, 200)]
    job = {"moves": moves, "masses": [{"mass_kg": rng.random(), "z_mm": rng.random()} for _ in range(50)]}
    content = client.post("/api/v1/reports", json={"application": job, "order_code": "KR3310A-0300-0-00A0"}).content
    reader = PdfReader(io.BytesIO(content))
    link = reader.pages[0]["/Annots"][0].get_object()["/A"]["/URI"]
    assert len(link) > 8000 and Form.of_query(link.partition("?")[2]).application == Application.model_validate(job)
    assert "200 dwell" in reader.pages[-1].extract_text()
