"""Typesets a PDF with typst. All text goes in as JSON data, so nothing that a user typed is ever read as markup."""

import json
import threading
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import typst

Paper = Literal["a4", "letter"]

_TEMPLATES = Path(__file__).parent / "typst"
_one_at_a_time = threading.Lock()
"""A compiler cannot be shared between threads, and PDFs should not take every core."""


@cache
def _fonts() -> "typst.Fonts":
    import font_roboto
    import noto_cjk_sans_jp_regular
    import typst

    folders = [str(font_roboto.font_directory), str(Path(noto_cjk_sans_jp_regular.FONT_PATH).parent)]
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=folders)


@cache
def _compiler(template: str) -> "typst.Compiler":
    import typst

    return typst.Compiler(str(_TEMPLATES / f"{template}.typ"), root=str(_TEMPLATES), font_paths=_fonts())


def typeset(template: str, data: dict[str, Any], paper: Paper = "a4") -> bytes:
    """`data` may hold the records of `document`."""
    text = json.dumps(data | {"paper": "us-letter" if paper == "letter" else "a4"}, default=asdict, ensure_ascii=False)
    with _one_at_a_time:
        pdf = _compiler(template).compile(sys_inputs={"data": text})
    assert isinstance(pdf, bytes)
    return pdf
