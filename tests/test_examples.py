"""THK's printed examples, and a separate, model-written reading of the method."""

import json

import pytest

from tests.support import DATA, json_lines

THK = json.loads((DATA / "thk_worked_examples.json").read_text())


def evaluated(client, case):
    response = client.post("/api/v1/evaluations", json={name: case[name] for name in ("application", "order_code")})
    result = response.json()
    return result, {check["id"]: check for check in result["checks"]}


def close(expected, tolerance=1e-4):
    if isinstance(expected, dict):
        return {name: close(value, tolerance) for name, value in expected.items()}
    if isinstance(expected, list):
        return [close(value, tolerance) for value in expected]
    return pytest.approx(expected, rel=tolerance) if isinstance(expected, int | float) else expected


@pytest.mark.parametrize("case", THK, ids=lambda case: case["application"]["orientation"])
def test_thk_worked_example(client, case):
    result, checks = evaluated(client, case)
    figures = result | {name: check["value"] for name, check in checks.items()}
    figures |= {f"{name}_limit_n": checks[name]["limit"] for name in ("buckling", "screw_strength")}
    for group, tolerance in ("printed_within_1_percent", 0.01), ("printed_within_3_percent", 0.03):
        assert {name: figures[name] for name in case[group]} == close(case[group], tolerance)
    assert result["passes"]


@pytest.mark.parametrize("case", json_lines("rankings.jsonl"), ids=lambda case: case["name"])
def test_ranking(client, case):
    result = client.post("/api/v1/selections", json=case["application"]).json()
    found = [[c["order_code"], c["life_km"], c["static_safety"]] for c in result["candidates"]]
    assert found == [close(candidate) for candidate in case["candidates"]]
    failed = {reject["model"]: sorted(reject["failed"]) for reject in result["rejected"]}
    assert failed == {model: sorted(names) for model, names in case["rejected"].items()}


@pytest.mark.parametrize("case", json_lines("evaluations.jsonl"), ids=lambda case: case["order_code"])
def test_evaluation(client, case):
    result, checks = evaluated(client, case)
    figures = {name: value for name, value in case.items() if name not in ("application", "failed", "checks")}
    assert {name: result[name] for name in figures} == close(figures)
    assert {name: [c["value"], c["limit"]] for name, c in checks.items()} == {
        n: close(v) for n, v in case["checks"].items()
    }
    assert {name for name, check in checks.items() if not check["passes"]} == set(case["failed"])
    assert result["passes"] == (not case["failed"])


@pytest.mark.parametrize("case", json_lines("drives.jsonl"), ids=lambda case: case.get("first", {}).get("order_code"))
def test_ramps_stops_counterweights_gears_and_motors(client, case):
    ranking = client.post("/api/v1/selections", json=case["application"]).json()
    motors = [(c["order_code"], c["motor"] or {}) for c in ranking["candidates"]]
    assert [[code, motor.get("model"), motor.get("housing")] for code, motor in motors] == case["candidates"]
    assert all(m["order_code"] == code[:-2] + (m["housing"] or "A0") for code, m in motors if m)
    if first := case.get("first"):
        body = {"application": case["application"], "order_code": first["order_code"], "motor": case["motor"]}
        result = client.post("/api/v1/evaluations", json=body).json()
        result["checks"] = {check["id"]: [check["value"], check["limit"]] for check in result["checks"]}
        assert {name: result[name] for name in first} == close(first)
        assert {c["id"]: [c["value"], c["limit"]] for c in result["motor"]["checks"]} == close(case["motor_checks"])
        assert (result["proposed_motor"] or {}).get("model") == case["candidates"][0][1]
