"""The tuned solver of the 2D models. `forms` has the same mathematics, written plainly.

It gains its speed in four steps:
1. The element matrices come from products of scalar shape functions, with no loop in Python.
2. The unknowns inside each element are eliminated there, for all elements at once.
3. What is left goes straight into a multifrontal factorisation, and is never assembled.
4. Of a mirrored mesh, all this is done for one half.
"""

from functools import lru_cache

import numpy as np

from gearstress.fem.kinematics import Kinematics, hooke
from gearstress.fem.linear import Mirror, factorise
from gearstress.fem.outline import MIRROR
from gearstress.fem.space import Problem, Solution, check_equilibrium
from gearstress.geometry.curves import Array, Indices

_LEAF_UNKNOWNS = 330
"""The unknowns of all elements in a smallest front. It weighs a call's cost against its work."""


def element_matrices(problem: Problem) -> Array:
    """(distinct element, unknown, unknown): the integral of strain(v) . hooke . strain(u).

    Each strain is a sum of "terms" of the shape functions N: dN/dx, dN/dy and, if revolved, N/y. So
    the products of terms are integrated once, and the material only says how to blend them.
    """
    products, components = problem.space.term_products, problem.kinematics.components
    elements, terms, _, nodes, _ = products.shape
    blend = _blend(problem.kinematics, problem.poisson_ratio, terms)
    blocks = blend @ products.reshape(elements, terms**2, nodes**2)
    matrices = np.empty((elements, nodes, components, nodes, components))
    for block, (row, column) in enumerate(np.ndindex(components, components)):
        matrices[:, :, row, :, column] = blocks[:, block].reshape(elements, nodes, nodes)
    return matrices.reshape(elements, nodes * components, nodes * components)


@lru_cache(maxsize=64)
def _blend(kinematics: Kinematics, poisson_ratio: float, terms: int) -> Array:
    components = kinematics.components
    # The strains that a unit of each term of each component causes: (strain, term, component).
    by_dx, by_dy, over_y = np.eye(3 * components).reshape(3, components, 3, components)
    strain = kinematics.strain(by_dx, by_dy, over_y)[:, :terms]
    law = hooke(poisson_ratio, kinematics.plane_stress)
    # i and j are strains, k and l are terms, c and d are components.
    return np.asarray(np.einsum("ikc,ij,jld->cdkl", strain, law, strain)).reshape(components**2, -1)


class TunedSystem:
    """A factorised stiffness matrix, for any number of loads."""

    def __init__(self, problem: Problem) -> None:
        self._problem, space, mesh = problem, problem.space, problem.space.mesh
        matrices = self._matrices = element_matrices(problem)
        # (half, element, unknown): those on the element's edges come first, then those inside it.
        self._dofs = self._unknowns(space.dofs.element_dofs.T).reshape(-1, *matrices.shape[:2])
        self._signs, mirror = np.ones((*self._dofs[:, :1].shape, 1)), None
        if mesh.is_mirrored:
            mirror = Mirror(self._unknowns(space.images), np.tile(MIRROR[:, 0], space.dofs.N))
            self._signs[1, 0, :, 0] = mirror.signs[self._dofs[0, 0]]
        # A side has `order` nodes to itself.
        edge = self._on_edges = 3 * space.order * problem.kinematics.components
        self._is_free = ~space.held(problem.kinematics, problem.supports).ravel()
        self._inside_compliance = np.linalg.inv(matrices[:, edge:, edge:])
        # With no load inside it, an element's inside moves by -coupling @ the motion of its edges.
        self._coupling = self._inside_compliance @ matrices[:, edge:, :edge]
        condensed = matrices[:, :edge, :edge] - matrices[:, :edge, edge:] @ self._coupling
        dissection = mesh.dissection.coarsened(_LEAF_UNKNOWNS / edge)
        self._factors = factorise(
            condensed.__getitem__, self._dofs[0, :, :edge], self._is_free, dissection, mirror
        )

    def solve(self, load: Array) -> Solution:
        """Solve for one load (node, component), or several (node, component, load)."""
        forces, edge = load.reshape(len(self._is_free), -1), self._on_edges
        on_edges, inside = slice(edge), slice(edge, None)
        edge_forces, with_edges_held = forces, np.zeros(1)  # unless there are body forces
        if (body_forces := self._gathered(forces, inside)).any():
            passed_on = self._coupling.transpose(0, 2, 1) @ body_forces
            edge_forces = forces - self._summed(passed_on, on_edges)
            with_edges_held = self._inside_compliance @ body_forces
        moved = self._factors.solve(edge_forces)
        within = with_edges_held - self._coupling @ self._gathered(moved, on_edges)
        moved[self._dofs[..., inside]] = self._signs[:, :, inside] * within
        whole = slice(None)
        reactions = self._summed(self._matrices @ self._gathered(moved, whole), whole) - forces
        check_equilibrium(reactions[self._is_free], forces)
        return Solution.of(self._problem, moved.reshape(load.shape), reactions.reshape(load.shape))

    def solve_between(self, loaded: Indices, loads: Array, wanted: Indices) -> Solution:
        """Quicker, for `loads` on a few nodes of edges. Only the `wanted` such nodes are moved."""
        targets, cases = self._unknowns(wanted), loads.shape[-1]
        moved = np.zeros((len(self._is_free), cases))
        moved[targets] = self._factors.respond(
            self._unknowns(loaded), loads.reshape(-1, cases), targets
        )
        return Solution.of(self._problem, moved.reshape(-1, *loads.shape[1:]), np.empty(0))

    def _unknowns(self, nodes: Indices) -> Indices:
        components = self._problem.kinematics.components
        return (nodes[..., None] * components + np.arange(components)).ravel()

    def _gathered(self, values: Array, some: slice) -> Array:
        """Some of each element's share of `values`, as the distinct elements see it."""
        return np.asarray(self._signs[:, :, some] * values[self._dofs[..., some]])

    def _summed(self, by_element: Array, some: slice) -> Array:
        """Add the elements' shares up by unknown: the reverse of `_gathered`."""
        dofs, size = self._dofs[..., some].ravel(), len(self._is_free)
        cases = (self._signs[:, :, some] * by_element).reshape(len(dofs), -1).T
        return np.column_stack([np.bincount(dofs, case, size) for case in cases])
