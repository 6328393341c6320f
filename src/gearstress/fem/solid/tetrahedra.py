"""Elasticity on curved tetrahedra, with Young's modulus 1."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from gearstress.fem.dissection import Dissection, Indices, dissect
from gearstress.fem.factors import Factors
from gearstress.fem.kinematics import hooke, strain_from_gradient
from gearstress.fem.linear import factorise
from gearstress.fem.solid.bar_mesh import Shapes, Tetrahedra
from gearstress.fem.solid.faces import face_stress
from gearstress.geometry.curves import Array

_LEAF_ELEMENTS = 24
_DIAGONALS = [[0, 1, 1], [0, 1, -1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1]]
_DIRECTIONS = np.vstack([np.eye(3), _DIAGONALS])


def _derivatives(nodal: Array, shapes: Shapes) -> Array:
    """Of values (element, node, component) along the local axes: (element, point, component, 3)."""
    return np.tensordot(nodal, shapes.slopes, axes=(1, 1)).transpose(0, 2, 1, 3)


def is_sound(mesh: Tetrahedra) -> bool:
    return bool(np.linalg.det(_derivatives(mesh.points[mesh.cells], mesh.in_cell)).min() > 0)


def dissection_of(mesh: Tetrahedra) -> Dissection:
    corners = np.sort(mesh.cells[:, :4], axis=1)
    faces = corners[:, list(combinations(range(4), 3))].reshape(-1, 3)
    ranked = np.lexsort(faces.T)
    first = np.flatnonzero((faces[ranked[1:]] == faces[ranked[:-1]]).all(axis=1))
    centres = mesh.points[corners].mean(axis=1)
    round_cuts = (
        np.linalg.norm(centres - np.median(centres, axis=0), axis=1),
        np.arctan2(centres[:, 2], centres[:, 1]),
    )
    measures = np.vstack([_DIRECTIONS @ centres.T, *round_cuts])
    return dissect(measures, ranked[[first, first + 1]] // 4, _LEAF_ELEMENTS)


def factorised(
    mesh: Tetrahedra, dissection: Dissection, poisson_ratio: float, held: NDArray[np.bool_]
) -> Factors:
    law = hooke(poisson_ratio)
    lame, shear = law[0, 1], law[3, 3]

    def matrices(elements: Indices) -> Array:
        jacobians = _derivatives(mesh.points[mesh.cells[elements]], mesh.in_cell)
        slopes = (mesh.in_cell.slopes @ np.linalg.inv(jacobians)).reshape(*jacobians.shape[:2], -1)
        volumes = np.linalg.det(jacobians) * mesh.in_cell.weights
        size = slopes.shape[-1]
        # The integrals of dNi/dk dNj/dl: (element, node i, axis k, node j, axis l).
        products = (slopes * volumes[..., None]).transpose(0, 2, 1) @ slopes
        products = products.reshape(-1, size // 3, 3, size // 3, 3)
        crossed = products.transpose(0, 1, 4, 3, 2)
        along = np.einsum("eikjk->eij", products)[:, :, None, :, None] * np.eye(3)[:, None]
        # lame div(u) div(v) + shear (grad(u) : grad(v)^T + grad(u) : grad(v))
        return np.asarray(lame * products + shear * (crossed + along)).reshape(-1, size, size)

    dofs = (mesh.cells[..., None] * 3 + np.arange(3)).reshape(len(mesh.cells), -1)
    return factorise(matrices, dofs, ~held.ravel(), dissection)


def face_forces(mesh: Tetrahedra, faces: Indices, traction: Callable[[Array], Array]) -> Array:
    """`traction` maps points to vectors, each with its components along the last axis."""
    nodes = mesh.points[faces]
    tangents = _derivatives(nodes, mesh.on_face)
    normals, shapes = np.cross(tangents[..., 0], tangents[..., 1]), mesh.on_face.values
    areas = np.linalg.norm(normals, axis=-1) * mesh.on_face.weights
    forces = np.zeros_like(mesh.points)
    np.add.at(forces, faces, shapes.T @ (traction(shapes @ nodes) * areas[..., None]))
    return forces


def surface_stress(
    mesh: Tetrahedra, faces: Indices, displacement: Array, poisson_ratio: float
) -> Array:
    """(3, sample), at the cubic nodes of each face in turn."""
    a, b = (
        _derivatives(v[faces], mesh.at_cubic_face_nodes).reshape(-1, 3, 3).T
        for v in (mesh.points, displacement)
    )
    return face_stress((a[0], a[1]), (b[0], b[1]), poisson_ratio)


def at_quadratic_nodes(
    mesh: Tetrahedra, cells: Indices, displacement: Array, poisson_ratio: float
) -> tuple[Array, Array]:
    """Displacement and averaged stress on the same elements' quadratic `cells`."""
    shapes, own = mesh.at_quadratic_nodes, displacement[mesh.cells]
    gradient = _derivatives(own, shapes) @ np.linalg.pinv(
        _derivatives(mesh.points[mesh.cells], shapes)
    )
    stress = hooke(poisson_ratio) @ strain_from_gradient(*gradient.reshape(-1, 3, 3).T)
    values = np.vstack([(shapes.values @ own).reshape(-1, 3).T, stress])
    means = np.array([np.bincount(cells.ravel(), row) for row in values]) / np.bincount(
        cells.ravel()
    )
    return means[:3], means[3:]
