"""The machine form's buttons: add, remove or reorder rows and axes, pin an actuator, switch the motion or the units."""

from collections.abc import Mapping, Sequence

from app.formats.base_form import MOTION_FIELDS
from app.formats.machine_form.form import MachineForm
from app.formats.machine_form.names import MAX_ROWS, ROWS
from app.formats.out_and_back import is_out_and_back, out_and_back

Texts = dict[str, str]
"""The texts and settings of a form, or of one of its rows, by name."""
_TARGETS = (*(name for name, field in ROWS["axes"].items() if field.declared.group == "targets"), "reliability_percent")


def texts_of(form: MachineForm) -> Texts:
    return form.texts | form.settings | {f"axes.{number}.motion": way for number, way in form.motions.items()}


def rows_in(texts: Texts, group: str, count: int) -> list[Texts]:
    rows: dict[str, Texts] = {str(number): {} for number in range(1, count + 1)}
    for name, text in texts.items():
        number, _dot, field = name.removeprefix(f"{group}.").partition(".")
        if name.startswith(f"{group}.") and number in rows:
            rows[number][field] = text
    return list(rows.values())


def with_rows(texts: Texts, group: str, rows: Sequence[Mapping[str, str]]) -> Texts:
    others = {name: text for name, text in texts.items() if not name.startswith(f"{group}.")}
    return others | {f"{group}.{n}.{name}": text for n, row in enumerate(rows, 1) for name, text in row.items()}


def targets_of(form: MachineForm) -> Texts:
    """The strictest of each target that any axis has. A new axis starts with them."""
    targets = {}
    for name in _TARGETS:
        if given := [full for number in form.motions if form.is_given(full := f"axes.{number}.{name}")]:
            targets[name] = form.texts[max(given, key=form.values.__getitem__)]
    return targets


def edited(form: MachineForm, action: str) -> tuple[MachineForm, str]:
    """The form after an action such as `remove:axes.1.moves:2`, and the id of the control that takes the focus."""
    verb, subject, detail = [*action.split(":", 2), "", ""][:3]
    texts, focus = texts_of(form), f"{verb}-{subject}"
    axes = {f"axes.{number}": number for number in form.motions}
    if verb == "units":
        texts["units"] = subject
    elif verb == "pin" and subject in axes:
        texts[f"{subject}.order_code"] = detail
    elif verb == "motion" and subject in axes and detail in MOTION_FIELDS:
        texts, focus = _with_motion(form, texts, axes[subject], detail), f"{focus}-{detail}"
    elif subject in ("axes", "masses", "forces", *(f"{axis}.moves" for axis in axes)):
        rows = rows_in(texts, subject, form.rows[subject])
        if verb == "add":
            focus = _add(rows, subject, detail == "first", targets_of(form) if subject == "axes" else {})
        else:
            focus = _rearrange(rows, verb, subject, detail)
        texts = with_rows(texts, subject, rows)
    return MachineForm(texts.items()), focus


def _add(rows: list[Texts], group: str, first: bool, inherited: Texts) -> str:
    kind = group.rpartition(".")[2]
    if len(rows) >= MAX_ROWS[kind]:
        return f"add-{group}"
    field = "along" if kind == "axes" else next(iter(ROWS[kind]))
    like = {name: text for name, text in rows[-1].items() if name != "repeat"} if kind == "moves" and rows else {}
    rows.insert(0 if first else len(rows), inherited | like | {field: ""})
    return f"{group}.{1 if first else len(rows)}.{field}"


def _rearrange(rows: list[Texts], verb: str, group: str, number: str) -> str:
    at = {str(place + 1): place for place in range(len(rows))}.get(number)
    if at is not None and verb == "remove":
        del rows[at]
    elif at is not None and verb in ("up", "down"):
        target = min(max(at - 1 if verb == "up" else at + 1, 0), len(rows) - 1)
        rows[at], rows[target] = rows[target], rows[at]
        return f"{verb}-{group}-{target + 1}"
    return f"add-{group}"


def _with_motion(form: MachineForm, texts: Texts, number: int, way: str) -> Texts:
    """A new cycle starts as out and back. One that says no more than that does not outlast a change of way."""
    axis, before = f"axes.{number}", form.motions[number]
    group = f"{axis}.moves"
    texts = texts | {f"{axis}.motion": way}
    if way == "cycle" and not form.rows[group]:
        return with_rows(texts, group, out_and_back(texts, before, f"{axis}."))
    if way != "cycle" and before == "cycle" and is_out_and_back(form, f"{axis}."):
        return with_rows(texts, group, [])
    return texts
