"""What the drive must deliver, which listed motors can, and the verdict on the one that the user chose."""

from dataclasses import asdict, dataclass
from functools import lru_cache

from app.catalogue.order_code import OrderCode
from app.catalogue.records import MotorFlange, MotorRating
from app.catalogue.units import Catalogue
from app.formats.display import METRIC, Display
from app.sizing.evaluation import Evaluation
from app.sizing.motor import (
    MotorChoice,
    MotorVerdict,
    ServoRatings,
    TorqueLimit,
    judge_motor,
    load_inertia_kgm2,
    torque_limit,
)
from app.sizing.notes import needs_brake

TYPED_RATINGS = "typed in by the user"


@dataclass(frozen=True)
class Motor:
    """A motor against one duty. Without ratings there is no verdict."""

    model: str
    listing: MotorFlange | None
    """Where THK lists the motor for this size."""
    verdict: MotorVerdict | None
    source: str | None
    """Of the ratings."""

    @property
    def name(self) -> str:
        return f"{self.listing.maker} {self.model}" if self.listing else self.model or "Your motor"

    @property
    def fails(self) -> bool:
        return self.verdict is not None and not self.verdict.fits


@dataclass(frozen=True)
class Drive:
    load_inertia_kgm2: float
    needs_brake: bool
    limit: TorqueLimit
    rated: list[Motor]
    """The listed motors whose ratings we have, smallest first."""
    chosen: Motor | None
    conflicts: list[str]
    """Why the chosen motor cannot work with this model number, whatever its own checks say."""
    warnings: list[str]

    @property
    def proposed(self) -> Motor | None:
        return next((motor for motor in self.rated if not motor.fails), None)


def listed_motors(catalogue: Catalogue, size: str) -> dict[str, list[MotorFlange]]:
    """By maker; servos by output, then steppers."""
    makers: dict[str, list[MotorFlange]] = {}
    for motor in sorted(catalogue.motors[size].values(), key=lambda m: (m.maker, m.kind, m.rated_output_w or 0)):
        makers.setdefault(motor.maker, []).append(motor)
    return makers


def size_drive(
    catalogue: Catalogue, evaluation: Evaluation, code: OrderCode, choice: MotorChoice | None, display: Display = METRIC
) -> Drive:
    coupling = choice.coupling_inertia_1e4_kgm2 if choice else 0.0
    listings = catalogue.motors[code.size]
    known = [rating for rating in catalogue.motor_ratings.values() if rating.model in listings]
    known.sort(key=lambda rating: (listings[rating.model].rated_output_w or 0, rating.rated_torque_nm))
    rated = [
        Motor(rating.model, listings[rating.model], judge_motor(evaluation, _servo(rating), coupling), rating.source)
        for rating in known
    ]
    chosen = _chosen(catalogue, evaluation, code, choice) if choice and (choice.model or choice.ratings) else None
    limit = torque_limit(evaluation)
    warnings = _warnings(catalogue, code, chosen, limit, display)
    conflicts = _conflicts(catalogue, code, chosen, limit, display) if chosen else []
    inertia = load_inertia_kgm2(evaluation, coupling)
    return Drive(inertia, needs_brake(evaluation.assessment), limit, rated, chosen, conflicts, warnings)


@lru_cache(maxsize=256)
def _servo(rating: MotorRating) -> ServoRatings:
    return ServoRatings(**{name: value for name, value in asdict(rating).items() if name in ServoRatings.model_fields})


def _chosen(catalogue: Catalogue, evaluation: Evaluation, code: OrderCode, choice: MotorChoice) -> Motor:
    known = next((m for m in catalogue.tables.motor_flanges if m.model.casefold() == choice.model.casefold()), None)
    model = known.model if known else choice.model
    rating = catalogue.motor_ratings.get(model)
    ratings = choice.ratings or (_servo(rating) if rating else None)
    listing = catalogue.motors[code.size].get(model)
    if ratings is None or (known and known.kind == "stepper"):
        return Motor(model, listing, None, None)
    source = rating.source if rating and not choice.ratings else TYPED_RATINGS
    return Motor(model, listing, judge_motor(evaluation, ratings, choice.coupling_inertia_1e4_kgm2), source)


def _conflicts(catalogue: Catalogue, code: OrderCode, motor: Motor, limit: TorqueLimit, display: Display) -> list[str]:
    conflicts = []
    direct = catalogue.housings[code.size][code.housing].purpose == "direct"
    if direct and motor.listing and motor.listing.code != code.housing:
        conflicts.append(f"{motor.name} mounts on {motor.listing.code}, but the number has {code.housing}")
    peak = next(c.value for c in motor.verdict.checks if c.id == "motor_peak_torque") if motor.verdict else 0
    if peak > limit.torque_nm:
        conflicts.append(
            f"With its rotor the motor needs {display.demand(peak, 'N·m')}, but its torque must be limited to "
            f"{display.capacity(limit.torque_nm, 'N·m')}"
        )
    return conflicts


def _warnings(
    catalogue: Catalogue, code: OrderCode, motor: Motor | None, limit: TorqueLimit, display: Display
) -> list[str]:
    warnings = []
    purpose = catalogue.housings[code.size][code.housing].purpose
    if motor and motor.verdict and limit.exceeded_by(motor.verdict.ratings):
        warnings.append(
            f"The motor's peak torque of {display.demand(motor.verdict.ratings.peak_torque_nm, 'N·m')} could overload "
            f"the unit. Set the drive's torque limit to {display.capacity(limit.torque_nm, 'N·m')} or less, "
            f"for {limit.reason}."
        )
    if motor and purpose == "direct" and motor.listing is None:
        warnings.append(f"THK lists no flange for this motor on {code.size}. Check the fit against the drawings.")
    if purpose != "direct":
        warnings.append(
            "With this housing, ask THK which motors mount. The figures are for the screw's shaft: a belt's ratio, "
            "inertia and losses are not counted."
        )
    if code.motor and not motor:
        warnings.append("The number asks THK to mount a motor. Choose one, and name it in the order.")
    return warnings
