"""The utilisation of each check as a bar."""

import math
from collections.abc import Sequence

from app.formats.charts import svg
from app.formats.charts.plot import WIDTH
from app.formats.display import percent
from app.i18n import _
from app.sizing.checks import Check

_ROW, _LEAST_LEFT, _LIMIT_AT, _OVERRUN = 19, 136, 306, 1.15


def utilisation_bars(checks: Sequence[Check]) -> str:
    bottom = 20 + _ROW * len(checks)
    left = max([_LEAST_LEFT, *(svg.text_width(_(check.rule.title)) + 8 for check in checks)])
    full = _LIMIT_AT - left
    parts = [svg.text((_LIMIT_AT, 12), _("limit"), "middle")]
    labels = [percent(c.utilisation) if c.passes else _("{share} fails", share=percent(c.utilisation)) for c in checks]
    # A bar that reached under its label would hide the first digits.
    width = math.ceil(max([WIDTH, *(left + full * _OVERRUN + svg.text_width(words) + 6 for words in labels)]))
    for row, (check, words) in enumerate(zip(checks, labels, strict=True)):
        top, colour = 20 + row * _ROW, svg.BLUE if check.passes else svg.RED
        parts += [
            svg.text((left - 8, top + 11), _(check.rule.title), "end", svg.INK),
            svg.box(left, top + 1, full, 12, "#eef1f5"),
            svg.box(left, top + 1, full * min(check.utilisation, _OVERRUN), 12, colour),
            svg.text((width - 2, top + 11), words, "end", svg.INK if check.passes else svg.RED),
        ]
    parts.append(svg.line([(_LIMIT_AT, 16), (_LIMIT_AT, bottom)], svg.INK))
    return svg.picture(width, bottom + 2, _("Utilisation of each check"), parts)
