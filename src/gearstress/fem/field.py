"""A solution as nodal values on quadratic cells, in real units: what is exported and drawn."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np

from gearstress.fem.elements import TOP_ORDER, QuarticTriangle
from gearstress.fem.kinematics import as_matrices, hooke
from gearstress.fem.mesh import Mesh
from gearstress.fem.space import Solution
from gearstress.geometry.curves import Array, Indices

SECTORS = 12
"""Quadratic cells around the axis of a revolved field."""


@dataclass(frozen=True)
class Field:
    """Arrays have the node along their last axis. Cells list their nodes in VTK's order."""

    points: Array
    cell_type: Literal["triangle6", "wedge18", "tetra10"]
    cells: Indices
    elements: Indices
    """For each cell, the finite element that it is part of."""
    displacement: Array
    stress: Array
    """xx, yy, zz, xy, yz, xz."""

    def scaled(self, length: float, stress: float, elastic_modulus: float) -> "Field":
        return replace(
            self,
            points=self.points * length,
            displacement=self.displacement * length * stress / elastic_modulus,
            stress=self.stress * stress,
        )

    def lowered(self, by: float) -> "Field":
        """A copy that is moved down along y."""
        return replace(self, points=self.points - np.array([[0.0], [by], [0.0]]))


def plane_field(solution: Solution) -> Field:
    cells, elements = quadratic_cells(solution.mesh)
    z_row = (0, 1), (0, 0)
    points, moved = np.pad(solution.mesh.nodes, z_row), np.pad(solution.displacement.T, z_row)
    return Field(points, "triangle6", cells, elements, moved, nodal_stress(solution))


def revolved_field(
    weighted: Iterable[tuple[Solution, float, float]], coarse: bool = False
) -> Field:
    """The sum of harmonics on one mesh, swept around the x axis.

    Each has a weight, and the angle of its plane from +y. `coarse` makes one cell of each element.
    """
    angles = np.linspace(0, 2 * np.pi, 2 * SECTORS, endpoint=False)[:, None]
    weighted = list(weighted)
    mesh = weighted[0][0].mesh
    triangles, elements = quadratic_cells(mesh, coarse)
    used, renumbered = np.unique(triangles, return_inverse=True)
    triangles = renumbered.reshape(triangles.shape)
    total = np.sum([weight * _around(s, used, angles - plane) for s, weight, plane in weighted], 0)
    displacement, stress = np.split(total.reshape(9, -1), [3])

    x, radius = mesh.nodes[:, used]
    angle = np.repeat(angles, len(x))
    cos, sin, zero = np.cos(angle), np.sin(angle), np.zeros_like(angle)
    turn = np.array([[zero + 1, zero, zero], [zero, cos, sin], [zero, -sin, cos]]).T
    cells = wedges(triangles, np.arange(len(angles) + 1) % len(angles) * len(x))

    radius = np.tile(radius, len(angles))
    return Field(
        np.array([np.tile(x, len(angles)), radius * cos, radius * sin]),
        "wedge18",
        cells,
        np.tile(elements, SECTORS),
        np.einsum("nij,jn->in", turn, displacement),
        rotated_stress(stress, turn),
    )


def wedges(triangles: Indices, offsets: Indices) -> Indices:
    """Sweep six-node triangles through layers of nodes, whose numbers start at these `offsets`."""
    layers = triangles + offsets[:, None, None]
    near, middle, far = np.reshape([layers[:-1:2], layers[1::2], layers[2::2]], (3, -1, 6))
    return np.hstack([near[:, :3], far[:, :3], near[:, 3:], far[:, 3:], middle])


def rotated_stress(stress: Array, turns: Array) -> Array:
    tensors = turns @ as_matrices(stress) @ turns.transpose(0, 2, 1)
    return np.asarray(tensors[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]].T)


def nodal_stress(solution: Solution) -> Array:
    """Stress at the nodes of a quartic solution, averaged over the elements that share each."""
    return nodal_means(solution.mesh.skfem.dofs.element_dofs.T, element_stress(solution))


def nodal_means(nodes: Indices, rows: Array) -> Array:
    """The mean at each node. Each of the `rows` has a value for each entry of `nodes`."""
    nodes = nodes.ravel()
    return np.asarray([np.bincount(nodes, row) for row in rows] / np.bincount(nodes))


def element_stress(solution: Solution, elements: Indices | slice = slice(None)) -> Array:
    """The stress at the nodes of each element in turn."""
    mesh, kinematics = solution.mesh, solution.kinematics
    nodes = mesh.skfem.dofs.element_dofs.T[elements]
    inverse_jacobians = np.linalg.inv(mesh.local_gradients(mesh.nodes, elements))
    gradient = mesh.local_gradients(solution.displacement.T, elements) @ inverse_jacobians
    dx, dy = gradient.transpose(3, 2, 0, 1)
    y = mesh.nodes[1, nodes]
    # On the axis, u/y tends to du/dy.
    over_y = np.divide(solution.displacement.T[:, nodes], y, out=dy.copy(), where=np.abs(y) > 1e-12)
    strain = kinematics.strain(dx, dy, over_y).reshape(6, -1)
    return np.asarray(hooke(solution.poisson_ratio, kinematics.plane_stress) @ strain)


def _around(solution: Solution, nodes: Indices, angles: Array) -> Array:
    """The axial, radial and hoop displacements, then the six stresses: (9, angle, node)."""
    kinematics, cos, sin = solution.kinematics, np.cos(angles), np.sin(angles)
    values = np.vstack([np.zeros((3, len(nodes))), nodal_stress(solution)[:, nodes]])
    values[list(kinematics.directions)] = solution.displacement[nodes].T
    if not kinematics.harmonic:
        return np.repeat(values[:, None], len(angles), axis=1)
    values[2] -= values[1]  # the third unknown is the hoop displacement plus the radial one
    return np.asarray(values[:, None] * [cos, cos, sin, cos, cos, cos, cos, sin, sin])


def quadratic_cells(mesh: Mesh, coarse: bool = False) -> tuple[Indices, Indices]:
    """Four (or one) anticlockwise six-node triangles on the nodes of each quartic one."""
    by_element = mesh.skfem.dofs.element_dofs.T.astype(np.int64)
    cells = by_element[:, _quartering(coarse)].reshape(-1, 6)
    a, b, c = (mesh.nodes[0] + 1j * mesh.nodes[1])[cells[:, :3].T]
    clockwise = ((c - a) / (b - a)).imag < 0
    cells[clockwise] = cells[clockwise][:, [0, 2, 1, 5, 4, 3]]
    return cells, np.repeat(np.arange(len(by_element)), 1 if coarse else 4)


@cache
def _quartering(coarse: bool) -> Indices:
    lattice = np.rint(QuarticTriangle.doflocs * TOP_ORDER)
    a, b, c = np.array([[0, 0], [4, 0], [0, 4]])
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    quarters = [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
    corners = np.array([[a, b, c]] if coarse else quarters)
    nodes = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)
    return np.asarray((nodes[:, :, None] == lattice).all(axis=-1).argmax(axis=-1))
