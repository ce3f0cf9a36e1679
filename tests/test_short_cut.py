"""The short cut answers as the routes do, and leaves them what must be refused."""

import asyncio
import json

import pytest
from fastapi import APIRouter

from app.formats.address import parse_query
from tests.support import TRANSFER, TRANSFER_QUERY

FORM = dict(parse_query(TRANSFER_QUERY))
TWO_TYPES = [("Content-Type", "text/plain"), ("Content-Type", "application/json")]
SOUND = {
    "api": ("POST", "/api/v1/selections", {"json": TRANSFER}),
    "link": ("GET", f"/?{TRANSFER_QUERY}", {}),
    "typing": ("POST", "/", {"data": FORM, "headers": {"HX-Request": "true"}}),
    "form": ("POST", "/", {"data": FORM, "follow_redirects": False}),
}
REFUSED = {
    "speed": ("POST", "/api/v1/selections", {"json": TRANSFER | {"speed_mm_s": -1}}),
    "maker": ("POST", "/api/v1/selections", {"json": TRANSFER | {"motor_makers": ["Nobody"]}}),
    "types": ("POST", "/api/v1/selections", {"json": TRANSFER, "headers": TWO_TYPES}),
    "link": ("GET", "/?" + "a=1&" * 9000, {}),
    "form": ("POST", "/", {"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}),
}


def answer(client, method, link, options):
    response = client.request(method, link, **options)
    return response.status_code, response.headers, response.text


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_request_gets_its_routes_answer_without_routing(client, monkeypatch, name):
    with monkeypatch.context() as patch:
        patch.setattr(APIRouter, "matches", None)
        quick = answer(client, *SOUND[name])
    monkeypatch.setattr("app.web.short_cut._endpoint", lambda _scope: None)
    assert quick == answer(client, *SOUND[name]) and quick[0] < 400


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_is_its_routes(client, monkeypatch, name):
    quick = answer(client, *REFUSED[name])
    monkeypatch.setattr("app.web.short_cut._endpoint", lambda _scope: None)
    assert quick == answer(client, *REFUSED[name]) and 400 <= quick[0] < 500


@pytest.mark.parametrize(("speed", "status"), [(400, 200), (-1, 422), (None, None)])
def test_a_body_may_come_in_pieces_or_break_off(client, caplog, speed, status):
    body = json.dumps(TRANSFER | {"speed_mm_s": speed}).encode()
    rest = {"type": "http.request", "body": body[20:]} if status else {"type": "http.disconnect"}
    messages, sent = [rest, {"type": "http.request", "body": body[:20], "more_body": True}], []
    scope = {"type": "http", "method": "POST", "scheme": "http", "path": "/api/v1/selections", "query_string": b""}

    async def receive():
        return messages.pop()

    async def send(message):
        sent.append(message)

    asyncio.run(client.app(scope | {"headers": [(b"content-type", b"application/json")]}, receive, send))
    assert [message["status"] for message in sent if "status" in message] == ([status] if status else [])
    assert (b'"speed_mm_s"' in b"".join(message.get("body", b"") for message in sent)) == (status == 422)
    assert not caplog.records
