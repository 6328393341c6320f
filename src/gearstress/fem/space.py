"""Shape functions on a mesh, the loads and supports that act on them, and a solution in them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from skfem.assembly import Dofs

from gearstress.errors import SolveError
from gearstress.fem.elements import (
    TOP_ORDER,
    edge_shapes,
    shapes_at_gauss_points,
    shapes_at_nodes,
    triangle,
)
from gearstress.fem.kinematics import Kinematics
from gearstress.fem.mesh import Mesh
from gearstress.geometry.curves import Array, Indices

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)
_AT_GAUSS_POINTS = {order: edge_shapes(order, (_GAUSS_POINTS + 1) / 2) for order in (2, 3, 4)}
Support = tuple[Indices, Sequence[int]]
"""Nodes, and the components of displacement that are zero there."""


@dataclass(frozen=True)
class Space:
    """Shape functions of one order on a mesh. Nodal arrays have shape (nodes, components)."""

    mesh: Mesh
    order: int
    revolved: bool
    thickness: Array | None = None
    """It is by Gauss point of the distinct elements, since a spoke's ends cut through some."""

    @cached_property
    def dofs(self) -> Dofs:
        mesh = self.mesh.skfem
        return mesh.dofs if self.order == TOP_ORDER else Dofs(mesh, triangle(self.order))

    @cached_property
    def images(self) -> Indices:
        """The image of each node of a mirrored mesh."""
        halves = self.dofs.element_dofs.T.reshape(2, -1)
        images = np.empty(self.dofs.N, dtype=np.int64)
        images[halves] = halves[::-1]
        return images

    def nodes_on(self, name: str) -> Indices:
        return self.mesh.nodes_on(name, self.dofs)

    def held(self, kinematics: Kinematics, supports: Iterable[Support]) -> NDArray[np.bool_]:
        """Which (node, component) are held, by the supports or by lying on the axis."""
        on_axis = (name for name in self.mesh.boundaries if name.startswith("axis"))
        held = np.zeros((self.dofs.N, kinematics.components), dtype=bool)
        by_axis = [(self.nodes_on(name), kinematics.zero_on_axis) for name in on_axis]
        for nodes, directions in (*supports, *by_axis):
            held[nodes.reshape(-1, 1), list(directions)] = True
        return held

    def traction(self, name: str, traction: Callable[[Array, Array], Array]) -> Array:
        """Nodal forces from `traction(position, unit tangent)` along a curve."""
        # scikit-fem's FacetBasis knows no quartic edges.
        position, slope = self.mesh.edge_points(name, _AT_GAUSS_POINTS[TOP_ORDER])
        speed = np.hypot(*slope)
        weight = speed * _GAUSS_WEIGHTS / 2 * (position[1] if self.revolved else 1.0)
        shapes = _AT_GAUSS_POINTS[self.order][0]
        per_edge = np.einsum("ceq,eq,nq->enc", traction(position, slope / speed), weight, shapes)
        forces = np.zeros((self.dofs.N, per_edge.shape[-1]))
        np.add.at(forces, self.nodes_on(name), per_edge)
        return forces

    def body_force(self, density: Array) -> Array:
        """Nodal forces from a force per area of the section: (component, element, Gauss point)."""
        shapes = shapes_at_nodes(self.order)[0] @ shapes_at_gauss_points()[0]
        by_element = (density * self.mesh.gauss_points.areas) @ shapes.T
        nodes = self.dofs.element_dofs.T.ravel()
        return np.column_stack([np.bincount(nodes, component.ravel()) for component in by_element])

    def point_shapes(self, name: str, parameters: Array) -> tuple[Indices, Array]:
        """The nodes that share a force at each place on a curve, and their shares."""
        edges, local = self.mesh.boundaries[name].locate(parameters)
        return self.nodes_on(name)[edges], edge_shapes(self.order, local)[0].T

    @cached_property
    def term_products(self) -> Array:
        """Integrals of the products of dN/dx, dN/dy and N/y: (element, term, term, node, node)."""
        quartic = self.mesh.revolved_terms if self.revolved else self.mesh.plane_terms
        # A shape function of lower order is a blend of the quartic ones.
        terms = quartic if self.order == TOP_ORDER else shapes_at_nodes(self.order)[0] @ quartic
        weighted = terms if self.thickness is None else terms * self.thickness[:, None, None]
        transposed = np.ascontiguousarray(weighted.swapaxes(2, 3))
        return np.asarray(terms[:, :, None] @ transposed[:, None])


@dataclass(frozen=True)
class Problem:
    """A body, its material and its supports: all but its loads. Young's modulus is 1."""

    space: Space
    kinematics: Kinematics
    poisson_ratio: float
    supports: Sequence[Support]


def check_equilibrium(unbalanced: Array, forces: Array) -> None:
    if not np.abs(unbalanced).max() <= 1e-5 * np.abs(forces).max():
        raise SolveError("The finite-element solution is not in equilibrium.")


@dataclass(frozen=True)
class Solution:
    mesh: Mesh
    order: int
    dofs: Dofs
    kinematics: Kinematics
    poisson_ratio: float
    displacement: Array
    reactions: Array

    @classmethod
    def of(cls, problem: Problem, displacement: Array, reactions: Array) -> "Solution":
        space, law = problem.space, (problem.kinematics, problem.poisson_ratio)
        return cls(space.mesh, space.order, space.dofs, *law, displacement, reactions)

    @property
    def unknowns(self) -> int:
        return int(self.displacement.size)
