"""What the drive must deliver, which listed motors can, and the verdict on the one that the user chose."""

from dataclasses import asdict, dataclass, replace
from functools import lru_cache

from app.catalogue.motor_numbers import MotorNumber, read_motor_number
from app.catalogue.order_code import OrderCode
from app.catalogue.records import MotorFlange, MotorRating
from app.catalogue.units import Catalogue
from app.formats.display import METRIC, Display, exact
from app.i18n import N_, _
from app.sizing.evaluation import Evaluation
from app.sizing.motor import (
    MotorChoice,
    MotorVerdict,
    ServoRatings,
    TorqueLimit,
    judge_motor,
    load_inertia_kgm2,
    most_torque_nm,
    torque_limit,
)
from app.sizing.notes import needs_brake
from app.sizing.proposal import rated_motors

TYPED_RATINGS = N_("typed in by the user")
UNNAMED = N_("Other motor")
"""Stands in a link, in English, for a motor that was given no name."""


@dataclass(frozen=True)
class Motor:
    """A motor against one duty. Without ratings there is no verdict."""

    model: str
    listing: MotorFlange | None
    """Where THK lists the motor for this size."""
    verdict: MotorVerdict | None
    source: str | None
    """Of the ratings."""
    number: MotorNumber | None = None
    """How the chosen motor's name was read, where THK lists it or one like it."""
    part_number: str = ""
    """Where the user gave more than the listed model."""
    inertia_note: str = ""
    """Which rotor inertia was used, where a brake makes that a question."""
    geared: bool = False
    """Behind a gear it needs no flange of THK's."""

    @property
    def for_other_sizes(self) -> bool:
        """THK lists the motor, but not for this size."""
        return not self.geared and self.listing is None and self.number is not None and self.number.understood

    @property
    def name(self) -> str:
        model = self.part_number or self.model
        if self.listing:
            return f"{self.listing.maker} {model}"
        return _(UNNAMED) if model == UNNAMED else model or _("Your motor")

    @property
    def fails(self) -> bool:
        return self.for_other_sizes or (self.verdict is not None and not self.verdict.fits)

    @property
    def drives(self) -> bool:
        """It fits, and needs no more torque than the actuator may be given."""
        return self.verdict is not None and self.verdict.fits and self.verdict.within_limit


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
        return next((motor for motor in self.rated if motor.drives), None)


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
    brake, known = needs_brake(evaluation.assessment), rated_motors(catalogue, code.size, evaluation.application)
    rated = [_rated(evaluation, rating, listing, 0.0, brake) for listing, rating in known]
    named = choice and (choice.model or choice.ratings or choice.stepper)
    chosen = _chosen(catalogue, evaluation, code, choice) if choice and named else None
    limit = torque_limit(evaluation)
    warnings = _warnings(catalogue, code, chosen, limit, display) + _number_warnings(chosen, brake)
    conflicts = _conflicts(catalogue, code, chosen, limit, display) if chosen else []
    inertia = load_inertia_kgm2(evaluation, coupling)
    return Drive(inertia, brake, limit, rated, chosen, conflicts, warnings)


@lru_cache(maxsize=256)
def _servo(rating: MotorRating) -> ServoRatings:
    return ServoRatings(**{name: value for name, value in asdict(rating).items() if name in ServoRatings.model_fields})


def _rated(
    evaluation: Evaluation, rating: MotorRating, listing: MotorFlange | None, coupling: float, brake: bool
) -> Motor:
    """A motor judged on the catalogue's ratings. A brake turns with the rotor, and adds to its inertia."""
    note, with_brake = "", rating.brake_rotor_inertia_1e4_kgm2
    if brake and with_brake:
        note = _("The rotor inertia with a brake is used: {inertia} kg·cm².", inertia=exact(with_brake))
        rating = replace(rating, rotor_inertia_1e4_kgm2=with_brake)
    elif brake:
        note = _(
            "The rotor inertia without a brake is used: {inertia} kg·cm². "
            "That with a brake is not known here, and needs a little more torque.",
            inertia=exact(rating.rotor_inertia_1e4_kgm2),
        )
    verdict = judge_motor(evaluation, _servo(rating), coupling)
    return Motor(
        rating.model, listing, verdict, rating.source, inertia_note=note, geared=bool(evaluation.application.gear_ratio)
    )


def _chosen(catalogue: Catalogue, evaluation: Evaluation, code: OrderCode, choice: MotorChoice) -> Motor:
    number = read_motor_number(catalogue, choice.model)
    known = number if number and number.understood else None
    model = known.listed.model if known else choice.model
    listing, rating = catalogue.motors[code.size].get(model), catalogue.motor_ratings.get(model)
    coupling = choice.coupling_inertia_1e4_kgm2
    brake = needs_brake(evaluation.assessment) or bool(known and known.brake)
    is_stepper = known is not None and known.listed.kind == "stepper"
    if typed := choice.stepper or (None if is_stepper else choice.ratings):
        note = _("The rotor inertia is used as it was typed in. It must include the brake's.") if brake else ""
        verdict = judge_motor(evaluation, typed, coupling)
        motor = Motor(model, listing, verdict, _(TYPED_RATINGS), inertia_note=note)
    elif rating and not is_stepper:
        motor = _rated(evaluation, rating, listing, coupling, brake)
    else:
        motor = Motor(model, listing, None, None)
    geared = bool(evaluation.application.gear_ratio)
    return replace(motor, number=number, part_number=_part_number(known) if known else "", geared=geared)


def _part_number(number: MotorNumber) -> str:
    """As its maker writes it. Omron sets a hyphen before the options."""
    ending = number.ending
    if number.listed.model.startswith("R88M") and len(ending) > 1:
        ending = f"{ending[0]}-{ending[1:]}"
    return number.listed.model + ending if ending else ""


def _number_warnings(motor: Motor | None, needs_a_brake: bool) -> list[str]:
    if motor is None or motor.number is None:
        return []
    if not motor.number.understood:
        return [
            _(
                "“{ending}” after {model} is not an ending known here. It may mean a "
                "gear or another winding, so the plain motor's ratings and flange are not used.",
                ending=motor.number.ending,
                model=motor.number.listed.model,
            )
        ]
    if needs_a_brake and motor.number.brake is False:
        return [_("{motor} has no brake, but this axis needs one. Order the motor with a brake.", motor=motor.name)]
    return []


def _conflicts(catalogue: Catalogue, code: OrderCode, motor: Motor, limit: TorqueLimit, display: Display) -> list[str]:
    conflicts = []
    if motor.for_other_sizes:
        sizes = ", ".join(size for size, motors in catalogue.motors.items() if motor.model in motors)
        conflicts.append(
            _(
                "THK lists no flange for {motor} on {size}, only on {sizes}",
                motor=motor.name,
                size=code.size,
                sizes=sizes,
            )
        )
    direct = catalogue.housings[code.size][code.housing].purpose == "direct"
    if direct and not motor.geared and motor.listing and motor.listing.code != code.housing:
        conflicts.append(
            _(
                "{motor} mounts on {flange}, but the number has {housing}",
                motor=motor.name,
                flange=motor.listing.code,
                housing=code.housing,
            )
        )
    if motor.verdict and not motor.verdict.within_limit:
        peak = motor.verdict.check("motor_peak_torque").value
        conflicts.append(
            _(
                "With its rotor the motor needs {torque}, but its torque must be limited to {limit}",
                torque=display.demand(peak, "N·m"),
                limit=display.capacity(limit.torque_nm, "N·m"),
            )
        )
    return conflicts


def _warnings(
    catalogue: Catalogue, code: OrderCode, motor: Motor | None, limit: TorqueLimit, display: Display
) -> list[str]:
    warnings = []
    purpose = catalogue.housings[code.size][code.housing].purpose
    if motor and motor.verdict and limit.exceeded_by(motor.verdict.ratings):
        warnings.append(
            _(
                # Translators: {reason} is a phrase such as "the screw's static rating".
                "The motor's peak torque of {torque} could overload the actuator. Set the drive's torque limit to "
                "{limit} or less, for {reason}.",
                torque=display.demand(most_torque_nm(motor.verdict.ratings), "N·m"),
                limit=display.capacity(limit.torque_nm, "N·m"),
                reason=_(limit.reason),
            )
        )
    if motor and purpose == "direct" and motor.listing is None and not motor.for_other_sizes:
        warnings.append(
            _("THK lists no flange for this motor on {size}. Check the fit against the drawings.", size=code.size)
        )
    if purpose != "direct":
        warnings.append(
            _(
                "With this housing, ask THK which motors mount. The figures are for the screw's shaft: a belt's ratio, "
                "inertia and losses are not counted."
            )
        )
    if code.motor and not motor:
        warnings.append(_("The number asks THK to mount a motor. Choose one, and name it in the order."))
    return warnings
