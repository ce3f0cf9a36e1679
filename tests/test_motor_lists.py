"""Reading a team's list of motors: units, plausibility and flanges."""

import pytest

from app.catalogue import files
from app.catalogue.motor_numbers import listing_for, read_motor_number
from app.formats.motor_list.sheet import motor_file, read_motors

HEAD = "Model,Maker,Output (W),Rated torque (N·m),Peak torque (N·m),Rated speed,Max speed,Rotor inertia (kg·cm²),KR33"
OWN = "AC-100,Acme,100,0.32,0.96,3000,6000,0.05,AQ"


def read(catalogue, *rows, head=HEAD, choices=None):
    return read_motors(catalogue, "\n".join([head, *rows]).encode(), "", choices)


def with_inertia(catalogue, heading, cell, choices=None):
    head = HEAD.replace("Rotor inertia (kg·cm²)", heading)
    return read(catalogue, OWN.replace("0.05", cell), head=head, choices=choices)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Rotor inertia (kg·m²)", "0.000005"),
        ("Rotor inertia kg·m²", "5e-6"),
        ("Rotor inertia (×10⁻⁴ kg·m²)", "0.05"),
        ("Rotor inertia ×10⁻⁴ kg·m²", "0.05"),
        ("Inertia [x10^-4 kgm2]", "0.05"),
        ("Inertia [10-4 kg.m2]", "0.05"),
        ("Inertia [1e-4 kg m2]", "0.05"),
        ("J (kg·m²×10⁻⁴)", "0.05"),
        ("Moment of inertia (×10⁻⁶ kg·m²)", "5"),
        ("慣性モーメント（×10⁻⁴kg・m²）", "0.05"),
        ("Inertia (g·cm²)", "50"),
        ("rotor_inertia_1e4_kgm2", "0.05"),
        ("Inertia", "0.05×10⁻⁴ kg·m²"),
    ],
)
def test_an_inertia_is_read_in_its_unit(catalogue, heading, cell):
    sheet = with_inertia(catalogue, heading, cell)
    assert sheet.problems == [] and sheet.motors[0].rotor_inertia_1e4_kgm2 == pytest.approx(0.05)


@pytest.mark.parametrize(
    "heading", ["Inertia", "Inertia (×10⁻⁴)", "Inertia (10⁴ kg·m²)", "Inertia (kgf·m²)", "Inertia ×10⁻⁴ (kg·m²)"]
)
def test_an_unclear_inertia_is_asked_about(catalogue, heading):
    sheet = with_inertia(catalogue, heading, "0.05")
    assert not sheet.motors and [menu.key for menu in sheet.menus if menu.question] == [heading]
    answered = with_inertia(catalogue, heading, "0.05", {heading: "rotor_inertia_1e4_kgm2:×10⁻⁴ kg·m²"})
    assert answered.motors[0].rotor_inertia_1e4_kgm2 == 0.05


def test_a_row_of_units_and_decimal_commas(catalogue):
    rows = "\n".join([";kW;N·cm;N·cm;min-1;min-1;kg·cm²", "sgm7a 01;0,1;31,8;111;3.000;6.000;0,0337"])
    (motor,) = read(catalogue, rows, head="Model;Output;Rated torque;Peak torque;Rated speed;Max speed;Inertia").motors
    assert (motor.model, motor.maker, motor.rated_output_w) == ("SGM7A-01", "Yaskawa", 100)
    assert (motor.rated_torque_nm, motor.max_rpm, motor.rotor_inertia_1e4_kgm2) == (0.318, 6000, 0.0337)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.96", "0.3", "cannot be below the rated torque"),
        ("0.96", "96", "more than 10 times"),
        ("6000", "2000", "cannot be below the rated speed"),
        (",100,", ",200,", "gives 101 W, but the rated output is 200 W"),
        ("0.05", "500", "not plausible"),
        ("0.05", "0.00005", "not plausible"),
        ("0.05", "", "This is needed"),
        ("0.32", "-0.32", "Give a value from"),
        ("0.32", "3 kg", "unit of mass"),
        ("AQ", "40", "not a direct-drive code of KR33"),
        ("AQ", "AN", "not a direct-drive code of KR33"),
        ("AQ", "", "at least one size"),
        ("Acme", "", "Give the maker"),
        ("AC-100,Acme", "HG-KR23,", "THK lists HG-KR23 with 200 W"),
        ("AC-100", "HG-KR13", "a motor of Mitsubishi Electric"),
        ("AC-100,Acme", "MSMF01,", "THK lists MSMF01 on KR33 with AP"),
        ("AC-100", "PKA544", "is a stepper"),
        ("AC-100", "KR33", "cannot be a motor's name"),
        ("AC-100", "ac 101", "Row 2 already gives"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_is_kept(catalogue, old, new, message):
    sheet = read(catalogue, OWN.replace("AC-100", "AC-101"), OWN.replace(old, new))
    assert sheet.bad_rows == [3] and message in " ".join(sheet.problems)
    assert [motor.model for motor in sheet.motors] == ["AC-101"]


def test_the_packaged_ratings_are_plausible(catalogue):
    sheet = read_motors(catalogue, (files.DATA / "motor_ratings.csv").read_bytes())
    assert sheet.problems == [] and [motor.model for motor in sheet.motors] == list(catalogue.motor_ratings)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_reads_back(catalogue, kind):
    rows = OWN, "=A+1,Acme,,1.125,3.375,3000,5000,1.125,10", "HG-KR13B,,,0.32,1.1,3000,6000,0.0837,"
    motors = read(catalogue, *rows, "HG-MR13,,,0.32,0.95,3000,6000,0.03,").motors
    assert len(motors) == 4 and read_motors(catalogue, motor_file(catalogue, motors, kind)).motors == motors


def test_a_teams_motor_goes_by_its_whole_name(catalogue):
    motors = read(catalogue, OWN, "HG-KR13B,,,0.32,1.1,3000,6000,0.0837,").motors
    merged = catalogue.with_team_motors(tuple(motors))
    own = listing_for(merged, "KR33", "acme ac100")
    assert (own.code, own.by_team) == ("AQ", True) and listing_for(merged, "KR46", "AC-100") is None
    assert read_motor_number(merged, "AC-1000") is None and read_motor_number(catalogue, "AC-100") is None
    braked = read_motor_number(merged, "HG-KR13B")
    assert (braked.listed.model, braked.brake) == ("HG-KR13B", True)
    assert not listing_for(merged, "KR33", "HG-KR13").by_team and not merged.motor_ratings["HG-KR13"].by_team
    assert merged.models is catalogue.models and merged.with_team_motors(()) is catalogue
