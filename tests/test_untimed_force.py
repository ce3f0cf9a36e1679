"""A force at standstill with no dwell is missing from the RMS torque, and every page that proposes a motor says so."""

import pytest

from app.formats.axis_sheet import read_axes
from app.services import batch
from tests.pages import Page, pdf_pages, submit
from tests.test_machine_verdict import typed_into

CAUTION = "so the motor's heating (RMS torque) leaves it out"
PRESS = "orientation=vertical&stroke_mm=150&speed_mm_s=100&acceleration_m_s2=1&mass_kg=12&gear_ratio=3"
FORCE = "forces.1.fx_n=-1500&forces.1.when=dwell"


@pytest.mark.parametrize("path", ["/", "/sheet/SKR4620C-0220-0-00A0"])
@pytest.mark.parametrize(
    ("inputs", "cautioned"),
    [
        (FORCE, True),
        (f"{FORCE}&dwell_s=2", False),
        (f"{FORCE}&cycles_per_minute=5", False),
        (f"{FORCE}&cycles_per_minute=5&forces.1.moves=1", True),
        ("forces.1.fx_n=-1500", False),
    ],
)
def test_the_selector_and_the_calculation_say_so(client, path, inputs, cautioned):
    text = Page(client.get(f"{path}?{PRESS}&{inputs}")).text
    assert "Static safety" in text and (CAUTION in text) == cautioned


def test_a_machine_says_so_for_the_axis_that_pushes(client):
    query = typed_into(client, "lift", {}).url.query.decode()
    query += "&forces.1.fz_n=100&forces.1.when=dwell"
    assert Page(client.get(f"/machine?{query}")).text.count(CAUTION) == 1
    assert [CAUTION in Page(client.get(f"/machine/axes/{number}?{query}")).text for number in (1, 2)] == [False, True]
    assert "RMS torque) leaves it out" in " ".join(pdf_pages(client.get(f"/machine/a4.pdf?{query}").content)[0].split())


def test_a_spreadsheet_says_so_and_shows_the_notes_of_each_row(client):
    rows = "Mounting\tStroke (mm)\tSpeed (mm/s)\tAcceleration (m/s²)\tPayload (kg)\tPressing force (N)\n"
    text = Page(submit(client, client.get("/batch"), "/batch", pasted=f"{rows}vertical\t150\t100\t1\t12\t1500")).text
    assert CAUTION in text and "needs a brake" in text and "high thrust: ask THK" in text


@pytest.mark.parametrize(("dwell_s", "count"), [(0, 1), (2, 0)])
def test_the_api_says_so(client, dwell_s, count):
    motion = {"stroke_mm": 150, "speed_mm_s": 100, "acceleration_m_s2": 1, "dwell_s": dwell_s}
    job = motion | {"forces": [{"fx_n": -300, "when": "dwell"}]}
    machine = {"axes": [motion | {"along": "+X", "facing": "+Z"}], "forces": job["forces"]}
    evaluation = {"application": job, "order_code": "SKR4620C-0220-0-00A0"}
    for said in (
        client.post("/api/v1/selections", json=job).json()["warnings"],
        client.post("/api/v1/evaluations", json=evaluation).json()["drive_warnings"],
        client.post("/api/v1/machines", json=machine).json()["axes"][0]["chosen"]["drive_warnings"],
    ):
        assert sum(CAUTION in sentence for sentence in said) == count


def test_the_templates_own_press_has_its_dwell(catalogue):
    axes = read_axes(batch.template_table().file("csv")).axes
    assert axes[1].application["forces"] and not any(row.has_untimed_force for row in batch.size_axes(catalogue, axes))


@pytest.mark.parametrize(("dwell_s", "noted"), [(0, True), (2, False)])
def test_the_rankings_spreadsheet_says_so(client, dwell_s, noted):
    first = client.get(f"/ranking.csv?{PRESS}&{FORCE}&dwell_s={dwell_s}").text.splitlines()[1]
    assert ",yes," in first and ("untimed_force" in first) == noted
