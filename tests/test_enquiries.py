"""Enquiries as customers write them: loads in words, values for every row, and everyday shorthand."""

import csv
import io
import re

import openpyxl
import pytest
from openpyxl.comments import Comment

from app.formats.axis_sheet import read_axes, survey_axes
from tests.pages import Page, sign_in, submit, upload
from tests.test_cli import run as run

H = "Axis,Stroke (mm),Speed (mm/s),Accel (m/s2),Payload (kg)"
MOTION = "Axis,Stroke (mm),Speed (mm/s),Accel (m/s2)"
ROW = "A,300,400,3,8"
G = 9.80665


def tick(client, response):
    return submit(client, response, "/batch/columns", seen=re.search(r'name="seen" value="(\w+)"', response.text)[1])


def workbook(rows, edit):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row.split(","))
    edit(book)
    book.save(content)
    return content.getvalue()


def first(text):
    sheet = read_axes(text.encode())
    assert (sheet.axes[0].problem, sheet.held_back) == ("", False)
    return sheet.axes[0].application


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"Einbaulage:,vertikal\n{H}\n{ROW}", "Einbaulage: vertikal"),
        (f"Prozesskraft:,800 N\n{H}\n{ROW}", "Prozesskraft: 800 N"),
        (f"Prozesskraft [N],800\n{H}\n{ROW}", "800"),
        (f"{H}\n{ROW}\nProzesskraft:,800 N", "800 N"),
        (f"Vertical axes - all with 500 N pressing force\n{H}\n{ROW}", "500 N"),
        (f"Vertical axes\n{H},Mounting\n{ROW},horizontal", "Vertical axes"),
        (f"{H}\n{ROW}\nNote: add 15 kg for the gripper on every axis", "add 15 kg"),
        (f'{H},Bemerkung\n{ROW},"zzgl. Greifer 15 kg, Einpresskraft 2 kN"', "Einpresskraft 2 kN"),
        (f"{H},Remarks\n{ROW},pushes with 500N", "500N"),
        (f"{H},备注\n{ROW},另加夹具15公斤", "15公斤"),
        (f"{H},水平,垂直\n{ROW},,○", "垂直 = ○"),
        (f"{H},Type\n{ROW},Lift (vertical)", "Type = Lift (vertical)"),
        (f"{H},Remarks\n{ROW},senkrecht eingebaut", "senkrecht eingebaut"),
        (f"{MOTION},Vertical load (kg)\n{ROW}", "Vertical load (kg) = 8"),
        (f"{H},Force (N),Remarks\n{ROW},50,acts perpendicular to the rail", "perpendicular"),
    ],
)
def test_a_load_or_a_mounting_in_words_is_never_dropped_in_silence(client, run, text, words):
    status, out, _err = run("batch", "-", stdin=text)
    (row,) = csv.DictReader(io.StringIO(out))
    assert status == 0 and words in row["not_counted"]
    assert words in read_axes(out.encode()).axes[0].not_counted
    assert words in read_axes(text.encode(), strict=True).axes[0].problem
    asked = upload(client, text)
    assert {"/batch/download", "/projects/save"}.isdisjoint(Page(asked).forms)
    assert {"/batch/download", "/projects/save"} <= Page(tick(client, asked)).forms.keys()


def test_a_comment_counts_for_its_row_and_a_cover_sheet_for_all():
    def edit(book):
        book.active["E3"].comment = Comment("plus 15 kg gripper", "Customer")
        book.create_sheet("Cover").append(["Einbaulage", "vertikal"])

    found = [axis.not_counted for axis in read_axes(workbook([H, ROW, ROW], edit)).axes]
    assert found == ["«Einbaulage vertikal»", "«Einbaulage vertikal»; «plus 15 kg gripper»"]


@pytest.mark.parametrize(
    "text",
    [
        f"Enquiry 2027-114 for line 4\n{H},Remarks\n{ROW},with cover\nNote: delivery in week 12",
        f"Horizontal and vertical axes\n{H},Mounting\n{ROW},horizontal\n{ROW},vertical",
        f"{H},Mounting,Remarks\n{ROW},vertical,senkrecht eingebaut",
        f"{H},Mounting,Cable exit\n{ROW},horizontal,side",
        f"{H},Force (N),Force direction\n{ROW},50,axial",
        f"{H},水平,垂直\n{ROW},○,",
    ],
)
def test_text_that_adds_nothing_asks_nothing(text):
    assert all(axis.application for axis in read_axes(text.encode(), strict=True).axes)


def test_a_tick_does_not_hold_for_other_mentions(client):
    ticked = tick(client, upload(client, f"Gripper 5 kg\n{H},Remarks\n{ROW},plus 2 kg"))
    assert "/batch/download" not in Page(submit(client, ticked, "/batch/columns", {"column:Remarks": "ignore"})).forms


def test_a_column_of_ticks_can_give_the_mounting():
    axes = read_axes(f"{H},水平,垂直\n{ROW},,○\n{ROW},○,".encode(), choices={"垂直": "orientation"}, strict=True).axes
    assert [axis.application.get("orientation") for axis in axes] == ["vertical", None]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("text", "mounting", "acceleration", "newtons"),
    [
        ("Axis,Stroke,Speed,Total mass\nA,300,400,8", "vertical", 2.5, 40),
        (f"{H},Mounting,Force (kN)\n{ROW},wall,0.1", "wall", 3, 140),
        ("Axis,Stroke,Speed,Accel (G),Payload,Mounting\nA,300,400,,8,", "vertical", 2.5, 40),
    ],
)
def test_values_for_every_row_fill_or_add_and_read_back_the_same(client, kind, text, mounting, acceleration, newtons):
    typed = {"orientation": "vertical", "acceleration_m_s2": "2,5", "mass_kg": "1500 g", "force_n": "40"}
    typed = {f"every:{name}": value for name, value in (typed | {"press_force_n": "0.2 kN"}).items()}
    told = submit(client, upload(client, text), "/batch/columns", typed)
    result = submit(client, told, "/batch/download", format=kind).content
    found = read_axes(result, strict=True).axes[0].application
    assert (found["orientation"], found["acceleration_m_s2"]) == (mounting, acceleration)
    assert found["masses"] == [{"mass_kg": 9.5}]
    assert [(force["fx_n"], force["when"]) for force in found["forces"]] == [(-newtons, "always"), (-200, "dwell")]
    assert Page(upload(client, result)).links["A"] == Page(told).links["A"]


def test_a_bad_value_for_every_row_is_kept_and_stops_the_sizing(client):
    page = Page(submit(client, upload(client, f"{H}\n{ROW}"), "/batch/columns", {"every:mass_kg": "-5"}))
    assert "Added mass (kg): Must not be negative" in page.text and "/batch/download" not in page.forms
    assert page.form("/batch/columns")["every:mass_kg"] == "-5"


def test_values_for_every_row_are_not_remembered(site):
    sign_in(site)
    submit(site, upload(site, f"{H}\n{ROW}"), "/batch/columns", {"every:mass_kg": "5"})
    assert Page(upload(site, f"{H}\n{ROW}")).links["A"].endswith("mass_kg=8")


@pytest.mark.parametrize(
    ("columns", "cells", "sized"),
    [
        ("Force (N),Force direction", "50,vertical", False),
        ("Force (N),Force direction", "50,lateral", False),
        ("Mounting,Force (N),Force direction", "horizontal,50,perpendicular to rail", False),
        ("Mounting,Kraft (N),Richtung", "horizontal,50,quer", False),
        ("Cable exit", "side", True),
        ("Motor orientation", "side", True),
        ("Access", "side", True),
    ],
)
def test_the_direction_of_something_else_is_asked_about(columns, cells, sized):
    sheet = read_axes(f"{H},{columns}\n{ROW},{cells}".encode())
    assert sheet.unanswered == columns.split(",")[-1:]
    assert bool(sheet.axes[0].application) == bool(sheet.axes[0].not_counted) == sized
    assert "orientation" not in (sheet.axes[0].application or {})


@pytest.mark.parametrize(
    "text",
    [
        "Parameter,Unit,X axis,Z axis\nStroke,cm,30,20\nSpeed,mm/s,400,100\nAcceleration,m/s2,3,1\nPayload,kg,8,12\n"
        "Mounting,-,horizontal,vertical",
        "Anfrage\nAchse;X axis;Z axis\nHub (mm);300;200\nv max [m/s];0,4;0,1\nBeschleunigung;3;1\nZuladung;8;12\n"
        "Einbaulage;horizontal;senkrecht",
    ],
)
def test_one_axis_a_column_is_turned_round(text):
    sheet = read_axes(text.encode(), strict=True)
    assert [axis.name for axis in sheet.axes] == ["X axis", "Z axis"] and "turned round" in sheet.notes[0]
    motion = {"stroke_mm": 200, "speed_mm_s": 100, "acceleration_m_s2": 1}
    assert sheet.axes[1].application == motion | {"orientation": "vertical", "masses": [{"mass_kg": 12}]}


def test_turning_a_table_loses_no_load():
    text = "Item,X,Z,Remarks\nStroke,300,200,\nMove time,1,1,\nPayload,8,9,plus 5 kg\nJig,4,7,\nAll press with 2 kN"
    found = read_axes(text.encode()).axes[1].not_counted
    assert all(words in found for words in ("Jig = 7", "plus 5 kg", "2 kN"))


@pytest.mark.parametrize(
    ("columns", "cells", "kg"),
    [
        ("Zuladung [kg]", "8", 8), ("Werkstückgewicht,Greifergewicht", "8,3", 11), ("ワーク質量,治具質量", "8,3", 11),
        ("Part wt (lb),EOAT wt (lb)", "8,2", 4.5359237), ("Payload,Tool mass,Fixture weight", "8,,3", 11),
        ("水平负载(kg)", "8", 8), ('"Нагрузка, кгс"', "8", 8), ("负载(斤)", "8", 4), ("负载", "8斤", 4),
        ("Payload", "max. 20", 20), ("Payload", "~20", 20), ("Payload", "ca.20", 20), ("Payload", "20kg以下", 20),
    ],
)  # fmt: skip
def test_everyday_payloads(columns, cells, kg):
    assert first(f"{MOTION},{columns}\nA,300,400,3,{cells}")["masses"] == [{"mass_kg": pytest.approx(kg)}]


@pytest.mark.parametrize(("heading", "newtons"), [("Fügekraft", 50), ("下压力/公斤", 50 * G)])
def test_everyday_pressing_forces(heading, newtons):
    (force,) = first(f"{H},{heading}\n{ROW},50")["forces"]
    assert (force["fx_n"], force["when"]) == (pytest.approx(-newtons), "dwell")


@pytest.mark.parametrize(
    ("columns", "cells"), [("Total mass,Gripper mass", "11,3"), ("Payload,Tool mass,Gripper mass", "11,8,3")]
)
def test_a_total_beside_its_parts_is_asked_about(columns, cells):
    data = f"{MOTION},{columns}\nA,300,400,3,{cells}".encode()
    assert "may be a total" in survey_axes(data).obstacles[0]
    choices = dict.fromkeys(columns.split(",")[1:], "ignore")
    assert read_axes(data, choices=choices).axes[0].application["masses"] == [{"mass_kg": 11}]


def test_a_second_word_for_the_payload_does_not_stop_the_file():
    axis = read_axes(f"{H},Zuladung\n{ROW},5".encode()).axes[0]
    assert (axis.problem, axis.not_counted) == ("", "Zuladung = 5")


def test_an_open_column_is_not_called_no_payload():
    assert "without one" not in " ".join(read_axes(f"{MOTION},Zork\n{ROW}".encode()).notes)


@pytest.mark.parametrize(
    ("cell", "mounting"),
    [("水平（壁掛）", "wall"), ("horizontal (wall)", "wall"), ("waagerecht über Kopf", "inverted"),
     ("горизонтально на боку", "wall"), ("Z senkrecht", "vertical"), ("vertical (wall)", "vertical")],
)  # fmt: skip
def test_a_mounting_in_several_words(cell, mounting):
    sheet = read_axes(f"{H},Mounting\n{ROW},{cell}".encode())
    assert sheet.axes[0].application["orientation"] == mounting and "is read as the mounting" in sheet.notes[0]


@pytest.mark.parametrize(
    "cells", ["min. 20,wall", "20kg以上,wall", "10~20,wall", "〃,wall", "8,not vertical", "8,horizontal/wall"]
)
def test_shorthand_with_two_readings_is_refused(cells):
    assert read_axes(f"{H},Mounting\nA,300,400,3,{cells}".encode()).axes[0].application is None


def test_a_ditto_mark_is_the_cell_above():
    sheet = read_axes(f"{H},Mounting\n{ROW},垂直\nB,300,400,3,同上,〃\nC,300,400,3,〃,同上".encode())
    assert sheet.axes[2].application == sheet.axes[0].application and "Rows 3, 4: a ditto mark" in sheet.notes[0]


@pytest.mark.parametrize(
    "headings",
    [
        "Acceleration time (ms),S-curve time,E-stop deceleration,Counterweight,Reduction ratio,Gearbox efficiency",
        "Beschleunigungszeit [ms],Ruckzeit,Not-Halt-Verzögerung,Gegengewicht,Übersetzung,Getriebewirkungsgrad",
        "加減速時間(ms),S字時間,非常停止減速度,カウンタウェイト,減速比,減速機効率",
        "加减速时间(ms),S曲线时间,急停减速度,配重,减速比,减速机效率",
        "가감속 시간(ms),저크 시간,비상정지 감속도,균형추,감속비,감속기 효율",
        "Время разгона (мс),Время рывка,Аварийное замедление,Противовес,Передаточное число,КПД редуктора",
    ],
    ids=["en", "de", "ja", "zh", "ko", "ru"],
)
def test_everyday_headings_of_the_drive(headings):
    found = first(f"Stroke,Speed,Payload,Mounting,{headings}\n300,100,8,vertical,200,50 ms,9,4,5,0.9")
    names = "ramp_time_s jerk_time_s emergency_deceleration_m_s2 counterweight_kg gear_ratio gear_efficiency"
    assert [found[name] for name in names.split()] == [0.2, 0.05, 9, 4, 5, 0.9]


@pytest.mark.parametrize("cells", ["2,0.9", "2:1,90 %", "i=2,90", "1/2,90%"])
def test_a_gear_as_people_write_it(cells):
    found = first(f"{H},Gear ratio,Gear efficiency\n{ROW},{cells}")
    assert (found["gear_ratio"], found["gear_efficiency"]) == (2, 0.9)


@pytest.mark.parametrize(("cell", "told"), [("1:5", None), ("2/3", None), ("0.2", 0.2)])
def test_a_ratio_with_two_readings_is_asked_about(cell, told):
    data = f"{H},Gear ratio\n{ROW},{cell}".encode()
    axis = read_axes(data).axes[0]
    assert (axis.problem, axis.not_counted) == ("", f"Gear ratio = {cell}")
    assert (read_axes(data, choices={"Gear ratio": "gear_ratio"}).axes[0].application or {}).get("gear_ratio") == told


def test_a_gears_inertia_and_the_makers_of_motors():
    found = first(f"{H},Gear ratio,Gearbox inertia (kg·m²),Motorhersteller\n{ROW},2,0.0002,Yaskawa")
    assert (found["gear_inertia_1e4_kgm2"], found["motor_makers"]) == (2, ["Yaskawa"])


def test_a_drives_column_that_does_not_fit_is_asked_about_and_stops_no_row():
    sheet = read_axes(f"{H},Counterweight\n{ROW},5".encode())
    assert (sheet.axes[0].problem, sheet.axes[0].not_counted) == ("", "Counterweight = 5")
    assert "level" in sheet.menus[-1].question and sheet.held_back
