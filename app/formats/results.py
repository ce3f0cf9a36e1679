"""Results as JSON data, the same for the API and the command line. Numbers are not rounded; unbounded is null."""

from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache
from math import inf
from typing import Any

from msgspec import Struct, to_builtins

from app.catalogue.meanings import explain
from app.catalogue.order_code import OrderCode
from app.catalogue.reader import Reading
from app.catalogue.units import Catalogue, Unit
from app.sizing.checks import Check
from app.sizing.evaluation import Evaluation
from app.sizing.outcome import Outcome
from app.sizing.ranking import Ranking

Json = dict[str, Any]


def bounded(value: float) -> float | None:
    return None if value == inf else value


class _Motor(Struct, gc=False):
    model: str
    housing: str | None
    order_code: str


class _Candidate(Struct, gc=False):
    """A ranking has dozens, and a Struct is made and written in half the time of a dict."""

    model: str
    order_code: str
    grade: str
    rail_length_mm: int
    stroke_mm: int
    overall_length_mm: float
    mass_kg: float
    life_km: float | None
    life_hours: float | None
    static_safety: float | None
    governing_check: str
    utilisation: float | None
    notes: tuple[str, ...]
    motor_rpm: float
    motor_torque_nm: float
    motor: _Motor | None
    no_motor_because: str | None


class _Reject(Struct, gc=False):
    model: str
    failed: tuple[str, ...]


@lru_cache(maxsize=2048)
def _fixed(unit: Unit, housing: str | None) -> tuple[str, str, str, int, int, float, float, str]:
    """The first fields of a candidate, which no application changes, then its model number with the housing."""
    rail_mm, stroke_mm, length_mm = unit.stroke.rail_length_mm, unit.stroke.stroke_mm, unit.body.overall_length_mm
    return (
        unit.model.name,
        unit.code.text,
        unit.grade,
        rail_mm,
        stroke_mm,
        length_mm,
        unit.mass_kg,
        unit.code_with(housing).text,
    )


def _candidate(outcome: Outcome) -> _Candidate:
    unit, life_km, life_hours, safety, check, utilisation, notes, rpm, torque, (motor, housing, lack, _stops) = outcome
    model, code, grade, rail_mm, stroke_mm, length_mm, mass_kg, with_housing = _fixed(unit, housing)
    return _Candidate(
        model,
        code,
        grade,
        rail_mm,
        stroke_mm,
        length_mm,
        mass_kg,
        None if life_km == inf else life_km,
        None if life_hours == inf else life_hours,
        None if safety == inf else safety,
        check,
        None if utilisation == inf else utilisation,
        notes,
        rpm,
        torque,
        _Motor(motor.model, housing, with_housing) if motor else None,
        lack or None,
    )


def with_dicts(data: object) -> Json:
    """With dicts in place of Structs, for any other writer than msgspec."""
    built: Json = to_builtins(data, enc_hook=plain_value)
    return built


def plain_value(value: object) -> float | str:
    """msgspec takes no subclasses, such as NumPy's floats and marked texts."""
    return float(value) if isinstance(value, float) else str.__str__(value)


def candidate_json(outcome: Outcome) -> Json:
    return with_dicts(_candidate(outcome))


def ranking_structs(catalogue: Catalogue, ranking: Ranking, warnings: Sequence[str] = ()) -> Json:
    return {
        "catalogue_edition": catalogue.edition,
        "candidates": list(map(_candidate, ranking.candidates)),
        "rejected": [_Reject(reject.model.name, reject.failed) for reject in ranking.rejected],
        "warnings": list(warnings),
    }


def ranking_json(catalogue: Catalogue, ranking: Ranking, warnings: Sequence[str] = ()) -> Json:
    return with_dicts(ranking_structs(catalogue, ranking, warnings))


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
