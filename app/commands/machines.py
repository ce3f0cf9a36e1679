"""The command that sizes a machine."""

import json
import sys
from argparse import Namespace

from pydantic import ValidationError

from app.commands.sizing import file_language, open_catalogue, print_table, read_input, refuse_to_overwrite
from app.drawings.machine_step import machine_step
from app.errors import UserError
from app.formats.display import Display, percent
from app.formats.problems import described
from app.formats.strict_json import MAX_JSON_BYTES, read_json
from app.i18n import speaking
from app.services.machines.calculation import AxisCalculation, axis_calculations
from app.services.machines.report import findings, machine_pdf, motor_of
from app.services.machines.results import checked_and_sized, machine_json
from app.services.machines.verdict import qualified_verdict
from app.settings import DEFAULT_ADDRESS, Settings
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import SizedMachine

_HEAD = ("Axis", "Quantity", "Model number", "Motor", "Life", "Safety", "Used", "Governing check", "Notes")


def machine(options: Namespace) -> int:
    if options.output:
        if options.output.suffix.lower() not in (".pdf", ".step", ".stp"):
            raise UserError(f"{options.output}: the report is written as .pdf, and the CAD model as .step or .stp.")
        refuse_to_overwrite(options.machine, options.output)
    data = read_json(read_input(options.machine, MAX_JSON_BYTES))
    if not isinstance(data, dict):
        raise UserError('machine: Give a JSON object with "axes".')
    try:
        given = Machine.model_validate(data)
    except ValidationError as error:
        raise UserError(described(error)) from error
    catalogue, display = open_catalogue(), Display(options.units)
    try:
        sized = checked_and_sized(catalogue, given)
    except UserError as error:
        raise UserError(f"{error.field}: {error}") from error
    if options.output and options.output.suffix.lower() == ".pdf":
        site = Settings.from_environment().public_url or DEFAULT_ADDRESS
        with speaking(file_language(options)):
            options.output.write_bytes(machine_pdf(catalogue, sized, site, options.paper, display))
    elif options.output:
        try:
            with speaking(file_language(options)):
                options.output.write_bytes(machine_step(catalogue, sized))
        except UserError as error:
            print(error, file=sys.stderr)
    if options.json:
        print(json.dumps(machine_json(catalogue, sized), indent=2))
    else:
        plain = "The machine passes." if sized.passes else "The machine does not pass."
        verdict = qualified_verdict(sized) or plain
        print(f"{verdict.removesuffix('.')} (THK catalogue {catalogue.edition}).\n")
        _print_axes(sized, axis_calculations(catalogue, sized, display))
    return 0 if sized.passes else 1


def _print_axes(sized: SizedMachine, calculations: list[AxisCalculation | None]) -> None:
    taken = [each for each in calculations if each]
    if taken:
        print_table([_HEAD, *map(_row, taken)], (1, 4, 5, 6))
    flanges = [f"Axis {each.name}: {warning}" for each in taken for warning in each.flange_warnings]
    untimed = [f"Axis {each.name}: {text}" for each in taken for text in each.untimed_force]
    for line in findings(sized, calculations) + flanges + untimed:
        print(line)


def _row(each: AxisCalculation) -> tuple[str, ...]:
    outcome, show = each.evaluation.outcome, each.display
    return (
        each.name, str(each.count), each.code.text, motor_of(each), show.capacity(outcome.life_km, "km"),
        show.capacity(outcome.static_safety), percent(outcome.utilisation), outcome.governing_check,
        ", ".join(each.sized.notes_of(each.index)),
    )  # fmt: skip
