"""The names that we give to lines. The customer reads them, so they follow the quote's language unless changed."""

from app.i18n import _, speaking
from app.services.quotes.draft import AxisLine, Draft, MachineLine, UnsizedLine
from app.services.typed import MAX_LINE


def successor_name(older_number: str, language: str) -> str:
    with speaking(language):
        return _("Today's number for {old}", old=older_number)[:MAX_LINE] if older_number else ""


def axis_name(language: str) -> str:
    with speaking(language):
        return _("Axis")


def machine_name(language: str) -> str:
    with speaking(language):
        return _("Machine")


def renamed(draft: Draft, old: str) -> Draft:
    """`old` is the language that the quote had before."""

    def unsized(line: UnsizedLine) -> UnsizedLine:
        if line.name != successor_name(line.older_number, old):
            return line
        return line.model_copy(update={"name": successor_name(line.older_number, draft.language)})

    def of_axis(line: AxisLine) -> AxisLine:
        if line.axis_id or line.name != axis_name(old):
            return line
        return line.model_copy(update={"name": axis_name(draft.language)})

    def of_machine(line: MachineLine) -> MachineLine:
        axis = line.design.machine.name_of(line.index)
        if line.machine_id or line.name != f"{machine_name(old)} · {axis}":
            return line
        return line.model_copy(update={"name": f"{machine_name(draft.language)} · {axis}"[:MAX_LINE]})

    lines = {"unsized": [*map(unsized, draft.unsized)], "machines": [*map(of_machine, draft.machines)]}
    return draft.model_copy(update=lines | {"axes": [*map(of_axis, draft.axes)]})
