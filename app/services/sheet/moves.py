"""The working of the motion: how a move's speed, ramps and times follow from what was given."""

from app.formats.display import exact
from app.formats.document import Working
from app.i18n import _, parted
from app.services.calculation import Calculation
from app.services.sheet.common import figure
from app.sizing.application import Move
from app.sizing.motion import TIMED_PARTS, TIMED_SPEED_FACTOR, Motion

Step = tuple[str, str]


def workings(calculation: Calculation) -> list[Working]:
    """The fastest move, and then one with a ramp time, an S-curve or repeats where that has none."""
    motion, moves = calculation.evaluation.assessment.motion, calculation.application.cycle
    fastest = int(motion.reached_mm_s.argmax())
    shown = [fastest]
    for name in "ramp_time_s", "jerk_time_s", "repeat":
        having = [index for index, move in enumerate(moves) if getattr(move, name) != Move.model_fields[name].default]
        if having and set(having).isdisjoint(shown):
            shown.append(having[0])
    period = _("period = 60 / cycle rate") if calculation.application.cycles_per_minute else _("period = Σ t")
    whole = _(
        "{time} s, for {travel} mm of travel", time=figure(motion.period_s.item()), travel=exact(motion.travel_mm)
    )
    first = [*_steps(moves[fastest], motion, fastest), (period, whole)]
    return [
        Working(_("Fastest move (move {move})", move=fastest + 1), first),
        *(Working(_("Move {number}", number=n + 1), _steps(moves[n], motion, n)) for n in shown[1:]),
    ]


def _steps(move: Move, motion: Motion, index: int) -> list[Step]:
    speed = figure(motion.reached_mm_s[index, 0])
    up, down = (abs(motion.acceleration_m_s2[4 * index + phase, 0]) * 1000 for phase in (0, 2))
    steps = _by_time(move, speed, up) if move.move_time_s else _by_speed(move, speed, up, down)
    steps.append((_("each ramp: t = v / a, s = v² / 2a"), _("the rest of the distance is the cruise")))
    run_s = motion.time_s[4 * index : 4 * index + 3, 0].sum() / move.repeat
    distance = exact(abs(move.distance_mm))
    if move.jerk_time_s:
        sharp = f"{distance} / {speed} + {speed} / (2 × {figure(up)}) + {speed} / (2 × {figure(down)})"
        formula = _("with the S-curve: {formula}", formula="T = d/v + v/2a_1 + v/2a_2 + t_j")
        steps.append((formula, f"{sharp} + {exact(move.jerk_time_s)} = {figure(run_s)} s"))
    if move.repeat > 1:
        runs, all_s = exact(move.repeat), move.repeat * (run_s + move.dwell_s)
        steps += [
            (_("all runs: s = n·d"), f"{runs} × {distance} = {exact(move.repeat * abs(move.distance_mm))} mm"),
            (
                _("all runs: t = n·(T + dwell)"),
                f"{runs} × ({figure(run_s)} + {exact(move.dwell_s)}) = {figure(all_s)} s",
            ),
        ]
    return steps


def _by_speed(move: Move, speed: str, up_mm_s2: float, down_mm_s2: float) -> list[Step]:
    asked, distance = exact(move.speed_mm_s or 0), exact(abs(move.distance_mm))
    up, down, steps = exact(up_mm_s2), exact(down_mm_s2), []
    if move.ramp_time_s:
        steps.append(("a_1 = v_set / t_ramp", f"{asked} / {exact(move.ramp_time_s)} = {up} mm/s²"))
    numbers = parted(f"min({asked}, √(2 × {distance} × {up} × {down} / ({up} + {down}))) = {speed} mm/s")
    return [*steps, (parted("v = min(v_set, √(2·d·a_1·a_2 / (a_1 + a_2)))"), numbers)]


def _by_time(move: Move, speed: str, ramp_mm_s2: float) -> list[Step]:
    distance, ramp = exact(abs(move.distance_mm)), f"{figure(ramp_mm_s2)} mm/s²"
    times = {"T": move.move_time_s, "t_j": move.jerk_time_s, "t_ramp": move.ramp_time_s}
    given = {symbol: exact(seconds) for symbol, seconds in times.items() if seconds}
    symbols, numbers = " − ".join(given), " − ".join(given.values())
    if len(given) > 1:
        symbols, numbers = f"({symbols})", f"({numbers})"
    if move.ramp_time_s:
        return [
            (f"v = d / {symbols}", f"{distance} / {numbers} = {speed} mm/s"),
            ("a = v / t_ramp", f"{speed} / {given['t_ramp']} = {ramp}"),
        ]
    factor = exact(TIMED_SPEED_FACTOR)
    return [
        (f"v = {factor}·d / {symbols}", f"{factor} × {distance} / {numbers} = {speed} mm/s"),
        (f"a = {TIMED_PARTS}·v / {symbols}", f"{TIMED_PARTS} × {speed} / {numbers} = {ramp}"),
    ]
