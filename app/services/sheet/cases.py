"""The load cases of a machine's axis: how they are made, how a pair shares them, and which one decides each check."""

from app.catalogue.options import joined
from app.formats.display import exact
from app.formats.document import Block, Section, Table, Text, Working
from app.i18n import N_, _, as_clauses, in_a_row
from app.services.machines.calculation import AxisCalculation
from app.services.sheet.carried import force_name
from app.services.sheet.common import figure
from app.sizing.checks import LIFE_CHECKS, RULES
from app.sizing.machines.cases import GANTRY_ARM
from app.sizing.machines.deciding import Deciding
from app.sizing.machines.geometry import frame_of
from app.sizing.motion import STOP

# Translators: these stand in a list that describes one moment of the machine. {axis} is a name such as Y.
_OWN = {
    "accelerate": N_("{axis} accelerating in move {move}"),
    "cruise": N_("{axis} cruising in move {move}"),
    "decelerate": N_("{axis} braking in move {move}"),
    "dwell": N_("{axis} at standstill"),
    STOP: N_("{axis} in an emergency stop from move {move}"),
}
_AT = {1: N_("{axis} at its far end"), -1: N_("{axis} at its motor's end")}
_BRAKING_AT = {1: N_("{axis} braking at its far end"), -1: N_("{axis} braking at its motor's end")}
_RAIL_AT = {1: N_("{axis} fully extended"), -1: N_("{axis} fully drawn back")}
_RAIL_BRAKING_AT = {1: N_("{axis} braking, fully extended"), -1: N_("{axis} braking, fully drawn back")}


def _direction(calculation: AxisCalculation, index: int, own_axis: int, sign: int) -> str:
    """One of an actuator's own directions in the machine's frame, such as −Y."""
    vector = frame_of(calculation.machine.axes[index])[own_axis] * sign
    return ("+" if vector.sum() > 0 else "−") + "XYZ"[int(abs(vector).argmax())]


def in_words(calculation: AxisCalculation, deciding: Deciding) -> str:
    machine, case = calculation.machine, deciding.case
    parts = [_(_OWN[deciding.kind], axis=calculation.name, move=deciding.move)]
    for index, (axis, end, push) in enumerate(zip(machine.axes, case.ends, case.pushes, strict=True)):
        name, rail_moves = machine.name_of(index), axis.hold == "table"
        if end and push == -end:
            parts.append(_((_RAIL_BRAKING_AT if rail_moves else _BRAKING_AT)[end], axis=name))
            continue
        if end:
            parts.append(_((_RAIL_AT if rail_moves else _AT)[end], axis=name))
        if push:
            towards = _direction(calculation, index, 0, push)
            parts.append(_("{axis} accelerating towards {direction}", axis=name, direction=towards))
    if machine.masses:
        parts.append(_("with the payload") if case.loaded else _("without the payload"))
    if case.force is not None:
        parts.append(_("“{force}” acting", force=force_name(calculation, case.force)))
    if case.side:
        parts.append(_("on the actuator at {direction}", direction=_direction(calculation, 0, 1, case.side)))
    return as_clauses(parts)


def deciding_table(calculation: AxisCalculation) -> Table:
    """Checks that the same case decides share a row."""
    checks: dict[str, list[str]] = {}
    for name, deciding in calculation.deciding.items():
        title = _(RULES[name].title)
        title = _("{check} (the hardest case in its mean)", check=title) if name in LIFE_CHECKS else title
        checks.setdefault(in_words(calculation, deciding), []).append(title)
    rows = [[joined(titles), words] for words, titles in checks.items()]
    return Table(_("The case that decides each check"), [_("Checks"), _("Case")], rows, 2)


def section(calculation: AxisCalculation) -> Section:
    return Section("cases", _("Deciding cases"), [deciding_table(calculation)])


def blocks(calculation: AxisCalculation) -> list[Block]:
    """What stands before the table of phases."""
    x, y, z = (_direction(calculation, calculation.index, own, 1) for own in range(3))
    sentences = [
        _("Here x is the machine's {x}, y its {y} and z its {z}.", x=x, y=y, z=z),
        _(
            "Each phase has a case for every combination of the ends of the strokes, the other axes' steepest ramps "
            "in either direction, all of the payload or none, and no occasional force or one."
        ),
        _("A phase in motion has {cases} of them.", cases=exact(len(calculation.loading.cases("moving").all))),
        _(
            "The table of phases has the force and moment of the case that loads the guide most, and the thrust and "
            "torque of largest size, which may come from another case. Each point of the guide takes its largest load "
            "of any case, and each flank of the screw its largest thrust."
        ),
    ]
    if not calculation.machine.moves_together:
        sentences.append(_("As one axis moves at a time, the others accelerate only in its dwells and in a stop."))
    if calculation.axis.hold == "table":
        sentences.append(_("As the table is fixed, the guide is loaded by −F and −M, and the table shows those."))
    return [Text(in_a_row(sentences)), *_sharing(calculation)]


def _sharing(calculation: AxisCalculation) -> list[Block]:
    spacing = calculation.loading.cases("moving").pair_spacing_mm
    if not spacing:
        return []
    sides = _("D = {spacing} mm; s is +1 for one actuator and −1 for the other", spacing=exact(spacing))
    steps = [("F = (F_x/2 − s·M_z/D, F_y, F_z/2 + s·M_x/D)", sides)]
    remark = _("Side force and pitch count in full on each actuator, as they do not share evenly.")
    if calculation.machine.is_gantry:
        steps += [
            ("M = (C_x − s·b·F_z, M_y, C_z + s·b·F_x)", _("C is M with the beam's carriage at mid-stroke")),
            ("b = 4·D / 27", f"4 × {exact(spacing)} / 27 = {figure(GANTRY_ARM * spacing)} mm"),
        ]
        limit = _(
            "The beam is bolted at both ends, so it passes moments into the blocks. They are an estimate and not a "
            "bound, so allow a margin of at least 12 % on the guide's loads."
        )
    else:
        steps.append(("M = (0, M_y, 0)", _("roll and yaw become forces on the two actuators")))
        limit = _("The plate that joins the two is taken as stiff.")
    return [Working(_("How the pair shares the load"), steps), Text(f"{remark} {limit}")]
