"""The point at which the greatest of many values is least."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from gearstress.errors import GearstressError
from gearstress.geometry.curves import Array
from gearstress.progress import announce

Point = tuple[float, ...]
_STEP = 0.012
"""The step for slopes, as a share of each range. It stands clear of the noise of meshing."""
_PENALTY = 10.0
_SPARE = 0.002


class Trial(NamedTuple):
    values: Array
    slack: Array
    """None of these may be under 0. They are of the order of 1."""


class Best(NamedTuple):
    point: Point
    peak: float


def least_peak(
    what: str,
    trial: Callable[[Point], Trial],
    bounds: Sequence[tuple[float, float]],
    starts: Iterable[Point],
    steps: int = 14,
) -> Best | None:
    """Search by SLSQP from the best of the starts, lowering a ceiling over all the values.

    Points are rounded as a case file will have them. None if no point that was tried is allowed.
    """
    low, high = np.array(bounds).T
    tried: dict[Point, Trial] = {}

    @cache
    def at(point: Point) -> Trial | None:
        if len(tried) % 10 == 0:
            announce(f"{what}: trial {len(tried) + 1}")
        try:
            tried[point] = trial(point)
        except GearstressError:  # a shape that cannot be made
            return None
        return tried[point]

    def placed(shares: Array) -> Point:
        return tuple(float(f"{x:.4g}") for x in low + np.clip(shares, 0, 1).round(3) * (high - low))

    def merit(point: Point) -> float:
        return float(tried[point].values.max() * (1 - _PENALTY * min(tried[point].slack.min(), 0)))

    def margins(x: Array) -> Array:
        if not (found := at(placed(x[:-1]))):
            return np.full(size, -1.0)
        return np.concatenate([x[-1] - found.values / scale, found.slack - _SPARE])

    def slopes(x: Array) -> Array:
        columns = []
        for index, unit in enumerate(np.eye(len(x))):
            step = -_STEP if index < len(low) and x[index] > 1 - _STEP else _STEP
            step *= 1 if at(placed((x + step * unit)[:-1])) else -1
            columns.append((margins(x + step * unit) - margins(x)) / step)
        return np.column_stack(columns)

    for point in starts:
        at(placed((np.array(point) - low) / (high - low)))
    for share in (1.0, 0.5) if tried else ():  # it stalls at a kink, and a fresh start gets on
        first = tried[start := min(tried, key=merit)]
        scale, size = first.values.max(), len(first.values) + len(first.slack)
        minimize(
            lambda x: (x[-1], np.eye(len(x))[-1]),
            np.append((np.array(start) - low) / (high - low), 1.0),
            jac=True,
            method="SLSQP",
            bounds=[(0, 1)] * len(low) + [(0, None)],
            constraints={"type": "ineq", "fun": margins, "jac": slopes},
            options={"maxiter": math.ceil(steps * share), "ftol": 3e-4},
        )
    allowed = [Best(p, float(t.values.max())) for p, t in tried.items() if t.slack.min() >= 0]
    return min(allowed, key=lambda best: best.peak, default=None)


def crest(values: Array, points: Array, count: int = 24) -> Array:
    """The greatest value on each of `count` equal lengths of a surface, however it is meshed."""
    distance = np.append(0, np.cumsum(np.hypot(*np.diff(points))))
    ends = np.linspace(0, distance[-1], count + 1)
    at_ends = np.interp(ends, distance, values)
    greatest = np.maximum(at_ends[:-1], at_ends[1:])
    np.maximum.at(greatest, np.clip(np.searchsorted(ends, distance) - 1, 0, count - 1), values)
    return np.asarray(greatest)
