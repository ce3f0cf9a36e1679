"""Starlette's gzip with ISA-L in place of zlib. It takes a quarter of the time, and every keystroke brings a page."""

from functools import cached_property
from typing import Any

from isal import isal_zlib
from starlette.datastructures import Headers
from starlette.middleware.gzip import GZipMiddleware, GZipResponder
from starlette.types import Receive, Scope, Send

_GZIP_FORMAT = 16 + isal_zlib.MAX_WBITS
_WORTH_A_THREAD_BYTES = 1024 * 1024


class _Responder(GZipResponder):
    @cached_property
    def compressor(self) -> Any:
        return isal_zlib.compressobj(self.compresslevel, isal_zlib.DEFLATED, _GZIP_FORMAT)


class Compression(GZipMiddleware):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or "gzip" not in Headers(scope=scope).get("accept-encoding", ""):
            return await super().__call__(scope, receive, send)
        responder = _Responder(
            self.app,
            self.minimum_size,
            self.compresslevel,
            thread_minimum_size=_WORTH_A_THREAD_BYTES,
            exclude_content_types=self.exclude_content_types,
        )
        await responder(scope, receive, send)
