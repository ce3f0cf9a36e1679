"""How text reaches the user's language."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from app.i18n import Message, _, cached_by_language, ngettext, speaking
from app.web.templating import templates
from tests.pseudo import CODE
from tests.unmarked import unmarked


def test_placeholders_are_named_and_a_percent_sign_is_text():
    assert _("{share} % of {whole}", share=5, whole="{x} %s") == "5 % of {x} %s"
    assert [ngettext("{count} row", "{count} rows", n) for n in (1, 1200)] == ["1 row", "1,200 rows"]


def test_a_message_of_the_method_is_english_until_it_is_shown(pseudo):
    with speaking(CODE):
        message = pickle.loads(
            pickle.dumps(Message("There is no move {number}; the cycle has {count}.", number=3, count=2))
        )
        assert message == "There is no move 3; the cycle has 2."
        assert _(message) == "Théré íš ñó móvé 3; thé çýçlé háš 2."


def test_two_threads_keep_their_own_language_also_through_a_cache(pseudo):
    both, label = Barrier(2), cached_by_language(8)(lambda: _("Stroke"))

    def say(code):
        with speaking(code):
            both.wait()
            return label()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(say, ["en", CODE])) == ["Stroke", "Stróké"]


def test_a_value_stays_text_in_a_template():
    source = """{{ _("Hello {name}", name=name) }} {{ markup('<a href="{link}">{name}</a>', link=name, name=name) }}"""
    assert (
        templates.from_string(source).render(name='<">')
        == 'Hello &lt;&#34;&gt; <a href="&lt;&#34;&gt;">&lt;&#34;&gt;</a>'
    )


def test_no_text_is_left_unmarked():
    assert list(unmarked()) == []
