"""Sizes every axis of a spreadsheet, and lays out results as tables."""

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field

from app.catalogue.units import Catalogue
from app.formats.address import query_for
from app.formats.axis_sheet import Axis, AxisSheet
from app.formats.axis_words import choice_for
from app.formats.columns.axis_headings import RESULT_HEADINGS, readable_heading
from app.formats.display import METRIC, UNBOUNDED, Rounding, down, significant, up
from app.formats.price_tag import PRICE_HEADINGS, PriceTag, price_cells
from app.formats.tables.cells import MAX_ROWS, Amount, Cell
from app.formats.tables.reader import located
from app.formats.tables.writer import csv_file, xlsx_file
from app.i18n import N_, _, as_clauses, in_a_row, pgettext
from app.services.flange_length import TOO_LONG, length_over_limit_mm, too_long_note
from app.services.untimed_force import UNTIMED_FORCE, has_untimed_force
from app.sizing.application import Application
from app.sizing.leaders import Leaders, leaders
from app.sizing.outcome import Outcome
from app.sizing.proposal import Lack
from app.sizing.ranking import Ranking, rank

if TYPE_CHECKING:  # The second process has no need of the calculation's modules.
    from app.services.motor_fit import OwnMotor

ALTERNATIVES = 3
CHUNK = 100

Format = Literal["csv", "xlsx"]

_MOTOR_HEADINGS = ("motor", "motor_rpm", "motor_torque_nm", "motor_order_code", "no_motor_because")

# Translators: a heading of the template. Use words that app/formats/columns/axes.toml lists, so that it is read back.
_TEMPLATE_HEADINGS = (
    N_("Name"), N_("Mounting"), N_("Stroke (mm)"), N_("Speed (mm/s)"), N_("Acceleration (m/s²)"), N_("Payload (kg)"),
    N_("Offset x (mm)"), N_("Offset y (mm)"), N_("Offset z (mm)"), N_("Force (N)"), N_("Pressing force (N)"),
    N_("Dwell (s)"), N_("Life (km)"), N_("Quantity"), N_("Remarks"),
)  # fmt: skip
TEMPLATE: list[list[Cell]] = [
    list(_TEMPLATE_HEADINGS),
    [N_("Example X"), N_("horizontal"), 300, 400, 3, 8, 0, 20, 60, 0, 0, 0, 5000, 1, ""],
    [N_("Example Z"), N_("vertical"), 250, 200, 2, 12, 0, 0, 70, 0, 300, 1, 5000, 1, ""],
]


class Sized(NamedTuple):
    """The result of one row. The columns that the result adds go by the names of its fields."""

    order_code: str = ""
    life_km: float | None = None
    life_hours: float | None = None
    static_safety: float | None = None
    governing_check: str = ""
    alternatives: str = ""
    problem: str = ""
    query: str = ""
    """The link to its application, if it has one."""
    not_counted: str = ""
    motor: str = ""
    """The proposed one, if there is one."""
    motor_order_code: str = ""
    """The model number with that motor's flange."""
    lack: Lack = ""
    notes: tuple[str, ...] = ()
    has_untimed_force: bool = False
    too_long: str = ""
    """Says so where the motor's flange takes the actuator over the limit on its length."""


class Export(BaseModel):
    """A table that is ready to be written. The batch page carries it, so that the server stores nothing."""

    model_config = ConfigDict(allow_inf_nan=False)

    rows: Annotated[list[list[str | float | Amount]], Field(min_length=1, max_length=MAX_ROWS + 1)]
    delimiter: Literal[",", ";"] = ","
    decimal_mark: Literal[".", ","] = "."

    def with_prices(self, tags: Sequence[PriceTag | None]) -> "Export":
        """`tags` are those of the first rows under the headings. With none, the table stays as it is."""
        if not tags:
            return self
        head, *rows = self.rows
        priced = [[*row, *price_cells(tag)] for row, tag in zip_longest(rows, tags)]
        return self.model_copy(update={"rows": [[*head, *PRICE_HEADINGS], *priced]})

    def file(self, kind: Format, worksheet: str = "") -> bytes:
        if kind == "csv":
            return csv_file(self.rows, self.delimiter, self.decimal_mark)
        return xlsx_file(
            {worksheet or pgettext("worksheet", "Result"): self.rows}, {"life_km": "#,##0", "life_hours": "#,##0"}
        )


def template_table() -> Export:
    examples: list[list[Cell]] = [
        [_(str(name)), _mounting_word(str(mounting)), *rest] for name, mounting, *rest in TEMPLATE[1:]
    ]
    return Export(rows=[[readable_heading(heading) for heading in _TEMPLATE_HEADINGS], *examples])


def _mounting_word(mounting: str) -> str:
    """In the user's language if that is read as the same mounting."""
    word = _(mounting)
    return word if choice_for("orientation", word) == mounting else mounting


def chunks(axes: Sequence[Axis]) -> Iterator[Sequence[Axis]]:
    return (axes[start : start + CHUNK] for start in range(0, len(axes), CHUNK))


def size_axes(catalogue: Catalogue, axes: Sequence[Axis]) -> list[Sized]:
    applications = {
        n: Application.model_validate(a.application) for n, a in enumerate(axes) if a.application is not None
    }
    firsts = leaders(catalogue, list(applications.values()), ALTERNATIVES + 1)
    results = [Sized(problem=axis.problem, not_counted=axis.not_counted) for axis in axes]
    for (n, application), first in zip(applications.items(), firsts, strict=True):
        results[n] = _sized(catalogue, axes[n], application, first)
    return results


def _sized(catalogue: Catalogue, axis: Axis, application: Application, first: Leaders) -> Sized:
    best, query = first.best, query_for(application)
    if best is None:
        problem = located([axis.number], _("nothing fits."))
        return Sized(
            problem=in_a_row([problem, _nearest(rank(catalogue, application))]),
            query=query,
            not_counted=axis.not_counted,
        )
    alternatives = ", ".join(unit.code.text for unit in first.others)
    motor = best.proposal.motor
    return Sized(
        best.unit.code.text,
        best.life_km,
        best.life_hours,
        best.static_safety,
        best.governing_check,
        alternatives,
        "",
        query,
        axis.not_counted,
        motor=motor.model if motor else "",
        motor_order_code=best.code_with_motor.text if motor else "",
        lack=best.proposal.lack,
        notes=best.notes,
        has_untimed_force=has_untimed_force(application),
        too_long=too_long_note(length_over_limit_mm(catalogue, application, best.unit, best.code_with_motor)),
    )


def _nearest(ranking: Ranking) -> str:
    misses = [(checks, reject) for reject in ranking.rejected if (checks := ranking.misses(reject))]
    if not misses:
        return _("No model is made with these options.")
    checks, reject = min(misses, key=lambda miss: miss[0][0].utilisation)
    return _("Nearest is {model}: {misses}.", model=reject.model.name, misses=as_clauses(map(METRIC.miss, checks[:3])))


def _cell(value: float | str | None, rounding: Rounding = down) -> Cell:
    if value is None or isinstance(value, str):
        return value or ""
    return UNBOUNDED if value == math.inf else significant(value, rounding, 6) if value > 1e-300 else 0.0


def _with_caution(sized: Sized) -> Sized:
    """A file travels without the page, so there each row says what its verdict leaves out."""
    if not sized.has_untimed_force and not sized.too_long:
        return sized
    cautions = sized.not_counted, sized.too_long, _(UNTIMED_FORCE) if sized.has_untimed_force else ""
    return sized._replace(not_counted="; ".join(filter(None, cautions)))


def result_table(sheet: AxisSheet, results: Sequence[Sized]) -> Export:
    rows = [
        [*axis.cells, *(_cell(getattr(sized, name)) for name in RESULT_HEADINGS)]
        for axis, sized in zip(sheet.axes, map(_with_caution, results), strict=True)
    ]
    return Export.model_construct(
        rows=[[*sheet.headings, *RESULT_HEADINGS], *rows], delimiter=sheet.delimiter, decimal_mark=sheet.decimal_mark
    )


def ranking_table(ranking: Ranking, own: "OwnMotor | None" = None, catalogue: Catalogue | None = None) -> Export:
    """Candidates in their order, then rejects with their reasons.

    The user's own motor adds its verdict, and the catalogue a note where a flange makes a candidate too long.
    """
    motor_headings = (*_MOTOR_HEADINGS, "motor_verdict") if own else _MOTOR_HEADINGS
    head: list[Cell] = [
        "model", "fits", "order_code", "grade", "stroke_mm", "rail_length_mm", "overall_length_mm", "mass_kg",
        "life_km", "life_hours", "static_safety", "governing_check", "utilisation", "notes", *motor_headings,
    ]  # fmt: skip
    rejects: list[list[Cell]] = [
        [
            reject.model.name,
            "no",
            *[""] * (head.index("notes") - 2),
            as_clauses(map(METRIC.miss, ranking.misses(reject))) or _("Not offered"),
            *[""] * len(motor_headings),
        ]
        for reject in ranking.rejected
    ]
    cautions = ("untimed_force",) if has_untimed_force(ranking.application) else ()
    candidates = []
    for outcome in ranking.candidates:
        code = own.code(outcome.unit) if own else outcome.code_with_motor
        too_long = catalogue and length_over_limit_mm(catalogue, ranking.application, outcome.unit, code)
        candidates.append(_candidate_row(outcome, own, (*cautions, TOO_LONG) if too_long else cautions))
    return Export(rows=[head, *candidates, *rejects])


def _candidate_row(outcome: Outcome, own: "OwnMotor | None", cautions: tuple[str, ...]) -> list[Cell]:
    unit, motor = outcome.unit, outcome.proposal.motor
    name, code = (motor.model, outcome.code_with_motor.text) if motor else ("", "")
    notes, verdict = outcome.notes, [str(outcome.proposal.lack)]
    if own:
        name, code, verdict = own.name, own.code(unit).text, ["", own.fit(unit).as_ids]
        notes = own.fit(unit).in_notes(notes)
    return [
        unit.model.name, "yes", unit.code.text, unit.grade, unit.stroke.stroke_mm, unit.stroke.rail_length_mm,
        unit.body.overall_length_mm, unit.mass_kg, _cell(outcome.life_km), _cell(outcome.life_hours),
        _cell(outcome.static_safety), outcome.governing_check, math.ceil(outcome.utilisation * 1e4 - 1e-5) / 1e4,
        ", ".join(notes + cautions), name, _cell(outcome.motor_rpm, up), _cell(outcome.motor_torque_nm, up), code,
        *verdict,
    ]  # fmt: skip
