"""Tells the type and size of a PNG or JPEG picture from its content, without unpacking its pixels."""

import struct
import zlib
from typing import NamedTuple

_PNG_START = b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"
_JPEG_START = b"\xff\xd8\xff"
_JPEG_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
"""The markers of the segment that holds the size."""
_MAX_PROFILE_BYTES = 2_000_000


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


def has_unsound_profile(content: bytes) -> bool:
    """Whether a PNG's colour profile is broken or huge. It is packed, and a typesetter unpacks it whatever its size."""
    position, room = 8, _MAX_PROFILE_BYTES
    while content.startswith(_PNG_START) and position + 8 <= len(content):
        length, kind = struct.unpack_from(">I4s", content, position)
        if kind == b"iCCP":
            after_name = content[position + 8 : position + 8 + length].partition(b"\0")[2]
            try:
                room -= len(zlib.decompressobj().decompress(after_name[1:], room + 1))
            except zlib.error:
                return True
            if room < 0:
                return True
        position += length + 12
    return False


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
