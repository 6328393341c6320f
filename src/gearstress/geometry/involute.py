"""The involute function and its inverse."""

import math

from gearstress.geometry.roots import root_between


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    """The angle whose involute is `value`, which must be positive."""
    return root_between(lambda angle: involute(angle) - value, 0.0, math.pi / 2 - 1e-9)


def roll_length(radius: float, base_radius: float) -> float:
    """The length of the base tangent out to `radius`: the involute's radius of curvature there."""
    return math.copysign(math.sqrt(max(radius**2 - base_radius**2, 0.0)), base_radius)
