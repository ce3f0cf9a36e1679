"""The check of the overall length leaves the flange out, so every answer says when the flange breaks the limit.

KR30H on a 400 mm rail is 470 mm long, and flange AQ adds 10 mm.
"""

import csv
import io
import json

import pytest

from tests.pages import Page, pdf_pages, submit, upload
from tests.support import TRANSFER, TRANSFER_QUERY
from tests.test_cli import run as run

CODE = "KR30H06C-0320-0-00AQ"
SENTENCE = "With its flange the actuator is 480 mm long, which is over your limit of 475 mm."
pytestmark = pytest.mark.parametrize(("limit_mm", "too_long"), [(475, True), (480, False)])


def rows_of(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_api_names_the_candidates(client, limit_mm, too_long):
    job = TRANSFER | {"max_overall_length_mm": limit_mm}
    assert (CODE in " ".join(client.post("/api/v1/selections", json=job).json()["warnings"])) == too_long
    evaluation = client.post("/api/v1/evaluations", json={"application": job, "order_code": CODE}).json()
    assert (SENTENCE in " ".join(evaluation["drive_warnings"])) == too_long


def test_the_command_names_them(run, limit_mm, too_long):
    _status, _table, cautions = run("select", "-", stdin=json.dumps(TRANSFER | {"max_overall_length_mm": limit_mm}))
    assert (CODE in cautions) == too_long


@pytest.mark.parametrize("motor", ["", "&motor=SGM7J-A5"])
def test_the_rankings_spreadsheet_has_a_note(client, limit_mm, too_long, motor):
    rows = rows_of(client.get(f"/ranking.csv?{TRANSFER_QUERY}&max_overall_length_mm={limit_mm}{motor}"))
    assert [("too_long_with_flange" in row["notes"]) for row in rows if row["motor_order_code"] == CODE] == [too_long]


def test_a_batch_says_so_on_the_page_and_in_the_file(client, limit_mm, too_long):
    head = "stroke_mm,speed_mm_s,acceleration_m_s2,mass_kg,y_mm,z_mm,max_overall_length_mm"
    page = upload(client, f"{head}\n300,400,3,8,20,60,{limit_mm}".encode())
    (row,) = rows_of(submit(client, page, "/batch/download", format="csv"))
    assert row["motor_order_code"] == CODE
    for text in Page(page).text, row["not_counted"]:
        assert ("too long with its flange: 480 mm" in text) == too_long


def test_a_machine_says_so_in_its_answer_and_on_its_reports_cover(client, limit_mm, too_long):
    motion = {name: TRANSFER[name] for name in ("stroke_mm", "speed_mm_s", "acceleration_m_s2")}
    axis = motion | {"along": "+X", "facing": "+Z", "max_overall_length_mm": limit_mm, "order_code": CODE}
    machine = {"axes": [axis], "masses": [{"mass_kg": 8}]}
    chosen = client.post("/api/v1/machines", json=machine).json()["axes"][0]["chosen"]
    cover = pdf_pages(client.post("/api/v1/machine-reports", json={"machine": machine}).content)[0]
    for text in " ".join(chosen["drive_warnings"]), cover:
        assert (SENTENCE in text) == too_long
