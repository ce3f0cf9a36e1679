"""Every language has every text, with the same placeholders and tags, and in the glossary's terms."""

import csv
import re
from functools import cache

import pytest

from app.i18n import FOLDER, LANGUAGES, speaking, translations
from app.i18n.update import catalog_of, forms
from tests.pseudo import marked

pytestmark = pytest.mark.parametrize("language", [code for code in LANGUAGES if code != "en"])

NOT_TERMS = "actuator.selector|in brackets|leads to|lead from"

catalog = cache(catalog_of)


def texts(language):
    return [message for message in catalog(language) if message.id]


def keys(found):
    return {(message.context, tuple(forms(message.id))) for message in found if message.id}


def slots(text):
    return set(re.findall(r"\{[^{}]*\}|</?\w[^<>]*>", text))


@cache
def terms_in(english, terms):
    """The longest term wins, so "lead time" is no lead. Placeholders, tags and quoted words are not read."""
    choice = "|".join(sorted(terms, key=len, reverse=True))
    found = re.findall(rf"\{{.*?\}}|<.*?>|“.*?”|{NOT_TERMS}|\b({choice})s?\b", english, re.IGNORECASE)
    return {term for term in terms if term.lower() in map(str.lower, found)}


def test_no_text_is_missing_or_stale(language):
    advice = "Run `python -m app.i18n.update`, and translate what is empty."
    assert keys(texts(language)) == keys(marked()), advice
    assert [message.id for message in texts(language) if message.fuzzy or not all(forms(message.string))] == [], advice


def test_placeholders_and_tags_are_those_of_the_english(language):
    def differs(message):
        english = forms(message.id)
        allowed = set().union(*map(slots, english)) | ({"{count}"} if message.pluralizable else set())
        # Where English has "one row", Russian has the same form for 21, so every form needs what the plural has.
        return any(not slots(english[-1]) <= slots(text) <= allowed for text in forms(message.string) if text)

    assert [(message.id, message.string) for message in texts(language) if differs(message)] == []


def test_each_plural_form_is_given(language):
    counts = {len(message.string) for message in texts(language) if message.pluralizable}
    assert counts == {catalog(language).num_plurals}


def test_the_glossarys_terms_are_used(language):
    """A cell holds the term, then after each | a stem or form that counts as well."""
    with (FOLDER / "glossary.csv").open(encoding="utf-8", newline="") as source:
        terms = {row["en"]: row[language].casefold().split("|") for row in csv.DictReader(source)}
    assert len(terms) > 30 and all(map(all, terms.values()))
    strays = [
        (term, message.id, text)
        for term, accepted in terms.items()
        for message in texts(language)
        if term in terms_in(forms(message.id)[-1], tuple(terms))
        for text in forms(message.string)
        if text and not any(form in text.casefold() for form in accepted)
    ]
    assert strays == []


def test_the_texts_reach_the_user(language):
    with speaking(language):
        assert translations(language).gettext("Stroke") == catalog(language)["Stroke"].string != "Stroke"
