"""Results as JSON data, the same for the API and the command line. Numbers are not rounded; unbounded is null."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from functools import lru_cache
from math import inf
from typing import Any

from msgspec import Struct, to_builtins

from app.catalogue.meanings import explain
from app.catalogue.order_code import OrderCode, with_housing
from app.catalogue.reader import Reading
from app.catalogue.units import Catalogue, Unit
from app.sizing.checks import Check
from app.sizing.evaluation import Evaluation
from app.sizing.lineup import LINEUPS_KEPT, Lineup
from app.sizing.outcome import Outcome, Results
from app.sizing.ranking import Ranking
from app.sizing.standings import Standings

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


_Fixed = tuple[str, str, str, int, int, float, float]


@lru_cache(maxsize=2048)
def _fixed(unit: Unit) -> _Fixed:
    """The first fields of a candidate, which no application changes."""
    rail_mm, stroke_mm, length_mm = unit.stroke.rail_length_mm, unit.stroke.stroke_mm, unit.body.overall_length_mm
    return unit.model.name, unit.code.text, unit.grade, rail_mm, stroke_mm, length_mm, unit.mass_kg


@lru_cache(maxsize=LINEUPS_KEPT)
def _fixed_of(lineup: Lineup) -> tuple[list[_Fixed], list[str]]:
    """Those of each case, and the name of each model."""
    return list(map(_fixed, lineup.units)), [model.name for model in lineup.models]


def _all_bounded(values: Sequence[float]) -> Sequence[float | None]:
    return list(map(bounded, values)) if inf in values else values


def _candidates(fixed: Iterable[_Fixed], results: Results) -> list[_Candidate]:
    lives, hours, safeties, checks, utilisations, notes, rpms, torques, proposals = results
    if not proposals:
        return []
    models, codes, *others = zip(*fixed, strict=True)
    motors = [
        _Motor(motor.model, housing, with_housing(code, housing)) if motor else None
        for code, (motor, housing, _lack, _stops) in zip(codes, proposals, strict=True)
    ]
    lacks = [proposal.lack or None for proposal in proposals]
    figures = *map(_all_bounded, (lives, hours, safeties)), checks, _all_bounded(utilisations), notes, rpms, torques
    return list(map(_Candidate, models, codes, *others, *figures, motors, lacks))


def _of_outcomes(outcomes: Sequence[Outcome]) -> list[_Candidate]:
    results = Results(*zip(*(outcome[1:] for outcome in outcomes), strict=True))
    return _candidates((_fixed(outcome.unit) for outcome in outcomes), results)


def with_dicts(data: object) -> Json:
    """With dicts in place of Structs, for any other writer than msgspec."""
    built: Json = to_builtins(data, enc_hook=plain_value)
    return built


def plain_value(value: object) -> float | str:
    """msgspec takes no subclasses, such as NumPy's floats and marked texts."""
    return float(value) if isinstance(value, float) else str.__str__(value)


def candidate_json(outcome: Outcome) -> Json:
    return with_dicts(_of_outcomes([outcome])[0])


def ranking_structs(catalogue: Catalogue, ranking: Ranking, warnings: Sequence[str] = ()) -> Json:
    rejected = [_Reject(reject.model.name, reject.failed) for reject in ranking.rejected]
    return _selection(catalogue, _of_outcomes(ranking.candidates), rejected, warnings)


def standings_structs(catalogue: Catalogue, found: Standings, warnings: Sequence[str] = ()) -> Json:
    """The same as `ranking_structs`, without the records that a ranking is made of."""
    fixed, names = _fixed_of(found.lineup)
    candidates = _candidates(map(fixed.__getitem__, found.cases), found.results)
    if order := found.asked_order():
        candidates = [candidates[place] for place in order]
    rejected = list(map(_Reject, map(names.__getitem__, found.rejects.rows), found.rejects.failed))
    return _selection(catalogue, candidates, rejected, warnings)


def _selection(
    catalogue: Catalogue, candidates: list[_Candidate], rejected: list[_Reject], warnings: Sequence[str]
) -> Json:
    edition = catalogue.edition
    return {"catalogue_edition": edition, "candidates": candidates, "rejected": rejected, "warnings": list(warnings)}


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
