"""The SVG drawing: its figures against the catalogue's, and that each of them can be read."""

import gettext
import math
import re
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from xml.etree import ElementTree

import font_roboto
import numpy as np
import pytest
from fontTools.ttLib import TTFont

from app import i18n
from app.catalogue.reader import read_order_code
from app.drawings.geometry import geometry_of
from app.drawings.shapes import wrapped
from app.drawings.svg_drawing import drawing_svg
from app.formats.display import METRIC, Display
from tests.pseudo import CODE, english_in

SVG = "{http://www.w3.org/2000/svg}"


def picture(catalogue, code, display=METRIC):
    code = read_order_code(catalogue, code)[0] if isinstance(code, str) else code
    return ElementTree.fromstring(drawing_svg(geometry_of(catalogue, code), "513C", display))


def texts(root):
    return [text.text for text in root.iter(f"{SVG}text")]


def bodies(catalogue):
    """One actuator for each size, block type, fitting and stroke."""
    found = {}
    for model in catalogue.models.values():
        for protection in ("none", "cover", "bellows"):
            for lubricator in ("none", "QZ", "QZA", "QZB", "QZAD"):
                for unit in catalogue.units(model, protection, lubricator):
                    found[unit.code.size, unit.code.block, protection, lubricator, unit.code.stroke_mm] = unit
    return found


@cache
def advances(bold):
    font = TTFont(font_roboto.font_files["RobotoBold" if bold else "Roboto"])
    return {chr(point): font["hmtx"][name][0] / font["head"].unitsPerEm for point, name in font.getBestCmap().items()}


def box(text):
    """Left, top, right and bottom, by the font's own widths."""
    size, x, y = float(text.get("font-size", 12)), float(text.get("x")), float(text.get("y"))
    width = size * sum(advances("font-weight" in text.attrib)[letter] for letter in text.text)
    start, above, below = -width / 2 if text.get("text-anchor") else 0, 0.76 * size, 0.2 * size
    if text.get("transform"):
        return x - above, y - start - width, x + below, y - start
    return x + start, y - above, x + start + width, y + below


def segments(root):
    for path in root.iter(f"{SVG}path"):
        for run in path.get("d").split("M")[1:]:
            points = [tuple(map(float, point.split(","))) for point in run.rstrip("Z").split()]
            yield from (a + b for a, b in pairwise(points + points[:1] if run.endswith("Z") else points))
    for circle in root.iter(f"{SVG}circle"):
        x, y, r = (float(circle.get(name)) for name in ("cx", "cy", "r"))
        rim = [(x + r * math.cos(n * math.pi / 6), y + r * math.sin(n * math.pi / 6)) for n in range(13)]
        yield from (a + b for a, b in pairwise(rim))


def clashes(root):
    boxes = [(text.text, box(text)) for text in root.iter(f"{SVG}text")]
    found = [
        (first, second)
        for (first, a), (second, b) in combinations(boxes, 2)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]
    x1, y1, x2, y2 = np.array(list(segments(root))).T
    width, height = map(float, root.get("viewBox").split()[2:])
    left, top, right, bottom = np.array([edges for words, edges in boxes]).T[:, :, None]
    near = (np.minimum(x1, x2) < right) & (np.maximum(x1, x2) > left)
    near &= (np.minimum(y1, y2) < bottom) & (np.maximum(y1, y2) > top)
    sides = np.array([(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x in (left, right) for y in (top, bottom)])
    crossed = (near & (sides.min(0) < 0) & (sides.max(0) > 0)).any(1)
    found += [(words, "a line") for (words, edges), hit in zip(boxes, crossed, strict=True) if hit]
    return found + [(words, "the edge") for words, b in boxes if min(b) < 0 or b[2] > width or b[3] > height]


class Longer(gettext.NullTranslations):
    """Each word outside a placeholder is 40 % longer."""

    def gettext(self, message):
        return re.sub(r"\{\w+\}|([A-Za-z]+)", lambda m: m[0] + (m[1] or "")[: round(0.4 * len(m[0]))], message)


@pytest.mark.parametrize(("language", "system"), [("en", "mm"), ("longer", "in")])
def test_no_text_lies_on_a_line_or_on_another_text(catalogue, monkeypatch, language, system):
    monkeypatch.setattr(i18n, "translations", lambda code: Longer())
    kinds = {}
    for (size, block, protection, lubricator, _stroke), unit in sorted(bodies(catalogue).items()):
        if lubricator == "none" or (lubricator, protection) == ("QZ", "none"):
            kinds.setdefault((size, block, protection, lubricator), []).append(unit.code)
    codes = [code for made in kinds.values() for code in (made[0], made[-1])]
    for size, housings in catalogue.housings.items():
        codes += [replace(kinds[size, "A", "none", "none"][-1], housing=housing) for housing in housings]
    with i18n.speaking(language):
        found = {code.text: clashes(picture(catalogue, code, Display(system))) for code in codes}
    assert not (faults := {code: pairs for code, pairs in found.items() if pairs}), str(faults)


def test_every_body_and_fitting_is_drawn_with_the_catalogues_strokes(catalogue):
    for unit in bodies(catalogue).values():
        drawing = drawing_svg(geometry_of(catalogue, unit.code), "513C")
        assert f">{unit.code}<" in drawing and f">{unit.stroke.rail_length_mm}<" in drawing
        if unit.protection != "bellows" and "table is not drawn" not in drawing:
            assert f">Between stoppers {unit.stroke.mechanical_stroke_mm:g}<" in drawing


def test_the_figures_of_an_skr33_with_two_blocks_and_a_flange_below_its_base(catalogue):
    shown = texts(picture(catalogue, "SKR3310B-0120-0-00AU"))
    figures = {"Overall length 380", "300", "59", "11", "10", "Stroke 120", "2 × 100 = 200", "(50)", "min. 76", "7"}
    assert figures <= set(shown)
    words = " ".join(shown).replace("\N{NO-BREAK SPACE}", " ")
    for sentence in (
        "Rail: 6 × Ø5.5 mm through. Counterbore Ø9.5 mm, 5.4 mm deep",
        "4 × M5, 6 mm deep",
        "Ø8 mm h7, seat 9 mm long. Its tip is 31 mm behind the motor face.",
        "Ø36 mm H7",
        "4 × M4 through. On a square of 50 mm.",
        "The flange reaches 7 mm below the rail's underside",
        "Simplified, from THK's catalogue 513C. Confirm against THK's own drawing before cutting.",
    ):
        assert sentence in words


def test_inches_have_three_decimals(catalogue):
    assert "Overall length 14.961" in texts(picture(catalogue, "SKR3310B-0120-0-00AU", Display("in")))


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("KR1501A-0050-H0-00AM", "Table holes: see THK's drawing."),
        ("KR1501A-0050-H0-00AM", "Their angle on the circle: see THK's drawing."),
        ("KR1501A-0050-H0-00AM", "The rail takes M3 button-head screws."),
        ("KR3310A-0200-0-10A0", "The cover's bolts stand 0.2 mm above the sub-table."),
        ("KR4610A-0290-0-20A0", "The bellows are drawn as an envelope."),
        ("KR4610A-0290-0-0040", "Length of the motor's housing, and the shaft end: see THK's drawing."),
    ],
)
def test_what_is_not_known_is_said(catalogue, code, said):
    assert said in " ".join(texts(picture(catalogue, code)))


def test_no_overall_length_is_given_without_the_housings(catalogue):
    assert not any("Overall" in text for text in texts(picture(catalogue, "KR4610A-0290-0-0040")))


def test_all_words_are_translated(catalogue, pseudo):
    with i18n.speaking(CODE):
        for code in ("SKR3310B-0120-0-10AU", "KR4610A-0290-0-2040", "KR4610A-0290-0-0060", "KR1501A-0050-H0-00AM"):
            assert english_in(" ".join(texts(picture(catalogue, code)))) == []


def test_japanese_breaks_between_characters_but_not_before_a_full_stop():
    assert wrapped("図面を確認。切削前", 60) == ["図面を確", "認。切削前"]
