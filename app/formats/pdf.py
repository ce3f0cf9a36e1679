"""Typesets a PDF with typst. All text goes in as JSON data, so nothing that a user typed is ever read as markup."""

import ctypes
import io
import json
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from app.i18n import _, language

if TYPE_CHECKING:
    import typst

Paper = Literal["a4", "letter"]

_TEMPLATES = Path(__file__).parent / "typst"
_CACHED_COMPILATIONS = 10
_typesetter = ThreadPoolExecutor(1, "typst")
"""One thread: a compiler cannot be shared, PDFs should not take every core, and each thread keeps its own memory."""
_EVERYDAY = re.compile(r"[\s -~¡-ſЀ-џ–—‘’‚“”„…€№−]")
"""Roboto has these, so most text is checked without loading typst."""
_NO_CHARACTER = "\U0010fffd"
_CHARACTERS_AT_ONCE = 250
_printable: set[str] = set()
"""What the fonts were found to have."""


@cache
def _fonts() -> "typst.Fonts":
    import font_roboto
    import noto_cjk_sans_jp_regular
    import pylopdf_fonts_th
    import typst

    files = (noto_cjk_sans_jp_regular.FONT_PATH, pylopdf_fonts_th.sans_path())
    folders = [str(font_roboto.font_directory), *(str(Path(file).parent) for file in files)]
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=folders)


@cache
def _compiler(template: str) -> "typst.Compiler":
    import typst

    return typst.Compiler(str(_TEMPLATES / f"{template}.typ"), root=str(_TEMPLATES), font_paths=_fonts())


def typeset(template: str, data: dict[str, Any], paper: Paper = "a4") -> bytes:
    """`data` may hold the records of `document`."""
    text = json.dumps(data | {"paper": "us-letter" if paper == "letter" else "a4"}, default=asdict, ensure_ascii=False)
    return _typesetter.submit(_compile, template, text, json.dumps(_fixed_words())).result()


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


def _compile(template: str, data: str, fixed: str) -> bytes:
    pdf = _compiler(template).compile(sys_inputs={"data": data, "fixed": fixed})
    assert isinstance(pdf, bytes)
    _forget_layouts()
    return pdf


def _forget_layouts() -> None:
    """typst keeps the layouts of its last compilations, some 13 MB each, and has no call to drop them."""
    for _compilation in range(_CACHED_COMPILATIONS + 1):
        _compiler("empty").compile(format="svg")
    # glibc keeps what this thread has freed for this thread alone, unless it is asked to give it back.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def unprintable(text: str) -> list[str]:
    """The characters that no font has, and that a PDF would show as boxes. Each comes once, in the text's order."""
    unknown = [character for character in dict.fromkeys(_EVERYDAY.sub("", text)) if character not in _printable]
    for start in range(0, len(unknown), _CHARACTERS_AT_ONCE):
        part = unknown[start : start + _CHARACTERS_AT_ONCE]
        _printable.update(_typesetter.submit(_with_glyphs, part, json.dumps(_fixed_words())).result())
    return [character for character in unknown if character not in _printable]


def _with_glyphs(characters: list[str], fixed: str) -> list[str]:
    """Only typst knows the fonts that it brings along, so it draws each character, after one that must be a box."""
    data = json.dumps([_NO_CHARACTER, *characters])
    pages = _compiler("characters").compile(format="svg", sys_inputs={"data": data, "fixed": fixed})
    assert isinstance(pages, list)
    _forget_layouts()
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
