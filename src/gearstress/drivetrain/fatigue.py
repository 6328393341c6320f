"""Stress-life fatigue of steel shafts, after Shigley. Units: mm and MPa."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from gearstress.units import INCH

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
    """Neuber's, with his constant fitted from 50 to 250 kpsi.

    Under a third it would fall faster than Kt rises, and make a sharper notch the safer.
    """
    strength = min(max(ultimate / _KPSI, 50), 250)
    root = max(float(np.polyval(_NEUBER[in_torsion][::-1], strength)), 0.0)
    return max(1 / (1 + root / math.sqrt(radius / INCH)), 1 / 3)


def largest_passing(passes: Callable[[float], bool], low: float, high: float) -> float:
    """The largest value that passes. It bisects, since damage jumps at the endurance limit."""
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
    normal: tuple[float, float],
    shear: tuple[float, float],
    per_hour: float = 0.0,
    at_hole: bool = False,
) -> Cycling:
    """Combine the normal and the shear stress, each given as an amplitude and a mean.

    A hole's edge has one stress alone, to which both loads add: this is Kirsch's greatest.
    """

    def combined(s: float, t: float) -> float:
        apart = s / 3 if at_hole else 0.0
        return apart + math.hypot(s - apart, math.sqrt(3) * t)

    pairs = (*zip(normal, shear, strict=True), (sum(normal), sum(shear)))
    amplitude, mean, greatest = (combined(*pair) for pair in pairs)
    return Cycling(amplitude, mean, greatest, per_hour)


@dataclass(frozen=True)
class Strength:
    endurance: float
    yield_strength: float
    ultimate: float

    def safety(self, criterion: str, stress: Cycling) -> float:
        """The safety factor for an unlimited life."""
        a, static = stress.amplitude / self.endurance, self._static(criterion)
        m = stress.mean / static
        if criterion == "gerber":
            return 2 / max(a + math.hypot(a, 2 * m), 1e-30)
        return 1 / max(math.hypot(a, m) if criterion == "asme_ellipse" else a + m, 1e-30)

    def hours(self, criterion: str, duties: Sequence[Cycling], factor: float = 1.0) -> float:
        """The life on the S-N line, by Haibach's consistent Miner's rule; 0 under 1000 cycles.

        Damage D lowers the endurance limit to Se (1 - D)^(1/k). So once any cycles lie above the
        limit, ever smaller ones begin to count.
        """
        kpsi = min(max(self.ultimate / _KPSI, 70), 200)
        at_thousand = min(0.9, 1.06 - 2.8e-3 * kpsi + 6.9e-6 * kpsi**2) * self.ultimate
        top = max(at_thousand / self.endurance, 1.1)
        levels = [(self._reversed(criterion, duty, factor), duty.per_hour) for duty in duties]
        if max(level for level, _ in levels) >= top:
            return 0.0
        slope, hours, damage, rate = 3 / math.log10(top), 0.0, 0.0, 0.0
        for level, per_hour in sorted((pair for pair in levels if all(pair)), reverse=True):
            if (begins := 1 - level**slope) >= 0 and not rate:
                break
            if begins > 0:
                hours, damage = hours + (begins - damage) / rate, begins
            rate += per_hour * level**slope / 1e6
        return hours + (1 - damage) / rate if rate else math.inf

    def duty_safety(self, criterion: str, duties: Sequence[Cycling], life: float | None) -> float:
        """The factor on all stresses at which the shaft lasts `life` hours, or for ever."""
        unlimited = min(self.safety(criterion, duty) for duty in duties)
        counts = [duty.per_hour * (life or 0) for duty in duties if duty.amplitude]
        if not life or not all(counts) or all(count >= 1e6 for count in counts):
            return unlimited
        return largest_passing(
            lambda n: self.hours(criterion, duties, n) >= life, unlimited, 100 * unlimited
        )

    def _reversed(self, criterion: str, stress: Cycling, factor: float) -> float:
        """The fully reversed stress that does the same harm, over the endurance limit."""
        m = factor * stress.mean / self._static(criterion)
        if m >= 1:
            return math.inf
        left = {"gerber": 1 - m**2, "asme_ellipse": math.sqrt(1 - m**2)}.get(criterion, 1 - m)
        return factor * stress.amplitude / left / self.endurance

    def _static(self, criterion: str) -> float:
        return self.ultimate if criterion in ("goodman", "gerber") else self.yield_strength


def tube_buckling_shear(diameter: float, bore: float, length: float, modulus: float) -> float:
    """The critical shear in torsion: the greater of NASA SP-8007's long and moderate tube,
    with its factor of 0.67.
    """
    radius, wall = (diameter + bore) / 4, (diameter - bore) / 2
    long = 0.253 * (wall / radius) ** 1.5
    moderate = 0.747 * (wall / radius) ** 1.25 * (radius / length) ** 0.5
    return float(0.67 * modulus * max(long, moderate))


def least_diameter(margin: Callable[[float], float], diameter: float, bore: float) -> float:
    """The diameter at which `margin(diameter)` reaches 1."""
    wall = largest_passing(lambda d: margin(bore + d) < 1, 1e-3 * diameter, 100 * diameter)
    return bore + wall * (1 + 1e-8)  # on the passing side


def asme_code_torque(
    moment: float, torque: float, bending_shock: float, torsion_shock: float
) -> float:
    """The equivalent torque of the old ASME code for transmission shafting."""
    return math.hypot(bending_shock * moment, torsion_shock * torque)


def asme_code_allowable(yield_strength: float, ultimate: float, has_keyseat: bool) -> float:
    return min(0.3 * yield_strength, 0.18 * ultimate) * (0.75 if has_keyseat else 1.0)
