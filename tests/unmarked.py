"""Finds English that is not marked for translation: `python -m tests.unmarked [PATH ...]` lists it."""

import ast
import re
import sys
from pathlib import Path

from jinja2 import nodes

from app.web.templating import templates

ROOT = Path(__file__).parent.parent
MARKERS = {"_", "N_", "Message", "markup", "ngettext", "pgettext"}
ENGLISH_ONLY = ("app/cli.py", "app/commands/", "app/storage/", "app/catalogue/files.py", "app/catalogue/validation.py",
                "app/i18n/",
                "app/catalogue/dimension_checks.py", "app/web/api_docs.py", "templates/api_docs.html")  # fmt: skip
"""What only an administrator's terminal shows, and the API's reference."""
NOT_FOR_USERS = "# not for users"
"""Ends any line of a statement whose words are data, such as the spellings of a unit or a header's value."""

PROSE = re.compile(r"(?<![\w/.\\-])(?:[A-Z]?[a-z]{2,}|[Aa])[,:;]? [a-z]{2,}\b(?![-=_(])|^[A-Z][a-z]{2,}[.:]?$")
WORD = re.compile(r"(?<![\w&/-])[A-Za-z][a-z]{2,}\b")
READ_OUT = re.compile(r'\b(?:aria-label|title|placeholder|alt|data-confirm)="([^"]*)"')


def in_python(path):
    source = path.read_text(encoding="utf-8")
    lines = source.splitlines()

    def visit(node, exempt):
        if isinstance(node, ast.stmt) and not hasattr(node, "body"):
            exempt = any(NOT_FOR_USERS in line for line in lines[node.lineno - 1 : node.end_lineno])
            if isinstance(node, ast.Assert) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
                return
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Call) and ast.unparse(node.func) in MARKERS:
            if any(isinstance(part, ast.JoinedStr | ast.BinOp) for part in node.args[:1]):
                yield node.lineno, "a message that is built before it is translated"
            children = [part for part in children if not (part in node.args and isinstance(part, ast.Constant))]
        elif isinstance(node, ast.Call) and ast.unparse(node.func).startswith(
            ("re.", "TypeVar", "ParamSpec", "router.")
        ):
            return
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and not exempt and PROSE.search(node.value):
            yield node.lineno, node.value
        annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
        for child in children:
            if child not in annotations or not isinstance(child, ast.Constant):
                yield from visit(child, exempt)

    tree = ast.parse(source)
    yield from visit(tree, False)
    if any(isinstance(node, ast.alias) and node.name == "_" for node in ast.walk(tree)):
        for node in ast.walk(tree):
            stored = isinstance(node, ast.Name) and node.id == "_" and isinstance(node.ctx, ast.Store)
            if stored or (isinstance(node, ast.arg) and node.arg == "_"):
                yield node.lineno, "a variable that hides the function _"


def in_template(path):
    source = path.read_text(encoding="utf-8")
    tree = templates.parse(source)
    calls = [call for call in tree.find_all(nodes.Call) if getattr(call.node, "name", "") in MARKERS]
    marked = {id(argument) for call in calls for argument in call.args}
    for constant in tree.find_all(nodes.Const):
        if id(constant) not in marked and isinstance(constant.value, str) and PROSE.search(constant.value):
            yield constant.lineno, constant.value
    bare = re.sub(r"(?s)\{% block layout %\}\w+|\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}|<(code|pre)>.*?</\1>", _blanked, source)
    for found in READ_OUT.finditer(bare):
        if WORD.search(found[1]):
            yield bare.count("\n", 0, found.start()) + 1, found[1].strip()
    for number, line in enumerate(re.sub(r"(?s)<[^>]*>", _blanked, bare).splitlines(), 1):
        if WORD.search(line.replace("Actuator Selector", "")):
            yield number, line.strip()


def _blanked(found):
    return " " + "\n" * found[0].count("\n")


def unmarked(*places):
    for place in places or ("app", "templates"):
        start = ROOT / place
        for path in sorted([start] if start.is_file() else [*start.rglob("*.py"), *start.rglob("*.html")]):
            name = path.relative_to(ROOT).as_posix()
            if not name.startswith(ENGLISH_ONLY):
                found = in_python(path) if path.suffix == ".py" else in_template(path)
                yield from (f"{name}:{line}: {text[:90]!r}" for line, text in found)


if __name__ == "__main__":
    print("\n".join(unmarked(*sys.argv[1:])))
