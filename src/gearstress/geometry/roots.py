"""Roots of scalar functions, to machine precision."""

from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq  # slow to import, and shafts never need it

    return float(brentq(function, low, high, xtol=1e-14, rtol=1e-14))
