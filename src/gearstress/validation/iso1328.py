"""ISO 1328-1: the tolerances of an accuracy grade, in um. Sizes are in mm."""

import math
from itertools import pairwise
from typing import NamedTuple

_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10_000)
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)


class Tolerances(NamedTuple):
    single_pitch: float
    profile_form: float
    helix_slope: float


def tolerances_1995(grade: int, diameter: float, module: float, width: float) -> Tolerances:
    """Clause 6 and annex B. ISO 6336:2006 refers to these."""
    d, m, b = map(_middle_of_range, (diameter, module, width), (_DIAMETERS, _MODULES, _WIDTHS))
    return _of_grade(
        grade,
        0.3 * (m + 0.4 * math.sqrt(d)) + 4,
        2.5 * math.sqrt(m) + 0.17 * math.sqrt(d) + 0.5,
        0.07 * math.sqrt(d) + 0.45 * math.sqrt(b) + 3,
    )


def tolerances_2013(grade: int, diameter: float, module: float, width: float) -> Tolerances:
    """Clause 5.3. ISO 6336:2019 refers to these."""
    return _of_grade(
        grade,
        0.001 * diameter + 0.4 * module + 5,
        0.55 * module + 5,
        0.05 * math.sqrt(diameter) + 0.35 * math.sqrt(width) + 4,
    )


def _middle_of_range(size: float, limits: tuple[float, ...]) -> float:
    return next((math.sqrt(a * b) for a, b in pairwise(limits) if size <= b * (1 + 1e-9)), size)


def _of_grade(grade: int, *of_grade_5: float) -> Tolerances:
    exact = [value * math.sqrt(2) ** (grade - 5) for value in of_grade_5]
    steps = [1 if value > 10 else 2 if value >= 5 else 10 for value in exact]
    return Tolerances(*(round(value * n) / n for value, n in zip(exact, steps, strict=True)))
