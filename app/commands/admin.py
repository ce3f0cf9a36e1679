"""The commands for users, backup and restore."""

import sys
from argparse import Namespace
from contextlib import closing
from getpass import getpass

from app.errors import UserError
from app.services import accounts
from app.services.installation import Installation
from app.settings import Settings
from app.storage import backup as backups
from app.storage.database import Database


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass("Password: ")
    if password != getpass("Once more: "):
        raise UserError("The two passwords differ.")
    return password


def user(options: Namespace) -> int:
    with closing(Installation.open(Settings.from_environment())) as installation:
        database = installation.database
        if options.action == "add":
            added = accounts.add_user(database, options.username, _password(), options.name, options.admin)
            print(f"Added {added.username} as {'an admin' if added.is_admin else 'a member'}.")
        elif options.action == "passwd":
            accounts.set_password(database, options.username, _password())
            print("The password is changed, and the user is signed out.")
        else:
            accounts.set_access(database, options.username, keep_an_admin=False, disabled=options.action == "disable")
            print(f"The user is {options.action}d.")
    return 0


def backup(options: Namespace) -> int:
    with closing(Database(Settings.from_environment().database_url)) as database:
        backups.backup(database, options.file)
    print(f"Saved {options.file}.")
    return 0


def restore(options: Namespace) -> int:
    with closing(Database(Settings.from_environment().database_url)) as database:
        safety = backups.restore(database, options.file)
    print(f"Restored {options.file}. What was there before is kept in {safety}.")
    return 0
