"""The form's buttons: add, remove or reorder rows, and switch the motion, the units or the sort."""

from app.errors import UserError
from app.formats import fields
from app.formats.address import Pairs
from app.formats.fields import GROUPS, row_name
from app.formats.form import MAX_ROWS, MOTION_FIELDS, Form
from app.formats.out_and_back import is_out_and_back, out_and_back
from app.formats.price_tag import RANK_BY

Row = dict[str, str]


def edited(form: Form, action: str) -> tuple[Form, str]:
    """The form after an action such as `remove:moves:2`, and the id of the control that should take the focus."""
    verb, subject, number = [*action.split(":"), "", ""][:3]
    settings = form.settings | {"motion": form.motion}
    rows = {
        group: [{name: form.texts.get(row_name(group, n, name)) for name in columns} for n in range(1, count + 1)]
        for (group, columns), count in zip(GROUPS.items(), form.rows.values(), strict=True)
    }
    texts = {group: [{k: v for k, v in row.items() if v is not None} for row in rows[group]] for group in rows}
    others = {name: text for name, text in form.texts.items() if not fields.row_of(name)}
    focus = f"{verb}-{subject}"
    if verb == "units":
        settings["units"] = subject
    elif verb == "sort":
        others["sort"] = subject
        settings.pop(RANK_BY, None)
    elif verb == "motion" and subject in MOTION_FIELDS:
        settings["motion"] = subject
        if subject == "cycle" and not texts["moves"]:
            texts["moves"] = out_and_back(form.texts, form.motion)
        elif subject != "cycle" and is_out_and_back(form):
            texts["moves"] = []  # It says nothing of its own, and must not come back once the short form has changed.
    elif verb == "add" and subject in GROUPS and len(texts[subject]) < MAX_ROWS[subject]:
        first = next(iter(GROUPS[subject]))
        last = texts[subject][-1] if subject == "moves" and texts[subject] else {}
        texts[subject].append({name: text for name, text in last.items() if name != "repeat"} | {first: ""})
        focus = row_name(subject, len(texts[subject]), first)
    elif subject in GROUPS and number.isdecimal() and len(number) < 4 and 1 <= int(number) <= len(texts[subject]):
        focus = _rearrange(texts, verb, subject, int(number))

    pairs: Pairs = list(others.items())
    for group, group_rows in texts.items():
        pairs += [(row_name(group, n, name), row[name]) for n, row in enumerate(group_rows, 1) for name in row]
    return Form([*pairs, *settings.items()]), focus


def _rearrange(texts: dict[str, list[Row]], verb: str, group: str, number: int) -> str:
    order = list(range(1, len(texts[group]) + 1))
    target = number + {"up": -1, "down": 1}.get(verb, 0)
    if verb == "remove":
        order.remove(number)
    elif target in order:
        order[number - 1], order[target - 1] = target, number
    if group == "moves":
        for load in texts["masses"] + texts["forces"]:
            _follow_moves(load, order, len(texts[group]))
    texts[group] = [texts[group][old - 1] for old in order]
    return f"add-{group}" if verb == "remove" else f"{verb}-{group}-{target}"


def _follow_moves(load: Row, order: list[int], count: int) -> None:
    """A load stays with its moves when they are renumbered. One that loses them all is flagged, not made permanent."""
    try:
        numbers = fields.read_move_numbers(load["moves"]) if load.get("moves") else None
    except UserError:
        return
    if numbers:
        kept = [order.index(old) + 1 if old in order else old for old in numbers if old in order or old > count]
        load["moves"] = fields.write_move_numbers(kept) or "removed"
