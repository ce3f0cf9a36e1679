"""An uploaded spreadsheet and the answers about its columns. The file travels in the page, so it is sent only once."""

import base64
import hmac
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeVar

from fastapi import Request
from fastapi.concurrency import run_in_threadpool

from app.errors import UserError
from app.formats.columns.every_row import in_this_language
from app.formats.columns.menus import Menu
from app.i18n import ENGLISH, _
from app.services import accounts, column_choices
from app.web.context import csrf_token, database_of, posted_pairs, session_token, uploaded_table

_ANSWER, _EVERY_ROW = "column:", "every:"


class HasMenus(Protocol):
    @property
    def menus(self) -> list[Menu]: ...


Sheet = TypeVar("Sheet", bound=HasMenus)


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes
    encoding: str
    choices: dict[str, str] = field(default_factory=dict)
    answered: bool = False
    """Whether it comes back from the menus, and not from the user's disk."""
    recalled: bool = False
    """Whether the choices are those that the team made earlier."""

    @property
    def source(self) -> str:
        return base64.urlsafe_b64encode(self.data).decode()


async def upload_of(request: Request) -> Upload:
    posted = dict(await posted_pairs(request))
    if "source" not in posted:
        return Upload(*await uploaded_table(request))
    try:
        data = base64.urlsafe_b64decode(posted["source"])
    except ValueError as error:
        raise UserError(_("The file did not come back whole. Upload it again."), "file") from error
    choices = {name.removeprefix(_ANSWER): text for name, text in posted.items() if name.startswith(_ANSWER) and text}
    return Upload(posted.get("name", ""), data, posted.get("encoding", ""), choices, answered=True)


async def read_upload(request: Request, kind: str, read: Callable[..., Sheet], *leading: Any) -> tuple[Upload, Sheet]:
    """Calls `read(*leading, data, encoding, choices)`. A signed-in team's choices are recalled and remembered."""
    upload, database, token = await upload_of(request), database_of(request), session_token(request)

    async def sheet_of(upload: Upload) -> Sheet:
        arguments = (*leading, upload.data, upload.encoding, upload.choices)
        sheet: Sheet = await request.app.state.background.run(len(upload.data), read, *arguments)
        return sheet

    sheet = await sheet_of(upload)
    if not token or not await run_in_threadpool(accounts.user_of_session, database, token):
        return upload, sheet
    keys = [menu.key for menu in sheet.menus]
    if upload.answered:
        sent = dict(await posted_pairs(request)).get("csrf", "")
        if hmac.compare_digest(sent.encode(), csrf_token(request).encode()):
            await run_in_threadpool(column_choices.remember, database, kind, keys, upload.choices)
    elif earlier := await run_in_threadpool(column_choices.recall, database, kind, keys):
        upload = replace(upload, choices=earlier, recalled=True)
        sheet = await sheet_of(upload)
    return upload, sheet


def every_row_of(posted: Mapping[str, str]) -> dict[str, str]:
    """What was typed for every row, by field. It belongs to this file, and is never remembered."""
    typed = {
        name.removeprefix(_EVERY_ROW): text for name, text in posted.items() if name.startswith(_EVERY_ROW) and text
    }
    return in_this_language(typed, posted.get("typed_in", ENGLISH))
