"""The comments and text boxes of a worksheet, which stand beside its cells."""

import posixpath
import re
import zipfile
from collections.abc import Iterator

from openpyxl.xml.functions import fromstring, iterparse

from app.formats.tables.cells import Aside, tidy
from app.formats.tables.escapes import unescaped


def comments_of(package: zipfile.ZipFile, worksheet: str) -> Iterator[Aside]:
    """`worksheet` is the name of its part. A threaded comment is always stored as a plain one too."""
    folder, name = posixpath.split(worksheet)
    relations, parts = f"{folder}/_rels/{name}.rels", set(package.namelist())
    if relations not in parts:
        return
    root = fromstring(package.read(relations))
    links = [(link.get("Type", ""), link.get("Target", "")) for link in root]  # not for users
    targets = (
        posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
        for kind, target in links
        if kind.endswith(("/comments", "/drawing"))
    )
    for part in sorted(parts.intersection(targets)):
        with package.open(part) as stream:
            for _event, node in iterparse(stream):
                if node.tag.endswith(("}comment", "}txBody")):
                    paragraphs = node.findall("{*}p") or [node]
                    text = " ".join("".join(run.text or "" for run in p.iterfind(".//{*}t")) for p in paragraphs)
                    row = re.search(r"\d{1,7}", node.get("ref", ""))
                    yield Aside(tidy(unescaped(text)), int(row[0]) if row else 0)
                    node.clear()
