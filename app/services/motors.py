"""What the drive must deliver, which listed motors can, and the verdict on the one that the user chose."""

from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from app.catalogue.motor_numbers import MotorNumber, read_motor_number
from app.catalogue.options import joined
from app.catalogue.order_code import OrderCode
from app.catalogue.records import MotorFlange, MotorRating
from app.catalogue.units import Catalogue
from app.formats.display import METRIC, Display, exact
from app.i18n import N_, _
from app.sizing import drive
from app.sizing.evaluation import Evaluation
from app.sizing.motor import (
    MotorChoice,
    MotorVerdict,
    ServoRatings,
    TorqueLimit,
    judge_motor,
    judge_servos,
    load_inertia_kgm2,
    most_torque_nm,
    torque_limit,
)
from app.sizing.notes import needs_brake
from app.sizing.proposal import rated_motors
from app.sizing.servo import rotor_1e4_kgm2
from app.sizing.stepper import StepperRatings

TYPED_RATINGS = N_("typed in by the user")
PACKAGED_SOURCES = (
    N_("Yaskawa product manual"),
    N_("second-hand copy of Mitsubishi data; confirm against the data sheet"),
    N_("second-hand copy of Panasonic data; confirm against the data sheet"),
)
"""Those of motor_ratings.csv, which stand here to be translated."""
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
    def is_listed_stepper(self) -> bool:
        listing = self.listing or (self.number.listed if self.number and self.number.understood else None)
        return listing is not None and listing.kind == "stepper"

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

    def refuses(self, motor: Motor) -> bool:
        """It fails a check of its own, or is the chosen motor and cannot work with this model number."""
        return bool(motor.fails or (motor is self.chosen and self.conflicts))


class Demand(NamedTuple):
    """At the motor's shaft, without rotor and coupling. With a direct drive, that is the screw's."""

    rpm: float
    peak_nm: float
    rms_nm: float
    holding_nm: float
    gravity_nm: float
    stop_nm: float | None


def demand_of(evaluation: Evaluation) -> Demand:
    at, gear = evaluation.assessment, drive.gear_of(evaluation.application)
    torque = drive.motor_nm(at.shaft, gear)
    return Demand(
        evaluation.motor_rpm,
        drive.peak_nm(torque).item(),
        drive.rms_nm(torque, at.motion).item(),
        drive.holding_nm(torque).item(),
        evaluation.gravity_torque_nm / (gear.ratio * gear.efficiency),
        drive.peak_nm(drive.motor_nm(at.stops.shaft, gear)).item() if at.stops else None,
    )


def mountable(catalogue: Catalogue, size: str, geared: bool = False) -> dict[str, MotorFlange]:
    """By model: the motors that are listed for a size, or behind a gear those of every size."""
    others = {model: row for listed in catalogue.motors.values() for model, row in listed.items()} if geared else {}
    return {**others, **catalogue.motors[size]}


def listed_motors(catalogue: Catalogue, size: str, geared: bool = False) -> dict[str, list[MotorFlange]]:
    """By maker; servos by output, then steppers."""
    makers: dict[str, list[MotorFlange]] = {}
    motors = mountable(catalogue, size, geared).values()
    for motor in sorted(motors, key=lambda m: (m.maker, m.kind, m.rated_output_w or 0)):
        makers.setdefault(motor.maker, []).append(motor)
    return makers


def size_drive(
    catalogue: Catalogue,
    evaluation: Evaluation,
    code: OrderCode,
    choice: MotorChoice | None,
    display: Display = METRIC,
    every_motor: bool = True,
) -> Drive:
    """Without `every_motor`, no other motor is judged where the chosen one is the proposed one."""
    coupling = choice.coupling_inertia_1e4_kgm2 if choice else 0.0
    brake, known = needs_brake(evaluation.assessment), rated_motors(catalogue, code.size, evaluation.application)
    named = choice and (choice.model or choice.ratings or choice.stepper)
    chosen = _chosen(catalogue, evaluation, code, choice) if choice and named else None
    proposed = evaluation.outcome.proposal.motor
    if not every_motor and chosen and proposed and choice == MotorChoice(model=proposed.model):
        rated = [chosen]
    else:
        verdicts = judge_servos(evaluation, [_servo(rating, brake) for _listing, rating in known])
        rated = [_rated(evaluation, *motor, verdict, brake) for motor, verdict in zip(known, verdicts, strict=True)]
    limit = torque_limit(evaluation)
    warnings = _torque_warnings(chosen, limit, display) if chosen else []
    warnings += _mounting_warnings(catalogue, code, chosen, bool(evaluation.application.gear_ratio))
    warnings += _number_warnings(chosen, brake)
    conflicts = _conflicts(catalogue, code, chosen, limit, display) if chosen else []
    inertia = load_inertia_kgm2(evaluation, coupling)
    return Drive(inertia, brake, limit, rated, chosen, conflicts, warnings)


@lru_cache(maxsize=256)
def _servo(rating: MotorRating, brake: bool) -> ServoRatings:
    figures = {name: value for name, value in asdict(rating).items() if name in ServoRatings.model_fields}
    return ServoRatings(**figures | {"rotor_inertia_1e4_kgm2": rotor_1e4_kgm2(rating, brake)})


def _rated(
    evaluation: Evaluation, listing: MotorFlange | None, rating: MotorRating, verdict: MotorVerdict, brake: bool
) -> Motor:
    """A motor judged on the catalogue's ratings. A brake turns with the rotor, and adds to its inertia."""
    note, with_brake = "", rating.brake_rotor_inertia_1e4_kgm2
    if brake and with_brake:
        note = _("The rotor inertia with a brake is used: {inertia} kg·cm².", inertia=exact(with_brake))
    elif brake:
        note = _(
            "The rotor inertia without a brake is used: {inertia} kg·cm². "
            "That with a brake is not known here, and needs a little more torque.",
            inertia=exact(rating.rotor_inertia_1e4_kgm2),
        )
    return Motor(
        rating.model,
        listing,
        verdict,
        _(rating.source),
        inertia_note=note,
        geared=bool(evaluation.application.gear_ratio),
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
        motor = _rated(evaluation, listing, rating, judge_motor(evaluation, _servo(rating, brake), coupling), brake)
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
        sizes = joined(size for size, motors in catalogue.motors.items() if motor.model in motors)
        conflicts.append(
            _(
                "No flange is listed for {motor} on {size}, only on {sizes}",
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


def cannot_stop(motor: Motor, limit: TorqueLimit, display: Display) -> str:
    """For a motor that could not brake as hard as the emergency stop."""
    assert motor.verdict is not None and motor.verdict.stop_torque_nm is not None
    return _(
        "{motor} could not brake as hard as the emergency stop: that takes {needed}, and it may deliver {available}. "
        "The axis needs another means of stopping, or it will take longer to stop.",
        motor=motor.name,
        needed=display.demand(motor.verdict.stop_torque_nm, "N·m"),
        available=display.capacity(min(motor.verdict.check("motor_peak_torque").limit, limit.torque_nm), "N·m"),
    )


def _torque_warnings(motor: Motor, limit: TorqueLimit, display: Display) -> list[str]:
    if motor.verdict is None:
        return []
    warnings, ratings = [], motor.verdict.ratings
    if limit.exceeded_by(ratings):
        if isinstance(ratings, StepperRatings):
            sentence = N_(
                # Translators: {reason} is a phrase such as "the screw's static rating".
                "The motor's torque of {torque} could overload the actuator. Set the drive's current so that it gives "
                "{limit} or less, for {reason}, and enter the curve for that current."
            )
        else:
            sentence = N_(
                # Translators: {reason} is a phrase such as "the screw's static rating".
                "The motor's peak torque of {torque} could overload the actuator. Set the drive's torque limit to "
                "{limit} or less, for {reason}."
            )
        most, allowed = display.demand(most_torque_nm(ratings), "N·m"), display.capacity(limit.torque_nm, "N·m")
        warnings.append(_(sentence, torque=most, limit=allowed, reason=_(limit.reason)))
    if not motor.verdict.can_stop:
        warnings.append(cannot_stop(motor, limit, display))
    return warnings


def _mounting_warnings(catalogue: Catalogue, code: OrderCode, motor: Motor | None, geared: bool) -> list[str]:
    warnings = []
    direct = catalogue.housings[code.size][code.housing].purpose == "direct"
    if motor and direct and not geared and motor.listing is None and not motor.for_other_sizes:
        warnings.append(
            _("THK lists no flange for this motor on {size}. Check the fit against the drawings.", size=code.size)
        )
    if not direct and geared:
        warnings.append(_("With this housing, ask THK which motors mount."))
    elif not direct:
        warnings.append(
            _(
                "With this housing, ask THK which motors mount. The figures are for the screw's shaft: a belt's ratio, "
                "inertia and losses are not counted until you enter a gear ratio."
            )
        )
    if code.motor and not motor:
        warnings.append(_("The number asks THK to mount a motor. Choose one, and name it in the order."))
    return warnings
