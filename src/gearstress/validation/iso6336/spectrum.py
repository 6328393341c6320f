"""ISO 6336-6: damage under variable load, by Palmgren and Miner. It serves any life curve."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gearstress.geometry.roots import root_between

LifeCurve = Callable[[float], float]
"""Strength, in any unit, against the number of cycles."""
MOST_CYCLES = 1e10
"""Where the life curves end."""


class Level(NamedTuple):
    safety: float
    """If this were the only load."""
    cycles: float
    curve: LifeCurve


def cycles_to_failure(curve: LifeCurve, needed: float, most: float = MOST_CYCLES) -> float:
    """Where the curve falls to `needed`: 0 if it never reaches it, infinite beyond `most`."""
    if needed > curve(1.0):
        return 0.0
    if needed <= curve(most):
        return math.inf
    return math.exp(root_between(lambda n: curve(math.exp(n)) - needed, 0.0, math.log(most)))


def damage(levels: Sequence[Level], factor: float = 1.0) -> float:
    """With every stress times `factor`."""
    return sum(
        cycles / max(cycles_to_failure(curve, curve(cycles) * factor / safety, 1e30), 1e-30)
        for safety, cycles, curve in levels
    )


def miner_safety(levels: Sequence[Level]) -> float:
    """The factor on every stress at which the damage adds up to 1."""
    least = min(level.safety for level in levels)
    if len(levels) == 1 or damage(levels, least) <= 1:
        return least
    return root_between(lambda factor: min(damage(levels, factor), 9) - 1, least / 10, least)
