"""One orderable unit against one application: what the sheet, the report, the API and a quote all start from."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property, lru_cache

from app.catalogue.order_code import OrderCode
from app.catalogue.reader import read_order_code
from app.catalogue.units import Catalogue, Unit
from app.formats.display import METRIC, Display
from app.formats.form import Form
from app.formats.results import Json, check_json, evaluation_json
from app.i18n import _
from app.services.flange_length import length_over_limit_mm
from app.services.headroom import Headroom, headroom
from app.services.motors import Drive, Motor, size_drive
from app.services.suggestions import Suggestion, suggest
from app.services.untimed_force import untimed_force
from app.sizing.application import Application
from app.sizing.checks import Check
from app.sizing.evaluation import Evaluation, evaluate
from app.sizing.motor import MotorChoice, MotorVerdict

known_order_code = lru_cache(maxsize=512)(read_order_code)
"""For the numbers that our own links hold, which come again and again."""


@dataclass(frozen=True)
class Calculation:
    catalogue: Catalogue
    application: Application
    code: OrderCode
    unit: Unit
    motor: MotorChoice | None = None
    display: Display = METRIC
    motor_unreadable: bool = False
    """A motor was given, but its figures are incomplete. That must not look like no motor, which would pass."""

    @classmethod
    def of_form(cls, catalogue: Catalogue, form: Form, order_code: str) -> "Calculation":
        """The form must hold an application, so that any errors it has are the motor's."""
        assert form.application is not None
        code, unit = known_order_code(catalogue.packaged, order_code)
        return cls(catalogue, form.application, code, unit, form.motor, form.display, bool(form.errors))

    @classmethod
    def of(
        cls,
        catalogue: Catalogue,
        application: Application,
        order_code: str,
        motor: MotorChoice | None = None,
        display: Display = METRIC,
    ) -> "Calculation":
        """Raises OrderCodeError for a number that cannot be ordered."""
        return cls(catalogue, application, *read_order_code(catalogue, order_code), motor, display)

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.application, self.unit, self.catalogue)

    @property
    def counted_motor(self) -> MotorVerdict | None:
        """The motor that headroom and suggestions count: the chosen one, if it has a verdict and can be mounted."""
        chosen = self.drive.chosen if self.motor else None
        return chosen.verdict if chosen and not chosen.for_other_sizes else None

    @cached_property
    def headroom(self) -> Headroom:
        return headroom(self.evaluation, self.counted_motor)

    @cached_property
    def suggestions(self) -> list[Suggestion]:
        return suggest(self.catalogue, self.evaluation, self.display, self.counted_motor)

    @cached_property
    def drive(self) -> Drive:
        return size_drive(self.catalogue, self.evaluation, self.code, self.motor, self.display)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """All that count in the verdict: the actuator's, then the chosen motor's."""
        chosen = self.drive.chosen if self.motor else None
        return self.evaluation.checks + (chosen.verdict.checks if chosen and chosen.verdict else ())

    @cached_property
    def failures(self) -> list[str]:
        """In words, each check that the actuator or the chosen motor fails."""
        misses = [self.display.miss(check) for check in self.checks if not check.passes]
        if self.motor and self.drive.chosen:
            return misses + self.drive.conflicts
        if self.motor_unreadable:
            misses.append(_("The motor is not judged: its figures are incomplete or cannot be read"))
        return misses

    @property
    def untimed_force(self) -> list[str]:
        return untimed_force(self.application)

    @property
    def too_long_with_flange(self) -> list[str]:
        """The check of the overall length goes by the catalogue's figure, which has no flange."""
        whole = length_over_limit_mm(self.catalogue, self.application, self.unit, self.code)
        if not whole or not (limit := self.application.max_overall_length_mm):
            return []
        sentence = _(
            "With its flange the actuator is {length} long, which is over your limit of {limit}. "
            "The check of the overall length leaves the flange out.",
            length=self.display.exact(whole, "mm"),
            limit=self.display.exact(limit, "mm"),
        )
        return [sentence]

    def figures(self) -> Json:
        """The unit's results, unrounded."""
        return evaluation_json(self.evaluation) | {
            "catalogue_edition": self.catalogue.edition,
            "order_code": self.code.text,
        }

    def json(self) -> Json:
        """With headroom and drive."""
        return self.figures() | {"headroom": asdict(self.headroom)} | self.drive_json()

    def drive_json(self, drive: Drive | None = None) -> Json:
        drive = drive or self.drive
        return {
            "load_inertia_kgm2": drive.load_inertia_kgm2,
            "needs_brake": drive.needs_brake,
            "torque_limit_nm": drive.limit.torque_nm,
            "motor": _motor_json(drive.chosen),
            "proposed_motor": _proposed_json(drive.proposed, self.code),
            "drive_warnings": drive.conflicts + drive.warnings + self.untimed_force + self.too_long_with_flange,
        }


def _proposed_json(motor: Motor | None, code: OrderCode) -> Json | None:
    figures = _motor_json(motor)
    return figures and figures | {"order_code": replace(code, housing=figures["housing"] or code.housing).text}


def _motor_json(motor: Motor | None) -> Json | None:
    if motor is None:
        return None
    return {
        "model": motor.model,
        "housing": motor.listing.code if motor.listing and not motor.geared else None,
        "fits": not motor.fails if motor.verdict or motor.fails else None,
        "checks": [check_json(check) for check in motor.verdict.checks] if motor.verdict else [],
        "ratings_source": f"{motor.source}. {motor.inertia_note}" if motor.inertia_note else motor.source,
    }
