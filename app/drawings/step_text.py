"""The text of a STEP file (ISO 10303-21): numbered entities, and how their values are written."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from functools import lru_cache

from app import __version__

_HEADER_LINE = 250
"""The standard allows 256 characters to a string of the header."""


def string(text: str) -> str:
    """Only printable ASCII may stand in a file. Any other character is written as its code in hexadecimal."""

    def encoded(run: re.Match[str]) -> str:
        codes = [ord(character) for character in run[0]]
        size = 4 if max(codes) > 0xFFFF else 2
        return f"\\X{size}\\" + "".join(f"{code:0{2 * size}X}" for code in codes) + "\\X0\\"

    plain = re.sub("[\x00-\x1f\x7f\ud800-\udfff]", " ", text).replace("\\", "\\\\")
    # OpenCascade takes a doubled apostrophe before a comma or a bracket for the string's end.
    plain = re.sub("'(?= *[,)])", r"\\X\\27", plain).replace("'", "''")
    return "'" + re.sub("[^ -~]+", encoded, plain) + "'"


@lru_cache(maxsize=1024)
def real(value: float) -> str:
    """A real has a decimal point, also where it is whole."""
    return f"{round(value, 10) + 0.0:.10f}".rstrip("0")


def listed(values: Iterable[str]) -> str:
    return f"({','.join(values)})"


def flag(value: bool) -> str:
    return ".T." if value else ".F."


class Entities:
    """Each method writes an entity and gives its reference, such as #12."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._known: dict[str, str] = {}

    def add(self, entity: str) -> str:
        reference = f"#{len(self._lines) + 1}"
        self._lines.append(f"{reference}={entity};")
        return reference

    def shared(self, entity: str) -> str:
        """For a value such as a point, which is written only once however often it is used."""
        if entity not in self._known:
            self._known[entity] = self.add(entity)
        return self._known[entity]

    def point(self, at: Sequence[float]) -> str:
        return self.shared(f"CARTESIAN_POINT('',{listed(map(real, at))})")

    def direction(self, towards: Sequence[float]) -> str:
        return self.shared(f"DIRECTION('',{listed(map(real, towards))})")

    def line(self, start: Sequence[float], towards: Sequence[float]) -> str:
        vector = self.shared(f"VECTOR('',{self.direction(towards)},1.)")
        return self.shared(f"LINE('',{self.point(start)},{vector})")

    def frame(self, origin: Sequence[float], z: Sequence[float], x: Sequence[float]) -> str:
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(origin)},{self.direction(z)},{self.direction(x)})")

    def file(self, name: str, notes: Sequence[str]) -> bytes:
        description = listed(string(line) for note in notes for line in textwrap.wrap(note, _HEADER_LINE))
        time, program = string(datetime.now(UTC).isoformat(timespec="seconds")), f"'actuator-selector {__version__}'"
        lines = (
            "ISO-10303-21;",
            "HEADER;",
            f"FILE_DESCRIPTION({description},'2;1');",
            f"FILE_NAME({string(name[:_HEADER_LINE])},{time},(''),(''),{program},{program},'');",
            "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
            "ENDSEC;",
            "DATA;",
            *self._lines,
            "ENDSEC;",
            "END-ISO-10303-21;\n",
        )
        return "\n".join(lines).encode("ascii")
