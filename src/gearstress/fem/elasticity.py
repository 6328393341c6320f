"""Linear elasticity on a mesh: stiffness, loads, supports and the solve."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import skfem

from gearstress.errors import SolveError
from gearstress.fem.dissection import Indices
from gearstress.fem.elements import TOP_ORDER, edge_shapes, shapes_at_nodes, triangle
from gearstress.fem.kinematics import Kinematics, hooke
from gearstress.fem.linear import factorise, multiply_by_elements
from gearstress.fem.mesh import Mesh
from gearstress.geometry.curves import Array

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)


@dataclass(frozen=True)
class Space:
    """Shape functions of one order on a mesh. Nodal arrays have shape (nodes, components)."""

    mesh: Mesh
    order: int
    revolved: bool

    @cached_property
    def dofs(self) -> skfem.assembly.Dofs:
        return skfem.assembly.Dofs(self.mesh.skfem, triangle(self.order))

    def nodes_on(self, name: str) -> Indices:
        return self.mesh.boundaries[name].nodes(self.dofs)

    def stiffness(self, kinematics: Kinematics, poisson_ratio: float) -> Array:
        """Each element's integral of strain(v) . hooke . strain(u); over a radian, if revolved.

        Strain is linear in the derivatives of the scalar shape functions, so their products are
        integrated once and then combined. That is several times faster than a vector form.
        """
        components = kinematics.components
        elements, terms, _, shapes, _ = self._products.shape
        unit = np.eye(3 * components).reshape(3, components, 3, components)
        strain = kinematics.strain(*unit)[:, :terms]
        law = hooke(poisson_ratio, kinematics.plane_stress)
        coupling = np.einsum("ikc,ij,jld->cdkl", strain, law, strain).reshape(components**2, -1)
        blocks = coupling @ self._products.reshape(elements, terms**2, -1)
        local = np.empty((elements, shapes, components, shapes, components))
        for index, (c, d) in enumerate(np.ndindex(components, components)):
            local[:, :, c, :, d] = blocks[:, index].reshape(-1, shapes, shapes)
        return local.reshape(elements, shapes * components, shapes * components)

    def traction(self, name: str, traction: Callable[[Array, Array], Array]) -> Array:
        """Nodal forces from `traction(position, unit tangent)` along a curve."""
        local = (_GAUSS_POINTS + 1) / 2
        position, slope = self.mesh.edge_points(name, local)
        speed = np.hypot(*slope)
        weight = speed * _GAUSS_WEIGHTS / 2 * (position[1] if self.revolved else 1.0)
        shapes = edge_shapes(self.order, local)[0]
        per_edge = np.einsum("ceq,eq,nq->enc", traction(position, slope / speed), weight, shapes)
        forces = np.zeros((self.dofs.N, per_edge.shape[-1]))
        np.add.at(forces, self.nodes_on(name), per_edge)
        return forces

    def point_shapes(self, name: str, parameters: Array) -> tuple[Indices, Array]:
        """The nodes that share a force at each place on a curve, and their shares."""
        breaks = self.mesh.boundaries[name].breaks
        edges = np.searchsorted(breaks[1:-1], parameters)
        local = (parameters - breaks[edges]) / np.diff(breaks)[edges]
        return self.nodes_on(name)[edges], edge_shapes(self.order, local)[0].T

    @cached_property
    def _products(self) -> Array:
        """Integrals of all products of dN/dx, dN/dy and N/y: (element, term, term, N, N)."""
        quartic = self.mesh.revolved_terms if self.revolved else self.mesh.plane_terms
        # A shape function of lower order is a blend of the quartic ones.
        own = quartic if self.order == TOP_ORDER else shapes_at_nodes(self.order)[0] @ quartic
        return np.asarray(own[:, :, None] @ np.ascontiguousarray(own.swapaxes(2, 3))[:, None])


@dataclass(frozen=True)
class Solution:
    mesh: Mesh
    order: int
    dofs: skfem.assembly.Dofs
    kinematics: Kinematics
    poisson_ratio: float
    displacement: Array
    reactions: Array

    @property
    def unknowns(self) -> int:
        return int(self.displacement.size)


Support = tuple[Indices, Sequence[int]]
"""Nodes, and the components of displacement that are zero there."""


class System:
    """A factorised stiffness matrix, for any number of loads."""

    def __init__(
        self,
        space: Space,
        kinematics: Kinematics,
        poisson_ratio: float,
        supports: Iterable[Support],
        thickness: Array | None = None,
    ) -> None:
        self._space, self._kinematics, self._poisson_ratio = space, kinematics, poisson_ratio
        components = kinematics.components
        held = np.zeros((space.dofs.N, components), dtype=bool)
        for nodes, directions in supports:
            held[nodes.reshape(-1, 1), list(directions)] = True
        for name in (name for name in space.mesh.boundaries if name.startswith("axis")):
            held[space.nodes_on(name).reshape(-1, 1), list(kinematics.zero_on_axis)] = True
        self._free = np.flatnonzero(~held[: space.dofs.N - space.dofs.interior_dofs.size].ravel())
        nodes = space.dofs.element_dofs.T
        self._dofs = (nodes[..., None] * components + np.arange(components)).reshape(len(nodes), -1)
        matrices = self._matrices = space.stiffness(kinematics, poisson_ratio)
        if thickness is not None:
            matrices *= thickness[:, None, None]
        # The unknowns inside each element are eliminated first, for all elements at once.
        edge = self._on_edges = 3 * space.order * components
        self._coupling = np.linalg.solve(matrices[:, edge:, edge:], matrices[:, edge:, :edge])
        condensed = matrices[:, :edge, :edge] - matrices[:, :edge, edge:] @ self._coupling
        self._factors = factorise(
            condensed.__getitem__, self._dofs[:, :edge], self._free, space.mesh.dissection
        )

    def solve(self, load: Array) -> Solution:
        """For one load (node, component), or several (node, component, load)."""
        forces, edge = load.reshape(load.shape[0] * load.shape[1], -1), self._on_edges
        outer, inner = self._dofs[:, :edge], self._dofs[:, edge:]
        on_edges, own = forces, np.zeros(1)
        if (body := forces[inner]).any():
            on_edges = forces.copy()
            np.subtract.at(on_edges, outer, self._coupling.transpose(0, 2, 1) @ body)
            own = np.linalg.solve(self._matrices[:, edge:, edge:], body)
        moved = self._factors.solve(on_edges)
        moved[inner] = own - self._coupling @ moved[outer]
        reactions = multiply_by_elements(self._matrices, self._dofs, moved) - forces
        if not np.abs(reactions[self._free]).max() <= 1e-5 * np.abs(forces).max():
            raise SolveError("The finite-element solution is not in equilibrium.")
        return self._solution(moved.reshape(load.shape), reactions.reshape(load.shape))

    def solve_edges(self, loads: Array) -> Solution:
        """Quicker, where loads and stresses are on the elements' edges alone."""
        moved = self._factors.solve(loads.reshape(-1, loads.shape[-1]))
        return self._solution(moved.reshape(loads.shape), np.empty(0))

    def _solution(self, displacement: Array, reactions: Array) -> Solution:
        space = self._space
        return Solution(
            space.mesh,
            space.order,
            space.dofs,
            self._kinematics,
            self._poisson_ratio,
            displacement,
            reactions,
        )


def solve(
    space: Space,
    kinematics: Kinematics,
    poisson_ratio: float,
    supports: Iterable[Support],
    loads: Sequence[Array],
) -> list[Solution]:
    """One solution per load, from one factorisation."""
    return list(map(System(space, kinematics, poisson_ratio, supports).solve, loads))
