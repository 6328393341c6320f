"""DIN 743-1:2012: from nominal stresses and notch factors to safety factors. Units: MPa."""

import math
from collections.abc import Mapping

from gearstress.geometry.notch import Loading

FATIGUE_LIMITS: dict[Loading, float] = {"tension": 0.4, "bending": 0.5, "torsion": 0.3}
"""A polished specimen's fatigue limits, as shares of the ultimate strength: DIN 743-3."""


def roughness_factor(roughness: float, ultimate: float, loading: Loading) -> float:
    """KF of DIN 743-2, from Rz in microns."""
    strength = math.log10(min(ultimate, 2000) / 20) - 1
    factor = min(1 - 0.22 * math.log10(max(roughness, 1.0)) * strength, 1.0)
    return 0.575 * factor + 0.425 if loading == "torsion" else factor


def total_factor(beta: float, k2: float, kf: float, kv: float) -> float:
    return (beta / k2 + 1 / kf - 1) / kv


def mean_stress_sensitivity(strength: float, ultimate: float) -> float:
    """Psi, from the part's fully reversed strength."""
    return strength / (2 * ultimate - strength)


def equivalent_mean(normal: float, shear: float) -> float:
    """Negative where compression prevails."""
    square = normal * abs(normal) + 3 * shear**2
    return math.copysign(math.sqrt(abs(square)), square)


def allowable_amplitude(
    case: int, strength: float, at_yield: float, psi: float, mean: float, amplitude: float
) -> float:
    """On an overload, the mean stays in case 1, and grows with the amplitude in case 2."""
    if case == 1 or not amplitude:
        return max(min(strength - psi * mean, at_yield - abs(mean)), 1e-9)
    ratio = mean / amplitude
    return 1 / max((1 + psi * ratio) / strength, (1 + abs(ratio)) / at_yield)


def static_support(loading: Loading, is_hollow: bool, is_hardened: bool) -> float:
    """K2F: the reserve of a section that yields from its surface inwards."""
    if loading == "tension" or is_hardened:
        return 1.0
    return 1.2 if not is_hollow else 1.1 if loading == "bending" else 1.0


def yield_gain(factor: float) -> float:
    """Gamma F, from the triaxial stress at a notch that runs round the shaft."""
    return 1.0 if factor < 1.5 else 1.05 if factor < 2 else 1.1 if factor < 3 else 1.15


def safety(shares: Mapping[Loading, float]) -> float:
    """The safety factor, from each stress as a share of what it may be."""
    return 1 / max(math.hypot(shares["tension"] + shares["bending"], shares["torsion"]), 1e-30)
