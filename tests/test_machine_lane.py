"""A saved machine that is heavy takes its turn with the others."""

import threading

import pytest

from app.services import saved_machines
from app.services.machines.lane import queued
from app.sizing.machines.model import Machine
from app.sizing.machines.selection import size_machine


def machine(trips):
    moves = [{"distance_mm": mm, "move_time_s": 1} for mm in (50, -50)] * trips
    axis = {"along": "+X", "facing": "+Z", "moves": moves}
    return Machine.model_validate({"axes": [axis], "masses": [{"mass_kg": 1}], "forces": [{"fz_n": 1}] * 3})


@pytest.mark.parametrize(("trips", "heavy"), [(15, False), (16, True)])
def test_saving_opening_and_quoting_size_a_heavy_machine_in_the_lane(catalogue, monkeypatch, trips, heavy):
    threads = set()

    def watched(*arguments):
        threads.add(threading.current_thread())
        return size_machine(*arguments)

    monkeypatch.setattr(saved_machines, "size_machine", watched)
    design = saved_machines.Design.of(catalogue, machine(trips))
    design.reopened(catalogue)
    design.calculations(catalogue)
    assert threads == {queued(threading.current_thread).result() if heavy else threading.current_thread()}


def test_work_in_the_lane_does_not_wait_for_itself(catalogue):
    assert queued(lambda: saved_machines.Design.of(catalogue, machine(16))).result(60).choices[0].order_code
