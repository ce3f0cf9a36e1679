"""The short cuts write what plain Jinja2 writes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from jinja2 import Environment
from markupsafe import Markup, escape

from app.web.quick_jinja import QuickEnvironment, escaped_rows

SOURCE = """{% macro bold(text, end="") %}<b>{{ text }}{{ end }}</b>{% endmacro %}
{{ value }} {{ bold(value, end=value) }} {{ value|e }} {{ value ~ bold(value) }} {{ [value, bold(value)]|join("&") }}
{% set block %}{{ value }}{% endset %}{{ block }} {% for each in (value, 1, None) %}{{ bold(each) }}{% endfor %}
{% filter upper %}{{ value }}{% endfilter %}"""
QUICK, PLAIN = (kind(autoescape=True).from_string(SOURCE) for kind in (QuickEnvironment, Environment))
TEXTS = st.text("a&<>\"'é \0", max_size=5)


@pytest.mark.parametrize("kind", [str, Markup, type("Subclass", (str,), {}), list])
@given(TEXTS)
def test_a_template_writes_the_same(kind, text):
    assert QUICK.render(value=kind(text)) == PLAIN.render(value=kind(text))


@given(st.lists(st.lists(TEXTS, max_size=3), max_size=3))
def test_rows_are_escaped_as_their_cells_would_be(rows):
    assert escaped_rows(rows) == [[escape(text) for text in row] for row in rows]
