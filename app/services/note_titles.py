"""The notes of the method in a few words each, for a row of a table."""

from app.i18n import N_

NOTE_TITLES = {
    "short_stroke": N_("short stroke"),
    "brake": N_("needs a brake"),
    "high_thrust": N_("high thrust: ask THK"),
    "speed_not_reached": N_("speed not reached"),
    "low_load_factor": N_("low load factor"),
    "torque_limit": N_("needs a torque limit"),
    "motor_cannot_stop": N_("the motor cannot stop that hard"),
}
