"""Lewis (1892): the tooth as a cantilever loaded at its tip, with no notch effect."""

import math

import numpy as np

from gearstress.validation import OutOfRange

FEWEST_TEETH = 12

# y = a - b / teeth, by pressure angle in degrees and addendum in modules.
_FITS = {(20.0, 1.0): (0.154, 0.912), (14.5, 1.0): (0.124, 0.684), (20.0, 0.8): (0.175, 0.841)}

# Shigley's Mechanical Engineering Design, table 14-2: 20 degrees, full depth.
_TABLE = {
    12: 0.245, 13: 0.261, 14: 0.277, 15: 0.290, 16: 0.296, 17: 0.303, 18: 0.309, 19: 0.314,
    20: 0.322, 21: 0.328, 22: 0.331, 24: 0.337, 26: 0.346, 28: 0.353, 30: 0.359, 34: 0.371,
    38: 0.384, 43: 0.397, 50: 0.409, 60: 0.422, 75: 0.435, 100: 0.447, 150: 0.460, 300: 0.472,
    400: 0.480, math.inf: 0.485,
}  # fmt: skip


def form_factor_fit(teeth: float, pressure_angle: float, addendum: float) -> float:
    """Y = pi y, for 20 degrees full depth or stub, or 14.5 degrees full depth."""
    fit = _FITS.get(_tooth_system(teeth, pressure_angle, addendum))
    if fit is None:
        raise OutOfRange("it covers 20° full-depth, 20° stub and 14.5° full-depth teeth only")
    return math.pi * (fit[0] - fit[1] / teeth)


def form_factor_table(teeth: float, pressure_angle: float, addendum: float) -> float:
    """Y for 20 degrees full depth, interpolated in 1 / teeth so that it reaches the rack."""
    if _tooth_system(teeth, pressure_angle, addendum) != (20.0, 1.0):
        raise OutOfRange("it covers 20° full-depth teeth only")
    return float(np.interp(-1 / teeth, [-1 / count for count in _TABLE], list(_TABLE.values())))


def bending_stress(force: float, face_width: float, module: float, form_factor: float) -> float:
    """The stress in MPa, from N and mm."""
    return force / (face_width * module * form_factor)


def _tooth_system(teeth: float, pressure_angle: float, addendum: float) -> tuple[float, float]:
    if teeth < 0:
        raise OutOfRange("it does not cover rings")
    if teeth < FEWEST_TEETH:
        raise OutOfRange(f"it starts at {FEWEST_TEETH} teeth")
    return round(math.degrees(pressure_angle), 2), round(addendum, 2)
