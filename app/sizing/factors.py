"""The factors and targets that apply when the user gives none."""

import numpy as np

from app.sizing.application import Application
from app.sizing.arrays import TOLERANCE, Array, Indices

DEFAULT_LIFE_KM = 5000.0
DEFAULT_STATIC_SAFETY = 2.0
RELIABILITY_FACTORS = {90: 1.0, 95: 0.62, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}
"""a₁ as screw and guide makers publish it. THK's SKR and KR pages give 90 % only."""

BAND_SPEEDS_MM_S = np.array([250.0, 1000.0, 2000.0])
_BAND_TOPS_MM_S = BAND_SPEEDS_MM_S * (1 + TOLERANCE)
_BAND_EDGES = np.array([1.0, 1.2, 1.5, 2.0, 3.5])


def _band(peak_speed_mm_s: Array) -> Indices:
    return _BAND_TOPS_MM_S.searchsorted(peak_speed_mm_s)


def load_factor(application: Application, peak_speed_mm_s: Array) -> Array:
    """f_w as given, or else the top of THK's band for the peak speed."""
    if application.load_factor is not None:
        return np.array([application.load_factor])
    return _BAND_EDGES[1:].take(_band(peak_speed_mm_s))


def least_load_factor(peak_speed_mm_s: Array) -> Array:
    """The bottom of THK's band for the peak speed."""
    return _BAND_EDGES.take(_band(peak_speed_mm_s))


def static_safety_target(application: Application) -> float:
    return application.min_static_safety or DEFAULT_STATIC_SAFETY


def life_target_km(application: Application, km_per_hour: Array) -> Array:
    """The longer of the targets in km and in hours."""
    if application.min_life_hours is None:
        return np.array([application.min_life_km or DEFAULT_LIFE_KM])
    return np.maximum(application.min_life_km or 0, application.min_life_hours * km_per_hour)
