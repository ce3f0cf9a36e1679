"""A workbook writes a character that XML cannot hold as _xHHHH_, and text that looks like that with _x005F_."""

import re

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}[_\r])|\r")


def unescaped(text: str) -> str:
    """With every line break as a line feed."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")  # Joins the halves of a surrogate pair.
    return re.sub(r"\r\n?", "\n", text)


def escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
