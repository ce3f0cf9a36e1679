"""The motion, and the loads of each phase."""

from app.formats.charts.curves import phase_plot, speed_plot
from app.formats.display import exact
from app.formats.document import Block, Figures, Section, Table, Text, Working
from app.i18n import N_, _, parted
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.sheet import cases, moves
from app.services.sheet.common import bracketed, figure, source
from app.sizing import screw
from app.sizing.evaluation import Phase
from app.sizing.loads import G_M_S2, gravity

# Translators: the phases of a move.
PHASE_NAMES = {
    "accelerate": N_("accelerate"),
    "cruise": N_("cruise"),
    "decelerate": N_("decelerate"),
    "dwell": N_("dwell"),
    "stop": N_("emergency stop"),
}


def phase_name(phase: Phase) -> str:
    return f"{phase.move} {_(PHASE_NAMES[phase.kind])}"


def section(calculation: Calculation) -> Section:
    evaluation, show = calculation.evaluation, calculation.display
    at, motion = evaluation.assessment, evaluation.assessment.motion
    plots = [
        (speed_plot(motion, show), ""),
        (phase_plot(_("Thrust"), "N", at.thrust_n, motion, show), ""),
        (phase_plot(_("Torque"), "N·m", at.torque_nm, motion, show), ""),
    ]
    head = [
        _("Move"),
        "s, mm",
        "t, s",
        "a, m/s²",
        "F_x, N",
        "F_y, N",
        "F_z, N",
        "M_x, N·m",
        "M_y, N·m",
        "M_z, N·m",
        "F_a, N",
        "T, N·m",
    ]
    rows = [
        [
            phase_name(p),
            *map(
                figure,
                (p.distance_mm, p.time_s, p.acceleration_m_s2, *p.force_n, *p.moment_nm, p.thrust_n, p.torque_nm),
            ),
        ]
        for p in evaluation.phases
    ]
    frame = Text(
        _(
            "x runs along the rail, z out of the table top, and y across. The origin is on the screw axis, in the "
            "middle of the carriage. M_x is THK's roll moment M_C, M_y its pitch M_A and M_z its yaw M_B. "
            "A dwell is the standstill load case, so it is there even at 0 s."
        )
    )
    blocks: list[Block] = [
        Figures(plots),
        frame,
        *moves.workings(calculation),
        _loads(calculation),
        *(cases.blocks(calculation) if isinstance(calculation, AxisCalculation) else []),
        Table(_("Phases"), head, rows),
        *map(Text, _remarks(calculation)),
    ]
    return Section("phases", _("Motion and loads"), blocks)


def _remarks(calculation: Calculation) -> list[str]:
    """How to read the table of phases."""
    at, remarks = calculation.evaluation.assessment, []
    if (at.motion.repeats > 1).any():
        remarks.append(_("The distances and times of a repeated move count all its runs."))
    if at.motion.jerk_time_s.any():
        remarks.append(
            _(
                "An S-curve's time t_j is counted with the cruise. The loads are those of sharp ramps, which the "
                "rounded ones never exceed."
            )
        )
    if at.stops:
        remarks.append(
            _(
                "An emergency stop has the loads of its move, and no length or time. It counts in the static checks, "
                "buckling, strength and input torque, and not in the life or the motor's checks."
            )
        )
    return remarks


def _loads(calculation: Calculation) -> Working:
    application, model = calculation.application, calculation.unit.model
    down = parted(", ".join(map(figure, gravity(application.orientation, application.incline_deg))))
    friction = _(
        "μ = {friction}, n = {blocks}, R = {resistance} N, drag = {drag} N; σ is the direction of travel, 0 in a dwell",
        friction=exact(screw.FRICTION),
        blocks=model.block.count,
        resistance=exact(model.size.resistance_per_block_n),
        drag=exact(application.drag_n),
    )
    steps = [
        (
            "F = Σ m·(g − a) + Σ F_external",
            _("g = ({parts}) m/s², of {whole} m/s² in all; a acts along x", parts=down, whole=exact(G_M_S2)),
        ),
        ("M = Σ r × F + Σ M_external", _("r is each load's offset from the origin")),
        (_("F_a = −F_x + σ·(μ·(|F_y| + |F_z|) + n·R + drag)"), friction),
    ]
    if isinstance(calculation, AxisCalculation):
        summed = _("g = {whole} m/s², along −Z; Σ a is over the axes that move each mass", whole=exact(G_M_S2))
        steps[0] = "F = Σ m·(g − Σ a) + Σ F_external", summed
    if application.counterweight_kg:
        steps.insert(1, _counterweight(calculation))
    if stop := application.emergency_deceleration_m_s2:
        steps.append((_("in an emergency stop: a = −σ·E"), f"E = {exact(stop)} m/s²"))
    return Working(_("Loads in each phase"), steps, source(calculation, "resistance", "masses"))


def _counterweight(calculation: Calculation) -> tuple[str, str]:
    application = calculation.application
    uphill = G_M_S2 if gravity(application.orientation, application.incline_deg)[0] < 0 else -G_M_S2
    mass, ramp = application.counterweight_kg, calculation.evaluation.phases[0].acceleration_m_s2
    formula = _("the counterweight adds F_x = m·(±g − a), uphill; as move 1 accelerates")
    return formula, f"{exact(mass)} × ({exact(uphill)} − {bracketed(ramp)}) = {figure(mass * (uphill - ramp))} N"
