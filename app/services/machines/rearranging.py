"""Gives the machine in a form another layout, and keeps what the user has typed."""

from collections.abc import Iterator
from typing import Any

from app.formats.machine_form import MachineForm, machine_pairs
from app.formats.machine_form.edits import Texts, rows_in, texts_of, with_rows
from app.i18n import _
from app.services.machines.layouts import LAYOUTS
from app.sizing.machines.model import Machine, MachineAxis

_JOINT = ("x_mm", "y_mm", "z_mm", "bracket_kg")
_PAIR = "pair_spacing_mm"


def layout_of(form: MachineForm) -> str:
    """The id of the layout that the axes are in. Empty for an arrangement of the user's own."""
    stands = [_stand(form.row("axes", number)) for number in form.motions]
    for name, (_title, example) in LAYOUTS.items():
        same_pair = bool(example.pair_spacing_mm) == bool(form.texts.get(_PAIR))
        if same_pair and stands == [_stand(vars(axis)) for axis in example.axes]:
            return name
    return ""


def _stand(axis: dict[str, Any]) -> tuple[object, ...]:
    return axis.get("along"), axis.get("facing"), axis.get("held_at") or "full"


def rearranged(form: MachineForm, layout: str) -> tuple[MachineForm, list[str]]:
    """With sentences on what has changed. An untouched example gives way to the other layout's, whole."""
    current, target = layout_of(form), LAYOUTS[layout].example
    if layout == current:
        return form, []
    before = LAYOUTS[current].example if current else None
    if before and form.machine == before:
        return MachineForm([*machine_pairs(target, form.display.system), *form.carried]), []

    texts, example = texts_of(form), _example_texts(target, form.typed)
    typed = rows_in(texts, "axes", form.rows["axes"])
    axes, notices, unused = rows_in(example, "axes", len(target.axes)), [], list(form.motions)
    for index, axis in enumerate(target.axes):
        number = next((n for n in unused if form.row("axes", n).get("along", "  ")[1] == axis.along[1]), None)
        if number is None:
            notices.append(_("Axis {name} is new, and has the example's motion.", name=axis.along[1]))
            continue
        unused.remove(number)
        placed = ["along", "facing", "held_at"]
        if _joint_is_untouched(form, number, before.axes[number - 1] if before else None):
            placed += _JOINT
        axes[index] = typed[number - 1] | {name: axes[index].get(name, "") for name in placed}
    notices += _dropped(form, unused, target)
    texts[_PAIR] = (texts.get(_PAIR) or example[_PAIR]) if target.pair_spacing_mm else ""
    kept = _("Your loads and motions are kept. Offsets stay in the machine's X, Y and Z, so check them in the picture.")
    return MachineForm(with_rows(texts, "axes", axes).items()), [kept, *notices]


def _example_texts(example: Machine, typed: str) -> Texts:
    """Where bare numbers mean inches, each gets its metric unit."""
    form, texts = MachineForm(machine_pairs(example)), {}
    for name, text in form.texts.items():
        measure = form.field(name).measure
        texts[name] = f"{text} {measure.unit}" if measure and measure.factor_in(typed) != 1 else text
    return texts


def _joint_is_untouched(form: MachineForm, number: int, example: MachineAxis | None) -> bool:
    names = {name: f"axes.{number}.{name}" for name in _JOINT}
    readable = all(full in form.values or not form.texts.get(full) for full in names.values())
    return readable and all(form.values.get(full, 0) == getattr(example, name, 0) for name, full in names.items())


def _dropped(form: MachineForm, numbers: list[int], target: Machine) -> Iterator[str]:
    for number in numbers:
        yield _("This layout has no axis {name}, so its inputs are left out.", name=form.axis_name(number))
    if form.texts.get(_PAIR) and not target.pair_spacing_mm:
        yield _("The distance between the pair is left out, as this layout does not use it.")
