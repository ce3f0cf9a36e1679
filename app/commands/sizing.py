"""The commands that size and decode."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from app.catalogue.meanings import explain
from app.catalogue.reader import read_model_number
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.axis_sheet import AxisSheet, read_axes
from app.formats.display import METRIC, Display, hours, percent
from app.formats.problems import described
from app.formats.results import ranking_json, reading_json
from app.formats.strict_json import MAX_JSON_BYTES, read_json
from app.formats.tables.cells import MAX_BYTES
from app.formats.tables.writer import csv_text
from app.i18n import ENGLISH, speaking
from app.services import batch as batches
from app.services.calculation import Calculation
from app.services.flange_length import too_long_with_flanges
from app.services.installation import Installation
from app.services.makers import check_makers
from app.services.report import report_pdf
from app.services.suggestions import nearest_misses
from app.services.untimed_force import UNTIMED_FORCE, untimed_force
from app.settings import DEFAULT_ADDRESS, Settings
from app.sizing.application import MAX_NAME, Application
from app.sizing.motor import MotorChoice
from app.sizing.outcome import Outcome
from app.sizing.ranking import rank

_COLUMN_HELP = 'Say what a column is with --column "HEADING=FIELD[:UNIT]".'
_PROBLEMS_SHOWN = 20
_LACKS = {"too_weak": "none can drive it", "unrated": "ratings unknown"}


def open_catalogue() -> Catalogue:
    with closing(Installation.open(Settings.from_environment())) as installation:
        return installation.catalogue


def read_input(name: str, limit: int) -> bytes:
    """One byte past the limit, so that a file that is too large is noticed without being read."""
    if name == "-":
        return sys.stdin.buffer.read(limit + 1)
    with Path(name).open("rb") as file:
        return file.read(limit + 1)


def _application(name: str) -> Application:
    try:
        return Application.model_validate(read_json(read_input(name, MAX_JSON_BYTES)))
    except ValidationError as error:
        raise UserError(described(error)) from error


def _check_makers(catalogue: Catalogue, application: Application) -> None:
    try:
        check_makers(catalogue, application)
    except UserError as error:
        raise UserError(f"{error.field}: {error}") from error


def _motor_cells(outcome: Outcome) -> tuple[str, str, str]:
    motor, speed = outcome.proposal.motor, METRIC.demand(outcome.motor_rpm, "rpm")
    if motor:
        return motor.model, speed, outcome.code_with_motor.text
    return _LACKS[outcome.proposal.lack], speed, f"needs {METRIC.demand(outcome.motor_torque_nm, 'N·m')}"


def print_table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.rjust(widths[n]) if n in right else cell.ljust(widths[n]) for n, cell in enumerate(row))
        print("  ".join(cells).rstrip())


def select(options: Namespace) -> int:
    application, catalogue = _application(options.application), open_catalogue()
    _check_makers(catalogue, application)
    ranking = rank(catalogue, application)
    cautions = untimed_force(application) + too_long_with_flanges(catalogue, ranking)
    for caution in cautions:
        print(caution, file=sys.stderr)
    if options.json:
        print(json.dumps(ranking_json(catalogue, ranking, cautions), indent=2))
        return 0 if ranking.candidates else 1
    count = len(ranking.candidates) + len(ranking.rejected)
    print(f"{len(ranking.candidates)} of {count} models fit (THK catalogue {catalogue.edition}).\n")
    rows = [
        (
            o.unit.code.text, METRIC.about(o.unit.mass_kg, "kg"), METRIC.capacity(o.life_km, "km"), hours(o.life_hours),
            METRIC.capacity(o.static_safety), percent(o.utilisation), o.governing_check, ", ".join(o.notes),
            *_motor_cells(o),
        )
        for o in ranking.candidates
    ]  # fmt: skip
    if rows:
        head = ("Model number", "Mass", "Life", "Hours", "Safety", "Used", "Governing check", "Notes")
        print_table([(*head, "Motor", "Motor speed", "With its flange"), *rows], (1, 2, 3, 4, 5, 9))
    else:
        for miss in nearest_misses(catalogue, ranking):
            for suggestion in miss.suggestions:
                print(f"{suggestion.unit.code} would pass: {suggestion.text}.")
    if ranking.rejected:
        print("\nDo not fit:")
        print_table(
            [(r.model.name, "; ".join(map(METRIC.miss, ranking.misses(r))) or "Not offered") for r in ranking.rejected]
        )
    return 0 if rows else 1


def file_language(options: Namespace) -> str:
    """Of the file that a command writes. What it prints is always English."""
    return getattr(options, "language", ENGLISH)


def report(options: Namespace) -> int:
    motor = MotorChoice(model=options.motor.encode(errors="replace").decode()[:MAX_NAME]) if options.motor else None
    application, catalogue = _application(options.application), open_catalogue()
    _check_makers(catalogue, application)
    calculation = Calculation.of(catalogue, application, options.order_code, motor, Display(options.units))
    site = Settings.from_environment().public_url or DEFAULT_ADDRESS
    refuse_to_overwrite(options.application, options.output)
    with speaking(file_language(options)):
        # A copy, as a calculation keeps its sentences in the language in which they were first asked for.
        options.output.write_bytes(report_pdf(replace(calculation), site, options.paper))
    if calculation.failures:
        print(
            f"The report is written, but {calculation.code} fails: {'; '.join(calculation.failures)}.", file=sys.stderr
        )
    return 0


def decode(options: Namespace) -> int:
    catalogue = open_catalogue()
    reading = read_model_number(catalogue, " ".join(options.text))
    if options.json:
        print(json.dumps(reading_json(catalogue, reading), indent=2))
        return 0
    print(reading.code or "The number is not complete. So far it says:")
    print_table([(meaning.field, meaning.code, meaning.meaning) for meaning in explain(catalogue, reading)])
    for note in reading.notes:
        print(note)
    return 0


def refuse_to_overwrite(source: str, output: Path) -> None:
    if source != "-" and output.exists() and output.samefile(source):
        raise UserError(f"{output} is the input. Choose another name for the output.")


def _column_choices(arguments: list[str]) -> dict[str, str]:
    choices: dict[str, str] = {}
    for argument in arguments:
        heading, _, answer = argument.rpartition("=")
        if not heading.strip() or not answer.strip():
            raise UserError(f"--column {argument}: write it as HEADING=FIELD or HEADING=FIELD:UNIT.")
        if choices.setdefault(heading.strip(), answer) != answer:
            raise UserError(f"--column gives “{heading}” two meanings.")
    return choices


def _column_report(sheet: AxisSheet) -> list[str]:
    """Each column that is not plainly a field in its own unit, and each note, once."""
    lines = [
        f"“{menu.key}”: {menu.question or f'{meaning.words}.'}"
        for menu, (_, meaning) in zip(sheet.menus, sheet.understood, strict=True)
        if menu.question or not meaning.fields or meaning.factor != 1
    ]
    if any(menu.question for menu in sheet.menus):
        lines.append(_COLUMN_HELP)
    return lines + sheet.missing + sheet.notes


def batch(options: Namespace) -> int:
    output: Path | None = options.output
    if output and output.suffix.lower() not in (".csv", ".xlsx"):
        raise UserError(f"{output}: the result is written as .csv or .xlsx.")
    if output and not output.parent.is_dir():
        raise UserError(f"There is no folder {output.parent}.")
    choices, strict = _column_choices(getattr(options, "column", [])), getattr(options, "strict", False)
    try:
        sheet = read_axes(read_input(options.axes, MAX_BYTES), options.encoding, choices, strict)
    except UserError as error:
        if error.field == "column":
            raise UserError(f"{error} {_COLUMN_HELP}") from error
        raise
    catalogue = open_catalogue()
    if output:
        refuse_to_overwrite(options.axes, output)
    for note in _column_report(sheet):
        print(note, file=sys.stderr)
    for mention in [] if strict else sheet.mentions[:_PROBLEMS_SHOWN]:
        print(f"Not counted. {mention}", file=sys.stderr)
    results: list[batches.Sized] = []
    for axes in batches.chunks(sheet.axes):
        results += batches.size_axes(catalogue, axes)
        if sys.stderr.isatty() and len(sheet.axes) > batches.CHUNK:
            end = "\n" if len(results) == len(sheet.axes) else ""
            print(f"\rSized {len(results):,} of {len(sheet.axes):,} rows", end=end, file=sys.stderr, flush=True)
    if any(sized.has_untimed_force for sized in results):
        print(UNTIMED_FORCE, file=sys.stderr)
    table = batches.result_table(sheet, results)
    if output:
        output.write_bytes(table.file("csv" if output.suffix.lower() == ".csv" else "xlsx"))
    else:
        sys.stdout.write(csv_text(table.rows, line_end="\n"))
    pairs = zip(sheet.axes, results, strict=True)
    problems = [text for axis, sized in pairs if (text := axis.own_problem if axis.problem else sized.problem)]
    for problem in problems[:_PROBLEMS_SHOWN]:
        print(problem, file=sys.stderr)
    if len(problems) > _PROBLEMS_SHOWN:
        print(f"… and {len(problems) - _PROBLEMS_SHOWN:,} more in the column “problem”.", file=sys.stderr)
    return 1 if any(sized.problem for sized in results) else 0
