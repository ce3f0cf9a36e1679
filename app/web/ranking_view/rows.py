"""The rows of a ranking, for any page that shows one. The page says where a row leads."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from app.catalogue.meanings import BLOCKS
from app.catalogue.options import joined
from app.catalogue.order_code import OrderCode
from app.catalogue.records import BlockType
from app.catalogue.units import Catalogue, Unit
from app.formats.display import Display, down, hours, life_in_list, number, percent, unbroken
from app.formats.price_tag import PriceTag
from app.i18n import _, as_clauses, cached_by_language
from app.services.configurator import with_motor
from app.services.flange_length import length_over_limit_mm, too_long_note
from app.services.motor_fit import MotorFit
from app.services.pricing.tags import PriceTags
from app.services.sheet.remarks import NOTE_TITLES
from app.sizing.checks import RULES
from app.sizing.outcome import Outcome
from app.sizing.proposal import NO_MOTOR
from app.sizing.ranking import Ranking

Link = Callable[[str, str], str]
"""From a model number and its proposed motor, which may be empty, to the link of its row."""


class CandidateRow(NamedTuple):
    model: str
    code: str
    """With the motor's flange."""
    stroke: str
    length: str
    mass: str
    life: str
    hours: str
    safety: str
    check: str
    share: str
    used: str
    notes: str
    section: str = ""
    """Width × height."""
    build: str = ""
    """Lead and block in words."""
    motor: str = ""
    """The proposed one."""
    lack: str = ""
    """Why none is proposed, or what stands against the user's own."""
    drive: str = ""
    """The motor's output and speed, or the torque and speed that one needs."""
    link: str = ""
    origin: str = ""
    """Says so where the motor's ratings are the team's own."""
    fits: str = ""
    """Says so where the user's own motor can drive it."""
    price: str = ""
    """Empty for those who see no prices."""
    lead_time: str = ""
    no_price_because: str = ""


class RejectRow(NamedTuple):
    model: str
    link: str
    """Empty where the model is not offered."""
    why: str


class _Words(NamedTuple):
    """Texts that many rows share, so that each is worded once."""

    notes: dict[tuple[str, ...], str]
    """A note that every candidate has is left out, so that the page can say it once."""
    checks: dict[str, str]
    output_at: Callable[[int, float], str]
    fixed: Callable[[Unit], tuple[str, ...]]


@dataclass(frozen=True)
class Rows:
    catalogue: Catalogue
    ranking: Ranking
    show: Display
    link: Link
    chosen_motor: str | None = None
    """The user's own motor, whose name may be empty. The numbers then have its flange, and none is proposed."""
    motor_fits: Mapping[Unit, MotorFit] = field(default_factory=dict)
    """The verdict on that motor for each candidate."""
    prices: PriceTags | None = None
    quantity: int = 1
    """How many of the actuator are needed, which may reach a quantity break."""

    def is_driven(self, outcome: Outcome) -> bool:
        """By the user's own motor, or without one by a proposed motor."""
        if self.chosen_motor is None:
            return outcome.proposal.motor is not None
        return self.motor_fits.get(outcome.unit, MotorFit()).drives

    def code(self, unit: Unit) -> str:
        """The model number where no motor is proposed."""
        return self._own_code(unit).text

    def _own_code(self, unit: Unit) -> OrderCode:
        if not self.chosen_motor:
            return unit.code
        geared = self.ranking.application.gear_ratio is not None
        return with_motor(self.catalogue, unit.code, self.chosen_motor, geared=geared)

    def shown_code(self, outcome: Outcome) -> OrderCode:
        return outcome.code_with_motor if self.chosen_motor is None else self._own_code(outcome.unit)

    @cached_property
    def priced(self) -> list[tuple[Outcome, PriceTag]]:
        """Each candidate with the price of the model number that its row shows. Empty without prices."""
        if self.prices is None:
            return []
        return [(each, self.prices.of(self.shown_code(each).text, self.quantity)) for each in self.ranking.candidates]

    def by_price_list(self, order: str) -> list[tuple[Outcome, PriceTag]]:
        return sorted(self.priced, key=lambda entry: entry[1].rank(order))

    def _too_long(self, outcome: Outcome) -> str:
        over_mm = length_over_limit_mm(self.catalogue, self.ranking.application, outcome.unit, self.shown_code(outcome))
        return unbroken(too_long_note(over_mm, self.show))

    def _notes(self, outcome: Outcome) -> tuple[str, ...]:
        if self.chosen_motor is None:
            return outcome.notes
        return self.motor_fits.get(outcome.unit, MotorFit()).in_notes(outcome.notes)

    @cached_property
    def _words(self) -> _Words:
        show, patterns = self.show, set(map(self._notes, self.ranking.candidates))
        shared = set(NOTE_TITLES).intersection(*patterns)
        notes = {own: _titles(tuple(note for note in own if note not in shared)) for own in patterns}
        output_at = cache(
            lambda w, rpm: _("{power} at {speed}", power=show.exact(w, "W"), speed=show.demand(rpm, "rpm"))
        )
        return _Words(notes, _check_titles(), output_at, _fixed_texts(show))

    def candidate(self, outcome: Outcome, all_notes: bool = False) -> CandidateRow:
        unit, life_km, life_hours, safety, check, utilisation, _notes, rpm, torque_nm, proposal = outcome
        show, words = self.show, self._words
        model, stroke, length, mass, section, build = words.fixed(unit)
        motor, lack = (proposal.motor, proposal.lack) if self.chosen_motor is None else (None, "")
        code, name = self.shown_code(outcome).text, motor.model if motor else ""
        if motor and motor.rated_output_w:
            drive = words.output_at(motor.rated_output_w, rpm)
        else:
            drive = _("needs {torque} at {speed}", torque=show.demand(torque_nm, "N·m"), speed=show.demand(rpm, "rpm"))
        fits, against = "", _(NO_MOTOR[lack]) if lack else ""
        if self.motor_fits:
            fits, against = _verdict(self.motor_fits[unit])
        tag = self.prices.of(code, self.quantity) if self.prices else None
        notes = self._notes(outcome)
        noted = _titles(notes) if all_notes else words.notes[notes]
        if self.ranking.application.max_overall_length_mm:
            noted = joined(filter(None, (noted, self._too_long(outcome))))
        return CandidateRow(
            model,
            code,
            stroke,
            length,
            mass,
            life_in_list(life_km),
            hours(life_hours),
            number(safety, down),
            words.checks[check],
            f"{utilisation:.2f}",
            percent(utilisation),
            noted,
            section,
            build,
            name,
            against,
            drive,
            self.link(code, name),
            _("your team's motor") if motor and motor.by_team else "",
            fits,
            *((tag.price, tag.lead_time, tag.missing) if tag else ()),
        )

    def candidates(self, outcomes: Sequence[Outcome]) -> list[CandidateRow]:
        return [self.candidate(outcome) for outcome in outcomes]

    def rejects(self) -> list[RejectRow]:
        misses = self.ranking.all_misses(lambda check: unbroken(self.show.miss(check)))
        return [
            RejectRow(reject.model.name, self.link(self.code(reject.unit), "") if reject.unit else "", as_clauses(why))
            for reject, why in zip(self.ranking.rejected, misses, strict=True)
        ]


def _verdict(fit: MotorFit) -> tuple[str, str]:
    """The words for a motor that fits, and those for one that does not. Without ratings both are empty."""
    if fit.for_other_sizes:
        return "", _("No flange for your motor")
    if not fit.judged:
        return "", ""
    if fit.drives:
        return _("Your motor fits") if fit.mounts else _("Your motor fits, but check its flange"), ""
    checks = [_(RULES[name].short_title) for name in fit.failed]
    if not fit.within_limit:
        checks.append(_("torque limit"))
    # Translators: {checks} is a list such as "top speed, peak torque".
    return "", _("Your motor fails: {checks}", checks=joined(checks))


@cached_by_language(256)
def _titles(notes: tuple[str, ...]) -> str:
    return joined(_(NOTE_TITLES[note]) for note in notes)


@cached_by_language(8)
def _check_titles() -> dict[str, str]:
    return {name: _(rule.title) for name, rule in RULES.items()}


@cached_by_language(16)
def _fixed_texts(show: Display) -> Callable[[Unit], tuple[str, ...]]:
    """Model, stroke, length, mass, section and build. All requests in one language share them."""
    exact, about = cache(show.exact), cache(show.about)

    @cache
    def section(width_mm: float, height_mm: float) -> str:
        return f"{exact(width_mm, 'mm').removesuffix(' ' + show.unit('mm'))} × {exact(height_mm, 'mm')}"

    @cache
    def build(lead_mm: int, block: BlockType) -> str:
        """A lead stays in mm, as in the model number."""
        lead = _("{lead} mm lead", lead=lead_mm)
        return f"{lead} · {_(BLOCKS[block])}"

    @lru_cache(maxsize=2048)
    def texts(unit: Unit) -> tuple[str, ...]:
        mass = about(unit.mass_kg, "kg")
        return (
            unit.model.name,
            exact(unit.stroke.stroke_mm, "mm", down),
            exact(unit.body.overall_length_mm, "mm"),
            f"≈ {mass}" if unit.mass_is_approximate else mass,
            section(unit.width_mm, unit.height_mm),
            build(unit.model.screw.lead_mm, unit.model.block.block),
        )

    return texts
