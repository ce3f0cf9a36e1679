"""A pseudo-language. It knows only the texts that extraction finds, and writes their letters as look-alikes.

Any plain English word that is left on a page in this language was not marked, or was marked but not translated.
"""

import gettext
import html
import re
from functools import cache

from app.i18n.extract import messages

CODE = "xx"
LOOK_ALIKES = str.maketrans("aeiouyAEIOUYcnsz", "áéíóúýÁÉÍÓÚÝçñšž")
KEPT = re.compile(r"(\{[^}]*\}|<[^>]*>|&\w+;)")
SAME_IN_EVERY_LANGUAGE = {
    "Actuator", "Selector", "rpm", "lbf", "min", "max", "rms", "rad", "kgf", "Yaskawa", "Mitsubishi", "Electric",
    "Tamagawa", "Seiki", "Panasonic", "Keyence", "Sanyo", "Denki", "Omron", "Fanuc", "Oriental", "Motor", "Azbil",
    "English", "Deutsch",
}  # fmt: skip
marked = cache(messages)


def disguised(text):
    parts = KEPT.split(text)
    return "".join(part if index % 2 else part.translate(LOOK_ALIKES) for index, part in enumerate(parts))


class Translations(gettext.NullTranslations):
    def __init__(self):
        super().__init__()
        self.known = {text for m in marked() for text in (m.id if m.pluralizable else [m.id])}

    def gettext(self, message):
        return disguised(message) if message in self.known else message

    def ngettext(self, one, many, count):
        return self.gettext(one if count == 1 else many)

    def pgettext(self, _, message):
        return self.gettext(message)


translations = cache(Translations)


def english_in(text, typed=()):
    """The plain words, less what the user typed. A symbol's subscript is no word."""
    words = set(re.findall(r"(?<![\w/.@=&?-])[A-Za-z][a-z]{2,}(?![\w/=@-])", text))
    plain = {word for word in words if word != word.translate(LOOK_ALIKES)}
    return sorted(plain - SAME_IN_EVERY_LANGUAGE - {word for entry in typed for word in re.findall(r"\w+", entry)})


def english_on(response, typed=()):
    """As `english_in`, for what a page shows or reads out."""
    page = re.sub(r"(?s)<(code|pre|textarea|sub)\b.*?</\1>", " ", response.text)
    read_out = re.findall(r'\b(?:aria-label|title|placeholder|alt|label|data-confirm|data-says[\w-]*)="([^"]*)"', page)
    return english_in(html.unescape(" ".join([re.sub(r"<[^>]*>", " ", page), *read_out])), typed)
