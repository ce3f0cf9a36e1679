"""A sized machine as the texts that its page shows."""

from dataclasses import dataclass
from typing import NamedTuple

from app.catalogue.meanings import bracket_name
from app.catalogue.units import Catalogue
from app.drawings.machine_picture import machine_picture
from app.formats.address import write_query
from app.formats.display import hours, life_in_list, percent
from app.formats.machine_form import MachineForm
from app.formats.price_tag import PriceTag
from app.i18n import _
from app.services.configurator import Option, order_options
from app.services.machines.blame import Blame, blame
from app.services.machines.brackets import xy_brackets
from app.services.machines.calculation import flange_warnings
from app.services.machines.verdict import mismatches, qualified_verdict
from app.services.mounting.notes import overhang
from app.services.pricing.tags import PriceTags
from app.services.untimed_force import untimed_force_on_axis
from app.sizing.checks import RULES
from app.sizing.machines.selection import WIDER_THAN_CARRIER, SizedAxis, SizedMachine
from app.web.machines.running import HEAVY_EFFORT, effort
from app.web.ranking_view.groups import Listing, listing
from app.web.ranking_view.rows import CandidateRow, RejectRow, Rows

_NEAREST = 3


class Chosen(NamedTuple):
    row: CandidateRow
    pinned: bool
    failures: list[str]
    cautions: list[str]
    brackets: list[str]
    options: list[Option]


@dataclass(frozen=True)
class AxisView:
    number: int
    name: str
    count: int
    """Of actuators: two for a pair."""
    listing: Listing | None = None
    """None until it is asked for, like `rejects`."""
    fitting: int = 0
    failing: int = 0
    """Both are 0 below an axis that has no actuator."""
    rejects: tuple[RejectRow, ...] = ()
    lacks: frozenset[str] = frozenset()
    chosen: Chosen | None = None
    blame: Blame | None = None
    nearest: tuple[RejectRow, ...] = ()


class Figure(NamedTuple):
    label: str
    value: str
    remark: str


class Results(NamedTuple):
    passes: bool
    verdict: str
    figures: list[Figure]
    """Empty while an axis has no actuator."""
    picture: str
    axes: list[AxisView]
    """From the tool down to the base, as they are sized."""
    qualified: bool = False
    """The actuators pass, but a motor or a filter is still open."""
    tags: tuple[PriceTag | None, ...] = ()
    """The price of one actuator of each of `axes`."""
    total: PriceTag | None = None


def results_of(
    catalogue: Catalogue, sized: SizedMachine, form: MachineForm, lists: bool = False, prices: PriceTags | None = None
) -> Results:
    axes = [_axis_view(catalogue, sized, index, form, lists, prices) for index in reversed(range(len(sized.axes)))]
    picture = machine_picture(catalogue, sized, form.display)
    qualified = qualified_verdict(sized)
    results = Results(sized.passes, qualified or _verdict(axes), _figures(sized, form), picture, axes, bool(qualified))
    if prices is None:
        return results
    parts = [(axis.chosen.row.code if axis.chosen else None, axis.count) for axis in axes]
    return results._replace(tags=tuple(prices.of_each(parts)), total=prices.of_all(parts))


def _verdict(axes: list[AxisView]) -> str:
    for axis in axes:
        if axis.chosen is None:
            return _("Nothing fits axis {name}.", name=axis.name)
        if axis.chosen.failures:
            return _("The pinned actuator of axis {name} fails.", name=axis.name)
    return _("Every axis passes.")


def _figures(sized: SizedMachine, form: MachineForm) -> list[Figure]:
    if (mass_kg := sized.mass_kg) is None:
        return []
    axes = [(sized.machine.name_of(index), chosen) for index, chosen in enumerate(sized.chosen) if chosen]
    first, worn = min(axes, key=lambda axis: axis[1].outcome.life_hours)
    name, weakest = max(axes, key=lambda axis: (not axis[1].passes, axis[1].outcome.utilisation))
    if weakest.failed:
        why = _("fails: {check}", check=_(weakest.failed[0].rule.title))
    else:
        check = _(RULES[weakest.outcome.governing_check].title)
        why = _("{check}: {share} of its limit", check=check, share=percent(weakest.outcome.utilisation))
    travel = _("axis {name}: {life}", name=first, life=life_in_list(worn.outcome.life_km))
    return [
        Figure(_("Total mass"), form.display.about(mass_kg, "kg"), _("with motors and brackets")),
        Figure(_("Life"), hours(worn.outcome.life_hours), travel),
        Figure(_("Over a limit") if weakest.failed else _("Nearest a limit"), name, why),
    ]


def _axis_view(
    catalogue: Catalogue, sized: SizedMachine, index: int, form: MachineForm, lists: bool, prices: PriceTags | None
) -> AxisView:
    machine, axis, number = sized.machine, sized.axes[index], index + 1
    if axis is None:
        return AxisView(number, machine.name_of(index), machine.count_of(index))
    pin, ranking = f"axes.{number}.order_code", axis.ranking
    unpinned = write_query(pair for pair in form.pairs() if pair[0] != pin)
    rows = Rows(
        catalogue,
        ranking,
        form.display,
        lambda code, _motor: f"/machine/axes/{number}?{unpinned}&{pin}={code}",
        prices=prices,
        quantity=machine.count_of(index),
    )
    rejects = tuple(rows.rejects()) if lists or not ranking.candidates else ()
    return AxisView(
        number,
        machine.name_of(index),
        machine.count_of(index),
        listing(rows) if lists else None,
        len(ranking.candidates),
        len(ranking.rejected),
        rejects,
        frozenset(outcome.proposal.lack for outcome in ranking.candidates),
        _chosen(rows, sized, index, axis),
        None if ranking.candidates else blame(catalogue, machine, index, effort(machine) > HEAVY_EFFORT, form.display),
        () if ranking.candidates else _nearest(rows, rejects),
    )


def _nearest(rows: Rows, rejects: tuple[RejectRow, ...]) -> tuple[RejectRow, ...]:
    misses = zip(map(rows.ranking.misses, rows.ranking.rejected), rejects, strict=True)
    by_gap = sorted((failed[0].utilisation, row) for failed, row in misses if failed)
    return tuple(row for _gap, row in by_gap[:_NEAREST])


def _chosen(rows: Rows, sized: SizedMachine, index: int, axis: SizedAxis) -> Chosen | None:
    code = sized.order_code_of(index)
    if axis.chosen is None or code is None:
        return None
    outcome, pinned = axis.chosen.outcome, sized.machine.axes[index].order_code is not None
    row = rows.candidate(outcome, all_notes=True)._replace(code=code.text)
    cautions = [_("Note: {notes}. The calculation explains.", notes=row.notes)] if row.notes else []
    if differences := [mismatch.sentence for mismatch in mismatches(sized, index)]:
        cautions = [*differences, _("Unpin it, or change its options or the filter."), *cautions]
    if WIDER_THAN_CARRIER in sized.notes_of(index):
        carrier = sized.machine.name_of(index - 1)
        cautions.append(_("It is wider than axis {name}, which carries it. Check the bracket.", name=carrier))
    cautions += flange_warnings(outcome.proposal, code)
    cautions += overhang(rows.catalogue, code, rows.show) + untimed_force_on_axis(sized.machine, index)
    return Chosen(
        row,
        pinned,
        [rows.show.miss(check) for check in axis.chosen.failed],
        cautions,
        [bracket_name(bracket) for bracket in xy_brackets(rows.catalogue, sized, index)],
        order_options(rows.catalogue, code, outcome.unit.model),
    )
