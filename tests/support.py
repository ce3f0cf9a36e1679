"""Example data, random applications and a real server, for the tests and the benchmark."""

import csv
import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

DATA = Path(__file__).parent / "data"
COMMAND = [sys.executable, "-m", "app.cli"]
TRANSFER = {
    "stroke_mm": 300,
    "speed_mm_s": 400,
    "acceleration_m_s2": 3,
    "masses": [{"mass_kg": 8, "y_mm": 20, "z_mm": 60}],
}
TRANSFER_QUERY = "stroke_mm=300&speed_mm_s=400&acceleration_m_s2=3&mass_kg=8&y_mm=20&z_mm=60"


def json_lines(name):
    return [json.loads(line) for line in (DATA / name).read_text(encoding="utf-8").splitlines()]


def csv_rows(name):
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def plain_job(rng):
    """A short-form application of the kind that users enter."""
    return {
        "orientation": rng.choice(["horizontal", "horizontal", "vertical", "wall", "inverted"]),
        "stroke_mm": rng.randint(40, 900),
        "speed_mm_s": rng.randint(50, 700),
        "acceleration_m_s2": round(rng.uniform(0.5, 6), 1),
        "masses": [
            {"mass_kg": round(rng.uniform(0.5, 25), 1), "y_mm": rng.randint(-40, 40), "z_mm": rng.randint(0, 90)}
        ],
    }


def cycle(rng, count):
    """`count` moves, an even number, that end where they began."""
    distances = [sign * length for length in (rng.randint(10, 300) for _ in range(count // 2)) for sign in (1, -1)]
    return [
        {
            "distance_mm": d,
            "speed_mm_s": rng.randint(50, 600),
            "acceleration_m_s2": rng.randint(1, 8),
            "dwell_s": rng.choice([0, 0.5]),
        }
        for d in distances
    ]


def varied_job(rng):
    """Any mounting, motion, loads and fitting."""
    job = plain_job(rng)
    count = 2
    if (kind := rng.random()) < 0.5:
        del job["speed_mm_s"], job["acceleration_m_s2"]
        if kind < 0.2:
            job["move_time_s"] = round(rng.uniform(0.4, 4), 2)
        else:
            count = rng.choice([2, 4, 6])
            del job["stroke_mm"]
            job["moves"] = cycle(rng, count)

    def load():
        moves = {"moves": sorted(rng.sample(range(1, count + 1), rng.randint(1, count)))} if rng.random() < 0.4 else {}
        return {f"{axis}_mm": rng.randint(-90, 90) for axis in "xyz"} | moves

    job["masses"] = [load() | {"mass_kg": round(rng.uniform(0.2, 15), 2)} for _ in range(rng.randint(1, 3))]
    job["forces"] = [
        load()
        | {name: rng.randint(-150, 150) for name in ("fx_n", "fy_n", "fz_n")}
        | {name: rng.randint(-4, 4) for name in ("mx_nm", "my_nm", "mz_nm")}
        | {"when": rng.choice(["always", "moving", "dwell"])}
        for _ in range(rng.choice([0, 0, 1, 2]))
    ]
    if job["orientation"] != "vertical" and rng.random() < 0.3:
        job["incline_deg"] = rng.randint(-80, 80)
    extras = [
        {},
        {},
        {"protection": "cover"},
        {"protection": "bellows"},
        {"lubricator": "QZ"},
        {"min_life_hours": 20000},
    ]
    return job | rng.choice(extras) | {"drag_n": rng.choice([0, 12])}


def axes_csv(rng, count):
    lines = ["name,orientation,stroke_mm,speed_mm_s,acceleration_m_s2,mass_kg,y_mm,z_mm"]
    for number in range(count):
        *motion, masses = plain_job(rng).values()
        lines.append(",".join(map(str, [f"Axis {number}", *motion, *masses[0].values()])))
    return "\n".join(lines).encode()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    """`actuator-selector serve` on a free port of this machine. Its output goes to `log`."""

    def __init__(self, database_url, log, *options):
        self.port, self.log = free_port(), Path(log)
        self.url = f"http://127.0.0.1:{self.port}"
        began = time.perf_counter()
        with self.log.open("wb") as output:
            self.process = subprocess.Popen(
                [*COMMAND, "serve", "--port", str(self.port), *options],
                stdout=output,
                stderr=output,
                env=os.environ | {"ACTUATOR_DATABASE_URL": database_url, "ACTUATOR_PUBLIC_URL": ""},
                start_new_session=True,
            )
        while not self._answers():
            if self.process.poll() is not None or time.perf_counter() - began > 90:
                self.process.kill()
                raise RuntimeError(f"The server did not start:\n{self.log.read_text(encoding='utf-8')}")
            time.sleep(0.01)
        self.start_up_s = time.perf_counter() - began

    def _answers(self):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()

    def wait_for_workers(self, count):
        deadline = time.monotonic() + 60
        while self.log.read_text(encoding="utf-8").count("startup complete") < count:
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def kill(self):
        """Without warning, as a crash would."""
        if hasattr(os, "killpg"):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.process.terminate()
            self.process.wait(30)


def every_price_item(catalogue):
    """Each base actuator, and each grade and housing."""
    models = catalogue.models.values()
    bases = [f"{model.name}-{s.stroke_mm:04}" for model in models for s in catalogue.strokes(model, "standard")]
    housings = sorted({f"housing {row.code}" for row in catalogue.tables.housings} - {"housing A0"})
    return [*bases, "grade H", "grade P", *housings]
