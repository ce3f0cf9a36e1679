"""The working of the checks on the ball screw and its fixed-side bearing."""

from app.catalogue.options import grade_word
from app.formats.display import exact, with_unit
from app.formats.document import Block, Section, Text, Working
from app.i18n import N_, _, unit_name
from app.services.calculation import Calculation
from app.services.sheet.common import figure, reliability_factor, source, worked
from app.services.sheet.registry import working_of, workings
from app.sizing import screw
from app.sizing.checks import Check


def section(calculation: Calculation) -> Section:
    evaluation = calculation.evaluation
    forward, backward = map(figure, evaluation.assessment.flank_means_n.ravel().tolist())
    largest = (
        N_("{thrust} N, dwells and emergency stops included")
        if evaluation.assessment.stops
        else N_("{thrust} N, dwells included")
    )
    thrust = [
        (_("F_max = the largest |F_a|"), _(largest, thrust=figure(evaluation.axial_max_n))),
        (
            _("{formula}, for each sign", formula="F_m = (Σ F_a³·s / Σ s)^(1/3)"),
            _(
                "the larger of {forward} N and {backward} N: each sign loads its own flank",
                forward=forward,
                backward=backward,
            ),
        ),
    ]
    blocks: list[Block] = [Working(_("Axial load"), thrust), *workings(calculation, "screw")]
    if evaluation.rpm > evaluation.critical_rpm and evaluation.check("speed").passes:
        remark = _(
            "The screw runs above the critical speed shown. That rests on an estimated length, and THK's "
            "speed table decides."
        )
        blocks.append(Text(remark))
    return Section("screw", _("Ball screw and bearing"), blocks)


def _static(calculation: Calculation, check: Check, symbol: str, rating_n: float) -> Working:
    numbers = f"{exact(rating_n)} / {figure(calculation.evaluation.axial_max_n)} = {figure(check.value)}"
    return worked(check, source(calculation, "ratings"), (f"f_s = {symbol} / F_max", numbers))


def _life(calculation: Calculation, check: Check, rating_n: float) -> Working:
    evaluation = calculation.evaluation
    load = f"{exact(evaluation.assessment.load_factor.item())} × {figure(evaluation.axial_mean_n)}"
    numbers = f"{reliability_factor(calculation)} × ({exact(rating_n)} / ({load}))³ × {calculation.code.lead_mm}"
    step = _("L = a_1 · (C_a / (f_w·F_m))³ · lead"), f"{numbers} = {with_unit(figure(check.value), 'km')}"
    return worked(check, source(calculation, "ratings"), step)


def _free_length(calculation: Calculation) -> str:
    return figure(screw.free_length_mm(calculation.evaluation.assessment.ratings).item())


@working_of("screw_static", "screw")
def _screw_static(calculation: Calculation, check: Check) -> Working:
    return _static(calculation, check, "C_0a", calculation.unit.screw_c0a_n)


@working_of("bearing_static", "screw")
def _bearing_static(calculation: Calculation, check: Check) -> Working:
    return _static(calculation, check, "P_0a", calculation.unit.model.size.bearing_p0a_n)


@working_of("screw_life", "screw")
def _screw_life(calculation: Calculation, check: Check) -> Working:
    return _life(calculation, check, calculation.unit.screw_ca_n)


@working_of("bearing_life", "screw")
def _bearing_life(calculation: Calculation, check: Check) -> Working:
    return _life(calculation, check, calculation.unit.model.size.bearing_ca_n)


@working_of("buckling", "screw")
def _buckling(calculation: Calculation, check: Check) -> Working:
    unit, free = calculation.unit, _free_length(calculation)
    moment = figure(screw.second_moment_mm4(calculation.evaluation.assessment.ratings.root_diameter_mm).item())
    safety, ends = exact(screw.BUCKLING_SAFETY), exact(screw.BUCKLING_END_FACTOR)
    return worked(
        check,
        _("{source}. THK lists no free length, so it is estimated", source=source(calculation, "ratings")),
        (
            _("l = stroke of one block + half a block"),
            f"{exact(unit.single_block_stroke_mm)} + {exact(unit.model.block.length_mm)} / 2 = {free} mm",
        ),
        ("I = π·d_1⁴ / 64", f"π × {exact(unit.model.screw.root_diameter_mm)}⁴ / 64 = {moment} mm⁴"),
        (
            f"F_max ≤ {safety} · {ends}·π²·E·I / l²",
            f"{safety} × {ends} × π² × {exact(screw.YOUNG_N_MM2)} × {moment} / {free}² = {figure(check.limit)} N",
        ),
    )


@working_of("screw_strength", "screw")
def _screw_strength(calculation: Calculation, check: Check) -> Working:
    root = exact(calculation.unit.model.screw.root_diameter_mm)
    numbers = f"{exact(screw.PERMISSIBLE_STRESS_N_MM2)} × π × {root}² / 4 = {figure(check.limit)} N"
    return worked(check, source(calculation, "ratings"), ("F_max ≤ σ_max · π·d_1² / 4", numbers))


@working_of("speed", "screw", main_step=0)
def _speed(calculation: Calculation, check: Check) -> Working:
    evaluation, unit = calculation.evaluation, calculation.unit
    shaft, rpm, safety = unit.model.screw, figure(evaluation.rpm), exact(screw.WHIRL_SAFETY)
    return worked(
        check,
        _(
            "{source}, which holds the limits for whirl, DN and {rpm} rpm",
            source=source(calculation, "speed"),
            rpm=screw.TOP_RPM,
        ),
        (
            "v ≤ v_max",
            _(
                "{speed} mm/s on the {rail} mm rail in grade {grade}",
                speed=exact(check.limit),
                rail=unit.stroke.rail_length_mm,
                grade=grade_word(unit.grade),
            ),
        ),
        (_("N = 60·v / lead"), f"60 × {figure(check.value)} / {shaft.lead_mm} = {rpm} {unit_name('rpm')}"),
        (
            _("for reference: {formula}", formula="DN = d_p·N"),
            f"{exact(shaft.ball_centre_diameter_mm)} × {rpm} = {figure(evaluation.dn)}",
        ),
        (
            _("for reference: {formula}", formula=f"N_c = {safety} · 60·λ² / (2π·l²) · √(E·10³/γ) · d_1/4"),
            f"{safety} × 60 × {exact(screw.FIXED_SUPPORTED)}² / (2π × {_free_length(calculation)}²) × "
            f"√({exact(screw.YOUNG_N_MM2)} × 10³ / {exact(screw.DENSITY_KG_MM3)}) × "
            f"{exact(shaft.root_diameter_mm)} / 4 = {figure(evaluation.critical_rpm)} {unit_name('rpm')}",
        ),
    )
