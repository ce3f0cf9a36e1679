"""The geometry of a model number against figures of the catalogue, and the sums that guard those figures."""

import shutil

import pytest

from app.catalogue import files
from app.catalogue.reader import read_order_code
from app.catalogue.validation import CatalogueError
from app.drawings.geometry import geometry_of


def geometry(catalogue, text):
    return geometry_of(catalogue, read_order_code(catalogue, text)[0])


def test_an_skr33_with_two_blocks_and_a_flange(catalogue):
    """A 300 mm rail, housings of 59 and 11, a flange of 10; blocks 76 apart, the first from 54; holes on 30 × 30."""
    found = geometry(catalogue, "SKR3310B-0120-0-00AQ")
    assert (found.overall_length_mm, found.travel_mm, found.unknown) == (380, 120, ())
    assert {hole.at[:2] for hole in found.part("rail").holes} == {(x, y) for x in (50, 150, 250) for y in (-15, 15)}
    far = {(*hole.at, hole.thread, hole.depth_mm) for part in found.carriage_at(1) for hole in part.holes}
    assert far == {(x, y, 33, "M5", 6) for x in (159, 189, 235, 265) for y in (-15, 15)}


@pytest.mark.parametrize(
    ("code", "unknown", "left_out"),
    [
        ("KR1501A-0050-H0-00AM", "table_holes", None),
        ("KR4610A-0290-0-0040", "housing_length", "housing_a"),
        ("KR4610A-0290-0-20A0", "table_position", "block"),
    ],
)
def test_what_the_data_does_not_establish_is_left_out_and_named(catalogue, code, unknown, left_out):
    found = geometry(catalogue, code)
    assert unknown in found.unknown
    assert found.part(left_out) is None if left_out else not any(part.holes for part in found.carriage)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("rail_holes.csv", "SKR20,150,15,", "SKR20,150,16,"),
        ("mounting.csv", "15.8,49,10", "15.8,48,10"),
        ("positions.csv", "30.8,36.3,5.5,5.4", "30.8,36.3,5.5,4.5"),
        ("flanges.csv", "SKR20,AM,flange,5,7,39.5,28,1,", "SKR20,AM,flange,5,7,39.5,28,0,"),
        ("table_holes.csv", "SKR20,long,false,true,4,20,18,", "SKR20,long,false,true,4,18,20,"),
    ],
)
def test_a_figure_that_breaks_its_sum_is_refused(tmp_path, name, old, new):
    folder = shutil.copytree(files.DATA, tmp_path / "data")
    (folder / name).write_text((folder / name).read_text().replace(old, new, 1))
    with pytest.raises(CatalogueError, match=f"{name} has a row for which"):
        files.read_tables(folder)
