"""Templates, long batches and the wheel in each language."""

import asyncio
import io
import subprocess
import sys
import zipfile
from contextlib import closing

import pytest
from hatchling.builders.wheel import WheelBuilder
from openpyxl import load_workbook

from app.formats.axis_sheet import read_axes
from app.formats.columns.axis_headings import readable_heading
from app.formats.motor_list.sheet import motor_file, read_motors
from app.formats.price_sheet import read_prices
from app.i18n import LANGUAGES, _, speaking
from app.services import batch
from app.services.background import SMALL_BYTES, Background
from app.services.prices import price_file
from tests.test_layout import ROOT


def unnamed(sheet):
    """A force is named after its column."""
    jobs = [axis.application for axis in sheet.axes]
    return [job | {"forces": [force | {"name": ""} for force in job.get("forces", [])]} for job in jobs]


def with_row(workbook, cells):
    book = load_workbook(io.BytesIO(workbook))
    book.active.append([cells.get(heading.value) for heading in book.active[1]])
    book.save(filled := io.BytesIO())
    return filled.getvalue()


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_of_axes_is_in_the_language_and_is_understood_in_all(language, kind):
    english = read_axes(batch.template_table().file(kind))
    with speaking(language):
        table = batch.template_table()
        assert table.rows[0] == [_(heading) for heading in batch.TEMPLATE[0]]
        assert (table.rows[2][1] == "vertical") == (language == "en")
        content = table.file(kind)
    for reader in LANGUAGES:
        with speaking(reader):
            sheet = read_axes(content, strict=True)
        assert all(menu.used and not menu.question for menu in sheet.menus) and not sheet.held_back
        assert unnamed(sheet) == unnamed(english)


def test_a_mounting_whose_translation_would_be_misread_stays_english(monkeypatch):
    monkeypatch.setattr("app.services.batch._", lambda _english: "waagerecht")
    assert [row[1] for row in batch.template_table().rows[1:]] == ["waagerecht", "vertical"]


def test_a_heading_whose_translation_would_be_misread_stays_english(monkeypatch):
    monkeypatch.setattr("app.formats.columns.axis_headings._", lambda _english: "Hub (mm)")
    assert [readable_heading(text) for text in ("Stroke (mm)", "Offset x (mm)")] == ["Hub (mm)", "Offset x (mm)"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_templates_of_prices_and_motors_are_understood_in_all(catalogue, language):
    motor = {"model": "ZX-400", "maker": "Maker", "rated_torque_nm": 1.125, "peak_torque_nm": 3.375, "rated_rpm": 3000}
    motor |= {"max_rpm": 6000, "rotor_inertia_1e4_kgm2": 0.26, "KR33": "AQ"}
    with speaking(language):
        prices = with_row(price_file(None, "xlsx"), {"item": "KR3310A-0300", "price": 812.5, "currency": "EUR"})
        motors = with_row(motor_file(catalogue, (), "xlsx"), motor)
    for reader in LANGUAGES:
        with speaking(reader):
            price_sheet, motor_sheet = read_prices(catalogue, prices), read_motors(catalogue, motors)
        assert not price_sheet.problems and [one.price for one in price_sheet.prices] == ["812.50"]
        assert not motor_sheet.problems and [one.rated_torque_nm for one in motor_sheet.motors] == [1.125]


def test_batches_in_the_second_process_each_keep_their_language(catalogue):
    axes = read_axes(b"orientation,stroke_mm,mass_kg,speed_mm_s,acceleration_m_s2\nhorizontal,300,5000,200,2").axes

    async def problem(background, language, size):
        with speaking(language):
            return (await background.run(size, batch.size_axes, catalogue, axes))[0].problem

    async def all_at_once(background, size):
        return await asyncio.gather(*(problem(background, language, size) for language in list(LANGUAGES) * 2))

    with closing(Background(catalogue)) as background:
        there = asyncio.run(all_at_once(background, SMALL_BYTES + 1))
        alone = [asyncio.run(problem(background, language, 0)) for language in LANGUAGES]
    assert there == alone * 2 and len(set(alone)) == len(LANGUAGES)


def test_the_wheel_speaks_each_language(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path)
    script = (
        "from app import i18n\nprint(i18n.FOLDER)\nfor code in i18n.LANGUAGES:\n"
        "    with i18n.speaking(code): print(i18n._('One long block'))"
    )
    printed = subprocess.check_output([sys.executable, "-X", "utf8", "-c", script], cwd=tmp_path, encoding="utf-8")
    folder, *words = printed.splitlines()
    assert folder.startswith(str(tmp_path.resolve())) and len(set(words)) == len(LANGUAGES)
