"""The caution for a force that acts at standstill in a cycle that never stands still.

The static checks and the peak torque count such a force. The RMS torque weighs it by its time, which is zero.
"""

from app.i18n import N_, _
from app.sizing.application import Application
from app.sizing.machines.model import Machine

UNTIMED_FORCE = N_(
    "A force acts at standstill, but no dwell is given for it, so the motor's heating (RMS torque) leaves it out. "
    "Enter how long it acts as the dwell."
)


def has_untimed_force(application: Application) -> bool:
    forces = [force for force in application.forces if force.when == "dwell" and force.fx_n]
    if not forces:
        return False
    stands = _moves_with_a_dwell(application)
    return any(not (stands.intersection(force.moves) if force.moves else stands) for force in forces)


def untimed_force(application: Application) -> list[str]:
    return [_(UNTIMED_FORCE)] if has_untimed_force(application) else []


def untimed_force_on_axis(machine: Machine, index: int) -> list[str]:
    axis = machine.axes[index]
    along = "XYZ".index(axis.along[1])
    pushed = any(force.when == "dwell" and (force.fx_n, force.fy_n, force.fz_n)[along] for force in machine.forces)
    if not pushed or _moves_with_a_dwell(axis.alone(cycles_per_minute=machine.cycles_per_minute)):
        return []
    return [_(UNTIMED_FORCE)]


def _moves_with_a_dwell(application: Application) -> set[int]:
    """Numbered from 1. The wait for the next cycle counts, as the RMS torque takes it for the last move's dwell."""
    dwells_s = application.planned().time_s[3::4].ravel()
    return {number for number, seconds in enumerate(dwells_s, 1) if seconds > 0}
