"""Results as JSON data, the same for the API and the command line. Numbers are not rounded; unbounded is null."""

import math
from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache
from typing import Any

from app.catalogue.meanings import explain
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import Reading
from app.catalogue.units import Catalogue, Unit
from app.sizing.checks import Check
from app.sizing.evaluation import Evaluation
from app.sizing.outcome import Outcome
from app.sizing.ranking import Ranking

Json = dict[str, Any]

_VARYING = (
    "life_km", "life_hours", "static_safety", "governing_check", "utilisation", "notes", "motor_rpm", "motor_torque_nm",
    "motor", "no_motor_because",
)  # fmt: skip


def bounded(value: float) -> float | None:
    return None if value == math.inf else value


@lru_cache(maxsize=2048)
def _unit_json(unit: Unit, housing: str | None) -> tuple[Json, str]:
    """What no application changes, and the model number with the housing. A full dict is the quicker to fill in."""
    fixed = {
        "model": unit.model.name,
        "order_code": unit.code.text,
        "grade": unit.accuracy.grade,
        "rail_length_mm": unit.stroke.rail_length_mm,
        "stroke_mm": unit.stroke.stroke_mm,
        "overall_length_mm": unit.body.overall_length_mm,
        "mass_kg": unit.mass_kg,
    }
    return fixed | dict.fromkeys(_VARYING), unit.code_with(housing).text


def candidate_json(outcome: Outcome) -> Json:
    unit, life_km, life_hours, safety, check, utilisation, notes, rpm, torque, (motor, housing, lack, _stops) = outcome
    fixed, with_housing = _unit_json(unit, housing)
    found = fixed.copy()
    found["life_km"] = None if life_km == math.inf else life_km
    found["life_hours"] = None if life_hours == math.inf else life_hours
    found["static_safety"] = None if safety == math.inf else safety
    found["governing_check"] = check
    found["utilisation"] = None if utilisation == math.inf else utilisation
    found["notes"] = notes
    found["motor_rpm"] = rpm
    found["motor_torque_nm"] = torque
    found["motor"] = motor and {"model": motor.model, "housing": housing, "order_code": with_housing}
    found["no_motor_because"] = lack or None
    return found


def ranking_json(catalogue: Catalogue, ranking: Ranking, warnings: Sequence[str] = ()) -> Json:
    return {
        "catalogue_edition": catalogue.edition,
        "candidates": [candidate_json(outcome) for outcome in ranking.candidates],
        "rejected": [{"model": reject.model.name, "failed": reject.failed} for reject in ranking.rejected],
        "warnings": list(warnings),
    }


def check_json(check: Check) -> Json:
    return {
        "id": check.id,
        "value": bounded(check.value),
        "limit": check.limit,
        "unit": check.rule.unit,
        "utilisation": bounded(check.utilisation),
        "passes": check.passes,
    }


def evaluation_json(evaluation: Evaluation) -> Json:
    names = ("move", "kind", "distance_mm", "time_s", "force_n", "moment_nm", "thrust_n", "torque_nm")
    phases = [{name: getattr(phase, name) for name in names} for phase in evaluation.phases]
    return figures_json(evaluation) | {"phases": phases}


def figures_json(evaluation: Evaluation) -> Json:
    """All of an evaluation but its phases."""
    figures = (
        "guide_mean_n", "guide_max_n", "axial_mean_n", "axial_max_n", "rpm", "critical_rpm", "dn", "peak_torque_nm",
        "rms_torque_nm", "holding_torque_nm",
    )  # fmt: skip
    return candidate_json(evaluation.outcome) | {
        "passes": evaluation.passes,
        "checks": [check_json(check) for check in evaluation.checks],
        **{name: getattr(evaluation, name) for name in figures},
    }


def reading_json(catalogue: Catalogue, reading: Reading) -> Json:
    return {
        "order_code": reading.code.text if reading.code else None,
        "complete": reading.code is not None,
        **{field.name: getattr(reading, field.name) for field in fields(OrderCode)},
        "rail_length_mm": reading.rail_length_mm,
        "older_form": reading.older_form,
        "fields": [{"field": m.field, "code": m.code, "meaning": m.meaning} for m in explain(catalogue, reading)],
        "notes": reading.notes,
    }
