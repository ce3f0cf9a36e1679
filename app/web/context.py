"""What routes read from a request."""

import hashlib
import hmac
from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import FormData, UploadFile

from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.address import MAX_PAIRS, Pairs, parse_query
from app.formats.fields import MOTOR
from app.formats.form import PROPOSED, Form
from app.formats.tables.cells import MAX_BYTES
from app.i18n import _
from app.services.installation import Installation
from app.services.pricing.tags import PriceTags
from app.storage.database import Database

SESSION_COOKIE = "selector_session"
MAX_UPLOAD_BYTES = MAX_BYTES + 1024 * 1024
MAX_FORM_BYTES = 12 * 1024 * 1024
"""A batch result on its way back to be downloaded is the largest."""


def installation_of(request: Request) -> Installation:
    installation: Installation = request.app.state.installation
    return installation


def catalogue_of(request: Request) -> Catalogue:
    """The same throughout one request, even if the team's motors change meanwhile."""
    if "catalogue" not in request.scope:
        request.scope["catalogue"] = installation_of(request).current_catalogue()
    catalogue: Catalogue = request.scope["catalogue"]
    return catalogue


def database_of(request: Request) -> Database:
    return installation_of(request).database


def prices_of(request: Request) -> PriceTags | None:
    """None unless the route is `@priced`, the user is signed in, and there is a price list."""
    prices: PriceTags | None = request.scope.get("state", {}).get("prices")
    return prices


def site_of(request: Request) -> str:
    return installation_of(request).settings.public_url or str(request.base_url).rstrip("/")


def session_token(request: Request) -> str:
    return request.cookies.get(SESSION_COOKIE, "")


def csrf_token(request: Request) -> str:
    return csrf_token_for(session_token(request))


def csrf_token_for(token: str) -> str:
    """Derived from the session's token, which no other site can read. Empty without a session."""
    return hmac.new(token.encode(), b"form", hashlib.sha256).hexdigest() if token else ""


def raw_query(request: Request) -> str:
    query: bytes = request.scope["query_string"]
    return query.decode(errors="replace")


def address_form(request: Request) -> Form:
    return Form.of_query(raw_query(request))


def form_without_proposed_motor(request: Request) -> Form:
    """A motor that a ranking put into the link is not the user's choice."""
    pairs = parse_query(raw_query(request))
    form = Form(pairs)
    return Form(pair for pair in pairs if pair[0] not in (*MOTOR, PROPOSED)) if form.motor_is_proposed else form


def parameter(request: Request, name: str) -> str:
    return request.query_params.get(name, "").replace("\0", "")


def whole_number(text: str) -> int:
    """For ids, versions and page numbers. Any other text gives 0."""
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0


def page_number(request: Request) -> int:
    return max(1, whole_number(parameter(request, "page")))


async def form_data(request: Request) -> FormData:
    return await request.form(max_files=1, max_fields=MAX_PAIRS, max_part_size=MAX_FORM_BYTES)


async def posted_pairs(request: Request) -> Pairs:
    items = (await form_data(request)).multi_items()
    return [(name, value.replace("\0", "")) for name, value in items if isinstance(value, str)]


async def _posted(request: Request) -> dict[str, str]:
    return dict(await posted_pairs(request))


Posted = Annotated[dict[str, str], Depends(_posted)]


async def uploaded_table(request: Request) -> tuple[str, bytes, str]:
    """The name, content and encoding of the file that was chosen, or of the rows that were pasted."""
    form = await form_data(request)
    file, pasted = form.get("file"), str(form.get("pasted", ""))
    if isinstance(file, UploadFile) and file.filename:
        if pasted.strip():
            raise UserError(_("There are both a file and pasted rows. Use one of them."), "file")
        return file.filename, await file.read(MAX_BYTES + 1), str(form.get("encoding", ""))
    if not pasted.strip():
        raise UserError(_("Choose a file, or paste rows with their headings."), "file")
    return "", pasted.encode(errors="replace"), ""
