"""Finds every marked text in the code and the templates."""

import io
from collections.abc import Iterator
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.extract import extract_from_file

from app.settings import packaged_folder

_KEYWORDS: Any = {
    "_": None, "N_": None, "Message": None, "markup": None, "ngettext": (1, 2), "pgettext": ((1, "c"), 2),
}  # fmt: skip


def sources() -> Iterator[tuple[str, Path]]:
    """Each file with the way to read it."""
    yield from (("python", path) for path in sorted(Path(__file__).parent.parent.rglob("*.py")))
    yield from (("jinja2.ext:babel_extract", path) for path in sorted(packaged_folder("templates").rglob("*.html")))


def messages() -> Catalog:
    catalog, root = Catalog(project="actuator-selector"), packaged_folder("templates").parent
    for method, path in sources():
        with redirect_stderr(io.StringIO()):  # Babel takes an f-string that fills a placeholder for a lost text.
            found = extract_from_file(method, path, _KEYWORDS, ["Translators:"], {"silent": "false"}, True)
        for _line, message, comments, context in found:
            place = [(path.relative_to(root).as_posix(), 0)]
            catalog.add(message, locations=place, auto_comments=comments, context=context)
    return catalog
