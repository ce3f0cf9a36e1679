"""What is far over a limit is refused with its reason, by a process with little memory and little processor time."""

import json
import re
import struct
import subprocess
import sys
import time
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from app.formats.machine_form import machine_query
from app.formats.pictures import has_unsound_profile
from app.services import background
from app.settings import Settings
from app.web.app import create_app
from tests.desk_writes import CROSS_TABLE
from tests.pages import CODE, Page, ready_to_quote, sign_in
from tests.sample_pictures import chunk, jpeg, png, png_with_profile
from tests.support import TRANSFER, TRANSFER_QUERY
from tests.test_motor_lists import HEAD, OWN

MEMORY_BYTES = 200_000_000
"""On top of what the started app has. The stacks of threads count too, as does the client."""
PROCESSOR_S = 10
"""For each refusal. Each takes a small part of that, so this stops only work that grows with the input."""


def png_that_claims(width, height):
    return png()[:8] + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)) + png()[33:]


def sent(client, path, files=None, to="", **changes):
    return client.post(to or path, data=Page(client.get(path)).form(to or path, changes), files=files)


def logo(content):
    return lambda client: sent(client, "/company", {"file": ("logo.png", content())})


def machine(**changes):
    return lambda client: client.post("/api/v1/machines", json=CROSS_TABLE.given() | changes)


def machine_form(name):
    rows = "&".join(f"{name.format(number)}=1" for number in range(1, 3000))
    return lambda client: client.get("/machine", params=f"{machine_query(CROSS_TABLE)}&{rows}")


def motors(count):
    rows = [HEAD, *(OWN.replace("AC-100", f"AC-{number}") for number in range(count))]
    return lambda client: sent(client, "/motors", {"file": ("m.csv", "\n".join(rows).encode())}, "/motors/preview")


def curve(count):
    points = "\n".join(f"{rpm} 1" for rpm in range(count))
    page = f"/sheet/{CODE}?{TRANSFER_QUERY}&motor=Mine"
    return lambda client: client.post(
        "/sheet",
        data=Page(client.get(page)).form("/sheet", motor_stepper_pull_out=points),
        headers={"HX-Request": "true"},
    )


def curve_in_json(client):
    points = [{"rpm": rpm, "torque_nm": 1} for rpm in range(25_000)]
    motor = {"stepper": {"rotor_inertia_1e4_kgm2": 0.3, "pull_out": points}}
    return client.post("/api/v1/evaluations", json={"application": TRANSFER, "order_code": CODE, "motor": motor})


def draft(lines, **changes):
    def request(client):
        path = sent(client, "/quotes/new", text=f"{CODE}\n" * lines).headers["location"]
        return sent(client, path, action="save", **changes)

    return request


AXIS = CROSS_TABLE.given()["axes"][0]
MOVES = {"along": "+X", "facing": "+Z", "moves": [{"distance_mm": 1, "move_time_s": 1}] * 20_000}
REFUSED = {
    "logo bytes": (logo(lambda: png() + bytes(11_000_000)), "larger than 500 kb"),
    "PNG pixels": (logo(lambda: png_that_claims(60_000, 60_000)), "neither side may have more than 3,000"),
    "JPEG pixels": (logo(lambda: jpeg(65_000)), "neither side may have more than 3,000"),
    "PNG colour profile": (logo(lambda: png_with_profile(100_000)), "logo is damaged"),
    "pasted lines": (lambda client: sent(client, "/quotes/new", text="K\n" * 200_000), "at most 500 lines"),
    "pasted line": (lambda client: sent(client, "/quotes/new", text="KR" + "(" * 300_000), "line is too long"),
    "axes": (machine(axes=[AXIS] * 5000), "at most 3"),
    "masses": (machine(masses=[{}] * 200_000), "at most 50"),
    "forces": (machine(forces=[{}] * 200_000), "at most 10"),
    "moves": (machine(axes=[MOVES]), "at most 200"),
    "axes in a link": (machine_form("axes.{}.z_mm"), "no room for more than 3 rows"),
    "masses in a link": (machine_form("masses.{}.z_mm"), "no room for more than 50 rows"),
    "motors": (motors(9000), "at most 500 motors"),
    "curve text": (curve(50_000), "at most 30 points"),
    "curve points": (curve(31), "2 to 30 points"),
    "curve in JSON": (curve_in_json, "at most 30"),
    "free lines": (draft(1, **{f"extras.{number}.name": "A" for number in range(6000)}), "at most 100 free lines"),
    "model numbers in a draft": (draft(500, add=CODE), "at most 500 model numbers"),
}


def answers(url):
    import resource

    background.SMALL_BYTES = MEMORY_BYTES  # A file is read in this process, where its time is counted.
    with TestClient(create_app(Settings(url)), follow_redirects=False) as client:
        sign_in(client)
        ready_to_quote(client.app.state.installation)
        started = 1024 * int(re.search(r"VmData:\s*(\d+)", Path("/proc/self/status").read_text())[1])
        resource.setrlimit(resource.RLIMIT_DATA, (started + MEMORY_BYTES,) * 2)
        for name, (request, words) in REFUSED.items():
            allowed = round(time.process_time()) + PROCESSOR_S
            resource.setrlimit(resource.RLIMIT_CPU, (allowed, resource.getrlimit(resource.RLIMIT_CPU)[1]))
            yield name, words in request(client).text.lower()


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems do not enforce the limit on memory.")
def test_each_limit_is_refused_under_a_cap_on_memory(sqlite_url, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    done = subprocess.run([sys.executable, "-m", __name__, sqlite_url], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == dict.fromkeys(REFUSED, True)


@pytest.mark.parametrize(("kilobytes", "unsound"), [(3, False), (2000, False), (2001, True)])
def test_a_colour_profile_may_unpack_to_2_mb(kilobytes, unsound):
    assert has_unsound_profile(png_with_profile(kilobytes)) is unsound


if __name__ == "__main__":
    print(json.dumps(dict(answers(sys.argv[1]))))
