"""Brings every language's .po file up to date with the marked texts: `python -m app.i18n.update`."""

from collections.abc import Sequence

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from app.i18n import ENGLISH, FOLDER, LANGUAGES
from app.i18n.extract import messages

_HEADER = "# The Actuator Selector's texts, translated by an AI model. glossary.csv holds the terms to use."


def forms(text: str | Sequence[str] | None) -> list[str]:
    """One text, or one for each plural form."""
    return [text or ""] if text is None or isinstance(text, str) else list(text)


def catalog_of(code: str) -> Catalog:
    """Empty for a language that has no file yet."""
    path = FOLDER / f"{code}.po"
    if not path.exists():
        return Catalog(code)
    with path.open("rb") as source:
        return read_po(source, code)


def save(code: str, catalog: Catalog) -> None:
    """Without line numbers, dates or placeholder names of people, so that only a change of text changes the file."""
    FOLDER.mkdir(exist_ok=True)
    with (FOLDER / f"{code}.po").open("wb") as target:
        header = f'{_HEADER}\nmsgid ""\nmsgstr ""\n"Language: {code}\\n"\n"Plural-Forms: {catalog.plural_forms}\\n"\n'
        target.write(f'{header}"Content-Type: text/plain; charset=utf-8\\n"\n\n'.encode())
        write_po(target, catalog, width=0, omit_header=True, ignore_obsolete=True, include_lineno=False)


def main() -> None:
    template = messages()
    for code in LANGUAGES.keys() - {ENGLISH}:
        catalog = catalog_of(code)
        catalog.update(template, no_fuzzy_matching=True)
        save(code, catalog)
        missing = sum(not all(forms(message.string)) for message in catalog if message.id)
        print(f"{code}.po: {missing} of {len(catalog)} texts to translate")


if __name__ == "__main__":
    main()
