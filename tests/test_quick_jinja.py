"""The short cuts write what plain Jinja2 writes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from jinja2 import Environment
from markupsafe import Markup, escape

from app.i18n import _
from app.web.quick_jinja import QuickEnvironment, escaped_rows
from app.web.ranking_view.groups import Listing, SizeGroup
from app.web.ranking_view.rows import CandidateRow
from app.web.templating import templates

SOURCE = """{% macro bold(text, end="") %}<b>{{ text }}{{ end }}</b>{% endmacro %}
{{ value }} {{ bold(value, end=value) }} {{ value|e }} {{ value ~ bold(value) }} {{ [value, bold(value)]|join("&") }}
{% set block %}{{ value }}{% endset %}{{ block }} {% for each in (value, 1, None) %}{{ bold(each) }}{% endfor %}
{% filter upper %}{{ value }}{% endfilter %} {{ value if not value }}
{% for each in (value,) %}{{ _("<{text}>", text=each) }}{% endfor %}"""
QUICK, PLAIN = (kind(autoescape=True).from_string(SOURCE, {"_": _}) for kind in (QuickEnvironment, Environment))
TEXTS = st.text("a&<>\"'é \0", max_size=5)


@pytest.mark.parametrize("kind", [str, Markup, type("Subclass", (str,), {}), list])
@given(TEXTS)
def test_a_template_writes_the_same(kind, text):
    assert QUICK.render(value=kind(text)) == PLAIN.render(value=kind(text))


@given(st.lists(st.lists(TEXTS, max_size=3), max_size=3))
def test_rows_are_escaped_as_their_cells_would_be(rows):
    assert escaped_rows(rows) == [[escape(text) for text in row] for row in rows]


def test_a_page_that_is_drawn_in_the_midst_of_a_ranking_stays_html():
    """As by another thread, which shares the macros."""
    macros, meanwhile = templates.get_template("_ranking.html").module, []
    row = CandidateRow(*["a"] * len(CandidateRow._fields))

    class Interrupted(list):
        def __iter__(self):
            meanwhile.append(macros.candidates(Listing([SizeGroup("KR33", [row], 1, True)], [], [])))
            return super().__iter__()

    macros.candidates(Listing([], [], Interrupted([row])))
    assert meanwhile and all("<table" in html and "&lt;" not in html for html in meanwhile)
    assert not [
        name
        for name in templates.list_templates()
        if "{% autoescape" in templates.loader.get_source(templates, name)[0]
    ]
