"""Stress on a free surface, from the strain within that surface, and its gradient below.

No stress crosses a free surface, so the displacement along the edge alone decides its stress.
That is more accurate than the element's full gradient, and needs no averaging.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearstress.fem.elements import TOP_ORDER, edge_shapes
from gearstress.fem.field import element_stress
from gearstress.fem.kinematics import TWIST
from gearstress.fem.space import Solution
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading

# Fine enough that the largest sample is within 0.005 % of the edge's true maximum.
SAMPLES = np.linspace(0.0, 1.0, 17)
_REACH, _FEWEST_NODES = 0.15, 40
_POWERS = np.array([(a, b) for a in range(5) for b in range(5 - a)])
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

    def with_stress(self, along: Array, across: Array, shear: Array) -> "SurfaceStress":
        return replace(self, along=along, across=across, shear=shear)

    def kt_stress(self, loading: Loading) -> Array:
        """The stress that Kt measures. Bending peaks in its own plane, where shear is nil."""
        return np.abs(self.shear) if loading == "torsion" else np.maximum(self.along, self.across)

    @property
    def components(self) -> Array:
        return np.array([self.along, self.across, self.shear])

    @property
    def max_principal(self) -> Array:
        return principal(self.components)[0]

    @property
    def min_principal(self) -> Array:
        return principal(self.components)[1]

    @property
    def von_mises(self) -> Array:
        centre, radius = _mohr(self.components)
        return np.sqrt(centre**2 + 3 * radius**2)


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


def relative_gradient(solution: Solution, surface: SurfaceStress, index: int, size: float) -> float:
    """The relative fall of stress per length under one sample. Stress varies over `size`.

    A quartic is fitted to the stress at the nodes nearby, which evens out the elements' jumps.
    """
    tx, ty = surface.tangents[:, index]
    offsets = solution.mesh.nodes - surface.points[:, index, None]
    distance = np.hypot(*offsets)
    reach = max(_REACH * size, np.partition(distance, _FEWEST_NODES)[_FEWEST_NODES])
    nodes = solution.mesh.skfem.dofs.element_dofs.T
    elements = np.flatnonzero((distance[nodes] <= reach).any(axis=1))
    nodes = nodes[elements].ravel()
    near = distance[nodes] <= reach
    xx, yy, _, xy, yz, xz = element_stress(solution, elements)[:, near]
    is_shear = solution.kinematics is TWIST
    stress = tx * xz + ty * yz if is_shear else tx**2 * xx + ty**2 * yy + 2 * tx * ty * xy
    local = np.array([[tx, ty], [-ty, tx]]) @ offsets[:, nodes[near]] / reach
    terms = (local.T[:, None] ** _POWERS).prod(axis=2)
    at_surface, across = np.linalg.lstsq(terms, stress)[0][:2]
    return float(abs(across / at_surface) / reach)


def face_stress(
    tangents: tuple[Array, Array], rates: tuple[Array, Array], poisson_ratio: float
) -> Array:
    """In 3D: the two normal stresses and the shear, with the first along the first tangent.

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
    centre, radius = _mohr(stress)
    return centre + radius, centre - radius


def _mohr(stress: Array) -> tuple[Array, Array]:
    """The centre and the radius of Mohr's circle, from two normal stresses and the shear."""
    return (stress[0] + stress[1]) / 2, np.hypot((stress[0] - stress[1]) / 2, stress[2])
