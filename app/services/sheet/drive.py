"""What the drive must deliver, and the verdict on a motor."""

from app.formats.charts.curves import motor_plot
from app.formats.display import exact, number, up
from app.formats.document import Block, Facts, Figures, Notes, Section, Text, Working
from app.services.calculation import Calculation
from app.services.motors import Motor
from app.services.sheet.common import figure, source, worked
from app.sizing import drive
from app.sizing.motor import DEFAULT_INERTIA_RATIO, INERTIA_UNIT_KGM2
from app.sizing.screw import DENSITY_KG_MM3


def demands(calculation: Calculation) -> Facts:
    evaluation, show, needs = calculation.evaluation, calculation.display, calculation.drive
    inertia = number(needs.load_inertia_kgm2 / INERTIA_UNIT_KGM2, up)
    gravity = show.demand(evaluation.gravity_torque_nm, "N·m")
    return Facts(
        [
            ("Speed", show.demand(evaluation.rpm, "rpm"), ""),
            ("Peak torque", show.demand(evaluation.peak_torque_nm, "N·m"), "without rotor and coupling"),
            ("RMS torque", show.demand(evaluation.rms_torque_nm, "N·m"), ""),
            ("Holding torque", show.demand(evaluation.holding_torque_nm, "N·m"), "at standstill"),
            ("Load inertia", f"{inertia} kg·cm²", "1 kg·cm² = 10⁻⁴ kg·m²"),
            ("Brake", "needed", f"gravity alone needs {gravity}") if needs.needs_brake else ("Brake", "not needed", ""),
            ("Torque limit to set", show.capacity(needs.limit.torque_nm, "N·m"), f"at most, for {needs.limit.reason}"),
        ],
        "The drive must deliver",
    )


def section(calculation: Calculation) -> Section:
    needs = calculation.drive
    blocks: list[Block] = [demands(calculation), _torque(calculation)]
    for check in calculation.evaluation.checks:
        if check.id == "input_torque":
            blocks.append(
                worked(check, source(calculation, "ratings"), ("T_peak ≤ T_max", f"{exact(check.limit)} N·m"))
            )
    if needs.chosen:
        blocks += _motor(calculation, needs.chosen)
    elif needs.proposed:
        blocks.append(
            Notes([f"No motor is chosen. The smallest that fits, of those with ratings here: {needs.proposed.name}."])
        )
    if needs.warnings:
        blocks.append(Notes(needs.warnings, warning=True))
    return Section("drive", "Drive and motor", blocks)


def _torque(calculation: Calculation) -> Working:
    evaluation, unit, needs = calculation.evaluation, calculation.unit, calculation.drive
    at = evaluation.assessment
    radius, inertia = figure(drive.radius_m(at.ratings).item()), figure(drive.screw_inertia_kgm2(at.ratings).item())
    phase = max(evaluation.phases, key=lambda phase: abs(phase.torque_nm))
    coupling = calculation.motor.coupling_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2 if calculation.motor else 0
    steps = [
        ("r = lead / 2π", f"{exact(unit.code.lead_mm / 1000)} / 2π = {radius} m"),
        (
            "J_s = γ·L·π·d⁴ / 32",
            f"{exact(DENSITY_KG_MM3)} × {exact(unit.body.overall_length_mm)} × π × "
            f"{exact(unit.model.screw.shaft_diameter_mm)}⁴ / 32 kg·mm² = {inertia} kg·m²",
        ),
        (
            "T = F_a·r/η + σ·T_0 + J_s·a/r",
            f"at the peak, in move {phase.move}, {phase.kind}: F_a = {figure(phase.thrust_n)} N, η = "
            f"{drive.EFFICIENCY}, "
            f"T_0 = {exact(at.ratings.starting_torque_nm.item())} N·m, a = {figure(phase.acceleration_m_s2)} m/s², so "
            f"T = {figure(phase.torque_nm)} N·m",
        ),
        ("T_rms = √(Σ T²·t / period)", f"{figure(evaluation.rms_torque_nm)} N·m"),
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
    origin = (
        f"Starting torque: {source(calculation, 'accuracy')}. It is a maximum, so it is left out where it would lower "
        "the torque. The efficiency divides the whole thrust, also when the load overhauls"
    )
    return Working("Torque", steps, origin)


def motor_figure(calculation: Calculation, motor: Motor) -> Figures:
    assert motor.verdict is not None
    speed, peak, rms, _ = (check.value for check in motor.verdict.checks)
    plot = motor_plot(motor.verdict, speed, peak, rms, calculation.display)
    return Figures([(plot, f"{motor.name}. Ratings: {motor.source}.")])


def no_verdict(motor: Motor) -> str:
    if motor.for_other_sizes:
        return f"{motor.name} does not fit: THK lists it only for other sizes."
    if motor.listing and motor.listing.kind == "stepper":
        return (
            f"{motor.name} is a stepper, so there is no verdict. Check the torque and speed against its pull-out curve."
        )
    return f"There are no ratings for {motor.name}, so there is no verdict. Type them in from its data sheet."


def _motor(calculation: Calculation, motor: Motor) -> list[Block]:
    if motor.verdict is None:
        return [Notes([no_verdict(motor)])]
    ratings, scale = motor.verdict.ratings, figure(motor.verdict.derating)
    speed, peak, rms, ratio = motor.verdict.checks
    origin, rotor = f"Ratings: {motor.source}", exact(ratings.rotor_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2)
    unknown = (
        "" if ratings.max_inertia_ratio else f". The maker's limit is not known, so {DEFAULT_INERTIA_RATIO:g} is used"
    )
    return [
        Facts([("Motor", motor.name, "does not fit" if motor.fails else "fits")]),
        Text(
            "With a motor, the rotor and the coupling are added to J_s. Above its rated speed, its torques are "
            f"scaled by k. {motor.inertia_note}".strip()
        ),
        worked(
            speed,
            origin,
            ("k = min(1, N_rated / N)", f"min(1, {exact(ratings.rated_rpm)} / {figure(speed.value)}) = {scale}"),
        ),
        worked(
            peak, origin, ("T_peak ≤ k·T_max", f"{scale} × {exact(ratings.peak_torque_nm)} = {figure(peak.limit)} N·m")
        ),
        worked(
            rms, origin, ("T_rms ≤ k·T_rated", f"{scale} × {exact(ratings.rated_torque_nm)} = {figure(rms.limit)} N·m")
        ),
        worked(
            ratio,
            origin + unknown,
            ("J_load / J_rotor", f"{figure(calculation.drive.load_inertia_kgm2)} / {rotor} = {figure(ratio.value)}"),
        ),
        motor_figure(calculation, motor),
    ]
