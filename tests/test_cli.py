"""The command line: output, exit status, and no traceback."""

import csv
import io
import json
import socket

import httpx
import pytest
from sqlalchemy.exc import OperationalError

from app.cli import main
from app.commands import serving
from tests.pages import CODE, PASSWORD, pdf_pages
from tests.support import DATA, TRANSFER, Server


@pytest.fixture
def run(sqlite_url, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", sqlite_url)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return run


def test_select_prints_a_table_or_the_apis_json(run, client):
    status, out, _ = run("select", "-", stdin=json.dumps(TRANSFER))
    assert status == 0 and out.splitlines()[3].startswith("KR30H06C-0320-0-00A0")
    assert out.splitlines()[3].split()[-4:] == ["SGM7J-A5", "4,000", "rpm", "KR30H06C-0320-0-00AQ"]
    assert (
        json.loads(run("select", "-", "--json", stdin=json.dumps(TRANSFER))[1])
        == client.post("/api/v1/selections", json=TRANSFER).json()
    )


def test_nothing_fits_is_status_1_with_a_way_forward(run):
    status, out, _ = run("select", "-", stdin=json.dumps(TRANSFER | {"stroke_mm": 5000}))
    assert status == 1 and "would pass: Shorten the stroke" in out


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["select", "-"], json.dumps(TRANSFER | {"stroke_mm": -1}), "stroke_mm: Must be greater than zero"),
        (["select", "-"], json.dumps(TRANSFER | {"motor_makers": ["Yaskava"]}), "motor_makers: “Yaskava” is not"),
        (["select", "-"], "{", "not valid JSON"),
        (["select", "missing.json"], "", "missing.json"),
        (["decode", "KR3310A-0210-0-00A0"], "", "200 and 300"),
        (["report", "-", "KR33", "-o", "r.pdf"], json.dumps(TRANSFER), "not complete"),
        (["batch", "-"], "%PDF-1.7", "a PDF"),
        (["batch", "-", "-o", "result.txt"], "", ".csv or .xlsx"),
        (["user", "add", "someone"], "short", "10 to 200 characters"),
        (["user", "passwd", "nobody"], PASSWORD, "no user nobody"),
        (["restore", DATA / "axes.csv"], "", "not a backup"),
    ],
)
def test_bad_input_is_status_2_with_the_cause(run, arguments, stdin, cause):
    status, out, err = run(*arguments, stdin=stdin)
    assert (status, out) == (2, "") and cause in err


def test_report_and_decode(run, tmp_path):
    assert run("report", "-", CODE, "-o", "r.pdf", "--motor", "HG-KR13", stdin=json.dumps(TRANSFER))[0] == 0
    assert "HG-KR13" in pdf_pages((tmp_path / "r.pdf").read_bytes())[0]
    assert run("decode", "KR33", "10", "A+150LP0-1B5H")[1].startswith("KR3310A-0050-P0-1BAQ\n")


def test_batch_writes_csv_to_standard_output_and_is_status_1_for_a_bad_row(run):
    axes = (DATA / "axes.csv").read_text()
    status, out, _ = run("batch", DATA / "axes.csv")
    assert status == 0 and next(csv.DictReader(io.StringIO(out)))["order_code"] == "KR30H06C-0320-0-00A0"
    status, out, err = run("batch", "-", stdin=axes.replace(",450,", ",far,"))
    assert status == 1 and len(out.splitlines()) == 6 and "Row 3, column “stroke_mm”" in err


def test_users_backup_and_restore(run):
    assert "an admin" in run("user", "add", "first", stdin=PASSWORD)[1]
    assert run("backup", "saved.db")[0] == 0
    assert "a member" in run("user", "add", "second", stdin=PASSWORD)[1]
    assert run("user", "passwd", "second", stdin=PASSWORD)[0] == run("restore", "saved.db")[0] == 0
    assert [run("user", "disable", name)[0] for name in ("first", "second")] == [0, 2]


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = run("serve", "--port", taken.getsockname()[1])
    assert status == 2 and "another --port" in err


def test_the_access_log_holds_no_query_or_password(sqlite_url, tmp_path):
    with (
        Server(sqlite_url, tmp_path / "log", "--access-log") as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
    ):
        client.get("/?masses.1.name=Confidential")
        client.post("/login", data={"username": "Confidential", "password": "Confidential"})
    log = server.log.read_text()
    assert "POST /login" in log and "Confidential" not in log


def test_a_pressing_force_without_a_dwell_is_named_in_the_result_and_on_the_terminal(run):
    head = "stroke_mm,speed_mm_s,acceleration_m_s2,mass_kg,press_force_n,dwell_s"
    code, out, err = run("batch", "-", stdin=f"{head}\n100,100,1,2,500,0\n100,100,1,2,500,2\n")
    assert (code, ["no dwell is given" in line for line in out.splitlines()[1:]]) == (0, [True, False])
    job = TRANSFER | {"forces": [{"fx_n": 500, "when": "dwell"}]}
    assert "no dwell is given" in err and "no dwell is given" in run("select", "-", stdin=json.dumps(job))[2]


def test_a_worker_whose_database_is_gone_says_so_and_waits_before_it_is_replaced(monkeypatch, capsys):
    def gone():
        raise OperationalError("connect", None, Exception("the server is not running\nmore"))

    waits = []
    monkeypatch.setattr(serving, "worker_app", gone)
    monkeypatch.setattr(serving.time, "sleep", waits.append)
    with pytest.raises(SystemExit):
        serving.supervised_app()
    assert waits == [5] and capsys.readouterr().err.endswith("tries again in 5 s: the server is not running\n")
