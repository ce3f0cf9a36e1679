"""The working of the torque: at the screw, and through a gear or belt at the motor."""

from app.formats.display import exact
from app.formats.document import Working
from app.i18n import _, unit_name
from app.services.calculation import Calculation
from app.services.motors import demand_of
from app.services.sheet.common import bracketed, figure, source
from app.services.sheet.phases import PHASE_NAMES
from app.sizing import drive
from app.sizing.drive import INERTIA_UNIT_KGM2
from app.sizing.motion import PHASE_KINDS, STOP
from app.sizing.screw import DENSITY_KG_MM3

Step = tuple[str, str]


def has_gear(calculation: Calculation) -> bool:
    return bool(calculation.application.gear_ratio) or drive.gear_of(calculation.application) != drive.DIRECT


def workings(calculation: Calculation) -> list[Working]:
    steps, for_motor = _at_screw(calculation), [_load_inertia(calculation), *_limit(calculation)]
    origin = _(
        "Starting torque: {source}. It is a maximum, so it is left out where it would lower the torque. "
        "The efficiency divides the whole thrust, also when the load overhauls",
        source=source(calculation, "accuracy"),
    )
    if not has_gear(calculation):
        return [Working(_("Torque"), steps + for_motor, origin)]
    return [
        Working(_("Torque at the screw"), steps, origin),
        Working(_("Through the gear or belt"), _through_gear(calculation) + for_motor),
    ]


def _radius(calculation: Calculation) -> str:
    return figure(drive.radius_m(calculation.evaluation.assessment.ratings).item())


def _screw_inertia(calculation: Calculation) -> str:
    return figure(drive.screw_inertia_kgm2(calculation.evaluation.assessment.ratings).item())


def _coupling_kgm2(calculation: Calculation) -> float:
    return calculation.motor.coupling_inertia_1e4_kgm2 * INERTIA_UNIT_KGM2 if calculation.motor else 0


def _at_screw(calculation: Calculation) -> list[Step]:
    evaluation, unit = calculation.evaluation, calculation.unit
    at = evaluation.assessment
    phase = max((phase for phase in evaluation.phases if phase.kind != STOP), key=lambda phase: abs(phase.torque_nm))
    values = (
        f"F_a = {figure(phase.thrust_n)} N, η = {exact(drive.EFFICIENCY)}, "
        f"T_0 = {exact(at.ratings.starting_torque_nm.item())} N·m, a = {figure(phase.acceleration_m_s2)} m/s²"
    )
    steps = [
        (_("r = lead / 2π"), f"{exact(unit.code.lead_mm / 1000)} / 2π = {_radius(calculation)} m"),
        (
            "J_s = γ·L·π·d⁴ / 32",
            f"{exact(DENSITY_KG_MM3)} × {exact(unit.body.overall_length_mm)} × π × "
            f"{exact(unit.model.screw.shaft_diameter_mm)}⁴ / 32 kg·mm² = {_screw_inertia(calculation)} kg·m²",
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
    ]
    if at.stops:
        hardest = figure(drive.peak_nm(at.stops.torque_nm).item())
        steps.append((_("the largest |T| in an emergency stop"), f"{hardest} N·m"))
    return steps


def _through_gear(calculation: Calculation) -> list[Step]:
    ratio, demand = exact(drive.gear_of(calculation.application).ratio), demand_of(calculation.evaluation)
    return [
        ("N_motor = i·N", f"{ratio} × {figure(calculation.evaluation.rpm)} = {figure(demand.rpm)} {unit_name('rpm')}"),
        *at_motor(calculation),
        (_("T_rms = √(Σ T_motor²·t / period)"), f"{figure(demand.rms_nm)} N·m"),
    ]


def at_motor(calculation: Calculation, rotor_1e4_kgm2: float = 0, stopping: bool = False) -> list[Step]:
    """The motor's torque where it is largest, in the cycle or in its stops. With a rotor, the coupling counts too."""
    at, gear = calculation.evaluation.assessment, drive.gear_of(calculation.application)
    phases, kinds = (at.stops, (STOP,)) if stopping and at.stops else (at, PHASE_KINDS)
    rotor, coupling = rotor_1e4_kgm2 * INERTIA_UNIT_KGM2, _coupling_kgm2(calculation) if rotor_1e4_kgm2 else 0
    torques = drive.motor_nm(phases.shaft.with_inertia(coupling), gear, rotor).ravel()
    index = int(abs(torques).argmax())
    thrust, starting = _terms(calculation, phases.shaft, index, coupling, rotor, torques[index])

    radius, screw = _radius(calculation), _screw_inertia(calculation)
    spin = f"{bracketed(phases.motion.acceleration_m_s2[index, 0])} / {radius}"
    formula = "F_a·r/η + σ·T_0"
    numbers = f"{figure(thrust)} × {radius} / {exact(drive.EFFICIENCY)} + {bracketed(starting)}"
    if not has_gear(calculation):
        formula += " + (J_s + J_coupling + J_rotor)·a/r"
        numbers += f" + ({screw} + {exact(coupling)} + {exact(rotor)}) × {spin}"
    else:
        ratio, own = exact(gear.ratio), exact(gear.inertia_kgm2)
        before, after = ("(J_s + J_coupling)", "(J_rotor + J_g)") if rotor else ("J_s", "J_g")
        if rotor:
            screw, own = f"({screw} + {exact(coupling)})", f"({exact(rotor)} + {own})"
        formula = f"({formula} + {before}·a/r) / (i·η_g) + {after}·i·a/r"
        numbers = f"({numbers} + {screw} × {spin}) / ({ratio} × {exact(gear.efficiency)}) + {own} × {ratio} × {spin}"
    move, kind = divmod(index, len(kinds))
    return [
        (_("the largest |T_motor|"), _("in move {move}, {phase}", move=move + 1, phase=_(PHASE_NAMES[kinds[kind]]))),
        (f"T_motor = {formula}", f"{numbers} = {figure(torques[index])} N·m"),
    ]


def _terms(
    calculation: Calculation, shaft: drive.Shaft, index: int, coupling: float, rotor: float, torque_nm: float
) -> tuple[float, float]:
    """The thrust and the starting torque from which the method took a phase's torque at the motor.

    A phase can have several load cases, and the starting torque is left out where it would lower the torque.
    """
    ratings, gear = calculation.evaluation.assessment.ratings, drive.gear_of(calculation.application)
    spin = shaft.spin_rad_s2[index, 0]
    needed = (torque_nm - spin * (rotor + gear.inertia_kgm2) * gear.ratio) * gear.ratio * gear.efficiency
    turnings, startings = shaft.turning_nm[..., index, 0].ravel(), (shaft.starting_nm[index, 0], 0.0)
    cases = [(turning, starting) for turning in turnings for starting in startings]
    turning, starting = min(cases, key=lambda case: abs(sum(case) + spin * coupling - needed))
    thrust = (turning - spin * drive.screw_inertia_kgm2(ratings)) * drive.EFFICIENCY / drive.radius_m(ratings)
    return thrust.item(), float(starting)


def _load_inertia(calculation: Calculation) -> Step:
    mass, gear = calculation.evaluation.assessment.moving_mass_kg.item(), drive.gear_of(calculation.application)
    formula = "J_s + J_coupling + m·r²"
    numbers = f"{_screw_inertia(calculation)} + {exact(_coupling_kgm2(calculation))}"
    numbers += f" + {exact(mass)} × {_radius(calculation)}²"
    if has_gear(calculation):
        formula, numbers = f"({formula}) / i² + J_g", f"({numbers}) / {exact(gear.ratio)}² + {exact(gear.inertia_kgm2)}"
    return f"J_load = {formula}", f"{numbers} = {figure(calculation.drive.load_inertia_kgm2)} kg·m²"


def _limit(calculation: Calculation) -> list[Step]:
    limit, ratio = calculation.drive.limit, calculation.application.gear_ratio
    if limit.thrust_n:
        formula, numbers = "F_limit·r", f"{figure(limit.thrust_n)} × {_radius(calculation)}"
    elif ratio:
        formula, numbers = "T_max", exact(calculation.evaluation.check("input_torque").limit)
    else:
        return []
    if ratio:
        formula, numbers = f"{formula} / i", f"{numbers} / {exact(ratio)}"
    return [(f"T_limit = {formula}", f"{numbers} = {figure(limit.torque_nm)} N·m")]
