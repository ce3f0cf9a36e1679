"""The working of the guide's checks."""

import numpy as np

from app.formats.display import exact, with_unit
from app.formats.document import Section, Table, Text, Working
from app.i18n import _, parted
from app.services.calculation import Calculation
from app.services.sheet.common import bracketed, figure, reliability_factor, source, worked
from app.services.sheet.phases import PHASE_NAMES, phase_name
from app.services.sheet.registry import working_of, workings
from app.sizing import guide
from app.sizing.checks import Check
from app.sizing.evaluation import Phase
from app.sizing.loads import Loads


def _signs(point: tuple[int, ...]) -> str:
    return "".join("+" if sign > 0 else "−" for sign in point)


def section(calculation: Calculation) -> Section:
    evaluation = calculation.evaluation
    rows = [[phase_name(p), figure(p.distance_mm), *map(figure, p.point_loads_n)] for p in evaluation.phases]
    rows.append([_("Cubic mean"), "", *map(figure, evaluation.assessment.point_means_n.ravel().tolist())])
    method = _(
        "A block has four ball rows, and each is judged at both ends: eight points, by end e, side s and "
        "direction p, each + or −. A row counts only the radial and yaw loads that press it, as in THK's "
        "example; a side force counts on every row. The contact factor f_c is {factor} for two blocks, and here "
        "it also reduces the static rating, which is safer than THK's actuator pages.",
        factor=exact(guide.TWO_BLOCK_CONTACT_FACTOR),
    )
    table = Table(_("Load P at each point (e s p), N"), [_("Move"), "s, mm", *map(_signs, guide.POINTS)], rows)
    return Section(
        "guide", _("Guide"), [Text(method), _worst_point(calculation), table, *workings(calculation, "guide")]
    )


def _contact_factor(calculation: Calculation) -> str:
    return exact(guide.contact_factor(calculation.evaluation.fleet.carriages.blocks).item())


@working_of("guide_static", "guide")
def _guide_static(calculation: Calculation, check: Check) -> Working:
    rating, load = exact(calculation.unit.model.block.c0_n), figure(calculation.evaluation.guide_max_n)
    numbers = f"{_contact_factor(calculation)} × {rating} / {load} = {figure(check.value)}"
    return worked(check, source(calculation, "ratings"), ("f_s = f_c·C_0 / P_max", numbers))


@working_of("moment_static", "guide")
def _moment_static(calculation: Calculation, check: Check) -> Working:
    block = calculation.unit.model.block
    roll, pitch, yaw = (figure(peak.item()) for peak in calculation.evaluation.assessment.peak_moments_nm)
    ratios = f"{exact(block.ma_nm)} / {pitch}, {exact(block.mb_nm)} / {yaw}, {exact(block.mc_nm)} / {roll}"
    step = parted("f_s = min(M_A / |M_y|, M_B / |M_z|, M_C / |M_x|)"), parted(f"min({ratios}) = {figure(check.value)}")
    return worked(check, source(calculation, "moments"), step)


@working_of("guide_life", "guide")
def _guide_life(calculation: Calculation, check: Check) -> Working:
    at, mean = calculation.evaluation.assessment, figure(calculation.evaluation.guide_mean_n)
    point, rated = _signs(guide.POINTS[int(at.point_means_n.argmax())]), exact(guide.RATED_KM)
    rating = f"{_contact_factor(calculation)} × {exact(calculation.unit.model.block.c_n)}"
    return worked(
        check,
        source(calculation, "ratings"),
        (
            "P_m = (Σ P³·s / Σ s)^(1/3)",
            _("{load} N, the largest of the eight means, at {point}", load=mean, point=point),
        ),
        (
            f"L = a_1 · {rated} km · (f_c·C / (f_w·P_m))³",
            f"{reliability_factor(calculation)} × {rated} × ({rating} / ({exact(at.load_factor.item())} × {mean}))³ "
            f"= {with_unit(figure(check.value), 'km')}",
        ),
    )


def _point_under(calculation: Calculation, phase: Phase) -> tuple[int, ...]:
    """The point that the phase's own force and moment load most. In a machine, other cases load others as much."""
    (fx, fy, fz), (mx, my, mz) = np.reshape(phase.force_n, (3, 1, 1)), np.reshape(phase.moment_nm, (3, 1, 1)) * 1000
    loads = Loads((fx, fy, fz), (mx, my, mz), np.zeros((1, 1)))
    return guide.POINTS[int(guide.point_loads(loads, calculation.evaluation.fleet.carriages).argmax())]


def _worst_point(calculation: Calculation) -> Working:
    block = calculation.unit.model.block
    phase = max(calculation.evaluation.phases, key=lambda phase: max(phase.point_loads_n))
    load = max(phase.point_loads_n)
    point = _point_under(calculation, phase)
    e, s, p = (f"({sign:+})".replace("-", "−") for sign in point)
    fy, fz = map(bracketed, phase.force_n[1:])
    mx, my, mz = (bracketed(moment * 1000) for moment in phase.moment_nm)
    ka, kb, kc, n = exact(block.ka_per_mm), exact(block.kb_per_mm), exact(block.kc_per_mm), block.count
    return Working(
        _(
            "The highest load: move {move}, {phase}, point {point}",
            move=phase.move,
            phase=_(PHASE_NAMES[phase.kind]),
            point=_signs(point),
        ),
        [
            (
                "P_R = −F_z/n + e·K_A·M_y − s·K_C·M_x/n",
                _("{numbers}, with M in N·mm", numbers=f"−{fz}/{n} + {e} × {ka} × {my} − {s} × {kc} × {mx}/{n}"),
            ),
            (
                parted("P = max(0, p·P_R) + max(0, s·e·K_B·M_z) + |F_y|/n"),
                parted(f"max(0, {p} × P_R) + max(0, {s}{e} × {kb} × {mz}) + |{fy}|/{n} = {figure(load)} N"),
            ),
        ],
        source(calculation, "moment_factors"),
    )
