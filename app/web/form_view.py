"""A form's fields as a template draws them, and the notes beside them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, Generic, NamedTuple, Self, TypeVar

from markupsafe import Markup

from app.formats import fields
from app.formats.base_form import BaseForm
from app.formats.charts.sketch import Vector, sketch
from app.formats.form import MAX_ROWS, Form
from app.i18n import _, cached_by_language, figure, in_a_row, unit_name
from app.web.templating import templates

AnyForm = TypeVar("AnyForm", bound=BaseForm)


class Control(NamedTuple):
    name: str
    label: str
    text: str
    unit: str
    note: str
    invalid: bool
    choices: list[tuple[str, str, bool]]
    """Token, label and whether it is chosen."""
    caption: str = ""
    """Its label where the form has room."""
    hint: str = ""
    """What the empty field shows."""
    many: bool = False


@cache
def _names_in(groups: tuple[str, ...], motion: str) -> list[str]:
    declared = ((name, field.declared) for name, field in fields.SCALARS.items())
    return [name for name, one in declared if one.group in groups and (not one.ways or motion in one.ways)]


_OPEN_GROUPS = ("mounting", "stroke", "motion", "targets")
_IN_VIEW = {*fields.PAYLOAD, *(name for name, field in fields.SCALARS.items() if field.declared.group in _OPEN_GROUPS)}
"""The selector's fields that are never folded away."""


class BaseView(ABC, Generic[AnyForm]):
    def __init__(self, form: AnyForm, makers: Sequence[str] = ()) -> None:
        """`makers` are the motor makers to choose from."""
        self.form, self.makers = form, makers

    @classmethod
    @abstractmethod
    def empty(cls, system: str, makers: tuple[str, ...]) -> Self:
        """The view of a form in which nothing is typed and nothing is wrong."""

    def __getitem__(self, name: str) -> Control:
        form, field = self.form, self.form.field(name)
        error, label = form.errors.get(name, ""), _(field.label)
        caption = _(field.declared.caption) or label
        if field.kind == "many" and not field.choices:
            ticked = form.chosen(name)
            names = [(maker, maker, maker in ticked) for maker in dict.fromkeys([*self.makers, *ticked])]
            return Control(
                name, label, "", "", error, bool(error), names, caption, _("With none ticked, all count."), True
            )
        if field.choices:
            chosen = form.chosen(name)
            tokens = ((fields.token(value), words) for value, words in field.choices.items())
            choices = [(token, _(words), token in chosen) for token, words in tokens]
            # What could not be read stays, so that no default is taken in silence.
            if error and field.kind == "one" and form.texts.get(name) and name not in form.values:
                unread = (form.texts[name], f"{form.texts[name][:20]}?", True)
                choices = [unread, *((token, words, False) for token, words, _chosen in choices)]
            return Control(name, label, "", "", error, bool(error), choices, caption, "", field.kind == "many")
        text = form.shown(name)
        unit = unit_name(field.measure.unit_in(form.display.system)) if field.measure else ""
        note, invalid = self._ramp_notes.get(name) or (error or (text and form.echo(name, text)), bool(error))
        default = field.declared.default
        hint = figure(default) if default[:1].isdigit() else _(default)
        return Control(name, label, text, unit, note, invalid, [], caption, hint)

    @cached_property
    def _ramp_notes(self) -> dict[str, tuple[str, bool]]:
        """For each acceleration that a ramp time stands in for, which may be folded away."""
        form, notes = self.form, {}
        for ramp in (name for name in form.values if name.endswith("ramp_time_s")):
            name = ramp.replace("ramp_time_s", "acceleration_m_s2")
            if not form.is_active(name):
                continue
            if form.texts.get(name):
                notes[name] = _("Empty this to use the ramp time."), True
            elif "moves." not in name and name not in form.errors:
                notes[name] = _("From the ramp time"), False
        return notes

    def drawn(self, columns: str, names: Sequence[str], motion: str = "") -> Markup:
        """Fields as HTML, with their help."""
        ticked = [name for name in names if self.form.field(name).kind == "many"]
        entries = "".join(self._field(name) for name in names if name not in ticked)
        ticks = "".join(map(self._field, ticked))
        return _macro("part")(columns, Markup(entries), self._help(names, motion), Markup(ticks))

    def _help(self, names: Sequence[str], motion: str) -> str:
        """A motion that is given by time has no acceleration, which is what the ramp time's help is about."""
        helped = (name for name in names if motion != "time" or not name.endswith("ramp_time_s"))
        return in_a_row(_(words) for name in helped if (words := self.form.field(name).declared.help))

    @cached_property
    def _touched(self) -> set[str]:
        return {*self.form.texts, *self.form.errors, *self._ramp_notes}

    def _field(self, name: str) -> Markup:
        if name in self._touched:
            return _macro("control")(self[name])
        return _untouched_field(type(self), name, self.form.display.system, tuple(self.makers))

    def in_use(self, *names: str) -> bool:
        """Whether a folded part of the form has anything to show."""
        return any(name in self.form.errors or self.form.is_given(name) for name in names)

    def notes(self) -> dict[str, tuple[str, bool]]:
        """For the page as it is typed in: each field's note, and whether it is an error."""
        echoes = {name: (echo, False) for name, text in self.form.texts.items() if (echo := self.form.echo(name, text))}
        return echoes | {name: (message, True) for name, message in self.form.errors.items()} | self._ramp_notes


class FormView(BaseView[Form]):
    max_rows = MAX_ROWS

    @classmethod
    def empty(cls, system: str, makers: tuple[str, ...], motion: str = "speed") -> Self:
        form = Form([("motion", motion), ("units", system)])
        form.errors.clear()
        return cls(form, makers)

    @property
    def blank(self) -> "FormView":
        """The same form with nothing typed."""
        return _blank(self.form.display.system, tuple(self.makers), self.form.motion)

    @property
    def uses_folds(self) -> bool:
        """Whether anything is typed or wrong beyond the fields that are always in view."""
        rows = self.form.rows
        return rows["masses"] > 1 or rows["forces"] > 0 or not self._touched <= _IN_VIEW

    def row(self, group: str, number: int, *parts: str) -> dict[str, Control]:
        """The fields of a row, or those of its declared groups `parts`."""
        wanted = (name for name, field in fields.GROUPS[group].items() if not parts or field.declared.group in parts)
        return {name: self[fields.row_name(group, number, name)] for name in wanted}

    def names_in(self, *groups: str) -> list[str]:
        """The fields of parts of the form that count with this way of giving the motion."""
        return _names_in(groups, self.form.motion)

    def group(self, *groups: str) -> list[Control]:
        return [self[name] for name in self.names_in(*groups)]

    def part(self, columns: str, *groups: str) -> Markup:
        """The groups' fields as HTML. Most parts are untouched in most requests, and those are drawn only once."""
        form, names = self.form, self.names_in(*groups)
        if not self._touched.isdisjoint(names):
            return self.drawn(columns, names, form.motion)
        return _untouched_part(columns, groups, form.motion, form.display.system, tuple(self.makers))

    def problems(self) -> list[tuple[str, str, str]]:
        """Name, label and message of each error that stops the ranking."""
        errors = self.form.errors.items()
        return [(name, fields.label_of(name), message) for name, message in errors if name not in fields.MOTOR][:12]

    def sketch(self) -> str:
        """Drawn from whatever can be read, so that it follows the typing even while another field is in error."""
        form = self.form

        def vector(row: dict[str, float], pattern: str) -> Vector:
            x, y, z = (max(-1e6, min(1e6, row.get(pattern.format(axis), 0.0))) for axis in "xyz")
            return x, y, z

        masses = [vector(form.row("masses", n + 1), "{}_mm") for n in range(min(8, form.rows["masses"]))]
        forces = [form.row("forces", n + 1) for n in range(min(8, form.rows["forces"]))]
        arrows = [(vector(row, "{}_mm"), vector(row, "f{}_n")) for row in forces]
        return sketch(form.chosen("orientation")[0], form.values.get("incline_deg", 0), masses, arrows)


@cache
def _macro(name: str) -> Callable[..., Markup]:
    macro: Callable[..., Markup] = getattr(templates.get_template("_controls.html").module, name)
    return macro


_blank = lru_cache(maxsize=32)(FormView.empty)


@cached_by_language(256)
def _untouched_part(columns: str, groups: tuple[str, ...], motion: str, system: str, makers: tuple[str, ...]) -> Markup:
    return _blank(system, makers, motion).drawn(columns, _names_in(groups, motion), motion)


@cached_by_language(1024)
def _untouched_field(view: type[BaseView[Any]], name: str, system: str, makers: tuple[str, ...]) -> Markup:
    return _macro("control")(view.empty(system, makers)[name])
