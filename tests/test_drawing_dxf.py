"""DXF files, read back and compared with the catalogue's own tables."""

import csv
import io
import subprocess
import sys

import ezdxf
import pytest

from app.catalogue import files
from app.catalogue.reader import read_order_code
from app.drawings.dxf import drawing_dxf
from app.drawings.geometry import geometry_of


def rows(name):
    return list(csv.DictReader(io.StringIO((files.DATA / name).read_text(encoding="utf-8"))))


def read_back(catalogue, code):
    code = read_order_code(catalogue, code)[0] if isinstance(code, str) else code
    return ezdxf.read(io.StringIO(drawing_dxf(geometry_of(catalogue, code), "513C").decode()))


def circles(document, layer):
    found = document.modelspace().query(f'*[layer=="{layer}"]')
    return sorted((circle.dxf.center.x, circle.dxf.center.y, 2 * circle.dxf.radius) for circle in found)


@pytest.mark.parametrize("mounting", rows("mounting.csv"), ids=lambda row: row["size"])
def test_each_rail_has_the_catalogues_holes(catalogue, mounting):
    pitch, spacing, diameter = (
        float(mounting[f"{name}_mm"]) for name in ("hole_pitch", "row_spacing", "hole_diameter")
    )
    models = [model for model in catalogue.models.values() if model.size.size == mounting["size"]]
    made = {unit.stroke.rail_length_mm: unit.code for model in models for unit in catalogue.units(model)}
    rails = {int(row["rail_length_mm"]): row for row in rows("rail_holes.csv") if row["size"] == mounting["size"]}
    assert set(rails) == set(made)
    for length, rail in rails.items():
        along = [float(rail["first_hole_mm"]) + n * pitch for n in range(int(rail["holes_per_row"]))]
        expected = [(x, y, diameter) for x in along for y in (-spacing / 2, spacing / 2)]
        holes = next(part.holes for part in geometry_of(catalogue, made[length]).fixed if part.id == "rail")
        assert [(*hole.at[:2], hole.diameter_mm) for hole in holes] == expected
        if length == max(rails):
            assert circles(read_back(catalogue, made[length]), "RAIL_HOLES") == expected


@pytest.mark.parametrize(("code", "across"), [("SKR3310B-0120-0-00AQ", 15), ("SKR3310B-0120-0-10AQ", 37)])
def test_table_holes_are_at_the_start_of_the_stroke(catalogue, code, across):
    """Centres at 54 and 130, with M5 holes 30 apart along the rail."""
    expected = [(x, y, 5) for x in (39, 69, 115, 145) for y in (-across, across)]
    assert circles(read_back(catalogue, code), "TABLE_HOLES") == expected


def test_holes_that_are_not_established_are_named_and_not_drawn(catalogue):
    document = read_back(catalogue, "KR1501A-0050-H0-00AM")
    words = " ".join(text.dxf.text for text in document.modelspace().query("TEXT"))
    assert circles(document, "TABLE_HOLES") == []
    assert "Table holes: see THK's drawing." in words
    assert "catalogue 513C. Confirm against THK's own drawing before cutting." in words


def test_dimensions_show_what_they_measure_in_millimetres(catalogue):
    document = read_back(catalogue, "SKR3310B-0120-0-00AU")
    assert document.units == ezdxf.units.MM and not document.audit().has_errors
    shown = {
        text.text: round(dimension.get_measurement(), 4)
        for dimension in document.modelspace().query("DIMENSION")
        for text in dimension.get_geometry_block().query("MTEXT")
    }
    assert {"Overall length 380", "Stroke 120", "2 × 100 = 200", "59.6", "7"} <= set(shown)
    assert all(float(text.split()[-1].strip("()")) == length for text, length in shown.items())


def test_start_up_does_not_import_ezdxf():
    script = "import sys, app.cli, app.web.app, app.drawings.dxf; print('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"
