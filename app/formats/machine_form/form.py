"""Turns the texts of the machine page or its link into a machine, keeping each text and what is wrong with it."""

from collections.abc import Iterable
from typing import Any

from app.formats.address import Pairs
from app.formats.base_form import MOTION_FIELDS, UNIT_SETTINGS, BaseForm
from app.formats.fields import Field, row_title
from app.formats.machine_form import names
from app.formats.machine_form.names import MAX_ROWS, OF_MACHINE, ROWS, names_of, place_of
from app.i18n import _
from app.sizing.machines.model import BEAM_SETS_SPACING, MAX_AXES, Machine

_NUMBERS = range(1, MAX_AXES + 1)


class MachineForm(BaseForm):
    """Rows are numbered from 1. Each axis has its own way of giving the motion, in the setting `axes.2.motion`."""

    CARRIED = ("machine", "project")
    SETTINGS = UNIT_SETTINGS | {f"axes.{number}.motion": tuple(MOTION_FIELDS) for number in _NUMBERS}
    PAYLOAD = names.PAYLOAD

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        moves = {f"axes.{number}.moves": 0 for number in _NUMBERS}
        super().__init__(pairs, {"axes": 1, "masses": 1, "forces": 0} | moves)
        self.motions = {number: self._motion_of(number) for number in range(1, self.rows["axes"] + 1)}
        """For each axis by its number: speed, time or cycle."""
        self._read_all()
        self.machine = self._machine()

    def field_named(self, name: str) -> Field | None:
        return names.field_named(name)

    def is_active(self, name: str) -> bool:
        place = place_of(name)
        if not place or place.group != "axes" or f"axes.{place.number}.motion" not in self.settings:
            return True
        way = self.motions[place.number]
        if place.move:
            return way == "cycle"
        ways = ROWS["axes"][place.name].declared.ways
        return not ways or way in ways

    def row(self, group: str, number: int) -> dict[str, Any]:
        """The values that could be read and that count."""
        found = names_of(group, number).items()
        return {name: self.values[full] for name, full in found if full in self.values and self.is_active(full)}

    def pairs(self) -> Pairs:
        pairs = self._written(self.texts)
        if self.machine is None:
            ways = (f"axes.{number}.motion" for number in self.motions)
            pairs += [(name, self.settings[name]) for name in ways if name in self.settings]
        if self.display.system == "in":
            pairs.append(("units", "in"))
        return pairs + self.carried + self.strays

    def _rows_of(self, name: str) -> list[tuple[str, int, int]]:
        place = place_of(name)
        if place is None:
            return []
        row = (place.group, place.number, MAX_ROWS[place.group])
        return [row, (f"axes.{place.number}.moves", place.move, MAX_ROWS["moves"])] if place.move else [row]

    def _why_unknown(self) -> str:
        return _("The link has this field, but a machine does not. Enter its value in the form, then press Update.")

    def _motion_of(self, number: int) -> str:
        axis = f"axes.{number}"
        return self.settings.get(f"{axis}.motion") or (
            "cycle" if self.rows[f"{axis}.moves"] else "time" if self.texts.get(f"{axis}.move_time_s") else "speed"
        )

    def _machine(self) -> Machine | None:
        data = {name: self.values[name] for name in OF_MACHINE if name in self.values}
        data["axes"] = [self._axis(number) for number in self.motions]
        numbers = {}
        for group in "masses", "forces":
            numbers[group] = [n for n in range(1, self.rows[group] + 1) if self._is_load(names_of(group, n))]
            data[group] = [self.row(group, number) for number in numbers[group]]

        def name_at(loc: tuple[Any, ...]) -> str:
            if loc[0] in numbers and len(loc) > 2:
                return f"{loc[0]}.{numbers[loc[0]][loc[1]]}.{loc[2]}"
            path = loc[:-1] if isinstance(loc[-1], int) else loc
            return ".".join(str(part + 1) if isinstance(part, int) else part for part in path)

        machine = self._validated(Machine, data, name_at)
        if self.values.get("pair_spacing_mm") and self.values.get("axes.2.held_at") == "both_ends":
            self.errors.setdefault("pair_spacing_mm", _(BEAM_SETS_SPACING))
        return None if self.errors else machine

    def _axis(self, number: int) -> dict[str, Any]:
        axis, moves = self.row("axes", number), f"axes.{number}.moves"
        self._require(self.motions[number], f"axes.{number}.")
        if self.motions[number] == "cycle":
            axis["moves"] = [self.row(moves, move) for move in range(1, self.rows[moves] + 1)]
        return axis

    def axis_name(self, number: int) -> str:
        """As the machine will call it, even while it cannot be read."""
        along = self.values.get(f"axes.{number}.along")
        return str(self.values.get(f"axes.{number}.name") or (along[1] if along else number))

    def label_of(self, name: str) -> str:
        """A field's label, with its axis and its row."""
        field, place = self.field_named(name), place_of(name)
        if place is None or (field is None and name not in self.rows):
            return _(field.label) if field else name[:60]
        label = _(field.label) if field else _("Cycle")
        if place.move:
            label = _("{row}, {field}", row=row_title("moves", place.move), field=label)
        if place.group == "axes":
            return _("{row}, {field}", row=_("Axis {name}", name=self.axis_name(place.number)), field=label)
        if name == self.PAYLOAD:
            return _("Payload")
        return _("{row}, {field}", row=row_title(place.group, place.number), field=label)
