"""Tells the type and size of a PNG or JPEG picture from its content, without unpacking it."""

import struct
from typing import NamedTuple

_PNG_START = b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"
_JPEG_START = b"\xff\xd8\xff"
_JPEG_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
"""The markers of the segment that holds the size."""


class Picture(NamedTuple):
    media_type: str
    width: int
    height: int


def picture_of(content: bytes) -> Picture | None:
    """None for any other file, and for one that ends before its size."""
    try:
        if content.startswith(_PNG_START):
            return Picture("image/png", *struct.unpack_from(">II", content, len(_PNG_START)))
        return _jpeg(content) if content.startswith(_JPEG_START) else None
    except struct.error:
        return None


def _jpeg(content: bytes) -> Picture | None:
    position = 2
    while True:
        lead, marker, length = struct.unpack_from(">BBH", content, position)
        if lead != 0xFF:
            return None
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", content, position + 5)
            return Picture("image/jpeg", width, height)
        is_padding = marker == 0xFF
        position += 1 if is_padding else 2 + length
