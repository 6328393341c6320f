"""AGMA 2001 and 2101: the factors of a bending and pitting rating. Units are mm, m/s and MPa."""

import math
from functools import cache, lru_cache

import numpy as np

from gearstress.units import INCH
from gearstress.validation.iso6336.spectrum import LifeCurve

WIDEST_FACE = 1020.0
"""The face width in mm at which the formulas for KH end."""
_SHOCKS = ("uniform", "light shock", "moderate shock", "heavy shock")
_OVERLOAD = ((1.0, 1.25, 1.5, 1.75), (1.2, 1.4, 1.75, 2.25), (1.3, 1.7, 2.0, 2.75))
_ALIGNMENT = {
    "open": (0.247, 0.657e-3, -1.186e-7),
    "commercial": (0.127, 0.622e-3, -1.69e-7),
    "precision": (0.0675, 0.504e-3, -1.44e-7),
    "extra precision": (0.0380, 0.402e-3, -1.27e-7),
}
# For each grade: (a, b) of a HB + b.
_BENDING = {
    "through": ((0.533, 88.3), (0.703, 113)),
    "nitrided steel": ((0.568, 83.8), (0.749, 110)),
    "carburised steel": ((0, 380), (0, 450), (0, 515)),
    "induction hardened steel": ((0, 310), (0, 380)),
}
_CONTACT = {
    "through": ((2.22, 200), (2.41, 237)),
    "nitrided steel": ((0, 1035), (0, 1125)),
    "carburised steel": ((0, 1240), (0, 1550), (0, 1895)),
    "induction hardened steel": ((0, 1170), (0, 1310)),
}
# For each class: its least hardness, St and Sc. Nodular iron has the low end of each range.
_IRONS = {
    "grey iron": ((201, 90, 515), (174, 59, 450), (0, 34, 345)),
    "nodular iron": ((269, 215, 710), (229, 185, 635), (0, 150, 530)),
}
_LOW_CYCLE = {160: (2.3194, -0.0538), 250: (4.9404, -0.1045), 400: (9.4518, -0.148)}
_LOW_CYCLE_CASED = {"carburised steel": (6.1514, -0.1192), "nitrided steel": (3.517, -0.0817)}


def overload_factor(power_source: str, driven_machine: str) -> float:
    return _OVERLOAD[_SHOCKS.index(power_source)][_SHOCKS.index(driven_machine)]


def dynamic_exponent(accuracy_grade: float | None, quality_number: float | None) -> float:
    if quality_number:
        return float(0.25 * (12 - quality_number) ** (2 / 3))
    return float(0.25 * (max(accuracy_grade or 6, 6) - 5) ** 0.667)  # its curves start at 6


def dynamic_factor(exponent: float, velocity: float) -> float:
    c = 50 + 56 * (1 - exponent)
    return float((1 + math.sqrt(196.85 * velocity) / c) ** exponent)


def greatest_velocity(exponent: float) -> float:
    """Where the curve of the dynamic factor ends."""
    return float((50 + 56 * (1 - exponent) + 9 - (4 * exponent) ** 1.5) ** 2 / 196.85)


def size_factor_table(module: float) -> float:
    """Mott's values."""
    return float(np.interp(module, (5, 6, 8, 12, 20), (1.0, 1.05, 1.15, 1.25, 1.4)))


def size_factor_shigley(face_width: float, module: float, lewis_factor: float) -> float:
    return max(1.0, float(1.192 * (face_width * module * lewis_factor**0.5 / INCH**2) ** 0.0535))


def proportion_factor(face_width: float, pinion_diameter: float) -> float:
    """Cpf. Beyond its limit of 1020 mm, the width's own term is held."""
    q, b = max(face_width / (10 * pinion_diameter), 0.05), min(face_width, WIDEST_FACE)
    if b <= 25:
        return q - 0.025
    return q - 0.0375 + 0.000492 * b if b <= 432 else q - 0.1109 + 0.000815 * b - 3.53e-7 * b**2


def alignment_factor(enclosure: str, face_width: float) -> float:
    """Cma, the mesh alignment factor."""
    (a, b, c), width = _ALIGNMENT[enclosure], min(face_width, WIDEST_FACE)
    return a + b * width + c * width**2


def rim_factor(backup_ratio: float) -> float:
    return 1.6 * math.log(2.242 / backup_ratio) if backup_ratio < 1.2 else 1.0


def reliability_factor(reliability: float) -> float:
    """The table, interpolated in the logarithm of the failure rate."""
    nines = -np.log10([0.5, 0.1, 0.01, 0.001, 0.0001])
    return float(np.interp(-math.log10(1 - reliability), nines, (0.7, 0.85, 1.0, 1.25, 1.5)))


def hardness_ratio_factor(hardness_ratio: float, gear_ratio: float) -> float:
    """The ratio counts up to 20, where ISO 6336-2 ends the same formula."""
    a = 0.00898 * min(hardness_ratio, 1.7) - 0.00829 if hardness_ratio >= 1.2 else 0.0
    return 1 + a * (min(gear_ratio, 20) - 1)


def allowable_stresses(family: str, hardness: float, grade: int) -> tuple[float, float]:
    """St and Sc. A grade above the family's best counts as that best."""
    if family in _IRONS:
        return next((st, sc) for least, st, sc in _IRONS[family] if hardness >= least)
    key = family if family in _BENDING else "through"
    (a, b), (c, d) = (table[key][:grade][-1] for table in (_BENDING, _CONTACT))
    return a * hardness + b, c * hardness + d


@lru_cache(maxsize=256)
def bending_life_curve(family: str, hardness: float, critical: bool) -> LifeCurve:
    """YN. The curves are for steel: iron gains nothing from a short life."""

    def factor(cycles: float) -> float:
        n = max(cycles, 1e3)
        if n >= 3e6:
            value = 1.6831 * n**-0.0323 if critical else 1.3558 * n**-0.0178
        elif family in _LOW_CYCLE_CASED:
            value = _LOW_CYCLE_CASED[family][0] * n ** _LOW_CYCLE_CASED[family][1]
        else:
            by_hardness = [c * n**e for c, e in _LOW_CYCLE.values()]
            value = np.interp(hardness, list(_LOW_CYCLE), by_hardness)
        if n < 3e6:  # the rounded constants of the two lines do not quite meet
            value = max(value, factor(3e6))
        return float(min(value, 1.0) if family in _IRONS else value)

    return factor


@cache
def pitting_life_curve(family: str, critical: bool) -> LifeCurve:
    """ZN, the stress cycle factor for pitting."""

    def factor(cycles: float) -> float:
        n = max(cycles, 1e4)
        if n < 1e7 and family == "nitrided steel":
            value = 1.249 * n**-0.0138
        else:
            value = 2.466 * n**-0.056 if critical or n < 1e7 else 1.4488 * n**-0.023
        return float(min(value, 1.0) if family in _IRONS else value)

    return factor
