"""Lagrange shape functions on the reference triangle and along its edges."""

from functools import cache
from typing import Any

import numpy as np
import skfem

from gearstress.geometry.curves import Array

TOP_ORDER = 4
"""The order of the geometry, and of the solution that is reported."""

_tables: dict[tuple[int, bytes], Any] = {}


class QuarticTriangle(skfem.ElementTriP4):  # type: ignore[misc]
    """scikit-fem's element, remembering its values: a basis asks for the same ones many times."""

    def lbasis(self, points: Array, index: int) -> Any:
        key = index, points.tobytes()
        if key not in _tables:
            _tables[key] = super().lbasis(points, index)
        return _tables[key]


def triangle(order: int) -> skfem.Element:
    return {2: skfem.ElementTriP2, 3: skfem.ElementTriP3, 4: QuarticTriangle}[order]()


def _shapes(order: int, points: Array) -> tuple[Array, Array]:
    element = triangle(order)
    pairs = [element.lbasis(points, index) for index in range(len(element.doflocs))]
    return np.array([value for value, _ in pairs]), np.array([slope for _, slope in pairs])


@cache
def shapes_at_nodes(order: int) -> tuple[Array, Array]:
    """Values (function, node) and gradients (function, 2, node) at the quartic element's nodes."""
    return _shapes(order, QuarticTriangle.doflocs.T)


@cache
def shapes_at_gauss_points() -> tuple[Array, Array, Array]:
    """Quartic values (function, point), gradients (2, function, point), and weights."""
    points, weights = skfem.quadrature.get_quadrature(QuarticTriangle.refdom, 2 * TOP_ORDER)
    values, slopes = _shapes(TOP_ORDER, points)
    return values, np.ascontiguousarray(np.swapaxes(slopes, 0, 1)), weights


def edge_shapes(order: int, local: Array) -> tuple[Array, Array]:
    """An edge's shape functions and their slopes at positions 0 to 1: (order + 1, positions)."""
    powers = np.vander(local, order + 1, increasing=True).T
    coefficients = _edge_coefficients(order)
    return coefficients @ powers, (coefficients[:, 1:] * np.arange(1, order + 1)) @ powers[:-1]


@cache
def _edge_coefficients(order: int) -> Array:
    return np.asarray(np.linalg.inv(np.vander(np.linspace(0, 1, order + 1), increasing=True)).T)
