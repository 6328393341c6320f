"""Buckingham's dynamic and wear loads, which go with Lewis's beam strength. Units: N, mm, m/s."""

import math


def deformation_factor(pressure_angle: float, tooth_error: float, compliance: float) -> float:
    """C, in N/mm. `compliance` is 1/E1 + 1/E2."""
    form = 0.107 if pressure_angle < math.radians(17) else 0.111
    return form * tooth_error / compliance


def dynamic_load(force: float, velocity: float, width: float, c: float, helix: float) -> float:
    """The transmitted force and the dynamic increment together."""
    accelerating = width * c * math.cos(helix) ** 2 + force
    increment = 21 * velocity * accelerating / (21 * velocity + math.sqrt(accelerating))
    return force + increment * math.cos(helix)


def surface_endurance(hardness: float) -> float:
    return 2.8 * hardness - 70


def load_stress_factor(endurance: float, pressure_angle: float, compliance: float) -> float:
    """K, in MPa."""
    return endurance**2 * math.sin(pressure_angle) * compliance / 1.4


def wear_load(diameter: float, width: float, ratio: float, k: float, helix: float) -> float:
    """`diameter` is the pinion's, and `ratio` is negative for a ring."""
    return diameter * width * 2 * ratio / (ratio + 1) * k / math.cos(helix) ** 2
