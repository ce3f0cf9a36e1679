"""Queries on users, sessions, sign-in attempts and set-up links."""

from sqlalchemy import Connection, func, select

from app.storage.database import now
from app.storage.rows import Row
from app.storage.tables import sessions, setup_tokens, sign_in_attempts, users


def all_users(connection: Connection) -> list[Row]:
    return list(connection.execute(select(users).order_by(users.c.username)).mappings())


def user_named(connection: Connection, username: str) -> Row | None:
    return connection.execute(select(users).where(users.c.username == username)).mappings().first()


def user_of_session(connection: Connection, token_hash: str) -> Row | None:
    live = (sessions.c.token_hash == token_hash) & (sessions.c.expires_at > now()) & ~users.c.disabled
    return connection.execute(select(users).join(sessions).where(live)).mappings().first()


def start_session(connection: Connection, token_hash: str, user_id: int, seconds: int) -> None:
    connection.execute(sessions.delete().where(sessions.c.expires_at <= now()))
    connection.execute(sessions.insert().values(token_hash=token_hash, user_id=user_id, expires_at=now() + seconds))


def end_session(connection: Connection, token_hash: str) -> None:
    connection.execute(sessions.delete().where(sessions.c.token_hash == token_hash))


def end_sessions_of(connection: Connection, user_id: int) -> None:
    connection.execute(sessions.delete().where(sessions.c.user_id == user_id))


def recent_attempts(connection: Connection, seconds: int, **equal: str) -> int:
    conditions = [sign_in_attempts.c[name] == value for name, value in equal.items()]
    return connection.execute(
        select(func.count()).where(sign_in_attempts.c.at > now() - seconds, *conditions)
    ).scalar_one()


def record_attempt(connection: Connection, account: str, client: str, keep_seconds: int) -> None:
    connection.execute(sign_in_attempts.delete().where(sign_in_attempts.c.at <= now() - keep_seconds))
    connection.execute(sign_in_attempts.insert().values(account=account, client=client, at=now()))


def forget_attempts(connection: Connection, account: str) -> None:
    connection.execute(sign_in_attempts.delete().where(sign_in_attempts.c.account == account))


def add_setup_token(connection: Connection, token_hash: str) -> None:
    connection.execute(setup_tokens.insert().values(token_hash=token_hash))


def has_setup_token(connection: Connection, token_hash: str) -> bool:
    return connection.execute(select(setup_tokens).where(setup_tokens.c.token_hash == token_hash)).first() is not None


def drop_setup_tokens(connection: Connection) -> None:
    connection.execute(setup_tokens.delete())
