"""The tuned solver of the 2D models. `forms` has the same mathematics, written plainly.

It gains its speed in three steps:
1. The element matrices come from products of scalar shape functions, with no loop in Python.
2. The unknowns inside each element are eliminated there, for all elements at once.
3. What is left goes straight into a multifrontal factorisation, and is never assembled.
"""

import numpy as np

from gearstress.fem.kinematics import hooke
from gearstress.fem.linear import factorise, multiply_by_elements
from gearstress.fem.space import Problem, Solution, check_equilibrium
from gearstress.geometry.curves import Array


def element_matrices(problem: Problem) -> Array:
    """(element, unknown, unknown): the integral of strain(v) . hooke . strain(u).

    Each strain is a sum of "terms" of the shape functions N: dN/dx, dN/dy and, if revolved, N/y. So
    the products of terms are integrated once, and the material only says how to blend them.
    """
    kinematics, products = problem.kinematics, problem.space.term_products
    (elements, terms, _, nodes, _), components = products.shape, kinematics.components
    # The strains that a unit of each term of each component causes: (strain, term, component).
    by_dx, by_dy, over_y = np.eye(3 * components).reshape(3, components, 3, components)
    strain = kinematics.strain(by_dx, by_dy, over_y)[:, :terms]
    law = hooke(problem.poisson_ratio, kinematics.plane_stress)
    # i and j are strains, k and l are terms, c and d are components.
    blend = np.einsum("ikc,ij,jld->cdkl", strain, law, strain).reshape(components**2, terms**2)
    blocks = blend @ products.reshape(elements, terms**2, nodes**2)
    matrices = np.empty((elements, nodes, components, nodes, components))
    for block, (row, column) in enumerate(np.ndindex(components, components)):
        matrices[:, :, row, :, column] = blocks[:, block].reshape(elements, nodes, nodes)
    if problem.thickness is not None:
        matrices *= problem.thickness.reshape(elements, 1, 1, 1, 1)
    return matrices.reshape(elements, nodes * components, nodes * components)


class TunedSystem:
    """A factorised stiffness matrix, for any number of loads."""

    def __init__(self, problem: Problem) -> None:
        self._problem, space, components = problem, problem.space, problem.kinematics.components
        nodes = space.dofs.element_dofs.T
        # (element, unknown): those on the element's edges come first, then those inside it.
        self._dofs = (nodes[..., None] * components + np.arange(components)).reshape(len(nodes), -1)
        edge = self._on_edges = 3 * space.order * components  # a side has `order` nodes to itself
        edge_nodes = space.dofs.N - space.dofs.interior_dofs.size
        self._free = np.flatnonzero(
            ~space.held(problem.kinematics, problem.supports)[:edge_nodes].ravel()
        )
        matrices = self._matrices = element_matrices(problem)
        # With no load inside it, an element's inside moves by -coupling @ the motion of its edges.
        self._coupling = np.linalg.solve(matrices[:, edge:, edge:], matrices[:, edge:, :edge])
        condensed = matrices[:, :edge, :edge] - matrices[:, :edge, edge:] @ self._coupling
        self._factors = factorise(
            lambda some: condensed[some], self._dofs[:, :edge], self._free, space.mesh.dissection
        )

    def solve(self, load: Array) -> Solution:
        """For one load (node, component), or several (node, component, load)."""
        forces, edge = load.reshape(load.shape[0] * load.shape[1], -1), self._on_edges
        on_edges, inside = self._dofs[:, :edge], self._dofs[:, edge:]
        edge_forces, with_edges_held = forces, np.zeros(1)  # unless there are body forces
        if (body_forces := forces[inside]).any():
            edge_forces = forces.copy()
            np.subtract.at(edge_forces, on_edges, self._coupling.transpose(0, 2, 1) @ body_forces)
            with_edges_held = np.linalg.solve(self._matrices[:, edge:, edge:], body_forces)
        moved = self._factors.solve(edge_forces)
        moved[inside] = with_edges_held - self._coupling @ moved[on_edges]
        reactions = multiply_by_elements(self._matrices, self._dofs, moved) - forces
        check_equilibrium(reactions[self._free], forces)
        return Solution.of(self._problem, moved.reshape(load.shape), reactions.reshape(load.shape))

    def solve_edges(self, loads: Array) -> Solution:
        """Quicker, where loads and stresses are on the elements' edges alone."""
        moved = self._factors.solve(loads.reshape(-1, loads.shape[-1]))
        return Solution.of(self._problem, moved.reshape(loads.shape), np.empty(0))
