"""Rewrites a form's distances and loads for an axis that a layout turns, so that they mean to it what they did."""

from app.formats.machine_form import MachineForm
from app.formats.machine_form.edits import Texts
from app.formats.numerals import plain

_AROUND_Z = ("+X", "+Y", "-X", "-Y")
_QUARTER_TURNS = (
    {"x": ("x", 1), "y": ("y", 1)},
    {"x": ("y", -1), "y": ("x", 1)},
    {"x": ("x", -1), "y": ("y", -1)},
    {"x": ("y", 1), "y": ("x", -1)},
)
"""By their number: the component that each new one comes from, and its sign."""
_VECTORS = {"masses": ("{}_mm",), "forces": ("{}_mm", "f{}_n", "m{}_nm")}


def reversed_moves(form: MachineForm, number: int) -> Texts:
    """An axis's distances with the other sign, by their names within the axis."""
    names = (f"moves.{move + 1}.distance_mm" for move in range(form.rows[f"axes.{number}.moves"]))
    return {name: _signed(form, f"axes.{number}.{name}", -1) for name in names}


def turned_loads(form: MachineForm, before: str, after: str) -> Texts:
    """The offsets, forces and moments that change when an upright axis's table turns from one side to another."""
    if before not in _AROUND_Z or before == after:
        return {}
    turn, texts = _QUARTER_TURNS[(_AROUND_Z.index(after) - _AROUND_Z.index(before)) % 4], {}
    for group, vectors in _VECTORS.items():
        for pattern in (f"{group}.{row + 1}.{vector}" for row in range(form.rows[group]) for vector in vectors):
            for new, (old, sign) in turn.items():
                texts[pattern.format(new)] = _signed(form, pattern.format(old), sign)
    return {name: text for name, text in texts.items() if text != form.texts.get(name, "")}


def _signed(form: MachineForm, name: str, sign: int) -> str:
    """A text that cannot be read stays as it was typed."""
    value, measure = form.values.get(name), form.field(name).measure
    if sign > 0 or not value or measure is None:
        return form.texts.get(name, "")
    return plain(-value) if measure.factor_in(form.typed) == 1 else f"{plain(-value)} {measure.unit}"
