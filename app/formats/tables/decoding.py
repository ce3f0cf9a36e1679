"""Bytes as text, with or without a byte-order mark.

A sheet of axes is nearly all digits, which leaves a general detector too little to go by. So each Windows code page
is tried, and scored by how much the few words that are not ASCII look like its language.
"""

import codecs
import re
from collections.abc import Callable
from functools import partial

from app.errors import UserError
from app.i18n import N_, _

CODE_PAGES = {
    "cp1252": N_("Western"),
    "cp1251": N_("Cyrillic"),
    "cp932": N_("Japanese"),
    "gb18030": N_("Simplified Chinese"),
    "cp950": N_("Traditional Chinese"),
    "cp949": N_("Korean"),
}

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SYMBOLS = set("°²³µ±×Øø€£–—‘’“”„«»·№\xa0")
_COMMON_HANGUL = set(
    "가각간감개거게결경계고공관구그기길나내다단대도동드라량러레로르리마명모무문미바반방배벽보부"
    "비사상서선설성셔소속송수스승시식신아암압양어에연오요용우운위유이인일입자장전정제조종좌주중"
    "지직차착체축출치카컨크키타터테트틀평포프피하한행형화회후"
)
_SAMPLE_WORDS = 400


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and a note for the user where the encoding had to be guessed."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    if marked or encoding:
        try:
            return data.decode(marked or encoding).removeprefix("\ufeff"), ""
        except LookupError as error:
            raise UserError(
                _("{encoding} is not a known text encoding.", encoding=encoding[:40]), "encoding"
            ) from error
        except ValueError as error:
            raise UserError(
                _("The file is damaged, or is not in the encoding {encoding}.", encoding=marked or encoding), "file"
            ) from error
    text = data.decode("utf-8-sig", "surrogateescape")
    strays = sum(1 for _byte in _STRAY_BYTE.finditer(text))
    if not strays:
        return text, ""
    guesses = [(*_score(data, page), page) for page in CODE_PAGES]
    score, decoded, page = max(guesses, key=lambda guess: guess[0])
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    if data.startswith(codecs.BOM_UTF8) or sound >= 3 * strays or (sound >= strays and score < 0.8):
        mended = _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)
        return mended, _("The file is UTF-8 with a few stray bytes, which were read as Western letters.")
    if score < 0:
        raise UserError(_("The file's text encoding is not known. Save it as “CSV UTF-8”."), "file")
    return decoded, (
        _(
            "The text was read in the Windows code page for {script} ({page}). If names look wrong, choose the "
            "encoding or save the file as “CSV UTF-8”.",
            script=_(CODE_PAGES[page]),
            page=page,
        )
    )


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _score(data: bytes, page: str) -> tuple[float, str]:
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        return -1, ""
    words: set[str] = set()
    for token in re.finditer(r"[^\x00-@\[-`{-\x7f]+", text):
        if not token[0].isascii():
            words.add(token[0][:60])
            if len(words) == _SAMPLE_WORDS:
                break
    weights = {word: sum(not c.isascii() for c in word) for word in words}
    judge = _JUDGES.get(page) or partial(_east_asian, page=page)
    return sum(judge(word) * weight for word, weight in weights.items()) / max(1, sum(weights.values())), text


def _cased(letters: str) -> bool:
    return letters.islower() or letters.isupper() or letters.istitle()


def _western(word: str) -> float:
    letters = "".join(c for c in word if c not in _SYMBOLS)
    accented = sum(not c.isascii() for c in letters)
    if not accented:
        return 0.97 if len(word) - len(letters) <= 2 else 0.3
    if not letters.isalpha() or re.search(r"[^\x00-\x7f]{3}|[ƒðÐþÞˆ]", letters):
        return 0.1
    return (0.97 if accented < len(letters) else 0.6) * (1 if _cased(letters) else 0.6)


def _cyrillic(word: str) -> float:
    letters = "".join(c for c in word if c not in _SYMBOLS)
    if not re.fullmatch("[А-яЁёІіЇїЄє]*", letters):
        return 0.1
    if letters and not _cased(letters):
        return 0.3
    vowels = len(re.findall("[аеёиоуыэюяії]", letters.lower())) / max(1, len(letters))
    spoken = 0.2 <= vowels <= 0.7 and not re.search("^[ъыь]|[^аеёиоуыэюяіїь]{5}", letters.lower())
    return (0.88 if letters.isupper() else 0.95) if spoken else 0.7


def _east_asian(word: str, page: str) -> float:
    scores = [_frequency(c, page) for c in word if not c.isascii()]
    inside_a_latin_word = re.search(r"[a-z][^\x00-\x7f](?:[a-z]|$)|^[^\x00-\x7f][a-z]", word)
    return sum(scores) / len(scores) * (0.5 if inside_a_latin_word else 1)


def _frequency(character: str, page: str) -> float:
    """Each standard keeps its kana, its punctuation and its commonest characters in ranges of their own."""
    raw = character.encode(page, "replace")
    code = int.from_bytes(raw)
    if page == "cp932":
        return 0.35 if len(raw) == 1 else 1 if 0x8140 <= code <= 0x8396 or 0x889F <= code <= 0x9872 else 0.3
    if page == "cp950":
        return 0.85 if 0xA140 <= code <= 0xC67E else 0.3
    if raw[-1] < 0xA1:
        return 0.1
    if page == "cp949":
        return 1 if character in _COMMON_HANGUL else 0.7 if 0xB0A1 <= code <= 0xC8FE else 0.3
    return 0.9 if 0xB0A1 <= code <= 0xD7F9 or raw[0] in (0xA1, 0xA3) else 0.4


_JUDGES: dict[str, Callable[[str], float]] = {"cp1252": _western, "cp1251": _cyrillic}
