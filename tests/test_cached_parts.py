"""A part of a page that is drawn once never stands in for one that differs."""

import re

import pytest
from jinja2 import UndefinedError

from app.formats import fields
from app.web import templating
from app.web.templating import templates
from tests.support import TRANSFER_QUERY

ROW_FIELDS = [fields.row_name(group, 1, name) for group in ("masses", "forces") for name in fields.GROUPS[group]]


def inputs(client, query, language="en"):
    text = client.get(f"/?{query}", headers={"Accept-Language": language}).text
    return text.partition('<div class="answer">')[0]


@pytest.mark.parametrize("name", [*fields.SCALARS, *ROW_FIELDS, "masses.2.mass_kg"])
def test_what_a_link_holds_is_in_the_form_after_a_plain_job(client, name):
    """A field that was drawn empty would be sent empty with the next keystroke, and its load would be left out."""
    inputs(client, TRANSFER_QUERY)
    text = "4321" if name not in fields.SCALARS or not fields.SCALARS[name].choices else "odd"
    others = "&".join(part for part in TRANSFER_QUERY.split("&") if not part.startswith(f"{name}="))
    form = inputs(client, f"{others}&{name}={text}").partition('<div id="inputs">')[2]
    assert f'value="{text}"' in form or re.search(f'id="{name}-note">[^<]*{text}', form)


def test_each_language_system_and_motion_has_its_own_parts(client, monkeypatch):
    links = [
        (f"{TRANSFER_QUERY}&units={system}&motion={motion}{more}", language)
        for system in ("mm", "in")
        for motion in ("speed", "time", "cycle")
        for more in ("", "&project=7")
        for language in ("en", "de")
    ]
    kept = [inputs(client, *link) for link in links]
    monkeypatch.setattr("app.web.form_view.FormView.uses_folds", True)
    monkeypatch.setattr("app.web.templating._drawn_once", templating._drawn)
    assert len(set(kept)) == len(links)
    assert [inputs(client, *link).split() for link in links] == [text.split() for text in kept]


def test_a_part_cannot_read_what_it_was_not_given():
    page = templates.from_string('{{ cached("selector/_ways.html") }}')
    with pytest.raises(UndefinedError, match="motion"):
        page.render(motion="speed")
