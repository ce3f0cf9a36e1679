"""Each lever of a suggestion: how a factor of `Scaling` changes the inputs, in round figures, and how that is said."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from app.formats.display import Display, Rounding, down, number, significant, up, with_unit
from app.formats.measures import BY_UNIT
from app.formats.quantities import converted
from app.i18n import N_, _
from app.sizing.checks import Lever
from app.sizing.factors import DEFAULT_LIFE_KM

Data = dict[str, Any]
"""An application as JSON data. A lever changes it in place."""


class _Figure(NamedTuple):
    """An input that a lever changes."""

    row: Data
    name: str
    unit: str
    sentence: str
    """For when it is the only one."""
    fixed_s: float | None = None
    """Of a time, which grows as the factor falls: the part that stays as it is."""


def rounded(value: float, unit: str, display: Display, rounding: Rounding = down) -> float:
    """To three digits in the unit that the user sees."""
    factor = BY_UNIT[unit].factor_in(display.system) if unit in BY_UNIT else 1.0
    return converted(significant(abs(value) / factor, rounding) * (1 if value > 0 else -1), factor)


def share_text(share: float) -> str:
    return with_unit(number(share * 100), "%")


def _figures(rows: Iterable[Data], names: Iterable[str], unit: str, sentence: str) -> list[_Figure]:
    return [_Figure(row, name, unit, sentence) for row in rows for name in names if row.get(name)]


def _scale(figures: list[_Figure], factor: float, display: Display, many: str = "") -> str:
    """Scales the figures, and words it: by value for one figure, as a share for several."""
    if not figures:
        return ""
    single = len({(one.unit, one.row[one.name], one.fixed_s) for one in figures}) == 1
    share = factor if single else significant(factor, down, 2)
    for row, name, unit, _sentence, fixed_s in figures:
        before = row[name]
        if fixed_s is None:
            row[name] = rounded(before * share, unit, display)
        else:
            row[name] = rounded((before - fixed_s) / share + fixed_s, unit, display, up)
    if not single:
        return _(many, share=share_text(share))
    return _(figures[0].sentence, before=display.exact(before, unit), after=display.exact(row[name], unit))


def _slower(data: Data, factor: float, display: Display) -> str:
    """Of a move time, the ramp time and the S-curve's time do not grow."""
    moves, longer = data.get("moves", [data]), N_("Lengthen the move time from {before} to {after}")
    figures = _figures(moves, ["speed_mm_s"], "mm/s", N_("Lower the speed from {before} to {after}"))
    figures += [
        _Figure(move, "move_time_s", "s", longer, move.get("ramp_time_s", 0) + move.get("jerk_time_s", 0))
        for move in moves
        if "move_time_s" in move
    ]
    return _scale(figures, factor, display, N_("Lower every speed to {share}"))


def _gentler(data: Data, factor: float, display: Display) -> str:
    """A move that is given by its time keeps its ramps."""
    moves = [move for move in data.get("moves", [data]) if "speed_mm_s" in move]
    names, longer = ("acceleration_m_s2", "deceleration_m_s2"), N_("Lengthen the ramp time from {before} to {after}")
    figures = _figures(moves, names, "m/s²", N_("Lower the acceleration from {before} to {after}"))
    figures += [_Figure(move, "ramp_time_s", "s", longer, 0) for move in moves if "ramp_time_s" in move]
    return _scale(figures, factor, display, N_("Lower every acceleration and deceleration to {share}"))


def _lighter(data: Data, factor: float, display: Display) -> str:
    masses = data.get("masses", [])
    one = (
        N_("Reduce the payload from {before} to {after}")
        if len(masses) == 1
        else N_("Reduce each mass from {before} to {after}")
    )
    many = (
        N_("Reduce every mass but the counterweight to {share}")
        if "counterweight_kg" in data
        else N_("Reduce every mass to {share}")
    )
    return _scale(_figures(masses, ["mass_kg"], "kg", one), factor, display, many)


def _closer(data: Data, factor: float, display: Display) -> str:
    loads = data.get("masses", []) + data.get("forces", [])
    figures = _figures(loads, ("x_mm", "y_mm", "z_mm"), "mm", N_("Reduce the offset from {before} to {after}"))
    return _scale(figures, factor, display, N_("Reduce every offset to {share}"))


def _weaker(data: Data, factor: float, display: Display) -> str:
    forces = data.get("forces", [])
    figures = _figures(forces, ("fx_n", "fy_n", "fz_n"), "N", N_("Reduce the force from {before} to {after}"))
    figures += _figures(forces, ("mx_nm", "my_nm", "mz_nm"), "N·m", N_("Reduce the moment from {before} to {after}"))
    return _scale(figures, factor, display, N_("Reduce every external force and moment to {share}"))


def _shorter_lived(data: Data, factor: float, display: Display) -> str:
    if "min_life_hours" not in data:
        data.setdefault("min_life_km", DEFAULT_LIFE_KM)
    one = N_("Lower the life target from {before} to {after}")
    figures = _figures([data], ["min_life_km"], "km", one) + _figures([data], ["min_life_hours"], "h", one)
    return _scale(figures, factor, display, N_("Lower both life targets to {share}"))


def gentler_stop(data: Data, factor: float, display: Display) -> str:
    one = N_("Soften the emergency stop from {before} to {after}")
    return _scale(_figures([data], ["emergency_deceleration_m_s2"], "m/s²", one), factor, display)


LEVERS: dict[Lever, Callable[[Data, float, Display], str]] = {
    "speed": _slower, "ramp": _gentler, "mass": _lighter, "offset": _closer, "force": _weaker, "life": _shorter_lived,
}  # fmt: skip
