"""A machine's report as a PDF: its picture and parts list, and then the calculation of each axis."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from app.catalogue.units import Catalogue
from app.drawings.machine_picture import machine_picture
from app.formats.display import METRIC, Display, percent
from app.formats.document import Block, Notes, Section, Table, Text
from app.formats.machine_form import machine_query
from app.formats.pdf import Paper, joined, page_count, typeset
from app.i18n import N_, _
from app.services import sheet
from app.services.machines.calculation import AxisCalculation, axis_calculations
from app.services.machines.verdict import qualified_verdict
from app.services.mounting.notes import overhang
from app.services.report import LONGEST_TYPESET_LINK, stamp_of, without_long_tables
from app.services.sheet import carried, remarks, summary
from app.sizing.checks import RULES
from app.sizing.machines.selection import SizedMachine
from app.sizing.proposal import NO_MOTOR

_Part = tuple[str, dict[str, Any]]
"""A typst template and its data."""

MOST_ROWS = 320
"""Of a table in the report, which is 60 moves and their stops. Longer ones would take too much of a worker's memory."""

_WITHOUT_MOTOR = {
    "too_weak": N_(
        "No listed motor can drive axis {axis}, which needs {torque} at {speed}: each fails on speed, torque or "
        "inertia. Another lead or a gear may help."
    ),
    "unrated": N_(
        "No motor with known ratings can drive axis {axis}, which needs {torque} at {speed}. THK lists others that "
        "might: check their data sheets."
    ),
}


def findings(sized: SizedMachine, calculations: list[AxisCalculation | None]) -> list[str]:
    """Why the machine does not pass."""
    lines = []
    for index, (axis, calculation) in enumerate(zip(sized.axes, calculations, strict=True)):
        name = sized.machine.name_of(index)
        if calculation:
            lines += [_("Axis {axis}: {failure}.", axis=name, failure=failure) for failure in calculation.failures]
        elif axis:
            lines.append(_("No actuator fits axis {axis}.", axis=name))
        else:
            lines.append(_("Axis {axis} is not sized, as an axis that it carries has no actuator.", axis=name))
    return lines


def motor_of(calculation: AxisCalculation) -> str:
    motor = calculation.drive.proposed
    if motor is None:
        lack = calculation.evaluation.outcome.proposal.lack
        return _(NO_MOTOR[lack]) if lack else _("none proposed")
    return _("{motor}, with a brake", motor=motor.name) if calculation.drive.needs_brake else motor.name


def _missing_motors(calculations: list[AxisCalculation]) -> list[str]:
    lines = []
    for each in calculations:
        outcome, show = each.evaluation.outcome, each.display
        if lack := outcome.proposal.lack:
            torque, speed = show.demand(outcome.motor_torque_nm, "N·m"), show.demand(outcome.motor_rpm, "rpm")
            lines.append(_(_WITHOUT_MOTOR[lack], axis=each.name, torque=torque, speed=speed))
    return lines


def _parts(calculation: AxisCalculation) -> Iterator[list[str]]:
    """All that the machine's mass counts of one axis."""
    name, show, bracket_kg = calculation.name, calculation.display, calculation.axis.bracket_kg
    masses = (show.exact(kg, "kg") for kg in (calculation.unit.mass_kg, calculation.shape.motor_kg))
    yield [name, calculation.code.text, motor_of(calculation), str(calculation.count), *masses]
    if calculation.index:
        yield [name, _("Bracket"), "", "1", show.exact(bracket_kg, "kg") if bracket_kg else _("not given"), ""]


def _tables(calculations: list[AxisCalculation]) -> list[Table]:
    parts: list[list[str]] = []
    results = []
    for each in calculations:
        outcome, show = each.evaluation.outcome, each.display
        parts += _parts(each)
        figures = (
            percent(outcome.utilisation),
            show.capacity(outcome.life_km, "km"),
            show.capacity(outcome.static_safety),
        )
        results.append([each.name, summary.verdict(each), _(RULES[outcome.governing_check].title), *figures])
    if not parts:
        return []
    parts_head = [_("Axis"), _("Part"), _("Motor"), _("Quantity"), _("Mass of one"), _("Motor allowance")]
    results_head = [_("Axis"), _("Verdict"), _("Governing check"), _("Used"), _("Life"), _("Static safety")]
    return [Table(_("Parts list"), parts_head, parts, 3), Table(_("Results"), results_head, results, 3)]


def machine_pdf(
    catalogue: Catalogue, sized: SizedMachine, site: str, paper: Paper = "a4", display: Display = METRIC
) -> bytes:
    """`site` is the address of the selector, for the link that reopens the machine."""
    calculations, stamp = axis_calculations(catalogue, sized, display), stamp_of(catalogue)
    taken, lines = [each for each in calculations if each], findings(sized, calculations)
    passes, missing = not lines, _missing_motors(taken)
    lines += missing
    if sized.mass_kg is not None:
        mass = display.about(sized.mass_kg, "kg")
        lines.append(_("The actuators, motors and brackets weigh {mass}, without the payload.", mass=mass))
    warnings = [
        _("Axis {axis}: {warning}", axis=each.name, warning=warning)
        for each in taken
        for warning in chain(
            carried.warnings(each),
            each.flange_warnings,
            overhang(catalogue, each.code, display),
            each.too_long_with_flange,
        )
    ]
    link = f"{site}/machine?{machine_query(sized.machine, display.system)}"
    long_link = link if len(link) > LONGEST_TYPESET_LINK else ""
    data = {
        "title": _("Machine report"),
        "stamp": stamp,
        "passes": passes,
        "verdict": (qualified_verdict(sized) or _("Every axis passes")) if passes else _("The machine does not pass"),
        "caution": passes and bool(qualified_verdict(sized)),
        "findings": lines,
        "picture": machine_picture(catalogue, sized, display),
        "blocks": [*_tables(taken), Notes(warnings, warning=True), Notes(carried.limits(), _("Limits of the method"))],
        "disclaimer": _(remarks.DISCLAIMER),
        "reopen": _("Reopen this machine at {site}", site=site),
        "link": site if long_link else link,
    }
    axes = (part for each in taken for part in _axis_parts(each, stamp))
    return joined(*_numbered(chain([("machine", data)], axes), paper), link=long_link)


def _numbered(parts: Iterable[_Part], paper: Paper) -> Iterator[bytes]:
    """The pages count on from one part to the next."""
    pages = 0
    for template, data in parts:
        pdf = typeset(template, data | {"pages_before": pages}, paper)
        pages += page_count(pdf)
        yield pdf


def _printable(sections: list[Section]) -> list[Section]:
    def kept(block: Block) -> Block:
        if not isinstance(block, Table) or len(block.rows) <= MOST_ROWS:
            return block
        sentence = _(
            "{title}: this table is too long for the report. The link on the first page leads to it, in this axis's "
            "calculation.",
            title=block.title,
        )
        return Text(sentence)

    return [replace(section, blocks=[kept(block) for block in section.blocks]) for section in sections]


def _axis_parts(calculation: AxisCalculation, stamp: str) -> Iterator[_Part]:
    """Each axis is typeset apart, as typesetting takes memory by the page."""
    title = _("Axis {axis}", axis=calculation.name)
    sections, tables = without_long_tables(_printable(sheet.working(calculation)))
    footer = f"{title} · {calculation.code.text} · {stamp}"
    data = {
        "title": title,
        "code": f"{calculation.count} × {calculation.code}" if calculation.count > 1 else calculation.code.text,
        "footer": footer,
        "passes": not calculation.failures,
        "verdict": summary.verdict(calculation),
        "findings": calculation.failures,
        "headline": summary.headline(calculation),
        "results": summary.results(calculation),
        "pictures": summary.pictures(calculation),
        "number": summary.model_number(calculation),
        "warnings": Notes(remarks.with_drive_warnings(calculation), warning=True),
        "sections": sections,
    }
    yield "machine_axis", data
    for table in tables:
        yield "appendix", {"footer": footer, "place": _("Appendix"), "table": table}
