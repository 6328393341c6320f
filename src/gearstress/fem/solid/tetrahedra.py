"""Elasticity on curved tetrahedra, with Young's modulus 1."""

from collections.abc import Callable
from functools import partial
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from gearstress.fem.dissection import Dissection, dissect
from gearstress.fem.field import nodal_means
from gearstress.fem.kinematics import hooke, strain_from_gradient
from gearstress.fem.linear import Factors, factorise
from gearstress.fem.solid.bar_mesh import Shapes, Tetrahedra
from gearstress.fem.surface import face_stress
from gearstress.geometry.curves import Array, Indices

_LEAF_ELEMENTS = 48
_DIAGONALS = [[0, 1, 1], [0, 1, -1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1]]
_DIRECTIONS = np.vstack([np.eye(3), _DIAGONALS])


def _derivatives(nodal: Array, shapes: Shapes) -> Array:
    """Local derivatives of values (element, node, component): (element, point, component, 3)."""
    return np.tensordot(nodal, shapes.slopes, axes=(1, 1)).transpose(0, 2, 1, 3)


def is_sound(mesh: Tetrahedra) -> bool:
    return bool(_inverted(_derivatives(mesh.points[mesh.cells], mesh.in_cell))[1].min() > 0)


def dissection_of(mesh: Tetrahedra) -> Dissection:
    corners = np.sort(mesh.cells[:, :4], axis=1)
    faces = corners[:, list(combinations(range(4), 3))].reshape(-1, 3)
    ranked = np.lexsort(faces.T)
    first = np.flatnonzero((faces[ranked[1:]] == faces[ranked[:-1]]).all(axis=1))
    centres = mesh.points[corners].mean(axis=1)
    from_middle = np.linalg.norm(centres - np.median(centres, axis=0), axis=1)
    around_axis = np.arctan2(centres[:, 2], centres[:, 1])
    measures = np.vstack([_DIRECTIONS @ centres.T, from_middle, around_axis])
    return dissect(measures, ranked[[first, first + 1]] // 4, _LEAF_ELEMENTS)


def _inverted(jacobians: Array) -> tuple[Array, Array]:
    """The inverses and determinants, by cofactors: LAPACK is slow on so many small matrices."""
    cofactors = np.cross(np.roll(jacobians, -1, axis=-2), np.roll(jacobians, -2, axis=-2))
    determinants = (jacobians[..., 0, :] * cofactors[..., 0, :]).sum(axis=-1)
    # Where two faces of a curved element touch, its corner may have no volume, and no stress.
    divisors = np.where(determinants == 0, np.inf, determinants)
    return cofactors.swapaxes(-1, -2) / divisors[..., None, None], determinants


def element_matrices(mesh: Tetrahedra, poisson_ratio: float, elements: Indices | slice) -> Array:
    """The unknowns are in the order of `unknowns_of`."""
    law = hooke(poisson_ratio)
    lame, shear = law[0, 1], law[3, 3]
    jacobians = _derivatives(mesh.points[mesh.cells[elements]], mesh.in_cell)
    inverses, determinants = _inverted(jacobians)
    slopes = (mesh.in_cell.slopes @ inverses).swapaxes(2, 3).reshape(*inverses.shape[:2], -1)
    volumes, size = determinants * mesh.in_cell.weights, slopes.shape[-1]
    # The integrals of dNi/dk dNj/dl: (element, axis k, node i, axis l, node j).
    products = (slopes * volumes[..., None]).transpose(0, 2, 1) @ slopes
    products = products.reshape(-1, 3, size // 3, 3, size // 3)
    # lame div(u) div(v) + shear (grad(u) : grad(v)^T + grad(u) : grad(v))
    matrices = lame * products + shear * products.swapaxes(1, 3)
    along = shear * np.einsum("ekikj->eij", products)
    for axis in range(3):
        matrices[:, axis, :, axis] += along
    return np.asarray(matrices).reshape(-1, size, size)


def unknowns_of(mesh: Tetrahedra) -> Indices:
    """(element, unknown): along x for all its nodes, then along y, then along z."""
    return (mesh.cells[:, None] * 3 + np.arange(3)[:, None]).reshape(len(mesh.cells), -1)


def factorised(
    mesh: Tetrahedra, dissection: Dissection, poisson_ratio: float, held: NDArray[np.bool_]
) -> Factors:
    matrices = partial(element_matrices, mesh, poisson_ratio)
    return factorise(matrices, unknowns_of(mesh), ~held.ravel(), dissection, precision=np.float32)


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
    shapes, moved = mesh.at_quadratic_nodes, displacement[mesh.cells]
    inverses, _ = _inverted(_derivatives(mesh.points[mesh.cells], shapes))
    gradient = _derivatives(moved, shapes) @ inverses
    stress = hooke(poisson_ratio) @ strain_from_gradient(*gradient.reshape(-1, 3, 3).T)
    return nodal_means(cells, (shapes.values @ moved).reshape(-1, 3).T), nodal_means(cells, stress)
