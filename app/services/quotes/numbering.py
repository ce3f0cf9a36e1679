"""The text of a quote's number. It is stored, printed and searched for, so it is the same in every language."""

import re
from datetime import date

from app.errors import UserError
from app.i18n import _

MAX_PATTERN = 40
_DIGITS = re.compile("#+")
_DATE_PARTS = {"{YYYY}": "%Y", "{YY}": "%y", "{MM}": "%m"}


def check_pattern(pattern: str) -> str:
    """Raises UserError for a pattern that would not give each quote a number of its own."""
    if len(pattern) > MAX_PATTERN:
        raise UserError(_("The pattern may have at most {most} characters.", most=MAX_PATTERN))
    if len(_DIGITS.findall(pattern)) != 1:
        raise UserError(_("The pattern needs one run of # for the running number, as in {example}.", example="Q-#####"))
    if set("{}") & set(numbered(pattern, 1, date.max)):
        raise UserError(_("Only these may stand in braces: {parts}.", parts=", ".join(_DATE_PARTS)))
    return pattern


def numbered(pattern: str, number: int, day: date) -> str:
    """A number with more digits than the pattern has is written in full."""
    for part, code in _DATE_PARTS.items():
        pattern = pattern.replace(part, day.strftime(code))
    return _DIGITS.sub(lambda run: str(number).zfill(len(run[0])), pattern)


def revised(first: str, revision: int) -> str:
    return first if revision == 1 else f"{first} rev. {revision}"  # not for users
