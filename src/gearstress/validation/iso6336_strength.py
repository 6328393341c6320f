"""ISO 6336-5 and -3: the strength that goes with a notch stress in the tooth root. Units: MPa."""

import numpy as np

from gearstress.validation.agma2001 import LifeCurve

TEST_GEAR_NOTCH_FACTOR = 2.0
"""YST, which turns the test gears' nominal limit into a notch stress."""
MEAN_STRESS_SENSITIVITY = 0.4

# For the qualities ML, MQ and ME: (a, b) of a HB + b. Then the hardness up to which that holds.
_LIMITS = {
    "carbon steel": ((0.455, 69), (0.455, 69), (0.386, 147), 210),
    "alloy steel": ((0.423, 104), (0.425, 187), (0.358, 231), 360),
    "cast steel": ((0.313, 62), (0.313, 62), (0.254, 137), 210),
    "carburised steel": ((0, 312), (0, 425), (0, 525), 0),
    "nitrided steel": ((0, 258), (0, 363), (0, 432), 0),
    "grey iron": ((0.256, 8), (0.256, 8), (0.2, 53), 240),
}
_STATIC = {"carburised steel": (3, 2.5), "nitrided steel": (3, 1.6), "grey iron": (3, 1.6)}


def bending_limit(family: str, hardness: float, grade: int) -> float:
    """Sigma F lim, with AGMA's grades 1 to 3 taken as ML, MQ and ME."""
    a, b = _LIMITS[family][:3][grade - 1]
    return a * min(hardness, _LIMITS[family][3]) + b


def life_curve(family: str) -> LifeCurve:
    """YNT."""
    decades, static = _STATIC.get(family, (4, 2.5))
    knees, factors = (decades, np.log10(3e6), 10), np.log((static, 1.0, 0.85))
    return lambda cycles: float(np.exp(np.interp(np.log10(cycles), knees, factors)))


def as_pulsating(greatest: np.ndarray, least: np.ndarray) -> np.ndarray:
    """The peak of the cycle from zero that does the same harm, on a straight mean-stress line."""
    m = MEAN_STRESS_SENSITIVITY
    return np.asarray(greatest - least * (1 - m) / (1 + m))
