"""Customers' own headings: what is understood, what is asked about, and that no load is left out in silence."""

import csv
import io

import pytest

from app.errors import UserError
from app.formats.axis_columns import FIELDS
from app.formats.axis_sheet import read_axes, survey_axes
from app.formats.columns.axis_answers import axis_options
from app.formats.fields import Field
from app.formats.measures import TOLERANCE
from app.services import projects
from app.services.batch import size_axes
from app.sizing.declared import Declared
from tests.pages import Page, sign_in, submit, upload
from tests.support import DATA
from tests.test_cli import run as run

INPUTS = DATA / "inputs"
HEAD = "Name,Stroke,Speed,Acceleration,Payload"
UNKNOWN = (INPUTS / "axes-unknown-number.csv").read_bytes()


def first(text, **choices):
    axis = read_axes(text.encode(), choices=choices).axes[0]
    assert axis.problem == ""
    return axis.application


def answer(client, response, **answers):
    return submit(client, response, "/batch/columns", {f"column:{key}": text for key, text in answers.items()})


@pytest.mark.parametrize(
    ("name", "picks"),
    [
        ("enquiry.xlsx", [("KR30H06C-0420", 17.01), ("KR45H20A-0200", 2.065), ("KR30H06C-0420", 11.59)]),
        ("press.csv", [("KR2606A-0110", 2.117)]),
        ("japanese.csv", [("SKR5540A-0800", 10.89)]),
        ("chinese.csv", [("SKR6525A-0790", 3.325)]),
        ("korean.csv", [("SKR3306C-0320", 6.897)]),
    ],
)
def test_customers_files_rank_correctly(catalogue, name, picks):
    sheet = read_axes((INPUTS / f"axes-{name}").read_bytes())
    found = [(row.order_code, row.static_safety) for row in size_axes(catalogue, sheet.axes)]
    assert found == [(f"{code}-0-00A0", pytest.approx(safety, rel=5e-4)) for code, safety in picks]
    assert sheet.unanswered == []


@pytest.mark.parametrize(
    "text",
    [
        "Achse,Nutzhub [mm],v max [m/s],a max [m/s²],Bewegte Masse [kg],Einbau\nZ,300,0.4,3,8,senkrecht",
        "Ось,Рабочий ход (мм),Макс. скорость (м/с),Ускорение (м/с²),Масса груза (кг),Положение\n"
        "Z,300,0.4,3,8,вертикальное",
        "축,유효 스트로크(mm),최고 속도(mm/s),가감속도(m/s2),워크중량(kg),취부자세\nZ,300,400,3,8,수직 설치",
        "軸名,有効ストローク,最高速度,加速度,搬送質量,設置姿勢\nZ,300,400,3,8,垂直取付",
        "Axis,Hub / Stroke (mm),Speed (max) [mm/s],加速度 Acceleration,m [kg],Mounting\nZ,300,400,3,8,vertical",
        "Asse,Corsa,Velocità (m/min),Accelerazione (m/s2),Pezzo (kg),Assetto\nZ,300,24,3,8,verticale",
    ],
    ids=["de", "ru", "ko", "ja", "two languages", "units and cells as evidence"],
)
def test_everyday_headings(text):
    motion = {"stroke_mm": 300, "speed_mm_s": 400, "acceleration_m_s2": 3}
    assert first(text) == motion | {"orientation": "vertical", "masses": [{"mass_kg": 8}]}


@pytest.mark.parametrize("heading", ["Homing speed (mm/s)", "Average (m/s)", "平均速度(mm/s)"])
def test_a_unit_does_not_make_a_lesser_speed_the_speed(heading):
    sheet = read_axes(f"Stroke,{heading},Acceleration,Payload\n300,20,3,8".encode())
    assert sheet.unanswered == [heading] and sheet.axes[0].application is None


@pytest.mark.parametrize(
    ("columns", "cells", "force"),
    [
        ("Force (kN)", "0.2", {"name": "Force (kN)", "fx_n": -200, "when": "always"}),
        ("Incline,Thrust", "-20,200", {"name": "Thrust", "fx_n": 200, "when": "always"}),
        ("Pressing force", "200", {"name": "Pressing force", "fx_n": -200, "when": "dwell"}),
        ("Fz (N),Moment y (Ncm),fx_n", "-50,300,7", {"fx_n": 7, "fz_n": -50, "my_nm": 3}),
    ],
)
def test_a_force_acts_at_the_payloads_point(columns, cells, force):
    assert first(f"{HEAD},y,{columns}\nA,300,400,3,8,25,{cells}")["forces"] == [force | {"y_mm": 25}]


@pytest.mark.parametrize(
    ("heading", "cells", "asked"),
    [
        ("Pos.", ["10", "40"], False), ("Count", ["1", "2", "3"], False), ("Customer", ["Works 2"], False),
        ("Price", ["120"], False), ("Due", ["2027-01-05"], False), ("Press", ["Old press"], False),
        ("Jig", ["5", "10", "15"], True), ("Jig", ["ca. 5"], True), ("Jig", ["steel, 5 kg"], True),
        ("Item", ["15", "15"], True), ("Jig (kg)", ["1", "2", "3"], True), ("Mounting style", ["slanted"], True),
    ],
)  # fmt: skip
def test_numbers_are_asked_about_but_running_numbers_and_text_are_not(heading, cells, asked):
    text = f"{HEAD},{heading}" + "".join(f'\nA,300,400,3,8,"{cell}"' for cell in cells)
    assert read_axes(text.encode()).unanswered == ([heading] if asked else [])


def test_a_second_column_that_says_vertical_is_not_passed_over():
    sheet = read_axes(f"{HEAD},Mounting,Way\nA,300,400,3,8,wall,vertical".encode())
    assert sheet.unanswered == ["Way"] and sheet.axes[0].application is None


@pytest.mark.parametrize(
    ("heading", "choice", "kg"),
    [("Jig", "mass_kg", 23), ("Jig (lb)", "mass_kg", 8 + 15 * 0.45359237), ("Jig", "mass_kg:g", 8.015),
     ("Jig (N)", "mass_kg:N", 8 + 15 / 9.80665), ("Mass", "mass_kg", 23), ("Jig (kg)", "ignore", 8)],
)  # fmt: skip
def test_a_second_mass_is_added_to_the_payload(heading, choice, kg):
    found = first(f"{HEAD} (kg),{heading}\nA,300,400,3,8,15", **{heading: choice})
    assert found["masses"] == [{"mass_kg": pytest.approx(kg)}]


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"Jog": "ignore"}, "No single column is called “Jog”"),
        ({"Jig (mm)": "weight"}, "“weight” is not a field"),
        ({"Jig (mm)": "mass_kg"}, "“mm” is not a unit of mass_kg"),
        ({"Jig (mm)": "stroke_mm"}, "Both column “Stroke” and column “Jig"),
    ],
)
def test_a_choice_that_cannot_hold_is_refused(choices, words):
    with pytest.raises(UserError, match=words):
        read_axes(f"{HEAD},Jig (mm)\nA,300,400,3,8,15".encode(), choices=choices)


def test_every_answer_on_the_menu_is_accepted():
    for options in axis_options().values():
        for choice in options:
            meaning = survey_axes(UNKNOWN, choices={"Fixture": choice}).understood[-1][1]
            assert meaning.fields == (choice.partition(":")[0],)


def test_the_command_keeps_its_status_and_says_what_is_not_counted(run):
    def row(*options):
        status, out, err = run("batch", INPUTS / "axes-unknown-number.csv", *options)
        return status, next(csv.DictReader(io.StringIO(out))), err

    status, plain, err = row()
    assert (status, plain["not_counted"]) == (0, "Station = 4; Fixture = 15") and "--column" in err
    status, strict, _ = row("--strict", "--column", "Station=ignore")
    assert (status, strict["order_code"]) == (1, "") and "“Fixture”: “15” would not be counted" in strict["problem"]
    status, told, _ = row("--strict", "--column", "station=ignore", "--column", "Fixture=mass_kg:kg")
    same = run("batch", "-", stdin="Stroke,Speed,Accel,Payload,Mounting\n100,25,1,18,vertical")[1]
    assert (status, told["not_counted"]) == (0, "") and f",{told['order_code']},{told['life_km']}," in same
    assert run("batch", INPUTS / "axes-press.csv", "--column", "Press")[0] == 2


def test_a_problem_with_a_column_is_said_once(client, run):
    text = f"{HEAD},Life,Cutting load" + "\nA,300,400,3,8,20000,50" * 30
    page, (status, _, err) = Page(upload(client, text)).text, run("batch", "-", stdin=text)
    for said in page, err:
        assert (said.count("is not clear"), said.count("looks like a load")) == (1, 1)
        assert "emove" not in said
    assert status == 1


def test_nothing_is_saved_or_downloaded_until_each_column_of_numbers_has_an_answer(client):
    asked = upload(client, UNKNOWN)
    assert "Not counted: Station = 4; Fixture = 15" in Page(asked).text
    half = answer(client, asked, Station="ignore")
    assert all({"/batch/download", "/projects/save"}.isdisjoint(Page(page).forms) for page in (asked, half))
    whole = Page(answer(client, half, Fixture="mass_kg:kg"))
    assert "mass_kg=18" in whole.links["Z"] and "/batch/download" in whole.forms


def test_a_file_with_no_known_heading_is_asked_about(client):
    asked = upload(client, "Asse;Tratto;Tempo;Pezzo\nX;30;1,5;8")
    told = answer(client, asked, Asse="name", Tratto="stroke_mm:cm", Tempo="move_time_s:s", Pezzo="mass_kg:kg")
    assert Page(told).links["X"] == "/?stroke_mm=300&move_time_s=1.5&mass_kg=8"


def test_a_result_whose_heading_was_overruled_is_not_misread_when_it_is_fed_back_in(client):
    asked = upload(client, "Stroke (mm),Move time,Payload (kg)\n12,1,8")
    result = submit(client, answer(client, asked, **{"Stroke (mm)": "stroke_mm:in"}), "/batch/download", format="csv")
    assert "No column gives the stroke" in upload(client, result.content).text


def test_a_teams_choices_are_remembered_for_the_same_headings_only(site):
    answer(site, upload(site, UNKNOWN), Station="ignore", Fixture="ignore")
    sign_in(site)
    asked = upload(site, UNKNOWN)
    assert "Not counted" in asked.text
    answer(site, asked, Station="ignore", Fixture="mass_kg:kg")
    again = Page(upload(site, UNKNOWN.replace(b",15", b",20")))
    assert "mass_kg=23" in again.links["Z"] and "Your team chose" in again.text
    assert "Not counted" in upload(site, UNKNOWN.replace(b"Station", b"Cell")).text
    site.cookies.clear()
    assert "Not counted" in upload(site, UNKNOWN).text


def test_remarks_travel_with_their_row_into_the_project_and_outlast_an_edit(site):
    sign_in(site)
    saving = submit(site, upload(site, (INPUTS / "axes-enquiry.xlsx").read_bytes()), "/projects/save")
    project = site.get(submit(site, saving, "/projects/save", action="add", customer="Works").headers["location"])
    assert "presses a bearing in" in project.text
    editing = site.get(Page(site.get(Page(project).links["Edit"])).links["Save to a project"])
    assert submit(site, editing, "/projects/save", action="replace").status_code == 303
    saved = projects.get_project(site.app.state.installation.database, 1).axes
    assert [axis.remarks for axis in saved] == ["with cover", "presses a bearing in", ""]


def test_a_load_in_a_remark_is_pointed_out():
    assert "the remark names a load" in read_axes(f"{HEAD},Remarks\nA,300,400,3,8,plus 20 kg jig".encode()).notes[0]


def test_an_accuracy_with_a_sign_says_how_it_was_taken():
    sheet = read_axes(f"{HEAD},Positioning accuracy\nA,300,400,3,8,±0.1".encode())
    assert sheet.axes[0].application["max_positioning_accuracy_mm"] == 0.1 and "stricter" in sheet.notes[0]


def test_a_newly_declared_input_is_offered_in_its_group_with_its_usual_units(monkeypatch):
    monkeypatch.setitem(FIELDS, "sag_mm", Field("Sag", TOLERANCE, declared=Declared("Sag", "tolerance", "targets")))
    options = axis_options.__wrapped__()
    offered = [answer for answer in options["Targets and options"] if answer.startswith("sag_mm")]
    assert offered == ["sag_mm:mm", "sag_mm:µm", "sag_mm:in"]
    assert {answer.partition(":")[0] for answers in options.values() for answer in answers} == set(FIELDS)
