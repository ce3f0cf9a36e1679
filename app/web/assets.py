"""Static files. Their addresses carry a hash of their content, so browsers may keep them for good."""

import hashlib
from functools import cache

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from app.settings import packaged_folder

_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
"""Windows takes these from its registry, where they are often wrong."""


@cache
def _hashes() -> dict[str, str]:
    folder = packaged_folder("static")
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()[:12] for path in files}


def static_url(name: str) -> str:
    return f"/static/{name}?v={_hashes()[name]}"


class Assets(StaticFiles):
    def __init__(self) -> None:
        super().__init__(directory=packaged_folder("static"))

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        current = scope["query_string"].decode("latin-1") == f"v={_hashes().get(path.replace(chr(92), '/'))}"
        for_good = "public, max-age=31536000, immutable"  # not for users
        response.headers["Cache-Control"] = for_good if current else "no-cache"
        if kind := _TYPES.get(path.rpartition(".")[2]):
            response.headers["Content-Type"] = f"{kind}; charset=utf-8"
        return response
