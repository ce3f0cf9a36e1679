"""Gives the machine in a form another layout, and keeps what the user has typed."""

from collections.abc import Iterator
from typing import Any

from app.formats.machine_form import MachineForm, machine_pairs
from app.formats.machine_form.edits import Texts, rows_in, targets_of, texts_of, with_rows
from app.i18n import _
from app.services.machines.layouts import LAYOUTS
from app.services.machines.turning import reversed_moves, turned_loads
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
            axes[index] |= targets_of(form)
            notices.append(_new_axis(form, axis.along[1]))
            continue
        unused.remove(number)
        placed = ["along", "facing", "held_at"]
        if _joint_is_untouched(form, number, before.axes[number - 1] if before else None):
            placed += _JOINT
        axes[index] = typed[number - 1] | {name: axes[index].get(name, "") for name in placed}
        carries_payload = number == len(typed) and index == len(axes) - 1
        notices += _keep_cycle(form, number, axes[index])
        notices += _keep_loads(form, number, axes[index], texts) if carries_payload else _turned(form, number, axis)
    notices += _dropped(form, unused, target)
    texts[_PAIR] = (texts.get(_PAIR) or example[_PAIR]) if target.pair_spacing_mm else ""
    kept = _("Your loads and motions are kept. Offsets are in the machine's X, Y and Z, so check them in the picture.")
    return MachineForm(with_rows(texts, "axes", axes).items()), [kept, *notices]


def _new_axis(form: MachineForm, name: str) -> str:
    if targets_of(form):
        return _("Axis {name} is new. It has the example's motion and your strictest targets.", name=name)
    return _("Axis {name} is new, and has the example's motion.", name=name)


def _keep_cycle(form: MachineForm, number: int, axis: Texts) -> list[str]:
    """Where the layout puts the motor at the other end, the distances in `axis` change their signs."""
    if form.row("axes", number)["along"] == axis["along"]:
        return []
    axis |= reversed_moves(form, number)
    name = form.axis_name(number)
    if form.motions[number] != "cycle":
        return [_("Axis {name} now has its motor at the other end.", name=name)]
    return [
        _(
            "Axis {name} now has its motor at the other end. Its distances have changed sign, so each move goes the "
            "way it did.",
            name=name,
        )
    ]


def _keep_loads(form: MachineForm, number: int, axis: Texts, texts: Texts) -> list[str]:
    """For the axis that still carries the payload. The loads in `texts` turn with an upright one.

    A level one keeps its facing, as gravity would not turn with it.
    """
    facing, name = form.row("axes", number).get("facing", axis["facing"]), form.axis_name(number)
    if facing == axis["facing"] or facing[1] == axis["along"][1]:
        return []
    if axis["along"][1] != "Z":
        axis["facing"] = facing
        return [_("The table of axis {name} still faces the way that you gave.", name=name)]
    turned = turned_loads(form, facing, axis["facing"])
    texts |= turned
    if not turned:
        return []
    return [
        _("The table of axis {name} faces another way, and your offsets and forces have turned with it.", name=name)
    ]


def _turned(form: MachineForm, number: int, placed: MachineAxis) -> list[str]:
    if form.row("axes", number).get("facing", placed.facing) == placed.facing:
        return []
    return [_("The table of axis {name} faces another way in this layout.", name=form.axis_name(number))]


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
