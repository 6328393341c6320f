"""Rolling bearings by their ratings, as in ISO 281. Forces are in N."""

import math
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gearstress.geometry.curves import Array

SLOPE_LIMITS = {"ball": 0.003, "roller": 0.0012, "needle": 0.0012, "taper": 0.0012}
"""Radians: the upper ends of the usual ranges."""
TAKE_THRUST = ("ball", "taper")

# Deep groove ball bearings of normal clearance (SKF general catalogue), by f0 Fa / C0.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)


RATING_LIFE = 1e6
"""The number of turns for which a dynamic rating holds."""


class Forces(NamedTuple):
    """The forces on a bearing, at each level of its load."""

    radial: Array
    axial: Array


@dataclass(frozen=True)
class Bearing:
    type: str = "ball"
    designation: str | None = None
    bore: float = 0.0
    outer_diameter: float = 0.0
    width: float = 0.0
    dynamic_rating: float = 0.0
    static_rating: float = 0.0
    f0: float = 14.0
    e: float = 0.4
    y: float = 1.5
    """`e` and `y` are the catalogue's factors of a taper bearing."""

    @property
    def exponent(self) -> float:
        return 3.0 if self.type == "ball" else 10 / 3

    def equivalent_load(self, forces: Forces) -> Array:
        """Without a static rating, a ball bearing gets the table's worst Y."""
        radial, axial = forces
        if self.type == "taper":
            return np.where(axial <= self.e * radial, radial, 0.4 * radial + self.y * axial)
        relative = self.f0 * axial / (self.static_rating or math.inf)
        e, y = (np.interp(relative, _RELATIVE_THRUST, column) for column in (_E, _Y))
        return np.where(axial <= e * radial, radial, 0.56 * radial + y * axial)

    def static_load(self, forces: Forces) -> float:
        x, y = (0.5, 0.55 * self.y) if self.type == "taper" else (0.6, 0.5)
        return float(np.maximum(forces.radial, x * forces.radial + y * forces.axial).max())

    def required_rating(self, forces: Forces, turns: Array, rating_lives: float) -> float:
        return float(self.mean_load(forces, turns) * rating_lives ** (1 / self.exponent))

    def mean_load(self, forces: Forces, turns: Array) -> float:
        """The steady load that does the same damage in the same number of turns."""
        damage = np.average(self.equivalent_load(forces) ** self.exponent, weights=turns)
        return float(damage ** (1 / self.exponent))


def taper_thrusts(
    left: tuple[float, float], right: tuple[float, float], thrust: float
) -> tuple[float, float]:
    """The axial loads of a pair, each given as (radial load, Y). Positive thrust goes right."""
    by_left, by_right = (0.5 * radial / y for radial, y in (left, right))
    return max(by_left, by_right - thrust), max(by_right, by_left + thrust)


def reliability_factor(reliability: float) -> float:
    """a1, to the two digits of the standard's table."""
    failures = math.log(reliability) / math.log(0.9)
    return float(f"{0.95 * min(failures, 1.0) ** (2 / 3) + 0.05:.2g}")


def weibull_life(
    reliability: float, least: float, scale: float, shape: float, approximate: bool
) -> float:
    """The life in rating lives. `scale` is theta; the approximation puts 1 - R for ln(1 / R)."""
    failures = 1 - reliability if approximate else -math.log(reliability)
    return float(least + (scale - least) * failures ** (1 / shape))


@cache
def deep_groove_bearings() -> tuple[Bearing, ...]:
    table = tomllib.loads((Path(__file__).parent / "deep_groove.toml").read_text(encoding="utf-8"))
    return tuple(
        Bearing("ball", name, bore, outer, width, 1e3 * dynamic, 1e3 * static, f0)
        for name, (bore, outer, width, dynamic, static, f0) in table.items()
    )
