"""Reports and drawings in a language, from the API and the command."""

import io
import json
import re

import ezdxf.recover
import pytest
from pypdf import PdfReader

from app.cli import main
from app.formats import pdf
from app.formats.charts import svg
from app.formats.typesetter import typesetter
from app.i18n import LANGUAGES, speaking
from tests.pages import CODE
from tests.support import TRANSFER
from tests.test_saved_machines import CROSS

REPORT = {"application": TRANSFER, "order_code": CODE}
MACHINE = CROSS.given()
CYRILLIC = re.compile("[А-я]{4}")


def first_page(content):
    return PdfReader(io.BytesIO(content)).pages[0].extract_text()


def glyphs(code, blocks):
    """Those that typst draws as text, which leaves out what is inside a picture."""
    annex = {"heading": "", "code": "", "passes": True, "verdict": "", "blocks": blocks}
    data = {"footer": "", "place": "", "paper": "a4", "annexes": [annex]}
    with speaking(code):
        inputs = {"data": json.dumps(data), "fixed": json.dumps(pdf._fixed_words())}
    page = typesetter.compile("annexes", "svg", inputs)
    outlines = re.findall(r'<symbol[^>]*>\s*<path d="([^"]+)"', page.decode())
    return {normalised(outline) for outline in outlines}


def normalised(outline):
    """The same at any size."""
    numbers = [float(number) for number in re.findall(r"-?\d*\.?\d+(?:e-?\d+)?", outline)]
    return re.sub("[^A-Za-df-z]", "", outline), round(sum(map(abs, numbers)) / max(map(abs, numbers)), 1)


def test_chinese_has_its_own_letter_forms_in_text_and_in_pictures():
    text = [{"kind": "text", "text": "直骨门角"}]
    picture = [{"kind": "figures", "items": [[svg.picture(200, 50, "", [svg.text((10, 30), "直骨门角")]), ""]]}]
    chinese, japanese = glyphs("zh", text), glyphs("ja", text)
    assert len(chinese) == len(japanese) == 4 and chinese.isdisjoint(japanese)
    assert glyphs("zh", picture) == chinese


@pytest.mark.parametrize(("path", "body"), [("reports", REPORT), ("machine-reports", {"machine": MACHINE})])
def test_the_api_writes_english_unless_it_is_asked(client, path, body):
    def text(**more):
        response = client.post(f"/api/v1/{path}?lang=ru", json=body | more, headers={"accept-language": "ru"})
        return first_page(response.content)

    assert CYRILLIC.search(text(language="ru")) and not CYRILLIC.search(text())
    refused = client.post(f"/api/v1/{path}", json=body | {"language": "fr"})
    assert (refused.status_code, refused.json()["detail"][0]["loc"]) == (422, ["body", "language"])


def test_the_command_writes_the_file_in_a_language_and_still_speaks_english(sqlite_url, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", sqlite_url)
    monkeypatch.setenv("LANG", "ru_RU.UTF-8")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.json").write_text(json.dumps(TRANSFER | {"speed_mm_s": 900}))
    (tmp_path / "m.json").write_text(json.dumps(MACHINE))
    for command in ["report", "a.json", CODE], ["machine", "m.json"]:
        main([*command, "-o", f"{command[0]}.pdf", "--language", "ru"])
        assert CYRILLIC.search(first_page((tmp_path / f"{command[0]}.pdf").read_bytes()))
    for more in [], ["--language", "ru"]:
        main(["drawing", CODE, "-o", "out.svg", *more])
        assert bool(CYRILLIC.search((tmp_path / "out.svg").read_text(encoding="utf-8"))) == bool(more)
    printed = capsys.readouterr()
    assert "fails: Speed" in printed.err and not CYRILLIC.search(printed.out + printed.err)


@pytest.mark.parametrize("code", [code for code in LANGUAGES if code != "en"])
def test_cad_files_with_translated_notes_stay_valid(client, code):
    def file(kind, language):
        return client.get(f"/api/v1/drawings/{CODE}.{kind}", params={"language": language}).content

    def notes(language):
        drawing, audit = ezdxf.recover.read(io.BytesIO(file("dxf", language)))
        assert not audit.errors and not audit.fixes
        return [entity.plain_text() for entity in drawing.modelspace().query("TEXT MTEXT")]

    assert notes(code) != notes("en") and not re.search("[\ufffd\udc80-\udcff]", "".join(notes(code)))

    def without_strings(language):
        return re.sub(r"'(?:[^']|'')*'", "''", file("step", language).decode("ascii")).partition("DATA;")[2]

    assert without_strings(code) == without_strings("en") != ""
