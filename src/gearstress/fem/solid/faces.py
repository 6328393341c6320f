"""Stress on a free surface in 3D, from the strain within that surface."""

import numpy as np

from gearstress.geometry.curves import Array


def face_stress(
    tangents: tuple[Array, Array], rates: tuple[Array, Array], poisson_ratio: float
) -> Array:
    """The two normal stresses and the shear, with the first along the first tangent.

    `tangents` are the derivatives of position along two surface coordinates, and `rates` those of
    displacement. Components are along the first axis.
    """
    (a, b), (along_a, along_b) = tangents, rates
    length = np.linalg.norm(a, axis=0)
    first, along_first = a / length, along_a / length
    skew = (b * first).sum(axis=0)
    height = np.linalg.norm(b - skew * first, axis=0)
    second, along_second = (b - skew * first) / height, (along_b - skew * along_first) / height
    e1, e2 = (first * along_first).sum(axis=0), (second * along_second).sum(axis=0)
    shear = (first * along_second + second * along_first).sum(axis=0)
    nu = poisson_ratio
    return np.asarray(np.array([e1 + nu * e2, e2 + nu * e1, shear * (1 - nu) / 2]) / (1 - nu**2))


def principal(stress: Array) -> tuple[Array, Array]:
    """The greater and the lesser within the surface."""
    centre, radius = (stress[0] + stress[1]) / 2, np.hypot((stress[0] - stress[1]) / 2, stress[2])
    return centre + radius, centre - radius
