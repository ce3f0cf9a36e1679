"""A stroke as a cycle of two moves, for a form that switches between the two. `prefix` starts an axis's names."""

from collections.abc import Mapping

from app.formats.base_form import MOTION_FIELDS, BaseForm
from app.formats.fields import PROFILE


def out_and_back(texts: Mapping[str, str], motion: str, prefix: str = "") -> list[dict[str, str]]:
    """The texts of the two moves, from those that were typed for `motion`."""
    profile = {name: texts.get(prefix + name, "") for name in PROFILE if name in MOTION_FIELDS[motion]}
    stroke = texts.get(f"{prefix}stroke_mm", "").lstrip("+")
    return [profile | {"distance_mm": stroke}, profile | {"distance_mm": f"-{stroke}" if stroke else ""}]


def is_out_and_back(form: BaseForm, prefix: str = "") -> bool:
    """Whether the cycle says no more than the stroke and its profile do."""
    stroke, group = form.values.get(f"{prefix}stroke_mm", 0), f"{prefix}moves"
    moves = [form.row(group, n + 1) for n in range(form.rows[group])]
    given = {name: form.values[prefix + name] for name in PROFILE if prefix + name in form.values}
    profiles = ({name: given[name] for name in given if name in used} for used in MOTION_FIELDS.values())
    return any(moves == [profile | {"distance_mm": stroke}, profile | {"distance_mm": -stroke}] for profile in profiles)
