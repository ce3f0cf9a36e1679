"""Jinja2 with short cuts for what a page does hundreds of times. What a template writes stays the same."""

import re
from collections.abc import MutableMapping, Sequence
from itertools import accumulate, chain
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import Any

from jinja2 import Environment, Undefined, nodes
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context, Macro
from markupsafe import Markup, escape

_PLAIN_FUNCTIONS = ("_", "ngettext", "language", "static", "cached")
_needs_escaping = re.compile("""[&<>"']""").search


def escaped(value: object) -> str:
    """As `escape`, without making a new object of what is HTML already or has nothing to escape."""
    if type(value) is Markup or (type(value) is str and not _needs_escaping(value)):
        return value
    return "" if type(value) is Undefined else escape(value)  # Such as from an inline `if` without an `else`.


def escaped_rows(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Each text as HTML. One call for a table takes a fraction of the time that a template takes for its cells."""
    texts = list(chain.from_iterable(rows))
    whole = "".join(texts)
    for mark in "&\"'<>":  # The ampersand must come first.
        if mark in whole:
            entity = str(escape(mark))
            texts = [str.replace(text, mark, entity) if mark in text else text for text in texts]
    return [texts[end - len(row) : end] for row, end in zip(rows, accumulate(map(len, rows)), strict=True)]


class _CodeGenerator(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        """A compiled template passes each value that it writes to its global `escape`."""
        super().visit_Template(node, frame)
        self.writeline(f"from {__name__} import escaped as escape")  # not for users
        self.writeline("from operator import call")  # not for users

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:
        """Most calls ask for a text, and need nothing of Jinja's."""
        if not (isinstance(node.node, nodes.Name) and node.node.name in _PLAIN_FUNCTIONS):
            return super().visit_Call(node, frame, forward_caller=forward_caller)
        self.write("call(")
        self.visit(node.node, frame)
        self.signature(node, frame)
        self.write(")")


class _Context(Context):
    """Calls our functions and macros directly. None asks for Jinja's context."""

    def call(self, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
        if type(function) is Macro:
            arguments = (self.eval_ctx, *arguments)
        elif type(function) not in (FunctionType, MethodType, BuiltinFunctionType):
            return super().call(function, *arguments, **keywords)
        if keywords:
            keywords.pop("_block_vars", None)
            keywords.pop("_loop_vars", None)
        return function(*arguments, **keywords)


class QuickEnvironment(Environment):
    code_generator_class = _CodeGenerator
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain dict. Jinja's ChainMap is copied key by key for each include and import."""
        return {**self.globals, **(d or {})}
