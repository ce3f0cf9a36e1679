"""The calculation report as a PDF."""

from dataclasses import replace

from app import __version__
from app.catalogue import options
from app.catalogue.units import Catalogue
from app.formats.address import query_for
from app.formats.document import Block, Notes, Section, Table, Text
from app.formats.fields import SCALARS
from app.formats.pdf import Paper, joined, typeset
from app.i18n import _, ngettext
from app.services import dates, sheet
from app.services.calculation import Calculation
from app.services.sheet import remarks, summary

LONGEST_TYPESET_LINK = 4000
_ROWS_AT_ONCE = 104
"""Two pages."""


def sheet_path(calculation: Calculation) -> str:
    query = query_for(calculation.application, calculation.motor, calculation.display.system)
    return f"/sheet/{calculation.code.text}?{query}"


def duty(calculation: Calculation) -> list[tuple[str, str]]:
    """The application in a few lines."""
    application, show = calculation.application, calculation.display
    mounting = _(SCALARS["orientation"].choices[application.orientation])
    if application.incline_deg:
        mounting = _("{mounting}, inclined {angle}", mounting=mounting, angle=show.exact(application.incline_deg, "°"))
    payload = show.exact(application.payload_kg, "kg")
    if application.forces:
        payload = _("{mass}, and external forces", mass=payload)
    span = show.exact(calculation.evaluation.assessment.motion.span_mm, "mm")
    runs = sum(move.repeat for move in application.cycle)
    travel = ngettext("{span} in {count} move", "{span} in {count} moves", runs, span=span)
    rows = [
        (_("Mounting"), mounting),
        (_("Payload"), payload),
        (_("Travel"), travel),
        (_("Peak speed"), show.demand(calculation.evaluation.peak_speed_mm_s, "mm/s")),
    ]
    if application.counterweight_kg:
        rows.append((_("Counterweight"), show.exact(application.counterweight_kg, "kg")))
    if application.emergency_deceleration_m_s2:
        rows.append((_("Emergency stop"), show.exact(application.emergency_deceleration_m_s2, "m/s²")))
    if application.gear_ratio:
        rows.append((_("Gear ratio"), show.exact(application.gear_ratio)))
    if names := [load.name for load in (*application.masses, *application.forces) if load.name]:
        loads = options.joined(names[:3])
        if len(names) > 3:
            loads = ngettext("{names} and {count} more", "{names} and {count} more", len(names) - 3, names=loads)
        rows.append((_("Loads"), loads))
    if calculation.drive.chosen:
        rows.append((_("Motor"), calculation.drive.chosen.name))
    return rows


def stamp_of(catalogue: Catalogue) -> str:
    return _(
        "{date} · THK catalogue {edition} · Actuator Selector {version}",
        date=dates.short_date(dates.today().isoformat()),
        edition=catalogue.edition,
        version=__version__,
    )


def report_pdf(calculation: Calculation, site: str, paper: Paper = "a4") -> bytes:
    """`site` is the address of the selector, for the link that reopens the calculation."""
    fixes = [_("To pass: {change}.", change=suggestion.text) for suggestion in calculation.suggestions[:2]]
    findings = [*calculation.failures, *fixes, summary.headroom_words(calculation)]
    stamp = stamp_of(calculation.catalogue)
    sections, tables = without_long_tables(sheet.working(calculation))
    link = site + sheet_path(calculation)
    long_link = link if len(link) > LONGEST_TYPESET_LINK else ""
    data = {
        "code": calculation.code.text,
        "stamp": stamp,
        "passes": not calculation.failures,
        "verdict": summary.verdict(calculation),
        "findings": [line for line in findings if line],
        "headline": summary.headline(calculation),
        "results": summary.results(calculation),
        "duty": duty(calculation),
        "pictures": summary.pictures(calculation),
        "warnings": Notes(remarks.with_drive_warnings(calculation), warning=True),
        "number": summary.model_number(calculation),
        "sections": sections,
        "disclaimer": _(remarks.DISCLAIMER),
        "says": {
            "title": _("Calculation report {code}", code=calculation.code.text),
            "heading": _("Calculation report"),
            "application": _("Application"),
            "number": _("Model number"),
            "reopen": _("Reopen this calculation at {site}", site=site),
        },
        "link": site if long_link else link,
    }
    footer = f"{calculation.code.text} · {stamp}"
    appendix = [
        typeset("appendix", {"footer": footer, "place": _("Appendix"), "table": table}, paper) for table in tables
    ]
    return joined(typeset("report", data, paper), *appendix, link=long_link)


def without_long_tables(sections: list[Section]) -> tuple[list[Section], list[Table]]:
    """Those of a long cycle go to an appendix, in parts. Typesetting takes memory by the page."""
    parts: list[Table] = []

    def kept(block: Block) -> Block:
        if not isinstance(block, Table) or len(block.rows) <= _ROWS_AT_ONCE:
            return block
        starts = range(0, len(block.rows), _ROWS_AT_ONCE)
        parts.extend(replace(block, rows=block.rows[start : start + _ROWS_AT_ONCE]) for start in starts)
        return Text(_("{title}: see the appendix.", title=block.title))

    return [replace(section, blocks=[kept(block) for block in section.blocks]) for section in sections], parts
