"""Hertz (1882): two elastic cylinders pressed together."""

import math


def contact_modulus(*bodies: tuple[float, float]) -> float:
    """The contact modulus, from each body's Young's modulus and Poisson's ratio."""
    return 1 / sum((1 - poisson**2) / modulus for modulus, poisson in bodies)


def line_contact_pressure(line_load: float, curvature_radius: float, modulus: float) -> float:
    """The peak, in MPa, from N/mm, the relative radius in mm and the contact modulus in MPa."""
    return math.sqrt(line_load * modulus / (math.pi * curvature_radius))
