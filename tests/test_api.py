"""The API's contract, and bad input to it."""

import json
import random
from urllib.parse import quote

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from app.formats.results import ranking_json
from app.sizing.application import Application
from app.sizing.ranking import rank
from app.web import schemas
from tests.pages import CODE
from tests.support import TRANSFER, varied_job


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"stroke_mm": 0}, ["stroke_mm"]), ({"stroke_mm": "300"}, ["stroke_mm"]), ({"stroke_mm": True}, ["stroke_mm"]),
        ({"stroke_mm": float("nan")}, ["stroke_mm"]), ({"speed_mm_s": float("inf")}, ["speed_mm_s"]),
        ({"stroke_mm": 10**400}, ["stroke_mm"]), ({"speed_mm_s": None}, ["speed_mm_s"]), ({"payload": 8}, ["payload"]),
        ({"move_time_s": 1}, ["move_time_s"]), ({"masses": [{"mass_kg": -1}]}, ["masses", 0, "mass_kg"]),
        ({"masses": [{"moves": [3]}]}, ["masses", 0, "moves"]), ({"masses": [{}] * 51}, ["masses"]),
        ({"masses": [{"name": "\ud800"}]}, ["masses", 0, "name"]), ({"cycles_per_minute": 60}, ["cycles_per_minute"]),
        ({"orientation": "vertical", "incline_deg": 10}, ["incline_deg"]),
        ({"min_static_safety": 0.5}, ["min_static_safety"]),
        ({"protection": "bellows", "lubricator": "QZ"}, ["lubricator"]), ({"series": []}, ["series"]),
    ],
)  # fmt: skip
def test_bad_input_gets_422_naming_its_field(client, changes, field):
    response = client.post(
        "/api/v1/selections", content=json.dumps(TRANSFER | changes), headers={"Content-Type": "application/json"}
    )
    assert response.status_code == 422
    assert [item["loc"] for item in response.json()["detail"]] == [["body", *field]]


def test_a_cycle_must_end_where_it_began(client):
    moves = [{"distance_mm": d, "move_time_s": 1} for d in (100, -90)]
    assert "add up to +10 mm" in client.post("/api/v1/selections", json={"moves": moves}).json()["detail"][0]["msg"]


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"[]", b"\xff\xfe\xfd", b"[" * 100_000, b'{"stroke_mm": 1, "stroke_mm": 2}', b"1" * 5000],
    ids=lambda body: repr(body[:9]),
)
def test_a_body_that_is_not_one_json_object_gets_422(client, body):
    response = client.post("/api/v1/selections", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == 422 and response.json()["detail"][0]["loc"][0] == "body"


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_over_1_mb_gets_413(client, chunked):
    body = b" " * 1_000_001
    assert client.post("/api/v1/selections", content=iter([body]) if chunked else body).status_code == 413


def test_a_five_metre_stroke_is_a_valid_question_to_which_nothing_fits(client):
    result = client.post("/api/v1/selections", json=TRANSFER | {"stroke_mm": 5000}).json()
    assert result["candidates"] == [] and all("stroke" in reject["failed"] for reject in result["rejected"])


def test_no_load_gives_null(client):
    application = TRANSFER | {"masses": [], "include_carriage_mass": False}
    result = client.post("/api/v1/evaluations", json={"application": application, "order_code": CODE}).json()
    assert result["passes"] and next(c for c in result["checks"] if c["id"] == "guide_life")["value"] is None


def test_the_codes_own_fitting_wins_and_an_impossible_code_is_refused(client):
    body = {"application": TRANSFER | {"protection": "bellows", "grades": ["P"]}, "order_code": "KR3310A-0300-0-16AQ"}
    result = client.post("/api/v1/evaluations", json=body).json()
    assert (result["order_code"], result["grade"], result["rail_length_mm"]) == ("KR3310A-0300-0-16AQ", "normal", 400)
    refused = client.post("/api/v1/evaluations", json=body | {"order_code": "KR3310A-0310-0-00A0"})
    assert refused.json()["detail"][0]["loc"] == ["body", "order_code"]


@pytest.mark.parametrize(
    ("sort", "key", "descending"),
    [("life", "life_km", True), ("safety", "static_safety", True), ("length", "overall_length_mm", False)],
)
def test_sorting(client, sort, key, descending):
    values = [
        float(f"{c[key]:.5e}")
        for c in client.post("/api/v1/selections", json=TRANSFER | {"sort": sort}).json()["candidates"]
    ]
    assert values == sorted(values, reverse=descending)


def test_answers_have_exactly_the_documented_fields(client):
    unit = {"application": TRANSFER, "order_code": CODE, "motor": {"model": "HG-KR13"}}
    for model, response in (
        (schemas.Selection, client.post("/api/v1/selections", json=TRANSFER)),
        (schemas.Evaluation, client.post("/api/v1/evaluations", json=unit)),
        (schemas.ModelNumber, client.get("/api/v1/order-codes?text=KR33")),
    ):
        assert model.model_validate(response.json()).model_dump(mode="json") == response.json()


@pytest.fixture(scope="module")
def description(client):
    return schemathesis.openapi.from_dict(client.get("/openapi.json").json())


@pytest.mark.parametrize("mode", schemathesis.GenerationMode)
@pytest.mark.parametrize(
    ("method", "name"),
    [
        ("POST", "selections"),
        ("POST", "evaluations"),
        ("POST", "reports"),
        ("POST", "machines"),
        ("POST", "machine-reports"),
        ("GET", "order-codes"),
    ],
)
@settings(max_examples=max(15, settings.default.max_examples // 10), suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_schemathesis_finds_no_crash_and_no_undocumented_answer(client, description, method, name, mode, data):
    operation = description[f"/api/v1/{name}"][method]
    case = data.draw(operation.as_strategy(generation_mode=mode))
    body = case.body if isinstance(case.body, bytes) else json.dumps(case.body, default=lambda _: None)
    query = {key: str(value).encode(errors="replace").decode() for key, value in (case.query or {}).items()}
    response = client.request(
        method, operation.path, params=query, content=body, headers={"Content-Type": "application/json"}
    )
    assert response.status_code in (200, 422)
    operation.validate_response(response)


@pytest.mark.parametrize("mode", schemathesis.GenerationMode)
@settings(max_examples=max(15, settings.default.max_examples // 10), suppress_health_check=list(HealthCheck))
@given(data=st.data(), is_real=st.booleans())
def test_schemathesis_finds_no_crash_in_the_drawings(client, description, mode, data, is_real):
    operation = description["/api/v1/drawings/{order_code}.{kind}"]["GET"]
    case = data.draw(operation.as_strategy(generation_mode=mode))
    given = case.path_parameters | ({"order_code": CODE} if is_real else {})
    path = {key: quote(str(value), safe="", errors="replace") for key, value in given.items()}
    query = {key: str(value).encode(errors="replace").decode() for key, value in (case.query or {}).items()}
    response = client.get(operation.path.format(**path), params=query)
    assert response.status_code in (200, 404, 422)
    operation.validate_response(response)


@pytest.mark.parametrize("media_type", ["application/json; charset=utf-8", "application/vnd.job+json", None])
def test_any_json_media_type_gets_the_same_ranking(client, media_type):
    headers = {"Content-Type": media_type} if media_type else {}
    answer = client.post("/api/v1/selections", content=json.dumps(TRANSFER), headers=headers)
    assert answer.json()["candidates"] and answer.content == client.post("/api/v1/selections", json=TRANSFER).content


@pytest.mark.parametrize("sort", ["mass", "life", "safety", "length"])
def test_the_api_answers_as_the_command_does(client, catalogue, sort):
    """The one writes a ranking's columns, and the other its records."""
    rng = random.Random(3)
    unloaded = TRANSFER | {"masses": [], "include_carriage_mass": False}
    unmade = TRANSFER | {"stroke_mm": 5000, "grades": ["P"], "blocks": ["D"]}
    for job in [unloaded, unmade, *(varied_job(rng) for _ in range(25))]:
        expected = ranking_json(catalogue, rank(catalogue, Application(**job | {"sort": sort})))
        answer = client.post("/api/v1/selections", json=job | {"sort": sort}).json()
        assert answer | {"warnings": []} == json.loads(json.dumps(expected, allow_nan=False))
