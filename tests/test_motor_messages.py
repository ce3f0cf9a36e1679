"""Figures of a motor that contradict each other are marked while they are being typed."""

import re

import pytest

from tests.pages import CODE, Page
from tests.support import TRANSFER_QUERY

CURVE = {"motor_stepper_pull_out": "0\t0.40\n1000\t0.25\n500\t0.36"}
SERVO = {
    "motor_rated_torque_nm": "1",
    "motor_peak_torque_nm": "3",
    "motor_rotor_inertia_1e4_kgm2": "0.1",
    "motor_rated_rpm": "3000",
    "motor_max_rpm": "6000",
}


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        (CURVE | {"motor_stepper_rotor_inertia_1e4_kgm2": "0.055"}, "motor_stepper_pull_out", "must rise in speed"),
        (CURVE, "motor_stepper_pull_out", "point 3 is not faster"),
        (SERVO | {"motor_peak_torque_nm": "0.5"}, "motor_peak_torque_nm", "cannot be below the rated torque"),
        (SERVO | {"motor_max_rpm": "2000"}, "motor_max_rpm", "cannot be below the rated speed"),
    ],
)
def test_the_contradiction_stands_beside_its_field(client, typed, field, message):
    form = Page(client.get(f"/sheet/{CODE}?{TRANSFER_QUERY}&motor=Mine")).form("/sheet", typed)
    answer = client.post("/sheet", data=form, headers={"HX-Request": "true"})
    assert message in re.search(f'id="{field}-note"[^>]*>([^<]*)', answer.text)[1]
    assert Page(answer).form("/sheet")[field] == typed[field]
