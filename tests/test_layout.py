"""Imports point one way, and a built wheel holds all that the program needs."""

import ast
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parent.parent
LAYERS = {
    "settings": -2, "i18n": -1, "errors": 0, "catalogue": 1, "sizing": 2, "storage": 3, "formats": 3,
    "drawings": 3.5, "services": 4, "web": 5, "commands": 6, "cli": 7,
}  # fmt: skip


def imports(part):
    files = (ROOT / "app" / part).rglob("*.py") if (ROOT / "app" / part).is_dir() else [ROOT / "app" / f"{part}.py"]
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))]
    plain = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    return plain | {node.module for node in nodes if isinstance(node, ast.ImportFrom)}


@pytest.mark.parametrize("part", LAYERS)
def test_imports_point_one_way(part):
    used = {name.split(".")[1] for name in imports(part) if name.startswith("app.")} - {part}
    assert {name for name in used if LAYERS[name] >= LAYERS[part]} == set()


def test_the_method_has_no_web_and_no_database():
    assert {name.split(".")[0] for name in imports("sizing")}.isdisjoint(
        {"fastapi", "starlette", "sqlalchemy", "os", "io"}
    )


def test_the_wheel_holds_the_pages_the_migrations_and_the_data(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    files = [
        path
        for folder in ("app", "templates", "static", "migrations")
        for path in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in path.parts
    ]
    wanted = {"app/" + path.relative_to(ROOT).as_posix().removeprefix("app/") for path in files}
    assert wanted <= set(zipfile.ZipFile(wheel).namelist())


def test_the_batchs_process_loads_no_database_and_no_sales_desk():
    modules = "app.services.background, app.services.batch, app.formats.axis_sheet, app.web.batch_result"
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "app.sizing.leaders" in loaded and not {"sqlalchemy", "app.services.quotes", "fastapi"} & set(loaded)
