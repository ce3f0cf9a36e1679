"""Small pictures, made from the formats' specifications."""

import struct
import zlib


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_with_profile(kilobytes):
    """Its colour profile is all zeros, which pack to a thousandth."""
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    packed = b"".join(packer.compress(bytes(1000)) for _ in range(kilobytes)) + packer.flush()
    return png()[:33] + chunk(b"iCCP", b"Profile\0\0" + packed) + png()[33:]


def png(width=120, height=40):
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    pixels = zlib.compress((b"\0" + b"\x20\x50\xa0" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def jpeg(width=8):
    """One grey block."""

    def segment(marker, data):
        return bytes([0xFF, marker]) + struct.pack(">H", len(data) + 2) + data

    one_code = b"\1" + bytes(16)
    parts = [
        segment(0xDB, b"\0" + b"\1" * 64),
        segment(0xC0, struct.pack(">BHHB", 8, 8, width, 1) + b"\1\x11\0"),
        segment(0xC4, b"\0" + one_code),
        segment(0xC4, b"\x10" + one_code),
        segment(0xDA, b"\1\1\0\0\x3f\0"),
    ]
    return b"\xff\xd8" + b"".join(parts) + b"\x3f\xff\xd9"
