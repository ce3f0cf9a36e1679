"""The working of the guide's checks."""

from app.formats.display import exact, with_unit
from app.formats.document import Section, Table, Text, Working
from app.services.calculation import Calculation
from app.services.sheet.common import figure, source, worked
from app.services.sheet.phases import phase_name
from app.sizing import guide
from app.sizing.factors import RELIABILITY_FACTORS


def _signs(point: tuple[int, ...]) -> str:
    return "".join("+" if sign > 0 else "−" for sign in point)


def section(calculation: Calculation) -> Section:
    evaluation, block = calculation.evaluation, calculation.unit.model.block
    at = evaluation.assessment
    contact = exact(guide.contact_factor(evaluation.fleet.carriages.blocks).item())
    reliability = exact(RELIABILITY_FACTORS[calculation.application.reliability_percent])
    means = at.point_means_n.ravel().tolist()
    rows = [[phase_name(p), figure(p.distance_mm), *map(figure, p.point_loads_n)] for p in evaluation.phases]
    rows.append(["Cubic mean", "", *map(figure, means)])
    static, life, moment = (evaluation.check(name) for name in ("guide_static", "guide_life", "moment_static"))
    roll, pitch, yaw = (figure(peak.item()) for peak in guide.peak_moments_nm(at.loads))
    mean = figure(evaluation.guide_mean_n)
    return Section(
        "guide",
        "Guide",
        [
            Text(
                "A block has four ball rows, and each is judged at both ends: eight points, by end e, side s and "
                "direction p, each + or −. A row counts only the radial and yaw loads that press it, as in THK's "
                "example; a side force counts on every row. The contact factor f_c is 0.81 for two blocks, and here "
                "it also reduces the static rating, which is safer than THK's actuator pages."
            ),
            _worst_point(calculation),
            Table("Load P at each point (e s p), N", ["Move", "s, mm", *map(_signs, guide.POINTS)], rows),
            worked(
                static,
                source(calculation, "ratings"),
                (
                    "f_s = f_c·C_0 / P_max",
                    f"{contact} × {exact(block.c0_n)} / {figure(evaluation.guide_max_n)} = {figure(static.value)}",
                ),
            ),
            worked(
                moment,
                source(calculation, "moments"),
                (
                    "f_s = min(M_A / |M_y|, M_B / |M_z|, M_C / |M_x|)",
                    f"min({exact(block.ma_nm)} / {pitch}, {exact(block.mb_nm)} / {yaw}, {exact(block.mc_nm)} / {roll}) "
                    f"= {figure(moment.value)}",
                ),
            ),
            worked(
                life,
                source(calculation, "ratings"),
                (
                    "P_m = (Σ P³·s / Σ s)^(1/3)",
                    f"{mean} N, the largest of the eight means, at {_signs(guide.POINTS[means.index(max(means))])}",
                ),
                (
                    "L = a_1 · 50 km · (f_c·C / (f_w·P_m))³",
                    f"{reliability} × {guide.RATED_KM} × ({contact} × {exact(block.c_n)} / "
                    f"({exact(at.load_factor.item())} × {mean}))³ = {with_unit(figure(life.value), 'km')}",
                ),
            ),
        ],
    )


def _worst_point(calculation: Calculation) -> Working:
    block = calculation.unit.model.block
    phase = max(calculation.evaluation.phases, key=lambda phase: max(phase.point_loads_n))
    load = max(phase.point_loads_n)
    point = guide.POINTS[phase.point_loads_n.index(load)]
    e, s, p = (f"({sign:+})".replace("-", "−") for sign in point)
    _, fy, fz = map(_bracketed, phase.force_n)
    mx, my, mz = (_bracketed(moment * 1000) for moment in phase.moment_nm)
    ka, kb, kc, n = exact(block.ka_per_mm), exact(block.kb_per_mm), exact(block.kc_per_mm), block.count
    return Working(
        f"The highest load: move {phase.move}, {phase.kind}, point {_signs(point)}",
        [
            (
                "P_R = −F_z/n + e·K_A·M_y − s·K_C·M_x/n",
                f"−{fz}/{n} + {e} × {ka} × {my} − {s} × {kc} × {mx}/{n}, with M in N·mm",
            ),
            (
                "P = max(0, p·P_R) + max(0, s·e·K_B·M_z) + |F_y|/n",
                f"max(0, {p} × P_R) + max(0, {s}{e} × {kb} × {mz}) + |{fy}|/{n} = {figure(load)} N",
            ),
        ],
        source(calculation, "moment factors"),
    )


def _bracketed(value: float) -> str:
    return f"({figure(value)})" if value < 0 else figure(value)
