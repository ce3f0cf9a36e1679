"""What the drive must deliver, and the verdict on a motor."""

from app.formats.charts.curves import motor_plot
from app.formats.display import exact, number, up, with_unit
from app.formats.document import Block, Facts, Figures, Notes, Section, Table, Text, Working
from app.i18n import _, in_a_row, parted, unit_name
from app.services.calculation import Calculation
from app.services.motors import Motor, demand_of
from app.services.sheet import torque
from app.services.sheet.common import figure, source, worked
from app.services.sheet.registry import working_of, workings
from app.sizing.checks import Check
from app.sizing.motor import DEFAULT_INERTIA_RATIO, INERTIA_UNIT_KGM2, MotorVerdict
from app.sizing.stepper import StepperRatings


def demands(calculation: Calculation) -> Facts:
    """All at the motor's shaft."""
    demand, show, needs = demand_of(calculation.evaluation), calculation.display, calculation.drive
    inertia = number(needs.load_inertia_kgm2 / INERTIA_UNIT_KGM2, up)
    gravity = show.demand(demand.gravity_nm, "N·m")
    rows = [
        (_("Motor speed"), show.demand(demand.rpm, "rpm"), ""),
        (_("Peak torque"), show.demand(demand.peak_nm, "N·m"), _("without rotor and coupling")),
        (_("RMS torque"), show.demand(demand.rms_nm, "N·m"), ""),
        (_("Holding torque"), show.demand(demand.holding_nm, "N·m"), _("at standstill")),
        (_("Load inertia"), f"{inertia} kg·cm²", "1 kg·cm² = 10⁻⁴ kg·m²"),
        (_("Brake"), _("needed"), _("gravity alone needs {torque}", torque=gravity))
        if needs.needs_brake
        else (_("Brake"), _("not needed"), ""),
        (
            _("Torque limit to set"),
            show.capacity(needs.limit.torque_nm, "N·m"),
            _("at most, for {reason}", reason=_(needs.limit.reason)),
        ),
    ]
    if demand.stop_nm is not None:
        rows.insert(
            4, (_("Emergency stop"), show.demand(demand.stop_nm, "N·m"), _("if the motor is to do the braking"))
        )
    geared = torque.has_gear(calculation)
    return Facts(rows, _("The drive must deliver, at the motor") if geared else _("The drive must deliver"))


def section(calculation: Calculation) -> Section:
    needs = calculation.drive
    blocks: list[Block] = [demands(calculation), *torque.workings(calculation), *workings(calculation, "drive")]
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


def motor_figure(calculation: Calculation, motor: Motor) -> Figures:
    assert motor.verdict is not None
    values = {check.id: check.value for check in motor.verdict.checks}
    speed, peak, rms = values["motor_top_speed"], values["motor_peak_torque"], values.get("motor_rms_torque", 0.0)
    plot = motor_plot(motor.verdict, speed, peak, rms, calculation.display)
    return Figures([(plot, _("{motor}. Ratings: {source}.", motor=motor.name, source=motor.source))])


def no_verdict(motor: Motor) -> str:
    if motor.for_other_sizes:
        return _("{motor} does not fit: it is listed only for other sizes.", motor=motor.name)
    if motor.is_listed_stepper:
        return _("{motor} is a stepper, so there is no verdict until you enter its pull-out curve.", motor=motor.name)
    return _(
        "There are no ratings for {motor}, so there is no verdict. Type them in from its data sheet.", motor=motor.name
    )


def _motor(calculation: Calculation, motor: Motor) -> list[Block]:
    if motor.verdict is None:
        return [Notes([no_verdict(motor)])]
    if isinstance(motor.verdict.ratings, StepperRatings):
        method = _(
            "With a motor, the rotor and the coupling count too. A stepper must have the peak torque at every speed "
            "up to its highest. It draws its current whatever the load, so its RMS torque is not checked."
        )
    else:
        method = _(
            "With a motor, the rotor and the coupling count too. Above its rated speed, its torques are scaled by k."
        )
    blocks: list[Block] = [
        Facts([(_("Motor"), motor.name, _("does not fit") if calculation.drive.refuses(motor) else _("fits"))]),
        Text(in_a_row([method, motor.inertia_note])),
        *pull_out_table(calculation),
        *workings(calculation, "motor"),
    ]
    if motor.verdict.stop_torque_nm is not None:
        steps = torque.at_motor(calculation, motor.verdict.ratings.rotor_inertia_1e4_kgm2, stopping=True)
        blocks.append(Working(_("The motor in an emergency stop"), steps))
    return [*blocks, motor_figure(calculation, motor)]


def pull_out_table(calculation: Calculation) -> list[Table]:
    """The curve on which a stepper's verdict rests."""
    stepper = calculation.motor.stepper if calculation.motor else None
    if stepper is None:
        return []
    rows = [[str(n), exact(point.rpm), exact(point.torque_nm)] for n, point in enumerate(stepper.pull_out, 1)]
    return [Table(_("Pull-out curve"), [_("Point"), f"N, {unit_name('rpm')}", "T, N·m"], rows)]


def _judged(calculation: Calculation) -> tuple[MotorVerdict, str]:
    """The verdict on the chosen motor, and where its ratings come from."""
    motor = calculation.drive.chosen
    assert motor is not None and motor.verdict is not None
    return motor.verdict, _("Ratings: {source}", source=motor.source)


@working_of("input_torque", "drive")
def _input_torque(calculation: Calculation, check: Check) -> Working:
    stops = calculation.evaluation.assessment.stops
    formula = _("T_peak ≤ T_max, emergency stops included") if stops else "T_peak ≤ T_max"
    return worked(check, source(calculation, "ratings"), (formula, f"{exact(check.limit)} N·m"))


@working_of("motor_top_speed", "motor")
def _motor_top_speed(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    if isinstance(verdict.ratings, StepperRatings):
        return worked(check, origin, (_("N ≤ the curve's last point"), with_unit(exact(check.limit), "rpm")))
    numbers = parted(f"min(1, {exact(verdict.ratings.rated_rpm)} / {figure(check.value)}) = {figure(verdict.derating)}")
    return worked(check, origin, (parted("k = min(1, N_rated / N)"), numbers))


@working_of("motor_peak_torque", "motor")
def _motor_peak_torque(calculation: Calculation, check: Check) -> Working:
    verdict, origin = _judged(calculation)
    peak = torque.at_motor(calculation, verdict.ratings.rotor_inertia_1e4_kgm2)
    if isinstance(verdict.ratings, StepperRatings):
        safety = verdict.ratings.safety_factor
        numbers = f"{figure(check.limit * safety)} / {exact(safety)} = {figure(check.limit)} N·m"
        return worked(check, origin, *peak, (_("T_peak ≤ the curve's least torque up to N / safety factor"), numbers))
    numbers = f"{figure(verdict.derating)} × {exact(verdict.ratings.peak_torque_nm)} = {figure(check.limit)} N·m"
    return worked(check, origin, *peak, ("T_peak ≤ k·T_max", numbers))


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
