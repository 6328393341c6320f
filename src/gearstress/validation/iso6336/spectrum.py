"""ISO 6336-6: damage under variable load, by Palmgren and Miner. It serves any life curve."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearstress.geometry.curves import Array
from gearstress.geometry.roots import root_between

LifeCurve = Callable[[float], float]
"""Strength, in any unit, against the number of cycles."""
MOST_CYCLES = 1e10
"""Where the life curves end."""
_FOR_EVER = 1e30
_TABULATED = np.r_[np.logspace(0, 10, 401), 1e15, 1e20, _FOR_EVER]


class Band(NamedTuple):
    """The stresses that meet one life curve, with the cycles of each."""

    curve: LifeCurve
    stresses: Array
    cycles: Array


def cycles_to_failure(curve: LifeCurve, needed: float, most: float = MOST_CYCLES) -> float:
    """Where the curve falls to `needed`: 0 if it never reaches it, infinite beyond `most`."""
    if needed > curve(1.0):
        return 0.0
    if needed <= curve(most):
        return math.inf
    return math.exp(root_between(lambda n: curve(math.exp(n)) - needed, 0.0, math.log(most)))


def damage(bands: Sequence[Band], factor: float = 1.0) -> float:
    """Miner's sum, with every stress times `factor`."""
    return sum(
        float(np.sum(cycles / np.maximum(_lives(curve, stresses * factor), 1 / _FOR_EVER)))
        for curve, stresses, cycles in bands
    )


def miner_safety(bands: Sequence[Band]) -> float:
    """The factor on every stress at which the damage adds up to 1."""
    least = min(
        float(curve(cycles[stresses.argmax()]) / stresses.max())
        for curve, stresses, cycles in bands
    )
    if sum(len(band.cycles) for band in bands) == 1 or damage(bands, least) <= 1:
        return least
    return root_between(lambda factor: min(damage(bands, factor), 9) - 1, least / 20, least)


def _lives(curve: LifeCurve, stresses: Array) -> Array:
    """The cycles to failure: exact for one stress, and from a table of the curve for many."""
    if len(stresses) == 1:
        return np.array([cycles_to_failure(curve, float(stresses[0]), _FOR_EVER)])
    lives = np.interp(-np.log(stresses), _table(curve), np.log(_TABULATED), -np.inf, np.inf)
    return np.asarray(np.exp(lives))


@lru_cache(maxsize=1024)
def _table(curve: LifeCurve) -> Array:
    return -np.log([curve(cycles) for cycles in _TABULATED.tolist()])
