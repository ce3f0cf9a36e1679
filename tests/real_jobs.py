"""Random applications with ramp times, S-curves, repeats, stops, counterweights and gears, and motors for them."""

from tests.support import varied_job

CURVE = [{"rpm": rpm, "torque_nm": nm} for rpm, nm in ((100, 1.2), (600, 0.9), (900, 0.95), (3000, 0.25))]
STEPPER = {"rotor_inertia_1e4_kgm2": 0.3, "pull_out": CURVE}


def real_job(rng):
    job = varied_job(rng)
    moves = job.get("moves", [job])
    for out, back in zip(moves[::2], moves[1::2], strict=False):
        if rng.random() < 0.5:
            out["repeat"] = rng.choice([2, 5, 20])
            out["distance_mm"] = -back["distance_mm"] / out["repeat"]
        if rng.random() < 0.3:
            del back["speed_mm_s"], back["acceleration_m_s2"]
            back["move_time_s"] = 1.5
    for move in moves:
        if rng.random() < 0.5:
            move["jerk_time_s"] = rng.choice([0.02, 0.1])
        if rng.random() < 0.5:
            move.pop("acceleration_m_s2", None)
            move["ramp_time_s"] = rng.choice([0.08, 0.125])
    if rng.random() < 0.4:
        job["emergency_deceleration_m_s2"] = rng.choice([9, 40, 150])
    gentle = job.get("emergency_deceleration_m_s2", 0) <= 9 and job.get("move_time_s", 2) > 1.3
    if gentle and (job["orientation"] == "vertical" or job.get("incline_deg")):
        job["counterweight_kg"] = rng.randint(1, 20)
    if rng.random() < 0.4:
        job |= {"gear_ratio": rng.choice([0.5, 1, 2.5])}
        job |= rng.choice([{}, {"gear_efficiency": 0.8, "gear_inertia_1e4_kgm2": 0.05}])
    return job
