"""ISO 6336-2 table 2 and ISO 6336-3 table 1: strength against the number of load cycles."""

import math
from dataclasses import dataclass
from itertools import pairwise

from gearstress.validation.iso6336.materials import Behaviour

Knees = tuple[tuple[float, float], ...]
"""Cycles and the life factor, joined by straight lines on logarithmic axes."""
_END = 1e10, 0.85
_STATIC_ROOT = {
    "case": (1e3, 2.5),
    "brittle": (1e3, 1.6),
    "nitrided": (1e3, 1.6),
    "nitrocarburised": (1e3, 1.1),
}
_STATIC_FLANK = {"brittle": 1.3, "nitrided": 1.3, "nitrocarburised": 1.1}


def root_knees(behaviour: Behaviour | None) -> Knees:
    """YNT. What the standard does not cover gains nothing by a short life."""
    static = _STATIC_ROOT.get(behaviour, (1e4, 2.5)) if behaviour else (1e3, 1.0)
    return static, (3e6, 1.0), _END


def flank_knees(behaviour: Behaviour | None, limited_pitting: bool = False) -> Knees:
    """The knees of ZNT, the life factor for pitting."""
    if behaviour is None or behaviour in _STATIC_FLANK:
        return (1e5, _STATIC_FLANK.get(behaviour or "", 1.0)), (2e6, 1.0), _END
    if limited_pitting:
        return (6e5, 1.6), (1e7, 1.3), (1e9, 1.0), _END
    return (1e5, 1.6), (5e7, 1.0), _END


def life_factor(knees: Knees, cycles: float) -> float:
    if cycles <= knees[0][0]:
        return knees[0][1]
    for (start, high), (end, low) in pairwise(knees):
        if cycles <= end:
            return float(high * (low / high) ** (math.log(cycles / start) / math.log(end / start)))
    return knees[-1][1]


@dataclass(frozen=True)
class Woehler:
    """A gear's strength at a number of cycles, by clause 5.4.3 of parts 2 and 3.

    Roughness, oil, size and notch act fully at the knee of `endurance`, and fade towards `static`.
    """

    knees: Knees
    static: float
    endurance: float

    def __call__(self, cycles: float) -> float:
        factor = life_factor(self.knees, cycles)
        if factor <= 1:
            return self.endurance * factor
        share = math.log(factor) / math.log(self.knees[0][1])
        return float(self.endurance * max(self.static / self.endurance, 1.0) ** share)
