"""typst runs in a process that comes and goes."""

import json
import multiprocessing
import os
from contextlib import closing

import pytest
from typst import TypstError

from app.formats.typesetter import Typesetter
from app.formats.typesetter import typesetter as shared

INPUTS = {"fixed": json.dumps({"lang": "en"})}


def test_a_process_that_ended_for_idleness_or_was_killed_is_replaced():
    with closing(Typesetter(idle_s=0.3)) as typesetter:
        page = typesetter.compile("empty", "svg", INPUTS)
        assert page.startswith(b"<svg") and typesetter.process.wait(30) == 0
        assert typesetter.compile("empty", "svg", INPUTS) == page
        typesetter.process.kill()
        assert typesetter.compile("empty", "svg", INPUTS) == page


def test_a_refused_document_does_not_spoil_the_next():
    with closing(Typesetter()) as typesetter:
        with pytest.raises(TypstError, match="data"):
            typesetter.compile("characters", "svg", INPUTS)
        first = typesetter.process
        with pytest.raises(UnicodeError):
            typesetter.compile("empty", "svg", {"fixed": "\ud800"})
        assert typesetter.compile("empty", "pdf", INPUTS).startswith(b"%PDF") and typesetter.process is first


def test_the_process_ends_with_its_parent():
    with closing(Typesetter()) as typesetter:
        typesetter.compile("empty", "svg", INPUTS)
        typesetter.process.stdin.close()
        assert typesetter.process.wait(30) == 0


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It needs a fork.")
def test_a_fork_does_not_wait_for_its_parents_turn():
    child = multiprocessing.get_context("fork").Process(
        target=shared.compile, args=("empty", "svg", INPUTS), daemon=True
    )
    with shared._turn:
        child.start()
    child.join(30)
    assert child.exitcode == 0
