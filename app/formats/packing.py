"""Long text as a short token that can travel in an address or a hidden field."""

import base64
import zlib

from app.errors import UserError
from app.i18n import _


def pack(text: str) -> str:
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpack(token: str, max_bytes: int) -> str:
    try:
        stream = zlib.decompressobj()
        data = stream.decompress(base64.urlsafe_b64decode(token + "=="), max_bytes)
        if stream.eof:
            return data.decode()
    except (ValueError, zlib.error):
        pass
    raise UserError(_("The packed data is damaged or cut short. If it came in a link, copy the whole link again."))
