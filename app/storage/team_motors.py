"""The team's motors. One counter, which never goes back, counts the changes to all of them."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import NamedTuple

from pydantic import TypeAdapter
from sqlalchemy import Connection, func, select

from app.catalogue.motor_numbers import motor_key
from app.catalogue.records import TeamMotor
from app.storage import rows
from app.storage.tables import team_motors

COUNTER = "team_motors"
"""Also the name of the channel on which PostgreSQL tells of a change."""

_MOTOR = TypeAdapter(TeamMotor)


class Stored(NamedTuple):
    motor: TeamMotor
    version: int
    """The counter at its last change."""


def all_motors(connection: Connection) -> dict[str, Stored]:
    """By key, in the same order on either database."""
    found = sorted(connection.execute(select(team_motors)), key=lambda row: row.key)
    return {row.key: Stored(_MOTOR.validate_python(row.details), row.version) for row in found}


def version_of(connection: Connection) -> int:
    return rows.count_of(connection, COUNTER)


def announce_change(connection: Connection) -> int:
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_notify(COUNTER, "")))
    return rows.count_up(connection, COUNTER)


def change(connection: Connection, saved: Iterable[TeamMotor], removed_keys: Iterable[str]) -> None:
    version = announce_change(connection)
    new = {motor_key(motor.model): asdict(motor) for motor in saved}
    for key in {*new, *removed_keys}:
        connection.execute(team_motors.delete().where(team_motors.c.key == key))
    if new:
        connection.execute(team_motors.insert(), [{"key": key, "details": new[key], "version": version} for key in new])
