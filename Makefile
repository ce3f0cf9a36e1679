# Each target makes its own virtual environment, so a fresh clone needs only Python 3.11 or newer, and make.
PYTHON ?= python3
# Tests wait for browsers and servers, so one process more than there are cores keeps them busy.
WORKERS ?= $(shell $(PYTHON) -c "import os; print(min(4, os.cpu_count() + 1))")
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
# As pip does for a wheel. Where Python may not write bytecode itself, each start would compile everything again.
COMPILE := $(BIN)/python -m compileall -q app

.PHONY: run test lint bench pictures opencascade

run: .venv/run.stamp
	$(BIN)/actuator-selector serve $(ARGS)

test: .venv/dev.stamp
	$(BIN)/python -m pytest --numprocesses $(WORKERS) --dist worksteal $(ARGS)

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/run.stamp
	$(BIN)/python -m tests.benchmark

# Remakes the pictures in docs/. It needs Chromium or Google Chrome.
pictures: .venv/dev.stamp
	$(BIN)/python -m tests.pictures

# With it, the tests read STEP files back. It takes 380 MB and needs libGL, so `make test` does not install it.
opencascade: .venv/dev.stamp
	$(INSTALL) cadquery-ocp-novtk==8.0.1.1.0 cadquery-ocp-proxy==8.0.1.1.0

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	$(COMPILE)
	touch $@

.venv/dev.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[dev]"
	$(COMPILE)
	touch $@ .venv/run.stamp
