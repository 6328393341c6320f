"""Stress-life fatigue of steel shafts, after Shigley. Units: mm and MPa."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

CRITERIA = ("goodman", "gerber", "soderberg", "asme_ellipse")
LARGEST_DIAMETER = 254.0
_KPSI = 6.894757
_SURFACE = {
    10: {
        "ground": (1.58, -0.085),
        "machined": (4.51, -0.265),
        "hot rolled": (57.7, -0.718),
        "forged": (272.0, -0.995),
    },
    11: {
        "ground": (1.38, -0.067),
        "machined": (3.04, -0.217),
        "hot rolled": (38.6, -0.650),
        "forged": (54.9, -0.758),
    },
}
_NEUBER = {False: (0.246, -3.08e-3, 1.51e-5, -2.67e-8), True: (0.190, -2.51e-3, 1.35e-5, -2.67e-8)}


def specimen_limit(ultimate: float) -> float:
    return min(ultimate / 2, 700.0)


def surface_factor(finish: str, ultimate: float, edition: int) -> float:
    a, b = _SURFACE[edition][finish]
    return min(float(a * ultimate**b), 1.0)


def size_factor(diameter: float) -> float:
    d = max(diameter, 2.79)
    return float((d / 7.62) ** -0.107 if d <= 51 else 1.51 * d**-0.157)


def reliability_factor(reliability: float) -> float:
    return 1 - 0.08 * NormalDist().inv_cdf(reliability)


def notch_sensitivity(ultimate: float, radius: float, in_torsion: bool) -> float:
    """Neuber's, with his constant fitted from 50 to 250 kpsi."""
    strength = min(max(ultimate / _KPSI, 50), 250)
    root = max(float(np.polyval(_NEUBER[in_torsion][::-1], strength)), 0.0)
    return 1 / (1 + root / math.sqrt(radius / 25.4))


def largest_passing(passes: Callable[[float], bool], low: float, high: float) -> float:
    """By bisection, since damage jumps at the endurance limit."""
    for _ in range(36):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low


class Cycling(NamedTuple):
    """Von Mises stresses, with the fatigue notch factors in them."""

    amplitude: float
    mean: float
    greatest: float
    per_hour: float = 0.0


def cycling(
    normal: tuple[float, float], shear: tuple[float, float], per_hour: float = 0.0
) -> Cycling:
    """Each stress is an amplitude and a mean."""
    pairs = (*zip(normal, shear, strict=True), (sum(normal), sum(shear)))
    amplitude, mean, greatest = (math.hypot(s, math.sqrt(3) * t) for s, t in pairs)
    return Cycling(amplitude, mean, greatest, per_hour)


@dataclass(frozen=True)
class Strength:
    endurance: float
    yield_strength: float
    ultimate: float

    def safety(self, criterion: str, stress: Cycling) -> float:
        """For an unlimited life."""
        a, static = stress.amplitude / self.endurance, self._static(criterion)
        m = stress.mean / static
        if criterion == "gerber":
            return 2 / max(a + math.hypot(a, 2 * m), 1e-30)
        return 1 / max(math.hypot(a, m) if criterion == "asme_ellipse" else a + m, 1e-30)

    def cycles(self, criterion: str, stress: Cycling, factor: float = 1.0) -> float:
        """To failure, on the S-N line; 0 if that is under its first 1000."""
        m = factor * stress.mean / self._static(criterion)
        if m >= 1:
            return 0.0
        left = {"gerber": 1 - m**2, "asme_ellipse": math.sqrt(1 - m**2)}.get(criterion, 1 - m)
        reversed_stress, kpsi = (
            factor * stress.amplitude / left,
            min(max(self.ultimate / _KPSI, 70), 200),
        )
        at_thousand = min(0.9, 1.06 - 2.8e-3 * kpsi + 6.9e-6 * kpsi**2) * self.ultimate
        if reversed_stress <= self.endurance:
            return math.inf
        if reversed_stress >= at_thousand:
            return 0.0
        decades = math.log(at_thousand / reversed_stress) / math.log(at_thousand / self.endurance)
        return float(10 ** (3 + 3 * decades))

    def hours(self, criterion: str, duties: Sequence[Cycling], factor: float = 1.0) -> float:
        """By Miner's rule. Cycles under the endurance limit do no damage."""
        lives = [self.cycles(criterion, duty, factor) for duty in duties]
        if not all(lives):
            return 0.0
        rate = sum(duty.per_hour / life for duty, life in zip(duties, lives, strict=True))
        return 1 / rate if rate else math.inf

    def duty_safety(self, criterion: str, duties: Sequence[Cycling], life: float | None) -> float:
        """The factor on all stresses at which the shaft lasts `life` hours, or for ever."""
        unlimited = min(self.safety(criterion, duty) for duty in duties)
        if not life or all(duty.per_hour * life >= 1e6 for duty in duties):
            return unlimited
        return largest_passing(
            lambda n: self.hours(criterion, duties, n) >= life, unlimited, 100 * unlimited
        )

    def _static(self, criterion: str) -> float:
        return self.ultimate if criterion in ("goodman", "gerber") else self.yield_strength


def least_diameter(margin: Callable[[float], float], diameter: float, bore: float) -> float:
    """Where `margin(diameter)` reaches 1."""
    wall = largest_passing(lambda d: margin(bore + d) < 1, 1e-3 * diameter, 100 * diameter)
    return bore + wall


def asme_code_torque(
    moment: float, torque: float, bending_shock: float, torsion_shock: float
) -> float:
    """The equivalent torque of the old ASME code for transmission shafting."""
    return math.hypot(bending_shock * moment, torsion_shock * torque)


def asme_code_allowable(yield_strength: float, ultimate: float, has_keyseat: bool) -> float:
    return min(0.3 * yield_strength, 0.18 * ultimate) * (0.75 if has_keyseat else 1.0)
