"""The seller's logo. Each one is kept under its digest for good, as an issued quote may name it."""

import hashlib
from dataclasses import dataclass

from app.errors import UserError
from app.formats.display import exact
from app.formats.pdf import typeset
from app.formats.pictures import has_unsound_profile, picture_of
from app.i18n import _
from app.storage import customers
from app.storage.database import Database

MAX_LOGO_KB = 500
MAX_LOGO_BYTES = MAX_LOGO_KB * 1024
MAX_LOGO_PIXELS = 3000
"""Along either side."""


@dataclass(frozen=True)
class Logo:
    media_type: str
    content: bytes


def logo_of(database: Database, digest: str) -> Logo | None:
    """None for the empty digest of a company without a logo."""
    if not digest:
        return None
    with database.read() as connection:
        row = customers.logo(connection, digest)
    return Logo(row["media_type"], bytes(row["content"])) if row else None


def store_logo(database: Database, content: bytes) -> str:
    """Returns its digest. Only a picture that has been typeset once is stored, so that none can block a quote."""
    if len(content) > MAX_LOGO_BYTES:
        raise UserError(_("The logo is larger than {most} kB. Save it at a smaller size.", most=MAX_LOGO_KB), "file")
    picture = picture_of(content)
    if picture is None:
        raise UserError(_("The logo must be a PNG or JPEG picture."), "file")
    if max(picture.width, picture.height) > MAX_LOGO_PIXELS:
        message = _(
            "The logo has {width} × {height} pixels. Neither side may have more than {most}.",
            width=exact(picture.width),
            height=exact(picture.height),
            most=exact(MAX_LOGO_PIXELS),
        )
        raise UserError(message, "file")
    _prove(content)
    digest = hashlib.sha256(content).hexdigest()
    with database.write() as connection:
        customers.keep_logo(connection, digest, picture.media_type, content)
    return digest


def _prove(content: bytes) -> None:
    damaged = UserError(_("The logo is damaged and cannot be printed. Save it again as PNG or JPEG."), "file")
    if has_unsound_profile(content):
        raise damaged
    try:
        typeset("picture", {"picture": list(content)})
    except RuntimeError as error:
        raise damaged from error
