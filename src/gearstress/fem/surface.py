"""Stress on a free surface, from the strain within that surface.

No stress crosses a free surface, so the displacement along the edge alone decides its stress.
That is more accurate than the element's full gradient, and needs no averaging.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearstress.fem.elements import TOP_ORDER, edge_shapes
from gearstress.fem.space import Solution
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading

# Fine enough that the largest sample is within 0.005 % of the edge's true maximum.
SAMPLES = np.linspace(0.0, 1.0, 17)
_SHAPES = {order: edge_shapes(order, SAMPLES) for order in (2, 3, 4)}


@dataclass(frozen=True)
class SurfaceStress:
    """Samples along curves, in their order and direction."""

    points: Array
    tangents: Array
    along: Array
    """Normal stress along the curve."""
    across: Array
    """Normal stress out of the mesh's plane: across the face width, or around the axis."""
    shear: Array

    def with_stress(self, along: Array, across: Array, shear: Array | float) -> "SurfaceStress":
        return replace(self, along=along, across=across, shear=np.asarray(shear))

    def kt_stress(self, loading: Loading) -> Array:
        """The stress that Kt measures. Bending peaks in its own plane, where shear is nil."""
        return np.abs(self.shear) if loading == "torsion" else np.maximum(self.along, self.across)

    @property
    def components(self) -> Array:
        return np.array([self.along, self.across, self.shear])

    @property
    def max_principal(self) -> Array:
        return self._centre + self._radius

    @property
    def min_principal(self) -> Array:
        return self._centre - self._radius

    @property
    def von_mises(self) -> Array:
        return np.sqrt(self._centre**2 + 3 * self._radius**2)

    @property
    def _centre(self) -> Array:
        return (self.along + self.across) / 2

    @property
    def _radius(self) -> Array:
        return np.hypot((self.along - self.across) / 2, self.shear)


def surface_stress(solution: Solution, names: Sequence[str]) -> SurfaceStress:
    """A solution of several loads gives stresses of shape (load, sample)."""
    mesh, kinematics, poisson = solution.mesh, solution.kinematics, solution.poisson_ratio
    geometry = [mesh.edge_points(name, _SHAPES[TOP_ORDER]) for name in names]
    points, slope = np.concatenate(geometry, axis=2).reshape(2, 2, -1)
    speed = np.hypot(*slope)
    tx, ty = tangents = slope / speed

    nodes = np.vstack([mesh.nodes_on(name, solution.dofs) for name in names])
    by_edge = np.moveaxis(solution.displacement[nodes], (0, 1), (-2, -1))
    value, rate = (
        (by_edge @ shapes).reshape(*by_edge.shape[:-2], -1) for shapes in _SHAPES[solution.order]
    )
    rate = rate / speed
    # On the axis, u/y tends to du/dy.
    over_y = np.divide(value, points[1], out=rate * ty, where=np.abs(points[1]) > 1e-12)
    # The derivative normal to the surface drops out of the three strains within it.
    xx, yy, across, xy, yz, xz = kinematics.strain(tx * rate, ty * rate, over_y)
    along = tx**2 * xx + ty**2 * yy + tx * ty * xy
    if kinematics.plane_stress:
        across = -poisson * along
    return SurfaceStress(
        points,
        tangents,
        along=(along + poisson * across) / (1 - poisson**2),
        across=(across + poisson * along) / (1 - poisson**2),
        shear=(tx * xz + ty * yz) / (2 * (1 + poisson)),
    )
