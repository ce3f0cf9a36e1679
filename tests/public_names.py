"""Describes what a release offers to programs. Run in a checkout of that release, it prints a file for tests/data:

PYTHONPATH=. python path/to/tests/public_names.py > released-VERSION-names.json
"""

import argparse
import ast
import dataclasses
import inspect
import json
import tempfile
from importlib import import_module
from pathlib import Path
from typing import TypeVar, get_origin

from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient
from pydantic import BaseModel


def defined_in(body):
    """The public names that these statements define. Imported ones do not count."""
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            parts = [part for target in targets for part in ast.walk(target)]
            names = [part.id for part in parts if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)]
        else:
            continue
        yield from ((name, node) for name in names if not name.startswith("_") or name in ("__version__", "__call__"))


def arguments_of(function):
    """As in a `def`, with `name=` for an argument that has a default. None where Python cannot tell."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return None
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else 0)
        for each in parameters
    ]
    return str(inspect.Signature(bare))[1:-1].replace("=0", "=")


def fields_of(kind):
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return list(kind.model_fields if issubclass(kind, BaseModel) else getattr(kind, "_fields", ()))


def describe(owner, name):
    value = getattr(owner, name)
    if inspect.isclass(value):
        # A Pydantic model takes keywords only, so the order of its fields is free.
        order = [] if issubclass(value, BaseModel) else fields_of(value)
        return {"kind": "class", "arguments": arguments_of(value), "fields": order}
    if inspect.isdatadescriptor(value) or type(value).__name__ == "cached_property":
        return {"kind": "property"}
    if inspect.isroutine(value):
        return {
            "kind": "coroutine" if inspect.iscoroutinefunction(value) else "function",
            "arguments": arguments_of(value),
        }
    if get_origin(value) or isinstance(value, TypeVar):
        return {"kind": "type alias"}
    return {"kind": "Path" if isinstance(value, Path) else type(value).__name__}


def names():
    """By `module:name` or `module:Class.member`."""
    root, found = Path(import_module("app").__file__).parent, {}
    for file in sorted(root.rglob("*.py")):
        module = import_module(".".join(file.relative_to(root.parent).with_suffix("").parts).removesuffix(".__init__"))
        for name, node in defined_in(ast.parse(file.read_text(encoding="utf-8")).body):
            found[f"{module.__name__}:{name}"] = describe(module, name)
            if isinstance(node, ast.ClassDef):
                kind = getattr(module, name)
                for member, _ in defined_in(node.body):
                    if hasattr(kind, member) and member not in fields_of(kind):
                        found[f"{module.__name__}:{name}.{member}"] = describe(kind, member)
    return found


def flags():
    """By `command --flag`, or `command 1` for its first positional argument."""
    parser, found = import_module("app.cli")._parser(), {}
    (commands,) = (action for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    for command, sub in {"": parser, **commands.choices}.items():
        positional = [action for action in sub._actions if not action.option_strings]
        for action in sub._actions:
            for flag in action.option_strings or [positional.index(action) + 1]:
                facts = {"values": action.nargs, "required": action.required, "choices": list(action.choices or ())}
                found[f"{command} {flag}".strip()] = facts
    return found


def routes(app):
    return sorted(
        f"{method} {route.path}" for route in iter_route_contexts(app.routes) for method in route.methods or ()
    )


def main():
    from app.settings import Settings
    from app.web.app import create_app

    with (
        tempfile.TemporaryDirectory() as folder,
        TestClient(create_app(Settings(f"sqlite:///{folder}/new.db"))) as site,
    ):
        print(json.dumps({"names": names(), "flags": flags(), "routes": routes(site.app)}, indent=1))


if __name__ == "__main__":
    main()
