"""Importing, saving and removing the team's motors."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass

from sqlalchemy import Connection

from app.catalogue.motor_numbers import motor_key
from app.catalogue.records import TeamMotor
from app.catalogue.units import Catalogue
from app.errors import ConflictError, FormError, UserError
from app.formats.motor_list.checks import MAX_MOTORS, checked_motor
from app.i18n import _
from app.storage import team_motors, watching
from app.storage.database import Database
from app.storage.team_motors import Stored


@dataclass(frozen=True)
class Changes:
    added: list[TeamMotor]
    changed: list[tuple[TeamMotor, TeamMotor]]
    """Before and after."""
    others: list[TeamMotor]
    """Stored, but not in the file."""
    unchanged: int
    version: int
    """Of the list that was compared."""


def stored_motor(database: Database, model: str) -> Stored | None:
    with database.read() as connection:
        return team_motors.all_motors(connection).get(motor_key(model))


def changes(database: Database, motors: list[TeamMotor]) -> Changes:
    with database.read() as connection:
        before = {key: stored.motor for key, stored in team_motors.all_motors(connection).items()}
        version = team_motors.version_of(connection)
    after = {motor_key(motor.model): motor for motor in motors}
    added = [motor for key, motor in after.items() if key not in before]
    changed = [(before[key], motor) for key, motor in after.items() if before.get(key, motor) != motor]
    others = [motor for key, motor in before.items() if key not in after]
    return Changes(added, changed, others, len(after) - len(added) - len(changed), version)


def import_motors(
    database: Database, catalogue: Catalogue, motors: list[TeamMotor], version: int, remove_others: bool = False
) -> None:
    """All or nothing. The motors come back from a preview in the browser, so they are checked again."""
    new = {motor_key(motor.model): motor for motor in motors}
    if not 0 < len(new) == len(motors) <= MAX_MOTORS or not all(_is_sound(catalogue, motor) for motor in motors):
        raise UserError(_("The preview is damaged. Upload the file again."), "file")
    with _changing(database) as connection:
        if team_motors.version_of(connection) != version:
            raise ConflictError(
                _("Someone else changed the motors after this preview was made. Here it is again, against theirs.")
            )
        stored = team_motors.all_motors(connection)
        removed = stored.keys() - new.keys() if remove_others else set()
        _check_count(len(stored.keys() | new.keys()) - len(removed))
        saved = [motor for key, motor in new.items() if key not in stored or stored[key].motor != motor]
        team_motors.change(connection, saved, removed)


def save_motor(database: Database, motor: TeamMotor, was: str, version: int) -> None:
    """`was` is the name under which the form was opened, if any. `version` is 0 for a motor that was not stored."""
    key, old_key = motor_key(motor.model), motor_key(was or motor.model)
    with _changing(database) as connection:
        stored = team_motors.all_motors(connection)
        if key != old_key and key in stored:
            raise FormError({"model": _("The team already has a motor of this name.")})
        _check_version(stored.get(old_key), version)
        _check_count(len(stored.keys() - {old_key} | {key}))
        team_motors.change(connection, [motor], [old_key])


def remove_motor(database: Database, model: str, version: int) -> None:
    with _changing(database) as connection:
        if stored := team_motors.all_motors(connection).get(motor_key(model)):
            _check_version(stored, version)
            team_motors.change(connection, [], [motor_key(model)])


@contextmanager
def _changing(database: Database) -> Iterator[Connection]:
    with database.write() as connection:
        yield connection
    watching.wait_until_seen()


def _is_sound(catalogue: Catalogue, motor: TeamMotor) -> bool:
    try:
        return checked_motor(catalogue, asdict(motor), dict(motor.flanges)) == motor
    except FormError:
        return False


def _check_version(stored: Stored | None, version: int) -> None:
    if stored is None and version:
        raise ConflictError(_("Someone else removed this motor meanwhile."))
    if stored and not version:
        raise ConflictError(_("The team already has a motor of this name. Saving again replaces it."))
    if stored and stored.version != version:
        raise ConflictError(_("Someone else changed this motor meanwhile."))


def _check_count(count: int) -> None:
    if count > MAX_MOTORS:
        raise UserError(_("A team can keep at most {most} motors. Remove some first.", most=MAX_MOTORS))
