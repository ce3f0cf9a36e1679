"""A rope that would go slack is laid at the door of its cause."""

import pytest

from app.formats.form import Form

LIFT = "orientation=vertical&mass_kg=25&stroke_mm=300&speed_mm_s=400&counterweight_kg=20"
WEIGHT, STOP = "counterweight_kg", "emergency_deceleration_m_s2"


@pytest.mark.parametrize(
    ("ramp", "stop", "expected"),
    [
        (2, 15, {WEIGHT: "The emergency stop of 15 m/s²", STOP: "The emergency stop of 15 m/s²"}),
        (12, 5, {WEIGHT: "A ramp of 12 m/s²"}),
        (12, 15, {WEIGHT: "A ramp of 12 m/s²", STOP: "The emergency stop of 15 m/s²"}),
        (2, 9, {}),
    ],
)
def test_the_message_names_the_ramp_or_the_emergency_stop(ramp, stop, expected):
    errors = Form.of_query(f"{LIFT}&acceleration_m_s2={ramp}&{STOP}={stop}").errors
    assert {name: message.partition(" is above")[0] for name, message in errors.items()} == expected
