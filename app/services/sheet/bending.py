"""The working of the checks that only a machine's axis has: the rail's bending and the distance between a pair."""

from app.formats.display import exact
from app.formats.document import Block, Section, Text, Working
from app.i18n import _, parted
from app.services.calculation import Calculation
from app.services.machines.calculation import AxisCalculation
from app.services.sheet.common import bracketed, figure, source, worked
from app.services.sheet.registry import working_of, workings
from app.sizing.checks import Check
from app.sizing.machines.bending import MOST_MM, RAIL_LENGTHS_FOR_ONE, Arms, Beam
from app.sizing.machines.model import Hold
from app.sizing.screw import YOUNG_N_MM2

Step = tuple[str, str]


def sections(calculation: Calculation) -> list[Section]:
    """None for a single rail that is held along its whole length."""
    blocks: list[Block] = [*workings(calculation, "rail")]
    if any(check.id == "rail_bending" for check in calculation.checks):
        symbols = _(
            "The rail is an Euler–Bernoulli beam. It bends along z under F_z and the couple C = −M_y, and along y "
            "under F_y and C = M_z. F is what it carries, with the carriage where that moves. w is the rail's own "
            "load per mm and P the motor's, from gravity and the axes below. Lengths are in mm and forces in N. "
            "Emergency stops are left out."
        )
        limit = _(
            "This is the rail's bending alone. The rail's slope moves an overhung payload further, and THK gives no "
            "figure for twist or for the block's stiffness."
        )
        blocks = [Text(symbols), blocks[0], Text(limit), *blocks[1:]]
    return [Section("rail", _("Rail and mounting"), blocks)] if blocks else []


@working_of("rail_bending", "rail")
def _rail_bending(calculation: Calculation, check: Check) -> Working:
    assert isinstance(calculation, AxisCalculation)
    bent, axis = calculation.deciding["rail_bending"].bent, calculation.axis
    assert bent is not None
    steps = _arms(calculation, bent.arms)
    if not axis.max_bending_mm:
        rail, most = exact(calculation.shape.rail_mm), exact(MOST_MM)
        numbers = parted(f"min({rail} / {RAIL_LENGTHS_FOR_ONE}, {most}) = {figure(check.limit)} mm")
        steps.append((parted(f"δ_max = min(L / {RAIL_LENGTHS_FOR_ONE}, {most} mm)"), numbers))
    for symbol, section, beam, mm in zip(("δ_y", "δ_z"), ("I_Y", "I_X"), bent.beams, bent.deflections_mm, strict=True):
        formula, numbers = (" + ".join(side) for side in zip(*_terms(beam, bent.arms, axis.hold), strict=True))
        stiffness = f"{exact(YOUNG_N_MM2)} × {exact(float(beam.second_moment_mm4))}"
        steps.append((f"{symbol} = ({formula}) / (E·{section})", f"({numbers}) / ({stiffness}) = {figure(mm)} mm"))
    across, up = map(figure, bent.deflections_mm)
    steps.append(("δ = √(δ_y² + δ_z²)", f"√(({across})² + ({up})²) = {figure(check.value)} mm"))
    return worked(check, source(calculation), *steps)


def _arms(calculation: AxisCalculation, arms: Arms) -> list[Step]:
    shape, hold, load = calculation.shape, calculation.axis.hold, exact(arms.load_mm)
    rail, clamp, stroke = exact(shape.rail_mm), exact(shape.clamp_mm), exact(shape.stroke_mm)
    if hold == "both_ends":
        return [(_("between the holds: {formula}", formula="D = L − c"), f"{rail} − {clamp} = {load} mm")]
    if hold == "table":
        sign = "+" if arms.load_mm > shape.rail_mm / 2 else "−"
        formula = _("to the rail's far end: {formula}", formula=f"u = L/2 {sign} S/2")
        return [(formula, f"{rail} / 2 {sign} {stroke} / 2 = {load} mm")]
    edge_mm = shape.rail_mm / 2 - arms.free_mm
    symbols, numbers = ("e = c/2", f"{clamp} / 2") if hold == "middle" else ("e = c − L/2", f"{clamp} − {rail} / 2")
    edge = f"({exact(edge_mm)})" if edge_mm < 0 else exact(edge_mm)
    steps = [
        (_("the clamp ends at {formula}", formula=symbols), f"{numbers} = {exact(edge_mm)} mm"),
        (
            _("to the carriage: {formula}", formula=parted("u = max(0, S/2 − e)")),
            parted(f"max(0, {stroke} / 2 − {edge}) = {load} mm"),
        ),
        (_("to the rail's end: {formula}", formula="l = L/2 − e"), f"{rail} / 2 − {edge} = {exact(arms.free_mm)} mm"),
    ]
    if arms.end == -1:
        numbers = f"{exact(shape.overall_mm)} − {rail} / 2 + {exact(shape.width_mm)} − {edge}"
        formula = _("to the motor: {formula}", formula="d = L_0 − L/2 + W − e")
        steps.append((formula, f"{numbers} = {exact(arms.motor_mm)} mm"))
    return steps


def _terms(beam: Beam, arms: Arms, hold: Hold) -> list[Step]:
    """Those of E·I·δ."""
    force, couple, spread, motor = (figure(abs(float(load))) for load in beam[:4])
    u, free = exact(arms.load_mm), exact(arms.free_mm)
    if hold == "both_ends":
        return [
            ("|F|·D³/48", f"{force} × {u}³ / 48"),
            ("5·|w|·D⁴/384", f"5 × {spread} × {u}⁴ / 384"),
            ("|C|·D²/(18·√3)", f"{couple} × {u}² / (18 × √(3))"),
        ]
    first = ("|F|·u³/3", f"{force} × {u}³ / 3")
    if hold == "table":
        left = f"|{figure(float(beam.couple_nmm))} − {bracketed(float(beam.force_n))} × {u}|"
        return [first, ("|C − F·u|·u²/2", f"{left} × {u}² / 2"), ("|w|·u⁴/8", f"{spread} × {u}⁴ / 8")]
    terms = [
        first,
        ("|C|·u²/2", f"{couple} × {u}² / 2"),
        ("|w|·u²·(6·l² − 4·l·u + u²)/24", f"{spread} × {u}² × (6 × {free}² − 4 × {free} × {u} + {u}²) / 24"),
    ]
    if arms.end == -1:
        terms.append(("|P|·u²·(3·d − u)/6", f"{motor} × {u}² × (3 × {exact(arms.motor_mm)} − {u}) / 6"))
    return terms


@working_of("pair_spacing", "rail")
def _pair_spacing(calculation: Calculation, check: Check) -> Working:
    step = _("D ≥ the actuator's width, with its cover or bellows"), calculation.display.both(check.limit, "mm")
    return worked(check, source(calculation), step)
