"""A light HTTP client and the requests that the benchmark sends. A heavy client would hide the server's time."""

import gzip
import http.client
import json
import socket
import time
from pathlib import Path
from statistics import median

from app.formats.address import query_for
from app.sizing.application import Application

MEGABYTE = 1e6


def request(path, body=b"", headers=()):
    lines = [f"{'POST' if body else 'GET'} {path} HTTP/1.1", "Host: 127.0.0.1", "Accept-Encoding: gzip", *headers]
    return "\r\n".join([*lines, f"Content-Length: {len(body)}", "", ""]).encode() + body


def posted(path, data):
    return request(path, json.dumps(data).encode(), ["Content-Type: application/json"])


def addressed(path, job, headers=()):
    return request(f"{path}?{query_for(Application.model_validate(job))}", headers=headers)


def unzipped(body):
    return gzip.decompress(body) if body.startswith(b"\x1f\x8b") else body


class Connection:
    """One keep-alive connection, which accepts gzip as a browser does."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=120)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def send(self, raw):
        """The seconds of the round trip, and the body as it came over the wire."""
        began = time.perf_counter()
        self.socket.sendall(raw)
        response = http.client.HTTPResponse(self.socket)
        response.begin()
        body = response.read()
        seconds = time.perf_counter() - began
        if response.status != 200:
            raise RuntimeError(f"Status {response.status}: {unzipped(body)[:300]}")
        return seconds, body

    def medians(self, blocks=30, **kinds):
        """The kinds take turns in blocks, so that a drift in the machine's speed hits all alike."""
        times = {name: [] for name in kinds}
        for requests in kinds.values():
            self.send(requests.pop())
        for block in range(blocks):
            for name, requests in kinds.items():
                times[name] += [self.send(raw)[0] for raw in requests[block::blocks]]
        return {name: median(seconds) for name, seconds in times.items()}


def peak_megabytes(pid, with_children=False):
    """The most resident memory so far. Needs Linux; elsewhere it is NaN."""
    status = Path(f"/proc/{pid}/status")
    if not status.exists():
        return float("nan")
    own = int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / MEGABYTE
    children = [child for task in Path(f"/proc/{pid}/task").glob("*/children") for child in task.read_text().split()]
    return own + sum(peak_megabytes(child) for child in children if with_children)


def report(name, value, unit, at_most=None, at_least=None, detail=""):
    met = value <= at_most if at_most is not None else value >= at_least
    target = f"≤ {at_most:g}" if at_most is not None else f"≥ {at_least:g}"
    print(f"{name:<52}{value:>9.3g} {unit:<7}{target:<8}{'met' if met else 'MISSED':<8}{detail}", flush=True)
    return met
