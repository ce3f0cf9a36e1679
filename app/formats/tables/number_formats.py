"""What a cell's number format says about its number: that it is a date, a percentage, or an amount with a unit."""

import operator
import re
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from openpyxl.utils.datetime import from_excel

from app.formats.measures import measure_of
from app.formats.numerals import plain
from app.formats.tables.cells import Amount, Cell, shown_divided, tidy

# Only the kind of a built-in format counts. Its currency sign is that of whoever opens the file, so it says nothing.
BUILT_IN = {
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)), "yyyy-mm-dd"),
    **dict.fromkeys((46, 79), "[h]:mm:ss"),
}

_MAX_LENGTH = 255
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]|[\\!_*].|General|G/標準|G/通用格式|G/표준|(?<=[0#?.])E[-+]|.', re.I | re.S)
_DIGIT = re.compile(r"[0#?@]|General|G/.+|E[-+]", re.I)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne,
}  # fmt: skip
_MAGNITUDE = re.compile(r"(?:[kKM]|Tsd\.?|Mio\.?|тыс\.?|млн\.?)(?![\w/])|[kKM](?=[$€£¥])|百[万萬]|[千万萬천만]")
_CURRENCY = re.compile(r"[A-Z]{0,3}[$€£¥￥₩₹₽円元원]|[A-Z]{3}")
_SCALE_NAMES = {10**3: "thousands", 10**6: "millions"}


@dataclass(frozen=True)
class _Section:
    kind: Literal["number", "date", "duration"] = "number"
    condition: tuple[str, float] | None = None
    before: str = ""
    after: str = ""
    percent: bool = False
    divisor: int = 1
    """The number is shown divided by this."""

    def amount(self, number: float) -> Cell:
        before, after, divisor = self.before, self.after, self.divisor
        if self.percent:
            return Amount(_rounded(number * 100), "%")
        if self.divisor > 1:
            if magnitude := _MAGNITUDE.match(after):
                after = after[magnitude.end() :].strip()
            elif not _CURRENCY.fullmatch(after or before):
                # With no unit beside it, nothing says whether the heading means the number shown or the one stored.
                number, divisor = number / divisor, 1
                after = after or _SCALE_NAMES.get(self.divisor, f"× {self.divisor}")
        number = _rounded(number)
        if before in ("±", "+/-", "+-"):
            return f"±{plain(number)} {after}".strip()
        unit = after if measure_of(after) and not _CURRENCY.search(before) else f"{before} {after}".strip()
        cell = Amount(number, unit) if unit else number
        return shown_divided(cell, divisor) if divisor > 1 else cell


class NumberFormat:
    """Up to three sections: for positive numbers, negative ones and zero, or else for conditions of their own."""

    def __init__(self, code: str) -> None:
        parts: list[list[str]] = [[]]
        for token in _TOKEN.findall(code[:_MAX_LENGTH]):
            if token == ";":
                parts.append([])
            else:
                parts[-1].append(token)
        self._sections = [_section(part) for index, part in enumerate(parts[:3]) if not index or "@" not in part]
        self._says_nothing = all(section == _Section() for section in self._sections)

    def cell(self, number: float, epoch: datetime) -> Cell:
        if self._says_nothing:
            return _rounded(number)
        section = self._section_for(number)
        if section.kind == "number":
            return section.amount(number)
        try:
            return date_text(from_excel(number, epoch, timedelta=section.kind == "duration"))
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _section_for(self, number: float) -> _Section:
        sections = self._sections
        if any(section.condition for section in sections):
            holding = (s for s in sections if not s.condition or _COMPARISONS[s.condition[0]](number, s.condition[1]))
            return next(holding, _Section())
        index = 1 if number < 0 else 2 if number == 0 else 0
        # A section that only adds a colour or brackets leaves the unit as it is.
        return sections[index] if index < len(sections) and sections[index] != _Section() else sections[0]


def date_text(moment: object) -> str:
    """A date, a time or both, in the order of ISO 8601."""
    return str(moment).removesuffix(" 00:00:00")


def _rounded(number: float) -> float:
    """To the 15 digits that a spreadsheet shows."""
    return float(f"{number:.15g}")


def _section(tokens: list[str]) -> _Section:
    condition = next(((m[1], float(m[2])) for token in tokens if (m := _CONDITION.fullmatch(token))), None)
    if any(re.fullmatch(r"\[(?:h+|m+|s+)\]", token, re.I) for token in tokens):
        return _Section("duration", condition)
    codes = re.sub(r"(?<=s)[.,]0+", "", "".join(token for token in tokens if len(token) == 1).lower())
    places = [index for index, token in enumerate(tokens) if _DIGIT.fullmatch(token)]
    has_digits = re.search("[0#?@]", codes) or any(len(tokens[index]) > 1 for index in places)
    if re.search("[ymdhsegbวดปชนท]|aaa", codes) and not has_digits:
        return _Section("date", condition)
    if not places:
        return _Section("number", condition, after=_literal(tokens))
    first, end = places[0], places[-1] + 1
    if denominator := re.match(r" ?/ ?\d+|\d+", "".join(t if len(t) == 1 else "x" for t in tokens[end:])):
        end += denominator.end()
    # In 0\.0,"万" a written point stands in for one more division.
    digits = "".join("p" if t in ('"."', "\\.", "!.") else t for t in tokens[first:end])
    shifted = re.search(r"p(0{1,2}|0{4})$", digits)
    divisor = 10 ** len(shifted[1]) if shifted else 1
    if commas := re.search(r"(,+)\.[0#?]*$", digits):
        divisor *= 1000 ** min(len(commas[1]), 4)
    while tokens[end : end + 1] == [","] and divisor < 10**12:
        divisor, end = divisor * 1000, end + 1
    after = _literal(tokens[end + 1 :] if tokens[end : end + 1] == ["."] else tokens[end:])
    before = _literal(tokens[: first - 1] if tokens[first - 1 : first] == ["."] else tokens[:first])
    return _Section("number", condition, before, after, "%" in tokens, divisor)


def _literal(tokens: list[str]) -> str:
    """The text that the tokens show, without padding, signs and the brackets around a negative number."""
    text = ""
    for token in tokens:
        if token.startswith("[$"):
            text += token[2:-1].partition("-")[0]
        elif token.startswith('"'):
            text += token.strip('"')
        elif token[0] in "\\!":
            text += token[1:]
        elif token[0] not in "[_*":
            text += token
    text = " ".join(tidy(text).split())
    if text in ("+/-", "+-"):
        return text
    return text.lstrip(" .,()+-–—−▲△").rstrip(" ,()+-–—−")
