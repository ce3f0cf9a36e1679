"""A form's fields as a template draws them, and the notes beside them."""

from typing import NamedTuple

from app.formats import fields
from app.formats.charts.sketch import Vector, sketch
from app.formats.form import Form


class Control(NamedTuple):
    name: str
    label: str
    text: str
    unit: str
    note: str
    invalid: bool
    choices: list[tuple[str, str, bool]]
    """Token, label and whether it is chosen."""


class FormView:
    def __init__(self, form: Form) -> None:
        self.form = form

    def __getitem__(self, name: str) -> Control:
        form, field = self.form, fields.field_named(name)
        assert field is not None
        error = form.errors.get(name, "")
        if field.choices:
            chosen = form.chosen(name)
            choices = [
                (token, label, token in chosen)
                for value, label in field.choices.items()
                if (token := fields.token(value))
            ]
            if error and field.kind == "one":  # What could not be read stays, so that no default is taken in silence.
                choices = [
                    (form.texts[name], f"{form.texts[name][:20]}?", True),
                    *((t, label, False) for t, label, _ in choices),
                ]
            return Control(name, field.label, "", "", error, bool(error), choices)
        text = form.shown(name)
        unit = field.measure.unit_in(form.display.system) if field.measure else ""
        return Control(name, field.label, text, unit, error or (text and form.echo(name, text)), bool(error), [])

    def row(self, group: str, number: int) -> dict[str, Control]:
        return {name: self[fields.row_name(group, number, name)] for name in fields.GROUPS[group]}

    def in_use(self, *names: str) -> bool:
        """Whether a folded part of the form has anything to show."""
        return any(name in self.form.errors or self.form.is_given(name) for name in names)

    def notes(self) -> dict[str, tuple[str, bool]]:
        """For the page as it is typed in: each field's note, and whether it is an error."""
        echoes = {name: (echo, False) for name, text in self.form.texts.items() if (echo := self.form.echo(name, text))}
        return echoes | {name: (message, True) for name, message in self.form.errors.items()}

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
