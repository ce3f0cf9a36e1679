"""Starts a server with one worker on loopback, and measures it. No two requests hold the same application."""

import json
import os
import platform
import random
import re
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from statistics import median, quantiles

from app.formats.machine_form import machine_query
from app.i18n import LANGUAGES
from app.services import accounts, projects
from app.services.installation import Installation
from app.services.quotes.lifecycle import create_quote
from app.settings import Settings
from app.sizing.application import Application
from app.sizing.machines.model import Machine
from app.sizing.ranking import rank
from app.storage import tables
from tests.benchmark.prices import signed_in_selector
from tests.benchmark.probe import Connection, addressed, peak_megabytes, posted, report, request, unzipped
from tests.support import TRANSFER, Server, axes_csv, cycle, plain_job

rng = random.Random(1)
USERS = 16


def picks(catalogue, count):
    """Applications, each with its smallest unit."""
    while count:
        job = plain_job(rng)
        if smallest := rank(catalogue, Application.model_validate(job)).smallest:
            count -= 1
            yield job, smallest.unit.code.text


def round_trips(server, catalogue):
    def cycles(moves):
        return [
            posted("/api/v1/selections", {"moves": cycle(rng, moves), "masses": plain_job(rng)["masses"]})
            for _ in range(41)
        ]

    times = Connection(server.port).medians(
        health=[request("/healthz")] * 2001,
        ranking=[posted("/api/v1/selections", plain_job(rng)) for _ in range(501)],
        page=[addressed("/", plain_job(rng)) for _ in range(301)],
        sheet=[addressed(f"/sheet/{code}", job) for job, code in picks(catalogue, 101)],
    )
    times |= Connection(server.port).medians(
        pdf=[posted("/api/v1/reports", {"application": job, "order_code": code}) for job, code in picks(catalogue, 31)],
        short=cycles(20),
        long=cycles(200),
    )
    health = times["health"]
    print(f"/healthz takes {health * 1000:.3f} ms")
    for name, kind, target in (
        ("Ranking through the API", "ranking", 5.5),
        ("Selector page", "page", 16),
        ("Calculation page", "sheet", 45),
    ):
        yield report(f"{name} ÷ /healthz", times[kind] / health, "×", target, detail=f"{times[kind] * 1000:.2f} ms")
    yield report("PDF report", times["pdf"], "s", 0.5, detail=f"{times['pdf'] / health:.0f} × /healthz")
    yield report(
        "200 moves ÷ 20 moves", times["long"] / times["short"], "×", 12, detail=f"{times['long'] * 1000:.1f} ms"
    )


def languages(server):
    """The differences are small beside the machine's drift, so the languages take short turns."""

    def pages(code):
        return [addressed("/", plain_job(rng), [f"Accept-Language: {code}"]) for _ in range(601)]

    times = Connection(server.port).medians(200, **{code: pages(code) for code in LANGUAGES})
    english = times.pop("en")
    detail = ", ".join(f"{code} {seconds / english:.2f}" for code, seconds in times.items())
    yield report("Translated selector page ÷ English", max(times.values()) / english, "×", 1.1, detail=detail)


def three_axes():
    def motion(longest):
        stroke, speed = rng.randrange(50, longest), rng.randrange(100, 500)
        return {"stroke_mm": stroke, "speed_mm_s": speed, "acceleration_m_s2": rng.randrange(10, 50) / 10}

    axes = [
        motion(600) | {"along": "+X", "facing": "+Z"},
        motion(300) | {"along": "+Y", "facing": "+X", "held_at": "motor_end", "z_mm": 60, "bracket_kg": 0.5},
        motion(150) | {"along": "-Z", "facing": "+X", "held_at": "middle", "x_mm": 10, "bracket_kg": 0.2},
    ]
    return {"axes": axes, "masses": [{"mass_kg": rng.randrange(5, 40) / 10, "x_mm": 30}]}


def machines(server):
    times = Connection(server.port).medians(
        health=[request("/healthz")] * 2001,
        api=[posted("/api/v1/machines", three_axes()) for _ in range(201)],
        page=[request(f"/machine?{machine_query(Machine.model_validate(three_axes()))}") for _ in range(101)],
    )
    for name, kind, target in ("Three-axis machine through the API", "api", 40), ("Machine page", "page", 80):
        ratio = times[kind] / times["health"]
        yield report(f"{name} ÷ /healthz", ratio, "×", target, detail=f"{times[kind] * 1000:.2f} ms")


def drawings(server, catalogue):
    codes = [code for _job, code in picks(catalogue, 31)]
    files = {kind: [request(f"/api/v1/drawings/{code}.{kind}") for code in codes] for kind in ("svg", "dxf", "step")}
    for kind, seconds in Connection(server.port).medians(**files).items():
        yield report(f"Drawing as {kind.upper()}", seconds, "s", 0.5, detail=f"{seconds * 1000:.1f} ms")


def memory(server, catalogue):
    """After all that went before, and reports that need the Japanese and Chinese font."""
    connection = Connection(server.port)
    for (job, code), language in zip(picks(catalogue, 2), ("ja", "zh"), strict=True):
        connection.send(posted("/api/v1/reports", {"application": job, "order_code": code, "language": language}))
    both = f"{peak_megabytes(server.process.pid, True):.0f} MB with the typesetter"
    yield report("Worker's peak memory", peak_megabytes(server.process.pid), "MB", 200, detail=both)


def largest_report(server):
    """On a worker of its own."""
    job = {
        "moves": cycle(rng, 200),
        "masses": [{"mass_kg": 0.1, "z_mm": mm} for mm in range(50)],
        "forces": [{"fx_n": 1, "z_mm": mm} for mm in range(50)],
    }
    raw = posted("/api/v1/reports", {"application": job, "order_code": "KR5520A-1200-0-00A0"})
    seconds = Connection(server.port).send(raw)[0]
    megabytes = peak_megabytes(server.process.pid, True)
    yield report("Largest report: memory with the typesetter", megabytes, "MB", 250, detail=f"{seconds:.1f} s")


def first_load(server):
    connection = Connection(server.port)
    page = connection.send(request("/"))[1]
    assets = re.findall(r'"(/static/[^"]+)"', unzipped(page).decode())
    size = len(page) + sum(len(connection.send(request(path))[1]) for path in assets)
    yield report("First page load, bodies on the wire", size / 1000, "kB", 150)


def upload(count):
    head = b'--b\r\nContent-Disposition: form-data; name="file"; filename="axes.csv"\r\n\r\n'
    return request(
        "/batch", head + axes_csv(rng, count) + b"\r\n--b--\r\n", ["Content-Type: multipart/form-data; boundary=b"]
    )


def batches(server):
    """On a worker of its own, so that the memory is the batch's."""
    connection = Connection(server.port)
    connection.send(upload(200))
    small, large = (median(connection.send(upload(count))[0] for _ in range(3)) for count in (500, 5000))
    yield report("Batch: 5,000 rows ÷ 500 rows", large / small, "×", 12, detail=f"{large:.1f} s")
    health = connection.medians(health=[request("/healthz")] * 2001)["health"]
    yield report("Batch: one row ÷ /healthz", large / 5000 / health, "×", 2, detail=f"{5000 / large:.0f} rows a second")
    yield report("Batch: peak memory of both processes", peak_megabytes(server.process.pid, True), "MB", 300)


def crowd(server, work):
    """Each user sends the next ranking as soon as the last is answered. Returns the times and the wrong answers."""

    def user(jobs):
        connection = Connection(server.port)
        return [(*connection.send(raw), expected) for raw, expected in jobs]

    with ThreadPoolExecutor(USERS) as pool:
        answers = [answer for done in pool.map(user, [work[n::USERS] for n in range(USERS)]) for answer in done]
    wrong = sum(
        [c["order_code"] for c in json.loads(unzipped(body))["candidates"]] != codes for _, body, codes in answers
    )
    return [seconds for seconds, _, _ in answers], wrong


def under_load(server, catalogue):
    def work():
        jobs = [plain_job(rng) for _ in range(USERS * 120)]
        ranked = (rank(catalogue, Application.model_validate(job)).candidates for job in jobs)
        return [
            (posted("/api/v1/selections", job), [o.unit.code.text for o in found])
            for job, found in zip(jobs, ranked, strict=True)
        ]

    quiet, wrong = crowd(server, work())
    yield report(
        "16 users: p99 ÷ median",
        quantiles(quiet, n=100)[-1] / median(quiet),
        "×",
        5,
        detail=f"{median(quiet) * 1000:.0f} ms",
    )
    jobs, big, done = work(), upload(10_000), threading.Event()
    Connection(server.port).send(upload(200))  # Starts the batch's process.
    reports = [
        posted("/api/v1/reports", {"application": job, "order_code": code}) for job, code in picks(catalogue, 400)
    ]

    def print_reports():
        connection = Connection(server.port)
        while reports and not done.is_set():
            connection.send(reports.pop())

    with ThreadPoolExecutor(2) as pool:
        batch, printing = pool.submit(Connection(server.port).send, big), pool.submit(print_reports)
        done.wait(1.5)
        busy, also_wrong = crowd(server, jobs)
        overlapped = not batch.done()
        done.set()
        batch.result(), printing.result()
    detail = f"{400 - len(reports)} PDFs; the batch {'ran throughout' if overlapped else 'ended early'}"
    yield report(
        "16 users with a 10,000-row batch and PDFs ÷ without", median(busy) / median(quiet), "×", 3, detail=detail
    )
    yield report("16 users with them: p99 ÷ median", quantiles(busy, n=100)[-1] / median(busy), "×", 5)
    yield report("Wrong answers under load", wrong + also_wrong, "", 0)


def lists(server, database):
    accounts.add_user(database, "bench", "a long password")
    cookie = [f"Cookie: selector_session={accounts.sign_in(database, 'bench', 'a long password', '')}"]
    axis = projects.Axis(name="X", application=TRANSFER, order_code="KR3310A-0300-0-00A0")
    create_quote(
        database, projects.save_axes(database, projects.Details(customer="Customer"), [axis], "bench"), "bench"
    )
    times, count = [], 1
    for target in 1000, 10_000:
        with database.write() as connection:
            for table in tables.projects, tables.quotes:
                row = dict(connection.execute(table.select().limit(1)).mappings().one())
                connection.execute(
                    table.insert(), [row | {"id": n + 1, "customer": f"Customer {n}"} for n in range(count, target)]
                )
        count = target
        pages = {name: [request(f"/{name}", headers=cookie)] * 201 for name in ("projects", "quotes")}
        times.append(Connection(server.port).medians(**pages))
    for name, seconds in times[1].items():
        yield report(
            f"List of {name}: 10,000 ÷ 1,000", seconds / times[0][name], "×", 2, detail=f"{seconds * 1000:.1f} ms"
        )


def main():
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        url = f"sqlite:///{folder}/bench.db"
        with closing(Installation.open(Settings(url))) as installation, Server(url, Path(folder) / "log") as server:
            met = [
                report("Start-up to first answer", server.start_up_s, "s", 2),
                *first_load(server),
                *round_trips(server, installation.catalogue),
                *languages(server),
                *machines(server),
                *drawings(server, installation.catalogue),
                *memory(server, installation.catalogue),
                *under_load(server, installation.catalogue),
                *signed_in_selector(server, installation),
                *lists(server, installation.database),
            ]
        for alone in batches, largest_report:
            with Server(url, Path(folder) / "log") as server:
                met += alone(server)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
