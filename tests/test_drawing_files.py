"""An actuator's drawing and CAD files, from the API and from the command."""

from xml.etree import ElementTree

import pytest

from app.cli import main

CODE = "SKR3310A-0195-0-00AQ"
FILES = [
    ("svg", "image/svg+xml", b"<svg"),
    ("dxf", "image/vnd.dxf", b"RAIL_HOLES"),
    ("step", "model/step", b"ISO-10303-21;"),
]


@pytest.fixture
def command(sqlite_url, tmp_path, monkeypatch):
    monkeypatch.setenv("ACTUATOR_DATABASE_URL", sqlite_url)
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: main(["drawing", *arguments])


@pytest.mark.parametrize(("kind", "media_type", "mark"), FILES)
def test_the_api_gives_each_kind_with_its_type_and_name(client, kind, media_type, mark):
    response = client.get(f"/api/v1/drawings/{CODE.lower()}.{kind}")
    assert response.headers["content-type"] == media_type and mark in response.content
    assert response.headers["content-disposition"].endswith(f'filename="{CODE}.{kind}"')
    described = client.get("/openapi.json").json()["paths"]["/api/v1/drawings/{order_code}.{kind}"]
    assert media_type in described["get"]["responses"]["200"]["content"]


def test_the_svg_stands_alone_and_needs_nothing_that_the_security_policy_forbids(client):
    response = client.get(f"/api/v1/drawings/{CODE}.svg")
    root = ElementTree.fromstring(response.content)
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert "default-src 'none'" in response.headers["content-security-policy"]
    names = {name.rpartition("}")[2] for element in root.iter() for name in (element.tag, *element.attrib)}
    assert names.isdisjoint({"script", "style", "foreignObject", "image"})
    assert client.get(f"/api/v1/drawings/{CODE}.svg?units=in").content != response.content


@pytest.mark.parametrize(
    ("name", "field", "cause"),
    [
        ("SKR3310A-0200-0-00A0.step", "order_code", "195"),
        ("SKR3310A.step", "order_code", "not complete"),
        (f"{CODE}.iges", "kind", "step"),
    ],
)
def test_the_api_names_the_cause_of_a_refusal(client, name, field, cause):
    response = client.get(f"/api/v1/drawings/{name}")
    (detail,) = response.json()["detail"]
    assert (response.status_code, detail["loc"]) == (422, ["path", field]) and cause in detail["msg"]


@pytest.mark.parametrize(("ending", "_type", "mark"), [*FILES, ("STP", "", b"ISO-10303-21;")])
def test_the_command_goes_by_the_files_ending(command, tmp_path, ending, _type, mark):
    assert command(CODE, "-o", f"a.{ending}") == 0 and mark in (tmp_path / f"a.{ending}").read_bytes()


@pytest.mark.parametrize(("code", "name", "cause"), [(CODE, "a.pdf", ".step"), ("SKR33", "a.step", "not complete")])
def test_the_command_writes_nothing_for_bad_input(command, tmp_path, capsys, code, name, cause):
    assert command(code, "-o", name) == 2 and cause in capsys.readouterr().err and not (tmp_path / name).exists()
