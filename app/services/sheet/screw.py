"""The working of the checks on the ball screw and its fixed-side bearing."""

from app.formats.display import exact, with_unit
from app.formats.document import Block, Section, Text, Working
from app.services.calculation import Calculation
from app.services.sheet.common import figure, source, worked
from app.sizing import screw
from app.sizing.factors import RELIABILITY_FACTORS


def section(calculation: Calculation) -> Section:
    evaluation, unit = calculation.evaluation, calculation.unit
    at, size = evaluation.assessment, unit.model.size
    peak, mean, ratings = (
        figure(evaluation.axial_max_n),
        figure(evaluation.axial_mean_n),
        source(calculation, "ratings"),
    )
    forward, backward = map(figure, at.flank_means_n.ravel().tolist())
    reliability = exact(RELIABILITY_FACTORS[calculation.application.reliability_percent])

    def static(name: str, symbol: str, rating: float) -> Working:
        check = evaluation.check(name)
        return worked(check, ratings, (f"f_s = {symbol} / F_max", f"{exact(rating)} / {peak} = {figure(check.value)}"))

    def life(name: str, rating: float) -> Working:
        check = evaluation.check(name)
        numbers = (
            f"{reliability} × ({exact(rating)} / ({exact(at.load_factor.item())} × {mean}))³ × {unit.code.lead_mm}"
        )
        step = ("L = a_1 · (C_a / (f_w·F_m))³ · lead", f"{numbers} = {with_unit(figure(check.value), 'km')}")
        return worked(check, ratings, step)

    thrust = [
        ("F_max = the largest |F_a|", f"{peak} N, dwells included"),
        (
            "F_m = (Σ F_a³·s / Σ s)^(1/3), for each sign",
            f"the larger of {forward} N and {backward} N: each sign loads its own flank",
        ),
    ]
    blocks: list[Block] = [
        Working("Axial load", thrust),
        static("screw_static", "C_0a", unit.screw_c0a_n),
        static("bearing_static", "P_0a", size.bearing_p0a_n),
        life("screw_life", unit.screw_ca_n),
        life("bearing_life", size.bearing_ca_n),
        *_shaft(calculation),
    ]
    if evaluation.rpm > evaluation.critical_rpm and evaluation.check("speed").passes:
        blocks.append(
            Text(
                "The screw runs above the critical speed shown. That rests on an estimated length, and THK's "
                "speed table decides."
            )
        )
    return Section("screw", "Ball screw and bearing", blocks)


def _shaft(calculation: Calculation) -> list[Working]:
    evaluation, unit = calculation.evaluation, calculation.unit
    at, shaft = evaluation.assessment, unit.model.screw
    root, free = exact(shaft.root_diameter_mm), figure(screw.free_length_mm(at.ratings).item())
    moment = figure(screw.second_moment_mm4(at.ratings.root_diameter_mm).item())
    young, rpm = exact(screw.YOUNG_N_MM2), figure(evaluation.rpm)
    buckling, strength, speed = (evaluation.check(name) for name in ("buckling", "screw_strength", "speed"))
    return [
        worked(
            buckling,
            f"{source(calculation, 'ratings')}. THK lists no free length, so it is estimated",
            (
                "l = stroke of one block + half a block",
                f"{exact(unit.single_block_stroke_mm)} + {exact(unit.model.block.length_mm)} / 2 = {free} mm",
            ),
            ("I = π·d_1⁴ / 64", f"π × {root}⁴ / 64 = {moment} mm⁴"),
            (
                "F_max ≤ 0.5 · 4·π²·E·I / l²",
                f"0.5 × 4 × π² × {young} × {moment} / {free}² = {figure(buckling.limit)} N",
            ),
        ),
        worked(
            strength,
            source(calculation, "ratings"),
            (
                "F_max ≤ σ_max · π·d_1² / 4",
                f"{screw.PERMISSIBLE_STRESS_N_MM2} × π × {root}² / 4 = {figure(strength.limit)} N",
            ),
        ),
        worked(
            speed,
            f"{source(calculation, 'speed')}, which holds the limits for whirl, DN and 6000 rpm",
            (
                "v ≤ v_max",
                f"{exact(speed.limit)} mm/s on the {unit.stroke.rail_length_mm} mm rail in grade {unit.grade}",
            ),
            ("N = 60·v / lead", f"60 × {figure(speed.value)} / {shaft.lead_mm} = {rpm} rpm"),
            ("for reference: DN = d_p·N", f"{exact(shaft.ball_centre_diameter_mm)} × {rpm} = {figure(evaluation.dn)}"),
            (
                "for reference: N_c = 0.8 · 60·λ² / (2π·l²) · √(E·10³/γ) · d_1/4",
                f"0.8 × 60 × {screw.FIXED_SUPPORTED}² / (2π × {free}²) × √({young} × 10³ / "
                f"{exact(screw.DENSITY_KG_MM3)}) × {root} / 4 = {figure(evaluation.critical_rpm)} rpm",
            ),
        ),
    ]
