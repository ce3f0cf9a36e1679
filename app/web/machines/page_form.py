"""The machine form's fields as its template draws them."""

from functools import cache
from typing import Self

from markupsafe import Markup

from app.formats.machine_form import MachineForm
from app.formats.machine_form.names import OF_MACHINE, ROWS, names_of
from app.i18n import _, cached_by_language
from app.web.form_view import BaseView, Control


@cache
def _axis_names(number: int, way: str, groups: tuple[str, ...]) -> tuple[str, ...]:
    declared = ((name, field.declared) for name, field in ROWS["axes"].items())
    wanted = (name for name, one in declared if one.group in groups and (not one.ways or way in one.ways))
    return tuple(f"axes.{number}.{name}" for name in wanted)


class MachineView(BaseView[MachineForm]):
    whole = tuple(OF_MACHINE)
    """The fields that count for every axis."""

    @classmethod
    def empty(cls, system: str, makers: tuple[str, ...]) -> Self:
        form = MachineForm([("units", system)])
        form.errors.clear()
        return cls(form, makers)

    def __getitem__(self, name: str) -> Control:
        """A choice without a default starts empty, so that the browser does not take the first in silence."""
        control = super().__getitem__(name)
        if not control.choices or control.many or any(chosen for _token, _words, chosen in control.choices):
            return control
        if name == "axes.1.held_at":
            (_full, whole_length, _chosen), *others = control.choices
            return control._replace(choices=[("", whole_length, True), *others])
        return control._replace(choices=[("", _("Choose one"), True), *control.choices])

    def row(self, group: str, number: int, *parts: str) -> dict[str, Control]:
        """The fields of a row, or those of its declared groups `parts`."""
        names = names_of(group, number).items()
        return {name: self[full] for name, full in names if not parts or self.form.field(full).declared.group in parts}

    def names_in(self, number: int, *groups: str) -> tuple[str, ...]:
        """The fields of parts of an axis that count with its way of giving the motion."""
        return _axis_names(number, self.form.motions[number], groups)

    def part(self, columns: str, number: int, *groups: str) -> Markup:
        """Fields of an axis as HTML. Most parts are untouched in most links, and those are drawn only once."""
        names, way = self.names_in(number, *groups), self.form.motions[number]
        if not self._touched.isdisjoint(names):
            return self.drawn(columns, names, way)
        return _untouched_part(columns, names, way, self.form.display.system, tuple(self.makers))

    def positive_way(self, number: int) -> str:
        """Which way a positive distance moves an axis's load."""
        along = self.form.values.get(f"axes.{number}.along", "")
        if along == "+Z":
            return _("A positive distance moves the load up.")
        if along == "-Z":
            return _("A positive distance moves the load down.")
        return _("A positive distance moves the load towards {side}.", side=along.replace("-", "−")) if along else ""

    def has_errors(self, *names: str) -> bool:
        return not self.form.errors.keys().isdisjoint(names)

    def problems(self) -> list[tuple[str, str, str]]:
        """Name, label and message of each error."""
        return [(name, self.form.label_of(name), message) for name, message in self.form.errors.items()][:12]


@cached_by_language(256)
def _untouched_part(columns: str, names: tuple[str, ...], way: str, system: str, makers: tuple[str, ...]) -> Markup:
    return MachineView.empty(system, makers).drawn(columns, names, way)
