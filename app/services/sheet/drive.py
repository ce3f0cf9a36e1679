"""What the drive must deliver, and the verdict on a motor."""

from app.formats.charts.curves import motor_plot
from app.formats.display import exact, number, up
from app.formats.document import Block, Facts, Figures, Notes, Section, Text, Working
from app.i18n import _
from app.services.calculation import Calculation
from app.services.motors import Motor
from app.services.sheet.common import figure, source, worked
from app.services.sheet.phases import PHASE_NAMES
from app.services.sheet.registry import working_of, workings
from app.sizing import drive
from app.sizing.checks import Check
from app.sizing.motor import DEFAULT_INERTIA_RATIO, INERTIA_UNIT_KGM2, MotorVerdict
from app.sizing.screw import DENSITY_KG_MM3
from app.sizing.stepper import StepperRatings


def demands(calculation: Calculation) -> Facts:
    evaluation, show, needs = calculation.evaluation, calculation.display, calculation.drive
    inertia = number(needs.load_inertia_kgm2 / INERTIA_UNIT_KGM2, up)
    gravity = show.demand(evaluation.gravity_torque_nm, "N·m")
    return Facts(
        [
            (_("Speed"), show.demand(evaluation.rpm, "rpm"), ""),
            (_("Peak torque"), show.demand(evaluation.peak_torque_nm, "N·m"), _("without rotor and coupling")),
            (_("RMS torque"), show.demand(evaluation.rms_torque_nm, "N·m"), ""),
            (_("Holding torque"), show.demand(evaluation.holding_torque_nm, "N·m"), _("at standstill")),
            (_("Load inertia"), f"{inertia} kg·cm²", "1 kg·cm² = 10⁻⁴ kg·m²"),
            (_("Brake"), _("needed"), _("gravity alone needs {torque}", torque=gravity))
            if needs.needs_brake
            else (_("Brake"), _("not needed"), ""),
            (
                _("Torque limit to set"),
                show.capacity(needs.limit.torque_nm, "N·m"),
                _("at most, for {reason}", reason=_(needs.limit.reason)),
            ),
        ],
        _("The drive must deliver"),
    )


def section(calculation: Calculation) -> Section:
    needs = calculation.drive
    blocks: list[Block] = [demands(calculation), _torque(calculation), *workings(calculation, "drive")]
    if needs.chosen:
        blocks += _motor(calculation, needs.chosen)
    elif needs.proposed:
        blocks.append(
            Notes(
                [
                    _(
                        "No motor is chosen. The smallest that fits, of those with ratings here: {motor}.",
                        motor=needs.proposed.name,
                    )
                ]
            )
        )
    if needs.warnings:
        blocks.append(Notes(needs.warnings, warning=True))
    return Section("drive", _("Drive and motor"), blocks)


def _torque(calculation: Calculation) -> Working:
    evaluation, unit, needs = calculation.evaluation, calculation.unit, calculation.drive
    at = evaluation.assessment
    radius, inertia = figure(drive.radius_m(at.ratings).item()), figure(drive.screw_inertia_kgm2(at.ratings).item())
    phase = max(evaluation.phases, key=lambda phase: abs(phase.torque_nm))
    coupling = calculation.motor.coupling_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2 if calculation.motor else 0
    values = (
        f"F_a = {figure(phase.thrust_n)} N, η = {exact(drive.EFFICIENCY)}, "
        f"T_0 = {exact(at.ratings.starting_torque_nm.item())} N·m, a = {figure(phase.acceleration_m_s2)} m/s²"
    )
    steps = [
        (_("r = lead / 2π"), f"{exact(unit.code.lead_mm / 1000)} / 2π = {radius} m"),
        (
            "J_s = γ·L·π·d⁴ / 32",
            f"{exact(DENSITY_KG_MM3)} × {exact(unit.body.overall_length_mm)} × π × "
            f"{exact(unit.model.screw.shaft_diameter_mm)}⁴ / 32 kg·mm² = {inertia} kg·m²",
        ),
        (
            "T = F_a·r/η + σ·T_0 + J_s·a/r",
            _(
                "at the peak, in move {move}, {phase}: {values}, so T = {torque} N·m",
                move=phase.move,
                phase=_(PHASE_NAMES[phase.kind]),
                values=values,
                torque=figure(phase.torque_nm),
            ),
        ),
        (_("T_rms = √(Σ T²·t / period)"), f"{figure(evaluation.rms_torque_nm)} N·m"),
        (
            "J_load = J_s + J_coupling + m·r²",
            f"{inertia} + {exact(coupling)} + {exact(float(at.loads.moving_mass_kg.max()))} × {radius}² "
            f"= {figure(needs.load_inertia_kgm2)} kg·m²",
        ),
    ]
    if needs.limit.thrust_n:
        steps.append(
            ("T_limit = F_limit·r", f"{figure(needs.limit.thrust_n)} × {radius} = {figure(needs.limit.torque_nm)} N·m")
        )
    origin = _(
        "Starting torque: {source}. It is a maximum, so it is left out where it would lower the torque. "
        "The efficiency divides the whole thrust, also when the load overhauls",
        source=source(calculation, "accuracy"),
    )
    return Working(_("Torque"), steps, origin)


def motor_figure(calculation: Calculation, motor: Motor) -> Figures:
    assert motor.verdict is not None
    values = {check.id: check.value for check in motor.verdict.checks}
    speed, peak, rms = values["motor_top_speed"], values["motor_peak_torque"], values.get("motor_rms_torque", 0.0)
    plot = motor_plot(motor.verdict, speed, peak, rms, calculation.display)
    return Figures([(plot, _("{motor}. Ratings: {source}.", motor=motor.name, source=motor.source))])


def no_verdict(motor: Motor) -> str:
    if motor.for_other_sizes:
        return _("{motor} does not fit: THK lists it only for other sizes.", motor=motor.name)
    if motor.listing and motor.listing.kind == "stepper":
        return _(
            "{motor} is a stepper, so there is no verdict. Check the torque and speed against its pull-out curve.",
            motor=motor.name,
        )
    return _(
        "There are no ratings for {motor}, so there is no verdict. Type them in from its data sheet.", motor=motor.name
    )


def _motor(calculation: Calculation, motor: Motor) -> list[Block]:
    if motor.verdict is None:
        return [Notes([no_verdict(motor)])]
    method = _(
        "With a motor, the rotor and the coupling are added to J_s. Above its rated speed, its torques are scaled by k."
    )
    return [
        Facts([(_("Motor"), motor.name, _("does not fit") if motor.fails else _("fits"))]),
        Text(f"{method} {motor.inertia_note}" if motor.inertia_note else method),
        *workings(calculation, "motor"),
        motor_figure(calculation, motor),
    ]


def _judged(calculation: Calculation) -> tuple[MotorVerdict, str]:
    """The verdict on the chosen motor, and where its ratings come from."""
    motor = calculation.drive.chosen
    assert motor is not None and motor.verdict is not None
    return motor.verdict, _("Ratings: {source}", source=motor.source)


@working_of("input_torque", "drive")
def _input_torque(calculation: Calculation, check: Check) -> Working:
    return worked(check, source(calculation, "ratings"), ("T_peak ≤ T_max", f"{exact(check.limit)} N·m"))


@working_of("motor_top_speed", "motor")
def _motor_top_speed(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    if isinstance(verdict.ratings, StepperRatings):
        return worked(check, origin, (_("N ≤ the curve's last point"), f"{exact(check.limit)} rpm"))
    numbers = f"min(1, {exact(verdict.ratings.rated_rpm)} / {figure(check.value)}) = {figure(verdict.derating)}"
    return worked(check, origin, ("k = min(1, N_rated / N)", numbers))


@working_of("motor_peak_torque", "motor")
def _motor_peak_torque(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    if isinstance(verdict.ratings, StepperRatings):
        safety = verdict.ratings.safety_factor
        numbers = f"{figure(check.limit * safety)} / {exact(safety)} = {figure(check.limit)} N·m"
        return worked(check, origin, (_("T_peak ≤ the curve's least torque up to N / safety factor"), numbers))
    numbers = f"{figure(verdict.derating)} × {exact(verdict.ratings.peak_torque_nm)} = {figure(check.limit)} N·m"
    return worked(check, origin, ("T_peak ≤ k·T_max", numbers))


@working_of("motor_rms_torque", "motor")
def _motor_rms_torque(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    assert not isinstance(verdict.ratings, StepperRatings)
    numbers = f"{figure(verdict.derating)} × {exact(verdict.ratings.rated_torque_nm)} = {figure(check.limit)} N·m"
    return worked(check, origin, ("T_rms ≤ k·T_rated", numbers))


@working_of("motor_inertia_ratio", "motor")
def _motor_inertia_ratio(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    if not verdict.ratings.max_inertia_ratio:
        origin = _(
            "{source}. The maker's limit is not known, so {ratio} is used",
            source=origin,
            ratio=exact(DEFAULT_INERTIA_RATIO),
        )
    rotor = exact(verdict.ratings.rotor_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2)
    numbers = f"{figure(calculation.drive.load_inertia_kgm2)} / {rotor} = {figure(check.value)}"
    return worked(check, origin, ("J_load / J_rotor", numbers))
