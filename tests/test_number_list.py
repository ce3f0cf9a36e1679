"""Pasted model numbers with their quantities."""

import pytest

from app.errors import UserError
from app.formats.number_list import Entry, read_number_list
from tests.pages import CODE


@pytest.mark.parametrize(
    "line",
    [
        "{}\t3", "3\t{}", "{},3", "{}; 3", "3,{}", '"{}","3"', "{} 3", "3 {}", "3 x {}", "3x{}", "3 × THK {}", "{} x3",
        "{}x3", "{} X 3", "{} 3x", "x3 {}", "{} 3 pcs", "3 pcs. {}", "{} (3 Stk.)", "{} qty: 3", "{}　３台", "{}、３個",
        "３ｘ{}", "{} 3 шт.", "\ufeff{}\t3\t",
    ],
)  # fmt: skip
def test_a_quantity_is_read_as_people_write_it(catalogue, line):
    assert read_number_list(catalogue, line.format(CODE)) == ([Entry(CODE, 3)], [])


def test_a_number_may_be_old_or_full_width_and_counts_once_without_a_quantity(catalogue):
    # On a 150 mm rail, a KR33 with one long block travels 50 mm. The older flange code 5H is now AQ.
    text = "KR3310A+150LP0-1B5H\t2\r\n\r\nｋｒ３３１０Ａ－０３００－０－００Ａ０"
    entries = [Entry("KR3310A-0050-P0-1BAQ", 2, "KR3310A+150LP0-1B5H"), Entry(CODE, 1)]
    assert read_number_list(catalogue, text) == (entries, [])


@pytest.mark.parametrize(
    "line",
    [
        "1\t{}\t3", "{}\t3\t800", "{} 1,000", "{} 1.5", "{} 1 000", "1 000 {}", "1. {}", "{} -3", "-3 {}", "{} 0",
        "{} 99999999", "{0} {0}", "{} with cover", "not {}", "{} 800 EUR", "2x3 {}", "Model\tQuantity", "KR3310A 300",
        "KR3310A-0300", "KR3310A-0300-0-00 10", "KR3310A-0300-0-00\t10", "KR3310A-0210-0-00A0", "{} 0300",
    ],
)  # fmt: skip
def test_anything_else_is_named_and_never_guessed(catalogue, line):
    entries, bad = read_number_list(catalogue, f"{CODE}\n\n{line.format(CODE)}")
    assert entries == [Entry(CODE, 1)] and [(each.number, each.text) for each in bad] == [(3, line.format(CODE))]


@pytest.mark.parametrize("numbers", [(1, 2, 3), (10, 20)])
def test_an_orders_positions_are_not_taken_for_quantities(catalogue, numbers):
    entries, bad = read_number_list(catalogue, "\n".join(f"{number}\t{CODE}" for number in numbers))
    assert not entries and all("may be a position" in each.reason for each in bad)
    entries, bad = read_number_list(catalogue, "\n".join(f"{number} x {CODE}" for number in numbers))
    assert tuple(entry.quantity for entry in entries) == numbers


@pytest.mark.parametrize("text", [" \n", "\n".join([CODE] * 501)], ids=["none", "too many"])
def test_a_list_has_from_1_to_500_lines(catalogue, text):
    with pytest.raises(UserError, match="Paste at"):
        read_number_list(catalogue, text)
