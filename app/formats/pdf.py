"""Typesets a PDF with typst. All text goes in as JSON data, so nothing that a user typed is ever read as markup."""

import io
import json
import re
from dataclasses import asdict
from typing import Any, Literal

from app.formats.display import unbroken
from app.formats.typesetter import typesetter
from app.i18n import _, language

Paper = Literal["a4", "letter"]

_EVERYDAY = re.compile(r"[\s -~¡-ſЀ-џ–—‘’‚“”„…€№−]")
"""Roboto has these, so most text is checked without loading typst."""
_NO_CHARACTER = "\U0010fffd"
_CHARACTERS_AT_ONCE = 250
_printable: set[str] = set()
"""What the fonts were found to have."""


def typeset(template: str, data: dict[str, Any], paper: Paper = "a4") -> bytes:
    """`data` may hold the records of `document`."""
    text = json.dumps(data | {"paper": "us-letter" if paper == "letter" else "a4"}, default=asdict, ensure_ascii=False)
    pdf = typesetter.compile(template, "pdf", {"data": unbroken(text), "fixed": json.dumps(_fixed_words())})
    assert isinstance(pdf, bytes)
    return pdf


def _fixed_words() -> dict[str, Any]:
    """What blocks.typ needs in every document. `{share}` is filled in there."""
    return {
        "lang": language().split("-")[0],
        "passes": _("passes"),
        "fails": _("FAILS"),
        "results": [_("Check"), _("Value"), _("Limit"), _("Used"), ""],
        "drawing": _("The drawing follows this calculation, on a page of its own."),
        "used": _("{share} used"),
    }


def unprintable(text: str) -> list[str]:
    """The characters that no font has, and that a PDF would show as boxes. Each comes once, in the text's order."""
    unknown = [character for character in dict.fromkeys(_EVERYDAY.sub("", text)) if character not in _printable]
    for start in range(0, len(unknown), _CHARACTERS_AT_ONCE):
        part = unknown[start : start + _CHARACTERS_AT_ONCE]
        _printable.update(_with_glyphs(part))
    return [character for character in unknown if character not in _printable]


def _with_glyphs(characters: list[str]) -> list[str]:
    """Only typst knows the fonts that it brings along, so it draws each character, after one that must be a box."""
    data = json.dumps([_NO_CHARACTER, *characters])
    pages = typesetter.compile("characters", "svg", {"data": data, "fixed": json.dumps(_fixed_words())})
    assert isinstance(pages, list)
    box, *drawn = (set(re.findall(rb'href="#([^"]+)"', page)) for page in pages)
    return [character for character, glyphs in zip(characters, drawn, strict=True) if not box & glyphs]


def page_count(pdf: bytes) -> int:
    from pypdf import PdfReader

    return len(PdfReader(io.BytesIO(pdf)).pages)


def joined(first: bytes, *others: bytes, link: str = "") -> bytes:
    """`link` becomes the target of the links on the first page. typst itself refuses a very long one."""
    if not others and not link:
        return first
    from pypdf import PdfWriter
    from pypdf.generic import NameObject, TextStringObject

    writer = PdfWriter(clone_from=io.BytesIO(first))
    for annotation in writer.pages[0].annotations or () if link else ():
        annotation.get_object()["/A"][NameObject("/URI")] = TextStringObject(link)
    for part in others:
        writer.append(io.BytesIO(part))
    writer.write(whole := io.BytesIO())
    return whole.getvalue()
