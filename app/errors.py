"""Errors whose message is written for the user."""

from app.i18n import _


class UserError(ValueError):
    """Something the user can put right. `field` names the input at fault, where there is one."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class NotFoundError(UserError):
    """The thing asked for does not exist."""


class ConflictError(UserError):
    """Someone else changed the thing since the user read it."""


class FormError(UserError):
    """Several fields are at fault at once."""

    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__(_("Nothing was saved. Correct the marked fields."))
        self.errors = errors
