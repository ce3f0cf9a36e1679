"""The motion, and the loads of each phase."""

from app.formats.charts.curves import phase_plot, speed_plot
from app.formats.display import exact
from app.formats.document import Block, Figures, Section, Table, Text, Working
from app.i18n import N_, _
from app.services.calculation import Calculation
from app.services.sheet.common import figure, source
from app.sizing import screw
from app.sizing.evaluation import Phase
from app.sizing.loads import G_M_S2, gravity
from app.sizing.motion import TIMED_PARTS, TIMED_SPEED_FACTOR

# Translators: the phases of a move.
PHASE_NAMES = {
    "accelerate": N_("accelerate"),
    "cruise": N_("cruise"),
    "decelerate": N_("decelerate"),
    "dwell": N_("dwell"),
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
        _motion(calculation),
        _loads(calculation),
        Table(_("Phases"), head, rows),
    ]
    return Section("phases", _("Motion and loads"), blocks)


def _motion(calculation: Calculation) -> Working:
    motion, moves = calculation.evaluation.assessment.motion, calculation.application.cycle
    index = int(motion.reached_mm_s.argmax())
    move, reached = moves[index], f"{figure(calculation.evaluation.peak_speed_mm_s)} mm/s"
    distance = exact(abs(move.distance_mm))
    if move.move_time_s:
        factor = exact(TIMED_SPEED_FACTOR)
        steps = [
            (f"v = {factor}·d / T", f"{factor} × {distance} / {exact(move.move_time_s)} = {reached}"),
            (f"a = {TIMED_PARTS}·v / T", f"{figure(abs(motion.acceleration_m_s2[4 * index, 0]))} m/s²"),
        ]
    else:
        up, down = (exact(abs(motion.acceleration_m_s2[4 * index + phase, 0]) * 1000) for phase in (0, 2))
        numbers = f"min({exact(move.speed_mm_s or 0)}, √(2 × {distance} × {up} × {down} / ({up} + {down}))) = {reached}"
        steps = [("v = min(v_set, √(2·d·a_1·a_2 / (a_1 + a_2)))", numbers)]
    period = _("period = 60 / cycle rate") if calculation.application.cycles_per_minute else _("period = Σ t")
    steps += [
        (_("each ramp: t = v / a, s = v² / 2a"), _("the rest of the distance is the cruise")),
        (
            period,
            _(
                "{time} s, for {travel} mm of travel",
                time=figure(motion.period_s.item()),
                travel=exact(motion.travel_mm),
            ),
        ),
    ]
    return Working(_("Fastest move (move {move})", move=index + 1), steps)


def _loads(calculation: Calculation) -> Working:
    application, model = calculation.application, calculation.unit.model
    down = ", ".join(map(figure, gravity(application.orientation, application.incline_deg)))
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
    return Working(_("Loads in each phase"), steps, source(calculation, "resistance", "masses"))
