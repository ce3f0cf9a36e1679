"""Users, passwords and sessions. One installation is one team."""

import hashlib
import re
import secrets
import threading
import unicodedata
from dataclasses import dataclass
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from pydantic import BaseModel
from sqlalchemy import Connection

from app.errors import NotFoundError, UserError
from app.i18n import _, ngettext
from app.services.typed import Line
from app.storage import accounts, rows, tables
from app.storage.database import Database

MIN_PASSWORD, MAX_PASSWORD, MAX_NAME = 10, 200, 100
SESSION_S = 14 * 24 * 3600
THROTTLE_S = 15 * 60
ATTEMPTS_AT_ONE_ACCOUNT, ATTEMPTS_FROM_ONE_CLIENT, ATTEMPTS_FROM_ALL_CLIENTS = 5, 30, 30

_hasher = PasswordHasher(time_cost=4, memory_cost=19 * 1024, parallelism=1)
_hashing = threading.Lock()
"""Each hash takes 19 MB, so only one runs at a time."""


class ThrottledError(UserError):
    """Too many wrong passwords."""


@dataclass(frozen=True)
class User:
    id: int
    username: str
    name: str
    is_admin: bool
    disabled: bool
    phone: str = ""
    email: str = ""

    @classmethod
    def of(cls, row: rows.Row) -> "User":
        return cls(
            row["id"], row["username"], row["name"], row["is_admin"], row["disabled"], row["phone"], row["email"]
        )


class Contact(BaseModel):
    """How customers reach a salesperson."""

    phone: Line = ""
    email: Line = ""


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _key(username: str) -> str:
    return unicodedata.normalize("NFKC", username).strip().casefold()


def _hash(password: str) -> str:
    if not MIN_PASSWORD <= len(password) <= MAX_PASSWORD:
        raise UserError(
            _("A password has {least} to {most} characters.", least=MIN_PASSWORD, most=MAX_PASSWORD), "password"
        )
    with _hashing:
        return _hasher.hash(unicodedata.normalize("NFKC", password))


@cache
def _decoy_hash() -> str:
    return _hash(secrets.token_urlsafe())


def _matches(stored: str | None, password: str) -> bool:
    """Takes as long for a user who does not exist."""
    stored = stored or _decoy_hash()
    try:
        with _hashing:
            return _hasher.verify(stored, unicodedata.normalize("NFKC", password[: MAX_PASSWORD + 1]))
    except VerificationError:
        return False


def all_users(database: Database) -> list[User]:
    with database.read() as connection:
        return [User.of(row) for row in accounts.all_users(connection)]


def add_user(
    database: Database,
    username: str,
    password: str,
    name: str = "",
    is_admin: bool = False,
    setup_token: str | None = None,
) -> User:
    """The first user is always an admin. A `setup_token`, where given, must be one that is still open."""
    username, name = _key(username), " ".join(name.split())
    if not username or len(username) > MAX_NAME or " " in username or not username.isprintable():
        raise UserError(_("A user name has 1 to {most} characters and no spaces.", most=MAX_NAME), "username")
    if len(name) > MAX_NAME or not name.isprintable():
        raise UserError(_("A name has at most {most} printable characters.", most=MAX_NAME), "name")
    password_hash = _hash(password)
    with database.write() as connection:
        if setup_token is not None and not accounts.has_setup_token(connection, _digest(setup_token)):
            raise NotFoundError(_("This set-up link has been used already."))
        if accounts.user_named(connection, username):
            raise UserError(_("There is already a user {username}.", username=username), "username")
        is_admin = is_admin or not accounts.all_users(connection)
        values = {"username": username, "name": name or username, "is_admin": is_admin, "disabled": False}
        user_id = rows.insert(connection, tables.users, password_hash=password_hash, **values)
        accounts.drop_setup_tokens(connection)
        return User.of(rows.get(connection, tables.users, user_id, "user"))


def new_setup_token(database: Database) -> str | None:
    """For the one-time link that makes the first admin. None once there is a user."""
    with database.write() as connection:
        if accounts.all_users(connection):
            return None
        token = secrets.token_urlsafe(32)
        accounts.add_setup_token(connection, _digest(token))
        return token


def is_setup_token(database: Database, token: str) -> bool:
    with database.read() as connection:
        return accounts.has_setup_token(connection, _digest(token))


def _named(connection: Connection, username: str) -> rows.Row:
    row = accounts.user_named(connection, _key(username))
    if row is None:
        raise NotFoundError(_("There is no user {username}.", username=username[:MAX_NAME]), "username")
    return row


def set_password(database: Database, username: str, password: str) -> None:
    """Ends all of the user's sessions."""
    password_hash = _hash(password)
    with database.write() as connection:
        user = _named(connection, username)
        rows.update(connection, tables.users, user["id"], password_hash=password_hash)
        accounts.end_sessions_of(connection, user["id"])
        accounts.forget_attempts(connection, _digest(user["username"]))


def set_contact(database: Database, user_id: int, contact: Contact) -> None:
    if contact.email and not re.fullmatch(r"[^@\s]+@[^@\s]+", contact.email):
        raise UserError(_("Give one e-mail address, such as {example}.", example="name@example.com"), "email")
    with database.write() as connection:
        rows.update(connection, tables.users, user_id, **contact.model_dump())


def set_access(database: Database, username: str, keep_an_admin: bool = True, **flags: bool) -> None:
    """`flags` are `is_admin` and `disabled`. Disabling ends the user's sessions."""
    with database.write() as connection:
        user = _named(connection, username)
        rows.update(connection, tables.users, user["id"], **flags)
        if flags.get("disabled"):
            accounts.end_sessions_of(connection, user["id"])
        if keep_an_admin and not any(row["is_admin"] and not row["disabled"] for row in accounts.all_users(connection)):
            raise UserError(_("The team needs at least one admin. Make someone else an admin first."))


def sign_in(database: Database, username: str, password: str, client: str) -> str:
    """The token of a new session. An attempt counts before it is checked, so guesses in parallel gain nothing."""
    account = _digest(_key(username))
    with database.write() as connection:
        if (
            accounts.recent_attempts(connection, THROTTLE_S, account=account, client=client) >= ATTEMPTS_AT_ONE_ACCOUNT
            or accounts.recent_attempts(connection, THROTTLE_S, client=client) >= ATTEMPTS_FROM_ONE_CLIENT
            or accounts.recent_attempts(connection, THROTTLE_S, account=account) >= ATTEMPTS_FROM_ALL_CLIENTS
        ):
            raise ThrottledError(
                ngettext(
                    "Too many wrong attempts. Try again in {count} minute.",
                    "Too many wrong attempts. Try again in {count} minutes.",
                    THROTTLE_S // 60,
                ),
                "password",
            )
        accounts.record_attempt(connection, account, client, THROTTLE_S)
        user = accounts.user_named(connection, _key(username))
    if _matches(user["password_hash"] if user else None, password) and user and not user["disabled"]:
        with database.write() as connection:
            if accounts.user_named(connection, user["username"]) == user:
                token = secrets.token_urlsafe(32)
                accounts.forget_attempts(connection, account)
                accounts.start_session(connection, _digest(token), user["id"], SESSION_S)
                return token
    raise UserError(_("The user name or the password is wrong."), "password")


def session_key(token: str) -> str:
    """Under which the session is stored."""
    return _digest(token)


def user_of_session(database: Database, token: str) -> User | None:
    with database.read() as connection:
        row = accounts.user_of_session(connection, _digest(token))
    return User.of(row) if row else None


def sign_out(database: Database, token: str) -> None:
    with database.write() as connection:
        accounts.end_session(connection, _digest(token))
