"""Rolling bearings by their ratings, as in ISO 281. Forces are in N."""

import math
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

SLOPE_LIMITS = {"ball": 0.003, "roller": 0.0012, "needle": 0.0012, "taper": 0.0012}
"""Radians: the upper ends of the usual ranges."""
TAKE_THRUST = ("ball", "taper")

# Deep groove ball bearings of normal clearance (SKF general catalogue), by f0 Fa / C0.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)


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
    """These two are a taper bearing's."""

    @property
    def exponent(self) -> float:
        return 3.0 if self.type == "ball" else 10 / 3

    def equivalent_load(self, radial: float, axial: float) -> float:
        """Without a static rating, a ball bearing gets the table's worst Y."""
        if self.type == "taper":
            return radial if axial <= self.e * radial else 0.4 * radial + self.y * axial
        relative = self.f0 * axial / self.static_rating if self.static_rating else 0.0
        e, y = (float(np.interp(relative, _RELATIVE_THRUST, column)) for column in (_E, _Y))
        return radial if axial <= e * radial else 0.56 * radial + y * axial

    def static_load(self, duties: Sequence["Running"]) -> float:
        x, y = (0.5, 0.55 * self.y) if self.type == "taper" else (0.6, 0.5)
        return max(max(one.radial, x * one.radial + y * one.axial) for one in duties)

    def required_rating(self, duties: Sequence["Running"], rating_lives: float) -> float:
        return float(self.mean_load(duties) * rating_lives ** (1 / self.exponent))

    def mean_load(self, duties: Sequence["Running"]) -> float:
        """The steady load that does the same damage in the same number of turns."""
        p = self.exponent
        damage = sum(d.turns * self.equivalent_load(d.radial, d.axial) ** p for d in duties)
        return float((damage / sum(duty.turns for duty in duties)) ** (1 / p))


class Running(NamedTuple):
    radial: float
    axial: float
    turns: float
    """Per hour of the whole duty cycle."""


def taper_thrusts(
    left: tuple[float, float], right: tuple[float, float], thrust: float
) -> tuple[float, float]:
    """Each bearing is its radial load and Y; the right one takes a positive thrust."""
    own_left, own_right = (0.5 * radial / y for radial, y in (left, right))
    return max(own_left, own_right - thrust), max(own_right, own_left + thrust)


def reliability_factor(reliability: float) -> float:
    """a1, to the two digits of the standard's table."""
    failures = math.log(reliability) / math.log(0.9)
    return float(f"{0.95 * min(failures, 1.0) ** (2 / 3) + 0.05:.2g}")


def weibull_life(
    reliability: float, least: float, scale: float, shape: float, approximate: bool
) -> float:
    """In rating lives. `scale` is theta; the approximation puts 1 - R for ln(1 / R)."""
    failures = 1 - reliability if approximate else -math.log(reliability)
    return float(least + (scale - least) * failures ** (1 / shape))


@cache
def deep_groove_bearings() -> tuple[Bearing, ...]:
    table = tomllib.loads((Path(__file__).parent / "deep_groove.toml").read_text(encoding="utf-8"))
    return tuple(
        Bearing("ball", name, bore, outer, width, 1e3 * dynamic, 1e3 * static, f0)
        for name, (bore, outer, width, dynamic, static, f0) in table.items()
    )
